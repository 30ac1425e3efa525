// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl save
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/saved.h"
#include "command.h"
#include "formats/encoding.h"
#include "formats/settings.h"
#include "lib/store.h"
#include "lib/units.h"

struct values {
	struct setting *list;
	unsigned int count;
};

static void add(struct values *values, const char *name, const char *value)
{
	values->list = xrealloc(values->list, (values->count + 1) * sizeof(*values->list));
	values->list[values->count++] = (struct setting){ name, value };
}

static void add_font(struct values *values, char *font)
{
	char *line;

	add(values, "font", "clear");
	while ((line = next_line(&font))) {
		const char *character = strsep(&line, " ");

		if (line)
			add(values, character, line);
	}
}

/* A reading near 0 gets its unit, or it would be taken for a mistake. */
static const char *spell_air(const char *value)
{
	return looks_like_degrees(atof(value)) ? xasprintf("%gC", atof(value) / 1000) : value;
}

/* A temperature that restore would leave out must not replace one that protects the part. */
static void add_air(struct values *values, const struct settings *file,
		    const struct display *display)
{
	struct setting air = { "ambient_temp", spell_air(display_get(display, "ambient_temp")) };
	const char *reason;

	if (!saved_vet(display, &air, &reason)) {
		warnx("left out '%s = %s': %s", air.name, air.value, reason);
		air.value = saved_in(file, display, air.name);
		if (!air.value)
			return;
		air.value = spell_air(air.value);
	}
	add(values, air.name, air.value);
}

static void warn_if_dark(const struct display *display)
{
	static const struct setting dark[] = {
		{ "blank", "1" }, { "sleep", "1" }, { "brightness", "0" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(dark); i++)
		if (display_has(display, dark[i].name, dark[i].value))
			warnx("%s is saved with %s = %s, so it will be dark when it is restored",
			      display->name, dark[i].name, dark[i].value);
}

static char *merge_display(const struct settings *file, const struct display *display)
{
	int lock = display_lock(display);
	struct values values = { };

	for (const char * const *name = settings_attributes; *name; name++) {
		if (!exists(display->dir, *name))
			continue;
		if (!strcmp(*name, "font"))
			add_font(&values, display_get(display, *name));
		else if (!strcmp(*name, "ambient_temp"))
			add_air(&values, file, display);
		else
			add(&values, *name, display_get(display, *name));
	}
	warn_if_dark(display);
	/* Attributes that went with their display would look like those that it never had. */
	display_get(display, "part");
	close(lock);

	/* An entry under a former name of the place is updated, so each kernel finds the latest. */
	return settings_merge(file, (store_label(display) ? NULL : saved_entry(file, display)) ?:
				    saved_heading(display), values.list, values.count);
}

static int save(char **args)
{
	const struct display **displays = store_displays();
	const char *path = store_path(), *text = "";
	bool to_file = strcmp(path, "-");
	size_t len = 0;

	if (to_file) {
		store_lock();
		text = store_read(&len) ?: "";
	}

	for (; *displays; displays++) {
		struct settings file = settings_parse(path, text, len);

		text = merge_display(&file, *displays);
		len = strlen(text);
		free(file.lines);
	}

	if (to_file)
		store_write(text);
	else
		fputs(text, stdout);

	return EXIT_SUCCESS;
}

const struct command save_command = {
	.name = "save",
	.arguments = "",
	.summary = "Keep the settings, glyphs and font for the next boot",
	.help = "Saves every display, or the one of --display, in " STORE_PATH ".\n"
		"The entries of other displays stay, and so do comments. The text is not saved.\n",
	.options = { { 'f', "file", "FILE", "save in this file; - is standard output" } },
	.run = save,
};
