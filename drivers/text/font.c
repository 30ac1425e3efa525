// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a character's dots in the tables made from font.txt, or the nearest character
 * that has some.
 */

#include <linux/array_size.h>
#include <linux/bsearch.h>
#include <linux/types.h>

#include "font.h"
#include "unicode.h"

/* font_codes[] in ascending order, from the space on, and font_glyphs[] to match */
#include "font-table.h"

#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e

/* A flag is its country's two letters. */
#define FLAG_LETTER_FIRST	0x1f1e6
#define FLAG_LETTER_LAST	0x1f1ff

struct near_form {
	u32 code;
	u32 form;
};

/* near_forms[], in ascending order */
#include "near-table.h"

static const struct hcms_glyph *find_glyph(u32 c)
{
	const u32 *code;

	if (hcms_is_printable_ascii(c))
		return &font_glyphs[c - ' '];

	code = bsearch(&c, font_codes, ARRAY_SIZE(font_codes), sizeof(*code), hcms_cmp_code);

	return code ? &font_glyphs[code - font_codes] : NULL;
}

u32 hcms_font_fold(u32 c)
{
	const struct near_form *near;
	u32 mark;

	if (hcms_is_printable_ascii(c))
		return c;
	if (c >= FULL_WIDTH_FIRST && c <= FULL_WIDTH_LAST)
		return c - FULL_WIDTH_FIRST + '!';
	if (c >= FLAG_LETTER_FIRST && c <= FLAG_LETTER_LAST)
		return c - FLAG_LETTER_FIRST + 'A';

	near = bsearch(&c, near_forms, ARRAY_SIZE(near_forms), sizeof(*near), hcms_cmp_code);
	if (near)
		return near->form;

	while (c && !find_glyph(c))
		c = hcms_decompose(c, &mark);

	return c ?: HCMS_REPLACEMENT;
}

const struct hcms_glyph *hcms_font_glyph(u32 c)
{
	return find_glyph(c) ?: find_glyph(HCMS_REPLACEMENT);
}
