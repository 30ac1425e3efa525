// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl ambient
 */

#include <err.h>
#include <math.h>
#include <stdlib.h>

#include "command.h"
#include "lib/follow.h"
#include "lib/units.h"

#define DEFAULT_INTERVAL_S	10
#define MAX_OFFSET_C		100

static long warmer_by;

static long offset_millidegrees(void)
{
	const char *text = option("offset") ?: "0", *unit;
	double offset;

	if (!parse_decimal(text, &offset, &unit) || *unit || offset < -MAX_OFFSET_C ||
	    offset > MAX_OFFSET_C)
		usage_error("--offset takes degrees from -%d to %d, not '%s'", MAX_OFFSET_C,
			    MAX_OFFSET_C, text);

	return offset * 1000;
}

static long air_for(double millidegrees)
{
	static bool warned;

	if (looks_like_degrees(millidegrees) && !warned) {
		warnx("the sensor reads %g, which is %g degrees; a file must hold millidegrees",
		      millidegrees, millidegrees / 1000);
		warned = true;
	}

	return fmax(fmin(fmin(millidegrees, AIR_MAX) + warmer_by, AIR_MAX), AIR_MIN);
}

static int follow_sensor(char **args)
{
	struct follower follower = {
		.attribute = "ambient_temp",
		.quantity = &temperature,
		.sensor = *args,
		.decide = air_for,
	};

	follow_options(&follower, DEFAULT_INTERVAL_S);
	warmer_by = offset_millidegrees();
	if (*args)
		return follow(&follower, display_chosen());

	sensor_list(&temperature);

	return EXIT_SUCCESS;
}

const struct command ambient_command = {
	.name = "ambient",
	.arguments = "[SENSOR]",
	.summary = "Tell the power guard how warm the air is",
	.help = "Copies a thermal zone or hwmon sensor to ambient_temp until it is stopped.\n"
		"Without SENSOR, it lists them. A path to a file of millidegrees works too.\n\n"
		"  hcmsctl ambient --offset 5 lm75\n",
	.options = {
		{ 'i', "interval", "SECONDS", "the time between readings; default 10" },
		{ 'n', "count", "READINGS", "stop after this many readings" },
		{ 'o', "offset", "DEGREES", "add this to each reading" },
	},
	.max_args = 1,
	.run = follow_sensor,
};
