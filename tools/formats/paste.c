// SPDX-License-Identifier: GPL-2.0-only
/*
 * One glyph, as people paste it from sketches, scripts and glyph editors.
 */

#include <ctype.h>
#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "formats/art.h"
#include "formats/paste.h"
#include "formats/source.h"

#define SHAPES		"a glyph has 7 or 8 rows, or 5 columns"

struct bytes {
	unsigned char value[LCD_ROWS];
	const struct token *token[LCD_ROWS];
	unsigned int count;	/* may be more than there is room for */
	bool maybe_decimal;	/* although they were read as hex */
};

static void add_byte(struct bytes *bytes, const struct token *token, unsigned int value)
{
	if (bytes->count < LCD_ROWS) {
		bytes->value[bytes->count] = value;
		bytes->token[bytes->count] = token;
	}
	bytes->count++;
}

static bool is_decimal(const struct token *token)
{
	return (int)strspn(token->text, "0123456789") == token->len;
}

static bool has_leading_zero(const struct token *token)
{
	return is_decimal(token) && token->len > 1 && *token->text == '0';
}

static bool is_byte(const struct token *token)
{
	return token->value >= 0 && token->value <= UCHAR_MAX;
}

/* Returns false unless each is a byte to C. */
static bool read_as_c(const struct source *source, const struct list *list, struct bytes *bytes)
{
	const struct token *end = list->numbers + list->count, *octal = NULL;
	bool differs = false;

	for (const struct token *token = list->numbers; token < end; token++) {
		if (!is_byte(token))
			return false;
		if (has_leading_zero(token))
			octal = token;
		differs |= is_decimal(token) && token->value >= 8 && token->len > 1;
	}

	if (octal && differs)
		warnx("%s: in brackets, numbers are decimal and %.*s is octal; write 0x before hex",
		      source->name, octal->len, octal->text);
	for (const struct token *token = list->numbers; token < end; token++)
		add_byte(bytes, token, token->value);

	return true;
}

static bool add_hex(struct bytes *bytes, const struct token *token)
{
	const char *digits = token->text + (strncasecmp(token->text, "0x", 2) ? 0 : 2);
	size_t len = token->text + token->len - digits;

	if (!len || strspn(digits, HEX_DIGITS) != len || (len > 1 && len % 2))
		return false;

	for (size_t i = 0; i < len; i += 2) {
		char pair[] = { digits[i], len > 1 ? digits[i + 1] : '\0', '\0' };

		add_byte(bytes, token, strtoul(pair, NULL, 16));
	}

	return true;
}

/* Hex, unless a number says otherwise. 0b0100 is both: it is binary where hex would be too long. */
static void read_bare(const struct source *source, const struct list *list, struct bytes *bytes)
{
	const struct token *end = list->numbers + list->count, *token;
	bool decimal = list->count > 1, above_nine = false;
	unsigned int digits = 0;

	for (token = list->numbers; token < end; token++) {
		digits += token->len;
		decimal &= is_decimal(token) && !has_leading_zero(token) && token->len <= 3;
		above_nine |= token->len > 1;
	}
	bytes->maybe_decimal = decimal && above_nine;

	for (token = list->numbers; token < end; token++) {
		bool binary = !strncasecmp(token->text, "0b", 2) &&
			      (token->len % 2 || (digits > 2 * LCD_ROWS && list->count > 4));

		if (is_byte(token) && (binary || !isdigit((unsigned char)*token->text)))
			add_byte(bytes, token, token->value);
		else if (is_decimal(token) && art_row(token->text, token->len, false) >= 0)
			add_byte(bytes, token, art_row(token->text, token->len, false));
		else if (!add_hex(bytes, token))
			source_fail(source, token, list->bracket ? "is no byte" :
				    "is not hex bytes, such as 1f10101e101010");
	}
}

/* Rows of ones and zeros, as in [[0, 0, 1, 0, 0], ...] */
static bool is_matrix(const struct list *list)
{
	if (!list->table || list->ragged || list->strays || list->width != GLYPH_COLS ||
	    list->lists < GLYPH_ROWS || list->lists > LCD_ROWS)
		return false;

	for (unsigned int i = 0; i < list->count; i++)
		if (list->numbers[i].value & ~1L)
			return false;

	return true;
}

/* One that is spoilt by a slip counts too, so that its neighbour is not taken in silence. */
static bool is_array(const struct list *list)
{
	return !list->lists && !list->call && list->count >= GLYPH_COLS &&
	       list->count <= LCD_ROWS && list->strays <= 2;
}

static bool is_call(const struct list *list)
{
	return !list->lists && list->call && (list->count == 1 + GLYPH_ROWS ||
					      list->count == 1 + LCD_ROWS);
}

static struct list *choose(const struct source *source, const char *wanted)
{
	struct list *list = source_choose(source, is_matrix, wanted, "glyphs");

	if (!list)
		list = source_choose(source, is_array, wanted, "glyphs");
	if (!list)
		list = source_choose(source, is_call, wanted, "glyphs");
	if (list)
		return list;
	if (wanted)
		die("%s: there is no glyph called '%s'", source->name, wanted);

