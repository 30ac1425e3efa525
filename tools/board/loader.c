// SPDX-License-Identifier: GPL-2.0-only
/*
 * The firmware's overlay loader. libfdt's own cannot serve: parameters rename nodes and copy
 * references, so those must be resolved before the parameters, and the merge must come after.
 */

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "board/loader.h"
#include "lib/util.h"

#define MAX_DTBO	0x100000
#define ROOM		0x10000
#define MAX_DEPTH	16
#define MAX_PATH	256
#define KEEP_PHANDLE	"dtoverlay,preserve-phandle"

/* With at least @room bytes to spare */
static void *copy_tree(const void *fdt, size_t room)
{
	size_t used = fdt_off_dt_strings(fdt) + fdt_size_dt_strings(fdt);
	size_t size = MAX(fdt_totalsize(fdt), used + room);
	void *copy = xcalloc(1, size);

	if (!fdt_open_into(fdt, copy, size))
		return copy;
	free(copy);

	return NULL;
}

void *loader_open(const void *dtbo, size_t size)
{
	if (size < sizeof(struct fdt_header) || size > MAX_DTBO || fdt_check_full(dtbo, size))
		return NULL;

	return copy_tree(dtbo, ROOM);
}

static void change_cell(void *fdt, int node, const char *name, unsigned int offset,
			unsigned int value, bool add)
{
	int len;
	char *cells = fdt_getprop_w(fdt, node, name, &len);

	if (cells && len >= CELL && offset <= (unsigned int)len - CELL)
		fdt32_st(cells + offset, value + (add ? fdt32_ld((fdt32_t *)(cells + offset)) : 0));
}

/* __local_fixups__ mirrors the overlay, and gives the offset of each reference within it. */
static void shift_references(void *overlay, int fixups, int node, unsigned int by, int depth)
{
	const char *name;
	int at, len;

	if (fixups < 0 || node < 0 || depth > MAX_DEPTH)
		return;

	fdt_for_each_property_offset(at, overlay, fixups) {
		const fdt32_t *offsets = fdt_getprop_by_offset(overlay, at, &name, &len);

		for (int i = 0; i < len / CELL; i++)
			change_cell(overlay, node, name, fdt32_ld(offsets + i), by, true);
	}
	fdt_for_each_subnode(at, overlay, fixups) {
		name = fdt_get_name(overlay, at, NULL);
		shift_references(overlay, at, fdt_subnode_offset(overlay, node, name), by,
				 depth + 1);
	}
}

/* A use of a label is "path:property:offset". */
static void link_use(void *overlay, const char *use, unsigned int phandle)
{
	char *path = xasprintf("%s", use), *rest = path, *name;

	strsep(&rest, ":");
	name = strsep(&rest, ":");
	if (rest && *path == '/')
		change_cell(overlay, fdt_path_offset(overlay, path), name, atoi(rest), phandle,
			    false);
	free(path);
}

const char *loader_link(void *overlay, const void *tree)
{
	int symbols = fdt_path_offset(tree, "/__symbols__"), at;
	int fixups = fdt_path_offset(overlay, "/__fixups__");
	unsigned int last = 0;

	fdt_for_each_property_offset(at, overlay, fixups) {
		const char *label, *path, *use;
		unsigned int phandle;

		fdt_getprop_by_offset(overlay, at, &label, NULL);
		path = *label == '/' ? label : fdt_stringlist_get(tree, symbols, label, 0, NULL);
		phandle = path ? fdt_get_phandle(tree, fdt_path_offset(tree, path)) : 0;
		if (!phandle)
			return label;
		for (int i = 0; (use = fdt_stringlist_get(overlay, fixups, label, i, NULL)); i++)
			link_use(overlay, use, phandle);
	}

	fdt_find_max_phandle(tree, &last);
	for (at = 0; at >= 0; at = fdt_next_node(overlay, at, NULL)) {
		change_cell(overlay, at, "phandle", 0, last, true);
		change_cell(overlay, at, "linux,phandle", 0, last, true);
	}
	shift_references(overlay, fdt_path_offset(overlay, "/__local_fixups__"), 0, last, 0);

	return NULL;
}

/* The kernel's command line grows, where any other property is replaced. */
int loader_put(void *fdt, int node, const char *name, const void *value, int len)
{
	int old_len;
	char *old = fdt_getprop_w(fdt, node, name, &old_len);

	if (strcmp(name, "bootargs") || !old || !old_len || !*old)
		return fdt_setprop(fdt, node, name, value, len);
	old[old_len - 1] = ' ';

	return fdt_appendprop(fdt, node, name, value, len);
}

