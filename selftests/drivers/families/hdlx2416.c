// SPDX-License-Identifier: GPL-2.0-only
/*
 * The four-character displays: their ROMs, levels, power and ways of selecting a package.
 */

#include "fixture.h"

#define BARE	(NO_CE | NO_CU | NO_RESET | NO_BLANK)

FIXTURE_VARIANT_ADD(hcms, by_ce) { QUAD, 0 };
FIXTURE_VARIANT_ADD(hcms, by_wr) { QUAD, NO_CE | NO_RESET | NO_BLANK };
FIXTURE_VARIANT_ADD(hcms, no_cu) { QUAD, NO_CU | NO_RESET };
FIXTURE_VARIANT_ADD(hcms, segments) { QUAD, 0, "hpdl-2416" };

static bool has_segments(void)
{
	return board_part(&d->board).segments;
}

static bool dims(void)
{
	return !has_segments() && !(d->board.wiring & NO_CU);
}

/* Unlike shows(), this takes no other shape than the ROM's own for each character. */
static bool shows_rom(const char *text)
{
	char *picture = fill(d, DARK_CELL);
	int i;

	for (i = 0; *text; i++)
		memcpy(picture + i * CELL_TEXT, rom_cell(d, decode(&text)), CELL_TEXT - 1);

	return same_dots(d, picture, chip(d, "picture"));
}

static bool power_is_known(void)
{
	long long excess = get_number(d, "power_uw") - chip_number(d, "power_uw");

	if (excess < 0 || excess > 100)
		printf("# the driver's power is %lld uW above the model's\n", excess);

	return excess >= 0 && excess <= 100;
}

TEST_F(hcms, every_character_of_the_rom_shows_and_is_weighed)
{
	const unsigned int *characters;
	int i, shown = 0, count = font_characters(&characters);

	OK(set_number(d, "brightness", d->max_level));
	for (i = 0; i < count; i++) {
		if (!rom_cell(d, characters[i]))
			continue;

		shown++;
		OK(put(d, encode(characters[i])));
		ASSERT_TRUE(shows_rom(encode(characters[i])) && power_is_known())
			TH_LOG("U+%04X", characters[i]);
	}
	EXPECT_EQ(has_segments() ? 64 : 128, shown);
}

TEST_F(hcms, the_nearest_character_stands_for_the_rest)
{
	static const char * const rows[][3] = {
		{ "Hello az", "Hello az", "HELLO AZ" },
		{ "café Åß£", "café Åß£", "CAFE ASL" },
		{ "ñáǖÇøłœЖ", "naüCøl??", "NAUCOL??" },
		{ "{a|b}~`_", "{a|b}~`_", "(AIB)-'_" },
		{ "←↓→█°ареС", "←↓→▒'ape", "<V>#'APE" },
	};
	int i;

	OK(set(d, "scroll_step_ms", "0"));
	for (i = 0; i < COUNT(rows); i++) {
		const char *shown = rows[i][1 + has_segments()];

		OK(put(d, rows[i][0]));
		EXPECT_TRUE(shows_rom(shown));
		EXPECT_TRUE(same_dots(d, spell(d, shown), get(d, "dots")));
		EXPECT_STREQ(fmt("%s\n", rows[i][0]), text_of(d));
	}
}

TEST_F(hcms, one_cycle_for_each_changed_cell)
{
	EXPECT_EQ(8, cost(d, NULL, "ABCDEFGH"));
	EXPECT_STREQ("4142434445464748", chip(d, "ram"));
	EXPECT_EQ(0, cost(d, NULL, "ABCDEFGH"));
	EXPECT_EQ(2, cost(d, NULL, "AB#DEF.H"));
	EXPECT_EQ(!has_segments(), cost(d, NULL, "aB#DEF.H"));
	EXPECT_EQ(0, chip_number(d, "gpio_redundant"));
	if (dims()) {
		EXPECT_EQ(1, cost(d, "brightness", "2"));
		EXPECT_EQ(1, cost(d, "blank", "1"));
	}
}

TEST_F(hcms, each_level_has_its_light_and_power)
{
	static const int percent[] = { 0, 3, 7, 10, 17, 27, 40, 60, 100 };
	int level;

	OK(put(d, "#%8 Hi.."));
	EXPECT_EQ(dims() ? 600 : 1000, chip_number(d, "brightness"));
	EXPECT_EQ(d->max_level, get_number(d, "max_brightness"));
	for (level = 0; level <= d->max_level; level++) {
		if (!dims() && level % d->max_level) {
			EXPECT_EQ(EOPNOTSUPP, set_number(d, "brightness", level));
			continue;
		}

		OK(set_number(d, "brightness", level));
		EXPECT_EQ(10 * percent[level],
			  chip_number(d, "lit") * chip_number(d, "brightness"));
		EXPECT_TRUE(chip_number(d, "uniform") && power_is_known());
	}
	EXPECT_EQ(EINVAL, set_number(d, "brightness", level));
}

