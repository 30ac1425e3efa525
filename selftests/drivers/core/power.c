// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power guard. The chip models do their own sums at every change of the light, so any test
 * fails if a package passes its rating. These also check that the guard dims no more than it must.
 */

#define BARE_WIRINGS
#include "families.h"

static void full_power(void)
{
	set_number(d, "brightness", d->max_level);
	set(d, "peak_current", "12800");
}

/* Is power_uw what the model works out? A strobed part runs under the 20 % that the sum takes. */
static bool agrees_with_model(void)
{
	long long model, claimed = get_number(d, "power_uw");

	settle(d);
	model = chip_number(d, "power_uw");
	if (claimed >= model && claimed <= (d->board.family == STROBED ? model * 1.08 : model + 10))
		return true;

	printf("# power_uw is %lld, and the model has %lld\n", claimed, model);

	return false;
}

TEST_F(hcms, ordinary_text_is_never_dimmed)
{
	static const char * const heaviest[] = { "hcms-2915", "hcms-2712", "hdsp-2534" };
	int c;

	self->board.part = heaviest[variant->family];
	self->board.columns = 8 * d->board.chains;
	plug(d, &self->board);
	full_power();
	for (c = '!'; c <= '~'; c++) {
		OK(put(d, repeat(encode(c), 8)));
		ASSERT_EQ(d->max_level, get_number(d, "actual_brightness"));
	}
	OK(put(d, "########"));
	EXPECT_EQ(d->max_level, level_of(d));
	EXPECT_TRUE(agrees_with_model());
}

TEST_F(hcms, a_heavy_frame_is_dimmed_first_and_only_as_far_as_needed)
{
	/* 140 dots an IC may have 45 of 60 cycles; 35 dots a character may have 57 %. */
	static const int levels[] = { 13, 12, 5 };
	int i, count, heavy = 0, level = levels[variant->family];
	const struct frame *frames;

	full_power();
	OK(put(d, "light"));
	settle(d);
	zero(d);
	OK(put(d, "████████"));
	SHOWS("████████");
	EXPECT_EQ(level, level_of(d));
	EXPECT_EQ(level, get_number(d, "actual_brightness"));
	EXPECT_EQ(d->max_level, get_number(d, "brightness"));
	EXPECT_TRUE(agrees_with_model());

	OK(put(d, "light"));
	EXPECT_EQ(d->max_level, level_of(d));

	count = frames_of(d, &frames);
	for (i = 0; i < count; i++) {
		if (strstr(frames[i].picture, FULL_CELL)) {
			EXPECT_LE(frames[i].level, level);
			heavy++;
		}
	}
	EXPECT_GT(heavy, 0);
}

TEST_F(hcms, one_heavy_package_dims_the_display)
{
	self->board.columns = 32;
	plug(d, &self->board);
	full_power();
	OK(put(d, "\e[1;17H████████"));
	EXPECT_LT(level_of(d), d->max_level);
	EXPECT_GT(level_of(d), 0);
	EXPECT_TRUE(agrees_with_model());
}

TEST_F(hcms, no_frame_on_the_way_is_too_heavy)
{
	full_power();
	OK(put(d, "  ██  ██"));
	OK(put(d, "██  ██  "));
	OK(put(d, "  ██  ██"));
	EXPECT_EQ(d->max_level, level_of(d));

	OK(set(d, "blank", "1"));
	OK(put(d, "████████"));
	OK(set(d, "blank", "0"));
	OK(put(d, "."));
	OK(set(d, "sleep", "1"));
	OK(put(d, "████████"));
	OK(set(d, "sleep", "0"));
	OK(put(d, ".\e[Ld"));
	OK(put(d, "████████\e[LD"));
	OK(put(d, "\1\1\1\1\1\1\1\1"));
	OK(set_glyph(d, 1, FULL_CELL));
	OK(set(d, "reset", "1"));

	OK(set(d, "scroll_smooth", "1"));
	OK(set(d, "scroll_step_ms", "50"));
	OK(put(d, "...█████████..."));
	zero(d);
	pause_for(SECOND);
	EXPECT_GT(chip_number(d, "changes"), 50);
	EXPECT_GT(level_of(d), 0);
	EXPECT_EQ(0, violations(d));
}

