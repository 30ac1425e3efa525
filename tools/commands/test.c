// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl test: pictures that each go wrong for one kind of miswiring.
 */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/part.h"
#include "command.h"
#include "lib/display.h"
#include "lib/pause.h"

#define DEFAULT_DELAY_MS	1500
#define FULL_ROW		0x1f

struct pattern {
	const char *name;
	unsigned int steps;
	/* Returns what the viewer should see, or NULL if the wiring rules it out. */
	const char *(*draw)(const struct display *display, unsigned int step);
	const char *otherwise[FAMILIES];
};

static const char * const settings[] = {
	"brightness", "blank", "sleep", "blink", "flash", "align",
};

/* The four-character parts, and an HDSP with tied lines, show only their ROM. */
static bool has_glyphs(const struct display *display)
{
	return !access(xasprintf("%s/udc/0", display->dir), F_OK);
}

/* Returns false if the display cannot dim. */
static bool dim(const struct display *display, const char *level)
{
	int error = display_try_set(display, "brightness", level);

	if (error && error != EOPNOTSUPP)
		display_fail(display, "brightness", error);

	return !error;
}

static const char *fill(const struct display *display, const struct glyph *glyph, const char *look)
{
	struct glyph cells[MAX_CELLS];

	if (!has_glyphs(display))
		return NULL;

	for (unsigned int i = 0; i < display->cells; i++)
		cells[i] = *glyph;
	display_set_glyphs(display, "dots", cells, display->cells);

	return look;
}

static void repeat(const struct display *display, const char *signs)
{
	char text[2 * MAX_CELLS + 1] = "", *end = text;

	for (unsigned int i = 0; i < display->cells; i++) {
		if (i && i % display->columns == 0)
			*end++ = '\n';
		*end++ = signs[i % strlen(signs)];
	}
	display_show(display, text);
}

static const char *draw_corner(const struct display *display, unsigned int step)
{
	display_show(display, "F");

	return "one upright F at the top left";
}

/* 35 signs, so that no package repeats the one before it */
static const char *draw_order(const struct display *display, unsigned int step)
{
	repeat(display, "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ");

	return "1 to 9 and then A to Z, in reading order, filling the display";
}

/* In ASCII the first five after @ add one of D0 to D4 to it, and ! swaps its D6 for D5. */
static const char *draw_data(const struct display *display, unsigned int step)
{
	repeat(display, "@ABDHP!?");

	return display->cells < 8 ? "@ABD" : "@ABDHP!? in each group of eight";
}

static const char *draw_column(const struct display *display, unsigned int step)
{
	struct glyph glyph = { };

	for (unsigned int y = 0; y < GLYPH_ROWS; y++)
		glyph_light(&glyph, step, y);

	return fill(display, &glyph,
		    xasprintf("dot column %u from the left, alone, in every character", step + 1));
}

static const char *draw_row(const struct display *display, unsigned int step)
{
	struct glyph glyph = { };

	glyph.row[step] = FULL_ROW;

	return fill(display, &glyph,
		    xasprintf("dot row %u from the top, alone, in every character", step + 1));
}

static const char *draw_checker(const struct display *display, unsigned int step)
{
	struct glyph glyph;

	for (unsigned int y = 0; y < GLYPH_ROWS; y++)
		glyph.row[y] = (y + step) % 2 ? 0x0a : 0x15;

	return fill(display, &glyph, step ? "a steady chequerboard with dark corners" :
					    "a steady chequerboard with lit corners");
}

static const char *draw_full(const struct display *display, unsigned int step)
{
	struct glyph glyph;

	memset(glyph.row, FULL_ROW, sizeof(glyph.row));

	return fill(display, &glyph, "every dot, evenly lit; the power guard may dim them");
}

static const char *draw_brightness(const struct display *display, unsigned int step)
{
	static const char * const looks[] = { "dim", "brighter", "at their brightest" };
	unsigned int max = display_number(display, "max_brightness");

	repeat(display, "+");
	if (!dim(display, xasprintf("%u", max * (step + 1) / 3)))
		return NULL;

	return xasprintf("plus signs, all alike and %s", looks[step]);
}

static const char *draw_blank(const struct display *display, unsigned int step)
{
	display_set(display, "blank", "1");
	repeat(display, "X");

	return "nothing at all";
}

static const char *draw_flash(const struct display *display, unsigned int step)
{
	repeat(display, "*-");
	display_set(display, "flash", "1010");

	return "stars and dashes, of which only the first two stars flash";
}

