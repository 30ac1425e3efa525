// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of the text stream: what each character and control does to the page.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "decoder.h"
#include "escape.h"
#include "page.h"
#include "unicode.h"
#include "userfont.h"
#include "utf8.h"

#define GLYPH_BYTES	8

void hcms_decoder_init(struct hcms_decoder *dec, bool append)
{
	*dec = (struct hcms_decoder){ .pen.fresh = !append };
}

static u32 attribute_of(const struct hcms_decoder *dec)
{
	return dec->pen.flash ? HCMS_CHAR_FLASH : 0;
}

static int print(struct hcms_decoder *dec, struct hcms_page *page, u32 c)
{
	u32 attribute = attribute_of(dec);
	u32 letter, mark;
	int ret;

	if (hcms_takes_no_cell(c))
		return dec->pen.fresh ? 0 : hcms_page_accent(page, c);

	if (dec->pen.fresh)
		hcms_pen_clear(&dec->pen, page);

	letter = hcms_split_kana(c, &mark);
	if (!letter || hcms_userfont_find(page->font, c))
		return hcms_page_put(page, c | attribute);

	ret = hcms_page_put(page, letter | attribute);
	if (ret)
		return ret;

	return hcms_page_put(page, mark | attribute);
}

static int newline(struct hcms_decoder *dec, struct hcms_page *page, bool after_cr)
{
	if (after_cr) {
		page->state.cursor = dec->before_cr;
		dec->pen.fresh = dec->fresh_before_cr;
	}

	if (dec->pen.fresh)
		hcms_pen_clear(&dec->pen, page);

	return hcms_page_newline(page);
}

static void carriage_return(struct hcms_decoder *dec, struct hcms_page *page, bool after_cr)
{
	if (!after_cr) {
		dec->before_cr = page->state.cursor;
		dec->fresh_before_cr = dec->pen.fresh;
	}
	dec->after_cr = true;

	hcms_pen_move(&dec->pen, page, 0, page->state.cursor.y);
}

static int decode_char(struct hcms_decoder *dec, struct hcms_page *page, u32 c)
{
	bool after_cr = dec->after_cr;

	dec->after_cr = false;

	if (!dec->literal && hcms_escape_wants(&dec->escape, c))
		return hcms_escape_feed(&dec->escape, &dec->pen, page, c);

	if (hcms_is_printable_ascii(c) || c >= 0xa0)
		return print(dec, page, c);
	if (c < GLYPH_BYTES)
		return print(dec, page, HCMS_USER_FIRST + c);
	if (c == '\t')
		return print(dec, page, ' ');
	if (c == '\n')
		return newline(dec, page, after_cr);
	if (dec->literal)
		return 0;

	switch (c) {
	case '\r':
		carriage_return(dec, page, after_cr);
		return 0;
	case '\f':
		hcms_pen_clear(&dec->pen, page);
		return 0;
	case '\b':
		dec->pen.fresh = false;
		return hcms_page_backspace(page);
	default:
		return 0;
	}
}

static int decode_chars(struct hcms_decoder *dec, struct hcms_page *page, const u32 *c, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = decode_char(dec, page, c[i]);

	return ret;
}

/* Most bytes are ASCII in the middle of a line, and need none of the rules above. */
static bool is_plain(const struct hcms_decoder *dec, u8 byte)
{
	return hcms_is_printable_ascii(byte) && dec->utf8.started && !dec->utf8.count &&
	       dec->escape.state == HCMS_ESCAPE_NONE && !dec->pen.fresh && !dec->after_cr;
}

static int decode_bytes(struct hcms_decoder *dec, struct hcms_page *page, const u8 *buf, size_t len)
{
	u32 chars[HCMS_UTF8_BURST];
	int count, ret = 0;
	size_t i;

	for (i = 0; i < len && !ret; i++) {
		if (is_plain(dec, buf[i])) {
			ret = hcms_page_put(page, buf[i] | attribute_of(dec));
			continue;
		}

		count = hcms_utf8_feed(&dec->utf8, buf[i], chars);
		ret = count < 0 ? count : decode_chars(dec, page, chars, count);
	}

	return ret;
}

static int decode_end(struct hcms_decoder *dec, struct hcms_page *page)
{
	u32 chars[HCMS_UTF8_BURST];
	int count = hcms_utf8_flush(&dec->utf8, chars);

	return decode_chars(dec, page, chars, count);
}

static bool is_blank(u8 byte)
{
	return byte == '\n' || byte == '\r' || byte == ' ' || byte == '\t';
}

/* Where the blank lines at the end of @buf start. Blank lines alone do not count. */
static size_t blank_lines(const u8 *buf, size_t len)
{
	size_t i, start = len;

	if (!len || buf[len - 1] != '\n')
		return len;

	for (i = len; i && is_blank(buf[i - 1]); i--)
		if (buf[i - 1] == '\n')
			start = i;

	return i ? start : len;
}

/* The lines from @blank on stop short of wiping the text before them. */
static int decode_text(struct hcms_decoder *dec, struct hcms_page *page, const u8 *buf, size_t len,
		       size_t blank)
{
	size_t i = min(blank, len);
	int ret;

	ret = decode_bytes(dec, page, buf, i);
	for (; i < len && !ret; i++) {
		if (buf[i - 1] == '\n' && hcms_page_row_is_new(page))
			break;
		ret = decode_bytes(dec, page, buf + i, 1);
	}

	return ret;
}

/* Applies all of @buf or none of it. */
int hcms_decoder_write(struct hcms_decoder *dec, struct hcms_page *page, const u8 *buf, size_t len)
{
	struct hcms_decoder next = *dec;
	int ret;

	if (dec->utf16)
		return -EILSEQ;

	hcms_page_begin(page);
	ret = decode_text(&next, page, buf, len, blank_lines(buf, len));
	if (!ret)
		*dec = next;
	dec->utf16 = ret == -EILSEQ;

	return hcms_page_end(page, ret);
}

/* Bytes that could still have become UTF-8 turn out to be Windows-1252 when the stream ends. */
int hcms_decoder_close(struct hcms_decoder *dec, struct hcms_page *page)
{
	if (dec->utf16)
		return -EILSEQ;

	hcms_page_begin(page);

	return hcms_page_end(page, decode_end(dec, page));
}

/* Replaces the page with text in which no escape is interpreted. */
int hcms_decode_message(struct hcms_page *page, const char *text, size_t len)
{
	struct hcms_decoder dec = { .literal = true };
	size_t blank = blank_lines((const u8 *)text, len);
	int ret;

	if (len && text[len - 1] == '\n')
		len--;

	hcms_page_drop_bookmarks(page);
	hcms_page_begin(page);
	hcms_page_clear(page);
	page->state.is_message = true;
	ret = decode_text(&dec, page, (const u8 *)text, len, blank);
	if (!ret)
		ret = decode_end(&dec, page);

	/* Its last line is ended, so that the next line of an open stream does not join it. */
	if (!ret && page->state.cursor.x)
		ret = hcms_page_newline(page);

	return hcms_page_end(page, ret);
}
