// SPDX-License-Identifier: GPL-2.0-only
/*
 * What an HDSP dissipates, by "Thermal Considerations" of the HDSP-253x's data sheet. Its formulas
 * also give every maximum in the electrical tables, the HDSP-213x's included. So they do for the
 * HDSP-211x and 250x, whose sheet has one table for all colours, deep red too.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "hdsp253x.h"
#include "power.h"

/* The characters that the formulas are for. The rating is eight of the second. */
#define V_DOTS		12
#define HASH_DOTS	20

/* The formulas hold from here up. */
#define MIN_MICROVOLTS	4500000U

/* The current of a package that is full of one character, in microamps */
struct hdsp_formula {
	int per_volt;
	int per_degree;		/* of the junction */
};

struct hdsp_current {
	struct hdsp_formula v, hash;
};

struct hdsp_supplied {
	const struct hdsp_part *part;
	int millivolts;
};

static const struct hdsp_current deep_red = { { 63000, -790 }, { 83800, -350 } };
static const struct hdsp_current other_colours = { { 54000, -600 }, { 75400, -280 } };

const struct hdsp_part hdsp253x = {
	{ HDSP_CELLS, 1 }, &other_colours, 4000, { 85000, 150000, 39000 }
};

const struct hdsp_part hdsp253x_deep_red = {
	{ HDSP_CELLS, 1 }, &deep_red, 4000, { 85000, 150000, 39000 }
};

/* An HDSP-211x with a katakana ROM */
const struct hdsp_part hdsp212x = {
	{ HDSP_CELLS, 1 }, &other_colours, 4000, { 85000, 150000, 39000 }, true
};

/* The junction of its Figure 8; its own 11 degrees a watt, on the HDSP-253x's board */
const struct hdsp_part hdsp213x = {
	{ HDSP_CELLS, 1 }, &other_colours, 2000, { 85000, 125000, 11000 + 23000 }
};

/* Table 1, in per cent */
static const u8 hdsp_curve[HDSP_MAX_LEVEL + 1] = { 0, 13, 20, 27, 40, 53, 80, 100 };

static u32 formula_nw(const struct hdsp_supplied *supplied, const struct hdsp_formula *formula,
		      int junction)
{
	int nanoamps = formula->per_volt * supplied->millivolts + formula->per_degree * junction -
		       supplied->part->blank_microamps * 1000;

	return DIV_ROUND_UP_ULL((u64)nanoamps * supplied->millivolts, HDSP_CELLS * 1000);
}

/* Straight lines from a space to a V, and on to a #. Above that, every dot costs the same. */
static u32 hdsp_cell_nw(const void *data, unsigned int dots, int junction)
{
	const struct hdsp_supplied *supplied = data;
	u64 hash = formula_nw(supplied, &supplied->part->draws->hash, junction);
	u64 v = formula_nw(supplied, &supplied->part->draws->v, junction);

	if (dots <= V_DOTS)
		return DIV_ROUND_UP_ULL(v * dots, V_DOTS);
	if (dots >= HASH_DOTS)
		return DIV_ROUND_UP_ULL(hash * dots, HASH_DOTS);

	return DIV_ROUND_UP_ULL(v * (HASH_DOTS - dots) + hash * (dots - V_DOTS),
				HASH_DOTS - V_DOTS);
}

int devm_hdsp_power(struct device *dev, struct hcms_config *config, u32 microvolts)
{
	const struct hdsp_part *part = container_of(config->package, struct hdsp_part, package);
	struct hdsp_supplied *supplied;

	supplied = devm_kzalloc(dev, sizeof(*supplied), GFP_KERNEL);
	if (!supplied)
		return -ENOMEM;

	microvolts = microvolts ? max(microvolts, MIN_MICROVOLTS) : HCMS_MAX_MICROVOLTS;
	supplied->millivolts = DIV_ROUND_UP(microvolts, 1000);
	supplied->part = part;

	config->power = (struct hcms_power){
		.curve = hdsp_curve,
		.max_level = HDSP_MAX_LEVEL,
		.zone = HDSP_CELLS,
		.idle_uw = DIV_ROUND_UP(part->blank_microamps * supplied->millivolts, 1000),
		.cell_nw = hdsp_cell_nw,
		.data = supplied,
		.max_centidots = HDSP_CELLS * HASH_DOTS * 100,
		.thermal = part->thermal,
	};

	return 0;
}