	/* Hex without spaces, or else the best guess at what to complain of */
	for (struct list *next = source->lists; next < source->lists + source->count; next++)
		if (!next->lists && (!list || next->count >= list->count))
			list = next;

	return list;
}

static void read_bytes(const struct source *source, struct list *list, struct bytes *bytes)
{
	if (!list->count)
		die("%s: there are no numbers; give the array itself, or draw with # and .",
		    source->name);
	if (list->strays)
		source_fail(source, &list->stray, "is no number");

	if (is_matrix(list)) {
		for (unsigned int i = 0, row = 0; i < list->count; i++) {
			row = (row << 1 | list->numbers[i].value) % BIT(GLYPH_COLS);
			if (i % GLYPH_COLS == GLYPH_COLS - 1)
				add_byte(bytes, &list->numbers[i], row);
		}
		return;
	}

	if (list->call) {
		if (!is_call(list))
			die("%s, line %u: the call has %u numbers, not a slot and 7 or 8 rows",
			    source->name, list->line, list->count);
		if (list->count == LCD_ROWS)
			warnx("%s: the 8 numbers could be rows, but the first is taken for a slot",
			      source->name);
		list->numbers++;
		list->count--;
	}

	if (list->bracket && read_as_c(source, list, bytes))
		return;

	read_bare(source, list, bytes);
	for (unsigned int i = 0; list->bracket && list->count > 1 && i < list->count; i++) {
		const struct token *token = &list->numbers[i];

		/* What C cannot read may be hex pairs, but not a slip among numbers of C. */
		if (!is_byte(token) && (bytes->maybe_decimal || bytes->count != list->count))
			source_fail(source, token, "is no byte");
	}
}

static bool fit_rows(const struct bytes *bytes)
{
	for (unsigned int i = 0; i < bytes->count; i++)
		if (bytes->value[i] >= BIT(GLYPH_COLS))
			return false;

	return true;
}

/* Bit 0 is on top. A sixth column is the empty one that parts two characters. */
static void from_columns(const char *name, const struct bytes *bytes, unsigned char *rows)
{
	const unsigned char *column = bytes->value;

	if (bytes->count > GLYPH_COLS) {
		if (fit_rows(bytes) || (column[0] && column[GLYPH_COLS]))
			die("%s: 6 numbers; " SHAPES, name);
		column += !!column[GLYPH_COLS];
	} else if (fit_rows(bytes)) {
		warnx("%s: 5 numbers are taken for columns; if they are rows, give all 7", name);
	}

	for (unsigned int y = 0; y < LCD_ROWS; y++)
		for (unsigned int x = 0; x < GLYPH_COLS; x++)
			rows[y] = rows[y] << 1 | (column[x] >> y & 1);
}

static void read_numbers(const char *name, const char *text, const char *wanted,
			 unsigned char *rows)
{
	struct bytes bytes = { };
	struct source source;
	struct list *list;

	source_read(&source, name, text);
	list = choose(&source, wanted);
	read_bytes(&source, list, &bytes);
	if (bytes.count < GLYPH_COLS || bytes.count > LCD_ROWS)
		die("%s: %u numbers; " SHAPES, name, bytes.count);

	/* C fills up an array of 7 or 8 with zeros. */
	if (bytes.count < GLYPH_ROWS && list->size != GLYPH_ROWS && list->size != LCD_ROWS) {
		from_columns(name, &bytes, rows);
	} else {
		for (unsigned int y = 0; y < bytes.count; y++)
			if (bytes.value[y] >= BIT(GLYPH_COLS))
				source_fail(&source, bytes.token[y], bytes.maybe_decimal ?
					    "is wider than 5 dots as hex; put decimals in [ ]" :
					    "is wider than 5 dots; rows are 0 to 0x1f, top first");
		memcpy(rows, bytes.value, LCD_ROWS);
	}

	if (bytes.maybe_decimal)
		warnx("%s: bare numbers are hex; if these are decimal, put them in [ ]", name);
}

static bool is_art(const char *text)
{
	unsigned int digits = 0, crosses = 0;

	if (strpbrk(text, "23456789,=([{\\/") || strcasestr(text, "0b") || strstr(text, "B0") ||
	    strstr(text, "B1"))
		return false;
	if (strpbrk(text, "#*.@_-"))
		return true;
	if (strpbrk(text, "abcdefABCDEF"))
		return false;

	for (const char *c = text; *c; c++) {
		digits += *c == '0' || *c == '1';
		crosses += *c == 'x' || *c == 'X';
	}

	/* Eight hex bytes cannot have the 35 marks of a drawing in zeros, and ones or crosses. */
	if (strcasestr(text, "0x"))
		return digits + crosses >= GLYPH_COLS * GLYPH_ROWS;

	return !digits || digits > 2 * LCD_ROWS || crosses;
}

void paste_read(const char *name, char *text, const char *wanted, struct glyph *glyph)
{
	unsigned char rows[LCD_ROWS] = { };

	if (!wanted && is_art(text))
		art_read(name, text, rows);
	else
		read_numbers(name, text, wanted, rows);

	if (rows[GLYPH_ROWS])
		warnx("%s: the eighth row is lit, and is lost: the display has 7", name);
	memcpy(glyph->row, rows, GLYPH_ROWS);
}
