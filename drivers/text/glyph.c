// SPDX-License-Identifier: GPL-2.0-only
/*
 * One 5x7 glyph, and its spelling as seven hex bytes.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/string.h>
#include <linux/types.h>

#include "glyph.h"

u8 hcms_glyph_row(const struct hcms_glyph *glyph, unsigned int row)
{
	unsigned int i;
	u8 dots = 0;

	for (i = 0; i < HCMS_GLYPH_COLS; i++)
		dots = dots << 1 | (glyph->col[i] >> row & 1);

	return dots;
}
EXPORT_SYMBOL_GPL(hcms_glyph_row);

void hcms_glyph_set_row(struct hcms_glyph *glyph, unsigned int row, u8 dots)
{
	unsigned int i;

	for (i = 0; i < HCMS_GLYPH_COLS; i++) {
		glyph->col[i] &= ~BIT(row);
		if (dots & BIT(HCMS_GLYPH_COLS - 1 - i))
			glyph->col[i] |= BIT(row);
	}
}

unsigned int hcms_glyph_dots(const struct hcms_glyph *glyph)
{
	u64 dots = 0;

	memcpy(&dots, glyph->col, sizeof(glyph->col));

	return hweight64(dots);
}
EXPORT_SYMBOL_GPL(hcms_glyph_dots);

/* Swaps top and bottom. */
void hcms_glyph_flip(struct hcms_glyph *glyph)
{
	unsigned int i, row;

	for (i = 0; i < HCMS_GLYPH_COLS; i++) {
		u8 col = glyph->col[i];

		glyph->col[i] = 0;
		for (row = 0; row < HCMS_GLYPH_ROWS; row++)
			glyph->col[i] = glyph->col[i] << 1 | (col >> row & 1);
	}
}

static bool is_separator(char c)
{
	return c == ' ' || c == ',' || c == '\t' || c == '\r' || c == '\n';
}

/*
 * Returns the number of glyphs in @text, or -EINVAL. With @glyphs NULL it only checks.
 *
 * A word is one row of one or two digits, or several rows of two digits each. No word may
 * reach from one glyph into the next, or a dropped row would shift all those after it.
 */
int hcms_glyph_parse(const char *text, size_t len, struct hcms_glyph *glyphs, unsigned int max)
{
	const char *end = text + len;
	unsigned int count = 0, row = 0;

	while (text < end) {
		size_t digits = 0, step;

		if (is_separator(*text)) {
			text++;
			continue;
		}

		if (end - text > 2 && text[0] == '0' && (text[1] == 'x' || text[1] == 'X'))
			text += 2;
		while (text + digits < end && !is_separator(text[digits]))
			digits++;

		step = digits == 1 ? 1 : 2;
		if (!digits || digits % step || digits / step > HCMS_GLYPH_ROWS - row)
			return -EINVAL;
		if (count == max)
			return -EINVAL;

		for (; digits; digits -= step, text += step, row++) {
			int high = step == 2 ? hex_to_bin(text[0]) : 0;
			int low = hex_to_bin(text[step - 1]);

			if (high < 0 || high > 1 || low < 0)
				return -EINVAL;
			if (!glyphs)
				continue;
			if (!row)
				glyphs[count] = (struct hcms_glyph){ };
			hcms_glyph_set_row(&glyphs[count], row, high << 4 | low);
		}

		if (row == HCMS_GLYPH_ROWS) {
			row = 0;
			count++;
		}
	}

	return row ? -EINVAL : (int)count;
}

/* Writes the fourteen digits, and no terminator. */
void hcms_glyph_format(const struct hcms_glyph *glyph, char *text)
{
	unsigned int row;

	for (row = 0; row < HCMS_GLYPH_ROWS; row++)
		text = hex_byte_pack(text, hcms_glyph_row(glyph, row));
}
