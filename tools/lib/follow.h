/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_FOLLOW_H
#define HCMSCTL_FOLLOW_H

#include <limits.h>

#include "lib/display.h"
#include "lib/sensor.h"

/* The value for follower.decide() to return if the attribute is to stay as it is */
#define FOLLOW_KEEP	LONG_MIN

/**
 * struct follower - keeps an attribute in step with a sensor
 * @attribute: the one that it sets
 * @quantity: what the sensor measures
 * @sensor: its name, or NULL if @decide needs no reading
 * @interval: the seconds between readings
 * @count: how many to take, or 0 for no end
 * @decide: turns a reading into the attribute's value
 */
struct follower {
	const char *attribute;
	const struct quantity *quantity;
	const char *sensor;
	unsigned int interval;
	unsigned int count;
	long (*decide)(double reading);
};

/* Takes the options --interval and --count. */
void follow_options(struct follower *follower, unsigned int default_interval);

/* Runs until the count is reached or the display goes, and returns the exit status. */
int follow(const struct follower *follower, const struct display *display);

#endif
