// SPDX-License-Identifier: GPL-2.0-only
/*
 * dtparam TREE OVERLAY [NAME[=VALUE]...]: merges an overlay into TREE with hcmsctl's loader. In the
 * tests it stands for a Pi's firmware. With - for OVERLAY, the parameters are TREE's own.
 */

#include <libfdt.h>
#include <stdio.h>
#include <string.h>

#include "board/loader.h"
#include "lib/util.h"

static const char * const errors[] = {
	[LOADER_NO_PARAMETER] = "there is no such parameter",
	[LOADER_NO_NUMBER] = "that is no integer",
	[LOADER_NO_CHOICE] = "no match",
	[LOADER_BAD_ESCAPE] = "a bad escape",
	[LOADER_DAMAGED] = "damaged",
};

int main(int argc, char **argv)
{
	const char *tree, *dtbo, *missing;
	void *overlay, *merged;
	size_t size;
	bool alone;
	FILE *file;

	if (argc < 3)
		die("usage: dtparam TREE OVERLAY [NAME[=VALUE]...]");

	tree = read_input(argv[1], NULL);
	alone = !strcmp(argv[2], "-");
	dtbo = read_input(argv[alone ? 1 : 2], &size);
	overlay = loader_open(dtbo, size);
	if (!overlay)
		die("%s is damaged", argv[2]);
	missing = alone ? NULL : loader_link(overlay, tree);
	if (missing)
		die("there is no label %s", missing);

	for (int i = 3; i < argc; i++) {
		char *value = argv[i], *name = strsep(&value, "=");
		enum loader_use use;
		enum loader_error error = loader_set(overlay, name, value, &use);

		if (error)
			die("%s: %s", name, errors[error]);
	}

	merged = alone ? overlay : loader_merge(tree, overlay, &missing);
	if (!merged || missing || fdt_pack(merged))
		die("cannot merge into %s", missing ?: argv[1]);

	file = fopen(argv[1], "wb");
	if (!file || !fwrite(merged, fdt_totalsize(merged), 1, file) || fclose(file))
		die("%s: %m", argv[1]);

	return 0;
}
