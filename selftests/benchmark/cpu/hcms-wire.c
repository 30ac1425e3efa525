// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the CPU benchmark needs and QEMU's Pi lacks: an SPI controller. It moves no data and only
 * takes the time that the bits would, so that no model's work is counted. Like spi-bcm2835, it
 * polls through a short transfer and sleeps through a long one.
 *
 * Writing N to its attribute "toggle" writes a GPIO N times, to find what gpiolib costs.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#define POLLING_LIMIT_NS	30000

struct wire {
	struct spi_controller *controller;
	struct hrtimer timer;
	struct gpio_desc *spare;
};

static enum hrtimer_restart wire_done(struct hrtimer *timer)
{
	spi_finalize_current_transfer(container_of(timer, struct wire, timer)->controller);

	return HRTIMER_NORESTART;
}

static int wire_transfer(struct spi_controller *controller, struct spi_device *spi,
			 struct spi_transfer *transfer)
{
	struct wire *wire = spi_controller_get_devdata(controller);
	u64 ns = div_u64((u64)transfer->len * BITS_PER_BYTE * NSEC_PER_SEC, transfer->speed_hz);

	if (ns < POLLING_LIMIT_NS) {
		udelay(DIV_ROUND_UP_ULL(ns, NSEC_PER_USEC));
		return 0;
	}

	hrtimer_start(&wire->timer, ns, HRTIMER_MODE_REL_HARD);

	return 1;
}

static ssize_t toggle_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t len)
{
	struct wire *wire = dev_get_drvdata(dev);
	unsigned int count;
	int ret;

	ret = kstrtouint(buf, 10, &count);
	if (ret)
		return ret;

	while (count--)
		gpiod_set_value(wire->spare, count & 1);

	return len;
}
static DEVICE_ATTR_WO(toggle);

static struct attribute *wire_attrs[] = { &dev_attr_toggle.attr, NULL };
ATTRIBUTE_GROUPS(wire);

static int wire_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *controller;
	struct wire *wire;

	controller = devm_spi_alloc_host(dev, sizeof(*wire));
	if (!controller)
		return -ENOMEM;

	wire = spi_controller_get_devdata(controller);
	wire->controller = controller;
	wire->spare = devm_gpiod_get_optional(dev, "spare", GPIOD_OUT_LOW);
	if (IS_ERR(wire->spare))
		return PTR_ERR(wire->spare);
	hrtimer_setup(&wire->timer, wire_done, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	dev_set_drvdata(dev, wire);

	controller->dev.of_node = dev->of_node;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->use_gpio_descriptors = true;
	controller->transfer_one = wire_transfer;

	return devm_spi_register_controller(dev, controller);
}

static const struct of_device_id wire_of_match[] = {
	{ .compatible = "hcms-sim,wire" },
	{ }
};
MODULE_DEVICE_TABLE(of, wire_of_match);

static struct platform_driver wire_driver = {
	.driver = {
		.name = "hcms-wire",
		.of_match_table = wire_of_match,
		.dev_groups = wire_groups,
	},
	.probe = wire_probe,
};
module_platform_driver(wire_driver);

MODULE_DESCRIPTION("An SPI controller that only takes time, for the hcms benchmark");
MODULE_LICENSE("GPL");
