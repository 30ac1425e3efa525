// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/hcmsN: lines, rows, controls and encodings.
 */

#include <sys/uio.h>

#include "families.h"

TEST_F(hcms, echo_replaces_and_pads)
{
	SHOWS("");
	OK(put(d, "ABCDEFGH\n"));
	SHOWS("ABCDEFGH");
	OK(put(d, "Hi\n"));
	SHOWS("Hi");
	EXPECT_STREQ("Hi\n", text_of(d));
	OK(put(d, "\n"));
	SHOWS("");
}

TEST_F(hcms, opening_alone_changes_nothing)
{
	OK(put(d, "Hello"));
	close(open_display(d, O_WRONLY | O_TRUNC));
	close(open_display(d, O_RDWR | O_NONBLOCK));
	OK(put(d, ""));
	OK(put(d, "\x0e\ufeff\e[31m\u0301"));
	SHOWS("Hello");
}

TEST_F(hcms, each_line_replaces_the_last)
{
	int fd = open_display(d, O_WRONLY);

	OK(send_text(fd, "12:00:00\n"));
	SHOWS("12:00:00");
	OK(send_text(fd, "noon"));
	SHOWS("noon");
	OK(send_text(fd, "!"));
	OK(send_text(fd, "\n"));
	SHOWS("noon!");
	OK(send_text(fd, "one\ntwo\n"));
	SHOWS("two");
}

TEST_F(hcms, append_goes_on_from_the_cursor)
{
	OK(put(d, "ab"));
	OK(append(d, "cd\n"));
	SHOWS("abcd");
	OK(append(d, "e"));
	SHOWS("e");
}

TEST_F(hcms, a_rewound_file_starts_anew)
{
	int i, fd = open_display(d, O_WRONLY), others[] = { O_WRONLY | O_APPEND, O_RDWR };

	OK(send_text(fd, "12:00:00\e[5m\e["));
	EXPECT_EQ(0, lseek(fd, 0, SEEK_SET));
	SHOWS("12:00:00");
	OK(send_text(fd, "12:01"));
	SHOWS("12:01");

	/* Asking for the position, as Python's open() does, changes nothing. */
	EXPECT_EQ(0, lseek(fd, 0, SEEK_CUR));
	EXPECT_EQ(0, lseek(fd, 0, SEEK_END));
	OK(send_text(fd, "\xe9"));
	EXPECT_EQ(0, lseek(fd, 0, SEEK_SET));
	SHOWS("12:01é");

	for (i = 0; i < COUNT(others); i++) {
		fd = open_display(d, others[i]);
		OK(send_text(fd, "\fa"));
		EXPECT_EQ(0, lseek(fd, 0, SEEK_SET));
		OK(send_text(fd, "b"));
		SHOWS("ab");
	}
}

TEST_F(hcms, controls)
{
	static const char * const cases[][2] = {
		{ "abcdef\rXY", "XYcdef" },
		{ "abcdef\rXY\n", "XY" },
		{ "abcdef\r\n", "abcdef" },
		{ "abcdef\r\r\n", "abcdef" },
		{ "abcdef\n\rXY", "XYcdef" },
		{ "abcdef\n\bXY", "XYcdef" },
		{ "\r\n", "" },
		{ "\rX", "Xld" },
		{ "\bX", "olX" },
		{ "abc\fX", "X" },
		{ "\f", "" },
		{ "abc\b\bX", "aX" },
		{ "abc\rXY\b", "X c" },
		{ "a\b\b\bX", "X" },
		{ "a\tb", "a b" },
		{ "a\v\x0e\x1f\177b", "ab" },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		OK(put(d, "old"));
		OK(put(d, cases[i][0]));
		SHOWS(cases[i][1]);
		EXPECT_STREQ(fmt("%s\n", cases[i][1]), text_of(d));
	}
}

TEST_F(hcms, two_rows)
{
	int fd;

	self->board.rows = 2;
	plug(d, &self->board);

	OK(put(d, "top\nbottom\n"));
	SHOWS("top\nbottom");
	EXPECT_STREQ("top\nbottom\n", text_of(d));
	OK(put(d, "only\n"));
	SHOWS("only");
	EXPECT_STREQ("only\n\n", text_of(d));
	OK(append(d, "more\r\n"));
	SHOWS("only\nmore");

	fd = open_display(d, O_WRONLY);
	OK(send_text(fd, "one\ntwo\n3"));
	SHOWS("3\ntwo");
	OK(send_text(fd, "\n\n"));
	SHOWS("3");
}

