// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text of a display and its cursor, edited in transactions so that a write that fails
 * changes nothing. Each row has two buffers, which take turns.
 */

#include <linux/errno.h>
#include <linux/log2.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "line.h"
#include "page.h"
#include "row.h"
#include "scroll.h"
#include "unicode.h"
#include "utf8.h"

#define MIN_TEXT_SIZE	32U

/* A spare buffer up to this size is kept, so that ordinary writes allocate nothing. */
#define MAX_SPARE_SIZE	512U

/* Writes that follow each other within 50 ms can be pieces of one page. */
#define PIECE_GAP_NS	50000000

const char * const hcms_aligns[HCMS_ALIGNS + 1] = {
	[HCMS_ALIGN_LEFT] = "left",
	[HCMS_ALIGN_CENTRE] = "centre",
	[HCMS_ALIGN_RIGHT] = "right",
	[HCMS_ALIGNS] = "center",
};

const char * const hcms_stream_modes[HCMS_STREAM_MODES] = {
	[HCMS_STREAM_TEXT] = "text",
	[HCMS_STREAM_LCD] = "lcd",
};

int hcms_page_init(struct hcms_page *page, unsigned int columns, unsigned int rows)
{
	*page = (struct hcms_page){ .columns = columns };

	page->row = kcalloc(rows, sizeof(*page->row), GFP_KERNEL);
	if (!page->row)
		return -ENOMEM;
	page->rows = rows;

	page->picture = kcalloc(rows * columns, sizeof(*page->picture), GFP_KERNEL);

	return page->picture ? 0 : -ENOMEM;
}

/* Also cleans up after a failed hcms_page_init(). */
void hcms_page_free(struct hcms_page *page)
{
	unsigned int y;

	for (y = 0; y < page->rows; y++) {
		kfree(page->row[y].text.chars);
		kfree(page->row[y].before.chars);
		kfree(page->row[y].bookmark.text.chars);
	}
	kfree(page->row);
	kfree(page->picture);
	kfree(page->font);
}

static int text_reserve(struct hcms_text *text, unsigned int len)
{
	unsigned int size;
	u32 *chars;

	if (len <= text->size)
		return 0;

	size = roundup_pow_of_two(max(len, MIN_TEXT_SIZE));
	chars = krealloc_array(text->chars, size, sizeof(*chars), GFP_KERNEL);
	if (!chars)
		return -ENOMEM;

	text->chars = chars;
	text->size = size;

	return 0;
}

void hcms_page_erase_row(struct hcms_page *page, unsigned int y)
{
	struct hcms_row *row = &page->row[y];

	if (!row->edited)
		swap(row->text, row->before);
	row->edited = true;
	row->text.len = 0;
	page->state.has_picture = false;
}

/* Makes the cursor's row safe to change in place. */
static int edit_row(struct hcms_page *page, struct hcms_text **text)
{
	struct hcms_row *row = &page->row[page->state.cursor.y];
	int ret;

	*text = &row->text;
	if (row->edited)
		return 0;

	hcms_page_erase_row(page, page->state.cursor.y);
	if (!row->before.len)
		return 0;

	ret = text_reserve(&row->text, row->before.len);
	if (ret)
		return ret;

	memcpy(row->text.chars, row->before.chars, row->before.len * sizeof(u32));
	row->text.len = row->before.len;

	return 0;
}

void hcms_page_begin(struct hcms_page *page)
{
	page->before = page->state;
}

/* Has the cursor's row been given text since hcms_page_begin()? */
bool hcms_page_row_is_new(const struct hcms_page *page)
{
	const struct hcms_row *row = &page->row[page->state.cursor.y];

	return row->edited && hcms_text_width(&row->text);
}

void hcms_page_drop_bookmarks(struct hcms_page *page)
{
	unsigned int y;

	for (y = 0; y < page->rows; y++)
		hcms_row_drop_bookmark(&page->row[y]);
}

/* Before a write, @gap_ns after the last. @continues if its file appends or has written before. */
void hcms_page_expire_bookmarks(struct hcms_page *page, bool continues, s64 gap_ns)
{
	bool page_ended = page->state.cursor.replace && !page->state.cursor.y;

	if (page_ended || !continues || gap_ns > PIECE_GAP_NS)
		hcms_page_drop_bookmarks(page);
}

/* Starts every row anew. */
void hcms_page_rewind(struct hcms_page *page)
{
	struct hcms_row *row;

	for (row = page->row; row < page->row + page->rows; row++)
		row->scroll = (struct hcms_scroll){ };
	hcms_page_drop_bookmarks(page);
}

/* The fewest passes of any row that scrolls, or 0 if none does. */
unsigned int hcms_page_passes(const struct hcms_page *page)
{
	const struct hcms_row *row, *last = NULL;

	for (row = page->row; row < page->row + page->rows; row++)
		if (hcms_row_scrolls(page, row) &&
		    (!last || row->scroll.passes < last->scroll.passes))
			last = row;

	return last ? last->scroll.passes : 0;
}

static void end_edit(const struct hcms_page *page, struct hcms_row *row, int error)
{
	if (error) {
		swap(row->text, row->before);
	} else {
		bool was_long = row->width > page->columns;

		row->width = hcms_text_width(&row->text);
		hcms_row_follow_line(row, was_long, row->width > page->columns);
	}

	row->edited = false;
	if (row->before.size > MAX_SPARE_SIZE) {
		kfree(row->before.chars);
		row->before = (struct hcms_text){ };
	}
}

