// SPDX-License-Identifier: GPL-2.0-only
/*
 * The width of a row's text, and whether new text is still the same line.
 *
 * Two texts are the same line if they have equally many numbers, and the fields of text around
 * those differ only in the numbers' padding and in a few replaced characters.
 */

#include <linux/minmax.h>
#include <linux/types.h>

#include "font.h"
#include "line.h"
#include "unicode.h"

#define MAX_REPLACED	2
#define MINUS		0x2212

/* The text before a number, or after the last one */
struct field {
	const u32 *chars;
	unsigned int len;
	unsigned int width;	/* without the spaces and the sign at its end */
	bool last;
};

static bool is_space(u32 c)
{
	return hcms_font_fold(c & HCMS_CHAR_MASK) == ' ';
}

static bool is_sign(u32 c)
{
	c &= HCMS_CHAR_MASK;

	return c == '+' || c == '-' || c == MINUS;
}

static bool is_point(u32 c)
{
	c &= HCMS_CHAR_MASK;

	return c == '.' || c == ',';
}

static bool digit_at(const struct hcms_text *text, unsigned int i)
{
	return i < text->len && (text->chars[i] & HCMS_CHAR_MASK) - '0' < 10;
}

/* The length without trailing spaces */
unsigned int hcms_text_width(const struct hcms_text *text)
{
	unsigned int width = text->len;

	while (width && is_space(text->chars[width - 1]))
		width--;

	return width;
}

/* Moves @at past a field and the number after it. With @points, 1,024.5 is one number. */
static struct field next_field(const struct hcms_text *text, unsigned int *at, bool points)
{
	struct field field = { .chars = text->chars + *at };
	unsigned int i = *at;

	while (i < text->len && !digit_at(text, i))
		i++;
	field.len = i - *at;
	field.last = i == text->len;

	for (field.width = field.len; field.width; field.width--) {
		u32 c = field.chars[field.width - 1];

		if (!is_space(c) && (field.last || !is_sign(c)))
			break;
	}

	while (i < text->len && digit_at(text, i + (points && is_point(text->chars[i]))))
		i++;
	*at = i;

	return field;
}

static struct field without_indent(struct field field)
{
	for (; field.width && is_space(*field.chars); field.width--, field.len--)
		field.chars++;

	return field;
}

/* Padding may be replaced like any character, as when the colon of 12:34 blinks. */
static unsigned int count_replaced(struct field a, struct field b)
{
	unsigned int i, count = 0, width = max(a.width, b.width);

	if (width > min(a.len, b.len))
		return MAX_REPLACED + 1;

	for (i = 0; i < width && count <= MAX_REPLACED; i++)
		count += !!((a.chars[i] ^ b.chars[i]) & HCMS_CHAR_MASK);

	return count;
}

static bool fields_match(const struct hcms_text *a, const struct hcms_text *b, bool points)
{
	unsigned int i = 0, j = 0, replaced = 0, count;
	struct field p, q;

	do {
		bool after_number = i;

		p = next_field(a, &i, points);
		q = next_field(b, &j, points);
		count = count_replaced(p, q);
		if (count && after_number)
			count = min(count, count_replaced(without_indent(p), without_indent(q)));

		replaced += count;
		if (replaced > MAX_REPLACED || p.last != q.last)
			return false;
	} while (!p.last);

	return true;
}

/* The point in 12.34 may belong to a number, or blink between two. Neither text is empty. */
bool hcms_same_line(const struct hcms_text *a, const struct hcms_text *b)
{
	return fields_match(a, b, true) || fields_match(a, b, false);
}
