// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded losses of power and bit errors, at random moments and on every wiring. With nobody
 * writing, the display has to come back to what it showed when it was healthy.
 */

#include "fixture.h"
#include "wirings.h"

#define ROUNDS		6
#define PERIOD_MS	200

/* A part that is written while it is wrong can be too bright until the next rewrite. */
#define TOO_BRIGHT	"power budget junction"

static char healthy[4096];

FIXTURE(every_wiring) {
};

FIXTURE_SETUP(every_wiring)
{
}

FIXTURE_TEARDOWN(every_wiring)
{
	remove_boards();
}

static char *appearance(void)
{
	const char *state;

	settle(d);
	state = chip_state(d);

	return fmt("%s, level %s, uniform %s, flash %s, blink %s, %s", field(state, "picture"),
		   field(state, "level"), field(state, "uniform"), field(state, "flash"),
		   field(state, "blink"), d->board.family == SERIAL ? field(state, "cw1") : "");
}

static const char *text(void)
{
	bool flashes = d->board.family == PARALLEL && !(d->board.wiring & (NO_FL | NO_A3));

	/* Five equal columns, which a strobed part needs to be sent only once */
	if (d->board.family == STROBED)
		return "--==__";

	return flashes ? "Ж \e[5m1\e[m2:34" : "Ж 12:34";
}

/* Where the state after a dip is certain, the display runs on a budget that dims it. */
static void plug_wiring(const char *wiring)
{
	struct board board = board_from_text(wiring);
	bool dimmed = board.family == SERIAL ||
		      (board.family == PARALLEL && board.wiring & POWER_ON_RESET);

	if (dimmed)
		board.budget_uw = board.chains > 1 ? 600000 : 450000;
	plug(d, &board);
	if (dimmed && set_number(d, "brightness", d->max_level))
		die("cannot set the brightness");
	set_number(d, "rewrite_ms", PERIOD_MS);
	if (put(d, text()))
		die("cannot write: %s", kernel_log());
	if (dimmed && (level_of(d) < 1 || level_of(d) == d->max_level))
		die("%s: the budget gives level %d", wiring, level_of(d));

	/* A strobed part's level settles once its load time is known. */
	pause_for(300 * MS);
	copy_text(healthy, sizeof(healthy), appearance());
	if (!chip_number(d, "lit"))
		die("%s is dark", wiring);
	srandom(strlen(wiring));
}

/* Updates that a fault can strike. They may fail, and end with the healthy text. */
static void write_a_while(void)
{
	put(d, "ЯЮ 4321");
	put(d, text());
}

static bool is_healthy(void)
{
	return !strcmp(healthy, appearance());
}

/* A strobed part that has failed waits up to 128 frames, and one that is loaded 128 columns. */
static bool heals(void)
{
	long long deadline = now() + (d->board.family == STROBED ? 1200 : 2 * PERIOD_MS + 100) * MS;

	/* Nothing can end a self-test that a wrong bit has started. */
	if (d->board.family == PARALLEL && chip_number(d, "self_test")) {
		while (chip_number(d, "self_test"))
			pause_for(100 * MS);
		pardon(d, "busy_self_test " TOO_BRIGHT);
		deadline = now() + (2 * PERIOD_MS + 100) * MS;
	}

	while (!is_healthy() && now() < deadline)
		pause_for(50 * MS);
	if (is_healthy())
		return true;

	printf("# expected %s\n#     seen %s\n", healthy, appearance());

	return false;
}

/* What a part makes of a cycle that it wakes up in, or of an expander's random outputs */
static void pardon_broken_cycle(void)
{
	if (d->board.family == SERIAL)
		pardon(d, "reserved_bits");
	if (d->board.family == PARALLEL)
		pardon(d, "ce_held data_floating address_moved udc_row busy_clear");
	/* If a dead expander holds CE low, only a reset can make the part dark. */
	if (d->board.family == PARALLEL && d->board.wiring & ANY_EXPANDER &&
	    !(d->board.wiring & NO_RESET))
		pardon(d, "ce_in_reset");
	if (d->board.family == QUAD)
		pardon(d, "data_floating address_moved write_in_clear");
	if (d->board.family == QUAD && d->board.wiring & STROBES_SHIFTED)
		pardon(d, "t_as t_ah t_ds t_dh");
}

