// SPDX-License-Identifier: GPL-2.0-only
/* The two ROMs, from "Character Set" in the sheets of the HDLx-2416 and the HPDL-1414. */

#include "quad.h"

/* A byte a row, the top one first; bit 4 is the leftmost dot. */
static const u64 dot_rom[QUAD_ROM_CODES] = {
	0x0804000c04040e, 0x040e1f0e0e0000, 0x00041e1f1e0400, 0x00000e0e1f0e04,	/* 00 */
	0x00040f1f0f0400, 0x0400040810110e, 0x08040e010f110f, 0x0f13131519191e,	/* 04 */
	0x00000f1315191e, 0x08040e1111110e, 0x0008041111110e, 0x08150219151311,	/* 08 */
	0x000f10100f0418, 0x040a0e111f100e, 0x02041f101e101f, 0x02040e111f100e,	/* 0c */
	0x08040e111f100e, 0x0f14141f141417, 0x00001e050f140f, 0x04000e111f1111,	/* 10 */
	0x04000e010f110f, 0x0a000e111f1111, 0x0a000e010f110f, 0x0a0e111111110e,	/* 14 */
	0x0a000e1111110e, 0x0a00111111110e, 0x000a001111110e, 0x18180708080807,	/* 18 */
	0x18180704070404, 0x0c121612121610, 0x0609081c08081f, 0x110a1f041f0404,	/* 1c */
	0x00000000000000, 0x04040404040004, 0x0a0a0a00000000, 0x0a0a1f0a1f0a0a,	/* 20 */
	0x040f140e051e04, 0x1c151a040b1507, 0x0814140815120d, 0x06060204000000,	/* 24 */
	0x04081010100804, 0x08040202020408, 0x04150e1f0e1504, 0x0004041f040400,	/* 28 */
	0x0000000c0c0408, 0x0000001f000000, 0x00000000000c0c, 0x00010204081000,	/* 2c */
	0x0e11131519110e, 0x040c040404040e, 0x0e11010e10101f, 0x0e11010601110e,	/* 30 */
	0x02060a121f0202, 0x1f101e0101110e, 0x0608101e11110e, 0x1f010204080808,	/* 34 */
	0x0e11110e11110e, 0x0e11110f01020c, 0x000c0c000c0c00, 0x0c0c000c0c0408,	/* 38 */
	0x02040810080402, 0x00001f001f0000, 0x10080402040810, 0x0e110102040004,	/* 3c */
	0x0e11010d15150e, 0x040a11111f1111, 0x1e09090e09091e, 0x0e11101010110e,	/* 40 */
	0x1e09090909091e, 0x1f10101c10101f, 0x1f10101c101010, 0x0e11101711110e,	/* 44 */
	0x1111111f111111, 0x0e04040404040e, 0x0702020202120c, 0x11121418141211,	/* 48 */
	0x1010101010101f, 0x111b1515111111, 0x11191513111111, 0x0e11111111110e,	/* 4c */
	0x1e11111e101010, 0x0e11111115120d, 0x1e11111e141211, 0x0e11100e01110e,	/* 50 */
	0x1f040404040404, 0x1111111111110e, 0x1111110a0a0404, 0x11111115151b11,	/* 54 */
	0x11110a040a1111, 0x11110a04040404, 0x1f01020408101f, 0x0e08080808080e,	/* 58 */
	0x00100804020100, 0x0e02020202020e, 0x040a1100000000, 0x0000000000001f,	/* 5c */
	0x06060402000000, 0x00000e010f110f, 0x10101619111916, 0x00000e1010100e,	/* 60 */
	0x01010d1311130d, 0x00000e111f100e, 0x0609081e080808, 0x00000f110f010e,	/* 64 */
	0x10101619111111, 0x04000c0404040e, 0x0200060202120c, 0x0808090a0c0a09,	/* 68 */
	0x0c04040404040e, 0x00001a15151515, 0x00001619111111, 0x00000e1111110e,	/* 6c */
	0x00001e111e1010, 0x00000f110f0101, 0x00001619101010, 0x00000f100e011e,	/* 70 */
	0x08081e08080806, 0x0000111111130d, 0x00001111110a04, 0x0000111115150a,	/* 74 */
	0x0000110a040a11, 0x000011110f010e, 0x00001f0204081f, 0x02040408040402,	/* 78 */
	0x04040400040404, 0x08040402040408, 0x08150200000000, 0x0a150a150a150a,	/* 7c */
};

