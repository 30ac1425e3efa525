// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power guard's sums. They round towards safety.
 */

#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "power.h"
#include "text/frame.h"
#include "text/glyph.h"

static u32 cell_nw(const struct hcms_power *power, unsigned int dots, int junction)
{
	return power->cell_nw ? power->cell_nw(power->data, dots, junction) : dots * power->dot_nw;
}

/* A zone may take what heats its junction to the limit, and no dot above its operating range. */
void hcms_power_derate(const struct hcms_power *power, struct hcms_limits *limits, int ambient)
{
	const struct hcms_thermal *thermal = &power->thermal;
	unsigned int dots;
	u32 zone_uw = U32_MAX;

	if (ambient > thermal->max_ambient)
		zone_uw = 0;
	else if (thermal->resistance)
		zone_uw = div_u64((thermal->max_junction - ambient) * 1000000ULL,
				  thermal->resistance);

	limits->ambient = ambient;
	limits->zone_uw = zone_uw - min(zone_uw, power->idle_uw);
	for (dots = 0; dots <= HCMS_CELL_DOTS; dots++) {
		limits->cold_nw[dots] = cell_nw(power, dots, ambient);
		limits->hot_nw[dots] = cell_nw(power, dots, thermal->max_junction);
	}
}

struct hcms_load hcms_power_weigh(const struct hcms_power *power, const struct hcms_limits *limits,
				  const struct hcms_cell *frame, unsigned int cells,
				  unsigned int share)
{
	struct hcms_load load = { .zones = cells / power->zone, .share = share };
	unsigned int zone, i;

	for (zone = 0; zone < load.zones; zone++) {
		unsigned int zone_dots = 0;
		u64 zone_nw = 0;

		for (i = 0; i < power->zone; i++, frame++) {
			unsigned int dots = power->lit_dots ? power->lit_dots(frame) :
					    hcms_glyph_dots(&frame->dots);

			zone_dots += dots;
			zone_nw += limits->hot_nw[dots];
			load.cold_nw += limits->cold_nw[dots];
		}

		load.dots += zone_dots;
		load.heaviest = max(load.heaviest, zone_dots);
		load.hottest_nw = max(load.hottest_nw, zone_nw);
	}

	return load;
}

u32 hcms_power_uw(const struct hcms_power *power, const struct hcms_load *load, unsigned int level)
{
	u32 scale = power->curve[power->max_level] * HCMS_FULL_CURRENT * 1000;
	u64 lit = load->cold_nw * load->share * power->curve[level];

	return load->zones * power->idle_uw + div_u64(lit + scale - 1, scale);
}

static bool bears(const struct hcms_power *power, const struct hcms_limits *limits,
		  const struct hcms_load *load, unsigned int level)
{
	u32 drive = load->share * power->curve[level];
	u32 full = power->curve[power->max_level];

	return load->heaviest * drive <= power->max_centidots * full &&
	       load->hottest_nw * drive <= limits->zone_uw * 1000ULL * HCMS_FULL_CURRENT * full &&
	       hcms_power_uw(power, load, level) <= limits->budget_uw;
}

/* Returns the highest level, up to @level, that every zone and the budget can bear. */
unsigned int hcms_power_guard(const struct hcms_power *power, const struct hcms_limits *limits,
			      const struct hcms_load *load, unsigned int level)
{
	if (!limits->zone_uw)
		return 0;

	while (level && !bears(power, limits, load, level))
		level--;

	return level;
}
