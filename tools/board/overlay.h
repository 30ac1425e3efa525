/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_OVERLAY_H
#define HCMSCTL_OVERLAY_H

#include "board/config-txt.h"
#include "board/harness.h"
#include "lib/report.h"

/* One of ours, on its way to the tree */
struct overlay {
	const char *name;
	void *fdt;
};

/* Whether it starts with the name of a family */
bool overlay_is_ours(const char *name);
/* The copy that came with this program, or NULL */
const char *overlay_shipped(const char *name);
/* False if the file is missing or damaged */
bool overlay_open(struct overlay *overlay, const char *name, const char *path);
/* Of the node with this label, before a parameter has renamed it; or 0 */
unsigned int overlay_phandle(const void *fdt, const char *label);

/* Applies a parameter, and says if the firmware makes of it anything but what is meant. */
struct finding overlay_set(const struct overlay *overlay, const char *name, const char *value);

/* From the words of a dtoverlay line, such as "hcms29xx,rs_pin=23". This replaces the tree. */
struct harness *overlay_harness(const char *words);

/* config-check.c */
struct wanted {
	unsigned int displays;			/* that this Pi is sure to load */
	const struct config_line *filtered;	/* one that it may not, or NULL */
};

/* With the Pi's own tree as @base, the lines are also judged together. It may be NULL. */
struct wanted check_config(const struct config *config, const void *base);

#endif
