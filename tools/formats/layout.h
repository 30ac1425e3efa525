/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_LAYOUT_H
#define HCMSCTL_LAYOUT_H

#include "formats/font.h"
#include "formats/source.h"

/* With none of these, the bytes are columns from left to right, with bit 0 on top. */
enum orientation {
	HIGH_BIT_FIRST	= BIT(0),
	IN_ROWS		= BIT(1),
	BACKWARDS	= BIT(2),	/* the last column or row comes first */
	ORIENTATIONS	= BIT(3)
};

/* One way to read an array of bytes as a font */
struct layout {
	const struct token *byte;
	unsigned int bytes;
	unsigned int stride;	/* bytes a character, at most 8 */
	unsigned int orientation;
	unsigned int first;	/* the number of the first character */
	int left, top;		/* where the 5x7 dots start */
};

/* The layout that gives the most digits and letters so far. Start it zeroed. */
struct reading {
	struct layout layout;
	unsigned int alike;	/* digits and letters that look like the built-in font's */
	unsigned int digits;	/* the digits among them */
	unsigned int unlike;	/* those that are lit, and do not */
	unsigned int too_large;	/* those that are alike, but do not fit 5x7 dots */
	unsigned int misplaced;	/* the first of a run of letters that stands elsewhere, or 0 */
};

static inline unsigned int layout_count(const struct layout *layout)
{
	return layout->bytes / layout->stride;
}

void layout_bitmap(const struct layout *layout, unsigned int index, struct bitmap *bitmap);

/* Tries the bytes and the stride of @layout in each orientation, and with each first character. */
void layout_try(struct layout layout, struct reading *best);

#endif