/* An attribute that is left over from power-up exempts its character from blanking. */
TEST_F(hcms, blank_sleep_blink_and_flash_from_any_state)
{
	static const char * const ways[] = { "blank", "sleep" };
	int i;

	for (i = 0; i < 6; i++) {
		OK(unbind_driver(d));
		command(d, "scramble %d", i + 1);
		OK(bind_driver(d));
		EXPECT_TRUE(is_dark(d));
		OK(put(d, "12345678") ?: set(d, ways[i % 2], "1"));
		EXPECT_TRUE(is_dark(d));
		EXPECT_EQ(!(d->board.wiring & NO_BLANK), chip_number(d, "blanked"));
		OK(put(d, "87654321"));
		EXPECT_TRUE(is_dark(d));
		OK(set(d, ways[i % 2], "0"));
		SHOWS("87654321");
		if (!(d->board.wiring & NO_CU))
			EXPECT_STREQ("00000000", chip(d, "attributes"));
	}

	OK(put(d, "AB\e[5mCé\e[mEFGH"));
	EXPECT_STREQ("00110000", flashing(d));
	OK(set(d, "blink", "1"));
	EXPECT_STREQ("11111111", flashing(d));
	OK(unbind_driver(d));
	EXPECT_TRUE(is_dark(d));
}

TEST_F(hcms, what_needs_glyphs_is_absent_or_refused)
{
	OK(put(d, "KEPT"));
	EXPECT_FALSE(exists(attribute_path(d, "udc/0")));
	EXPECT_FALSE(exists(attribute_path(d, "font")));
	EXPECT_EQ(EOPNOTSUPP, set(d, "dots", fill(d, FULL_CELL)));
	EXPECT_EQ(EOPNOTSUPP, set(d, "scroll_smooth", "1"));
	SHOWS("KEPT");
}

/* The model fails the test for any picture, even on the way, that passes the budget. */
TEST_F(hcms, a_budget_holds)
{
	const char *heavy = has_segments() ? "%%%%" : "####";

	self->board.budget_uw = 1000000;
	plug(d, &self->board);
	OK(set_number(d, "brightness", d->max_level));

	OK(put(d, fmt("    %s", heavy)) ?: put(d, heavy) ?: put(d, fmt("    %s", heavy)));
	SHOWS(fmt("    %s", heavy));
	EXPECT_EQ(8, level_of(d));

	OK(put(d, repeat(heavy, 2)));
	EXPECT_EQ(dims() ? 6 : 0, get_number(d, "actual_brightness"));
	SHOWS(dims() ? repeat(heavy, 2) : "");
	OK(put(d, "OK"));
	SHOWS("OK");
	EXPECT_EQ(8, level_of(d));
}

TEST_F(hcms, any_text_is_borne_up_to_85_degrees)
{
	OK(set_number(d, "brightness", d->max_level) ?: set(d, "ambient_temp", "85000"));
	command(d, "ambient 85000");
	OK(put(d, "ØØØØ%%%%"));
	EXPECT_EQ(8, level_of(d));
	EXPECT_TRUE(chip_number(d, "lit"));

	OK(set(d, "ambient_temp", "85001"));
	command(d, "ambient 85001");
	EXPECT_TRUE(is_dark(d));
}

TEST_F(hcms, a_rewrite_restores_the_level_and_the_attributes)
{
	int level = dims() ? 2 : 8;

	OK(set_number(d, "brightness", level) ?: put(d, "1 3 5 78") ?: set(d, "rewrite_ms", "100"));
	command(d, "scramble 3");
	zero(d);
	pause_for(150 * MS);
	EXPECT_EQ(8 + 4 * !(d->board.wiring & NO_CU), chip_number(d, "cycles"));
	SHOWS("1 3 5 78");
	EXPECT_EQ(level, level_of(d));
	if (!(d->board.wiring & NO_CU))
		EXPECT_STREQ("00000000", chip(d, "attributes"));
}

TEST_F(hcms, each_write_of_an_update_fails)
{
	int n, error;

	for (n = 1;; n++) {
		OK(put(d, "OLD"));
		command(d, "fail set %d", n);
		error = put(d, "NEW TEX");
		ASSERT_EQ(atoi(board_field(d, "faults_hit")) ? EIO : 0, error);
		command(d, "mend");
		if (!error)
			break;

		EXPECT_TRUE(is_dark(d));
		OK(append(d, "T"));
		SHOWS("NEW TEXT");
	}
	EXPECT_GT(n, 30);
}

