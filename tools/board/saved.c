// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a display's entry in the settings file, and holds its values against the device tree.
 */

#include <endian.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board/saved.h"
#include "lib/store.h"
#include "lib/units.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"

const char *saved_heading(const struct display *display)
{
	const char *label = store_label(display);

	return settings_heading(label ? "label" : "place", label ?: store_place(display));
}

static const char *if_present(const struct settings *file, const char *heading)
{
	for (unsigned int i = 0; i < file->count; i++)
		if (file->lines[i].entry && !strcmp(file->lines[i].entry, heading))
			return heading;

	return NULL;
}

/* The last two names of a path, such as /spi@50000/hcms29xx@0, or all of a shorter one */
static const char *bus_and_node(const char *place)
{
	const char *node = strrchr(place, '/') ?: place;

	return memrchr(place, '/', node - place) ?: place;
}

static bool bus_is_in_tree(const char *place)
{
	return exists(LIVE_TREE, xasprintf("%.*s", (int)(basename(place) - place), place));
}

/*
 * A new kernel may rename a node above the bus, as the Pi 5's did with its PCIe controller. An
 * entry whose bus is still in the tree belongs to a display that is absent, not to this one.
 */
static const char *former_place(const struct settings *file, const struct display *display)
{
	const char *tail = bus_and_node(store_place(display)), *found = NULL;
	const struct settings_line *line;

	for (struct display **other = display_all(); *other; other++)
		if (strcmp((*other)->name, display->name) &&
		    !strcmp(bus_and_node(store_place(*other)), tail))
			return NULL;

	/* Of several, the last was added latest. */
	for (line = file->lines; line < file->lines + file->count; line++)
		if (line->place && !strcmp(bus_and_node(line->place), tail) &&
		    !bus_is_in_tree(line->place))
			found = line->entry;

	return found;
}

const char *saved_entry(const struct settings *file, const struct display *display)
{
	return if_present(file, saved_heading(display)) ?:
	       if_present(file, settings_heading("place", store_place(display))) ?:
	       former_place(file, display);
}

/* In millidegrees, or AIR_MIN if the tree gives none */
static long tree_air(const struct display *display)
{
	size_t len;
	char *data = read_file(display->dir, "device/of_node/avago,ambient-celsius", &len);
	uint32_t cell;

	if (!data || len != sizeof(cell))
		return AIR_MIN;
	memcpy(&cell, data, sizeof(cell));

	return (int32_t)be32toh(cell) * 1000L;
}

const char *saved_vet(const struct display *display, const struct setting *setting,
		      const char **reason)
{
	const char *value = from_units(display, setting->name, setting->value);
	long air, least;
	char *end;

	*reason = missing_unit(setting->name, setting->value);
	if (*reason)
		return NULL;

	air = strtol(value, &end, 10);
	if (strcmp(setting->name, "ambient_temp") || *end || air < AIR_MIN || air > AIR_MAX)
		return value;

	least = tree_air(display);
	if (air < least) {
		*reason = xasprintf("the device tree (ambient= in config.txt) gives %s %ldC",
				    display->name, least / 1000);
		return xasprintf("%ld", least);
	}
	if (air > hottest_air(display) && air != least) {
		*reason = xasprintf("%s, an %s, would be dark above %ldC", display->name,
				    display->part, hottest_air(display) / 1000);
		return NULL;
	}

	return value;
}

const char *saved_in(const struct settings *file, const struct display *display, const char *name)
{
	const char *heading = saved_entry(file, display), *value = NULL, *reason;

	for (unsigned int i = 0; heading && i < file->count; i++) {
		const struct settings_line *line = &file->lines[i];

		if (line->setting.name && !strcmp(line->setting.name, name) &&
		    !strcmp(line->entry, heading))
			value = saved_vet(display, &line->setting, &reason) ?: value;
	}

	return value;
}

static struct settings load(void)
{
	size_t len = 0;
	const char *data = store_read(&len) ?: "";

	return settings_parse(store_path(), data, len);
}

/* A damaged file ends the program that reads it, so a child tries first. */
static bool can_load(void)
{
	int status;
	pid_t child;

	fflush(stdout);
	child = fork();
	if (!child) {
		load();
		_exit(EXIT_SUCCESS);
	}

	return child > 0 && waitpid(child, &status, 0) == child && !status;
}

const char *saved_value(const struct display *display, const char *name)
{
	static struct settings file;
	static bool tried;

	if (!tried && can_load())
		file = load();
	tried = true;

	return saved_in(&file, display, name);
}
