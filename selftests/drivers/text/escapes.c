// SPDX-License-Identifier: GPL-2.0-only
/*
 * ECMA-48 sequences, and the codes of /dev/lcd.
 */

#include "families.h"

/* Each case starts from two rows of old text, with the cursor after "ab". */
static bool gives(const char *stream, const char *text)
{
	return !put(d, "abcdef\nghijkl\e[1;3H") && !put(d, stream) && shows(d, text);
}

TEST_F(hcms, cursor_and_erasing)
{
	self->board.rows = 2;
	plug(d, &self->board);

	EXPECT_TRUE(gives("\e[2J", ""));
	EXPECT_TRUE(gives("\e[2JX", "X"));
	EXPECT_TRUE(gives("\e[HX", "Xbcdef\nghijkl"));
	EXPECT_TRUE(gives("\e[2;3HX", "abcdef\nghXjkl"));
	EXPECT_TRUE(gives("\e[;8HX", "abcdef X\nghijkl"));
	EXPECT_TRUE(gives("\e[0;0HX", "Xbcdef\nghijkl"));
	EXPECT_TRUE(gives("\e[99999999999HX", "abcdef\nXhijkl"));
	EXPECT_TRUE(gives("\e[K", "ab\nghijkl"));
	EXPECT_TRUE(gives("\e[2K", "\nghijkl"));
	EXPECT_TRUE(gives("\e[J", "ab"));
	EXPECT_TRUE(gives("one\ntwo\n\e[1;2HX", "oXe\ntwo"));
	EXPECT_TRUE(gives("\302\2332;1HX", "abcdef\nXhijkl"));
	EXPECT_TRUE(gives("\e[2J09:00\e[4G45", "09:45"));
	EXPECT_TRUE(gives("ab\ncd\e[1;2fX", "aX\ncd"));
	EXPECT_TRUE(gives("\e[B\e[2CX\e[A\e[5DY\e[2dZ", "Ybcdef\ngZijXl"));
	EXPECT_TRUE(gives("T \e[s20\e[u21", "T 21"));
	EXPECT_TRUE(gives("\e7\e[2;1HX\e8Y", "abYdef\nXhijkl"));
	EXPECT_TRUE(gives("\e[1K", "   def\nghijkl"));
	EXPECT_TRUE(gives("\e[2X", "ab  ef\nghijkl"));
	EXPECT_TRUE(gives("\ecX", "X"));
	EXPECT_EQ(EMSGSIZE, put(d, "\e[1;99999999HX"));
}

TEST_F(hcms, other_sequences_are_swallowed)
{
	static const char * const sequences[] = {
		"\e[01;34m", "\e[38:2::1:2:3m", "\e[?25l", "\e[?2J", "\e[3J", "\e[2 q", "\e[3S",
		"\e[2L", "\e(B", "\e$(C", "\e=", "\e[1;2s", "\e]0;títle\a", "\e]8;;file:x\e\\",
		"\eP1$r\nq\e\\", "\e_x\xc2\x9c", "\e[12\x18", "\e]x\x1a", "\e\e[m",
	};
	int i;

	for (i = 0; i < COUNT(sequences); i++) {
		OK(put(d, fmt("%d%sb", i, sequences[i])));
		SHOWS(fmt("%db", i));
	}

	OK(put(d, fmt("a\e[%smb", repeat("1;", 100))));
	SHOWS("ab");
}

TEST_F(hcms, a_broken_sequence_loses_no_later_text)
{
	OK(put(d, "a\e[12\nb"));
	SHOWS("b");
	OK(put(d, "a\eéb"));
	SHOWS("aéb");
	OK(put(d, fmt("a\e]%sb", repeat("x", 4096))));
	SHOWS("ab");
	OK(put(d, fmt("a\e[LG%sc", repeat("0", 64))));
	SHOWS("ac");
}

