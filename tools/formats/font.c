// SPDX-License-Identifier: GPL-2.0-only
/*
 * The characters of a font, whatever file they come from.
 */

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "formats/encoding.h"
#include "formats/font.h"

#define ASCII_CODES	128
#define BYTE_CODES	256
#define UNMAPPED	UINT_MAX

/* Moves a window of @size from @start just as far as it takes to hold the ink. */
static int slide(int start, int size, int ink_start, int ink_size)
{
	return MIN(MAX(start, ink_start + ink_size - size), ink_start);
}

struct ink bitmap_ink(const struct bitmap *bitmap)
{
	unsigned long long columns = 0;
	struct ink ink = { };

	for (unsigned int y = 0; y < bitmap->height; y++) {
		if (!bitmap->row[y])
			continue;
		if (!columns)
			ink.top = y;
		ink.height = y - ink.top + 1;
		columns |= bitmap->row[y];
	}
	if (columns) {
		ink.left = __builtin_ctzll(columns);
		ink.width = MAX_BITMAP - __builtin_clzll(columns) - ink.left;
	}

	return ink;
}

void font_fit(struct font_char *c, const struct bitmap *bitmap, int left, int top)
{
	const struct ink ink = bitmap_ink(bitmap);

	*c = (struct font_char){ c->code, ink.width, ink.height, { } };
	if (!font_char_fits(c))
		return;

	left = slide(left, GLYPH_COLS, ink.left, ink.width);
	top = slide(top, GLYPH_ROWS, ink.top, ink.height);
	for (unsigned int y = ink.top; y < ink.top + ink.height; y++)
		for (unsigned int x = ink.left; x < ink.left + ink.width; x++)
			if (bitmap->row[y] >> x & 1)
				glyph_light(&c->glyph, x - left, y - top);
}

bool font_add(struct font *font, const struct font_char *c)
{
	if (c->code > MAX_CODE)
		return true;
	if (!font->seen)
		font->seen = xcalloc(MAX_CODE / NBBY + 1, 1);
	if (isset(font->seen, c->code))
		return false;

	setbit(font->seen, c->code);
	font->chars = xgrow(font->chars, font->count, sizeof(*c));
	font->chars[font->count++] = *c;

	return true;
}

bool font_use_charset(struct font *font, const char *charset)
{
	iconv_t converter = iconv_open("WCHAR_T", charset);

	if (converter == (iconv_t)-1)
		return false;

	font->charmap = xcalloc(BYTE_CODES, sizeof(*font->charmap));
	for (unsigned int i = 0; i < BYTE_CODES; i++) {
		wchar_t code = UNMAPPED;
		char byte = i, *in = &byte, *out = (char *)&code;
		size_t left = 1, room = sizeof(code);

		/* The second call gives up a letter that waits for an accent. */
		iconv(converter, &in, &left, &out, &room);
		iconv(converter, NULL, NULL, &out, &room);
		font->charmap[i] = code;
	}
	iconv_close(converter);

	return true;
}

void font_add_numbered(struct font *font, struct font_char c)
{
	if (font->charmap)
		c.code = c.code < BYTE_CODES ? font->charmap[c.code] : UNMAPPED;
	font_add(font, &c);
}

void font_warn_of_charset(const struct font *font, unsigned int first, unsigned int count)
{
	if (!font->charmap && first < ASCII_CODES && first + count > 0xa0)
		warnx("%s: characters past ASCII are taken for Latin-1; %s", font->name,
		      "if they are not, give --charset, such as CP437");
	/* A much-copied font of CP437 lacks one of its shades. */
	if (!first && (count == UCHAR_MAX || count == UCHAR_MAX + 2))
		warnx("%s has %u characters, not 256; if one is %s, all after it are wrong",
		      font->name, count, count == UCHAR_MAX ? "missing" : "spare");
}

static int by_code(const void *a, const void *b)
{
	return (int)((const struct font_char *)a)->code - (int)((const struct font_char *)b)->code;
}

void font_sort(struct font *font)
{
	if (font->count)
		qsort(font->chars, font->count, sizeof(*font->chars), by_code);
}

const struct font_char *font_find(const struct font *font, unsigned int code)
{
	const struct font_char key = { .code = code };

	return font->count ? bsearch(&key, font->chars, font->count, sizeof(key), by_code) : NULL;
}

bool parse_code_point(const char *text, unsigned int *code)
{
	if (strncasecmp(text, "U+", 2) || !text[2] || strlen(text) > strlen("U+10FFFF") ||
	    text[2 + strspn(text + 2, HEX_DIGITS)])
		return false;
	*code = strtoul(text + 2, NULL, 16);

	return true;
}

bool parse_character(const char *text, unsigned int *code)
{
	if (parse_code_point(text, code))
		return *code <= MAX_CODE;
	*code = *text ? utf8_next(&text) : REPLACEMENT_CHARACTER;

	return !*text && *code != REPLACEMENT_CHARACTER;
}

const char *font_take_hints(struct font_hints *hints, const char *(*option)(const char *name))
{
	const char *first = option("first") ?: "0";
	unsigned long number;
	char *end;

	number = strtoul(first, &end, strncasecmp(first, "0x", 2) ? 10 : 16);
	*hints = (struct font_hints){
		.encoding = option("encoding"),
		.charset = option("charset"),
		.array = option("name"),
		.has_first = option("first"),
		.first = number,
		.flip = option("flip"),
	};
	if ((end > first && !*end && number <= MAX_CODE) || parse_character(first, &hints->first))
		return NULL;

	return xasprintf("--first takes such as 32, 0x20, A or U+0410, not '%s'", first);
}