TEST_F(hcms, sixty_four_packages)
{
	char text[4 * 65] = "";
	int i;

	self->board.columns = 64;
	self->board.rows = 4;
	plug(d, &self->board);
	for (i = 0; i < 64; i++)
		sprintf(text + strlen(text), "P%02d-%s", i, i % 16 == 15 && i < 63 ? "\n" : "");
	EXPECT_EQ(256, cost(d, NULL, text));
	SHOWS(text);
	OK(set(d, "blank", "1"));
	EXPECT_TRUE(is_dark(d));
}

/* A Pi 3's coarse counter and a Pi 5's posted writes both cut delays short. */
TEST_F(hcms, the_timing_holds_on_a_pi)
{
	self->board.wiring |= POSTED;
	plug(d, &self->board);
	OK(put(d, "POSTED 5"));
	SHOWS("POSTED 5");
	EXPECT_EQ(0, violations(d));

	self->board.wiring &= ~POSTED;
	host_command("counter 19200000");
	plug(d, &self->board);
	OK(put(d, "COARSE 3"));
	SHOWS("COARSE 3");
}

TEST(every_part_has_its_levels_and_power)
{
	static const struct {
		const char *part;
		unsigned long long wiring;
		int first_percent, top_percent, milliamps;
	} rows[] = {
		{ "hdla-2416", 0, 60, 100, 160 }, { "hdlg-2416", 0, 60, 100, 160 },
		{ "hdlo-2416", 0, 60, 100, 160 }, { "hdly-2416", BARE, 100, 100, 160 },
		{ "hdls-2416", 0, 60, 100, 180 }, { "hdlu-2416", 0, 27, 60, 111 },
		{ "hdlu-2416", NO_CU, 27, 27, 52 }, { "hdla-3416", 0, 60, 100, 180 },
		{ "hdlg-3416", 0, 60, 100, 180 }, { "hdlo-3416", 0, 60, 100, 180 },
		{ "hdly-3416", 0, 60, 100, 180 }, { "hdlo-1414", 0, 100, 100, 180 },
		{ "hdlu-1414", 0, 100, 100, 180 }, { "hpdl-1414", 0, 100, 100, 120 },
		{ "hpdl-2416", BARE, 100, 100, 150 }, { "dl-2416t", 0, 100, 100, 150 },
		{ "dl-3416", 0, 100, 100, 150 },
	};
	int i;

	for (i = 0; i < COUNT(rows); i++) {
		struct board board = { QUAD, rows[i].wiring | SUPPLIES, rows[i].part, 4 };

		board.microvolts = 5000000;
		plug(d, &board);
		OK(put(d, has_segments() ? "%%%%" : "####"));
		EXPECT_EQ(10 * rows[i].first_percent, chip_number(d, "brightness"));
		OK(set(d, "brightness", get(d, "max_brightness")));
		EXPECT_EQ(10 * rows[i].top_percent, chip_number(d, "brightness"));
		EXPECT_EQ(rows[i].milliamps, get_number(d, "power_uw") / 5000);
		EXPECT_TRUE(power_is_known() && !violations(d))
			TH_LOG("%s", rows[i].part);
	}
	remove_boards();
}

static bool is_refused(struct board board, int error, const char *message)
{
	board.family = QUAD;
	plug_unbound(d, &board);
	if (bind_driver(d) == error && occurrences(kernel_log(), message) == 1)
		return !is_bound(d);

	printf("# not refused with '%s'\n", message);

	return false;
}

TEST(wirings_that_cannot_work_are_refused)
{
	EXPECT_TRUE(is_refused((struct board){ .property = { WITHOUT("ce-gpios") } }, EINVAL,
			       "wr-gpios: expected 2 GPIOs, found 1"));
	EXPECT_TRUE(is_refused((struct board){ .property = { NUMBER("display-width-chars", 12) } },
			       EINVAL, "ce-gpios: expected 3 GPIOs, found 2"));
	EXPECT_TRUE(is_refused((struct board){
		.wiring = NO_CE, .property = { STRING("compatible", "avago,hdlo-1414") }
	}, EINVAL, "cu-gpios: the HDLO-1414 has no such pin"));
	EXPECT_TRUE(is_refused((struct board){ .property = { NUMBER("rotation", 180) } },
			       EOPNOTSUPP, "rotation: expected 0"));
	EXPECT_TRUE(is_refused((struct board){ .wiring = HC164, .pins = "D0 WR" }, EINVAL,
			       "wr-gpios cannot be on registers without a latch"));
	command(d, "pardon");
	remove_boards();
}

TEST_HARNESS_MAIN