TEST_F(hcms, blank_lines_at_the_end_wipe_nothing)
{
	self->board.rows = 2;
	plug(d, &self->board);

	OK(put(d, "one\ntwo\n\n\n"));
	SHOWS("one\ntwo");
	OK(set(d, "message", "3\r\n4\r\n \r\n\r\n"));
	SHOWS("3\n4");
	OK(append(d, "\n\n"));
	SHOWS("");
}

TEST_F(hcms, wrap)
{
	self->board.rows = 2;
	plug(d, &self->board);

	OK(set(d, "overflow", "wrap"));
	OK(put(d, "Line oneLine two"));
	OK(append(d, "\n"));
	SHOWS("Line one\nLine two");
	OK(set(d, "message", "12345678\nabc"));
	SHOWS("12345678\nabc");
}

TEST_F(hcms, lcd_mode)
{
	int fd;

	self->board.rows = 2;
	plug(d, &self->board);

	/* Half a character does not outlast the mode that it was written in. */
	fd = open_display(d, O_WRONLY);
	OK(send_text(fd, "old\xc3"));
	OK(set(d, "stream_mode", "lcd"));
	close(fd);
	OK(put(d, "er"));
	SHOWS("older");

	OK(put(d, "\e[2J"));
	OK(put(d, "in\n"));
	OK(put(d, "4"));
	OK(put(d, "2"));
	SHOWS("in\n42");
	OK(put(d, "\r18\337C"));
	SHOWS("in\n18°C");
	EXPECT_STREQ("in\n18°C\n", text_of(d));
}

TEST_F(hcms, decoder_belongs_to_the_file_and_cursor_to_the_display)
{
	int a = open_display(d, O_WRONLY), b = open_display(d, O_RDWR | O_APPEND);

	OK(send_text(a, "a\xc3"));
	OK(send_text(b, "b\e["));
	OK(send_text(a, "\xa9"));
	OK(send_text(b, "31mc"));
	SHOWS("abéc");
}

TEST_F(hcms, encodings)
{
	/* What is written, what shows, and what reads back if that differs */
	static const char * const cases[][3] = {
		{ "85°C ±2€", "85°C ±2€" },
		{ "Ωμέγα", "Ωμέγα" },
		{ "Київ Жук", "Київ Жук" },
		{ "カナｶﾅ←█", "カナｶﾅ←█" },
		{ "ガ", "カ\u3099" },
		{ "カ\u3099", "カ\u3099" },
		{ "caf\xe9 \x80", "café €" },
		{ "caf\xe9", "café" },
		{ "\xe2\x82!", "â'!", "â‚!" },
		{ "\xc0\xaf\xe0\x80\xaf", "À¯à€¯" },
		{ "\xed\xb0\xb1", "í°±" },
		{ "\xf0\x80\xb0\xb0\xf4\xb0\xb0\xb0", "ð€°°ô°°°" },
		{ "\377a\xff\xfe", "ÿaÿþ" },
		{ "\x93hi\x94\x96", "\"hi\"-", "“hi”–" },
		{ "\ufeffa\u200bb\ufe0f", "ab" },
		{ "e\u0301A\u030ax\u0304", "éÅx\u0304" },
		{ "Ａ１～", "A1~", "Ａ１～" },
		{ "q\u0301\u0301", "q" },
		{ "‘a’\u00a0—", "'a' -", "‘a’\u00a0—" },
		{ "Việt", "Viet", "Việt" },
		{ "a中🦒b", "a\ufffd\ufffdb", "a中🦒b" },
		{ "❤\ufe0f ✔ ☺\n", "♥ ✓ ☺", "❤ ✔ ☺" },
		{ "🙂⛈🔋⏸", "☺⚡🔋⏸", "🙂⛈🔋⏸" },
		{ "🌑🌒🌓🌔🌕🌖🌗🌘", "🌑🌒🌓🌔🌕🌖🌗🌘" },
		{ "👍🏽🇳🇿₂", "👍NZ2", "👍🇳🇿₂" },
	};
	int i;

	for (i = 0; i < COUNT(cases); i++) {
		const char *shown = cases[i][1];

		OK(put(d, cases[i][0]));
		EXPECT_STREQ(fmt("%s\n", cases[i][2] ?: shown), text_of(d));
		SHOWS(shown);
	}
}

