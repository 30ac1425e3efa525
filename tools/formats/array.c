// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fonts as Arduino libraries ship them: a C array of a few bytes a character. Its layout is taken
 * from its letters. Only an array with no letters in it is read by its measures.
 */

#include <err.h>
#include <limits.h>
#include <string.h>
#include <sys/param.h>

#include "formats/art.h"
#include "formats/layout.h"

/* An array of so many numbers is a font, rather than the pins or an icon beside it. */
#define LARGE		(10 * GLYPH_COLS)

/* Fewer than these could look like the built-in font's by accident. */
#define ENOUGH_DIGITS	8
#define ENOUGH_LETTERS	15

#define NOT_READ	"this layout is not read"
#define NO_LETTERS	"has no digits or letters as 5 to 8 columns or rows a character, in any direction"

static bool is_array(const struct list *list)
{
	return !list->in_table && (list->table || !list->lists) && !list->call &&
	       list->count >= GLYPH_COLS && list->strays < list->count / 2;
}

static bool is_large(const struct list *list)
{
	return is_array(list) && list->count >= LARGE;
}

static const struct list *choose(const struct source *source, const char *wanted)
{
	const struct list *list = source_choose(source, is_large, wanted, "arrays");
	unsigned int small = 0;

	for (unsigned int i = 0; i < source->count; i++)
		small += is_array(&source->lists[i]);
	if (!list && !wanted && small > 1)
		die("%s has %u small arrays, as if each character had its own; " NOT_READ,
		    source->name, small);

	if (!list)
		list = source_choose(source, is_array, wanted, "arrays");
	if (!list && wanted)
		die("%s has no array called '%s'", source->name, wanted);
	if (!list)
		die("%s is no BDF, PSF or dot art, and has no array of a font in plain numbers",
		    source->name);

	if (list->strays)
		source_fail(source, &list->stray, "is no number");
	for (unsigned int i = 0; i < list->count; i++)
		if (list->numbers[i].value < 0 || list->numbers[i].value > UCHAR_MAX)
			source_fail(source, &list->numbers[i], "is no byte");
	if (list->ragged)
		die("%s, line %u: this character has not %u numbers, as the first has",
		    source->name, list->ragged, list->width);
	if (list->unclosed)
		die("%s, line %u: the array is never closed", source->name, list->line);
	if (list->table && (list->width < GLYPH_COLS || list->width > LCD_ROWS))
		die("%s has %u numbers a character, not 5 to 8; " NOT_READ, source->name,
		    list->width);

	return list;
}

static bool is_cell(long width, long height)
{
	return (width == GLYPH_COLS || width == GLYPH_COLS + 1) &&
	       (height == GLYPH_ROWS || height == LCD_ROWS);
}

static bool skip_header(struct layout *array, unsigned int len, long stride, long first)
{
	if ((array->bytes - len) % stride)
		return false;

	*array = (struct layout){ array->byte + len, array->bytes - len, stride, .first = first };

	return true;
}

/* Some libraries start an array with its measures. */
static bool read_header(struct layout *array)
{
	long n[6];

	if (array->bytes <= ARRAY_SIZE(n))
		return false;
	for (unsigned int i = 0; i < ARRAY_SIZE(n); i++)
		n[i] = array->byte[i].value;

	/* GLCD and SSD1306Ascii: 0, 0, width, height, first, count */
	if (!n[0] && !n[1] && is_cell(n[2], n[3]) && skip_header(array, 6, n[2], n[4]))
		return true;
	/* MicroView: width, height, first, count, and two more */
	if (is_cell(n[0], n[1]) && skip_header(array, 6, n[0], n[2]))
		return true;
	/* HCMS39xx: first, last, and three to spare, which are zeros */
	return n[0] && !n[2] && !n[3] && !n[4] && array->bytes == GLYPH_COLS * (n[1] - n[0] + 2) &&
	       skip_header(array, GLYPH_COLS, GLYPH_COLS, n[0]);
}

/* The header of a GLCD font that is larger, or that goes on with each character's width */
static bool is_other_glcd(const struct layout *array)
{
	const struct token *n = array->byte;
	unsigned int count = array->bytes > 6 ? n[5].value : 0;

	if (!count || array->bytes < 6 + count || !n[2].value || n[2].value > MAX_BITMAP ||
	    !n[3].value || n[3].value > MAX_BITMAP)
		return false;
	if (!n[0].value && n[1].value <= 1)
		return n[4].value >= ' ' && array->bytes >= 6 + count * n[2].value;

	for (unsigned int i = 6; i < 6 + count; i++)
		if (n[i].value > MAX(2 * n[2].value, n[3].value))
			return false;

	return count >= 10;
}

/* A font of 6x8 has an empty column to each character. */
static bool has_spacer(const struct layout *array, unsigned int column)
{
	const unsigned int stride = GLYPH_COLS + 1;

	if (array->bytes % stride || array->bytes < LARGE)
		return false;
	for (unsigned int i = column; i < array->bytes; i += stride)
		if (array->byte[i].value)
			return false;

	return true;
}

