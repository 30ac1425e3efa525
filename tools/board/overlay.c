// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our overlays and their parameters. All that is known of them is read from the .dtbo files.
 */

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "board/devicetree.h"
#include "board/loader.h"
#include "board/overlay.h"
#include "lib/options.h"

#define PROBLEM(cure, ...)	((struct finding){ true, xasprintf(__VA_ARGS__), cure })
#define WARNING(cure, ...)	((struct finding){ false, xasprintf(__VA_ARGS__), cure })

#define SWITCH_CURE	"give the name alone, or with 1, 0, on or off, in lower case"
#define PLAIN_BUSES	2
#define CHOICE_COLUMNS	64
#define ROOM		4096

bool overlay_is_ours(const char *name)
{
	for (unsigned int i = 0; i < FAMILIES; i++)
		if (!strncmp(name, family_names[i], strlen(family_names[i])))
			return true;

	return false;
}

/* Once installed, and in the build folder */
const char *overlay_shipped(const char *name)
{
	char *program = resolve("/proc/self", "exe");

	if (!program)
		return NULL;
	*strrchr(program, '/') = '\0';

	return resolve(program, xasprintf("../share/hcms/overlays/%s.dtbo", name)) ?:
	       resolve(program, xasprintf("../dts/%s.dtbo", name));
}

bool overlay_open(struct overlay *overlay, const char *name, const char *path)
{
	char *dtbo = NULL;
	size_t size;

	if (path)
		dtbo = read_file(*path == '/' ? "" : ".", path, &size);
	overlay->name = name;
	overlay->fdt = dtbo ? loader_open(dtbo, size) : NULL;
	free(dtbo);

	return overlay->fdt;
}

/* A polarity is a cell of flags to the loader, which would take any number. */
static bool is_switch(const char *name, enum loader_use use)
{
	return use == LOADER_SWITCH || strstr(name, "active_low");
}

static const char *number_cure(const char *name)
{
	if (strstr(name, "_pin"))
		return xasprintf("give the bare GPIO number, as in %s=5", name);

	return "give a whole number in the unit that the overlays' README names, with no letters";
}

/* The keys of the parameter's table, but their twins in capitals */
static const char *choices(const struct overlay *overlay, const char *name)
{
	int len, overrides = fdt_path_offset(overlay->fdt, "/__overrides__");
	const char *targets = fdt_getprop(overlay->fdt, overrides, name, &len), *list = "";
	const char *start = len > CELL ? memchr(targets + CELL, '{', len - CELL) : NULL;
	char *table = start ? xasprintf("%.*s", (int)(targets + len - start - 1), start + 1) : NULL;
	size_t column = CHOICE_COLUMNS;

	while (table) {
		char *value = strsep(&table, ","), *key = strsep(&value, "=");

		if (!value || isupper((unsigned char)*key))
			continue;
		column += strlen(key) + 1;
		list = xasprintf("%s%s%s", list, column > CHOICE_COLUMNS ? REPORT_TYPED : " ", key);
		if (column > CHOICE_COLUMNS)
			column = strlen(key);
	}

	return xasprintf("give %s= one of these:%s", name, list);
}

static struct finding no_choice(const struct overlay *overlay, const char *name, const char *value)
{
	const struct part *part = part_find(value);
	const char *cure = choices(overlay, name);

	if (strcmp(name, "part"))
		return PROBLEM(cure, "%s cannot be '%s'", name, value);
	if (part && !strstr(overlay->name, family_names[part->family]))
		cure = xasprintf("that part needs dtoverlay=%s", family_names[part->family]);

	return PROBLEM(cure, "%s does not know the part '%s'", overlay->name, value);
}

/* The loader has taken @value; as what? */
static struct finding judge_value(const char *name, const char *value, enum loader_use use)
{
	unsigned long long number;
	bool known = loader_number(value, &number);
	const char *digits = value + strspn(value, " \t+-");

	if (use == LOADER_IGNORES && (!known || !number))
		return WARNING("take it out if it is not wanted", "%s acts whatever its value",
			       name);
	if (use != LOADER_SWITCH && use != LOADER_NUMBER)
		return (struct finding){ };

	if (!*value)
		return PROBLEM("give it a value", "%s= has no value, which reads as 0", name);
	if (is_switch(name, use) && (!known || number > 1))
		return PROBLEM(SWITCH_CURE, "%s is '%s', which is neither on nor off", name, value);
	if (is_switch(name, use))
		return (struct finding){ };

	if (!isdigit((unsigned char)*digits))
		return PROBLEM(number_cure(name), "%s has no number, and reads as %llu", name,
			       number);
	if (number > UINT32_MAX && (!strchr(value, '-') || (long long)number < INT32_MIN))
		return PROBLEM(number_cure(name), "%s is '%s', which is cut to 32 bits", name,
			       value);
	if (*digits == '0' && isdigit((unsigned char)digits[1]))
		return WARNING("take the leading 0 off", "%s is '%s', which is octal for %lld",
			       name, value, (long long)number);