/* Where a family has no advice of its own, the first one holds. */
static const struct pattern patterns[] = {
	{ "corner", 1, draw_corner, {
		"Dark: check both supplies, CE, RESET and SEL high, BL low. Elsewhere: width=, rotate=.",
		"Dark: check VDD, VB and the column supply. Elsewhere: width=. Inverse: col_active_low.",
		"Dark: check VDD, CE, WR, A3 and A4, and that RST, RD, FL and CLS are high.",
		"Dark: check VDD, WR, CE and CUE low, and CU, CLR and BL high." } },
	{ "order", 1, draw_order, {
		"Packages swapped: DIN goes to the bottom right one, and each DOUT to the left.",
		"Packages swapped: DIN goes to the top left one, and each DOUT to the right.",
		"Characters swapped or missing: A0 to A2. Packages swapped: the CE lines.",
		"Characters swapped or missing: A0 and A1. Packages swapped: CE or WR." } },
	{ "data", 1, draw_data, {
		"Noise: DIN and CLK are swapped, or one is loose.",
		NULL,
		"A, B, D, H, P and ! test D0 to D5, and @ tests D6. All wrong: D7.",
		"A, B, D, H, P and ! test D0 to D5, and @ tests D6." } },
	{ "columns", GLYPH_COLS, draw_column, {
		"A column off: CLK is picking up noise; shorten the wires or lower speed=.",
		"Another column, two or none: the COL lines are swapped, shorted or open.",
		"Another column: D4 (left) to D0 (right). A letter instead: D7." } },
	{ "rows", GLYPH_ROWS, draw_row, {
		"Rows that slip: CLK rings; shorten the wires or lower speed=.",
		"Rows that slip: CLK rings. Faint copies: VB, or a column driver is slow to turn off.",
		"Another row: A0 to A2. Noise: A3 and A4 are swapped." } },
	{ "checker", 2, draw_checker,
	  { "Dots that flicker or move: a poor ground, or wires too long for the speed." } },
	{ "full", 1, draw_full,
	  { "It fades or restarts: the supply is too weak. One dot dark: that LED is dead." } },
	{ "brightness", 3, draw_brightness, {
		"The picture moves instead: RS. Only some packages change: CE or RS misses the others.",
		"No change: a column driver is slow to turn off.",
		"No change: A3 and A4, or D0 to D2.",
		"No change: CU, or D3 to D6." } },
	{ "blank", 1, draw_blank, {
		"Still lit: BL does not reach the part, or blank_active_low is wrong.",
		"Still lit: a column is stuck on. Switch off now, before it burns.",
		"Still lit: A3 and A4, or D0 to D2.",
		"Still lit: CU, D2 or BL. Blocks: CUE is not low." } },
	{ "flash", 1, draw_flash, {
		"The driver does the flashing, so no wire is at fault.",
		NULL,
		"No flashing, or wrong characters: FL." } },
};

static const struct pattern *find_pattern(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!strcmp(name, patterns[i].name))
			return &patterns[i];

	usage_error("there is no pattern '%s'", name);
}

static bool play(const struct display *display, const struct pattern *pattern,
		 const char *brightness)
{
	const struct part *part = part_find(display->part);
	const char *advice = pattern->otherwise[part ? part->family : 0] ?: *pattern->otherwise;

	if (!dim(display, brightness))
		display_set(display, "brightness", display_get(display, "max_brightness"));
	for (unsigned int i = 1; i < ARRAY_SIZE(settings); i++)
		display_set(display, settings[i], strcmp(settings[i], "align") ? "0" : "left");

	for (unsigned int step = 0; step < pattern->steps; step++) {
		const char *look = pattern->draw(display, step);

		if (!look) {
			printf("%s\n  Left out: this wiring cannot show it.\n", pattern->name);
			break;
		}
		if (!step)
			printf("%s\n  Faults: %s\n", pattern->name, advice);
		printf("  You should see %s.\n", look);
		if (!pause_step())
			return false;
	}

	return true;
}

static int test(char **args)
{
	char *saved[ARRAY_SIZE(settings)], *text, *dots, *brightness;
	const struct display *display;
	bool going = true;
	unsigned int i;

	for (i = 0; args[i]; i++)
		find_pattern(args[i]);

	display = display_chosen();
	text = display_text(display);
	dots = display_get(display, "dots");
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		saved[i] = display_get(display, settings[i]);
	brightness = xasprintf("%u", display_number(display, "max_brightness") * 4 / 5);

	pause_begin(DEFAULT_DELAY_MS);
	for (i = 0; going && (*args ? !!args[i] : i < ARRAY_SIZE(patterns)); i++)
		going = play(display, *args ? find_pattern(args[i]) : &patterns[i], brightness);

	/* A display that was given dots has no text. */
	if (text[strspn(text, "\n ")] || !has_glyphs(display))
		display_show(display, text);
	else
		display_set(display, "dots", dots);
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		display_set(display, settings[i], saved[i]);
	pause_end();

	return EXIT_SUCCESS;
}

const struct command test_command = {
	.name = "test",
	.arguments = "[PATTERN...]",
	.summary = "Show patterns that reveal wiring faults",
	.help = "Says what each pattern should look like, and which wire to suspect if it does\n"
		"not. The text and settings come back afterwards, also after Ctrl-C.\n"
		"Patterns: corner order data columns rows checker full brightness blank flash\n",
	.options = {
		{ 's', "step", NULL, "wait for Enter after each picture" },
		{ 't', "delay", "MS", "the time for each picture; default 1500" },
	},
	.max_args = INT_MAX,
	.run = test,
};
