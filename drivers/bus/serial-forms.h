/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The two forms of the serial transport. The SPI form is built only with CONFIG_SPI_MASTER.
 */
#ifndef HCMS_SERIAL_FORMS_H
#define HCMS_SERIAL_FORMS_H

#include <linux/math.h>
#include <linux/time64.h>

#include "serial.h"

int hcms_gpio_init(struct device *dev, struct hcms_serial *serial);
int hcms_gpio_send(struct hcms_serial *serial, unsigned long chains, unsigned int bits, u32 hz);

int hcms_spi_init(struct device *dev, struct hcms_serial *serial);
int hcms_spi_send(struct hcms_serial *serial, unsigned long chains, unsigned int bits, u32 hz);

static inline u32 hcms_half_period_ns(u32 hz)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
}

static inline int hcms_get_enables(struct hcms_serial *serial)
{
	if (!serial->enables)
		return 0;

	return devm_hcms_pins_get(serial->wiring, "ce", serial->enable, serial->enables, 0);
}

/* Makes the enables of @chains active, and the others inactive. */
static inline int hcms_select(struct hcms_serial *serial, unsigned long chains)
{
	if (!serial->enables)
		return 0;

	return hcms_pins_set(serial->enable, hcms_serial_all(serial), chains);
}

#endif
