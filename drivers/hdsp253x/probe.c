// SPDX-License-Identifier: GPL-2.0-only
/*
 * Broadcom HDSP-253x, HDSP-213x and their siblings: parallel displays with a character ROM.
 */

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "hdsp253x.h"
#include "power.h"

#define DEFAULT_LEVEL		5

/* The self-test's chequerboard lights every other dot. */
#define TEST_DOTS		((HCMS_CELL_DOTS + 1) / 2)

static const struct of_device_id hdsp_of_match[];

static void describe_wiring(const struct hdsp *chip, struct hcms_config *config)
{
	if (!hdsp_has_udc(chip))
		config->in_rom = hdsp_in_rom;

	if (!hdsp_has_control_word(chip)) {
		config->fixed_light = true;
		config->default_level = HDSP_MAX_LEVEL;
		return;
	}

	config->default_level = DEFAULT_LEVEL;
	config->can = HCMS_CAN_BLINK;
	if (hdsp_has_flash(chip))
		config->can |= HCMS_CAN_FLASH;
	if (hdsp_has(chip, HCMS_RD))
		config->can |= HCMS_CAN_SELF_TEST;
	if (hdsp_has(chip, HCMS_RESET))
		config->can |= HCMS_CAN_END_TEST;
}

static int choose_font(struct hdsp *chip, struct hcms_config *config)
{
	const struct hdsp_part *part = container_of(config->package, struct hdsp_part, package);
	int ret;

	ret = hcms_read_flag(chip->dev, "avago,no-rom", &chip->no_rom);
	if (ret)
		return ret;

	chip->no_rom |= part->other_rom;
	if (chip->no_rom && !hdsp_has_udc(chip))
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "%s: expected A4 and D7 to be wired, since every character goes through the UDC RAM\n",
				     part->other_rom ? config->part : "avago,no-rom");
	if (!chip->no_rom)
		config->power.lit_dots = hdsp_lit_dots;

	return 0;
}

static int hdsp_probe(struct platform_device *pdev)
{
	struct hcms_config config = {
		.ops = &hdsp_ops,
		.test_ms = HDSP_TEST_MS,
		.test_dots = TEST_DOTS,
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
	chip->bus.packages = config.cells / HDSP_CELLS;
	chip->package = devm_kcalloc(dev, chip->bus.packages, sizeof(*chip->package), GFP_KERNEL);
	if (!chip->package)
		return -ENOMEM;

	ret = hdsp_get_wiring(chip);
	if (ret)
		return ret;

	describe_wiring(chip, &config);
	config.chip = chip;
	ret = devm_hdsp_power(dev, &config, chip->bus.vdd.microvolts);
	if (ret)
		return ret;

	ret = choose_font(chip, &config);
	if (ret)
		return ret;

	ret = hdsp_check_bus(chip);
	if (ret)
		return ret;

	return devm_hcms_register(dev, &config);
}

static void hdsp_shutdown(struct platform_device *pdev)
{
	hcms_shutdown(&pdev->dev);
}

/* No "avago,hdsp-253x": Octeon boards use that for a memory-mapped display. */
static const struct of_device_id hdsp_of_match[] = {
	{ .compatible = "avago,hdsp-2107", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2110", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2111", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2112", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2113", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2121", .data = &hdsp212x },
	{ .compatible = "avago,hdsp-2122", .data = &hdsp212x },
	{ .compatible = "avago,hdsp-2123", .data = &hdsp212x },
	{ .compatible = "avago,hdsp-2131", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2132", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2133", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2179", .data = &hdsp213x },
	{ .compatible = "avago,hdsp-2500", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2501", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2502", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2503", .data = &hdsp253x },
	{ .compatible = "avago,hdsp-2504", .data = &hdsp253x },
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

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("Broadcom HDSP-253x and HDSP-213x LED character displays");
MODULE_LICENSE("GPL");
