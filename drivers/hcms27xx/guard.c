// SPDX-License-Identifier: GPL-2.0-only
/*
 * What must stop the refresh from outside: a kernel panic, and another device on the SPI bus.
 * These parts have no chip select, so that device's data would be shifted in and lit.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/limits.h>
#include <linux/notifier.h>
#include <linux/panic_notifier.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "hcms27xx.h"

/* Takes no lock: the other CPUs have been stopped, perhaps while holding it. */
static int hcms27xx_panic(struct notifier_block *nb, unsigned long action, void *unused)
{
	struct hcms27xx *chip = container_of(nb, struct hcms27xx, panic);
	unsigned int col;

	chip->phase = HCMS27XX_STOPPED;
	chip->holds++;

	/* One of them may have been stopped between writing a line and noting that. */
	for (col = 0; col < HCMS_GLYPH_COLS; col++)
		chip->column[col].value = HCMS_PIN_UNKNOWN;
	chip->vb.value = HCMS_PIN_UNKNOWN;
	hcms27xx_off(chip);

	return NOTIFY_DONE;
}

static int is_neighbour(struct device *dev, void *data)
{
	struct hcms27xx *chip = data;

	return dev->bus == &spi_bus_type && dev != chip->dev &&
	       to_spi_device(dev)->controller == chip->serial.spi->controller;
}

static int hcms27xx_spi_bus_changed(struct notifier_block *nb, unsigned long action, void *dev)
{
	struct hcms27xx *chip = container_of(nb, struct hcms27xx, spi_bus);

	if (!is_neighbour(dev, chip))
		return NOTIFY_DONE;

	if (action == BUS_NOTIFY_ADD_DEVICE) {
		scoped_guard(raw_spinlock_irqsave, &chip->lock) {
			chip->holds++;
			hcms27xx_refresh_stop(chip);
		}
		dev_err(chip->dev, "dark while %s shares the SPI bus\n", dev_name(dev));
	} else if (action == BUS_NOTIFY_REMOVED_DEVICE) {
		scoped_guard(raw_spinlock_irqsave, &chip->lock) {
			if (chip->holds)
				chip->holds--;
			chip->loaded = false;
			hcms27xx_refresh_start(chip);
		}
	}

	return NOTIFY_OK;
}

static void unguard_panic(void *nb)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, nb);
}

static void unguard_spi_bus(void *nb)
{
	bus_unregister_notifier(&spi_bus_type, nb);
}

static int guard_spi_bus(struct hcms27xx *chip)
{
	struct device *controller = &chip->serial.spi->controller->dev;
	int ret;

	chip->spi_bus.notifier_call = hcms27xx_spi_bus_changed;
	ret = bus_register_notifier(&spi_bus_type, &chip->spi_bus);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(chip->dev, unguard_spi_bus, &chip->spi_bus);
	if (ret)
		return ret;

	/* The firmware also knows of the devices that are yet to be added. */
	if (device_get_child_node_count(controller) > 1 ||
	    device_for_each_child(controller, chip, is_neighbour))
		return dev_err_probe(chip->dev, -EBUSY,
				     "expected an SPI bus of its own, since the part has no chip select: disable the other devices on %s\n",
				     dev_name(controller));

	return 0;
}

int devm_hcms27xx_guard(struct hcms27xx *chip)
{
	int ret;

	/* Ahead of the notifiers that never return */
	chip->panic.priority = INT_MAX;
	chip->panic.notifier_call = hcms27xx_panic;
	ret = atomic_notifier_chain_register(&panic_notifier_list, &chip->panic);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(chip->dev, unguard_panic, &chip->panic);
	if (ret)
		return ret;

	return IS_ENABLED(CONFIG_SPI_MASTER) && chip->serial.spi ? guard_spi_bus(chip) : 0;
}
