/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_SAVED_H
#define HCMSCTL_SAVED_H

/* What the settings file means for a display on this board. */

#include "formats/settings.h"
#include "lib/display.h"

/* The heading of a new entry for the display */
const char *saved_heading(const struct display *display);

/* The heading of the display's entry in @file, or NULL */
const char *saved_entry(const struct settings *file, const struct display *display);

/*
 * The value that a restore gives the attribute, in its own units, or NULL if the setting is to be
 * left out. @reason is NULL unless the setting is left out or raised.
 */
const char *saved_vet(const struct display *display, const struct setting *setting,
		      const char **reason);

/* The value that a restore from @file gives the attribute @name, or NULL */
const char *saved_in(const struct settings *file, const struct display *display, const char *name);

/* The same for the file of store_path(). A damaged file is named, and the program goes on. */
const char *saved_value(const struct display *display, const char *name);

#endif
