// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDSP's ROM, whose shapes are not the font's, and the parts that must do without it.
 */

#include "fixture.h"

FIXTURE_VARIANT_ADD(hcms, rom) { PARALLEL };

#define NO_ROM	BYTES("avago,no-rom", "", 0)

TEST_F(hcms, the_rom_shows_and_dots_gives_the_font)
{
	OK(put(d, "AAAAAAAA"));
	EXPECT_STREQ(fill(d, "0e11111f111111"), chip(d, "picture"));
	EXPECT_STREQ(fill(d, font_cell('A')), get(d, "dots"));
	EXPECT_STRNE(rom_cell(d, 'A'), font_cell('A'));
}

TEST_F(hcms, a_smooth_scroll_keeps_its_shapes)
{
	const char *text = "A quick 1234 gypsy";
	long long start;
	int step;

	OK(set(d, "scroll_smooth", "1") ?: put(d, text));
	start = now();
	for (step = 0; step < 21; step++) {
		pause_until(start + step * 100 * MS + 50 * MS);
		ASSERT_TRUE(same_dots(d, scrolled(d, text, step), chip(d, "picture")))
			TH_LOG("step %d", step);
	}

	/* Text that stands still costs a cycle a character, as ever. */
	EXPECT_EQ(8, cost(d, NULL, "AAAAAAAA"));
	EXPECT_STREQ("4141414141414141", chip(d, "ram"));
}

static bool is_weighed_as_lit(void)
{
	long long lit = chip_number(d, "power_uw"), weighed = get_number(d, "power_uw");

	if (weighed >= lit && weighed <= lit + lit / 500)
		return true;

	printf("# %s: weighed at %lld uW, and takes %lld\n", text_of(d), weighed, lit);

	return false;
}

TEST_F(hcms, the_guard_weighs_what_is_lit)
{
	const unsigned int *characters;
	int i, in_rom = 0;

	for (i = font_characters(&characters); i--;) {
		if (!rom_cell(d, characters[i]))
			continue;
		in_rom++;
		OK(put(d, repeat(encode(characters[i]), 8)));
		EXPECT_TRUE(is_weighed_as_lit());
	}
	EXPECT_GE(in_rom, 127);

	OK(set(d, "scroll_smooth", "1") ?: put(d, "AAAAAAAAAAAA"));
	EXPECT_TRUE(is_weighed_as_lit());
}

/* Eight of the font's A would just fit this budget at full brightness. */
TEST_F(hcms, a_budget_holds_for_the_roms_shapes)
{
	OK(set(d, "brightness", "7") ?: set(d, "dots", fill(d, font_cell('A'))));
	self->board.budget_uw = get_number(d, "power_uw");
	plug(d, &self->board);
	OK(set(d, "brightness", "7") ?: put(d, "AAAAAAAA"));
	EXPECT_EQ(6, level_of(d));
}

TEST(without_the_rom_every_character_is_the_fonts)
{
	const struct board boards[] = {
		{ PARALLEL, .property = { NO_ROM } }, { PARALLEL, .part = "hdsp-2121" },
		{ PARALLEL, .part = "hdsp-2122" }, { PARALLEL, .part = "hdsp-2123" },
	};
	int i;

	for (i = 0; i < COUNT(boards); i++) {
		plug(d, &boards[i]);
		OK(put(d, "Ag 1é→AA"));
		EXPECT_TRUE(same_dots(d, spell(d, "Ag 1é→AA"), chip(d, "picture")));
		EXPECT_STREQ("8081208283848080", chip(d, "ram"));
		EXPECT_TRUE(is_weighed_as_lit());
		EXPECT_EQ(1, cost(d, NULL, "Ag 1é→Ag"));
		EXPECT_EQ(0, violations(d));
	}
	remove_boards();
}

TEST(doing_without_the_rom_takes_a4_and_d7)
{
	plug_unbound(d, &(struct board){ PARALLEL, NO_A4, .property = { NO_ROM } });
	EXPECT_EQ(EOPNOTSUPP, bind_driver(d));
	EXPECT_EQ(1, occurrences(kernel_log(), "avago,no-rom: expected A4 and D7"));
	EXPECT_TRUE(is_dark(d));

	plug_unbound(d, &(struct board){ PARALLEL, NO_D7, "hdsp-2122" });
	EXPECT_EQ(EOPNOTSUPP, bind_driver(d));
	EXPECT_EQ(1, occurrences(kernel_log(), "HDSP-2122: expected A4 and D7"));
	EXPECT_TRUE(is_dark(d));
	remove_boards();
}

TEST_HARNESS_MAIN
