/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_UNICODE_H
#define HCMS_UNICODE_H

#include <linux/bits.h>
#include <linux/types.h>

#define HCMS_REPLACEMENT	0xfffd

/* The HDSP ROM has an x with a macron, which Unicode can only spell in two. */
#define HCMS_X_BAR		0x110000

/* A place in a row holds a character and its attribute. */
#define HCMS_CHAR_MASK		GENMASK(20, 0)
#define HCMS_CHAR_FLASH		BIT(21)

/* For bsearch(): the key is a code point, and the element starts with one. */
static inline int hcms_cmp_code(const void *key, const void *element)
{
	u32 c = *(const u32 *)key, code = *(const u32 *)element;

	return c < code ? -1 : c > code;
}

static inline bool hcms_is_printable_ascii(u32 c)
{
	return c >= ' ' && c <= '~';
}

/* The character that Windows-1252 means by a byte of 0x80 or more. */
u32 hcms_from_cp1252(u8 byte);

/* True for combining marks and invisible characters, which have no cell of their own. */
bool hcms_takes_no_cell(u32 c);

/* The single character for @base followed by @mark, or 0 if there is none. */
u32 hcms_compose(u32 base, u32 mark);

/* The inverse of hcms_compose(). Returns the base, or 0 if @c is not composed. */
u32 hcms_decompose(u32 c, u32 *mark);

/*
 * Voiced katakana need two cells. For one of those, returns the plain letter and sets
 * @mark to U+3099 or U+309A, which do take a cell. Otherwise returns 0.
 */
u32 hcms_split_kana(u32 c, u32 *mark);

#endif
