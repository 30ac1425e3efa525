// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl get and set
 */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "command.h"
#include "lib/display.h"
#include "lib/units.h"

#define BOOLEAN		"1, 0, on, off, yes or no"
#define GLYPH		"seven hex bytes from 00 to 1f, such as 1f10101e101010"

struct attribute {
	const char *name;
	const char *takes;
	const char *only_on;
	bool unlisted;
};

static const struct attribute attributes[] = {
	{ .name = "part" },
	{ .name = "label" },
	{ .name = "columns" },
	{ .name = "rows" },
	{ .name = "num_chars" },
	{ .name = "message", .takes = "less than 4 KiB of text; 'hcmsctl show' takes more" },
	{ .name = "brightness" },
	{ .name = "max_brightness" },
	{ .name = "actual_brightness" },
	{ .name = "power_uw" },
	{ .name = "ambient_temp", .takes = "millidegrees Celsius, such as 45000, or 45C" },
	{ .name = "peak_current", .only_on = "an HCMS-29xx or HCMS-39xx" },
	{ .name = "peak_current_available", .only_on = "an HCMS-29xx or HCMS-39xx" },
	{ .name = "refresh_hz", .only_on = "an HCMS-27xx or HCMS-235x",
	  .takes = "100 to 1000, as far as the bus can carry it (dmesg has the limit)" },
	{ .name = "missed_columns", .only_on = "an HCMS-27xx or HCMS-235x" },
	{ .name = "rewrite_ms", .only_on = "a part that the driver does not strobe",
	  .takes = "a whole number of milliseconds; 0 is never" },
	{ .name = "align", .takes = "left, centre or right" },
	{ .name = "stream_mode", .takes = "text or lcd" },
	{ .name = "overflow", .takes = "loop, once or wrap" },
	{ .name = "scroll_step_ms", .takes = "a whole number of milliseconds; 0 stops" },
	{ .name = "scroll_pause_ms", .takes = "a whole number of milliseconds" },
	{ .name = "scroll_passes" },
	{ .name = "scroll_gap", .takes = "0 to 4096 characters" },
	{ .name = "scroll_smooth", .takes = BOOLEAN },
	{ .name = "sleep", .takes = BOOLEAN },
	{ .name = "blank", .takes = BOOLEAN },
	{ .name = "blink", .takes = BOOLEAN },
	{ .name = "flash", .takes = "one 0 or 1 for each character, such as 00110000" },
	{ .name = "self_test", .takes = "1", .only_on = "an HDSP with RD wired" },
	{ .name = "reset", .takes = "1", .unlisted = true },
	{ .name = "dots", .takes = "at most one glyph a character: " GLYPH, .unlisted = true },
	{ .name = "font", .unlisted = true,
	  .takes = "clear, or such as U+05D0 1f10101e101010; 'hcmsctl font' loads files" },
};

static const struct attribute *lookup(const char *name)
{
	struct attribute *glyph;

	for (unsigned int i = 0; i < ARRAY_SIZE(attributes); i++)
		if (!strcmp(name, attributes[i].name))
			return &attributes[i];

	if (!starts_with(name, "udc/") || !is_number(name + 4))
		usage_error("there is no attribute '%s'; 'hcmsctl get' lists them", name);

	glyph = xcalloc(1, sizeof(*glyph));
	glyph->name = xasprintf("udc/%u", number_in_range("udc/", name + 4, 0, GLYPH_SLOTS - 1));
	glyph->takes = GLYPH;

	return glyph;
}

static const struct attribute *find(const struct display *display, char *name, bool writing)
{
	const struct attribute *attribute;
	struct stat st;

	for (char *dash = name; (dash = strchr(dash, '-'));)
		*dash = '_';
	attribute = lookup(strcmp(name, "current") ? name : "peak_current");

	if (stat(xasprintf("%s/%s", display->dir, attribute->name), &st)) {
		if (!attribute->only_on)
			display_fail(display, attribute->name, errno);
		die("%s, an %s, has no %s: only %s has", display->name, display->part,
		    attribute->name, attribute->only_on);
	}
	if (!(st.st_mode & (writing ? 0200 : 0400)))
		die("%s can only be %s", attribute->name, writing ? "read" : "set");

	return attribute;
}

