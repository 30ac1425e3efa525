// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a part number says: the family, the size of a package and the colour.
 */

#include <fnmatch.h>

#include "board/part.h"
#include "lib/util.h"

#define LAST_DIGIT	(sizeof("hcms-2912") - 2)

const char * const family_names[FAMILIES] = { "hcms29xx", "hcms27xx", "hdsp253x", "hdlx2416" };

static const struct part parts[] = {
	{ "hcms-29[06][1-5]", FAMILY_SERIAL, 4, 1, "-yrgod" },
	{ "hcms-29[17][1-5]", FAMILY_SERIAL, 8, 1, "-yrgod" },
	{ "hcms-292[1-5]", FAMILY_SERIAL, 8, 2, "-yrgod" },
	{ "hcms-39[06][1-467]", FAMILY_SERIAL, 4, 1, "-yrgo-rg" },
	{ "hcms-39[17][1-467]", FAMILY_SERIAL, 8, 1, "-yrgo-rg" },
	{ "hcms-270[0-4]", FAMILY_STROBED, 4, 1, "dyrgo" },
	{ "hcms-271[0-4]", FAMILY_STROBED, 8, 1, "dyrgo" },
	{ "hcms-272[0-4]", FAMILY_STROBED, 8, 2, "dyrgo" },
	{ "hcms-235[13]", FAMILY_STROBED, 4, 1, "-y-g" },
	{ "hdsp-200[0-3]", FAMILY_STROBED, 4, 1, "dyrg" },
	{ "hdsp-200[0-3]lp", FAMILY_STROBED, 4, 1, "dyrg" },
	{ "hdsp-25[03][0-4]", FAMILY_PARALLEL, 8, 1, "oyrgd" },
	{ "hdsp-211[0-3]", FAMILY_PARALLEL, 8, 1, "oyrg" },
	{ "hdsp-212[1-3]", FAMILY_PARALLEL, 8, 1, "-yrg" },
	{ "hdsp-213[1-3]", FAMILY_PARALLEL, 8, 1, "-yrg" },
	{ "hdsp-2107", FAMILY_PARALLEL, 8, 1, "-------d" },
	{ "hdsp-2179", FAMILY_PARALLEL, 8, 1, "---------o" },
	{ "hdla-[23]416", FAMILY_QUAD, 4, 1, "o" },
	{ "hdlg-[23]416", FAMILY_QUAD, 4, 1, "g" },
	{ "hdlo-[23]416", FAMILY_QUAD, 4, 1, "r" },
	{ "hdly-[23]416", FAMILY_QUAD, 4, 1, "y" },
	{ "hdl[su]-2416", FAMILY_QUAD, 4, 1, "d" },
	{ "hdlo-1414", FAMILY_QUAD, 4, 1, "r" },
	{ "hdlu-1414", FAMILY_QUAD, 4, 1, "d" },
	{ "hpdl-1414", FAMILY_QUAD, 4, 1, "d" },
	{ "hpdl-2416", FAMILY_QUAD, 4, 1, "d" },
	{ "dl-2416t", FAMILY_QUAD, 4, 1, "d" },
	{ "dl-3416", FAMILY_QUAD, 4, 1, "d" },
};

static const struct colour colours[] = {
	{ "red", { 255, 48, 20 } },
	{ "deep red", { 255, 16, 28 } },
	{ "orange", { 255, 120, 10 } },
	{ "yellow", { 255, 196, 16 } },
	{ "green", { 140, 255, 30 } },
};

const struct part *part_find(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++)
		if (!fnmatch(parts[i].pattern, name, FNM_CASEFOLD))
			return &parts[i];

	return NULL;
}

/* A part that is newer than this program is drawn in red. */
const struct colour *part_colour(const char *name)
{
	const struct part *part = part_find(name);

	for (unsigned int i = 0; part && i < ARRAY_SIZE(colours); i++)
		if (colours[i].name[0] ==
		    part->colours[part->colours[1] ? name[LAST_DIGIT] - '0' : 0])
			return &colours[i];

	return colours;
}
