// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each transfer to the expander of a parallel bus fails in turn. The bench's pinctrl-mcp23s08 is
 * one of those that do not report a failed write.
 */

#include "hdsp-expanders.h"

FIXTURE_VARIANT_ADD(hcms, mcp23017) { PARALLEL, MCP23017 | WRITE_ONLY, .pins = ALL_PINS };
FIXTURE_VARIANT_ADD(hcms, ce_first) { PARALLEL, MCP23017 | WRITE_ONLY, .pins = CE_FIRST_PINS };
FIXTURE_VARIANT_ADD(hcms, mcp23s17) { PARALLEL, MCP23S17 | NO_RD, .pins = ALL_PINS };
FIXTURE_VARIANT_ADD(hcms, hc595) { PARALLEL, HC595 | NO_RD, .pins = BUS_PINS };
FIXTURE_VARIANT_ADD(hcms, hc595_strobes) { PARALLEL, HC595 | WRITE_ONLY, .pins = ALL_PINS };
FIXTURE_VARIANT_ADD(hcms, hc164) { PARALLEL, HC164 | WRITE_ONLY, .pins = BUS_PINS };
FIXTURE_VARIANT_ADD(hcms, quad_mcp23017) { QUAD, MCP23017 | NO_RESET | NO_BLANK };
FIXTURE_VARIANT_ADD(hcms, quad_hc595) { QUAD, HC595 | STROBES_SHIFTED, "hpdl-1414" };

#define IS_HDSP	(d->board.family == PARALLEL)
#define TEXT	(IS_HDSP ? "Жa\e[5mb" : "PACKAGE")
#define SHOWN	(IS_HDSP ? "Жab" : "PACKAGE")

static bool is_mcp(void)
{
	return d->board.wiring & (MCP23017 | MCP23S17);
}

static const char *bus(void)
{
	return d->board.wiring & MCP23017 ? "i2c" : "spi";
}

/* Returns the error of a write under the fault, or -1 if it made too few transfers to meet it. */
static int write_failing(const char *call, int n, const char *forever)
{
	bool hit;
	int error;

	if (put(d, "old") || set(d, "reset", "1"))
		die("the display did not recover: %s", kernel_log());

	command(d, "fail %s %d %s", call, n, forever);
	error = put(d, TEXT);
	hit = atoi(board_field(d, "faults_hit"));
	command(d, "mend");

	return hit ? error : -1;
}

static bool recovers(void)
{
	return !append(d, "!") && shows(d, fmt("%s!", SHOWN)) &&
	       !strcmp(chip(d, "flash"), IS_HDSP ? "00100000" : "00000000") &&
	       level_of(d) == get_number(d, "brightness");
}

TEST_F_TIMEOUT(hcms, the_bus_dies_in_each_transfer, LONG_TEST)
{
	int n, error;

	for (n = 1; (error = write_failing(bus(), n, "forever")) >= 0; n++) {
		ASSERT_EQ(EIO, error);
		/* If CE is stuck low, only a reset can make the part dark all the same. */
		if (!(d->board.wiring & NO_RESET)) {
			ASSERT_TRUE(is_dark(d));
			if (is_mcp())
				command(d, "pardon ce_in_reset");
		}
		ASSERT_TRUE(recovers() && !violations(d))
			TH_LOG("transfer %d", n);

		/* The driver must not be on its guard from the last round. */
		OK(unbind_driver(d) ?: bind_driver(d));
	}
	EXPECT_GT(n, 12);
}

TEST_F_TIMEOUT(hcms, each_transfer_fails_alone, LONG_TEST)
{
	int half, n, error;

	/* The driver verifies every write to an MCP23x17 once it has seen one fail. */
	if (is_mcp())
		ASSERT_EQ(EIO, write_failing(bus(), 1, "forever"));

	for (half = 0; half < 2; half++) {
		const char *call = half ? (bus()[0] == 'i' ? "i2c-half" : "spi-half") : bus();

		for (n = 1; (error = write_failing(call, n, "")) >= 0; n++) {
			ASSERT_TRUE(error == EIO ? is_dark(d) : !error && shows(d, SHOWN))
				TH_LOG("%s %d: errno %d", call, n, error);
			ASSERT_TRUE(recovers())
				TH_LOG("%s %d", call, n);

			/* Half a shift latches anything, on the strobes too. */
			if (half && !is_mcp() && strstr(d->board.pins, "CE"))
				pardon(d, IS_HDSP ? "address_moved t_acs t_wd t_ceh" :
						    "address_moved t_as t_ah t_ds t_dh");
			ASSERT_EQ(0, violations(d))
				TH_LOG("%s %d", call, n);
		}
		EXPECT_GT(n, 12);
	}
}

TEST_F(hcms, a_scroll_outlives_a_dead_bus)
{
	OK(set(d, "scroll_step_ms", "200"));
	OK(put(d, "0123456789"));
	pause_for(6 * SECOND);
	kernel_log();
	command(d, "fail %s 1 forever", bus());
	pause_for(5 * SECOND);
	EXPECT_EQ(1, occurrences(kernel_log(), "bus error"));

	command(d, "mend");
	pause_for(2 * SECOND);
	OK(set(d, "scroll_step_ms", "0"));
	EXPECT_GT(dots_in(chip(d, "picture"), 0, 8), 40);
	EXPECT_TRUE(shows_picture(d, get(d, "dots")));
}

TEST_F(hcms, the_expander_loses_its_power_for_a_moment)
{
	OK(put(d, "old"));
	command(d, "expander brown-out");
	EXPECT_EQ(is_mcp() ? EIO : 0, put(d, TEXT));
	EXPECT_TRUE(recovers());
}

TEST_F_TIMEOUT(hcms, each_transfer_of_probe_fails, LONG_TEST)
{
	int n, error, failed = 0;
	bool hit = true;

	OK(unbind_driver(d));
	for (n = 1; hit; n++) {
		command(d, "fail %s %d forever", bus(), n);
		kernel_log();
		error = bind_driver(d);
		hit = atoi(board_field(d, "faults_hit"));
		command(d, "mend");
		ASSERT_EQ(hit, !!error);
		failed += !!error;
		if (error) {
			const char *log = kernel_log();

			EXPECT_EQ(1, occurrences(log, ": error ") + occurrences(log, "bus error"));
			/* The second kind is limited in rate. */
			pause_for(SECOND);
			OK(bind_driver(d));
		}

		OK(put(d, TEXT));
		ASSERT_TRUE(recovers())
			TH_LOG("transfer %d", n);
		OK(unbind_driver(d));
		/* A new probe cannot know of a cycle that the dead bus left open. */
		if (error)
			pardon(d, IS_HDSP ? "address_moved t_acs ce_in_reset" :
					    "address_moved t_as");
		ASSERT_EQ(0, violations(d))
			TH_LOG("transfer %d", n);
	}
	EXPECT_GT(failed, 1);
}

TEST_HARNESS_MAIN