TEST_F(hcms, lcd_cursor)
{
	self->board.rows = 2;
	plug(d, &self->board);

	EXPECT_TRUE(gives("\e[Lx4y1;X", "abcdef\nghijXl"));
	EXPECT_TRUE(gives("\e[Ly1x0;X", "abcdef\nXhijkl"));
	EXPECT_TRUE(gives("\e[Ly1;X", "abcdef\nghXjkl"));
	EXPECT_TRUE(gives("\e[Lx7;X", "abcdef X\nghijkl"));
	EXPECT_TRUE(gives("\e[Lr\e[Lx1?;X", "abcXef\nghijkl"));
	EXPECT_TRUE(gives("\e[LlX", "aXcdef\nghijkl"));
	EXPECT_TRUE(gives("\e[Ll\e[Ll\e[LlX", "Xbcdef\nghijkl"));
	EXPECT_TRUE(gives("\e[Lk", "ab\nghijkl"));
	EXPECT_TRUE(gives("\e[LIX", "X"));
	EXPECT_TRUE(gives("\e[H\e[LC\e[Lc\e[LB\e[Lb\e[LF\e[Lf\e[LN\e[Ln\e[L*X", "Xbcdef\nghijkl"));
}

TEST_F(hcms, lcd_xy_waits_for_its_semicolon)
{
	int fd;

	self->board.rows = 2;
	plug(d, &self->board);
	OK(put(d, "abcdef"));
	fd = open_display(d, O_WRONLY);
	OK(send_text(fd, "\e[Lx1"));
	OK(append(d, "g"));
	OK(send_text(fd, "y1;X"));
	SHOWS("abcdefg\n X");
}

TEST_F(hcms, lcd_shift)
{
	OK(put(d, "abcdef\e[LL"));
	SHOWS("bcdef");
	OK(put(d, "\e[LR\e[LR\e[LR"));
	SHOWS("  abcdef");
	OK(put(d, repeat("\e[LL", 41)));
	SHOWS(" abcdef");
	OK(put(d, "new"));
	SHOWS("new");
}

TEST_F(hcms, lcd_switches)
{
	OK(put(d, "on\e[Ld"));
	EXPECT_TRUE(is_dark(d));
	EXPECT_STREQ("1", get(d, "blank"));
	OK(put(d, "\e[L+"));
	EXPECT_TRUE(is_dark(d));
	OK(put(d, "\e[LD"));
	SHOWS("on");
	OK(put(d, "\e[L-\e[LD"));
	EXPECT_TRUE(is_dark(d));
	OK(put(d, "\e[L+"));
	SHOWS("on");
	OK(put(d, "\e[L-\e[Ld"));
	OK(set(d, "blank", "0"));
	SHOWS("on");
	OK(put(d, "\e[L-\e[Ld\e[LInew"));
	SHOWS("new");
}

TEST_F(hcms, lcd_glyphs)
{
	copy_text(d->glyph[2], sizeof(d->glyph[2]), "1f10101e101010");
	OK(put(d, "\e[LG2ff10101E1010101f;\2"));
	SHOWS("\ue002");
	EXPECT_STREQ(d->glyph[2], get(d, "udc/2"));

	copy_text(d->glyph[2], sizeof(d->glyph[2]), "0102101e101010");
	OK(put(d, "\e[LG201 02;\e[LG81f;\2\ue008"));
	SHOWS("\ue002");
}

/* The sequences of LCDproc's driver for /dev/lcd, a write each */
TEST_F(hcms, a_program_for_dev_lcd)
{
	static const char * const writes[] = {
		"\e[LI", "\e[Lc", "\e[Lb", "\e[2J", "\e[H", "\e[LD", "\e[LG1000a1f1f0e040000;",
		"\e[H", "Load   \1\n", "0.25   %\n", "\e[Lx2y1;", "75",
	};
	int i, fd;

	self->board.rows = 2;
	plug(d, &self->board);
	fd = open_display(d, O_WRONLY);
	for (i = 0; i < COUNT(writes); i++)
		OK(send_text(fd, writes[i]));

	copy_text(d->glyph[1], sizeof(d->glyph[1]), "000a1f1f0e0400");
	SHOWS("Load   \ue001\n0.75   %");
}

TEST_HARNESS_MAIN
