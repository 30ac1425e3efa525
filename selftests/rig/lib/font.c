// SPDX-License-Identifier: GPL-2.0-only

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

#define MAX_GLYPHS	2048
#define ROM_CODES	128
#define X_BAR		0x110000

static unsigned int characters[MAX_GLYPHS];
static char cells[MAX_GLYPHS][CELL_TEXT];
static int count;

static struct rom {
	unsigned int character[ROM_CODES];
	char cell[ROM_CODES][CELL_TEXT];
} hdsp_rom, hdlx_rom, hpdl_rom;

const char *font_cell(unsigned int c)
{
	int i;

	for (i = 0; i < count; i++)
		if (characters[i] == c)
			return cells[i];

	return NULL;
}

unsigned int font_character(const char *cell)
{
	int i;

	for (i = 0; i < count; i++)
		if (!strncmp(cells[i], cell, CELL_TEXT - 1))
			return characters[i];

	return 0;
}

int font_characters(const unsigned int **list)
{
	*list = characters;

	return count;
}

char *encode(unsigned int c)
{
	if (c == X_BAR)
		return fmt("x\u0304");
	if (c < 0x80)
		return fmt("%c", c);
	if (c < 0x800)
		return fmt("%c%c", 0xc0 | c >> 6, 0x80 | (c & 63));
	if (c < 0x10000)
		return fmt("%c%c%c", 0xe0 | c >> 12, 0x80 | (c >> 6 & 63), 0x80 | (c & 63));

	return fmt("%c%c%c%c", 0xf0 | c >> 18, 0x80 | (c >> 12 & 63), 0x80 | (c >> 6 & 63),
		   0x80 | (c & 63));
}

unsigned int decode(const char **text)
{
	const unsigned char *byte = (const unsigned char *)*text;
	int more = *byte < 0x80 ? 0 : *byte < 0xe0 ? 1 : *byte < 0xf0 ? 2 : 3;
	unsigned int c = *byte++ & (more ? 0x3f >> more : 0x7f);

	if (!strncmp(*text, "x\u0304", 3)) {
		*text += 3;
		return X_BAR;
	}

	while (more--)
		c = c << 6 | (*byte++ & 63);
	*text = (const char *)byte;

	return c;
}

static void read_art(const char *line, int first, int row)
{
	int i, dot, bits;

	for (i = first; i < count; i++) {
		line += strspn(line, " ");
		for (dot = 0, bits = 0; dot < 5; dot++)
			bits = bits << 1 | (*line++ == '#');
		sprintf(cells[i] + 2 * row, "%02x", bits & 0x1f);
	}
}

static void read_font(char *text)
{
	unsigned int alias[MAX_GLYPHS][2];
	int i, used, first = 0, row = 0, aliases = 0;
	char *line;

	while ((line = strsep(&text, "\n"))) {
		if (sscanf(line, "alias U+%x U+%x", &alias[aliases][0], &alias[aliases][1]) == 2) {
			aliases++;
		} else if (*line == 'U') {
			first = count;
			row = 0;
			for (; sscanf(line, " U+%x%n", &characters[count], &used) == 1; count++)
				line += used;
		} else if (*line && *line != '/') {
			read_art(line, first, row++);
		}
	}

	for (i = 0; i < aliases; i++) {
		memcpy(cells[count], font_cell(alias[i][1]), CELL_TEXT);
		characters[count++] = alias[i][0];
	}
}

static void read_rom(struct rom *rom, char *text)
{
	char *line, cell[CELL_TEXT];
	unsigned int code, c;

	while ((line = strsep(&text, "\n")) && sscanf(line, "%x U+%x %14s", &code, &c, cell) == 3 &&
	       code < ROM_CODES) {
		rom->character[code] = c == 0x304 ? X_BAR : c;
		copy_text(rom->cell[code], CELL_TEXT, cell);
	}
}

static const struct rom *rom_of(const struct display *d)
{
	if (d->board.family != QUAD)
		return &hdsp_rom;

	return board_part(&d->board).segments ? &hpdl_rom : &hdlx_rom;
}

const char *rom_cell(const struct display *d, unsigned int c)
{
	const struct rom *rom = rom_of(d);
	int code;

	for (code = 0; code < ROM_CODES; code++)
		if (rom->character[code] == c)
			return rom->cell[code];

	return NULL;
}

static bool is_drawn_as(unsigned int c, const char *cell)
{
	return font_cell(c) && !strncmp(font_cell(c), cell, CELL_TEXT - 1);
}

bool is_rom_shape_of(const struct display *d, const char *seen, const char *in_font)
{
	const struct rom *rom = rom_of(d);
	unsigned int code, c;

	for (code = 0; code < ROM_CODES; code++) {
		c = rom->character[code];
		if (strncmp(rom->cell[code], seen, CELL_TEXT - 1))
			continue;
		if (is_drawn_as(c, in_font) ||
		    (rom == &hpdl_rom && is_drawn_as(tolower(c), in_font)))
			return true;
	}

	return false;
}

static __attribute__((constructor)) void font_init(void)
{
	read_font(read_file(fmt("%s/drivers/text/font.txt", getenv("HCMS_TOP") ?: "..")));
	read_rom(&hdsp_rom, read_file(SIM "/rom"));
	read_rom(&hdlx_rom, read_file(SIM "/rom-hdlx"));
	read_rom(&hpdl_rom, read_file(SIM "/rom-hpdl"));
}
