// SPDX-License-Identifier: GPL-2.0-only
/*
 * cases TOPIC: bytes in and cells out, on two rows of 8, without a kernel.
 */

#include "decoder.h"
#include "font.h"
#include "lcd.h"
#include "render.h"

#define COLUMNS	8
#define ROWS	2

#define F_ROWS	"1f10101e101010"

/* In @bytes, | closes the file and opens another, and ^ starts the next write. */
struct example {
	const char *bytes;
	const char *shown;
};

static struct hcms_page page;
static int failures;

bool allocation_fails(void)
{
	return false;
}

static void expect(bool holds, const char *what, const char *detail)
{
	if (holds)
		return;

	for (; *what; what++)
		printf(*what < ' ' ? "\\%o" : "%c", *what);
	printf(": %s\n", detail);
	failures++;
}

static void new_page(enum hcms_overflow overflow, enum hcms_stream_mode mode)
{
	hcms_page_free(&page);
	hcms_page_init(&page, COLUMNS, ROWS);
	page.overflow = overflow;
	page.mode = mode;
}

static void play(const char *bytes)
{
	struct hcms_decoder dec;
	size_t len;
	int ret;

	hcms_decoder_init(&dec, false);
	do {
		len = strcspn(bytes, "|^");
		if (page.mode == HCMS_STREAM_LCD)
			ret = hcms_lcd_write(&page, (const u8 *)bytes, len);
		else
			ret = hcms_decoder_write(&dec, &page, (const u8 *)bytes, len);
		expect(!ret, bytes, "is refused");

		bytes += len;
		if (*bytes == '|') {
			hcms_decoder_init(&dec, false);
			hcms_page_drop_bookmarks(&page);
		}
	} while (*bytes++);
}

/* Rows end in / in place of their trailing spaces. Dots that are not the font's are a #. */
static const char *shown(void)
{
	static char text[ROWS * (COLUMNS * HCMS_UTF8_MAX + 1) + 1];
	struct hcms_cell frame[ROWS * COLUMNS] = { };
	char *end = text;

	hcms_render(&page, 0, frame);
	for (int i = 0; i < ROWS * COLUMNS; i++) {
		end += hcms_utf8_encode(frame[i].character ?: '#', end);
		if (i % COLUMNS < COLUMNS - 1)
			continue;
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '/';
	}
	end[-1] = 0;

	return text;
}

static void run(const struct example *examples, enum hcms_overflow overflow,
		enum hcms_stream_mode mode)
{
	for (const struct example *e = examples; e->bytes; e++) {
		new_page(overflow, mode);
		play(e->bytes);
		expect(!strcmp(shown(), e->shown), e->bytes, shown());
	}
}

static const struct example lines[] = {
	{ "one\ntwo\n\n\n", "one/two" },
	{ "one\r\ntwo\r\n\r\n \t\r\n", "one/two" },
	{ "old\nold|one\n\n\n\n", "one/" },
	{ "1\n2\n3\n\n\n", "3/2" },
	{ "1\n2\n\n^3\n4\n\n", "3/4" },
	{ "1\n2\n^3\n\n", "3/" },
	{ "1\n2\n\n3", "/3" },
	{ "1\n2\n^\n", "/2" },
	{ "1\n2^\n\n\n", "/" },
	{ "1\n2\n|\n", "/" },
	{ "1\n2\n ^3", " 3/2" },
	{ "❤️ ✔ ☺\n", "♥ ✓ ☺/" },
	{ "🌑🌒🌓🌔🌕🌖🌗🌘", "🌑🌒🌓🌔🌕🌖🌗🌘/" },
	{ "caf\xe9 \xc3^\xa9", "café é/" },
	{ }
};