static char *in_milliamps(const char *microamps)
{
	char *text = "", *end;

	for (; *microamps; microamps = end)
		text = xasprintf("%s%s%gmA", text, *text ? " " : "",
				 strtoul(microamps, &end, 10) / 1000.0);

	return text;
}

/* NULL for an attribute that has no second unit. */
static char *in_units(const struct display *display, const char *name, const char *value)
{
	if (!strcmp(name, "brightness") || !strcmp(name, "actual_brightness"))
		return xasprintf("%.0f%%",
				 100 * atof(value) / display_number(display, "max_brightness"));
	if (strstr(name, "peak_current"))
		return in_milliamps(value);
	if (!strcmp(name, "power_uw"))
		return xasprintf("%.0fmW", atof(value) / 1000);
	if (!strcmp(name, "ambient_temp"))
		return xasprintf("%gC", atof(value) / 1000);

	return NULL;
}

static void print_all(const struct display *display)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i].name, *units;
		char *value;

		if (attributes[i].unlisted || !exists(display->dir, name))
			continue;

		value = display_get(display, name);
		units = in_units(display, name, value);
		for (; value; name = "")
			printf("%-24s%s%s\n", name, strsep(&value, "\n"),
			       units ? xasprintf(" (%s)", units) : "");
	}
}

static int get(char **args)
{
	const struct display *display = display_chosen();

	if (!*args)
		print_all(display);

	for (; *args; args++) {
		const char *name = find(display, *args, false)->name;
		const char *value = display_get(display, name);

		puts(option("units") ? in_units(display, name, value) ?: value : value);
	}

	return EXIT_SUCCESS;
}

static const char *expected(const struct display *display, const struct attribute *attribute)
{
	const char *available;

	if (attribute->takes)
		return attribute->takes;
	if (!strcmp(attribute->name, "brightness"))
		return xasprintf("0 to %u, or 0%% to 100%%",
				 display_number(display, "max_brightness"));

	available = display_get(display, "peak_current_available");

	return xasprintf("one of %s, or in microamps %s", in_milliamps(available), available);
}

static int set(char **args)
{
	char *value = args[1] ? join_words(args + 1, " ") : strchr(*args, '=');
	const struct attribute *attribute;
	const struct display *display;
	const char *doubt;
	int error;

	if (!value)
		usage_error("%s needs a value", *args);
	if (!args[1])
		*value++ = '\0';

	display = display_chosen();
	attribute = find(display, *args, true);
	doubt = missing_unit(attribute->name, value);
	if (doubt)
		die("%s cannot be '%.40s': %s", attribute->name, value, doubt);

	error = display_try_set(display, attribute->name,
				from_units(display, attribute->name, value));
	if (error == EINVAL || error == ERANGE)
		die("%s cannot be '%.40s': it takes %s", attribute->name, value,
		    expected(display, attribute));
	if (error)
		display_fail(display, attribute->name, error);

	return EXIT_SUCCESS;
}

const struct command get_command = {
	.name = "get",
	.arguments = "[ATTRIBUTE...]",
	.summary = "Print attributes",
	.help = "Prints each named value alone on a line, or a table of them all.\n\n"
		"  hcmsctl get --units brightness\n",
	.options = { { 'u', "units", NULL, "print per cent, mA, mW and degrees" } },
	.max_args = INT_MAX,
	.run = get,
};

const struct command set_command = {
	.name = "set",
	.arguments = "ATTRIBUTE VALUE",
	.summary = "Change an attribute",
	.help = "Brightness also takes per cent of max_brightness, peak_current (or current)\n"
		"milliamps, and ambient_temp degrees, as in 45C. ATTRIBUTE=VALUE works too.\n\n"
		"  hcmsctl set brightness 50%\n"
		"  hcmsctl set current 6.4mA\n",
	.min_args = 1,
	.max_args = INT_MAX,
	.run = set,
};