/* The target of a fragment keeps its own phandle, unless the fragment says otherwise. */
static int merge_node(void *to, int target, const void *from, int source, int depth)
{
	bool own_phandle = !depth && !fdt_getprop(from, source, KEEP_PHANDLE, NULL);
	const char *name;
	int at, len, ret;

	if (target < 0 || depth > MAX_DEPTH)
		return -FDT_ERR_BADSTRUCTURE;

	fdt_for_each_property_offset(at, from, source) {
		const void *value = fdt_getprop_by_offset(from, at, &name, &len);

		if (!strcmp(name, "name") || !strcmp(name, KEEP_PHANDLE) ||
		    (own_phandle && (!strcmp(name, "phandle") || !strcmp(name, "linux,phandle"))))
			continue;
		ret = loader_put(to, target, name, value, len);
		if (ret)
			return ret;
	}

	fdt_for_each_subnode(at, from, source) {
		int child;

		name = fdt_get_name(from, at, NULL);
		child = fdt_subnode_offset(to, target, name);
		if (child < 0)
			child = fdt_add_subnode(to, target, name);
		ret = merge_node(to, child, from, at, depth + 1);
		if (ret)
			return ret;
	}

	return 0;
}

/* What an awake fragment has to merge, or a negative number */
static int payload(const void *overlay, int fragment)
{
	if (!starts_with(fdt_get_name(overlay, fragment, NULL) ?: "", "fragment"))
		return -1;

	return fdt_subnode_offset(overlay, fragment, "__overlay__");
}

static const char *target_path(const void *overlay, int fragment)
{
	return fdt_stringlist_get(overlay, fragment, "target-path", 0, NULL);
}

/* A path never leads into the overlay itself. */
static int find_target(const void *tree, const void *overlay, int fragment)
{
	const char *path = target_path(overlay, fragment);
	int len;
	const fdt32_t *phandle = fdt_getprop(overlay, fragment, "target", &len);

	if (path)
		return *path && tree != overlay ? fdt_path_offset(tree, path) : -1;

	return phandle && len == CELL ? fdt_node_offset_by_phandle(tree, fdt32_ld(phandle)) : -1;
}

/* Each merge moves the fragments, so they are found by their place in the file. */
static int nth_fragment(const void *overlay, unsigned int index)
{
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0)
		if (!index--)
			break;

	return fragment;
}

bool loader_fold(void *overlay)
{
	size_t size = fdt_totalsize(overlay);
	void *before = xcalloc(1, size);
	int fragment, ret = 0;

	for (unsigned int i = 0; !ret && (fragment = nth_fragment(overlay, i)) >= 0; i++) {
		int source = payload(overlay, fragment);
		int target = source < 0 ? -1 : find_target(overlay, overlay, fragment);

		if (target < 0)
			continue;
		memcpy(before, overlay, size);
		ret = fdt_set_name(overlay, source, "__dormant__") ?:
		      merge_node(overlay, target, before, source, 0);
	}
	free(before);

	return !ret;
}

/* Adds an alias or a label to @list. "/fragment@0/__overlay__/a" becomes a path of the tree. */
static int add_path(void *tree, const char *list, const void *overlay, int property)
{
	const char *name, *rest;
	char base[MAX_PATH], *path;
	int len, target, ret;
	const char *old = fdt_getprop_by_offset(overlay, property, &name, &len);

	rest = len && !old[len - 1] && *old == '/' ? strchr(old + 1, '/') : NULL;
	if (!rest || !starts_with(rest, "/__overlay__"))
		return fdt_setprop(tree, fdt_path_offset(tree, list), name, old, len);

	target = find_target(tree, overlay, fdt_path_offset_namelen(overlay, old, rest - old));
	rest += strlen("/__overlay__");
	ret = fdt_get_path(tree, target, base, sizeof(base));
	if (ret)
		return ret;

	path = xasprintf("%s%s", target || !*rest ? base : "", rest);
	ret = fdt_setprop_string(tree, fdt_path_offset(tree, list), name, path);
	free(path);

	return ret;
}

/* Later overlays see only the labels that __exports__ lists. */
static void export_labels(void *tree, const void *overlay)
{
	int symbols = fdt_path_offset(overlay, "/__symbols__"), at;
	int exports = fdt_path_offset(overlay, "/__exports__");
	const char *name;

	fdt_for_each_property_offset(at, overlay, symbols) {
		fdt_getprop_by_offset(overlay, at, &name, NULL);
		if (fdt_getprop(overlay, exports, name, NULL))
			add_path(tree, "/__symbols__", overlay, at);
	}
}

static int merge_fragment(void *tree, const void *overlay, int fragment, const char **missing)
{
	int source = payload(overlay, fragment), target, at, ret = 0;

	if (source < 0)
		return 0;

	target = find_target(tree, overlay, fragment);
	if (target < 0) {
		*missing = *missing ?: target_path(overlay, fragment);
		return !*missing;
	}
	if (target != fdt_path_offset(tree, "/aliases"))
		return merge_node(tree, target, overlay, source, 0);

	fdt_for_each_property_offset(at, overlay, source)
		ret = ret ?: add_path(tree, "/aliases", overlay, at);

	return ret;
}

void *loader_merge(const void *tree, void *overlay, const char **missing)
{
	void *merged = copy_tree(tree, ROOM + fdt_totalsize(overlay));
	bool whole = merged && loader_fold(overlay);
	int fragment;

	*missing = NULL;
	fdt_for_each_subnode(fragment, overlay, 0)
		whole = whole && !merge_fragment(merged, overlay, fragment, missing);
	if (!whole) {
		free(merged);
		return NULL;
	}
	export_labels(merged, overlay);

	return merged;
}
