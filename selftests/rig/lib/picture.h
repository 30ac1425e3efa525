/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a display ought to show, and what its chip model does show. A picture is a string of
 * cells, as in the model's state and the dots attribute.
 */
#ifndef TEST_PICTURE_H
#define TEST_PICTURE_H

#include "display.h"

#define DARK_CELL	"00000000000000"
#define FULL_CELL	"1f1f1f1f1f1f1f"

struct frame {
	long long time;
	int level;
	const char *picture;
};

/* font.c: drivers/text/font.txt, read with a parser of the tests' own */
const char *font_cell(unsigned int c);
int font_characters(const unsigned int **list);
/* The character whose dots these are, or 0 */
unsigned int font_character(const char *cell);
/* A character's shape in the ROM of the display's model, or NULL */
const char *rom_cell(const struct display *d, unsigned int c);
/* Is the cell @seen that ROM's shape for the character that the font draws as @in_font? */
bool is_rom_shape_of(const struct display *d, const char *seen, const char *in_font);
char *encode(unsigned int c);
unsigned int decode(const char **text);

/* Rows are split by newlines and padded. Each character must be in the font as it is. */
char *spell(const struct display *d, const char *text);
/* The same as it is lit, which on an HDSP may be in the shapes of its ROM */
char *spell_as_lit(const struct display *d, const char *text);
char *fill(const struct display *d, const char *cell);
char *rotate(const char *picture);
int dots_in(const char *picture, int first, int cells);
/* A window on endless repeats of @text, @offset dot columns in, on a display of one row */
char *scrolled(const struct display *d, const char *text, int offset);

/* Long enough for a strobed model to have seen the last change */
void settle(struct display *d);

/*
 * These explain a mismatch. Where a part may use its ROM, all but the first accept a character in
 * the ROM's shape for the same one in the font.
 */
bool same_dots(const struct display *d, const char *expected, const char *seen);
bool same_picture(const struct display *d, const char *expected, const char *seen);
bool shows_picture(struct display *d, const char *picture);
bool shows(struct display *d, const char *text);
bool is_dark(struct display *d);
int level_of(struct display *d);
/* As same_picture(), for one cell, and silent */
bool same_cell(const struct display *d, const char *expected, const char *seen);

/* Each change of the light since zero(). Returns how many. */
int frames_of(struct display *d, const struct frame **frames);

/* Watches for two seconds. A digit for each cell: 1 if it flashes at 2 Hz, 0 if steady, else ? */
char *flashing(struct display *d);

#endif
