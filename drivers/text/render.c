// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the page to a frame of dots.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "font.h"
#include "frame.h"
#include "page.h"
#include "render.h"
#include "userfont.h"

/* The user's font goes first, for the character itself and for the one that stands for it. */
static const struct hcms_glyph *spell(const struct hcms_page *page, u32 c, u32 *character)
{
	const struct hcms_glyph *glyph;

	if (c - HCMS_USER_FIRST < HCMS_USER_GLYPHS)
		return &page->state.user[c - HCMS_USER_FIRST];

	glyph = hcms_userfont_find(page->font, c);
	if (glyph)
		return glyph;

	c = hcms_font_fold(c);
	glyph = hcms_userfont_find(page->font, c);
	if (glyph)
		return glyph;

	*character = c;

	return hcms_font_glyph(c);
}

static inline struct hcms_cell text_cell(const struct hcms_page *page, const struct hcms_row *row,
					 unsigned int x)
{
	u32 c = x < row->text.len ? row->text.chars[x] : ' ';
	struct hcms_cell cell = { .flash = c & HCMS_CHAR_FLASH ? HCMS_ALL_COLS : 0 };

	c &= HCMS_CHAR_MASK;
	if (hcms_is_printable_ascii(c) && !page->font) {
		cell.dots = *hcms_font_glyph(c);
		cell.character = c;
	} else {
		cell.dots = *spell(page, c, &cell.character);
	}

	return cell;
}

/* Moves @cell left by @cols dot columns, and fills it up from @next. */
static void slide(struct hcms_cell *cell, const struct hcms_cell *next, unsigned int cols)
{
	unsigned int kept = HCMS_GLYPH_COLS - cols;

	memmove(cell->dots.col, cell->dots.col + cols, kept);
	memcpy(cell->dots.col + kept, next->dots.col, cols);
	cell->flash = (cell->flash >> cols | next->flash << kept) & HCMS_ALL_COLS;
	cell->character = 0;
}

/* The blank cells before a row. A program for /dev/lcd lays out its own text. */
static unsigned int indent(const struct hcms_page *page, const struct hcms_row *row)
{
	unsigned int spare = page->columns - min(row->width, page->columns);

	if (page->align == HCMS_ALIGN_LEFT ||
	    (page->mode == HCMS_STREAM_LCD && !page->state.is_message))
		return 0;

	return page->align == HCMS_ALIGN_CENTRE ? spare / 2 : spare;
}

/* Returns true if that changes the dots. */
static inline bool replace_cell(struct hcms_cell *cell, struct hcms_cell with)
{
	bool changed = memcmp(&cell->dots, &with.dots, sizeof(with.dots));

	*cell = with;

	return changed;
}

static bool render_row(const struct hcms_page *page, const struct hcms_row *row, unsigned int gap,
		       struct hcms_cell *cells)
{
	/* Text that /dev/lcd's codes shift out comes round again, as on an LCD. */
	int ring = max(page->columns, HCMS_LCD_LINE);
	unsigned int x, at, cols, place = row->scroll.place;
	struct hcms_cell cell, next;
	bool changed = false;

	if (hcms_row_scrolls(page, row)) {
		ring = row->width + gap;
		if (page->overflow == HCMS_OVERFLOW_ONCE)
			place = min(place, hcms_row_end(page, row));
	}
	at = place / HCMS_GLYPH_COLS + page->state.shift % ring + 2 * ring - indent(page, row);
	cols = place % HCMS_GLYPH_COLS;

	for (x = 0; x < page->columns; x++, at++) {
		cell = text_cell(page, row, at % ring);
		if (cols) {
			next = text_cell(page, row, (at + 1) % ring);
			slide(&cell, &next, cols);
		}
		changed |= replace_cell(&cells[x], cell);
	}

	return changed;
}

/* Returns true if the dots differ from those that @frame held. */
bool hcms_render(const struct hcms_page *page, unsigned int gap, struct hcms_cell *frame)
{
	bool changed = false;
	unsigned int i;

	if (page->state.has_picture) {
		for (i = 0; i < page->rows * page->columns; i++) {
			struct hcms_cell cell = { .dots = page->picture[i] };

			changed |= replace_cell(&frame[i], cell);
		}
	} else {
		for (i = 0; i < page->rows; i++)
			changed |= render_row(page, &page->row[i], gap, frame + i * page->columns);
	}

	return changed;
}

/* Reverses a run of cells, dot column by dot column. A part's ROM has no such characters. */
static void reverse(struct hcms_cell *cells, unsigned int count)
{
	struct hcms_cell *cell;
	unsigned int i;

	for (i = 0; i < count / 2; i++)
		swap(cells[i], cells[count - 1 - i]);

	for (cell = cells; cell < cells + count; cell++) {
		struct hcms_cell reversed = { };

		for (i = 0; i < HCMS_GLYPH_COLS; i++) {
			reversed.dots.col[i] = cell->dots.col[HCMS_GLYPH_COLS - 1 - i];
			reversed.flash = reversed.flash << 1 | (cell->flash >> i & 1);
		}
		*cell = reversed;
	}
}

/* Swaps left and right. */
void hcms_frame_mirror(struct hcms_cell *frame, unsigned int columns, unsigned int rows)
{
	unsigned int y;

	for (y = 0; y < rows; y++)
		reverse(frame + y * columns, columns);
}

void hcms_frame_rotate(struct hcms_cell *frame, unsigned int cells)
{
	unsigned int i;

	reverse(frame, cells);
	for (i = 0; i < cells; i++)
		hcms_glyph_flip(&frame[i].dots);
}

/* Would anyone see it flash? */
bool hcms_frame_flashes(const struct hcms_cell *frame, unsigned int cells)
{
	unsigned int i, col;

	for (i = 0; i < cells; i++)
		for (col = 0; frame[i].flash >> col; col++)
			if (frame[i].flash & BIT(col) && frame[i].dots.col[col])
				return true;

	return false;
}

void hcms_frame_hide_flash(struct hcms_cell *frame, unsigned int cells)
{
	unsigned int i, col;

	for (i = 0; i < cells; i++) {
		for (col = 0; col < HCMS_GLYPH_COLS; col++) {
			if (frame[i].flash & BIT(col)) {
				frame[i].dots.col[col] = 0;
				frame[i].character = 0;
			}
		}
	}
}
