// SPDX-License-Identifier: GPL-2.0-only
/*
 * Builds the device tree of the next boot, line by line as the firmware does.
 */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/boot.h"
#include "board/devicetree.h"
#include "board/loader.h"
#include "board/overlay.h"

/* The overlay that is taking parameters. It is merged when the next one starts. */
struct pending {
	const struct config_line *line;
	void *fdt;
	unsigned int expander;
};

static struct step *step_of(const struct boot *boot, const struct config_line *line)
{
	return &boot->step[line - boot->config->line];
}

static void *open_file(const char *path)
{
	struct overlay file;

	overlay_open(&file, NULL, path);

	return file.fdt;
}

/* Mainline's trees lie beside the Pi's own, and have no parameters. */
const void *boot_tree(const struct config *config)
{
	const char *model = tree_string(0, "compatible", 0) ?: "";
	glob_t found;

	find_paths(&found, config_tree_pattern(config));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		void *fdt = open_file(found.gl_pathv[i]);
		const char *name = fdt ? fdt_stringlist_get(fdt, 0, "compatible", 0, NULL) : NULL;

		if (name && !strcmp(name, model) && fdt_path_offset(fdt, "/__overrides__") >= 0)
			return fdt;
		free(fdt);
	}

	return NULL;
}

static const char *platform(void)
{
	if (!fdt_node_check_compatible(tree(), 0, "brcm,bcm2712"))
		return "bcm2712";

	return fdt_node_check_compatible(tree(), 0, "brcm,bcm2711") ? "bcm2835" : "bcm2711";
}

const char *boot_map(const struct config *config, const char *name)
{
	void *map = open_file(config_overlays_file(config, "overlay_map.dtb"));
	int entry = map && *name ? fdt_subnode_offset(map, 0, name) : -1;
	const char *other;

	if (entry >= 0 && fdt_getprop(map, entry, platform(), NULL)) {
		other = fdt_stringlist_get(map, entry, platform(), 0, NULL);
		name = other && *other ? xasprintf("%s", other) : name;
	} else if (entry >= 0) {
		other = fdt_stringlist_get(map, entry, "renamed", 0, NULL);
		name = other ? xasprintf("%s", other) : NULL;
	}
	free(map);

	return name;
}

bool boot_has(const struct config *config, const char *name)
{
	name = boot_map(config, name);

	return name && !access(config_overlay_path(config, name), R_OK);
}

/* A name that the overlay lacks goes on to the Pi's tree. */
static void set_words(struct boot *boot, const struct pending *pending,
		      const struct config_line *line, char *words)
{
	bool for_the_pi = false;
	enum loader_use use;

	while (words) {
		char *value = strsep(&words, ","), *name = strsep(&value, "=");

		if (pending->fdt &&
		    loader_set(pending->fdt, name, value, &use) != LOADER_NO_PARAMETER)
			step_of(boot, line)->overlay = pending->line;
		else
			for_the_pi |= !loader_set(boot->tree, name, value, &use);
	}
	if (for_the_pi)
		claims_update(&boot->claims, line);
}

static void start_overlay(struct boot *boot, struct pending *pending,
			  const struct config_line *line)
{
	char *words = xasprintf("%s", line->value), *mapped, *name = strsep(&words, ",:");
	const char *target = boot_map(boot->config, name), *path, *label;
	struct step *step = step_of(boot, line);

	step->overlay = line;
	if (!*name)
		return;
	if (!target) {
		step->unread = "is not for this Pi";
		return;
	}

	mapped = xasprintf("%s", target);
	path = config_overlay_path(boot->config, strsep(&mapped, ","));
	*pending = (struct pending){ .line = line, .fdt = open_file(path) };
	label = pending->fdt ? loader_link(pending->fdt, boot->tree) : NULL;
	if (!pending->fdt || label) {
		step->unread = label ? xasprintf("needs '%s', which this Pi lacks", label) :
				       xasprintf("cannot be read from %s", path);
		free(pending->fdt);
		pending->fdt = NULL;
		return;
	}

	if (overlay_is_ours(name)) {
		step->display = overlay_phandle(pending->fdt, "display");
		pending->expander = overlay_phandle(pending->fdt, "expander");
	}
	set_words(boot, pending, line, mapped);
	set_words(boot, pending, line, words);
}

static void mark_node(void *fdt, unsigned int phandle, unsigned int number)
{
	int node = fdt_node_offset_by_phandle(fdt, phandle);

	if (node >= 0)
		fdt_set_name(fdt, node,
			     xasprintf("%u" BOOT_MARK "%s", number, fdt_get_name(fdt, node, NULL)));
}

static void end_overlay(struct boot *boot, struct pending *pending)
{
	const char *missing;
	struct step *step;
	void *merged;

	if (!pending->fdt)
		return;

	step = step_of(boot, pending->line);
	loader_fold(pending->fdt);
	mark_node(pending->fdt, step->display, step - boot->step);
	mark_node(pending->fdt, pending->expander, step - boot->step);
	merged = loader_merge(boot->tree, pending->fdt, &missing);
	if (merged) {
		step->missing = missing ? xasprintf("%s", missing) : NULL;
		free(boot->tree);
		boot->tree = merged;
		tree_replace(merged);
		claims_update(&boot->claims, pending->line);
	} else {
		step->unread = "is damaged";
		step->display = 0;
	}
	free(pending->fdt);
	pending->fdt = NULL;
}

struct boot *boot_apply(const struct config *config, const void *base, const bool *skip)
{
	struct boot *boot = xcalloc(1, sizeof(*boot));
	struct pending pending = { };

	boot->config = config;
	boot->step = xcalloc(config->lines, sizeof(*boot->step));
	boot->tree = loader_open(base, fdt_totalsize(base));
	if (!boot->tree)
		die("the Pi's device tree is too large");
	tree_replace(boot->tree);
	claims_update(&boot->claims, NULL);

	for (unsigned int i = 0; i < config->lines; i++) {
		const struct config_line *line = &config->line[i];

		if (line->applies == APPLIES_NO)
			continue;
		if (line->key == CONFIG_OVERLAY)
			end_overlay(boot, &pending);
		if (skip && skip[i])
			continue;
		if (line->key == CONFIG_OVERLAY)
			start_overlay(boot, &pending, line);
		else if (line->key == CONFIG_PARAMETERS)
			set_words(boot, &pending, line, xasprintf("%s", line->value));
	}
	end_overlay(boot, &pending);

	return boot;
}

void boot_free(struct boot *boot)
{
	claims_free(boot->claims);
	free(boot->step);
	free(boot->tree);
	free(boot);
}
