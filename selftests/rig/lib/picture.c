// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

#define USER_GLYPH	0xe000

/* A frame at the lowest rate, and how long a model waits before it calls a strobed part dark */
#define FRAME		(10 * MS)
#define AFTERGLOW	(30 * MS)

/* On the Pi rig, a refresh can miss columns whenever the host is busy. */
#define PATIENCE	(10 * SECOND)

static int row_of(const char *picture, int cell, int row)
{
	const char *hex = picture + cell * CELL_TEXT + 2 * row;

	return strtol((char[]){ hex[0], hex[1], 0 }, NULL, 16);
}

static void set_row(char *picture, int cell, int row, int bits)
{
	char *hex = picture + cell * CELL_TEXT + 2 * row;

	hex[0] = '0' + (bits >> 4);
	hex[1] = "0123456789abcdef"[bits & 15];
}

char *fill(const struct display *d, const char *cell)
{
	char *picture = repeat(fmt("%s ", cell), d->cells);

	picture[d->cells * CELL_TEXT - 1] = 0;

	return picture;
}

static const char *cell_of(const struct display *d, unsigned int c)
{
	const char *cell = c - USER_GLYPH < 16 ? d->glyph[c - USER_GLYPH] : font_cell(c);

	if (!cell)
		die("the font has no U+%04X", c);

	return cell;
}

static bool may_use_rom(const struct display *d)
{
	const struct property *property = d->board.property;
	int i;

	for (i = 0; i < PROPERTIES && property[i].name; i++)
		if (!strcmp(property[i].name, "avago,no-rom") ||
		    !strcmp(property[i].name, "avago,mirrored") ||
		    (!strcmp(property[i].name, "rotation") && property[i].number))
			return false;

	return d->board.family >= PARALLEL && strncmp(d->board.part, "hdsp-212", 8);
}

static char *spell_in(const struct display *d, const char *text, bool rom)
{
	char *picture = fill(d, DARK_CELL);
	int x = 0, y = 0;
	unsigned int c;

	while ((c = decode(&text))) {
		if (c == '\n') {
			x = 0;
			y++;
		} else if (x == d->board.columns || y >= d->board.rows) {
			die("the expected text does not fit the display");
		} else {
			memcpy(picture + (y * d->board.columns + x++) * CELL_TEXT,
			       rom && rom_cell(d, c) ? rom_cell(d, c) : cell_of(d, c),
			       CELL_TEXT - 1);
		}
	}

	return picture;
}

char *spell(const struct display *d, const char *text)
{
	return spell_in(d, text, false);
}

char *spell_as_lit(const struct display *d, const char *text)
{
	return spell_in(d, text, may_use_rom(d));
}

char *scrolled(const struct display *d, const char *text, int offset)
{
	static const char *ring[8192];
	char *picture = fill(d, DARK_CELL);
	int cell, row, dot, bits, len = 0;

	while (*text)
		ring[len++] = cell_of(d, decode(&text));

	for (cell = 0; cell < d->cells; cell++) {
		for (row = 0; row < 7; row++) {
			bits = 0;
			for (dot = offset + 5 * cell; dot < offset + 5 * cell + 5; dot++)
				bits = bits << 1 |
				       (row_of(ring[dot / 5 % len], 0, row) >> (4 - dot % 5) & 1);
			set_row(picture, cell, row, bits);
		}
	}

	return picture;
}

char *rotate(const char *picture)
{
	int cells = (strlen(picture) + 1) / CELL_TEXT;
	char *turned = fmt("%s", picture);
	int cell, row, dot, bits;

	for (cell = 0; cell < cells; cell++) {
		for (row = 0; row < 7; row++) {
			for (dot = 0, bits = 0; dot < 5; dot++)
				bits = bits << 1 | (row_of(picture, cell, row) >> dot & 1);
			set_row(turned, cells - 1 - cell, 6 - row, bits);
		}
	}

	return turned;
}

int dots_in(const char *picture, int first, int cells)
{
	int i, dots = 0;

	for (i = 0; i < 7 * cells; i++)
		dots += __builtin_popcount(row_of(picture, first + i / 7, i % 7));

	return dots;
}

