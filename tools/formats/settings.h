/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_SETTINGS_H
#define HCMSCTL_SETTINGS_H

/* The file of hcmsctl save and restore; see Documentation/system.md. */

#include <stdbool.h>
#include <stddef.h>

/* @name is an attribute, or a character of the font such as U+05D0. */
struct setting {
	const char *name;
	const char *value;
};

/**
 * struct settings_line - one line of the file
 * @text: as it was written
 * @entry: the heading that it stands under, as settings_heading() spells it, or NULL
 * @place: the path, if it is the heading of a place
 * @setting: what it sets; the name is NULL if it sets nothing
 * @comment: what follows a setting's value
 * @problem: why it cannot be used, or NULL
 * @is_heading: it starts an entry
 */
struct settings_line {
	const char *text;
	const char *entry;
	const char *place;
	struct setting setting;
	const char *comment;
	const char *problem;
	bool is_heading;
};

struct settings {
	struct settings_line *lines;
	unsigned int count;
	bool has_version;
};

/* The attributes that are saved. The list ends with NULL. */
extern const char * const settings_attributes[];

static inline bool setting_is_character(const struct setting *setting)
{
	return setting->name[0] == 'U';
}

/* Ends the program unless @data is blank, or a file of a version that it knows. */
struct settings settings_parse(const char *name, const char *data, size_t len);

/* @kind is "label" or "place". */
char *settings_heading(const char *kind, const char *name);

/* The file's text with @values as the entry @heading. Comments and other entries stay. */
char *settings_merge(const struct settings *file, const char *heading,
		     const struct setting *values, unsigned int count);

#endif
