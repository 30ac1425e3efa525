// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of the stream in lcd mode: those of /dev/lcd, on an HD44780 with the A00 ROM.
 * No state belongs to a file, since programs for /dev/lcd reopen it at any point.
 */

#include <linux/array_size.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glyph.h"
#include "lcd.h"
#include "page.h"
#include "unicode.h"

#define ESC		0x1b
#define KANA_FIRST	0xff61

/* Codes 0xdf to 0xff. The first is a kana's mark, which programs use as the degree sign. */
static const u32 rom_signs[] = {
	/* ° */
	0x00b0,
	/* α ä β ε μ σ ρ g √ ⁻ j ˣ ¢ £ ñ ö */
	0x03b1, 0x00e4, 0x03b2, 0x03b5, 0x03bc, 0x03c3, 0x03c1, 'g',
	0x221a, 0x207b, 'j', 0x02e3, 0x00a2, 0x00a3, 0x00f1, 0x00f6,
	/* p q θ ∞ Ω ü Σ π x-bar y 千 万 円 ÷ space █ */
	'p', 'q', 0x03b8, 0x221e, 0x03a9, 0x00fc, 0x03a3, 0x03c0,
	HCMS_X_BAR, 'y', 0x5343, 0x4e07, 0x5186, 0x00f7, ' ', 0x2588,
};

static u32 rom_character(u8 code)
{
	switch (code) {
	case 0x00 ... 0x0f:
		return HCMS_USER_FIRST + code % HCMS_LCD_GLYPHS;
	case 0x10 ... 0x1f:
	case 0x80 ... 0xa0:
		return ' ';
	case 0x5c:
		return 0x00a5;	/* ¥ */
	case 0x7e:
		return 0x2192;	/* → */
	case 0x7f:
		return 0x2190;	/* ← */
	case 0xa1 ... 0xde:
		return KANA_FIRST + code - 0xa1;
	case 0xdf ... 0xff:
		return rom_signs[code - 0xdf];
	default:
		return code;
	}
}

/* The cursor may be on a row that the display lacks, where nothing shows. */
static void move(struct hcms_page *page, unsigned int x, unsigned int y)
{
	hcms_page_move(page, x, y);
	page->state.cursor.below = y - page->state.cursor.y;
}

static unsigned int cursor_row(const struct hcms_page *page)
{
	return page->state.cursor.y + page->state.cursor.below;
}

static int set_cell(struct hcms_page *page, unsigned int x, u32 c)
{
	const struct hcms_cursor *cursor = &page->state.cursor;

	if (cursor->below || x < cursor->behind)
		return 0;

	return hcms_page_set(page, x - cursor->behind, c);
}

static int print(struct hcms_page *page, u32 c)
{
	struct hcms_cursor *cursor = &page->state.cursor;
	int ret;

	if (cursor->x >= page->columns)
		return 0;

	ret = set_cell(page, cursor->x++, c);

	/*
	 * At the end of a row, /dev/lcd takes the controller's cursor back a cell, but not its own.
	 * Where the controller's line is longer than the row, they stay apart until it is placed.
	 */
	if (cursor->x == page->columns)
		cursor->behind = page->rows <= 2 && page->columns < HCMS_LCD_LINE;

	return ret;
}

static int backspace(struct hcms_page *page)
{
	struct hcms_cursor *cursor = &page->state.cursor;
	int ret;

	if (cursor->x)
		cursor->x--;
	ret = print(page, ' ');
	cursor->x--;

	return ret;
}

static int erase_rest(struct hcms_page *page)
{
	unsigned int x;
	int ret = 0;

	for (x = page->state.cursor.x; x < page->columns && !ret; x++)
		ret = set_cell(page, x, ' ');
	page->state.cursor.behind = false;

	return ret;
}

/* @text is "x12y3;" or the like. One with a flaw moves nothing. */
static void go_to(struct hcms_page *page, const u8 *text)
{
	unsigned int place[] = { page->state.cursor.x, cursor_row(page) };
	unsigned int *value;
	const u8 *digits;

	while (*text == 'x' || *text == 'y') {
		value = &place[*text++ - 'x'];
		*value = 0;
		for (digits = text; *text >= '0' && *text <= '9'; text++)
			*value = min_t(unsigned int, *value * 10 + *text - '0', HCMS_ROW_MAX);
		if (text == digits)
			return;
	}

	if (*text == ';')
		move(page, place[0], place[1]);
}

