// SPDX-License-Identifier: GPL-2.0-only
/*
 * Escape sequences: ECMA-48, and the ESC [ L codes of /dev/lcd.
 * A sequence has no effect until its last character.
 */

#include <linux/bits.h>
#include <linux/hex.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "escape.h"
#include "glyph.h"
#include "lcd.h"
#include "page.h"

#define BEL		0x07
#define CAN		0x18
#define SUB		0x1a
#define ESC		0x1b
#define DEL		0x7f

/* So that a stray introducer cannot swallow a stream for good */
#define STRING_MAX	4096
#define LCD_MAX		64

/* Once a stream has placed the cursor itself, its first text no longer clears the page. */
void hcms_pen_move(struct hcms_pen *pen, struct hcms_page *page, int x, int y)
{
	if (page->overflow == HCMS_OVERFLOW_WRAP)
		x = min_t(int, x, page->columns - 1);

	pen->fresh = false;
	hcms_page_move(page, max(x, 0), max(y, 0));
}

void hcms_pen_clear(struct hcms_pen *pen, struct hcms_page *page)
{
	/* A cursor that was saved before a stream's first text was saved on the old page. */
	if (pen->fresh)
		page->state.saved_cursor = (struct hcms_cursor){ };

	pen->fresh = false;
	hcms_page_clear(page);
}

static void restore_cursor(struct hcms_pen *pen, struct hcms_page *page)
{
	pen->fresh = false;
	page->state.cursor = page->state.saved_cursor;
}

static bool is_c1(u32 c)
{
	return c >= 0x80 && c < 0xa0;
}

static bool is_digit(u32 c)
{
	return c >= '0' && c <= '9';
}

static void add_digit(u16 *value, u32 c)
{
	*value = min_t(u32, *value * 10 + c - '0', U16_MAX);
}

static void enter(struct hcms_escape *esc, enum hcms_escape_state state)
{
	*esc = (struct hcms_escape){ .state = state };
}

/* Is @c part of a sequence? One that @c cannot continue is dropped. */
bool hcms_escape_wants(struct hcms_escape *esc, u32 c)
{
	if (c == ESC || is_c1(c))
		return true;
	if (esc->state == HCMS_ESCAPE_NONE)
		return false;
	if (esc->state == HCMS_ESCAPE_STRING || (c >= ' ' && c < DEL))
		return true;

	esc->state = HCMS_ESCAPE_NONE;

	return false;
}

static void introducer(struct hcms_escape *esc, u32 c)
{
	switch (c) {
	case ' ' ... '/':
		enter(esc, HCMS_ESCAPE_INTERMEDIATE);
		break;
	case '[':
		enter(esc, HCMS_ESCAPE_CSI);
		break;
	case 'P':
	case 'X':
	case ']':
	case '^':
	case '_':
		enter(esc, HCMS_ESCAPE_STRING);
		break;
	default:
		enter(esc, HCMS_ESCAPE_NONE);
	}
}

/* The character after ESC */
static void start(struct hcms_escape *esc, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	introducer(esc, c);

	switch (c) {
	case '7':
		page->state.saved_cursor = page->state.cursor;
		break;
	case '8':
		restore_cursor(pen, page);
		break;
	case 'c':
		*pen = (struct hcms_pen){ .fresh = true };
		hcms_pen_clear(pen, page);
		break;
	}
}

static void select_rendition(const struct hcms_escape *esc, struct hcms_pen *pen)
{
	const u16 *param = esc->csi.param;
	unsigned int i, last = esc->csi.last;

	for (i = 0; i <= last; i++) {
		if (esc->csi.divided & BIT(i))
			continue;

		switch (param[i]) {
		case 5:
			pen->flash = true;
			break;
		case 0:
		case 25:
			pen->flash = false;
			break;
		case 38:
		case 48:
		case 58:
			/* A colour follows: 5 and an index, or 2 and three components. */
			i += i < last && param[i + 1] == 2 ? 4 : 2;
			break;
		}
	}
}

