/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_GLYPH_H
#define HCMS_GLYPH_H

#include <linux/types.h>

#define HCMS_GLYPH_COLS		5
#define HCMS_GLYPH_ROWS		7

/* Fourteen hex digits and a separator */
#define HCMS_GLYPH_TEXT		(2 * HCMS_GLYPH_ROWS + 1)

/* The leftmost column first; bit 0 of a column is its top dot. */
struct hcms_glyph {
	u8 col[HCMS_GLYPH_COLS];
};

/* In a row, bit 4 is the leftmost dot. */
u8 hcms_glyph_row(const struct hcms_glyph *glyph, unsigned int row);
void hcms_glyph_set_row(struct hcms_glyph *glyph, unsigned int row, u8 dots);

static inline bool hcms_glyph_is_dark(const struct hcms_glyph *glyph)
{
	return !(glyph->col[0] | glyph->col[1] | glyph->col[2] | glyph->col[3] | glyph->col[4]);
}

unsigned int hcms_glyph_dots(const struct hcms_glyph *glyph);
void hcms_glyph_flip(struct hcms_glyph *glyph);
int hcms_glyph_parse(const char *text, size_t len, struct hcms_glyph *glyphs, unsigned int max);
void hcms_glyph_format(const struct hcms_glyph *glyph, char *text);

#endif