/*
 * @text is the glyph's number, then rows of two characters each, up to a semicolon. A row ends
 * only at a hex digit in a second place; any other character there joins two rows into one.
 */
static void define_glyph(struct hcms_page *page, const u8 *text)
{
	unsigned int i, row = 0, index = *text++ - '0';
	u8 dots = 0;

	if (index >= HCMS_LCD_GLYPHS)
		return;

	for (i = 0; text[i] != ';' && row < HCMS_GLYPH_ROWS; i++) {
		int digit = hex_to_bin(text[i]);

		if (digit < 0)
			continue;

		dots |= i % 2 ? digit : digit << 4;
		if (i % 2) {
			hcms_glyph_set_row(&page->state.user[index], row++, dots);
			dots = 0;
		}
	}
	page->state.cursor.behind = false;
}

/* The codes after ESC [ L that leave text and cursor alone. Returns false for any other. */
bool hcms_lcd_switch(struct hcms_page_state *state, u32 code)
{
	switch (code) {
	case 'D':
		state->off &= ~HCMS_OFF_DISPLAY;
		return true;
	case 'd':
		state->off |= HCMS_OFF_DISPLAY;
		return true;
	case '+':
		state->off &= ~HCMS_OFF_BACKLIGHT;
		return true;
	case '-':
		state->off |= HCMS_OFF_BACKLIGHT;
		return true;
	case 'L':
		state->shift++;
		return true;
	case 'R':
		state->shift--;
		return true;
	default:
		return code && strchr("CcBbFfNn*", code);
	}
}

/* @text follows ESC [ L. Returns 1 if it is a whole code, 0 if not, or an error. */
static int run_code(struct hcms_page *page, const u8 *text, unsigned int len)
{
	struct hcms_cursor *cursor = &page->state.cursor;

	switch (*text) {
	case 'x':
	case 'y':
		if (text[len - 1] != ';')
			return 0;
		go_to(page, text);
		return 1;
	case 'G':
		if (text[len - 1] != ';' || memchr(text, 0, len))
			return 0;
		define_glyph(page, text + 1);
		return 1;
	case 'l':
		if (cursor->x)
			cursor->x--;
		return 1;
	case 'r':
		if (cursor->x < page->columns)
			cursor->x++;
		return 1;
	case 'k':
		return erase_rest(page) ?: 1;
	case 'I':
		hcms_page_clear(page);
		page->state.off = 0;
		return 1;
	default:
		return hcms_lcd_switch(&page->state, *text);
	}
}

static bool starts_with(const struct hcms_lcd_escape *esc, const char *text)
{
	return esc->len >= strlen(text) && !memcmp(esc->text, text, strlen(text));
}

/* A sequence that means nothing lasts until a newline, or until it is too long. */
static int continue_escape(struct hcms_page *page, u8 byte)
{
	struct hcms_lcd_escape *esc = &page->state.lcd_escape;
	int ret = 1;

	esc->text[esc->len++] = byte;

	if (starts_with(esc, "\e[2J"))
		hcms_page_clear(page);
	else if (starts_with(esc, "\e[H"))
		move(page, 0, 0);
	else if (starts_with(esc, "\e[L") && esc->len > 3)
		ret = run_code(page, esc->text + 3, esc->len - 3);
	else
		ret = 0;

	if (ret || esc->len == ARRAY_SIZE(esc->text))
		esc->len = 0;

	return min(ret, 0);
}

static int decode_byte(struct hcms_page *page, u8 byte)
{
	int ret;

	if (byte == '\n') {
		page->state.lcd_escape.len = 0;
		ret = erase_rest(page);
		move(page, 0, (cursor_row(page) + 1) % page->rows);
		return ret;
	}

	if (byte == ESC || page->state.lcd_escape.len)
		return continue_escape(page, byte);

	switch (byte) {
	case '\b':
		return backspace(page);
	case '\f':
		hcms_page_clear(page);
		return 0;
	case '\r':
		move(page, 0, cursor_row(page));
		return 0;
	case '\t':
		return print(page, ' ');
	default:
		return print(page, rom_character(byte));
	}
}

/* Applies all of @buf or none of it. */
int hcms_lcd_write(struct hcms_page *page, const u8 *buf, size_t len)
{
	int ret = 0;
	size_t i;

	hcms_page_begin(page);
	if (page->state.greeting)
		hcms_page_clear(page);
	page->state.is_message = false;

	for (i = 0; i < len && !ret; i++)
		ret = decode_byte(page, buf[i]);

	return hcms_page_end(page, ret);
}
