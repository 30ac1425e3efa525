// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDSP's character ROM, by "ASCII Character Set" in the HDSP-210x/211x/250x data sheet.
 */

#include <linux/array_size.h>
#include <linux/types.h>

#include "text/font.h"
#include "hdsp253x.h"

/* The ROM's first two rows. The rest is ASCII, but for the signs in hdsp_rom_code(). */
static const u32 rom_extras[] = {
	/* ◀ ¿ x-bar Ñ ñ α β δ */
	0x25c0, 0x00bf, HCMS_X_BAR, 0x00d1, 0x00f1, 0x03b1, 0x03b2, 0x03b4,
	/* Δ η θ λ μ π σ Σ */
	0x0394, 0x03b7, 0x03b8, 0x03bb, 0x03bc, 0x03c0, 0x03c3, 0x03a3,
	/* τ Φ Ω Å å Ä ä Ö */
	0x03c4, 0x03a6, 0x03a9, 0x00c5, 0x00e5, 0x00c4, 0x00e4, 0x00d6,
	/* ö Ü ü → √ ² £ ¥ */
	0x00f6, 0x00dc, 0x00fc, 0x2192, 0x221a, 0x00b2, 0x00a3, 0x00a5,
};

/* How many dots each code lights. About half of the shapes differ from the font's. */
static const u8 rom_dots[HDSP_UDC_CODE] = {
	16, 10, 14, 18, 17, 12, 15, 14, 10, 10, 19,  9, 10, 13, 12, 15,
	 8, 14, 17, 15, 13, 16, 14, 16, 14, 13, 11,  9, 10, 10, 15, 11,
	 0,  6,  4, 20, 17, 13, 14,  6,  7,  7, 11,  9,  6,  5,  4,  5,
	19, 10, 15, 14, 14, 17, 15, 11, 17, 15,  8, 10,  7, 10,  7,  9,
	20, 18, 20, 13, 18, 18, 14, 15, 17, 11, 10, 14, 11, 18, 17, 16,
	15, 17, 18, 15, 11, 15, 12, 18, 13, 10, 15, 11,  5, 11, 11,  5,
	 6, 12, 16, 10, 16, 13, 10, 13, 14,  9,  9, 12, 10, 12, 12, 12,
	13, 12,  8, 12,  9, 12,  9, 12,  9,  7, 13,  7,  6,  7,  5, 17,
};

u8 hdsp_rom_code(u32 character)
{
	unsigned int code;

	switch (character) {
	case 0:
	case '^':
	case '`':
	case '|':
		return HDSP_NO_CODE;
	case 0x2191:	/* ↑ */
		return 0x5e;
	case 0x00a6:	/* ¦ */
		return 0x7c;
	case 0x2592:	/* ▒ */
		return 0x7f;
	}

	if (character <= '~')
		return character;

	for (code = 0; code < ARRAY_SIZE(rom_extras); code++)
		if (rom_extras[code] == character)
			return code;

	return HDSP_NO_CODE;
}

bool hdsp_in_rom(u32 character)
{
	return hdsp_rom_code(character) != HDSP_NO_CODE;
}

/* A cell that is dark in the font is sent as a space. */
unsigned int hdsp_lit_dots(const struct hcms_cell *cell)
{
	u8 code = hdsp_rom_code(cell->character);

	if (code == HDSP_NO_CODE || hcms_glyph_is_dark(&cell->dots))
		return hcms_glyph_dots(&cell->dots);

	return rom_dots[code];
}
