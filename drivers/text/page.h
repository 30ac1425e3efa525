/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_PAGE_H
#define HCMS_PAGE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "glyph.h"
#include "line.h"
#include "row.h"
#include "scroll.h"
#include "unicode.h"
#include "userfont.h"

#define HCMS_ROW_MAX		4096

#define HCMS_USER_GLYPHS	16
#define HCMS_USER_FIRST		0xe000

/* An HD44780 has this many user glyphs, and cells in a line. */
#define HCMS_LCD_GLYPHS		8
#define HCMS_LCD_LINE		40U

/* The two switches of /dev/lcd. Either one blanks the display. */
#define HCMS_OFF_DISPLAY	BIT(0)
#define HCMS_OFF_BACKLIGHT	BIT(1)

enum hcms_overflow {
	HCMS_OVERFLOW_LOOP,
	HCMS_OVERFLOW_ONCE,
	HCMS_OVERFLOW_WRAP,
};

enum hcms_align {
	HCMS_ALIGN_LEFT,
	HCMS_ALIGN_CENTRE,
	HCMS_ALIGN_RIGHT,
	HCMS_ALIGNS
};

/* The name of each, and then the centre's other spelling */
extern const char * const hcms_aligns[HCMS_ALIGNS + 1];

static inline enum hcms_align hcms_align_of(unsigned int name)
{
	return name < HCMS_ALIGNS ? name : HCMS_ALIGN_CENTRE;
}

enum hcms_stream_mode {
	HCMS_STREAM_TEXT,
	HCMS_STREAM_LCD,
	HCMS_STREAM_MODES
};

extern const char * const hcms_stream_modes[HCMS_STREAM_MODES];

struct hcms_cursor {
	unsigned int x, y;
	bool replace;			/* the next printable character replaces the row */

	/* In lcd mode */
	bool behind;			/* text lands one cell before @x */
	unsigned int below;		/* rows past the last */
};

/* A sequence that is under way in lcd mode: ESC, and at most 24 bytes */
struct hcms_lcd_escape {
	u8 text[25];
	u8 len;
};

/* All that a write can change, apart from the rows */
struct hcms_page_state {
	struct hcms_cursor cursor;
	struct hcms_cursor saved_cursor;
	int shift;			/* in cells, to the left */
	u8 off;
	bool has_picture;
	bool is_message;		/* no write in lcd mode has come since the last message */
	bool greeting;			/* the first write in lcd mode clears the page */
	struct hcms_lcd_escape lcd_escape;
	struct hcms_glyph user[HCMS_USER_GLYPHS];
};

struct hcms_page {
	unsigned int columns, rows;
	enum hcms_overflow overflow;
	enum hcms_align align;
	enum hcms_stream_mode mode;
	struct hcms_userfont *font;
	struct hcms_row *row;
	struct hcms_glyph *picture;	/* shown in place of the text while has_picture */
	struct hcms_page_state state;
	struct hcms_page_state before;
};

static inline bool hcms_row_scrolls(const struct hcms_page *page, const struct hcms_row *row)
{
	return row->width > page->columns && page->overflow != HCMS_OVERFLOW_WRAP &&
	       page->mode == HCMS_STREAM_TEXT;
}

/* The place in a long row's scroll where its last character is in the last cell */
static inline unsigned int hcms_row_end(const struct hcms_page *page, const struct hcms_row *row)
{
	return (row->width - page->columns) * HCMS_GLYPH_COLS;
}

int hcms_page_init(struct hcms_page *page, unsigned int columns, unsigned int rows);
void hcms_page_free(struct hcms_page *page);

/* Edits go between these. The first error ends them, and hcms_page_end() then undoes them all. */
void hcms_page_begin(struct hcms_page *page);
int hcms_page_end(struct hcms_page *page, int error);
bool hcms_page_row_is_new(const struct hcms_page *page);

/* See row.c. */
void hcms_page_expire_bookmarks(struct hcms_page *page, bool continues, s64 gap_ns);
void hcms_page_drop_bookmarks(struct hcms_page *page);
void hcms_page_rewind(struct hcms_page *page);
unsigned int hcms_page_passes(const struct hcms_page *page);

void hcms_page_clear(struct hcms_page *page);
void hcms_page_move(struct hcms_page *page, unsigned int x, unsigned int y);
void hcms_page_erase_row(struct hcms_page *page, unsigned int y);
int hcms_page_erase(struct hcms_page *page, unsigned int x, unsigned int count);
int hcms_page_erase_rest(struct hcms_page *page);
int hcms_page_newline(struct hcms_page *page);
int hcms_page_backspace(struct hcms_page *page);
int hcms_page_put(struct hcms_page *page, u32 c);
int hcms_page_set(struct hcms_page *page, unsigned int x, u32 c);
int hcms_page_accent(struct hcms_page *page, u32 mark);

int hcms_page_set_picture(struct hcms_page *page, const char *text, size_t len);
size_t hcms_page_read(const struct hcms_page *page, char *buf, size_t size);

#endif