/* Where the numbers stand a character to a line, a line that has not is a slip. */
static void check_lines(const char *name, const struct layout *array)
{
	unsigned int lines = 0, odd = 0, first_odd = 0, start = 0;

	for (unsigned int i = 1; i <= array->bytes; i++) {
		if (i < array->bytes && array->byte[i].line == array->byte[start].line)
			continue;
		lines++;
		if ((i - start) % array->stride && !odd++)
			first_odd = array->byte[start].line;
		start = i;
	}

	if (odd && odd * 8 <= lines)
		die("%s, line %u: the other lines have %u numbers a character, and this has not",
		    name, first_odd, array->stride);
}

/* Short lines of one length are characters. Lines of 7 or 8 could be rows, or a hex dump. */
static void check_line_length(const char *name, const struct layout *array)
{
	const struct token *byte = array->byte;
	unsigned int len = 1;

	while (len < array->bytes && byte[len].line == byte->line)
		len++;
	if (array->bytes < LARGE || len < 3 || len >= 2 * GLYPH_COLS || len == array->stride ||
	    len == GLYPH_ROWS || len == LCD_ROWS || array->bytes % len)
		return;

	for (unsigned int i = 1; i < array->bytes; i++) {
		bool starts_line = byte[i].line != byte[i - 1].line;

		if (starts_line != !(i % len))
			return;
	}

	die("%s " NO_LETTERS ", and has %u numbers to a line; " NOT_READ, name, len);
}

/* The lit dots of a character, or none if the array lacks it */
static struct ink ink_of(const struct layout *array, unsigned int code)
{
	struct bitmap bitmap = { };

	if (code - array->first < layout_count(array))
		layout_bitmap(array, code - array->first, &bitmap);

	return bitmap_ink(&bitmap);
}

static bool starts_as_ascii(const struct layout *array)
{
	return array->first <= ' ' && !ink_of(array, ' ').width && ink_of(array, '!').width;
}

static bool covers(const struct layout *array, unsigned int from, unsigned int to)
{
	return array->first <= from && array->first + layout_count(array) > to;
}

static bool covers_digits_or_letters(const struct layout *array)
{
	return covers(array, '0', '9') || covers(array, 'A', 'Z') || covers(array, 'a', 'z');
}

/* @array is the list as five columns a character, or as its header or its braces have it. */
static struct reading find_letters(const struct list *list, const struct layout *array)
{
	const struct token *byte = list->numbers;
	struct reading best = { };

	layout_try(*array, &best);
	for (unsigned int stride = GLYPH_COLS; stride <= LCD_ROWS && !list->table; stride++) {
		unsigned int spare = list->count % stride;
		struct layout other = { byte + spare, list->count - spare, .stride = stride };

		/* Other headers start with a width and a height, and are shorter than a glyph. */
		if (!spare || is_cell(byte[0].value, byte[1].value))
			layout_try(other, &best);
	}

	/* Some layout always gives a few by accident. */
	if ((best.digits < ENOUGH_DIGITS && best.alike < ENOUGH_LETTERS) ||
	    best.alike * (best.misplaced ? 2 : 1) <= best.unlike)
		return (struct reading){ };

	return best;
}

/* Letters say nothing of the signs around them, unless those reach back to the space. */
static void check_order(const char *name, const struct reading *reading, bool first_is_stated)
{
	const struct layout *array = &reading->layout;
	unsigned int first = array->first, last = first + layout_count(array) - 1;

	if (reading->misplaced)
		die("%s is not in ASCII's order, for '%c' is out of place; " NOT_READ, name,
		    reading->misplaced);
	if (first_is_stated || starts_as_ascii(array) || (first == '!' && ink_of(array, '!').width))
		return;
	if ((first == '0' || first == 'A' || first == 'a') &&
	    (last == '9' || last == 'Z' || last == 'z'))
		return;

	die("%s has digits or letters, but no space where ASCII has it. %s --first U+%04X", name,
	    "If all its characters are in ASCII's order, give", first);
}

static struct layout layout_by_letters(const struct font *font, const struct reading *reading,
				       const struct layout *header)
{
	struct layout array = reading->layout;

	if (reading->alike - reading->too_large < ENOUGH_DIGITS)
		die("%s has letters that do not fit 5x7 dots; take a smaller font", font->name);
	check_lines(font->name, &array);

	if (font->hints.flip && !(array.orientation & IN_ROWS))
		array.orientation |= HIGH_BIT_FIRST;
	if (!font->hints.has_first) {
		check_order(font->name, reading,
			    header && header->byte == array.byte && header->first == array.first);
		return array;
	}

	array.first = font->hints.first;
	if (covers(&array, 'A', 'Z') &&
	    (array.first != reading->layout.first || reading->misplaced))
		warnx("%s: from --first on, its letters are not where ASCII has them", font->name);

	return array;
}

