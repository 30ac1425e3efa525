/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_POWER_H
#define HCMS_POWER_H

#include <linux/types.h>

#include "text/frame.h"

#define HCMS_FULL_CURRENT	100	/* per cent */

#define HCMS_CELL_DOTS		(HCMS_GLYPH_COLS * HCMS_GLYPH_ROWS)

/* Temperatures are in millidegrees Celsius. */
#define HCMS_AMBIENT_MIN	(-100000)
#define HCMS_AMBIENT_MAX	200000
#define HCMS_AMBIENT_DEFAULT	25000

/**
 * struct hcms_thermal - how an IC or a package gets rid of its heat
 * @max_ambient: the top of its operating range
 * @max_junction: the hottest that it may get inside
 * @resistance: from the junction to the air, in millidegrees a watt; 0 if no picture
 *	can overheat it
 */
struct hcms_thermal {
	int max_ambient;
	int max_junction;
	u32 resistance;
};

/**
 * struct hcms_power - how a part turns dots into heat
 * @curve: relative brightness of each level, in any unit
 * @max_level: the last index of @curve
 * @zone: the number of consecutive cells that share a rating: an IC or a package
 * @idle_uw: dissipation of a dark zone
 * @dot_nw: dissipation of one dot at full brightness and full current
 * @cell_nw: in place of @dot_nw, for a part whose dots do not simply add up: the dissipation of
 *	a cell with so many dots, at a junction temperature. It must not rise with the temperature.
 * @data: for @cell_nw
 * @lit_dots: optional; the dots that a cell really lights, on a part with shapes of its own
 * @max_centidots: a zone's rating, in hundredths of a dot at full brightness and full current
 * @thermal: of a zone
 */
struct hcms_power {
	const u8 *curve;
	unsigned int max_level;
	unsigned int zone;
	u32 idle_uw;
	u32 dot_nw;
	u32 (*cell_nw)(const void *data, unsigned int dots, int junction);
	const void *data;
	unsigned int (*lit_dots)(const struct hcms_cell *cell);
	u32 max_centidots;
	struct hcms_thermal thermal;
};

/* What a display may take where it stands */
struct hcms_limits {
	u32 budget_uw;
	int ambient;
	u32 zone_uw;				/* for the dots of one zone */
	u32 cold_nw[HCMS_CELL_DOTS + 1];	/* a cell, with the junction as cool as the air */
	u32 hot_nw[HCMS_CELL_DOTS + 1];		/* and with the junction at its limit */
};

/* What the sums need to know of a frame */
struct hcms_load {
	unsigned int zones;
	unsigned int dots;
	unsigned int heaviest;	/* dots in the fullest zone */
	unsigned int share;	/* of the full current, in per cent */
	u64 cold_nw;		/* of all dots, at full brightness and full current */
	u64 hottest_nw;		/* of those of the hottest zone */
};

void hcms_power_derate(const struct hcms_power *power, struct hcms_limits *limits, int ambient);
struct hcms_load hcms_power_weigh(const struct hcms_power *power, const struct hcms_limits *limits,
				  const struct hcms_cell *frame, unsigned int cells,
				  unsigned int share);
u32 hcms_power_uw(const struct hcms_power *power, const struct hcms_load *load, unsigned int level);
unsigned int hcms_power_guard(const struct hcms_power *power, const struct hcms_limits *limits,
			      const struct hcms_load *load, unsigned int level);

#endif