TEST_F(hcms, utf16_is_refused)
{
	int fd = open_display(d, O_WRONLY);

	OK(put(d, "kept"));
	EXPECT_EQ(EILSEQ, write_file(device_path(d), 0, "\xff\xfeH\0i\0", 6));
	EXPECT_EQ(EILSEQ, write_file(device_path(d), 0, "\xfe\xff\0H\0i", 6));
	OK(send_text(fd, "\xff"));
	EXPECT_EQ(EILSEQ, send_text(fd, "\xfe"));
	EXPECT_EQ(EILSEQ, send_text(fd, "H"));
	close(fd);
	SHOWS("kept");
}

TEST_F(hcms, user_glyphs)
{
	OK(set_glyph(d, 0, "1f10101e101010"));
	OK(set_glyph(d, 7, "000a1f1f0e0400"));
	OK(set_glyph(d, 15, "15001500150015"));
	OK(write_file(device_path(d), 0, "\0\7\ue007\ue00f\ue010", 11));
	SHOWS("\ue000\ue007\ue007\ue00f\ufffd");
	EXPECT_STREQ("\ue000\ue007\ue007\ue00f\ue010\n", text_of(d));

	OK(set_glyph(d, 7, "01020408100804"));
	SHOWS("\ue000\ue007\ue007\ue00f\ufffd");
}

TEST_F(hcms, a_row_holds_4096_characters)
{
	int fd = open_display(d, O_WRONLY);

	OK(set(d, "scroll_step_ms", "0"));
	OK(put(d, repeat("é", 4096)));
	EXPECT_STREQ(fmt("%s\n", repeat("é", 4096)), text_of(d));
	EXPECT_EQ(EMSGSIZE, append(d, "x"));

	OK(put(d, "kept"));
	EXPECT_EQ(EMSGSIZE, send_text(fd, fmt("\e[5m\e[Ld\e[LG01f;new\n%s", repeat("x", 4097))));
	SHOWS("kept");
	EXPECT_STREQ("kept\n", text_of(d));
	EXPECT_STREQ(DARK_CELL, get(d, "udc/0"));
	OK(append(d, "!"));
	SHOWS("kept!");

	/* Nor did it change the file: this is still its first text. */
	OK(send_text(fd, "next"));
	SHOWS("next");
}

TEST_F(hcms, reading_ends_and_can_be_repeated)
{
	int fd = open_display(d, O_RDWR);
	char text[8] = "";

	OK(send_text(fd, "abc"));
	EXPECT_EQ(0, lseek(fd, 0, SEEK_END));
	EXPECT_EQ(2, read(fd, text, 2));
	OK(put(d, "xyz"));
	EXPECT_EQ(2, read(fd, text + 2, 6));
	EXPECT_EQ(0, read(fd, text + 4, 4));
	EXPECT_STREQ("abc\n", text);
	EXPECT_EQ(0, lseek(fd, 0, SEEK_SET));
	EXPECT_EQ(4, read(fd, text, 7));
	EXPECT_STREQ("xyz\n", text);
}

#ifdef RIG_bench
TEST_F(hcms, a_write_gives_one_update)
{
	struct iovec parts[] = { { "\fgone\n", 6 }, { "Hallo\n", 6 } };
	int fd = open_display(d, O_WRONLY);
	const struct frame *frames;

	OK(put(d, "Hello\n"));
	settle(d);
	zero(d);
	EXPECT_EQ(12, writev(fd, parts, 2));
	settle(d);
	ASSERT_EQ(1, frames_of(d, &frames));
	EXPECT_TRUE(same_picture(d, spell(d, "Hallo"), frames[0].picture));
}

TEST_F(hcms, every_glyph_of_the_font)
{
	const unsigned int *font;
	int i, count = font_characters(&font);
	char line[64] = "";

	ASSERT_GT(count, 400);
	for (i = 0; i < count; i++) {
		strcat(line, encode(font[i]));
		if (i % 8 < 7 && i < count - 1)
			continue;
		OK(put(d, line));
		SHOWS(line);
		line[0] = 0;
	}
}
#endif

TEST_HARNESS_MAIN
