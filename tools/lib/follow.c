// SPDX-License-Identifier: GPL-2.0-only
/*
 * The loop of hcmsctl ambient and dim. It outlasts a sensor or a bus that fails, and reports each
 * run of failures once.
 */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/follow.h"
#include "lib/options.h"

#define MAX_INTERVAL_S	3600

void follow_options(struct follower *follower, unsigned int default_interval)
{
	follower->interval = option_number("interval", 1, MAX_INTERVAL_S, default_interval);
	follower->count = option_number("count", 1, UINT_MAX, 0);
	if (follower->sensor && !*follower->sensor)
		usage_error("name a sensor; 'hcmsctl %s' lists them", follower->quantity->lister);
}

/* By name each time, since a sensor that is plugged in again gets a new number. */
static const char *measure(const struct follower *follower, double *reading)
{
	const char *problem;
	char *path;

	if (!follower->sensor)
		return NULL;

	path = sensor_find(follower->quantity, follower->sensor);
	problem = path ? sensor_read(follower->quantity, path, reading) : "it is not there";
	free(path);

	return problem;
}

static const char *advice(const struct follower *follower)
{
	/* systemd sets this for each service. */
	if (*follower->sensor == '/' && getenv("INVOCATION_ID"))
		return "the service sees no file in /tmp or /home, so keep it in /run";

	return xasprintf("'hcmsctl %s' lists them, and a file needs its full path",
			 follower->quantity->lister);
}

/* Returns 0, ENODEV or the bus's error. */
static int feed(const struct display *display, const char *attribute, long value)
{
	char text[24];
	int error;

	snprintf(text, sizeof(text), "%ld", value);
	error = display_try_set(display, attribute, text);
	if (error && error != ENODEV && !is_bus_error(error))
		display_fail(display, attribute, error);

	return error;
}

int follow(const struct follower *follower, const struct display *display)
{
	unsigned int left = follower->count;
	long value = FOLLOW_KEEP;
	bool failing = false;
	double reading = 0;
	int error = 0;
	const char *problem = measure(follower, &reading);

	if (problem)
		die("cannot use the sensor '%s': %s; %s", follower->sensor, problem,
		    advice(follower));

	for (;;) {
		long next = problem ? FOLLOW_KEEP : follower->decide(reading);

		if (problem && !failing)
			warnx("cannot use the sensor '%s': %s; %s stays as it is", follower->sensor,
			      problem, follower->attribute);
		failing = problem;

		/* A bus error leaves the part dark until the next write. */
		if (next != FOLLOW_KEEP || error) {
			int before = error;

			value = next == FOLLOW_KEEP ? value : next;
			error = feed(display, follower->attribute, value);
			if (is_bus_error(error) && !before)
				warnx("the bus of %s failed: %s; run 'hcmsctl doctor'",
				      display->name, strerror(error));
		}
		if (left && !--left)
			return failing || error ? EXIT_FAILURE : EXIT_SUCCESS;

		sleep(follower->interval);
		if (display_is_gone(display))
			return EXIT_SUCCESS;
		problem = measure(follower, &reading);
	}
}