TEST_F(hcms, flashing_does_not_pulse_the_level)
{
	const struct frame *frames;
	int count, level;

	full_power();
	OK(put(d, "\e[5m███\e[m█\e[5m████"));
	level = level_of(d);
	zero(d);
	pause_for(600 * MS);
	count = frames_of(d, &frames);
	/* A part that flashes by itself changes nothing that the model logs. */
	EXPECT_EQ(strchr(chip(d, "flash"), '1') ? 0 : 1, count >= 2);
	while (count--)
		EXPECT_EQ(level, frames[count].level);
	EXPECT_LT(level, d->max_level);
	EXPECT_GT(level, 0);
}

TEST_F(hcms, budget)
{
	int level;

	self->board.columns = 16;
	self->board.budget_uw = 1000000;
	plug(d, &self->board);
	full_power();
	OK(put(d, "........########"));
	OK(put(d, "########........"));
	level = level_of(d);
	EXPECT_EQ(level, get_number(d, "actual_brightness"));
	EXPECT_LE(chip_number(d, "peak_power_uw"), 1000000);
	EXPECT_GT(chip_number(d, "power_uw"), 600000);
	OK(put(d, "."));
	EXPECT_EQ(d->max_level, level_of(d));

	/* The next level up would have been too much. */
	self->board.budget_uw = 0;
	plug(d, &self->board);
	full_power();
	OK(set_number(d, "brightness", level + 1));
	OK(put(d, "########........"));
	EXPECT_TRUE(agrees_with_model());
	EXPECT_GT(get_number(d, "power_uw"), 1000000);
}

TEST_F(hcms, a_dark_display_costs_its_logic)
{
	long long dark = get_number(d, "power_uw");

	EXPECT_EQ(((int[]){ 55000, 63000, 22000, 44000 })[variant->family], dark);
	OK(put(d, "Hello"));
	EXPECT_GT(get_number(d, "power_uw"), dark);
	OK(set(d, "blank", "1"));
	EXPECT_EQ(dark, get_number(d, "power_uw"));
}

/* The table in Documentation/development/power.md */
TEST(worked_figures)
{
	static const struct {
		enum family family;
		const char *part, *cell;
		int level, milliwatts;
	} cases[] = {
		{ PARALLEL, "hdsp-2532", "1f1f1f1f000000", 7, 2242 },
		{ PARALLEL, "hdsp-2532", "1f1f1f1f000000", 6, 1798 },
		{ PARALLEL, "hdsp-2534", "1f1f1f1f000000", 7, 2487 },
		{ PARALLEL, "hdsp-2532", "1f1f0300000000", 7, 1551 },
		{ PARALLEL, "hdsp-2131", "1f1f1f1f000000", 7, 2242 },
		{ PARALLEL, "hdsp-2107", "1f1f1f1f000000", 7, 2242 },
		{ PARALLEL, "hdsp-2504", "1f1f1f1f000000", 7, 2242 },
		{ STROBED, "hcms-2353", "1f1f1f1f000000", 15, 1332 },
		{ STROBED, "hcms-2702", "1f1f1f1f000000", 15, 852 },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		plug(d, &(struct board){ .family = cases[i].family, .part = cases[i].part });
		OK(set_number(d, "brightness", cases[i].level));
		OK(set(d, "dots", fill(d, cases[i].cell)));
		EXPECT_EQ(cases[i].milliwatts, (get_number(d, "power_uw") + 500) / 1000);
		EXPECT_TRUE(agrees_with_model());
	}

	plug(d, &(struct board){ .family = SERIAL });
	OK(set(d, "brightness", "13"));
	OK(put(d, "Hello"));
	EXPECT_EQ(438, chip_number(d, "brightness"));
	EXPECT_TRUE(agrees_with_model());
	remove_boards();
}

TEST(the_guard_of_an_hcms29xx_knows_current_part_and_supply)
{
	static const struct {
		const char *part, *peak;
		int microvolts, level;
	} cases[] = {
		{ "hcms-2912", "9300", 0, 15 },
		{ "hcms-2915", "9300", 0, 14 },
		{ "hcms-2912", "12800", 5000000, 14 },
		{ "hcms-2912", "12800", 4000000, 15 },
		{ "hcms-3912", "12800", 0, 12 },
		{ "hcms-3912", "12800", 3300000, 14 },
		{ "hcms-3916", "12800", 3300000, 14 },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		struct board board = { SERIAL, SUPPLIES, cases[i].part };

		board.microvolts = cases[i].microvolts;
		plug(d, &board);
		OK(set(d, "peak_current", "4000"));
		OK(set(d, "brightness", "15"));
		OK(put(d, "████████"));
		OK(set(d, "peak_current", cases[i].peak));
		EXPECT_EQ(cases[i].level, level_of(d));
		EXPECT_TRUE(agrees_with_model());
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

TEST_HARNESS_MAIN