TEST_F_TIMEOUT(every_wiring, a_dip_while_nothing_is_written, LONG_TEST)
{
	int i, round, harmed;

	for (i = 0; i < COUNT(all_wirings); i++) {
		plug_wiring(all_wirings[i]);
		for (round = harmed = 0; round < ROUNDS; round++) {
			command(d, "dip 0 100 %s", round & 1 ? "all" : "");
			pause_for(MS);
			harmed += !is_healthy();
			pardon_broken_cycle();
			/* Random dots light up until the register is loaded again. */
			if (d->board.family == STROBED && heals())
				pardon(d, TOO_BRIGHT);
			EXPECT_TRUE(heals() && !violations(d))
				TH_LOG("%s, round %d", all_wirings[i], round);
		}
		EXPECT_GT(harmed, 0)
			TH_LOG("%s", all_wirings[i]);
	}
}

TEST_F_TIMEOUT(every_wiring, a_dip_at_any_moment_of_an_update, LONG_TEST)
{
	long long took;
	int i, round;

	for (i = 0; i < COUNT(all_wirings); i++) {
		plug_wiring(all_wirings[i]);
		took = now();
		write_a_while();
		took = (now() - took) / US + 1;

		for (round = 0; round < ROUNDS; round++) {
			command(d, "dip %lld %lld %s", random() % took, 1 + random() % took,
				round & 1 ? "all" : "");
			write_a_while();
			pause_for(2 * took * US);
			EXPECT_TRUE(heals())
				TH_LOG("%s, round %d", all_wirings[i], round);
			pardon_broken_cycle();
			pardon(d, TOO_BRIGHT);
			EXPECT_EQ(0, violations(d))
				TH_LOG("%s, round %d", all_wirings[i], round);
		}
	}
}

TEST_F_TIMEOUT(every_wiring, a_wrong_or_lost_bit_in_any_cycle, LONG_TEST)
{
	int i, round, cycles, harmed = 0;

	for (i = 0; i < COUNT(all_wirings); i++) {
		plug_wiring(all_wirings[i]);
		for (round = 0; round < ROUNDS; round++) {
			OK(put(d, "ЯЮ 4321"));
			cycles = cost(d, NULL, text());
			OK(put(d, "ЯЮ 4321"));

			command(d, "noise %s %ld", round & 1 ? "lose" : "flip",
				1 + random() % cycles);
			OK(put(d, text()));
			harmed += !is_healthy();
			EXPECT_TRUE(heals())
				TH_LOG("%s, round %d", all_wirings[i], round);
			command(d, "mend");
			pardon_broken_cycle();
			pardon(d, TOO_BRIGHT);
			EXPECT_EQ(0, violations(d))
				TH_LOG("%s, round %d", all_wirings[i], round);
		}
	}
	EXPECT_GT(harmed, COUNT(all_wirings) * ROUNDS / 2);
}

TEST_F_TIMEOUT(every_wiring, an_expander_alone_is_reset_or_unplugged, LONG_TEST)
{
	int i;

	for (i = 0; i < COUNT(all_wirings); i++) {
		if (!(board_from_text(all_wirings[i]).wiring & ANY_EXPANDER))
			continue;

		plug_wiring(all_wirings[i]);
		command(d, "expander brown-out");
		pause_for(2 * PERIOD_MS * MS);
		write_a_while();
		EXPECT_TRUE(heals())
			TH_LOG("%s after a reset", all_wirings[i]);

		command(d, "expander absent\nexpander brown-out");
		write_a_while();
		pause_for(3 * PERIOD_MS * MS);
		command(d, "expander ok\nexpander brown-out");
		pause_for(2 * PERIOD_MS * MS);
		EXPECT_TRUE(heals())
			TH_LOG("%s after it was plugged in", all_wirings[i]);
		pardon_broken_cycle();
		pardon(d, TOO_BRIGHT);
		EXPECT_EQ(0, violations(d))
			TH_LOG("%s", all_wirings[i]);
	}
}

TEST_F_TIMEOUT(every_wiring, a_rewrite_of_a_healthy_display_does_not_show, LONG_TEST)
{
	int i;

	for (i = 0; i < COUNT(all_wirings); i++) {
		if (board_from_text(all_wirings[i]).family == STROBED)
			continue;

		plug_wiring(all_wirings[i]);
		zero(d);
		pause_for(3 * PERIOD_MS * MS);
		EXPECT_TRUE(chip_number(d, "cycles") && !chip_number(d, "changes") &&
			    !chip_number(d, "resets") && is_healthy() && !violations(d))
			TH_LOG("%s", all_wirings[i]);
	}
}

TEST_HARNESS_MAIN
