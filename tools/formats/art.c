// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dot art: a glyph drawn in text.
 */

#include <stdlib.h>
#include <wchar.h>

#include "formats/art.h"
#include "formats/encoding.h"

#define HOW_TO_DRAW	"draw with # for lit and . for dark"

static const wchar_t lit_marks[] = L"#*XxOo@1█●■";
static const wchar_t dark_marks[] = L".-_0·○□";

/* The marks of one row. Two kinds that are both lit, or both dark, were not meant so. */
struct marks {
	unsigned int seen[2];	/* the last dark one, and the last lit one */
	bool mixed;
};

static bool is_o(unsigned int c)
{
	return c == 'o' || c == 'O';
}

static bool is_lit(unsigned int c, bool dark_o)
{
	return wcschr(lit_marks, c) && !(dark_o && is_o(c));
}

static bool is_mark(unsigned int c)
{
	return wcschr(lit_marks, c) || wcschr(dark_marks, c);
}

static void note_mark(struct marks *marks, unsigned int c, bool lit)
{
	marks->mixed |= marks->seen[lit] && marks->seen[lit] != c;
	marks->seen[lit] = c;
}

static bool is_unclear(const struct marks *marks)
{
	return marks->mixed && !(marks->seen[false] && marks->seen[true]);
}

bool art_has_dark_o(const char *text)
{
	unsigned int os = 0, others = 0;

	while (*text) {
		unsigned int c = utf8_next(&text);

		if (is_o(c)) {
			os++;
		} else if (is_lit(c, false)) {
			others++;
		} else if (!is_space(c) && !wcschr(L"\"',", c)) {
			os = 0;
			others = 0;
		}

		if (os && others && os + others >= GLYPH_COLS * GLYPH_ROWS)
			return true;
	}

	return false;
}

int art_row(const char *text, size_t len, bool dark_o)
{
	const char *end = text + len;
	unsigned int width = 0, row = 0;
	struct marks marks = { };

	for (; text < end && width < GLYPH_COLS; width++) {
		unsigned int c = utf8_next(&text);

		if (!is_mark(c) && c != ' ')
			return -1;
		note_mark(&marks, c, is_lit(c, dark_o));
		row = row << 1 | is_lit(c, dark_o);
	}

	return text == end && width == GLYPH_COLS && !is_unclear(&marks) ? (int)row : -1;
}

static bool has_dark_marks(const char *text)
{
	while (*text)
		if (wcschr(dark_marks, utf8_next(&text)))
			return true;

	return false;
}

/* Where dark dots have a mark of their own, spaces mean nothing. Returns the row's width. */
static unsigned int read_row(const char *name, unsigned int number, const char *line,
			     bool spaces_are_dark, bool dark_o, unsigned char *row)
{
	struct marks marks = { };
	unsigned int width = 0;

	*row = 0;
	while (*line) {
		const char *mark = line;
		unsigned int c = utf8_next(&line);

		if (is_lit(c, dark_o)) {
			if (width >= GLYPH_COLS)
				die("%s, line %u: more than 5 dots in a row", name, number);
			*row |= BIT(GLYPH_COLS - 1 - width++);
			note_mark(&marks, c, true);
		} else if (is_mark(c) || (spaces_are_dark && (c == ' ' || c == NO_BREAK_SPACE))) {
			width++;
			note_mark(&marks, is_mark(c) ? c : ' ', false);
		} else if (spaces_are_dark || !is_space(c)) {
			die("%s, line %u: '%.*s' is no dot; " HOW_TO_DRAW, name, number,
			    (int)(line - mark), mark);
		}
	}
	if (is_unclear(&marks))
		die("%s, line %u: it is not clear which of these marks is lit; " HOW_TO_DRAW, name,
		    number);

	return width;
}

void art_read(const char *name, char *text, unsigned char rows[LCD_ROWS])
{
	bool dark_o = art_has_dark_o(text), spaces_are_dark = !dark_o && !has_dark_marks(text);
	unsigned int count = 0;
	char *line;

	for (unsigned int number = 1; (line = next_line(&text)); number++) {
		unsigned char row;
		unsigned int width = read_row(name, number, line, spaces_are_dark, dark_o, &row);

		if (!spaces_are_dark && width && width != GLYPH_COLS)
			die("%s, line %u: %u dots in a row; a glyph has 5", name, number, width);
		if (spaces_are_dark ? row || count < LCD_ROWS : width) {
			if (count == LCD_ROWS)
				die("%s, line %u: more than 7 rows of dots, or an LCD's 8", name,
				    number);
			rows[count++] = row;
		}
	}

	if (count < GLYPH_ROWS)
		die("%s: %u rows of dots; a glyph has 7", name, count);
}

void art_print_row(const struct glyph *glyph, unsigned int y, FILE *out)
{
	for (unsigned int x = 0; x < GLYPH_COLS; x++)
		putc(glyph_dot(glyph, x, y) ? '#' : '.', out);
}
