// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl font
 */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "formats/encoding.h"
#include "formats/font.h"
#include "lib/display.h"

#define MAX_CHARS	1024
#define USER_GLYPHS	0xe000

struct range {
	unsigned int first;
	unsigned int last;
};

/* Characters to be named in a message */
struct roll {
	struct range *ranges;
	unsigned int num_ranges;
	unsigned int count;
};

static void roll_add(struct roll *roll, unsigned int first, unsigned int last)
{
	roll->count += last - first + 1;
	if (roll->num_ranges && roll->ranges[roll->num_ranges - 1].last + 1 == first) {
		roll->ranges[roll->num_ranges - 1].last = last;
		return;
	}
	roll->ranges = xgrow(roll->ranges, roll->num_ranges, sizeof(struct range));
	roll->ranges[roll->num_ranges++] = (struct range){ first, last };
}

static bool roll_has(const struct roll *roll, unsigned int code)
{
	for (unsigned int i = 0; i < roll->num_ranges; i++)
		if (code >= roll->ranges[i].first && code <= roll->ranges[i].last)
			return true;

	return false;
}

static void roll_report(const struct roll *roll, const char *name, const char *why)
{
	if (!roll->count)
		return;

	fprintf(stderr, "hcmsctl: %s: left out %u %s:", name, roll->count, why);
	for (const struct range *r = roll->ranges; r < roll->ranges + roll->num_ranges; r++) {
		fprintf(stderr, " U+%04X", r->first);
		if (r->last > r->first)
			fprintf(stderr, "-U+%04X", r->last);
	}
	fputc('\n', stderr);
}

static void parse_ranges(const char *text, struct roll *roll)
{
	char *rest = xasprintf("%s", text), *last;

	while ((last = strsep(&rest, ","))) {
		const char *first = strsep(&last, "-");
		struct range range;

		if (!parse_character(first, &range.first) ||
		    !parse_character(last ?: first, &range.last) || range.first > range.last)
			usage_error("--range takes such as 0-9,A-Z,U+0400-U+04FF, not '%s'", text);
		roll_add(roll, range.first, range.last);
	}
}

/* No text could show it. */
static bool is_reserved(unsigned int code)
{
	return code < ' ' || (code >= 0x7f && code < 0xa0) || (code >= 0xd800 && code < 0xe000) ||
	       (code >= USER_GLYPHS && code < USER_GLYPHS + GLYPH_SLOTS);
}

/* Keeps the characters that are wanted and that a display can take, and names the others. */
static void sift(struct font *font, const struct roll *wanted)
{
	struct roll large = { }, surplus = { };
	unsigned int kept = 0;
	bool lit = false;

	for (const struct font_char *c = font->chars; c < font->chars + font->count; c++) {
		if (is_reserved(c->code) || !roll_has(wanted, c->code))
			continue;

		if (!font_char_fits(c)) {
			roll_add(&large, c->code, c->code);
		} else if (kept == MAX_CHARS) {
			roll_add(&surplus, c->code, c->code);
		} else {
			lit |= memcmp(&c->glyph, &(struct glyph){ }, sizeof(c->glyph));
			font->chars[kept++] = *c;
		}
	}

	if (!lit && large.count)
		die("%s has no character that fits 5x7 dots; take a smaller font", font->name);
	if (!kept)
		die("%s has no character to load", font->name);
	roll_report(&large, font->name, "that do not fit 5x7 dots");
	roll_report(&surplus, font->name, "past the 1024 that a display holds (see --range)");
	font->count = kept;
}

static void read_font(struct font *font, const char *path)
{
	const char *complaint = font_take_hints(&font->hints, option);
	struct roll wanted = { };
	size_t size;
	char *data;

	if (complaint)
		usage_error("%s", complaint);
	parse_ranges(option("range") ?: "U+0-U+10FFFF", &wanted);

	font->name = input_name(path);
	data = read_input(path, &size);
	font_read(font, data, size);
	sift(font, &wanted);
}

/* In one write, which the driver takes whole or not at all. */
static void load(const struct display *display, const struct font *font)
{
	char *text = xcalloc(font->count + 1, sizeof("U+10FFFF 1f10101e101010\n"));
	char *end = stpcpy(text, option("clear") ? "clear\n" : "");
	int error;

	for (const struct font_char *c = font->chars; c < font->chars + font->count; c++) {
		end += sprintf(end, "U+%04X ", c->code);
		end = stpcpy(glyph_to_hex(end, &c->glyph), "\n");
	}

	error = display_try_set(display, "font", text);
	if (error == ENOSPC)
		die("with those that %s has, there would be over %d characters; add --clear",
		    display->name, MAX_CHARS);
	if (error)
		display_fail(display, "font", error);
}

static int run_font(char **args)
{
	struct font font = { };

	if (option("print") && option("clear"))
		usage_error("--print changes nothing, so it does not go with --clear");

	if (*args) {
		read_font(&font, *args);
	} else if (!option("clear")) {
		font.name = "the font attribute";
		sheet_read(&font, display_get(display_chosen(), "font"));
	}

	if (option("clear") || (*args && !option("print")))
		load(display_chosen(), &font);
	else
		sheet_print(font.chars, font.count, stdout);

	return EXIT_SUCCESS;
}

const struct command font_command = {
	.name = "font",
	.arguments = "[FILE]",
	.summary = "Load, print or drop a font of your own",
	.help = "FILE is BDF, PSF, dot art or a C array of 5 to 8 bytes a character, and may\n"
		"be gzipped; - is standard input. Its characters are added to those loaded before,\n"
		"up to 1024, and go before the built-in ones. Without FILE, prints them as dot art.\n\n"
		"  hcmsctl font --clear 5x7.bdf\n"
		"  hcmsctl font glcdfont.c --charset CP437\n",
	.options = {
		{ 'c', "clear", NULL, "first drop the characters that are loaded" },
		{ 'p', "print", NULL, "print FILE as dot art, and load nothing" },
		{ 'r', "range", "RANGES", "take only these, such as 0-9,U+0400-U+04FF" },
		{ 'F', "first", "CODE", "of an array's first character, such as 32, A or U+0410" },
		{ 'C', "charset", "NAME", "by which the characters are numbered, such as CP437" },
		{ 'n', "name", "ARRAY", "choose one array of several" },
		{ 'u', "flip", NULL, "the array has bit 7 on top, not bit 0" },
		{ 'e', "encoding", "NAME", "convert a file that has no byte-order mark" },
	},
	.max_args = 1,
	.run = run_font,
};