	return (struct finding){ };
}

struct finding overlay_set(const struct overlay *overlay, const char *name, const char *value)
{
	enum loader_use use;

	switch (loader_set(overlay->fdt, name, value, &use)) {
	case LOADER_OK:
		return judge_value(name, value ?: "true", use);
	case LOADER_NO_PARAMETER:
		return PROBLEM("use a name from the overlays' README, with no spaces",
			       "%s has no parameter '%s'", overlay->name, name);
	case LOADER_NO_NUMBER:
		return PROBLEM(is_switch(name, use) ? SWITCH_CURE : number_cure(name),
			       "%s is '%s', which the firmware drops", name, value ?: "");
	case LOADER_NO_CHOICE:
		return no_choice(overlay, name, value ?: "");
	case LOADER_BAD_ESCAPE:
		return PROBLEM("write a backslash as \\\\",
			       "%s has a bad escape, so the firmware drops it", name);
	default:
		return PROBLEM("run 'sudo make install' again, or reinstall the package hcms-utils",
			       "the parameter %s of %s is damaged", name, overlay->name);
	}
}

static void open_by_name(struct overlay *overlay, const char *name)
{
	const char *path = overlay_shipped(name);
	const struct config *config;

	if (!overlay_is_ours(name))
		usage_error("'%s' is none of the overlays hcms2[79]xx*, hdsp253x* and hdlx2416*",
			    name);
	config = path ? NULL : config_read(NULL);
	if (config)
		path = config_overlay_path(config, name);
	if (!overlay_open(overlay, name, path))
		usage_error("there is no overlay '%s'; check the name, or run 'sudo make install'",
			    name);
}

/* Or a new display of the same name would take over the lines of the one that is there. */
static void rename_displays(void *fdt)
{
	struct harness **all = harness_all(), **last = all;

	while (*last)
		last++;
	/* Backwards, so that the other offsets hold */
	for (; last > all; last--)
		fdt_set_name(fdt, last[-1]->node, xasprintf("running@%x", last[-1]->node));
}

static const void *tree_to_plan_on(void)
{
	size_t size = fdt_totalsize(tree()) + ROOM;
	void *fdt = xcalloc(1, size);

	fdt_open_into(tree(), fdt, size);
	rename_displays(fdt);

	/* Mainline's trees have no aliases for SPI0 and SPI1, whose pins can still be tried. */
	fdt_add_subnode(fdt, 0, "aliases");
	for (unsigned int i = 0; i < PLAIN_BUSES; i++) {
		const char *path = xasprintf("/spi%u", i);

		if (fdt_path_offset(fdt, path + 1) >= 0)
			continue;
		fdt_add_subnode(fdt, 0, path + 1);
		fdt_setprop_string(fdt, fdt_path_offset(fdt, "/aliases"), path + 1, path);
	}

	return fdt;
}

unsigned int overlay_phandle(const void *fdt, const char *label)
{
	int symbols = fdt_path_offset(fdt, "/__symbols__");
	const char *path = fdt_stringlist_get(fdt, symbols, label, 0, NULL);

	return path ? fdt_get_phandle(fdt, fdt_path_offset(fdt, path)) : 0;
}

struct harness *overlay_harness(const char *words)
{
	char *rest = xasprintf("%s", words), *name = strsep(&rest, ",");
	struct harness *harness;
	struct overlay overlay;
	const char *missing;
	unsigned int phandle;
	bool sized = false;
	const void *merged;

	if (!strncmp(name, "dtoverlay=", strlen("dtoverlay=")))
		name += strlen("dtoverlay=");
	open_by_name(&overlay, name);
	missing = loader_link(overlay.fdt, tree());
	phandle = overlay_phandle(overlay.fdt, "display");

	while (rest) {
		char *value = strsep(&rest, ","), *key = strsep(&value, "=");
		struct finding finding = overlay_set(&overlay, key, value);

		if (finding.text)
			usage_error("%s; %s", finding.text, finding.cure);
		sized |= !strcmp(key, "part");
	}
	if (missing)
		die("this is no Raspberry Pi: its device tree has no label '%s'", missing);

	merged = loader_merge(tree_to_plan_on(), overlay.fdt, &missing);
	if (!merged)
		die("the overlay %s is damaged; run 'sudo make install' again", name);
	tree_replace(merged);
	harness = harness_at(fdt_node_offset_by_phandle(merged, phandle), true);
	if (!harness)
		die("this Pi has no %.*s", (int)strcspn(missing ?: "", "/"), missing ?: "");
	if (!sized)
		harness->cells = 0;

	return harness;
}