static const struct example moves[] = {
	{ "\e[2J09:00\e[4G45", "09:45/" },
	{ "ab\ncd\e[1;2fX", "aX/cd" },
	{ "ab\ncd\e[AX", "abX/cd" },
	{ "ab\ncd\e[9A\e[0DX", "aX/cd" },
	{ "ab\ncd\n\e[AX", "ab/Xd" },
	{ "ab\ncd\n\e[2FX\e[EY", "Xb/Yd" },
	{ "ab\e[BX\e[99eY", "ab/  XY" },
	{ "a\e[CX\e[2aY", "a X  Y/" },
	{ "abc\e[99999DX\e[3`Y", "XbY/" },
	{ "abc\e[2dX\e[dY\e[GZ", "Zbc Y/   X" },
	{ "abc|\e[DX", "abX/" },
	{ "abc\e[?2DX", "abcX/" },
	{ "\e[2;0:H\e[5DX", "/    X" },
	{ "T \e[s20\e[u21", "T 21/" },
	{ "T \e720\nnext\e821", "T 21/next" },
	{ "T |\e[s|\e[2;1Hab|\e[u1|\e82", "T 2/ab" },
	{ "old text|\e[s20\e[u21", "21/" },
	{ "old\e[s|new\e[uX", "Xew/" },
	{ "a\e[s\e[2Jb\e[uc", "bc/" },
	{ "a\nlong\n\e[s\e[2;1HL\e[ub", "b/Long" },
	{ "ab\e[uX", "Xb/" },
	{ "a\e[sb\e[1;5sc\e[97;5u\e[?ud\e#8\e[uX", "aXcd/" },
	{ }
};

static const struct example erasing[] = {
	{ "abcdef\e[3G\e[1K", "   def/" },
	{ "abcdef\e[1KX", "      X/" },
	{ "abcdef\e[3G\e[X", "ab def/" },
	{ "abcdef\e[2G\e[3XY", "aY  ef/" },
	{ "abcdef\e[3G\e[99999X", "ab/" },
	{ "ab\e[7G\e[2X\e[0XY", "ab    Y/" },
	{ "abc\ndef\e[2G\e[1J", "/  f" },
	{ "abc\nd\e[sef\ecX\e[uY", "Y/" },
	{ }
};

static const struct example wrap[] = {
	{ "Line oneLine two^\n^Line 3  Line 4  ^\n", "Line 3/Line 4" },
	{ "Line one\nLine two\n", "Line one/Line two" },
	{ "Line one\r\ntwo", "Line one/two" },
	{ "Line one\rX", "Xine one/" },
	{ "Line one\u0301\e[K", "Line oné/" },
	{ "Line one\bX", "Line onX/" },
	{ "Line one\e[DX", "Line oXe/" },
	{ "\e[1;99HXY", "       X/Y" },
	{ "Line oneLine two3", "3/Line two" },
	{ "1234567ガ", "1234567カ/\u3099" },
	{ }
};

static const struct example lcd[] = {
	{ "old|\e[2J|in\n|4|2", "in/42" },
	{ "18\337C \\~\177", "18°C ¥→←/" },
	{ "\xb1\xe4\xf4\xff\xfe\x10\x80\xfb", "ｱμΩ█   万/" },
	{ "\1\7\16", "###/" },
	{ "0123456789\nb", "01234567/b" },
	{ "abc\ndef\nX", "Xbc/def" },
	{ "abc\r\n", "/" },
	{ "\e[L|x2|y1|;X", "/  X" },
	{ "\e[Ly2;a\nb", "/b" },
	{ "a\e[31mlost\nb", "a/b" },
	{ "abc\e[Ll\e[Ll\e[Lk\e[LrX", "a X/" },
	{ "abc\ndef\e[LL", "bc/ef" },
	{ "abc\ndef\e[LIX", "X/" },
	{ }
};

static bool same_line(const char *first, const char *second)
{
	new_page(HCMS_OVERFLOW_LOOP, HCMS_STREAM_TEXT);
	play(first);
	hcms_page_drop_bookmarks(&page);
	page.row->scroll.place = 1;
	play(second);

	return page.row->scroll.place;
}

