// SPDX-License-Identifier: GPL-2.0-only
/*
 * Broadcom HDLx-2416 and its relatives: parallel displays of four characters, with only a ROM.
 */

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "bus/expander.h"
#include "hdlx2416.h"

#define DEFAULT_LEVEL		7

#define ONLY_WR			BIT(0)	/* a 1414 has no CE, CU, CLR or BL */
#define SLOW			BIT(1)
#define LOW_POWER		BIT(2)	/* code 0, with which it starts, is not full brightness */
#define LOW_POWER_LEVEL		5

struct hdlx_part {
	struct hcms_package package;
	const struct hdlx_rom *rom;
	u8 milliamps, dark_milliamps;	/* the most that four # or %, and four spaces, draw */
	unsigned int flags;
};

/* Documentation/hdlx2416.md says which figures are second-hand. */
static const struct hdlx_part hdlx2416 = { { HDLX_CELLS, 1 }, &hdlx_dots, 160, 4 };
static const struct hdlx_part hdls2416 = { { HDLX_CELLS, 1 }, &hdlx_dots, 180, 4 };
static const struct hdlx_part hdlu2416 = { { HDLX_CELLS, 1 }, &hdlx_dots, 183, 4, LOW_POWER };
static const struct hdlx_part hdlx1414 = { { HDLX_CELLS, 1 }, &hdlx_dots, 180, 4, SLOW | ONLY_WR };
static const struct hdlx_part hdlx3416 = { { HDLX_CELLS, 1 }, &hdlx_dots, 180, 4, SLOW };
static const struct hdlx_part hpdl2416 = { { HDLX_CELLS, 1 }, &hdlx_segments, 150, 6, SLOW };
static const struct hdlx_part hpdl1414 = {
	{ HDLX_CELLS, 1 }, &hdlx_segments, 120, 6, SLOW | ONLY_WR
};

/* "AC Timing Characteristics"; and twice the HPDL-1414's, whose table ends at 70 degrees */
static const struct hcms_cycle fast_cycle = { 10, 75, 40, true };
static const struct hcms_cycle slow_cycle = { 40, 260, 100, true };
#define FAST_CLEAR_US		10
#define SLOW_CLEAR_US		15000	/* the DL3416's "Loading Data" */

/* Table 2: the greatest current at each level, less that in the dark */
static const u8 hdlx_curve[HDLX_MAX_LEVEL + 1] = { 0, 5, 11, 16, 27, 42, 62, 94, 156 };

static const struct of_device_id hdlx_of_match[];

static int get_bus(struct hcms_parallel *bus, const struct hdlx_part *part, const char *name)
{
	static const char * const extras[] = {
		"ce-gpios", "cu-gpios", "reset-gpios", "blank-gpios",
	};
	const unsigned int keeps_dark = HCMS_PIN_OPTIONAL | HCMS_PIN_ACTIVE;
	struct device *dev = bus->wiring.dev;
	bool has_ce = device_property_present(dev, "ce-gpios");
	const struct hcms_signal signals[] = {
		{ "wr", has_ce ? HCMS_WR : HCMS_SELECT, 1, 1, HCMS_STROBE },
		{ "ce", HCMS_SELECT, 1, 1, HCMS_STROBE | HCMS_PIN_OPTIONAL },
		{ "reset", HCMS_RESET, 1, 1, HCMS_COMMAND | keeps_dark },
		{ "blank", HCMS_BLANK, 1, 1, HCMS_STROBE | keeps_dark },
		{ "cu", HDLX_CU, 1, 1, HCMS_PIN_OPTIONAL },
		{ "address", HCMS_A0, 2, 2 },
		{ "data", HCMS_D0, 7, 7 },
		{ }
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(extras) && part->flags & ONLY_WR; i++)
		if (device_property_present(dev, extras[i]))
			return dev_err_probe(dev, -EINVAL, "%s: the %s has no such pin\n",
					     extras[i], name);

	return devm_hcms_parallel_get(bus, signals) ?: hcms_expanders_probe(&bus->wiring, true);
}

