// SPDX-License-Identifier: GPL-2.0-only
/*
 * What must be true of any page, any frame, any font and any glyph text.
 */

#include <iconv.h>

#include "decoder.h"
#include "font.h"
#include "fuzz.h"
#include "render.h"

static bool same(const void *a, const void *b, size_t size)
{
	return !size || !memcmp(a, b, size);
}

static size_t read_font(const struct hcms_userfont *font, char **text)
{
	size_t size = HCMS_USERFONT_MAX * sizeof("U+10FFFF 1f10101e101010");

	*text = malloc(size);

	return hcms_userfont_read(font, *text, size, 0);
}

static void check_same_font(const struct hcms_userfont *a, const struct hcms_userfont *b)
{
	char *first, *second;
	size_t len;

	assert(!a == !b);
	if (!a)
		return;

	len = read_font(a, &first);
	assert(read_font(b, &second) == len && same(first, second, len));
	free(first);
	free(second);
}

/* It reads back in order, from any offset, as what a look-up finds and as the same font. */
void check_font(const struct hcms_userfont *font, unsigned int cut)
{
	char *text, *end, rows[HCMS_GLYPH_TEXT], part[9];
	size_t len = read_font(font, &text), rest;
	struct hcms_userfont *copy = NULL;
	struct hcms_userfont_edit edit;
	long code, last = -1;

	assert(!font == !len);
	for (char *line = text; line < text + len; line = end + 1 + HCMS_GLYPH_TEXT, last = code) {
		code = strtol(line + 2, &end, 16);
		assert(code > last && code <= 0x10ffff);
		assert(code - 1 == last || !hcms_userfont_find(font, code - 1));
		hcms_glyph_format(hcms_userfont_find(font, code), rows);
		assert(same(rows, end + 1, HCMS_GLYPH_TEXT - 1));
	}

	cut %= len + 1;
	rest = min(len - cut, sizeof(part));
	assert(hcms_userfont_read(font, part, sizeof(part), cut) == rest);
	assert(same(part, text + cut, rest));

	assert(!hcms_userfont_begin(&copy, &edit));
	assert(!hcms_userfont_write(&copy, &edit, text, len, false));
	check_same_font(font, copy);
	hcms_userfont_abort(&copy, &edit);
	free(text);
}

void check_same_page(const struct hcms_page *a, const struct hcms_page *b)
{
	const struct hcms_page_state *p = &a->state, *q = &b->state;

	assert(p->cursor.x == q->cursor.x && p->cursor.y == q->cursor.y);
	assert(p->cursor.replace == q->cursor.replace && p->is_message == q->is_message);
	assert(p->saved_cursor.x == q->saved_cursor.x && p->saved_cursor.y == q->saved_cursor.y);
	assert(p->shift == q->shift && p->off == q->off && p->has_picture == q->has_picture);
	assert(p->cursor.behind == q->cursor.behind && p->cursor.below == q->cursor.below);
	assert(p->lcd_escape.len == q->lcd_escape.len);
	check_same_font(a->font, b->font);
	assert(same(p->user, q->user, sizeof(p->user)));
	if (p->has_picture)
		assert(same(a->picture, b->picture, a->rows * a->columns * sizeof(*a->picture)));

	for (unsigned int y = 0; y < a->rows; y++) {
		const struct hcms_row *r = &a->row[y], *s = &b->row[y];

		assert(r->text.len == s->text.len && r->text.len <= HCMS_ROW_MAX);
		assert(r->width == s->width && r->scroll.place == s->scroll.place);
		assert(r->scroll.passes == s->scroll.passes);
		assert(same(r->text.chars, s->text.chars, r->text.len * sizeof(u32)));
	}
}

