// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints the family and the number of every part that hcmsctl's patterns match.
 */

#include <stdio.h>

#include "board/part.h"

static const char * const series[] = {
	"hcms", "hdsp", "hdla", "hdlg", "hdlo", "hdlr", "hdls", "hdlu", "hdly", "hpdl", "dl",
};

static const char * const endings[] = { "", "lp", "t" };

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

int main(void)
{
	for (unsigned int i = 0; i < COUNT(series) * COUNT(endings) * 10000; i++) {
		unsigned int kind = i / 10000;
		const struct part *part;
		char name[16];

		snprintf(name, sizeof(name), "%s-%04u%s", series[kind % COUNT(series)], i % 10000,
			 endings[kind / COUNT(series)]);
		part = part_find(name);
		if (part)
			printf("%s %s\n", family_names[part->family], name);
	}

	return 0;
}
