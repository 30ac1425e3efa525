/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_FONT_H
#define HCMSCTL_FONT_H

#include <stdio.h>

#include "lib/glyph.h"

#define MAX_UNPACKED_MIB	16
#define MAX_CODE		0x10ffff
#define MAX_BITMAP		64

struct font_char {
	unsigned int code;
	unsigned int width;	/* of its lit dots */
	unsigned int height;
	struct glyph glyph;	/* dark, unless those fit */
};

/* What the user says of a font, where the file does not. All may be left zero. */
struct font_hints {
	const char *encoding;	/* of the text */
	const char *charset;	/* by which the characters are numbered, as iconv names it */
	const char *array;	/* the name of one among several */
	bool has_first;
	unsigned int first;	/* the number of an array's first character */
	bool flip;		/* an array has bit 7 on top */
};

struct font {
	const char *name;
	struct font_hints hints;
	struct font_char *chars;	/* by code point, each once */
	unsigned int count;

	/* For the readers */
	unsigned char *seen;
	unsigned int *charmap;
};

static inline bool font_char_fits(const struct font_char *c)
{
	return c->width <= GLYPH_COLS && c->height <= GLYPH_ROWS;
}

/* Fills in @hints from the command's options of those names. Returns NULL, or a complaint. */
const char *font_take_hints(struct font_hints *hints, const char *(*option)(const char *name));

/* Reads a font of any format. Set @font's name and hints first. A NUL must follow @data. */
void font_read(struct font *font, const char *data, size_t size);

/* The readers that font_read() chooses from */
void bdf_read(struct font *font, char *text);
bool is_psf(const char *data);
void psf_read(struct font *font, const char *data, size_t size);
void array_read(struct font *font, const char *text);
void sheet_read(struct font *font, char *text);

/* Prints dot art that sheet_read() takes. */
void sheet_print(const struct font_char *chars, unsigned int count, FILE *out);

/* A character as a file draws it. Rows count from the top; bit x of each is column x. */
struct bitmap {
	unsigned long long row[MAX_BITMAP];
	unsigned int height;
};

/* The box around its lit dots, which is all zeros if there are none */
struct ink {
	unsigned int left, top, width, height;
};

struct ink bitmap_ink(const struct bitmap *bitmap);

/*
 * Cuts 5x7 dots out of @bitmap, from @left and @top if its lit dots allow, or else as near to
 * there as they do.
 */
void font_fit(struct font_char *c, const struct bitmap *bitmap, int left, int top);

/* Returns false if the font has that character already, and keeps the first. */
bool font_add(struct font *font, const struct font_char *c);

/* From here on font_add_numbered() converts from @charset. Returns false if iconv lacks it. */
bool font_use_charset(struct font *font, const char *charset);
void font_add_numbered(struct font *font, struct font_char c);

/* For a file that does not say what its characters are. */
void font_warn_of_charset(const struct font *font, unsigned int first, unsigned int count);

void font_sort(struct font *font);
const struct font_char *font_find(const struct font *font, unsigned int code);

/* The first takes "U+00E9", and the second also "é". */
bool parse_code_point(const char *text, unsigned int *code);
bool parse_character(const char *text, unsigned int *code);

#endif
