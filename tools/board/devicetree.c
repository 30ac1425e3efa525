// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the live device tree from its folder. Unlike /sys/firmware/fdt, that is open to every
 * user, and has the overlays that were added since boot.
 */

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "lib/util.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"
#define MAX_TREE_MIB	8
#define MAX_GROUP	64
#define MAX_GPIO_CELLS	8

static const void *current;

static void must_fit(int ret)
{
	if (ret)
		die("cannot hold the device tree in %d MiB: %s", MAX_TREE_MIB, fdt_strerror(ret));
}

static void add_folder(void *fdt, const char *folder, const char *name)
{
	struct dirent **entries = NULL;
	int count = scandir(folder, &entries, NULL, versionsort);

	must_fit(fdt_begin_node(fdt, name));
	for (int i = 0; i < count; i++) {
		char *value = NULL;
		size_t size;

		if (entries[i]->d_type == DT_REG)
			value = read_file(folder, entries[i]->d_name, &size);
		if (value)
			must_fit(fdt_property(fdt, entries[i]->d_name, value, size));
		free(value);
	}

	for (int i = 0; i < count; i++) {
		name = entries[i]->d_name;
		if (entries[i]->d_type == DT_DIR && *name != '.')
			add_folder(fdt, xasprintf("%s/%s", folder, name), name);
		free(entries[i]);
	}
	free(entries);
	must_fit(fdt_end_node(fdt));
}

const void *tree(void)
{
	void *fdt;

	if (current)
		return current;

	fdt = xcalloc(1, MAX_TREE_MIB << 20);
	must_fit(fdt_create(fdt, MAX_TREE_MIB << 20));
	must_fit(fdt_finish_reservemap(fdt));
	add_folder(fdt, TREE_ROOT, "");
	must_fit(fdt_finish(fdt));
	current = fdt;

	return current;
}

void tree_replace(const void *fdt)
{
	current = fdt;
}

int tree_by_path(const char *path)
{
	return fdt_path_offset(tree(), path);
}

int tree_by_symbol(const char *symbol)
{
	const char *path = tree_string(tree_by_path("/__symbols__"), symbol, 0);

	return path ? tree_by_path(path) : -1;
}

int tree_parent(int node)
{
	return fdt_parent_offset(tree(), node);
}

const char *tree_name(int node)
{
	return fdt_get_name(tree(), node, NULL) ?: "";
}

const char *tree_path(int node)
{
	char path[PATH_MAX];

	return fdt_get_path(tree(), node, path, sizeof(path)) ? "" : xasprintf("%s", path);
}

int tree_alias(int node, const char *stem)
{
	int aliases = tree_by_path("/aliases"), at;
	const char *name, *path = tree_path(node);
	size_t len = strlen(stem);

	fdt_for_each_property_offset(at, tree(), aliases) {
		fdt_getprop_by_offset(tree(), at, &name, NULL);
		if (!strncmp(name, stem, len) && is_number(name + len) &&
		    !strcmp(tree_string(aliases, name, 0) ?: "?", path))
			return atoi(name + len);
	}

	return -1;
}

bool tree_cell(int node, const char *property, unsigned int index, unsigned int *value)
{
	int len;
	const fdt32_t *cells = fdt_getprop(tree(), node, property, &len);

	if (!cells || index >= len / sizeof(*cells))
		return false;
	*value = fdt32_ld(cells + index);

	return true;
}

const char *tree_string(int node, const char *property, unsigned int index)
{
	return fdt_stringlist_get(tree(), node, property, index, NULL);
}

bool tree_gpio(int node, const char *property, unsigned int index, int *bank, unsigned int *line,
	       unsigned int *flags)
{
	unsigned int at = 0, phandle, cells;
	int controller;

	for (;; at += 1 + cells) {
		if (!tree_cell(node, property, at, &phandle))
			return false;

		cells = 0;
		controller = fdt_node_offset_by_phandle(tree(), phandle);
		tree_cell(controller, "#gpio-cells", 0, &cells);
		if (cells > MAX_GPIO_CELLS)
			return false;
		if (!index--)
			break;
	}

	*flags = 0;
	if (cells > 1)
		tree_cell(node, property, at + cells, flags);
	*bank = cells && tree_cell(node, property, at + 1, line) ? controller : 0;

	return true;
}

bool tree_enabled(int node)
{
	const char *status = tree_string(node, "status", 0) ?: "okay";

	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* Several devices may share a node; the one that has a driver then counts. */
const char *tree_device(int node, const char *buses)
{
	const char *folder = xasprintf(TREE_ROOT "%s", tree_path(node)), *device = NULL;
	glob_t found;

	find_paths(&found, xasprintf("/sys/bus/%s/devices/*/of_node", buses));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *link = found.gl_pathv[i], *source = realpath(link, NULL);

		*strrchr(link, '/') = '\0';
		if (source && !strcmp(source, folder) &&
		    (!device || (!exists(device, "driver") && exists(link, "driver"))))
			device = resolve(link, ".");
		free(source);
	}
	globfree(&found);

	return device;
}

static int pin_group(int node, unsigned int index)
{
	unsigned int phandle;

	if (!tree_cell(node, "pinctrl-0", index, &phandle))
		return -1;

	return fdt_node_offset_by_phandle(tree(), phandle);
}

/* The Pi's trees have both the generic form and Broadcom's own, in the group or below it. */
unsigned int tree_pins(int node, unsigned int index, unsigned int *pins, unsigned int room)
{
	unsigned int count = 0, i;
	const char *pin;
	int depth = 0;

	for (node = pin_group(node, index); node >= 0 && depth >= 0;
	     node = fdt_next_node(tree(), node, &depth)) {
		for (i = 0; count < room && tree_cell(node, "brcm,pins", i, pins + count); i++)
			count++;
		for (i = 0; count < room && (pin = tree_string(node, "pins", i)); i++)
			if (!strncmp(pin, "gpio", 4) && is_number(pin + 4))
				pins[count++] = atoi(pin + 4);
	}

	return count;
}

unsigned int tree_bank_pins(int node, int bank, unsigned int *pins, unsigned int room)
{
	unsigned int count = 0;
	int group;

	for (unsigned int i = 0; (group = pin_group(node, i)) >= 0; i++)
		if (fdt_supernode_atdepth_offset(tree(), group, fdt_node_depth(tree(), bank),
						 NULL) == bank)
			count += tree_pins(node, i, pins + count, room - count);

	return count;
}

static bool has_pin(int node, int bank, unsigned int offset)
{
	unsigned int pins[MAX_GROUP];

	for (unsigned int n = tree_bank_pins(node, bank, pins, MAX_GROUP); n--;)
		if (pins[n] == offset)
			return true;

	return false;
}

int tree_pin_owner(int bank, unsigned int offset)
{
	for (int node = 0; node >= 0; node = fdt_next_node(tree(), node, NULL)) {
		const char *device;

		/* A controller's own defaults only set pins up, as mainline's trees do for SPI. */
		if (node == bank || !tree_enabled(node) || !has_pin(node, bank, offset))
			continue;
		device = tree_device(node, "*");
		if (device && exists(device, "driver"))
			return node;
	}

	return -1;
}