static void print_picture(const struct display *d, const char *title, const char *picture)
{
	unsigned int c;
	int i;

	printf("# %s \"", title);
	for (i = 0; i < d->cells; i++, picture += CELL_TEXT) {
		if (i && i % d->board.columns == 0)
			printf("\\n");
		c = font_character(picture);
		printf(c ? "%s" : "<%.14s>", c ? encode(c) : picture);
	}
	puts("\"");
	fflush(stdout);
}

bool same_dots(const struct display *d, const char *expected, const char *seen)
{
	char wanted[MAX_CELLS * CELL_TEXT], got[MAX_CELLS * CELL_TEXT];

	if (!strcmp(expected, seen))
		return true;

	/* Printing takes more strings than are kept. */
	snprintf(wanted, sizeof(wanted), "%s", expected);
	snprintf(got, sizeof(got), "%s", seen);
	print_picture(d, "expected", wanted);
	print_picture(d, "    seen", got);

	return false;
}

bool same_cell(const struct display *d, const char *expected, const char *seen)
{
	return !strncmp(expected, seen, CELL_TEXT - 1) ||
	       (may_use_rom(d) && is_rom_shape_of(d, seen, expected));
}

bool same_picture(const struct display *d, const char *expected, const char *seen)
{
	size_t at = 0, len = strlen(expected);

	while (at < len && len == strlen(seen) && same_cell(d, expected + at, seen + at))
		at += CELL_TEXT;

	return (len && at >= len) || same_dots(d, expected, seen);
}

void settle(struct display *d)
{
	if (d->board.family == STROBED)
		pause_for(AFTERGLOW);
}

bool shows_picture(struct display *d, const char *picture)
{
	long long deadline = now() + (on_bench() ? AFTERGLOW : PATIENCE);
	char wanted[MAX_CELLS * CELL_TEXT];

	snprintf(wanted, sizeof(wanted), "%s", picture);
	if (d->board.family != STROBED)
		return same_picture(d, wanted, chip(d, "picture"));

	do {
		pause_for(FRAME);
		picture = chip(d, "picture");
	} while (strcmp(wanted, picture) && now() < deadline);

	return same_picture(d, wanted, picture);
}

bool shows(struct display *d, const char *text)
{
	return shows_picture(d, spell(d, text));
}

bool is_dark(struct display *d)
{
	if (d->board.family == STROBED && chip_number(d, "emitting")) {
		puts("# a column is on");
		return false;
	}
	settle(d);

	return shows(d, "");
}

int level_of(struct display *d)
{
	settle(d);

	return chip_number(d, "uniform") ? chip_number(d, "level") : -1;
}

int frames_of(struct display *d, const struct frame **frames)
{
	static struct frame list[8704];
	int number, used, count = 0;
	static char *log;
	char *line, *rest;

	free(log);
	log = strdup(read_file(fmt(SIM "/chip%d/log", d->index)));

	for (rest = log; (line = strsep(&rest, "\n")) && *line; count++) {
		if (sscanf(line, "%d %lld %d %*d %n", &number, &list[count].time,
			   &list[count].level, &used) != 3 || number != count)
			die("the model's log has lost lines");
		list[count].picture = line + used;
	}
	*frames = list;

	return count;
}

static char watch_cell(const struct frame *frames, int count, int cell, bool lit)
{
	int i, changes = 0;

	for (i = 0; i < count; i++) {
		changes += lit != !!dots_in(frames[i].picture, cell, 1);
		lit = dots_in(frames[i].picture, cell, 1);
	}

	return !changes ? '0' : changes >= 7 && changes <= 9 ? '1' : '?';
}

char *flashing(struct display *d)
{
	const char *before, *by_chip;
	const struct frame *frames;
	char *cells;
	int i, count;

	settle(d);
	command(d, "zero");
	before = chip(d, "picture");
	by_chip = chip_number(d, "blink") ? repeat("1", d->cells) : chip(d, "flash");
	pause_for(2 * SECOND);
	count = frames_of(d, &frames);

	cells = repeat("0", d->cells);
	for (i = 0; i < d->cells; i++) {
		cells[i] = watch_cell(frames, count, i, dots_in(before, i, 1));
		if (by_chip[i] == '1' && dots_in(before, i, 1))
			cells[i] = cells[i] == '0' ? '1' : '?';
	}

	return cells;
}
