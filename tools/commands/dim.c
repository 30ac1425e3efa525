// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl dim
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "command.h"
#include "lib/follow.h"
#include "lib/units.h"

#define DEFAULT_INTERVAL_S	2
#define DEFAULT_LOW		"1"
#define DEFAULT_HIGH		"80%"
#define DEFAULT_LUX		"10-1000"

#define DAY_MINUTES		(24 * 60)
/* The most by which any time zone puts its clocks back */
#define MAX_SHIFT_S		(2 * 3600)

/* The hysteresis: the light must pass a step's edge by this factor, or this share of a step. */
#define MARGIN_FACTOR		1.2
#define MARGIN_STEPS		0.4

static long low, high;
/* The level that was last set, which someone may have changed by hand since */
static long level = FOLLOW_KEEP;
/* In minutes since midnight */
static int dusk, dawn;
static double dark_lux, bright_lux;

static long change_to(long next)
{
	if (next == level)
		return FOLLOW_KEEP;
	level = next;

	return level;
}

/* When the clocks go back, this stands still until they have caught up, so no hour comes twice. */
static int local_minute(void)
{
	time_t now = time(NULL), earlier = now - MAX_SHIFT_S;
	/* Unlike localtime_r(), this notices a change of the machine's time zone. */
	struct tm today = *localtime(&now);
	long shift = localtime(&earlier)->tm_gmtoff - today.tm_gmtoff;

	for (earlier = now - 60; earlier >= now - shift; earlier -= 60) {
		const struct tm *then = localtime(&earlier);

		if (then->tm_gmtoff != today.tm_gmtoff)
			return then->tm_hour * 60 + then->tm_min;
	}

	return today.tm_hour * 60 + today.tm_min;
}

/* The clock is read each time and nothing is scheduled, so it may jump. */
static long level_by_time(double unused)
{
	int since_dusk = (local_minute() - dusk + DAY_MINUTES) % DAY_MINUTES;

	return change_to(since_dusk < (dawn - dusk + DAY_MINUTES) % DAY_MINUTES ? low : high);
}

static long level_by_light(double lux)
{
	double steps_per_log = (high - low) / log(bright_lux / dark_lux);
	double exact = low + steps_per_log * log(fmin(fmax(lux, dark_lux), bright_lux) / dark_lux);
	double margin = fmin(steps_per_log * log(MARGIN_FACTOR), MARGIN_STEPS);

	return change_to(fabs(exact - level) <= 0.5 + margin ? level : lround(exact));
}

/* Takes H:MM or H from the start of *@text. Returns minutes since midnight, or -1. */
static int take_time(const char **text)
{
	char hours[3], minutes[3] = "00";
	int used, time;

	if (sscanf(*text, "%2[0-9]%n:%2[0-9]%n", hours, &used, minutes, &used) < 1)
		return -1;
	*text += used;
	time = atoi(hours) * 60 + atoi(minutes);

	return strlen(minutes) == 2 && atoi(minutes) < 60 && time <= DAY_MINUTES ?
	       time % DAY_MINUTES : -1;
}

static void parse_night(const char *text)
{
	const char *rest = text;

	dusk = take_time(&rest);
	if (dusk < 0 || *rest++ != '-')
		dawn = -1;
	else
		dawn = take_time(&rest);

	if (dawn < 0 || *rest || dusk == dawn)
		usage_error("--night takes two different times, such as 22:00-07:00, not '%s'",
			    text);
}

static void parse_lux(const char *text)
{
	const char *rest;

	if (!parse_decimal(text, &dark_lux, &rest) || *rest++ != '-' ||
	    !parse_decimal(rest, &bright_lux, &rest) || *rest || dark_lux <= 0 ||
	    bright_lux <= dark_lux || !isfinite(bright_lux / dark_lux))
		usage_error("--lux takes two rising numbers above 0, such as %s, not '%s'",
			    DEFAULT_LUX, text);
}

static long parse_level(const struct display *display, const char *name, const char *fallback)
{
	unsigned int max = display_number(display, "max_brightness");
	const char *text = option(name) ?: fallback;
	const char *value = from_units(display, "brightness", text);

	if (!is_number(value) || strtod(value, NULL) > max)
		usage_error("--%s takes 0 to %u, or 0%% to 100%%, not '%s'", name, max, text);

	return atol(value);
}

static int dim(char **args)
{
	const char *night = option("night");
	struct follower follower = {
		.attribute = "brightness",
		.quantity = &illuminance,
		.sensor = option("sensor"),
		.decide = night ? level_by_time : level_by_light,
	};
	const struct display *display;

	follow_options(&follower, DEFAULT_INTERVAL_S);
	if (night && (follower.sensor || option("lux")))
		usage_error("--night does not go with --sensor or --lux");
	if (!night && !follower.sensor) {
		if (option("low") || option("high") || option("lux") || option("display"))
			usage_error("give --night or --sensor too");
		sensor_list(&illuminance);
		return EXIT_SUCCESS;
	}

	if (night)
		parse_night(night);
	else
		parse_lux(option("lux") ?: DEFAULT_LUX);

	display = display_chosen();
	low = parse_level(display, "low", DEFAULT_LOW);
	high = parse_level(display, "high", DEFAULT_HIGH);
	if (low > high)
		usage_error("--low is level %ld, which is above the %ld of --high", low, high);

	return follow(&follower, display);
}

const struct command dim_command = {
	.name = "dim",
	.arguments = "",
	.summary = "Set the brightness by the time of day, or by a light sensor",
	.help = "Runs until it is stopped. A brightness that you set by hand holds until the next\n"
		"change of level. Without options, it lists the IIO light sensors.\n\n"
		"  hcmsctl dim --night 22:00-07:00 --low 1 --high 80%\n"
		"  hcmsctl dim --sensor bh1750 --high 100%\n",
	.options = {
		{ 'N', "night", "FROM-TO", "the local times between which the level is low" },
		{ 's', "sensor", "NAME", "a light sensor, or the full path of a file of lux" },
		{ 'l', "low", "LEVEL", "the level in the dark; default " DEFAULT_LOW },
		{ 'H', "high", "LEVEL", "the level in the light; default " DEFAULT_HIGH },
		{ 'x', "lux", "DARK-BRIGHT", "the light for these levels; default " DEFAULT_LUX },
		{ 'i', "interval", "SECONDS", "the time between readings; default 2" },
		{ 'n', "count", "READINGS", "stop after this many readings" },
	},
	.run = dim,
};