static int erase_to_cursor(struct hcms_page *page)
{
	return hcms_page_erase(page, 0, page->state.cursor.x + 1);
}

static int erase_above(struct hcms_page *page)
{
	unsigned int y;

	for (y = 0; y < page->state.cursor.y; y++)
		hcms_page_erase_row(page, y);

	return erase_to_cursor(page);
}

static int erase_below(struct hcms_page *page)
{
	unsigned int y;

	for (y = page->state.cursor.y + 1; y < page->rows; y++)
		hcms_page_erase_row(page, y);

	return hcms_page_erase_rest(page);
}

static void move_cursor(const u16 *param, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	const struct hcms_cursor *cursor = &page->state.cursor;
	int x = cursor->x, y = cursor->y, n = param[0] ?: 1;
	/* Programs count rows as on a terminal, where a newline on the last does not come round. */
	int line = cursor->replace && !y ? page->rows : y;

	/* A terminal's cursor stays on the last cell of a full row. */
	if (page->overflow == HCMS_OVERFLOW_WRAP)
		x = min_t(int, x, page->columns - 1);

	switch (c) {
	case 'A':
		hcms_pen_move(pen, page, x, line - n);
		break;
	case 'B':
	case 'e':
		hcms_pen_move(pen, page, x, y + n);
		break;
	case 'C':
	case 'a':
		hcms_pen_move(pen, page, x + n, y);
		break;
	case 'D':
		hcms_pen_move(pen, page, x - n, y);
		break;
	case 'E':
		hcms_pen_move(pen, page, 0, y + n);
		break;
	case 'F':
		hcms_pen_move(pen, page, 0, line - n);
		break;
	case 'G':
	case '`':
		hcms_pen_move(pen, page, n - 1, y);
		break;
	case 'd':
		hcms_pen_move(pen, page, x, n - 1);
		break;
	case 'H':
	case 'f':
		hcms_pen_move(pen, page, param[1] - 1, n - 1);
		break;
	}
}

static int csi_final(struct hcms_escape *esc, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	const u16 *param = esc->csi.param;

	switch (c) {
	case 'J':
		if (param[0] == 1)
			return erase_above(page);
		if (param[0] == 2)
			hcms_pen_clear(pen, page);
		return param[0] ? 0 : erase_below(page);
	case 'K':
		if (param[0] == 1)
			return erase_to_cursor(page);
		if (param[0] == 2)
			hcms_page_erase_row(page, page->state.cursor.y);
		return param[0] ? 0 : hcms_page_erase_rest(page);
	case 'X':
		return hcms_page_erase(page, page->state.cursor.x, param[0] ?: 1);
	case 's':
		/* With parameters, this and the next are other sequences. */
		if (esc->length == 1)
			page->state.saved_cursor = page->state.cursor;
		return 0;
	case 'u':
		if (esc->length == 1)
			restore_cursor(pen, page);
		return 0;
	case 'm':
		select_rendition(esc, pen);
		return 0;
	default:
		move_cursor(param, pen, page, c);
		return 0;
	}
}

static int csi(struct hcms_escape *esc, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	u16 *param = &esc->csi.param[esc->csi.last];

	if (c == 'L' && esc->length == 1) {
		enter(esc, HCMS_ESCAPE_LCD);
	} else if (is_digit(c)) {
		add_digit(param, c);
	} else if (c == ':') {
		/* It starts sub-parameters, as in 38:5:196, or is the 10 of lcd4linux's columns. */
		esc->csi.divided |= BIT(esc->csi.last);
		add_digit(param, c);
	} else if (c == ';' && esc->csi.last < HCMS_CSI_PARAMS - 1) {
		esc->csi.last++;
	} else if (c < '@') {
		esc->ignore = true;
	} else {
		esc->state = HCMS_ESCAPE_NONE;
		if (!esc->ignore)
			return csi_final(esc, pen, page, c);
	}

	return 0;
}

