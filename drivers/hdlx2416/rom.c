// SPDX-License-Identifier: GPL-2.0-only
/*
 * The two character ROMs, by "Character Set" in the data sheets of the HDLx-2416 and HPDL-1414.
 */

#include <linux/array_size.h>
#include <linux/errno.h>
#include <linux/types.h>

#include "hdlx2416.h"

/* The dot matrix's first two rows. The rest is ASCII, and a chequerboard. */
static const u16 extras[] = {
	/* ì ↑ → ↓ ← ¿ à Ø */
	0x00ec, 0x2191, 0x2192, 0x2193, 0x2190, 0x00bf, 0x00e0, 0x00d8,
	/* ø ò ù Ñ ç ê É é */
	0x00f8, 0x00f2, 0x00f9, 0x00d1, 0x00e7, 0x00ea, 0x00c9, 0x00e9,
	/* è Æ æ Å å Ä ä Ö */
	0x00e8, 0x00c6, 0x00e6, 0x00c5, 0x00e5, 0x00c4, 0x00e4, 0x00d6,
	/* ö Ü ü ℃ ℉ ß £ ¥ */
	0x00f6, 0x00dc, 0x00fc, 0x2103, 0x2109, 0x00df, 0x00a3, 0x00a5,
};

static const u8 dots[128] = {
	 9, 15, 15, 15, 15,  9, 16, 23, 17, 14, 11, 16, 13, 17, 18, 16,
	16, 21, 16, 15, 15, 16, 16, 16, 14, 13, 11, 13, 13, 15, 15, 17,
	 0,  6,  6, 20, 17, 19, 14,  6,  7,  7, 19,  9,  6,  5,  4,  5,
	19, 10, 16, 14, 14, 17, 15, 11, 17, 15,  8, 10,  7, 10,  7,  9,
	18, 16, 19, 13, 18, 17, 13, 17, 17, 11, 11, 14, 11, 18, 17, 16,
	15, 17, 18, 15, 11, 15, 12, 18, 13, 10, 15, 11,  5, 11,  5,  5,
	 6, 14, 16,  9, 16, 14, 12, 14, 14,  9,  9, 12, 10, 15, 12, 12,
	12, 12,  9, 13, 11, 12,  9, 12,  9, 12, 13,  7,  6,  7,  5, 17,
};

/* The segment parts have only the codes from the space to the underscore. */
static const u8 segments[64] = {
	 0,  2,  2,  8, 10, 10,  9,  1,  2,  2,  8,  4,  1,  2,  1,  2,
	 6,  2,  5,  5,  4,  5,  6,  3,  7,  6,  2,  2,  4,  4,  4,  5,
	 9,  8,  9,  6,  8,  7,  5,  8,  6,  6,  6,  5,  4,  6,  6,  8,
	 7,  9,  8,  8,  4,  6,  4,  6,  4,  3,  6,  4,  2,  4,  2,  2,
};

static int find_code(u32 character)
{
	unsigned int code;

	if (character >= ' ' && character <= '~')
		return character;
	if (character == 0x2592)	/* ▒ */
		return 0x7f;

	for (code = 0; code < ARRAY_SIZE(extras); code++)
		if (extras[code] == character)
			return code;

	return -ENOENT;
}

/* The core sends only dark cells and characters that the ROM has. */
u8 hdlx_code(const struct hcms_cell *cell)
{
	int code = find_code(cell->character);

	return code >= 0 && hcms_glyph_dots(&cell->dots) ? code : ' ';
}

static bool has_dots_for(u32 character)
{
	return find_code(character) >= 0;
}

static unsigned int lit_dots(const struct hcms_cell *cell)
{
	return dots[hdlx_code(cell)];
}

static bool has_segments_for(u32 character)
{
	return character - ' ' < ARRAY_SIZE(segments);
}

static unsigned int lit_segments(const struct hcms_cell *cell)
{
	u8 code = hdlx_code(cell);

	return has_segments_for(code) ? segments[code - ' '] : 0;
}

const struct hdlx_rom hdlx_dots = { has_dots_for, lit_dots, 20, true };
const struct hdlx_rom hdlx_segments = { has_segments_for, lit_segments, 10, false };
