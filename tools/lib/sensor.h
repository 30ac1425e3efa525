/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_SENSOR_H
#define HCMSCTL_SENSOR_H

#include <stdbool.h>

/**
 * struct quantity - what a kind of sensor measures
 * @patterns: the files in sysfs that hold a reading, as two patterns of glob(3)
 * @lister: the command that lists the sensors
 * @none: what to say if there are none
 * @heading: the unit in that list
 * @per_unit: how many of a reading make one of that unit
 * @least: a lower reading is a fault
 * @too_low: what to say of that
 * @whole: a reading has no fraction
 */
struct quantity {
	const char *patterns[2];
	const char *lister;
	const char *none;
	const char *heading;
	double per_unit;
	double least;
	const char *too_low;
	bool whole;
};

/* In millidegrees Celsius, and in lux */
extern const struct quantity temperature, illuminance;

/* Prints a table of the sensors and their readings. */
void sensor_list(const struct quantity *quantity);

/*
 * The file of the sensor with this name, id or path, for the caller to free, or NULL if there is
 * none now. The channel, such as "/temp1", may be left out if the device has only one.
 */
char *sensor_find(const struct quantity *quantity, const char *name);

/* Returns NULL, or what is wrong with the sensor. */
const char *sensor_read(const struct quantity *quantity, const char *path, double *value);

#endif
