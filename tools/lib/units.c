// SPDX-License-Identifier: GPL-2.0-only
/*
 * Values in the units that people use, for the command line and the settings file.
 */

#include <math.h>
#include <string.h>

#include "lib/units.h"

/* An editor may have saved the degree sign as Windows-1252. */
static bool is_celsius(const char *unit)
{
	return !strcasecmp(unit, "C") || !strcasecmp(unit, "°C") || !strcasecmp(unit, "\260C");
}

const char *from_units(const struct display *display, const char *name, const char *value)
{
	const char *unit;
	double number;

	if (!parse_decimal(value, &number, &unit))
		return value;
	if (!strcmp(name, "ambient_temp") && is_celsius(unit))
		return xasprintf("%ld", lround(fmin(fmax(number, -1e6), 1e6) * 1000));
	if (number < 0)
		return value;

	if (!strcmp(name, "brightness") && !strcmp(unit, "%") && number <= 100) {
		double level = round(number * display_number(display, "max_brightness") / 100);

		/* Only 0% is dark. */
		return xasprintf("%.0f", fmax(level, number > 0));
	}
	if (!strcmp(name, "peak_current") && !strcasecmp(unit, "mA"))
		return xasprintf("%.0f", number * 1000);

	return value;
}

bool looks_like_degrees(double millidegrees)
{
	return millidegrees && millidegrees * 1000 >= AIR_MIN && millidegrees * 1000 <= AIR_MAX;
}

const char *missing_unit(const char *name, const char *value)
{
	const char *unit;
	double number;

	if (strcmp(name, "ambient_temp") || !parse_decimal(value, &number, &unit) ||
	    unit[strspn(unit, "\n")] || !looks_like_degrees(number))
		return NULL;

	return xasprintf("a bare number is millidegrees, so that is %g degrees; write %gC",
			 number / 1000, number);
}

long hottest_air(const struct display *display)
{
	return starts_with(display->part, "HCMS-235") ? 100000 : 85000;
}
