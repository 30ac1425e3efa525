// SPDX-License-Identifier: GPL-2.0-only
/*
 * hcmsctl restore
 */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/saved.h"
#include "command.h"
#include "formats/settings.h"
#include "lib/store.h"

/* The lines for one display, in the order of the file */
struct entry {
	const struct display *display;
	const struct settings_line **lines;
	unsigned int count;
};

static struct settings file;
static int status = EXIT_SUCCESS;
static int bus_error;

static void remark(const struct settings_line *line, const char *verb, const char *reason)
{
	warnx("%s:%td: %s '%.60s': %s", input_name(store_path()), line - file.lines + 1, verb,
	      line->text, reason);
}

static void complain(const struct settings_line *line, const char *problem)
{
	remark(line, "left out", problem);
	status = EXIT_FAILURE;
}

/* Takes the lines under @heading, with their values as the driver is to get them. */
static void fill_entry(struct entry *entry, const char *heading)
{
	for (struct settings_line *line = file.lines; line < file.lines + file.count; line++) {
		const char *value, *reason;

		if (!line->setting.name || strcmp(line->entry, heading))
			continue;

		value = saved_vet(entry->display, &line->setting, &reason);
		if (!value) {
			complain(line, reason);
			continue;
		}
		if (reason)
			remark(line, "raised", reason);
		line->setting.value = value;
		entry->lines[entry->count++] = line;
	}
}

static bool sets(const struct settings_line *line, const char *name)
{
	return !strcmp(line->setting.name, name);
}

static char *font_line(const struct settings_line *line)
{
	return xasprintf("%s %s", line->setting.name, line->setting.value);
}

static bool is_of_font(const struct settings_line *line)
{
	return sets(line, "font") || setting_is_character(&line->setting);
}

/* Its characters, as the attribute has them. @clear says whether they replace the old. */
static char *entry_font(const struct entry *entry, bool *clear)
{
	char **characters = xcalloc(entry->count + 1, sizeof(*characters)), **end = characters;

	*clear = false;
	for (unsigned int i = 0; i < entry->count; i++) {
		*clear |= sets(entry->lines[i], "font");
		if (setting_is_character(&entry->lines[i]->setting))
			*end++ = font_line(entry->lines[i]);
	}

	return join_words(characters, "\n");
}

static bool differs(const struct display *display, const char *attribute, const char *value)
{
	return !exists(display->dir, attribute) || strcmp(display_get(display, attribute), value);
}

/* Another order or spelling counts as a change, which costs only a blink. */
static bool changes_anything(const struct entry *entry)
{
	bool clear;
	char *characters = entry_font(entry, &clear);

	for (unsigned int i = 0; i < entry->count; i++) {
		const struct setting *setting = &entry->lines[i]->setting;

		if (!is_of_font(entry->lines[i]) &&
		    differs(entry->display, setting->name, setting->value))
			return true;
	}

	return (clear || *characters) && differs(entry->display, "font", characters);
}

static bool apply(const struct display *display, const struct settings_line *line)
{
	const struct setting *setting = &line->setting;
	const char *attribute = setting_is_character(setting) ? "font" : setting->name;
	int error;

	if (!exists(display->dir, attribute)) {
		complain(line, xasprintf("%s, an %s, has no %s", display->name, display->part,
					 attribute));
		return false;
	}

	error = display_try_set(display, attribute,
				setting_is_character(setting) ? font_line(line) : setting->value);
	if (error == ENODEV)
		display_fail(display, attribute, error);
	if (is_bus_error(error))
		bus_error = error;
	else if (error == EINVAL)
		complain(line, xasprintf("%s does not take this value", display->name));
	else if (error == ENOSPC)
		complain(line, "the font is full");
	else if (error)
		complain(line, strerror(error));

	return !error || is_bus_error(error);
}

/* A bus error must not end the restore, which would leave the display blank. */
static void set_blank(const struct display *display, const char *value)
{
	int error = display_try_set(display, "blank", value);

	if (is_bus_error(error))
		bus_error = error;
	else if (error)
		display_fail(display, "blank", error);
}

/* The driver takes the whole font or none of it, and tells only the kernel's log why. */
static void apply_font(const struct entry *entry)
{
	bool clear;
	char *characters = entry_font(entry, &clear);

	if (!clear && !*characters)
		return;
	if (!display_try_set(entry->display, "font",
			     xasprintf("%s%s", clear ? "clear\n" : "", characters)))
		return;

	for (unsigned int i = 0; i < entry->count; i++)
		if (sets(entry->lines[i], "font"))
			apply(entry->display, entry->lines[i]);
	for (unsigned int i = 0; i < entry->count; i++)
		if (setting_is_character(&entry->lines[i]->setting))
			apply(entry->display, entry->lines[i]);
}

/*
 * Settings come one at a time, and a mixture of old and new can be brighter than either: a high
 * level with a high current, say. So the display is dark until the last of them.
 */
static void apply_in_the_dark(const struct entry *entry)
{
	const struct display *display = entry->display;
	const char *was_blank = display_get(display, "blank");
	const struct settings_line *blank = NULL;

	set_blank(display, "1");

	apply_font(entry);
	for (unsigned int i = 0; i < entry->count; i++) {
		const struct settings_line *line = entry->lines[i];

		if (sets(line, "blank"))
			blank = line;
		else if (!is_of_font(line))
			apply(display, line);
	}

	if (!blank || !apply(display, blank))
		set_blank(display, was_blank);
}

static void restore_display(const struct display *display)
{
	struct entry entry = { display, xcalloc(file.count, sizeof(*entry.lines)), 0 };
	const char *heading = saved_entry(&file, display);
	sigset_t all, old;
	int lock;

	if (!heading) {
		printf("Nothing is saved for %s, %s.\n", display->name, saved_heading(display));
		return;
	}
	fill_entry(&entry, heading);

	lock = display_lock(display);
	/* Ctrl-C must not leave it dark. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	bus_error = 0;
	if (changes_anything(&entry))
		apply_in_the_dark(&entry);
	close(lock);
	sigprocmask(SIG_SETMASK, &old, NULL);

	if (bus_error) {
		warnx("%s has its settings, but its bus failed: %s; run 'hcmsctl doctor'",
		      display->name, strerror(bus_error));
		status = EXIT_FAILURE;
	}
}

static int restore(char **args)
{
	const struct display **displays = store_displays();
	size_t len;
	char *data = store_read(&len);

	if (!data)
		die("there is no %s; 'hcmsctl save' writes it", store_path());

	file = settings_parse(input_name(store_path()), data, len);
	for (unsigned int i = 0; i < file.count; i++)
		if (file.lines[i].problem)
			complain(&file.lines[i], file.lines[i].problem);

	for (; *displays; displays++)
		restore_display(*displays);

	return status;
}

const struct command restore_command = {
	.name = "restore",
	.arguments = "",
	.summary = "Bring back what was saved",
	.help = "Restores every display, or the one of --display, from " STORE_PATH ".\n"
		"A bad line is named, and the rest are applied. Once hcms is installed, this\n"
		"happens by itself whenever a display appears.\n",
	.options = { { 'f', "file", "FILE", "read this file; - is standard input" } },
	.run = restore,
};
