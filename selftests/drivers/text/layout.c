// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the text sits: alignment and mirroring.
 */

#include "families.h"

#define F_CELL	"1f10101e101010"

TEST_F(hcms, rows_that_fit_are_aligned)
{
	/* What is written, and what shows in the centre and on the right */
	static const char * const cases[][3] = {
		{ "12", "   12", "      12" },
		{ "12:34", " 12:34", "   12:34" },
		{ "1234567", "1234567", " 1234567" },
		{ "12345678", "12345678", "12345678" },
		{ "ab \u00a0        ", "   ab", "      ab" },
		{ "  ab", "    ab", "      ab" },
		{ "█\u2800\u2800\u2800\u2800\u2800\u2800\u2800", "█", "█" },
		{ "012345678", "01234567", "01234567" },
	};
	int i;

	EXPECT_STREQ("left", get(d, "align"));
	for (i = 0; i < COUNT(cases); i++) {
		OK(set(d, "align", "centre\n") ?: put(d, cases[i][0]));
		SHOWS(cases[i][1]);
		OK(set(d, "align", "right"));
		SHOWS(cases[i][2]);
		EXPECT_STREQ(fmt("%s\n", cases[i][0]), text_of(d));
	}

	OK(set(d, "align", "center") ?: set(d, "message", "Hi"));
	EXPECT_EQ(EINVAL, set(d, "align", "middle"));
	EXPECT_EQ(EINVAL, set(d, "align", "\n"));
	EXPECT_STREQ("centre", get(d, "align"));
	EXPECT_STREQ(spell(d, "   Hi"), get(d, "dots"));
	SHOWS("   Hi");
	OK(set(d, "align", "left"));
	SHOWS("Hi");
}

TEST_F(hcms, each_row_is_aligned_from_probe_on)
{
	self->board.rows = 2;
	self->board.property[0] = STRING("avago,align", "center");
	self->board.property[1] = STRING("avago,boot-message", "Pi\nbooting");
	plug(d, &self->board);
	SHOWS("   Pi\nbooting");

	OK(set(d, "overflow", "wrap") ?: put(d, "Line onetwo!\e[2;1HT"));
	SHOWS("Line one\n  Two!");
}

TEST_F(hcms, pictures_and_lcd_programs_do_not_move)
{
	OK(set(d, "align", "right") ?: set(d, "dots", F_CELL));
	SHOWS("F");

	OK(set(d, "stream_mode", "lcd") ?: set(d, "message", "Hi"));
	SHOWS("      Hi");
	OK(put(d, "\f\e[Lx2;ab"));
	SHOWS("  ab");
}

TEST_F(hcms, flashing_text_stays_with_its_characters)
{
	OK(set(d, "align", "right") ?: put(d, "12\e[5m:\e[m34"));
	EXPECT_STREQ("00000100", flashing(d));
	OK(set(d, "flash", "0001"));
	EXPECT_STREQ("00010100", flashing(d));
}

TEST_F(hcms, alignment_costs_what_spaces_cost)
{
	long long padded;

	if (variant->family == STROBED) {
		/* Its refresh never rests, so what counts is that no picture comes in between. */
		OK(set(d, "align", "centre") ?: put(d, "12:34"));
		settle(d);
		zero(d);
		OK(put(d, "1:35"));
		SHOWS("  1:35");
		EXPECT_EQ(1, chip_number(d, "changes"));
		return;
	}

	OK(put(d, " 12:34"));
	padded = cost(d, NULL, "  1:35");
	EXPECT_GT(padded, 0);

	OK(set(d, "align", "centre") ?: put(d, "12:34"));
	EXPECT_EQ(padded, cost(d, NULL, "1:35"));
	EXPECT_EQ(0, cost(d, "align", "center"));
	SHOWS("  1:35");
}

/* Swaps left and right, dot by dot, in a picture of two rows of 8. */
static char *mirror(const char *picture)
{
	char *turned = rotate(picture), *seen = fmt("%s", picture);
	int cell, row;

	for (cell = 0; cell < 16; cell++)
		for (row = 0; row < 7; row++)
			memcpy(seen + cell * CELL_TEXT + 2 * row,
			       turned + (cell + 8) % 16 * CELL_TEXT + 2 * (6 - row), 2);

	return seen;
}

static void plug_mirrored(struct board board, int rotation)
{
	board.rows = 2;
	board.property[0] = BYTES("avago,mirrored", "", 0);
	board.property[1] = NUMBER("rotation", rotation);
	plug(d, &board);
}

TEST_F(hcms, a_mirrored_display)
{
	plug_mirrored(self->board, 0);
	OK(put(d, "F"));
	EXPECT_TRUE(shows_picture(d, fmt("%s1f01010f010101%s", repeat(DARK_CELL " ", 7),
					 repeat(" " DARK_CELL, 8))));

	/* A, H and O are their own mirror images, in the driver's font if not in a part's ROM. */
	OK(set_glyph(d, 1, "10080402010204") ?: set(d, "align", "right"));
	OK(put(d, "AHO é\1\n88 km/h"));
	EXPECT_TRUE(shows_picture(d, mirror(spell(d, "  AHO é\ue001\n 88 km/h"))));
	EXPECT_STREQ(spell(d, "  AHO é\ue001\n 88 km/h"), get(d, "dots"));

	OK(set(d, "flash", "1") ?: put(d, "12345678\n1\e[5m2\e[m345678"));
	EXPECT_STREQ("0000000100000010", flashing(d));
}

TEST_F(hcms, a_mirrored_display_that_is_upside_down)
{
	plug_mirrored(self->board, 180);
	OK(put(d, "Top\nbottom"));
	EXPECT_TRUE(shows_picture(d, mirror(rotate(spell(d, "Top\nbottom")))));
}

TEST_F(hcms, a_mirrored_row_scrolls)
{
	char *upright;

	plug_mirrored(self->board, 0);
	OK(set(d, "scroll_smooth", "1") ?: put(d, "0123456789"));
	pause_for(750 * MS);
	OK(set(d, "scroll_step_ms", "0"));
	upright = fmt("%.*s%s", 8 * CELL_TEXT - 1, scrolled(d, "0123456789   ", 7),
		      repeat(" " DARK_CELL, 8));
	EXPECT_TRUE(shows_picture(d, mirror(upright)));
}

static bool refuses(struct board board, struct property property, int error, const char *message)
{
	board.property[0] = property;
	plug_unbound(d, &board);

	return bind_driver(d) == error && strstr(kernel_log(), message);
}

TEST(wrong_properties_are_refused)
{
	EXPECT_TRUE(refuses((struct board){ SERIAL }, STRING("avago,align", "middle"), EINVAL,
			    "avago,align: expected left, centre or right"));
	EXPECT_TRUE(refuses((struct board){ SERIAL }, NUMBER("avago,mirrored", 0), EINVAL,
			    "avago,mirrored: expected no value"));
	EXPECT_TRUE(refuses((struct board){ PARALLEL, NO_D7 }, BYTES("avago,mirrored", "", 0),
			    EOPNOTSUPP, "avago,mirrored: this wiring shows only the part's ROM"));
	remove_boards();
}

TEST_HARNESS_MAIN
