// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sensors of temperature and of light. A service reads them for years, so nothing here may leak.
 */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/sensor.h"
#include "lib/units.h"

#define IIO_LIGHT	"/sys/bus/iio/devices/iio:device*/in_illuminance{,[0-9]}_"

const struct quantity temperature = {
	.patterns = {
		"/sys/class/thermal/thermal_zone*/temp", "/sys/class/hwmon/hwmon*/temp*_input",
	},
	.lister = "ambient",
	.none = "this machine has no thermal zone, and no hwmon device with a temperature",
	.heading = "CELSIUS",
	.per_unit = 1000,
	/* A broken sensor often reads -127 or -128 degrees. */
	.least = AIR_MIN,
	.too_low = "it reads under -100 degrees",
	.whole = true,
};

const struct quantity illuminance = {
	.patterns = { IIO_LIGHT "input", IIO_LIGHT "raw" },
	.lister = "dim",
	.none = "this machine has no IIO light sensor; 'hcmsctl dim --night' needs none",
	.heading = "LUX",
	.per_unit = 1,
	.too_low = "it reads under 0 lux",
};

/**
 * struct sensor - a channel of a thermal zone, an hwmon device or an IIO device
 * @name: what its driver calls it, such as cpu-thermal, lm75/temp1 or bh1750
 * @id: its folder in sysfs, such as thermal_zone0, hwmon2/temp1 or iio:device0
 * @path: the file that holds its reading
 */
struct sensor {
	char *name;
	char *id;
	char *path;
};

static bool is_raw(const char *path)
{
	const char *file = basename(path);

	return starts_with(file, "in_illuminance") && !strcmp(strrchr(file, '_'), "_raw");
}

/* The file of a raw value's channel that ends in @suffix, or else the one that channels share */
static char *beside_raw(const char *raw, const char *suffix)
{
	int len = strrchr(raw, '_') - raw;
	char *path = xasprintf("%.*s_%s", len, raw, suffix);

	if (!access(path, F_OK))
		return path;
	free(path);

	return xasprintf("%.*sin_illuminance_%s", (int)(basename(raw) - raw), raw, suffix);
}

/* A driver that gives lux itself knows best. */
static bool is_superseded(const char *path)
{
	char *input = is_raw(path) ? beside_raw(path, "input") : NULL;
	bool found = input && !access(input, F_OK);

	free(input);

	return found;
}

static struct sensor sensor_at(const char *path)
{
	const char *file = basename(path), *stem = file + (starts_with(file, "in_") ? 3 : 0);
	char *folder = xasprintf("%.*s", (int)(file - 1 - path), path);
	char *name = read_file(folder, strcmp(file, "temp") ? "name" : "type", NULL);
	int len = strpbrk(stem, "0123456789") ? strcspn(stem, "_") : 0;
	struct sensor sensor = {
		.name = xasprintf("%s%s%.*s", name ? trim(name) : "", len ? "/" : "", len, stem),
		.id = xasprintf("%s%s%.*s", basename(folder), len ? "/" : "", len, stem),
		.path = xasprintf("%s", path),
	};

	free(name);
	free(folder);

	return sensor;
}

/* The list ends with a NULL path. */
static struct sensor *sensor_all(const struct quantity *quantity)
{
	struct sensor *all = NULL;
	size_t count = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(quantity->patterns); i++) {
		glob_t found;

		find_paths(&found, quantity->patterns[i]);
		all = xrealloc(all, (count + found.gl_pathc + 1) * sizeof(*all));
		for (size_t n = 0; n < found.gl_pathc; n++)
			if (!is_superseded(found.gl_pathv[n]))
				all[count++] = sensor_at(found.gl_pathv[n]);
		globfree(&found);
	}
	all[count] = (struct sensor){ };

	return all;
}

void sensor_list(const struct quantity *quantity)
{
	struct sensor *sensor = sensor_all(quantity);
	double value;

	if (!sensor->path)
		die("%s", quantity->none);

	printf("%-28s%-18s%s\n", "SENSOR", "OR", quantity->heading);
	for (; sensor->path; sensor++)
		printf("%-27s %-17s %s\n", sensor->name, sensor->id,
		       sensor_read(quantity, sensor->path, &value) ? "-" :
		       xasprintf("%.1f", value / quantity->per_unit));
}

static bool is_called(const char *full, const char *name)
{
	size_t len = strlen(name);

	return !strncmp(full, name, len) && (!full[len] || full[len] == '/');
}

char *sensor_find(const struct quantity *quantity, const char *name)
{
	struct sensor *all;
	char *found = NULL;

	if (*name == '/')
		return exists("", name) ? xasprintf("%s", name) : NULL;

	all = sensor_all(quantity);
	for (struct sensor *sensor = all; sensor->path; sensor++) {
		if (is_called(sensor->name, name) || is_called(sensor->id, name)) {
			if (found)
				die("'%s' names both %s and %s; give one of these paths", name,
				    found, sensor->path);
			found = sensor->path;
		} else {
			free(sensor->path);
		}
		free(sensor->name);
		free(sensor->id);
	}
	free(all);

	return found;
}

/* It does not block, since the path may be that of a FIFO with no writer. */
static const char *read_number(const char *path, bool whole, double *value)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	char *text = fd < 0 ? NULL : read_all(fd, NULL), *end;
	const char *problem = text ? NULL : strerror(errno);

	if (text) {
		*value = whole ? strtol(text, &end, 10) : strtod(text, &end);
		if (end == text || *trim(end) || !isfinite(*value))
			problem = whole ? "it gives no whole number" : "it gives no number";
	}
	if (fd >= 0)
		close(fd);
	free(text);

	return problem;
}

/* @value is left alone if the channel has no such file. */
static const char *read_factor(const char *raw, const char *suffix, double *value)
{
	char *path = beside_raw(raw, suffix);
	const char *problem = access(path, F_OK) ? NULL : read_number(path, false, value);

	free(path);

	return problem;
}

const char *sensor_read(const struct quantity *quantity, const char *path, double *value)
{
	const char *problem = read_number(path, quantity->whole, value);
	double offset = 0, scale = 1;

	if (!problem && is_raw(path))
		problem = read_factor(path, "offset", &offset) ?:
			  read_factor(path, "scale", &scale);
	if (problem)
		return problem;

	*value = (*value + offset) * scale;

	return *value < quantity->least ? quantity->too_low : NULL;
}