/* The C library is the judge of UTF-8. Returns the number of lines. */
static unsigned int check_utf8(char *text, size_t len)
{
	size_t room = len * sizeof(wchar_t);
	wchar_t *chars = malloc(room);
	char *end = (char *)chars;
	unsigned int lines = 0;
	static iconv_t decoder;

	if (!decoder)
		decoder = iconv_open("WCHAR_T", "UTF-8");
	assert(iconv(decoder, &text, &len, &end, &room) == 0);

	for (wchar_t *c = chars; c < (wchar_t *)end; c++) {
		assert(*c == '\n' || (*c >= ' ' && *c < 0x7f) || (*c >= 0xa0 && *c <= 0x10ffff));
		lines += *c == '\n';
	}
	free(chars);

	return lines;
}

/* Only a user's font keeps these in one cell. */
static bool has_voiced_kana(const struct hcms_page *page)
{
	u32 mark;

	for (const struct hcms_row *row = page->row; row < page->row + page->rows; row++)
		for (unsigned int x = 0; x < row->text.len; x++)
			if (hcms_split_kana(row->text.chars[x] & HCMS_CHAR_MASK, &mark))
				return true;

	return false;
}

/* The text is UTF-8 without controls, even if cut short, and as a message it is the same text. */
void check_read_back(const struct hcms_page *page, unsigned int cut)
{
	size_t size = page->rows, len, part;
	struct hcms_page copy;
	char *text, *again;

	for (unsigned int y = 0; y < page->rows; y++)
		size += page->row[y].text.len * HCMS_UTF8_MAX;
	text = malloc(size);
	len = hcms_page_read(page, text, size);
	assert(check_utf8(text, len) == page->rows && text[len - 1] == '\n');

	again = malloc(len);
	assert(!hcms_page_init(&copy, page->columns, page->rows));
	if (!has_voiced_kana(page)) {
		assert(!hcms_decode_message(&copy, text, len));
		assert(hcms_page_read(&copy, again, len) == len && same(text, again, len));
	}
	hcms_page_free(&copy);

	cut %= len;
	part = hcms_page_read(page, again + len - cut, cut);
	assert(part <= cut && part + HCMS_UTF8_MAX > cut && same(text, again + len - cut, part));
	check_utf8(text, part);

	free(again);
	free(text);
}

static const struct hcms_glyph *glyph_of(const struct hcms_page *page, u32 c)
{
	c &= HCMS_CHAR_MASK;
	if (c >= HCMS_USER_FIRST && c < HCMS_USER_FIRST + HCMS_USER_GLYPHS)
		return &page->state.user[c - HCMS_USER_FIRST];

	if (!hcms_userfont_find(page->font, c))
		c = hcms_font_fold(c);

	return hcms_userfont_find(page->font, c) ?: hcms_font_glyph(c);
}

/* A row is a loop of dot columns, of which the display shows a stretch. */
static void check_row(const struct hcms_page *page, const struct hcms_row *row, unsigned int gap,
		      const struct hcms_cell *cells)
{
	bool scrolls = hcms_row_scrolls(page, row);
	int loop = scrolls ? row->width + gap : max(page->columns, 40U);
	int start = (page->state.shift % loop + loop) * HCMS_GLYPH_COLS;
	int spare = page->columns - row->width;

	if (spare > 0 && page->align != HCMS_ALIGN_LEFT &&
	    (page->mode == HCMS_STREAM_TEXT || page->state.is_message))
		start += (loop - (spare >> (page->align == HCMS_ALIGN_CENTRE))) * HCMS_GLYPH_COLS;
	if (scrolls && page->overflow == HCMS_OVERFLOW_ONCE)
		start += min(row->scroll.place, (row->width - page->columns) * HCMS_GLYPH_COLS);
	else
		start += row->scroll.place;

	for (unsigned int i = 0; i < page->columns * HCMS_GLYPH_COLS; i++) {
		const struct hcms_cell *cell = &cells[i / HCMS_GLYPH_COLS];
		unsigned int x = (start + i) / HCMS_GLYPH_COLS % loop, col = i % HCMS_GLYPH_COLS;
		u32 c = x < row->text.len ? row->text.chars[x] : ' ';
		u8 dots = glyph_of(page, c)->col[(start + i) % HCMS_GLYPH_COLS];

		assert(cell->dots.col[col] == dots);
		assert(!dots || !(cell->flash & BIT(col)) == !(c & HCMS_CHAR_FLASH));
	}
}

