// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl bar
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "command.h"
#include "formats/encoding.h"
#include "lib/display.h"

/* By the number of dot columns that the font lights */
static const char * const blocks[GLYPH_COLS + 1] = { " ", "▎", "▍", "▋", "▉", "█" };

/* A dark cell that is no space. With it in the last cell, align has no room to move the row. */
#define DARK_CELL	"\u2800"

struct bar {
	const struct display *display;
	int fd;
	const char *label;
	const char *last_dark;
	unsigned int row;
	unsigned int cells;
	double min;
	double max;
};

static double parse_limit(const char *name, double fallback)
{
	const char *text = option(name), *unit;
	double value = fallback;

	if (text && (!parse_decimal(text, &value, &unit) || *unit))
		usage_error("--%s takes a number such as 2.5, not '%s'", name, text);

	return value;
}

static unsigned int label_cells(const char *label)
{
	unsigned int cells = 0;

	while (*label) {
		unsigned int c = utf8_next(&label);

		if (c < ' ')
			usage_error("--label takes no control characters");
		/* A combining accent joins the letter before it. */
		cells += c < 0x300 || c > 0x36f;
	}

	return cells;
}

static void draw(const struct bar *bar, const char *text)
{
	char cells[MAX_CELLS * sizeof("█")], *end = cells, *line;
	const char *unit;
	unsigned int lit;
	double value;

	if (!parse_decimal(text, &value, &unit) || (*unit && strcmp(unit, "%")))
		die("'%.40s' is no value: give a number such as 42, 2.5 or 75%%", text);

	value = *unit ? value / 100 : (value - bar->min) / (bar->max - bar->min);
	lit = round(fmin(fmax(value, 0), 1) * bar->cells * GLYPH_COLS);
	for (unsigned int i = 0; i < bar->cells; i++) {
		unsigned int columns = MIN(lit, GLYPH_COLS);

		end = stpcpy(end, columns || i + 1 < bar->cells ? blocks[columns] : bar->last_dark);
		lit -= columns;
	}

	line = xasprintf("\033[%u;1H\033[K%s%s", bar->row, bar->label, cells);
	display_write(bar->display, bar->fd, line, strlen(line));
	free(line);
}

static int show_bar(char **args)
{
	struct bar bar = {
		.label = option("label") ?: "",
		.min = parse_limit("min", 0),
		.max = parse_limit("max", 100),
	};
	unsigned int taken = label_cells(bar.label);
	char *line = NULL;
	size_t size;

	if (bar.min >= bar.max)
		usage_error("--max must be above --min");

	bar.display = display_chosen();
	bar.row = option_number("row", 1, bar.display->rows, 1);
	if (taken >= bar.display->columns)
		usage_error("the label leaves no room for a bar: a row has %u characters",
			    bar.display->columns);
	bar.cells = bar.display->columns - taken;
	/* A driver from before align would draw it as a box. */
	bar.last_dark = exists(bar.display->dir, "align") ? DARK_CELL : " ";
	bar.fd = display_open(bar.display);

	if (*args)
		draw(&bar, trim(*args));
	while (!*args && getline(&line, &size, stdin) >= 0)
		if (*trim(line))
			draw(&bar, trim(line));
	free(line);

	return EXIT_SUCCESS;
}

const struct command bar_command = {
	.name = "bar",
	.arguments = "[VALUE]",
	.summary = "Show a value as a bar",
	.help = "The bar grows by one dot column at a time, and leaves the other rows alone.\n"
		"VALUE is a number or a percentage. Without it, each line of standard input is one.\n\n"
		"  hcmsctl bar --label CPU 42\n",
	.options = {
		{ 'l', "label", "TEXT", "text in front of the bar" },
		{ 'm', "min", "NUMBER", "the value of an empty bar; default 0" },
		{ 'M', "max", "NUMBER", "the value of a full bar; default 100" },
		{ 'r', "row", "ROW", "default 1, the top row" },
	},
	.max_args = 1,
	.run = show_bar,
};