static void lcd_xy(struct hcms_escape *esc, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	const struct hcms_cursor *cursor = &page->state.cursor;

	if (c == 'x' || c == 'y') {
		esc->xy.axis = c - 'x';
		esc->xy.value[esc->xy.axis] = 0;
	} else if (is_digit(c)) {
		add_digit(&esc->xy.value[esc->xy.axis], c);
		esc->xy.given[esc->xy.axis] = true;
	} else if (c != ';') {
		esc->ignore = true;
	} else {
		esc->state = HCMS_ESCAPE_NONE;
		if (!esc->ignore)
			hcms_pen_move(pen, page,
				      esc->xy.given[0] ? esc->xy.value[0] : cursor->x,
				      esc->xy.given[1] ? esc->xy.value[1] : cursor->y);
	}
}

/* Rows that are not given keep their dots. An LCD's eighth row is its cursor's, and is dropped. */
static void lcd_glyph(struct hcms_escape *esc, struct hcms_page *page, u32 c)
{
	unsigned int row, rows = esc->glyph.digits / 2;
	int digit = hex_to_bin(c);

	if (c == ';') {
		esc->state = HCMS_ESCAPE_NONE;
		for (row = 0; row < rows && !esc->ignore; row++)
			hcms_glyph_set_row(&page->state.user[esc->glyph.index], row,
					   esc->glyph.row[row]);
	} else if (esc->length == 1) {
		esc->glyph.index = c - '0';
		esc->ignore = esc->glyph.index >= HCMS_LCD_GLYPHS;
	} else if (digit >= 0 && rows < HCMS_GLYPH_ROWS) {
		esc->glyph.row[rows] = esc->glyph.row[rows] << 4 | digit;
		esc->glyph.digits++;
	}
}

static int lcd(struct hcms_escape *esc, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	const struct hcms_cursor *cursor = &page->state.cursor;

	enter(esc, HCMS_ESCAPE_NONE);

	switch (c) {
	case 'x':
	case 'y':
		enter(esc, HCMS_ESCAPE_LCD_XY);
		lcd_xy(esc, pen, page, c);
		break;
	case 'G':
		enter(esc, HCMS_ESCAPE_LCD_GLYPH);
		break;
	case 'l':
		hcms_pen_move(pen, page, (int)cursor->x - 1, cursor->y);
		break;
	case 'r':
		hcms_pen_move(pen, page, cursor->x + 1, cursor->y);
		break;
	case 'k':
		return hcms_page_erase_rest(page);
	case 'I':
		hcms_pen_clear(pen, page);
		pen->flash = false;
		page->state.off = 0;
		break;
	default:
		hcms_lcd_switch(&page->state, c);
	}

	return 0;
}

int hcms_escape_feed(struct hcms_escape *esc, struct hcms_pen *pen, struct hcms_page *page, u32 c)
{
	/* These also end a control string: its terminator is the sequence ESC \. */
	if (c == ESC) {
		enter(esc, HCMS_ESCAPE_START);
		return 0;
	}
	if (is_c1(c)) {
		introducer(esc, c - 0x40);
		return 0;
	}

	esc->length++;

	switch (esc->state) {
	case HCMS_ESCAPE_START:
		start(esc, pen, page, c);
		return 0;
	case HCMS_ESCAPE_INTERMEDIATE:
		if (c > '/')
			esc->state = HCMS_ESCAPE_NONE;
		return 0;
	case HCMS_ESCAPE_STRING:
		if (c == BEL || c == CAN || c == SUB || esc->length == STRING_MAX)
			esc->state = HCMS_ESCAPE_NONE;
		return 0;
	case HCMS_ESCAPE_CSI:
		return csi(esc, pen, page, c);
	case HCMS_ESCAPE_LCD:
		return lcd(esc, pen, page, c);
	case HCMS_ESCAPE_LCD_XY:
		lcd_xy(esc, pen, page, c);
		break;
	default:
		lcd_glyph(esc, page, c);
	}

	if (esc->length == LCD_MAX)
		esc->state = HCMS_ESCAPE_NONE;

	return 0;
}
