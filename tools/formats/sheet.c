// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fonts in dot art, as drivers/text/font.txt has them, and the lines of the font attribute.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "formats/art.h"
#include "formats/encoding.h"
#include "formats/font.h"

#define BLOCK		12

struct alias {
	unsigned int code;
	unsigned int target;
	unsigned int line;
};

struct reader {
	struct font *font;
	char *text;
	bool dark_o;
	unsigned int line;
	struct alias *aliases;
	unsigned int num_aliases;
};

static __noreturn void fail(const struct reader *reader, const char *word, const char *complaint)
{
	die("%s, line %u: '%.40s' %s", reader->font->name, reader->line, word, complaint);
}

/* Cuts off the next word. Returns "" after the last, and at a comment. */
static char *next_word(char **line)
{
	const char *next = *line;
	char *word, *end;

	do {
		word = (char *)next;
	} while (*next && is_space(utf8_next(&next)));
	if (starts_with(word, "//"))
		*word = '\0';

	next = word;
	do {
		end = (char *)next;
	} while (*next && !is_space(utf8_next(&next)));
	*line = (char *)next;
	*end = '\0';

	return word;
}

/* Returns the first word of the next line that has one, or NULL. */
static char *read_line(struct reader *reader, char **rest)
{
	while ((*rest = next_line(&reader->text))) {
		char *word = next_word(rest);

		reader->line++;
		if (*word)
			return word;
	}

	return NULL;
}

static unsigned int code_point(const struct reader *reader, const char *word)
{
	unsigned int code;

	/* The built-in font has one character beyond Unicode. */
	if (!parse_code_point(word, &code) || code > MAX_CODE + 1)
		fail(reader, word, "is no code point, such as U+00E9");

	return code;
}

static void add(const struct reader *reader, unsigned int line, const struct font_char *c)
{
	if (!font_add(reader->font, c))
		die("%s, line %u: U+%04X is defined twice", reader->font->name, line, c->code);
}

static void expect_end(const struct reader *reader, char *rest)
{
	const char *word = next_word(&rest);

	if (*word)
		fail(reader, word, "is one too many for this line");
}

static void read_alias(struct reader *reader, char *rest)
{
	struct alias alias = { .line = reader->line };

	alias.code = code_point(reader, next_word(&rest));
	alias.target = code_point(reader, next_word(&rest));
	expect_end(reader, rest);
	reader->aliases = xgrow(reader->aliases, reader->num_aliases, sizeof(alias));
	reader->aliases[reader->num_aliases++] = alias;
}

static void read_hex(const struct reader *reader, struct font_char *c, const char *word)
{
	const char *const complaint = "is not 7 rows of 00 to 1f, such as 1f10101e101010";

	if (strlen(word) != GLYPH_HEX || word[strspn(word, HEX_DIGITS)])
		fail(reader, word, complaint);
	for (unsigned int y = 0; y < GLYPH_ROWS; y++)
		if (sscanf(word + 2 * y, "%2hhx", &c->glyph.row[y]) != 1 ||
		    c->glyph.row[y] >= BIT(GLYPH_COLS))
			fail(reader, word, complaint);
}

static void read_rows(struct reader *reader, struct font_char *block, unsigned int count)
{
	unsigned int heading = reader->line;

	for (unsigned int y = 0; y < GLYPH_ROWS; y++) {
		char *rest, *word = read_line(reader, &rest);

		if (!word || !strncasecmp(word, "U+", 2))
			die("%s, line %u: this block has %u rows, not 7", reader->font->name,
			    heading, y);

		for (unsigned int i = 0; i < count; i++) {
			int row;

			if (i)
				word = next_word(&rest);
			if (!*word)
				die("%s, line %u: %u glyphs in a row of %u", reader->font->name,
				    reader->line, i, count);
			row = art_row(word, strlen(word), reader->dark_o);
			if (row < 0)
				fail(reader, word, "is not 5 dots, with # lit and . dark");
			block[i].glyph.row[y] = row;
		}
		expect_end(reader, rest);
	}
}

static void read_block(struct reader *reader, char *word, char *rest)
{
	struct font_char block[BLOCK] = { { .code = code_point(reader, word) } };
	unsigned int count = 1, heading = reader->line;

	word = next_word(&rest);
	if (*word && strncasecmp(word, "U+", 2)) {
		read_hex(reader, block, word);
		expect_end(reader, rest);
	} else {
		for (; *word; word = next_word(&rest)) {
			if (count == BLOCK)
				fail(reader, word, "is one too many: a block holds 12 glyphs");
			block[count++].code = code_point(reader, word);
		}
		read_rows(reader, block, count);
	}

	for (unsigned int i = 0; i < count; i++)
		add(reader, heading, &block[i]);
}

static void add_aliases(const struct reader *reader)
{
	struct font *font = reader->font;
	struct font drawn;

	font_sort(font);
	drawn = *font;
	for (unsigned int i = 0; i < reader->num_aliases; i++) {
		const struct alias *alias = &reader->aliases[i];
		const struct font_char *target;
		struct font_char c;

		drawn.chars = font->chars;
		target = font_find(&drawn, alias->target);
		if (!target)
			die("%s, line %u: U+%04X is not drawn in this file", font->name,
			    alias->line, alias->target);
		c = *target;
		c.code = alias->code;
		add(reader, alias->line, &c);
	}
}

void sheet_read(struct font *font, char *text)
{
	struct reader reader = { .font = font, .text = text, .dark_o = art_has_dark_o(text) };
	char *word, *rest;

	while ((word = read_line(&reader, &rest))) {
		if (!strcmp(word, "alias"))
			read_alias(&reader, rest);
		else if (*word != '#' || art_row(word, strlen(word), reader.dark_o) >= 0)
			read_block(&reader, word, rest);
	}
	add_aliases(&reader);
}

void sheet_print(const struct font_char *chars, unsigned int count, FILE *out)
{
	for (unsigned int first = 0; first < count; first += BLOCK) {
		unsigned int last = MIN(first + BLOCK, count) - 1;

		if (first)
			putc('\n', out);
		for (unsigned int i = first; i <= last; i++)
			fprintf(out, "U+%04X%c", chars[i].code, i < last ? ' ' : '\n');
		for (unsigned int y = 0; y < GLYPH_ROWS; y++) {
			for (unsigned int i = first; i <= last; i++) {
				art_print_row(&chars[i].glyph, y, out);
				fputs(i < last ? "  " : "\n", out);
			}
		}
	}
}
