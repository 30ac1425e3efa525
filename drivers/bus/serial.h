/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_SERIAL_H
#define HCMS_SERIAL_H

#include <linux/types.h>

#include "pins.h"

struct device;
struct spi_device;
struct spi_transfer;

/* A clock and a data line, most significant bit first, on an SPI controller or on GPIOs. */
struct hcms_serial {
	/* From the family */
	struct spi_device *spi;	/* NULL for GPIOs */
	u32 hz;			/* the part's limit; comes back as the speed in use */
	unsigned int size;	/* the longest frame, in bytes */
	bool falling;		/* the part samples on the falling edge */
	u8 enable_setup_ns;	/* from chip enable to the first edge; 0 if there is no such pin */
	u8 enable_hold_ns;

	/* The family puts a frame here, padded in front to whole bytes. */
	u8 *buf;

	u8 *discard;
	struct spi_transfer *transfers;
	unsigned int transfer_size;
	struct hcms_pin clock, data, enable;
};

int devm_hcms_serial_init(struct device *dev, struct hcms_serial *serial);
int hcms_serial_send(struct hcms_serial *serial, unsigned int bits, u32 hz);
u32 hcms_serial_time_ns(const struct hcms_serial *serial, unsigned int bits);

#endif
