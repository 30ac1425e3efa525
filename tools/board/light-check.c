// SPDX-License-Identifier: GPL-2.0-only
/*
 * The doctor's look at a display whose driver is bound: why it is dark or dim, and whether the
 * saved settings make it so at each boot.
 */

#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/light-check.h"
#include "board/saved.h"
#include "lib/options.h"
#include "lib/store.h"

#define FIXED_LEVEL_LINES	3
#define DEFAULT_CELSIUS		25
#define DEFAULT_MICROAMPS	9300
/* A level of at most this part of the highest counts as dim. */
#define DIM_SHARE		4

static long current_value(const struct display *display, const char *name)
{
	return atol(display_get(display, name));
}

static bool is_saved(const struct display *display, const char *name)
{
	const char *value = saved_value(display, name);

	return value && atol(value) == current_value(display, name);
}

static const char *source(const struct display *display, const char *name)
{
	return is_saved(display, name) ? xasprintf(", as saved in %s", store_path()) : "";
}

static void cure_setting(const struct display *display, const char *name, const char *value)
{
	const char *tool = xasprintf("hcmsctl -d %s", display->name);

	if (is_saved(display, name))
		report_cure("%s set %s %s && %s save%s", tool, name, value, tool,
			    option("file") ? xasprintf(" -f '%s'", option("file")) : "");
	else
		report_cure("%s set %s %s", tool, name, value);
}

static const char *good_level(const struct harness *harness)
{
	return harness->family == FAMILY_PARALLEL &&
	       harness_count(harness, ROLE_ADDRESS) == FIXED_LEVEL_LINES ? "100%" : "80%";
}

/* Returns false if the air is no warmer than the device tree has it. */
static bool blame_air(const struct harness *harness, const struct display *display, bool dark)
{
	long air = current_value(display, "ambient_temp");
	unsigned int celsius = DEFAULT_CELSIUS;
	const char *text;

	tree_cell(harness->node, "avago,ambient-celsius", 0, &celsius);
	if (air <= (int)celsius * 1000L || (!dark && !is_saved(display, "ambient_temp")))
		return false;

	text = xasprintf("the power guard takes the air to be at %gC%s; mend that only if untrue",
			 air / 1000.0, source(display, "ambient_temp"));
	if (dark)
		report_problem("it is dark because %s", text);
	else
		report_warning("it is dimmed, and %s", text);
	cure_setting(display, "ambient_temp", xasprintf("%dC", (int)celsius));

	return true;
}

/* Returns whether it found a cause. */
static bool explain_dark(const struct harness *harness, const struct display *display)
{
	static const char * const switches[] = { "sleep", "blank" };
	unsigned int before = report_problems();

	for (unsigned int i = 0; i < ARRAY_SIZE(switches); i++) {
		if (display_number(display, switches[i])) {
			report_problem("it is dark because %s is on%s", switches[i],
				       source(display, switches[i]));
			cure_setting(display, switches[i], "off");
		}
	}
	if (!display_number(display, "brightness")) {
		report_problem("it is dark because its brightness is 0%s",
			       source(display, "brightness"));
		cure_setting(display, "brightness", good_level(harness));
	} else if (before == report_problems() && !display_number(display, "actual_brightness") &&
		   !blame_air(harness, display, true)) {
		report_problem("it is dark because the power guard allows this picture no level");
		report_cure("light fewer dots, or correct max_power= or ambient= if it is untrue");
	}

	return before != report_problems();
}

static void check_peak(const struct display *display)
{
	unsigned long usual = 0, next;
	char *list;

	if (!exists(display->dir, "peak_current") || !is_saved(display, "peak_current"))
		return;

	list = display_get(display, "peak_current_available");
	while ((next = strtoul(list, &list, 10)) && next <= DEFAULT_MICROAMPS)
		usual = next;
	if (display_number(display, "peak_current") >= usual)
		return;

	report_warning("it is dim because its peak_current is %u%s",
		       display_number(display, "peak_current"), source(display, "peak_current"));
	cure_setting(display, "peak_current", xasprintf("%lu", usual));
}

/* Whoever dims a display by hand knows why. A saved setting is easily forgotten. */
static void explain_dim(const struct harness *harness, const struct display *display)
{
	unsigned int level = display_number(display, "brightness");
	unsigned int at_boot = level + 1;

	tree_cell(harness->node, "default-brightness", 0, &at_boot);
	if (level * DIM_SHARE <= display_number(display, "max_brightness") && level < at_boot &&
	    is_saved(display, "brightness")) {
		report_warning("it is dim because its brightness is %u%s", level,
			       source(display, "brightness"));
		cure_setting(display, "brightness", good_level(harness));
	}
	if (display_number(display, "actual_brightness") < level)
		blame_air(harness, display, false);
	check_peak(display);
}

static void check_refresh(const struct display *display)
{
	const char *missed;

	if (!exists(display->dir, "missed_columns"))
		return;
	missed = trim(display_get(display, "missed_columns"));
	if (!strcmp(missed, "0"))
		return;

	report_warning("%s columns have been missed, because the Pi was late", missed);
	report_cure("if it flickers, lower refresh= or look for other real-time work");
}

void check_light(const struct harness *harness, const struct display *display)
{
	const char *tool = xasprintf("hcmsctl -d %s", display->name);
	const char *dots = display_get(display, "dots");

	if (!explain_dark(harness, display)) {
		explain_dim(harness, display);
		if (dots[strspn(dots, "0 ")])
			report_ok("the driver is sending a picture; if you see none, run '%s test'",
				  tool);
		else
			report_ok("it is dark because it has no text yet; try '%s show Hello'",
				  tool);
	}
	check_refresh(display);
}
