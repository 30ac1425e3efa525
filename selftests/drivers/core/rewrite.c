// SPDX-License-Identifier: GPL-2.0-only
/*
 * rewrite_ms. The suite healing has the faults on every wiring, and tickless the idle CPU.
 */

#include "fixture.h"

FIXTURE_VARIANT_ADD(hcms, serial) { SERIAL, SPI };
FIXTURE_VARIANT_ADD(hcms, parallel) { PARALLEL, POWER_ON_RESET };

/* The timer wheel rounds ten seconds up by as much as an eighth. */
#define DEFAULT_PERIOD	(11300 * MS)

static long long rewrites_in(long long ns)
{
	zero(d);
	pause_for(ns);

	/* An HCMS-29xx gets both its words, and an HDLx one for each address. */
	return chip_number(d, "control_words") /
	       (d->board.family == SERIAL ? 2 : d->board.family == QUAD ? 4 : 1);
}

TEST_F(hcms, a_clock_heals_after_a_dip)
{
	self->board.budget_uw = 500000;
	plug(d, &self->board);
	OK(set(d, "brightness", "1") ?: put(d, "Ж12:03:5"));
	command(d, "dip 0 1000");
	pause_for(SECOND);
	OK(put(d, "Ж12:04:5"));
	EXPECT_NE(1, level_of(d));

	pause_for(DEFAULT_PERIOD);
	SHOWS("Ж12:04:5");
	EXPECT_EQ(1, level_of(d));
	EXPECT_EQ(0, chip_number(d, "resets"));
}

TEST_F(hcms, the_period_is_kept)
{
	EXPECT_STREQ("10000", get(d, "rewrite_ms"));
	EXPECT_EQ(0, rewrites_in(9900 * MS));
	EXPECT_EQ(1, rewrites_in(1400 * MS));

	OK(set(d, "rewrite_ms", "1"));
	EXPECT_STREQ("100", get(d, "rewrite_ms"));
	EXPECT_LE(llabs(rewrites_in(2 * SECOND) - 18), 2);

	OK(set(d, "rewrite_ms", "0"));
	EXPECT_EQ(0, rewrites_in(DEFAULT_PERIOD));
	EXPECT_EQ(0, counter("deferred"));

	EXPECT_EQ(EINVAL, set(d, "rewrite_ms", "-1"));
	EXPECT_EQ(EINVAL, set(d, "rewrite_ms", "4294967296"));
	EXPECT_STREQ("0", get(d, "rewrite_ms"));
	OK(set(d, "rewrite_ms", "4294967295"));
	EXPECT_EQ(0, rewrites_in(SECOND));
}

TEST_F(hcms, a_sleeping_display_has_no_timer_and_heals_as_it_wakes)
{
	OK(put(d, "Hello") ?: set(d, "rewrite_ms", "100") ?: set(d, "sleep", "1"));
	command(d, "dip 0 1000");
	EXPECT_EQ(0, rewrites_in(SECOND));
	EXPECT_EQ(0, counter("deferred") + activity());

	OK(set(d, "sleep", "0"));
	SHOWS("Hello");
	EXPECT_EQ(get_number(d, "brightness"), level_of(d));
	EXPECT_GT(rewrites_in(SECOND), 7);
}

TEST_F(hcms, a_blank_display_stays_dark)
{
	OK(put(d, "Hello") ?: set(d, "rewrite_ms", "100") ?: set(d, "blank", "1"));
	command(d, "dip 0 1000");
	EXPECT_GT(rewrites_in(SECOND), 7);
	EXPECT_EQ(0, chip_number(d, "changes"));
	EXPECT_TRUE(is_dark(d));
}

/* The pictures of two seconds, with their times to the millisecond */
static char *film(const char *rewrite_ms, const char *effect)
{
	const struct frame *frames;
	long long start, last = -1;
	char *all = strdup("");
	int i, count;

	if (unbind_driver(d) || bind_driver(d) || set(d, "rewrite_ms", rewrite_ms) ||
	    set(d, "scroll_step_ms", "150") || set(d, effect, "1"))
		die("cannot set the display up");
	zero(d);
	start = now();
	if (put(d, "Ж is a long line"))
		die("cannot write");
	pause_for(2020 * MS);

	count = frames_of(d, &frames);
	for (i = 0; i < count; i++) {
		if ((frames[i].time - start) / MS != last)
			all = strdup(fmt("%s\n%lld %s", all, (frames[i].time - start) / MS,
					 frames[i].picture));
		last = (frames[i].time - start) / MS;
	}

	return fmt("%d changes%s", count, all);
}

TEST_F(hcms, effects_are_not_disturbed)
{
	static const char * const effects[] = { "scroll_smooth", "blink", "flash" };
	char *without;
	int i;

	for (i = 0; i < COUNT(effects); i++) {
		without = strdup(film("0", effects[i]));
		EXPECT_GT(atoi(without), 6);
		EXPECT_EQ(0, strcmp(without, film("100", effects[i])))
			TH_LOG("%s", effects[i]);
		EXPECT_GT(chip_number(d, "control_words"), 15);
	}
}

TEST(a_lost_clock_leaves_no_garbage_in_a_scrolling_chain)
{
	plug(d, &(struct board){ SERIAL, SPI, .columns = 32 });
	OK(put(d, "The quick brown fox jumps over the lazy dog") ?: set(d, "rewrite_ms", "2000"));
	command(d, "noise lose 3");
	pause_for(1100 * MS);
	EXPECT_STRNE(get(d, "dots"), chip(d, "picture"));
	pause_for(1200 * MS);
	EXPECT_TRUE(shows_picture(d, get(d, "dots")));
	remove_boards();
}

TEST(a_self_test_is_left_alone)
{
	plug(d, &(struct board){ PARALLEL });
	OK(put(d, "Hello") ?: set(d, "rewrite_ms", "100") ?: set(d, "self_test", "1"));
	zero(d);
	pause_for(9 * SECOND);
	OK(put(d, "again"));
	EXPECT_EQ(0, chip_number(d, "edges") + counter("deferred"));
	pause_for(SECOND);
	EXPECT_STREQ("pass", get(d, "self_test"));
	EXPECT_GT(rewrites_in(SECOND), 7);
	EXPECT_EQ(0, violations(d));
	remove_boards();
}

TEST_F(hcms, a_display_returns_when_its_bus_does)
{
	OK(put(d, "Hello") ?: set(d, "rewrite_ms", "100"));
	kernel_log();
	command(d, "fail %s 1 forever", variant->family == SERIAL ? "spi" : "set");
	pause_for(SECOND);
	EXPECT_EQ(1, occurrences(kernel_log(), "bus error"));
	command(d, "mend");
	pause_for(150 * MS);
	SHOWS("Hello");
}

TEST(a_strobed_part_has_no_such_attribute)
{
	plug(d, &(struct board){ STROBED, SPI });
	EXPECT_FALSE(exists(attribute_path(d, "rewrite_ms")));
	remove_boards();
}

TEST_HARNESS_MAIN
