/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMSCTL_PART_H
#define HCMSCTL_PART_H

#include <stdbool.h>

enum family {
	FAMILY_SERIAL,
	FAMILY_STROBED,
	FAMILY_PARALLEL,
	FAMILY_QUAD,
	FAMILIES
};

struct part {
	const char *pattern;
	enum family family;
	unsigned int columns;
	unsigned int rows;
	const char *colours;	/* a letter for each last digit of the number, or one for all */
};

struct colour {
	const char *name;
	unsigned char rgb[3];
};

/* Each is the name of a module, its driver and its overlay. */
extern const char * const family_names[FAMILIES];

static inline bool family_is_parallel(enum family family)
{
	return family == FAMILY_PARALLEL || family == FAMILY_QUAD;
}

const struct part *part_find(const char *name);
const struct colour *part_colour(const char *name);

#endif
