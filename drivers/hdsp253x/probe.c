// SPDX-License-Identifier: GPL-2.0-only
/*
 * Broadcom HDSP-253x, HDSP-213x and their siblings: parallel displays with a character ROM.
 */

#include <linux/device.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "hdsp253x.h"

/* The ratings hold at this supply and for this many dots a character. */
#define RATED_MILLIVOLTS	5500
#define RATED_DOTS		(20 * HDSP_CELLS)

#define DEFAULT_LEVEL		5

struct hdsp_part {
	struct hcms_package package;
	u32 rated_microamps;
	u32 blank_microamps;
};

/* Table 2, in per cent */
static const u8 hdsp_curve[HDSP_MAX_LEVEL + 1] = { 0, 13, 20, 27, 40, 53, 80, 100 };

static const struct of_device_id hdsp_of_match[];

static struct hcms_power hdsp_power(const struct hdsp_part *part)
{
	return (struct hcms_power){
		.curve = hdsp_curve,
		.max_level = HDSP_MAX_LEVEL,
		.zone = HDSP_CELLS,
		.idle_uw = part->blank_microamps * RATED_MILLIVOLTS / 1000,
		.dot_nw = DIV_ROUND_UP((part->rated_microamps - part->blank_microamps) *
				       RATED_MILLIVOLTS, RATED_DOTS),
		.max_centidots = RATED_DOTS * 100,
	};
}

static int hdsp_probe(struct platform_device *pdev)
{
	struct hcms_config config = {
		.ops = &hdsp_ops,
		.can = HCMS_CAN_BLINK,
		.default_level = DEFAULT_LEVEL,
	};
	struct device *dev = &pdev->dev;
	struct hdsp *chip;
	int ret;

	ret = hcms_read_config(dev, hdsp_of_match, &config);
	if (ret)
		return ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->dev = dev;
	chip->packages = config.cells / HDSP_CELLS;
	chip->package = devm_kcalloc(dev, chip->packages, sizeof(*chip->package), GFP_KERNEL);
	if (!chip->package)
		return -ENOMEM;

	ret = hdsp_get_wiring(chip);
	if (ret)
		return ret;

	if (hdsp_has_flash_pin(chip))
		config.can |= HCMS_CAN_FLASH;

	if (chip->rd.desc) {
		ret = hdsp_check_bus(chip);
		if (ret)
			return ret;
		config.can |= HCMS_CAN_SELF_TEST;
	}

	config.chip = chip;
	config.power = hdsp_power(container_of(config.package, struct hdsp_part, package));

	return devm_hcms_register(dev, &config);
}

static void hdsp_shutdown(struct platform_device *pdev)
{
	hcms_shutdown(&pdev->dev);
}

/* "Thermal Considerations" of each data sheet. The siblings take the HDSP-253x's figures. */
static const struct hdsp_part hdsp213x = { { HDSP_CELLS, 1 }, 370000, 2000 };
static const struct hdsp_part hdsp253x = { { HDSP_CELLS, 1 }, 372700, 4000 };
static const struct hdsp_part hdsp253x_deep_red = { { HDSP_CELLS, 1 }, 408400, 4000 };

/* No "avago,hdsp-253x": Octeon boards use that for a memory-mapped display. */
static const struct of_device_id hdsp_of_match[] = {
	{ .compatible = "avago,hdsp-2107", .data = &hdsp253x_deep_red },
	{ .compatible = "avago,hdsp-2110", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2111", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2112", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2113", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2131", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2132", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2133", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2179", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2500", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2501", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2502", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2503", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2504", .data = &hdsp253x_deep_red },
	{ .compatible = "avago,hdsp-2530", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2531", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2532", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2533", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2534", .data = &hdsp253x_deep_red },
	{ }
};
MODULE_DEVICE_TABLE(of, hdsp_of_match);

static struct platform_driver hdsp_driver = {
	.driver = {
		.name = "hdsp253x",
		.of_match_table = hdsp_of_match,
		.pm = pm_sleep_ptr(&hcms_pm_ops),
	},
	.probe = hdsp_probe,
	.shutdown = hdsp_shutdown,
};
module_platform_driver(hdsp_driver);

MODULE_DESCRIPTION("Broadcom HDSP-253x and HDSP-213x LED character displays");
MODULE_LICENSE("GPL");
