// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display with no hardware, and the smallest example of a family. The core keeps the picture
 * and gives it to user space as "dots", so the four operations have nothing to send.
 */

#include <linux/err.h>
#include <linux/errno.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/printk.h>
#include <linux/property.h>

#include "bus/levels.h"
#include "core/family.h"
#include "core/power.h"

#define NAME		"hcms-virtual"
#define COMPATIBLE	"hcms,virtual"

static unsigned int columns = 8;
module_param(columns, uint, 0444);
MODULE_PARM_DESC(columns, "Characters in a row (default 8)");

static unsigned int rows = 1;
module_param(rows, uint, 0444);
MODULE_PARM_DESC(rows, "Rows (default 1)");

static struct platform_device *virtual_device;

static int virtual_init(void *chip)
{
	return 0;
}

static void virtual_stop(void *chip)
{
}

static int virtual_draw(void *chip, const struct hcms_cell *frame)
{
	return 0;
}

static int virtual_light(void *chip, const struct hcms_light *light)
{
	return 0;
}

static const struct hcms_ops virtual_ops = {
	.init = virtual_init,
	.stop = virtual_stop,
	.draw = virtual_draw,
	.light = virtual_light,
};

/* With packages of one character, a display can have any size. */
static const struct hcms_package virtual_package = { .columns = 1, .rows = 1 };

/* There is no MODULE_DEVICE_TABLE, so that nothing loads the module unasked. */
static const struct of_device_id virtual_parts[] = {
	{ .compatible = COMPATIBLE, .data = &virtual_package },
	{ }
};

static int virtual_probe(struct platform_device *pdev)
{
	struct hcms_config config = {
		.ops = &virtual_ops,
		.can = HCMS_CAN_FLASH | HCMS_CAN_BLINK,
		.default_level = HCMS_PWM_MAX,
		/* It takes no power. Like most real parts, it is dark in air above 85 degrees. */
		.power = {
			.curve = hcms_pwm_curve,
			.max_level = HCMS_PWM_MAX,
			.zone = 1,
			.max_centidots = HCMS_CELL_DOTS * 100,
			.thermal.max_ambient = 85000,
		},
	};

	return hcms_read_config(&pdev->dev, virtual_parts, &config) ?:
	       devm_hcms_register(&pdev->dev, &config);
}

static struct platform_driver virtual_driver = {
	.driver = { .name = NAME, .pm = pm_sleep_ptr(&hcms_pm_ops) },
};

/* A real display's device comes from the firmware. This one is made from the parameters. */
static int __init virtual_load(void)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("compatible", COMPATIBLE),
		PROPERTY_ENTRY_U32("display-width-chars", columns),
		PROPERTY_ENTRY_U32("display-height-chars", rows),
		{ }
	};
	const struct platform_device_info info = {
		.name = NAME,
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};
	int ret;

	if (!columns || !rows || columns > HCMS_MAX_CELLS / rows) {
		pr_err(NAME ": columns times rows must be from 1 to %u\n", HCMS_MAX_CELLS);
		return -EINVAL;
	}

	virtual_device = platform_device_register_full(&info);
	if (IS_ERR(virtual_device))
		return PTR_ERR(virtual_device);

	/* Unlike platform_driver_register(), this fails if the probe does. */
	ret = platform_driver_probe(&virtual_driver, virtual_probe);
	if (ret)
		platform_device_unregister(virtual_device);

	return ret;
}
module_init(virtual_load);

static void __exit virtual_unload(void)
{
	platform_driver_unregister(&virtual_driver);
	platform_device_unregister(virtual_device);
}
module_exit(virtual_unload);

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("A 5x7 LED character display with no hardware");
MODULE_LICENSE("GPL");
