// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rewrite on a kernel whose tick stops when it is idle, as a Raspberry Pi's does.
 */

#include "fixture.h"

FIXTURE_VARIANT_ADD(hcms, parallel) { PARALLEL, POWER_ON_RESET };

TEST_F(hcms, a_rewrite_wakes_no_idle_cpu)
{
	int i;

	OK(put(d, "Hello") ?: set(d, "rewrite_ms", "100"));
	zero(d);
	pause_for(10 * SECOND);
	/* The kernel's own timers wake it now and then. A timer that woke it would give 90. */
	EXPECT_LT(chip_number(d, "control_words"), 30);
	EXPECT_EQ(0, activity());

	zero(d);
	for (i = 0; i < 1000; i++)
		pause_for(10 * MS);
	EXPECT_GT(chip_number(d, "control_words"), 70);
}

TEST_F(hcms, an_update_does_the_rewrite_that_is_overdue)
{
	int i;

	OK(set(d, "rewrite_ms", "100") ?: set(d, "brightness", "1"));
	for (i = 0; i < 10; i++) {
		command(d, "power-cycle %d", i);
		pause_for(101 * MS);
		OK(put(d, fmt("12:0%d", i)));
		SHOWS(fmt("12:0%d", i));
		EXPECT_EQ(1, level_of(d));
	}
}

TEST_HARNESS_MAIN