/*
 * Codes 0x20 to 0x5f. The letters are those of "Magnified Character Font Description", but that
 * a capital is the right half of a bar, and p is the point.
 */
static const char *const segment_rom[64] = {
	"", "ip", "fi", "bcdDgGil", "aAcdDfgGil", "acDfgGijlm", "acdDeghik", "j",
	"jk", "hm", "gGhijklm", "gGil", "m", "gG", "p", "jm",
	"adefil", "il", "adegi", "adgil", "fgil", "adfgl", "adefgl", "ail",
	"adefgil", "adfgil", "ad", "am", "dDjm", "dDgG", "dDhk", "aAbGl",
	"aAbcdDegl", "aAbcefgG", "aAbcdDGil", "aAdDef", "aAbcdDil", "aAdDefg", "aAefg", "aAcdDefG",
	"bcefgG", "aAdDil", "aAdeil", "efgjk", "dDef", "bcefhj", "bcefhk", "aAbcdDef",
	"aAbefgG", "aAbcdDefk", "aAbefgGk", "aAcdDfgG", "aAil", "bcdDef", "efjm", "bcefkm",
	"hjkm", "hjl", "aAdDjm", "adef", "hk", "AbcD", "km", "dD",
};

/* How each segment is drawn in the picture's dots */
static const char segment_names[] = "aAbcdDefgGhijklmp";
static const u64 segment_dots[sizeof(segment_names) - 1] = {
	0x1c000000000000, 0x07000000000000, 0x01010101000000, 0x00000001010101,
	0x0000000000001c, 0x00000000000007, 0x00000010101010, 0x10101010000000,
	0x0000001c000000, 0x00000007000000, 0x00100804000000, 0x04040404000000,
	0x00010204000000, 0x00000004020100, 0x00000004040404, 0x00000004081000,
	0x00000000000004,
};

/* Returns 0 for a code that shows nothing. */
u32 quad_rom_character(bool segments, unsigned int code)
{
	static const u32 below_space[32] = {
		0x00ec, 0x2191, 0x2192, 0x2193, 0x2190, 0x00bf, 0x00e0, 0x00d8,
		0x00f8, 0x00f2, 0x00f9, 0x00d1, 0x00e7, 0x00ea, 0x00c9, 0x00e9,
		0x00e8, 0x00c6, 0x00e6, 0x00c5, 0x00e5, 0x00c4, 0x00e4, 0x00d6,
		0x00f6, 0x00dc, 0x00fc, 0x2103, 0x2109, 0x00df, 0x00a3, 0x00a5,
	};

	/* "Electrical Description": a character is blank where D5 equals D6. */
	if (segments)
		return (code >> 5 ^ code >> 6) & 1 ? code : 0;
	if (code == 0x7f)
		return 0x2592;
	return code < ARRAY_SIZE(below_space) ? below_space[code] : code;
}

static unsigned int draw_dots(u64 dots, u8 *rows)
{
	unsigned int row;

	for (row = MODEL_ROWS; row--; dots >>= 8)
		rows[row] = dots;
	return model_dots(rows);
}

static unsigned int draw_segments(const char *names, u8 *rows)
{
	unsigned int i;
	u64 dots = 0;

	for (i = 0; names[i]; i++)
		dots |= segment_dots[strchr(segment_names, names[i]) - segment_names];
	draw_dots(dots, rows);
	return i;
}

unsigned int quad_rom_shape(bool segments, unsigned int code, u8 *rows)
{
	if (!segments)
		return draw_dots(dot_rom[code], rows);

	return draw_segments(quad_rom_character(true, code) ? segment_rom[code - ' '] : "", rows);
}

unsigned int quad_cursor_shape(bool segments, u8 *rows)
{
	if (segments)
		return draw_segments("aAbcdDefgGhijklm", rows);

	return draw_dots(0x1f1f1f1f1f1f1f, rows);
}
