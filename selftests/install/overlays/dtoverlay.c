// SPDX-License-Identifier: GPL-2.0-only
/*
 * dtoverlay OVERLAY OUTPUT [NAME[=VALUE]...]: what the Raspberry Pi's dtoverlay command hands to a
 * running kernel, for one of our overlays. Unlike the firmware, that command applies the parameters
 * while the references are unresolved, and leaves the kernel a list of notes on where they are.
 *
 * Here the notes ride along as properties of their nodes, so that they follow renames and merges:
 *
 *   "own NAME"		the offsets in NAME that refer within the overlay. No parameter changes
 *			them, and a merge replaces them only with others of their kind.
 *   "gpio NAME:OFFSET"	a cell that refers to the Pi's &gpio. No merge takes one away.
 */

#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/loader.h"
#include "lib/util.h"

#define UNRESOLVED	0xffffffff
#define MAX_PATH	256

static void must(int ret)
{
	if (ret < 0)
		die("%s", fdt_strerror(ret));
}

static void *duplicate(const void *fdt)
{
	return memcpy(xcalloc(1, fdt_totalsize(fdt)), fdt, fdt_totalsize(fdt));
}

static const char *path_of(const void *fdt, int node)
{
	char path[MAX_PATH];

	must(fdt_get_path(fdt, node, path, sizeof(path)));

	return xasprintf("%s", path);
}

/* Calls @visit for each property that the fragments have now, whatever it does to @overlay. */
static void each_property(void *overlay,
			  void (*visit)(void *, const char *, const char *, const void *, int))
{
	void *before = duplicate(overlay);
	const char *name, *path;
	int at, len;

	for (int node = 0; node >= 0; node = fdt_next_node(before, node, NULL)) {
		path = path_of(before, node);
		fdt_for_each_property_offset(at, before, node) {
			const void *value = fdt_getprop_by_offset(before, at, &name, &len);

			if (strstr(path, "/fragment@"))
				visit(overlay, path, name, value, len);
		}
	}
}

static void note_own(void *overlay, const char *path, const char *name, const void *value, int len)
{
	if (starts_with(path, "/__local_fixups__"))
		must(fdt_setprop(overlay, fdt_path_offset(overlay, strchr(path + 1, '/')),
				 xasprintf("own %s", name), value, len));
}

static void note_gpio(void *overlay, const char *path, const char *name, const void *value, int len)
{
	for (int at = 0; strstr(name, "-gpios") && at < len; at += 3 * CELL)
		if (fdt32_ld(value + at) == UNRESOLVED)
			must(fdt_setprop_empty(overlay, fdt_path_offset(overlay, path),
					       xasprintf("gpio %s:%d", name, at)));
}

static int make_path(void *fdt, char *path)
{
	int node = 0;

	while (path) {
		const char *name = strsep(&path, "/");

		fdt_add_subnode(fdt, node, name);
		node = fdt_subnode_offset(fdt, node, name);
	}

	return node;
}

static void hand_over(void *overlay, const char *path, const char *name, const void *value, int len)
{
	const char *noted = strchr(name, ' ');

	if (!noted++)
		return;

	must(fdt_delprop(overlay, fdt_path_offset(overlay, path), name));
	if (starts_with(name, "own"))
		must(fdt_setprop(overlay, make_path(overlay, xasprintf("__local_fixups__%s", path)),
				 noted, value, len));
	else
		must(fdt_appendprop_string(overlay, make_path(overlay, xasprintf("__fixups__")),
					   "gpio", xasprintf("%s:%s", path, noted)));
}

int main(int argc, char **argv)
{
	static const char * const spent[] = { "/__symbols__", "/__fixups__", "/__local_fixups__" };
	const char *dtbo;
	void *overlay;
	size_t size;
	FILE *file;

	if (argc < 3)
		die("usage: dtoverlay OVERLAY OUTPUT [NAME[=VALUE]...]");

	dtbo = read_input(argv[1], &size);
	overlay = loader_open(dtbo, size);
	if (!overlay)
		die("%s is damaged", argv[1]);
	each_property(overlay, note_own);
	for (unsigned int i = 0; i < ARRAY_SIZE(spent); i++)
		fdt_del_node(overlay, fdt_path_offset(overlay, spent[i]));

	for (int i = 3; i < argc; i++) {
		char *value = argv[i], *name = strsep(&value, "=");
		enum loader_use use;

		if (loader_set(overlay, name, value, &use))
			die("cannot set %s", name);
	}

	each_property(overlay, note_gpio);
	if (!loader_fold(overlay))
		die("%s is damaged", argv[1]);
	each_property(overlay, hand_over);

	must(fdt_pack(overlay));
	file = fopen(argv[2], "wb");
	if (!file || !fwrite(overlay, fdt_totalsize(overlay), 1, file) || fclose(file))
		die("%s: %m", argv[2]);

	return 0;
}
