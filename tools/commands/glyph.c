// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl glyph
 */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "formats/art.h"
#include "formats/encoding.h"
#include "formats/font.h"
#include "formats/paste.h"
#include "lib/display.h"

static void from_font(const char *file, struct glyph *glyph)
{
	struct font font = { .name = input_name(file) };
	const char *complaint = font_take_hints(&font.hints, option);
	const struct font_char *c;
	unsigned int code;
	size_t size;
	char *data;

	if (complaint)
		usage_error("%s", complaint);
	if (!parse_character(option("char"), &code))
		usage_error("--char takes one character, or its number as U+00E9, not '%s'",
			    option("char"));

	data = read_input(file, &size);
	font_read(&font, data, size);
	c = font_find(&font, code);
	if (!c)
		die("%s has no U+%04X", font.name, code);
	if (!font_char_fits(c))
		die("U+%04X of %s is %ux%u dots; take a font of 5x7", code, font.name, c->width,
		    c->height);
	*glyph = c->glyph;
}

static void from_file(const char *file, struct glyph *glyph)
{
	char *text = read_text(file, option("encoding"));

	if (starts_with(text + strspn(text, " \t\r\n"), "STARTFONT"))
		usage_error("%s is a font; choose a character with --char", input_name(file));
	paste_read(input_name(file), text, option("name"), glyph);
}

/* Each argument is a line, so that it can be a row of dot art. */
static void from_arguments(char **args, struct glyph *glyph)
{
	paste_read("the arguments", xasprintf("%s\n", join_words(args, "\n")), option("name"),
		   glyph);
}

static int glyph(char **args)
{
	char *attribute = xasprintf("udc/%u", number_in_range("SLOT", *args, 0, GLYPH_SLOTS - 1));
	const char *file = option("file");
	struct glyph glyph = { };

	if (file && args[1])
		usage_error("give the rows or --file, not both");
	if (!file && (option("char") || option("encoding")))
		usage_error("--char and --encoding need --file");
	if (!option("char") && (option("first") || option("flip")))
		usage_error("--first and --flip need --char");

	if (option("char"))
		from_font(file, &glyph);
	else if (file)
		from_file(file, &glyph);
	else if (args[1])
		from_arguments(args + 1, &glyph);
	else
		display_get_glyphs(display_chosen(), attribute, &glyph, 1);

	if ((file || args[1]) && !option("print")) {
		display_set_glyphs(display_chosen(), attribute, &glyph, 1);
		return EXIT_SUCCESS;
	}

	for (unsigned int y = 0; y < GLYPH_ROWS; y++) {
		art_print_row(&glyph, y, stdout);
		putchar('\n');
	}

	return EXIT_SUCCESS;
}

const struct command glyph_command = {
	.name = "glyph",
	.arguments = "SLOT [ROW...]",
	.summary = "Define or print one of the 16 user glyphs",
	.help = "A glyph is 7 rows of 5 dots, top first: dot art (# lit, . dark), hex bytes, an\n"
		"array from C or Python (7 or 8 rows, or 5 columns), or a character of a font.\n"
		"With SLOT alone, prints it. Slot n is U+E000 + n.\n\n"
		"  hcmsctl glyph 0 000a1f1f0e0400\n"
		"  hcmsctl glyph 1 '[4, 14, 21, 4, 4, 4, 4, 0]'\n"
		"  hcmsctl glyph 2 --file 5x7.bdf --char U+263A\n"
		"  hcmsctl show $'I \\ue000 Pi'\n",
	.options = {
		{ 'f', "file", "FILE", "read the glyph from this file; - is standard input" },
		{ 'c', "char", "CHAR", "the character to take from a font" },
		{ 'F', "first", "CODE", "of that font's first character, such as 32, A or U+0410" },
		{ 'u', "flip", NULL, "that font's array has bit 7 on top, not bit 0" },
		{ 'C', "charset", "NAME", "by which that font is numbered, such as CP437" },
		{ 'n', "name", "ARRAY", "choose one array of several" },
		{ 'p', "print", NULL, "print the glyph as dot art, and define nothing" },
		{ 'e', "encoding", "NAME", "convert a file that has no byte-order mark" },
	},
	.min_args = 1,
	.max_args = INT_MAX,
	.run = glyph,
};
