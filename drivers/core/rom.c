// SPDX-License-Identifier: GPL-2.0-only
/*
 * For a part that can show only the characters of its ROM: the nearest that it has.
 */

#include <linux/array_size.h>
#include <linux/string.h>
#include <linux/types.h>

#include "rom.h"
#include "text/font.h"
#include "text/unicode.h"

/*
 * Those that neither lose an accent nor have the dots of an ASCII character. Of several entries
 * for one character, the first that the ROM has is taken.
 */
static const struct {
	u16 character;
	u16 like;
} look_alikes[] = {
	{ '^', 0x2191 }, { '`', '\'' }, { '|', 0x00a6 },
	/* ¡ ¢ « ° ´ · » × ÷ */
	{ 0x00a1, '!' }, { 0x00a2, 'c' }, { 0x00ab, '<' }, { 0x00b0, '\'' }, { 0x00b4, '\'' },
	{ 0x00b7, '.' }, { 0x00bb, '>' }, { 0x00d7, 'x' }, { 0x00f7, '/' },
	/* Ð Ø ß ø Đ đ Ħ ħ ı Ł ł Ф */
	{ 0x00d0, 'D' }, { 0x00d8, 'O' }, { 0x00df, 0x03b2 }, { 0x00f8, 'o' }, { 0x0110, 'D' },
	{ 0x0111, 'd' }, { 0x0126, 'H' }, { 0x0127, 'h' }, { 0x0131, 'i' }, { 0x0141, 'L' },
	{ 0x0142, 'l' }, { 0x0424, 0x03a6 },
	/* • … ‹ › € ← ▶ */
	{ 0x2022, '*' }, { 0x2026, '.' }, { 0x2039, '<' }, { 0x203a, '>' }, { 0x20ac, 'E' },
	{ 0x2190, 0x25c0 }, { 0x25b6, '>' },
	/* █ ░ ▓ ■ */
	{ 0x2588, 0x2592 }, { 0x2591, 0x2592 }, { 0x2593, 0x2592 }, { 0x25a0, 0x2592 },

	/* For a ROM that has little more than capitals */
	{ '{', '(' }, { '|', 'I' }, { '}', ')' }, { '~', '-' },
	/* £ ¥ ¦ ² Æ ß æ μ */
	{ 0x00a3, 'L' }, { 0x00a5, 'Y' }, { 0x00a6, '|' }, { 0x00b2, '2' }, { 0x00c6, 'A' },
	{ 0x00df, 's' }, { 0x00e6, 'a' }, { 0x03bc, 'u' },
	/* ℃ ℉ ← ↑ → ↓ ◀ */
	{ 0x2103, 'C' }, { 0x2109, 'F' }, { 0x2190, '<' }, { 0x2191, '^' }, { 0x2192, '>' },
	{ 0x2193, 'v' }, { 0x25c0, '<' },
	/* █ ░ ▒ ▓ ■ */
	{ 0x2588, '#' }, { 0x2591, '#' }, { 0x2592, '#' }, { 0x2593, '#' }, { 0x25a0, '#' },
};

/* Returns @c or its capital if the ROM has that, or else 0. */
static u32 in_either_case(bool (*in_rom)(u32 character), u32 c)
{
	if (in_rom(c))
		return c;

	return c >= 'a' && c <= 'z' && in_rom(c - 'a' + 'A') ? c - 'a' + 'A' : 0;
}

static u32 look_alike(bool (*in_rom)(u32 character), u32 c)
{
	const struct hcms_glyph *glyph = hcms_font_glyph(c);
	unsigned int i;
	u32 like = 0;

	for (i = 0; i < ARRAY_SIZE(look_alikes) && !like; i++)
		if (look_alikes[i].character == c)
			like = in_either_case(in_rom, look_alikes[i].like);

	for (i = '!'; i <= '~' && !like; i++)
		if (!memcmp(hcms_font_glyph(i), glyph, sizeof(*glyph)))
			like = in_either_case(in_rom, i);

	return like;
}

static u32 nearest(bool (*in_rom)(u32 character), u32 c)
{
	u32 like, mark;

	for (; c; c = hcms_decompose(c, &mark)) {
		like = in_either_case(in_rom, c) ?: look_alike(in_rom, c);
		if (like)
			return like;
	}

	return '?';
}

/* Copies the frame @wanted as the ROM can show it. Returns true if that changes @shown's dots. */
bool hcms_rom_fit(bool (*in_rom)(u32 character), struct hcms_cell *shown,
		  const struct hcms_cell *wanted, unsigned int cells)
{
	bool changed = false;
	unsigned int i;

	for (i = 0; i < cells; i++) {
		struct hcms_cell cell = wanted[i];

		if (hcms_glyph_dots(&cell.dots)) {
			cell.character = nearest(in_rom, cell.character);
			cell.dots = *hcms_font_glyph(cell.character);
		}

		if (memcmp(&cell.dots, &shown[i].dots, sizeof(cell.dots)))
			changed = true;
		shown[i] = cell;
	}

	return changed;
}
