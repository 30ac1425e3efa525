/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_DRIVER_H
#define HCMS_DRIVER_H

#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

/* A serial family, whose nodes may sit under an SPI controller or bring their own GPIOs. */
struct hcms_serial_driver {
	const char *name;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	int (*probe)(struct device *dev, struct spi_device *spi);	/* @spi may be NULL */

	struct spi_driver spi;
	struct platform_driver platform;
};

int hcms_serial_driver_register(struct hcms_serial_driver *driver, struct module *owner);
void hcms_serial_driver_unregister(struct hcms_serial_driver *driver, struct module *owner);

#define module_hcms_serial_driver(driver)					\
	module_driver(driver, hcms_serial_driver_register,			\
		      hcms_serial_driver_unregister, THIS_MODULE)

#endif
