// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain of 74HC595 or 74HC164 shift registers on SPI as GPIO outputs, for kernels that are
 * built without gpio-74x164. It has that driver's binding, line numbers and first state, and
 * another name: where there are both, either may take a device.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#define MAX_REGISTERS	64

struct hc595 {
	struct gpio_chip gc;
	struct spi_device *spi;
	struct spi_transfer transfer;

	struct mutex lock;	/* for all that follows, and the transfer */
	u8 *bytes;		/* the farthest register's first */
	bool changed;
	int error;		/* of the last shift, which leaves the outputs unknown */
};

static u8 *byte_of(struct hc595 *chain, unsigned int line)
{
	return &chain->bytes[chain->transfer.len - 1 - line / BITS_PER_BYTE];
}

static bool level_of(struct hc595 *chain, unsigned int line)
{
	return *byte_of(chain, line) & BIT(line % BITS_PER_BYTE);
}

static void assign(struct hc595 *chain, unsigned int line, bool level)
{
	if (level_of(chain, line) == level)
		return;

	*byte_of(chain, line) ^= BIT(line % BITS_PER_BYTE);
	chain->changed = true;
}

static int shift(struct hc595 *chain)
{
	if (chain->changed || chain->error)
		chain->error = spi_sync_transfer(chain->spi, &chain->transfer, 1);
	chain->changed = false;

	return chain->error;
}

static int hc595_get_direction(struct gpio_chip *gc, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

/* This is also how a consumer learns of a failed shift on a kernel whose setters return nothing. */
static int hc595_get(struct gpio_chip *gc, unsigned int line)
{
	struct hc595 *chain = gpiochip_get_data(gc);

	guard(mutex)(&chain->lock);

	return chain->error ?: level_of(chain, line);
}

static int hc595_set(struct gpio_chip *gc, unsigned int line, int level)
{
	struct hc595 *chain = gpiochip_get_data(gc);

	guard(mutex)(&chain->lock);
	assign(chain, line, level);

	return shift(chain);
}

/* This shifts even if nothing changes, which restores a chain that has lost its power. */
static int hc595_direction_output(struct gpio_chip *gc, unsigned int line, int level)
{
	struct hc595 *chain = gpiochip_get_data(gc);

	guard(mutex)(&chain->lock);
	assign(chain, line, level);
	chain->changed = true;

	return shift(chain);
}

static int hc595_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	struct hc595 *chain = gpiochip_get_data(gc);
	unsigned int line;

	guard(mutex)(&chain->lock);
	for_each_set_bit(line, mask, gc->ngpio)
		assign(chain, line, test_bit(line, levels));

	return shift(chain);
}

HCMS_DEFINE_GPIO_SETTER(hc595_set, unsigned int, int)
HCMS_DEFINE_GPIO_SETTER(hc595_set_multiple, unsigned long *, unsigned long *)

static void hc595_disable(void *enable)
{
	gpiod_set_value_cansleep(enable, 0);
}

/* OE, if it is wired, hides the random state of power-up. */
static int hc595_start(struct device *dev, struct hc595 *chain)
{
	struct gpio_desc *enable;
	int ret;

	enable = devm_gpiod_get_optional(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(enable))
		return dev_err_probe(dev, PTR_ERR(enable),
				     "enable-gpios: the GPIO is in use, or cannot be an output\n");

	chain->changed = true;
	ret = shift(chain);
	if (ret)
		return dev_err_probe(dev, ret, "cannot shift: the SPI transfer failed\n");

	ret = gpiod_set_value_cansleep(enable, 1);
	if (ret)
		return dev_err_probe(dev, ret, "enable-gpios: cannot set it\n");

	return devm_add_action_or_reset(dev, hc595_disable, enable);
}

static bool receives_while_sending(const struct spi_device *spi)
{
	return !(spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX)) &&
	       !(spi->mode & (SPI_3WIRE | SPI_NO_RX));
}

static int hc595_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct hc595 *chain;
	u32 registers;
	int ret;

	if (device_property_read_u32(dev, "registers-number", &registers) || !registers ||
	    registers > MAX_REGISTERS)
		return dev_err_probe(dev, -EINVAL, "registers-number: expected 1 to %u\n",
				     MAX_REGISTERS);

	chain = devm_kzalloc(dev, sizeof(*chain), GFP_KERNEL);
	if (!chain)
		return -ENOMEM;

	chain->bytes = devm_kzalloc(dev, registers, GFP_KERNEL);
	if (!chain->bytes)
		return -ENOMEM;

	/* A Raspberry Pi 5 can end a transfer that only sends before its last bits are out. */
	if (receives_while_sending(spi)) {
		chain->transfer.rx_buf = devm_kzalloc(dev, registers, GFP_KERNEL);
		if (!chain->transfer.rx_buf)
			return -ENOMEM;
	}

	chain->transfer.tx_buf = chain->bytes;
	chain->transfer.len = registers;
	chain->spi = spi;
	mutex_init(&chain->lock);

	ret = hc595_start(dev, chain);
	if (ret)
		return ret;

	chain->gc.label = spi->modalias;
	chain->gc.parent = dev;
	chain->gc.owner = THIS_MODULE;
	chain->gc.base = -1;
	chain->gc.ngpio = registers * BITS_PER_BYTE;
	chain->gc.can_sleep = true;
	chain->gc.get_direction = hc595_get_direction;
	chain->gc.direction_output = hc595_direction_output;
	chain->gc.get = hc595_get;
	chain->gc.set = hcms_gpio_setter(hc595_set);
	chain->gc.set_multiple = hcms_gpio_setter(hc595_set_multiple);

	return devm_gpiochip_add_data(dev, &chain->gc, chain);
}

static const struct of_device_id hc595_of_match[] = {
	{ .compatible = "fairchild,74hc595" },
	{ }
};
MODULE_DEVICE_TABLE(of, hc595_of_match);

static const struct spi_device_id hc595_spi_ids[] = {
	{ .name = "74hc595" },
	{ }
};
MODULE_DEVICE_TABLE(spi, hc595_spi_ids);

static struct spi_driver hc595_driver = {
	.driver = {
		.name = "hcms-74hc595",
		.of_match_table = hc595_of_match,
	},
	.probe = hc595_probe,
	.id_table = hc595_spi_ids,
};
module_spi_driver(hc595_driver);

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("74HC595 and 74HC164 shift registers as GPIO outputs");
MODULE_LICENSE("GPL");