/* Returns @error. */
int hcms_page_end(struct hcms_page *page, int error)
{
	struct hcms_row *row;

	for (row = page->row; row < page->row + page->rows; row++)
		if (row->edited)
			end_edit(page, row, error);
	if (error)
		page->state = page->before;

	return error;
}

void hcms_page_clear(struct hcms_page *page)
{
	unsigned int y;

	for (y = 0; y < page->rows; y++)
		hcms_page_erase_row(page, y);
	hcms_page_move(page, 0, 0);
	page->state.shift = 0;
	page->state.greeting = false;
}

void hcms_page_move(struct hcms_page *page, unsigned int x, unsigned int y)
{
	page->state.cursor = (struct hcms_cursor){
		.x = min_t(unsigned int, x, HCMS_ROW_MAX),
		.y = min(y, page->rows - 1),
	};
}

/* Erases @count cells of the cursor's row, from column @x on. */
int hcms_page_erase(struct hcms_page *page, unsigned int x, unsigned int count)
{
	struct hcms_text *text;
	int ret;

	ret = edit_row(page, &text);
	if (ret)
		return ret;

	if (x + count >= text->len)
		text->len = min(text->len, x);
	else
		while (count--)
			text->chars[x++] = ' ';

	return 0;
}

int hcms_page_erase_rest(struct hcms_page *page)
{
	return hcms_page_erase(page, page->state.cursor.x, HCMS_ROW_MAX);
}

int hcms_page_newline(struct hcms_page *page)
{
	int ret;

	ret = hcms_page_erase_rest(page);
	if (ret)
		return ret;

	hcms_page_move(page, 0, (page->state.cursor.y + 1) % page->rows);
	page->state.cursor.replace = true;

	return 0;
}

int hcms_page_backspace(struct hcms_page *page)
{
	struct hcms_cursor *cursor = &page->state.cursor;

	cursor->replace = false;

	return cursor->x ? hcms_page_erase(page, --cursor->x, 1) : 0;
}

/* Puts @c in column @x of the cursor's row. */
int hcms_page_set(struct hcms_page *page, unsigned int x, u32 c)
{
	struct hcms_text *text;
	int ret;

	ret = edit_row(page, &text);
	if (ret)
		return ret;

	ret = text_reserve(text, x + 1);
	if (ret)
		return ret;

	while (text->len <= x)
		text->chars[text->len++] = ' ';
	text->chars[x] = c;

	return 0;
}

int hcms_page_put(struct hcms_page *page, u32 c)
{
	struct hcms_cursor *cursor = &page->state.cursor;
	struct hcms_row *row = &page->row[cursor->y];
	int ret;

	/* The usual case: one more character at the end of a row that this write has begun */
	if (row->edited && !cursor->replace && cursor->x == row->text.len &&
	    cursor->x < row->text.size && page->overflow != HCMS_OVERFLOW_WRAP) {
		row->text.chars[row->text.len++] = c;
		cursor->x++;
		return 0;
	}

	if (page->overflow == HCMS_OVERFLOW_WRAP && cursor->x >= page->columns) {
		ret = hcms_page_newline(page);
		if (ret)
			return ret;
	}

	if (cursor->x >= HCMS_ROW_MAX)
		return -EMSGSIZE;

	if (cursor->replace)
		hcms_page_erase_row(page, cursor->y);
	cursor->replace = false;

	return hcms_page_set(page, cursor->x++, c);
}

/* Composes @mark with the character before the cursor. A mark that does not fit is dropped. */
int hcms_page_accent(struct hcms_page *page, u32 mark)
{
	struct hcms_text *text = &page->row[page->state.cursor.y].text;
	unsigned int x = page->state.cursor.x;
	u32 composed;
	int ret;

	if (!x || x > text->len)
		return 0;

	composed = hcms_compose(text->chars[x - 1] & HCMS_CHAR_MASK, mark);
	if (!composed)
		return 0;

	ret = edit_row(page, &text);
	if (ret)
		return ret;

	text->chars[x - 1] = (text->chars[x - 1] & HCMS_CHAR_FLASH) | composed;

	return 0;
}

/* A transaction of its own. */
int hcms_page_set_picture(struct hcms_page *page, const char *text, size_t len)
{
	unsigned int cells = page->columns * page->rows;

	if (hcms_glyph_parse(text, len, NULL, cells) < 0)
		return -EINVAL;

	hcms_page_clear(page);
	hcms_page_end(page, 0);

	memset(page->picture, 0, cells * sizeof(*page->picture));
	hcms_glyph_parse(text, len, page->picture, cells);
	page->state.has_picture = true;

	return 0;
}

/* Puts the text in @buf, one line a row, as far as whole characters fit. Returns its length. */
size_t hcms_page_read(const struct hcms_page *page, char *buf, size_t size)
{
	unsigned int x, y, n;
	size_t len = 0;

	for (y = 0; y < page->rows; y++) {
		const struct hcms_row *row = &page->row[y];
		/* An LCD cannot tell a space from an erased cell. */
		unsigned int end = page->mode == HCMS_STREAM_LCD ? row->width : row->text.len;

		for (x = 0; x <= end; x++) {
			char bytes[HCMS_UTF8_MAX];
			u32 c = x < end ? row->text.chars[x] & HCMS_CHAR_MASK : '\n';

			n = hcms_utf8_encode(c, bytes);
			if (n > size - len)
				return len;
			memcpy(buf + len, bytes, n);
			len += n;
		}
	}

	return len;
}