static void same_lines(void)
{
	static const char * const same[][2] = {
		{ "Sun Dec 20 23:59:59 UTC", "Sun Dec 21 00:00:00 UTC" },
		{ "Sun Dec  9 is today", "Sun Dec 10 is today" },
		{ "Outside: 9 C", "Outside: 10 C" },
		{ "Outside: -1 C", "Outside: +1 C" },
		{ "Outside:−1 C", "Outside:  0 C" },
		{ "Fan 900  rpm", "Fan 1000 rpm" },
		{ "Price: 999 EUR", "Price: 1,000.5 EUR" },
		{ "9 jobs waiting", " 10 jobs waiting" },
		{ "Jobs waiting: 9", "Jobs ^waiting: ^1^0^\n" },
		{ "Outside: 9 C", "Outside: \e[5m99\e[m C" },
		{ "Load is 999 5", "Load is 1,000 5" },
		{ "Monday 12:34", "Monday 12 34" },
		{ "Monday 12 34 56", "Monday 12:34:57" },
		{ "Monday  9:59", "Monday 10 00" },
		{ "Monday 12.34", "Monday 12 35" },
		{ "Monday: 9 C", "Monday 10 C" },
		{ "Rate 900  kB/s", "Rate 1.25 MB/s" },
		{ "Rate 999  B/s", "Rate 1 kB/s" },
		{ "Outside: 9 C", "Outside: 48 F" },
		{ "/ 9 files left", "- 10 files left" },
		{ "Copying 45 -", "Copying 46 \\" },
		{ "Recording ●", "Recording  " },
		{ "Monday 12:34", "Monday 12^ ^3^4^\n" },
	};
	static const char * const other[][2] = {
		{ "Mon Dec 21 23:59:59", "Tue Dec 22 00:00:00" },
		{ "Mon 12:34:56 am", "Mon 12 34 56 pm" },
		{ "Outside: 9 C", "Outside: 9 C!" },
		{ "Outside it is", "\rI^n^s^i^d^e^ ^" },
		{ "Outside: 9 C", "Outside: - C" },
		{ "Outside: 9 C", "Outside: 9 9 C" },
		{ "Outside: 9 C", "Outside: 9. C" },
		{ "Outside it is", "Outside  it is" },
		{ "Outside: 9 C", "\n|Outside: 9 C" },
		{ "Load 1234", "Load 1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(same); i++)
		expect(same_line(same[i][0], same[i][1]), same[i][1], "starts anew");
	for (size_t i = 0; i < ARRAY_SIZE(other); i++)
		expect(!same_line(other[i][0], other[i][1]), other[i][1], "keeps its place");
}

/* Returns the number of the bad line, or 0. */
static unsigned int load_font(const char *text)
{
	struct hcms_userfont_edit edit;

	hcms_userfont_begin(&page.font, &edit);
	if (hcms_userfont_write(&page.font, &edit, text, strlen(text), false)) {
		hcms_userfont_abort(&page.font, &edit);
		return edit.line;
	}
	hcms_userfont_commit(&edit);

	return 0;
}

static void own_characters(void)
{
	static const char * const bad[] = {
		"U+41 " F_ROWS, "U+0000041 " F_ROWS, "U+110000 " F_ROWS, "0041 " F_ROWS, "U+0041",
		"U+0041 1f10101e1010", "U+0041 " F_ROWS "00", "U+0041 2010101e101010",
		"U+0041" F_ROWS, "U+0041 " F_ROWS " " F_ROWS, "clear all", "U",
	};
	char text[HCMS_USERFONT_LINE + 2] = "";

	new_page(HCMS_OVERFLOW_LOOP, HCMS_STREAM_TEXT);
	expect(!load_font("\ufeffU+0061 " F_ROWS "\r\n\n u+201c 1,2,3,4,5,6,0x7\t\nU+30AC " F_ROWS),
	       "a font", "is refused");
	play("aạáb“”ガギ");
	expect(!strcmp(shown(), "##áb#\"#キ/"), "the font goes first", shown());

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		snprintf(text, sizeof(text), "clear\nU+0062 " F_ROWS "\n%s\n", bad[i]);
		expect(load_font(text) == 3, bad[i], "is not named");
		expect(!strcmp(shown(), "##áb#\"#キ/"), bad[i], shown());
	}

	snprintf(text, sizeof(text), "%*s", HCMS_USERFONT_LINE + 1, "clear");
	expect(load_font(text) == 1, "a long line", "is taken");
	expect(!load_font(text + 1) && !page.font, "clear", "leaves a font");
}

int main(int argc, char **argv)
{
	const char *topic = argc == 2 ? argv[1] : "";

	if (!strcmp(topic, "lines"))
		run(lines, HCMS_OVERFLOW_LOOP, HCMS_STREAM_TEXT);
	else if (!strcmp(topic, "moves"))
		run(moves, HCMS_OVERFLOW_LOOP, HCMS_STREAM_TEXT);
	else if (!strcmp(topic, "erasing"))
		run(erasing, HCMS_OVERFLOW_LOOP, HCMS_STREAM_TEXT);
	else if (!strcmp(topic, "wrap"))
		run(wrap, HCMS_OVERFLOW_WRAP, HCMS_STREAM_TEXT);
	else if (!strcmp(topic, "lcd"))
		run(lcd, HCMS_OVERFLOW_LOOP, HCMS_STREAM_LCD);
	else if (!strcmp(topic, "same-line"))
		same_lines();
	else if (!strcmp(topic, "font"))
		own_characters();
	else
		expect(false, topic, "no such topic");
	hcms_page_free(&page);

	return !!failures;
}