/* The parts bear any picture up to 85 degrees, so only a budget can dim them. */
static void describe_light(const struct hdlx *chip, const struct hdlx_part *part,
			   struct hcms_config *config)
{
	u32 millivolts = DIV_ROUND_UP(chip->bus.vdd.microvolts ?: HCMS_MAX_MICROVOLTS, 1000);
	u64 lit_nw = 1000ULL * (part->milliamps - part->dark_milliamps) * millivolts;
	unsigned int top = HDLX_MAX_LEVEL, usual = DEFAULT_LEVEL;

	if (part->flags & LOW_POWER) {
		usual = LOW_POWER_LEVEL;
		top = chip->dims ? HDLX_MAX_LEVEL - 1 : usual;
	}

	config->fixed_light = !chip->dims;
	config->default_level = chip->dims ? usual : top;
	config->power = (struct hcms_power){
		.curve = hdlx_curve,
		.max_level = top,
		.zone = HDLX_CELLS,
		.idle_uw = part->dark_milliamps * millivolts,
		.dot_nw = DIV_ROUND_UP_ULL(lit_nw * hdlx_curve[top], hdlx_curve[HDLX_MAX_LEVEL] *
					   HDLX_CELLS * part->rom->rated_leds),
		.lit_dots = part->rom->leds,
		.max_centidots = HDLX_CELLS * HCMS_CELL_DOTS * 100,
		.thermal.max_ambient = 85000,
	};
}

static int hdlx_probe(struct platform_device *pdev)
{
	struct hcms_config config = { .ops = &hdlx_ops };
	struct device *dev = &pdev->dev;
	const struct hdlx_part *part;
	struct hdlx *chip;
	int ret;

	ret = hcms_read_config(dev, hdlx_of_match, &config);
	if (ret)
		return ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	part = container_of(config.package, struct hdlx_part, package);
	chip->rom = part->rom;
	chip->clear_us = part->flags & SLOW ? SLOW_CLEAR_US : FAST_CLEAR_US;
	chip->bus.cycle = part->flags & SLOW ? &slow_cycle : &fast_cycle;
	chip->bus.wiring.dev = dev;
	chip->bus.packages = config.cells / HDLX_CELLS;
	ret = get_bus(&chip->bus, part, config.part);
	if (ret)
		return ret;

	chip->dims = part->rom->has_levels && hcms_parallel_has(&chip->bus, HDLX_CU);
	describe_light(chip, part, &config);
	config.in_rom = part->rom->has;
	config.chip = chip;

	return devm_hcms_register(dev, &config);
}

static void hdlx_shutdown(struct platform_device *pdev)
{
	hcms_shutdown(&pdev->dev);
}

static const struct of_device_id hdlx_of_match[] = {
	{ .compatible = "avago,hdla-2416", .data = &hdlx2416 },
	{ .compatible = "avago,hdla-3416", .data = &hdlx3416 },
	{ .compatible = "avago,hdlg-2416", .data = &hdlx2416 },
	{ .compatible = "avago,hdlg-3416", .data = &hdlx3416 },
	{ .compatible = "avago,hdlo-1414", .data = &hdlx1414 },
	{ .compatible = "avago,hdlo-2416", .data = &hdlx2416 },
	{ .compatible = "avago,hdlo-3416", .data = &hdlx3416 },
	{ .compatible = "avago,hdls-2416", .data = &hdls2416 },
	{ .compatible = "avago,hdlu-1414", .data = &hdlx1414 },
	{ .compatible = "avago,hdlu-2416", .data = &hdlu2416 },
	{ .compatible = "avago,hdly-2416", .data = &hdlx2416 },
	{ .compatible = "avago,hdly-3416", .data = &hdlx3416 },
	{ .compatible = "avago,hpdl-1414", .data = &hpdl1414 },
	{ .compatible = "avago,hpdl-2416", .data = &hpdl2416 },
	{ .compatible = "siemens,dl-2416t", .data = &hpdl2416 },
	{ .compatible = "siemens,dl-3416", .data = &hpdl2416 },
	{ }
};
MODULE_DEVICE_TABLE(of, hdlx_of_match);

static struct platform_driver hdlx_driver = {
	.driver = {
		.name = "hdlx2416",
		.of_match_table = hdlx_of_match,
		.pm = pm_sleep_ptr(&hcms_pm_ops),
	},
	.probe = hdlx_probe,
	.shutdown = hdlx_shutdown,
};
module_platform_driver(hdlx_driver);

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("Broadcom HDLx-2416 and related four-character LED displays");
MODULE_LICENSE("GPL");