/* A family with a ROM shows the character in place of the dots. */
static void check_characters(const struct hcms_cell *frame, unsigned int cells)
{
	for (const struct hcms_cell *cell = frame; cell < frame + cells; cell++)
		assert(!cell->character ||
		       same(&cell->dots, hcms_font_glyph(cell->character), sizeof(cell->dots)));
}

static bool same_dots(const struct hcms_cell *a, const struct hcms_cell *b, unsigned int cells)
{
	for (unsigned int i = 0; i < cells; i++)
		if (!same(&a[i].dots, &b[i].dots, sizeof(a->dots)))
			return false;

	return true;
}

static void check_reversed(const struct hcms_cell *cell, const struct hcms_cell *turned, bool flip)
{
	for (unsigned int x = 0; x < HCMS_GLYPH_COLS; x++) {
		unsigned int opposite = HCMS_GLYPH_COLS - 1 - x;
		u8 col = flip ? __builtin_bitreverse8(cell->dots.col[x]) >> 1 : cell->dots.col[x];

		assert(turned->dots.col[opposite] == col);
		assert((turned->flash >> opposite & 1) == (cell->flash >> x & 1));
	}
	assert(!turned->character);
}

void check_frame(const struct hcms_page *page, unsigned int gap)
{
	unsigned int cells = page->columns * page->rows;
	struct hcms_cell *frame = calloc(cells, sizeof(*frame));
	struct hcms_cell *other = calloc(cells, sizeof(*other));
	bool changed = hcms_render(page, gap, frame);

	assert(changed == !same_dots(frame, other, cells));
	check_characters(frame, cells);
	for (unsigned int i = 0; i < cells && page->state.has_picture; i++)
		assert(same(&frame[i].dots, &page->picture[i], sizeof(frame->dots)));
	for (unsigned int y = 0; y < page->rows && !page->state.has_picture; y++)
		check_row(page, &page->row[y], gap, frame + y * page->columns);

	memcpy(other, frame, cells * sizeof(*frame));
	hcms_frame_hide_flash(other, cells);
	check_characters(other, cells);
	assert(hcms_frame_flashes(frame, cells) == !same_dots(frame, other, cells));

	memcpy(other, frame, cells * sizeof(*frame));
	hcms_frame_rotate(other, cells);
	for (unsigned int i = 0; i < cells; i++)
		check_reversed(&frame[i], &other[cells - 1 - i], true);

	memcpy(other, frame, cells * sizeof(*frame));
	hcms_frame_mirror(other, page->columns, page->rows);
	for (unsigned int i = 0, last = page->columns - 1; i < cells; i++)
		check_reversed(&frame[i], &other[i + last - i % page->columns * 2], false);

	free(other);
	free(frame);
}

static void check_round_trip(const struct hcms_glyph *glyph)
{
	char text[HCMS_GLYPH_TEXT - 1];
	struct hcms_glyph back;

	memset(&back, 0xff, sizeof(back));
	hcms_glyph_format(glyph, text);
	assert(hcms_glyph_parse(text, sizeof(text), &back, 1) == 1);
	assert(same(glyph, &back, sizeof(back)));
}

void check_glyph_text(const char *text, size_t len, unsigned int max)
{
	struct hcms_glyph *glyphs = malloc(max * sizeof(*glyphs));
	int count = hcms_glyph_parse(text, len, glyphs, max);
	struct hcms_glyph any = { };

	assert(count == hcms_glyph_parse(text, len, NULL, max));
	assert(count == -EINVAL || (count >= 0 && count <= (int)max));
	if (count > 0)
		assert(hcms_glyph_parse(text, len, NULL, count - 1) == -EINVAL);
	for (int i = 0; i < count; i++)
		check_round_trip(&glyphs[i]);
	free(glyphs);

	for (size_t i = 0; i < len && i < HCMS_GLYPH_COLS; i++)
		any.col[i] = text[i] & GENMASK(HCMS_GLYPH_ROWS - 1, 0);
	check_round_trip(&any);
}