static bool is_full_stop(struct ink ink, bool low)
{
	return ink.width && ink.width <= 3 && ink.height <= 3 &&
	       (low ? ink.top > GLYPH_ROWS / 2 : ink.top + ink.height <= GLYPH_ROWS / 2);
}

/* Even a font with letters of its own kind has a small full stop, which --flip may turn over. */
static bool find_signs(struct layout *array, bool flip)
{
	for (array->first = 0; array->first <= ' '; array->first += ' ') {
		struct ink stop = ink_of(array, '.');

		if (starts_as_ascii(array) &&
		    (is_full_stop(stop, true) || (flip && is_full_stop(stop, false))))
			return true;
	}

	return false;
}

/* Rows leave three bits of each byte dark. So would low columns, which stand five to a line. */
static bool could_be_rows(const struct layout *array)
{
	unsigned int bits = 0, on_first_line = 0;

	for (unsigned int i = 0; i < array->bytes; i++) {
		bits |= array->byte[i].value;
		on_first_line += array->byte[i].line == array->byte->line;
	}

	return (bits < BIT(GLYPH_COLS) || !(bits % BIT(NBBY - GLYPH_COLS))) &&
	       (!(array->bytes % GLYPH_ROWS) || !(array->bytes % LCD_ROWS)) &&
	       on_first_line != array->stride;
}

/* With no letters to go by, a table's 7 or 8 numbers are rows, and all else is columns. */
static void guess_orientation(const struct font *font, struct layout *array)
{
	if (array->stride < GLYPH_ROWS) {
		array->orientation = font->hints.flip ? HIGH_BIT_FIRST : 0;
		array->left = array->stride > GLYPH_COLS && has_spacer(array, 0);
		return;
	}

	array->orientation = IN_ROWS | HIGH_BIT_FIRST;
	array->left = NBBY - GLYPH_COLS;
	for (const struct token *byte = array->byte; byte < array->byte + array->bytes; byte++)
		if (byte->value >= (long)BIT(GLYPH_COLS))
			die("%s " NO_LETTERS ", and 0x%02lx on line %u is no row of 5 dots; %s",
			    font->name, byte->value, byte->line, NOT_READ);
}

static struct layout layout_by_measures(const struct font *font, struct layout array, bool bare,
					bool has_header)
{
	const char *name = font->name;

	if (bare && !font->hints.has_first && is_other_glcd(&array))
		die("%s is a GLCD font of varying width or another size (%ldx%ld dots); " NOT_READ,
		    name, array.byte[2].value, array.byte[3].value);
	if (bare && (has_spacer(&array, 0) || has_spacer(&array, GLYPH_COLS)))
		array.stride++;
	check_lines(name, &array);
	if (bare)
		check_line_length(name, &array);
	if (array.bytes % array.stride)
		die("%s " NO_LETTERS ", and its %u numbers are not 5 to a character; " NOT_READ,
		    name, array.bytes);
	guess_orientation(font, &array);

	if (!font->hints.has_first) {
		if (!has_header && !find_signs(&array, font->hints.flip))
			die("%s " NO_LETTERS ". If it has %u other characters of %u bytes each, %s",
			    name, layout_count(&array), array.stride,
			    "name the first with --first, and check them with --print");
		return array;
	}

	array.first = font->hints.first;
	if (bare && could_be_rows(&array))
		die("%s could hold rows or columns; put each character in braces of its own", name);
	if (covers(&array, ' ', '9') && !starts_as_ascii(&array))
		die("%s " NO_LETTERS ", nor a blank space and a lit ! after it; " NOT_READ, name);
	if (covers_digits_or_letters(&array))
		warnx("%s: its letters do not look like ASCII's; check them with --print", name);

	return array;
}

static struct layout find_layout(const struct font *font, const struct list *list)
{
	struct layout array = { list->numbers, list->count, .stride = list->width ?: GLYPH_COLS };
	bool has_header = !list->table && read_header(&array);
	const struct reading reading = find_letters(list, &array);

	if (reading.alike)
		return layout_by_letters(font, &reading, has_header ? &array : NULL);

	return layout_by_measures(font, array, !list->table && !has_header, has_header);
}

void array_read(struct font *font, const char *text)
{
	struct source source;
	struct layout array;

	if (!font->hints.array && strstr(text, "GFXglyph"))
		die("%s is a GFX font of varying width; take the BDF that it was made from",
		    font->name);

	source_read(&source, font->name, text);
	array = find_layout(font, choose(&source, font->hints.array));
	font_warn_of_charset(font, array.first, layout_count(&array));
	if (is_full_stop(ink_of(&array, '.'), false) && !(array.orientation & IN_ROWS))
		warnx("%s looks upside down; try %s --flip", font->name,
		      font->hints.flip ? "without" : "with");

	for (unsigned int i = 0; i < layout_count(&array); i++) {
		struct font_char c = { .code = array.first + i };
		struct bitmap bitmap;

		layout_bitmap(&array, i, &bitmap);
		font_fit(&c, &bitmap, array.left, array.top);
		font_add_numbered(font, c);
	}
}
