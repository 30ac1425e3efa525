/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_SERIAL_H
#define HCMS_SERIAL_H

#include <linux/bits.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "pins.h"

struct device;
struct spi_device;
struct spi_message;
struct spi_transfer;

#define HCMS_MAX_ENABLES	8
#define HCMS_FULL_SPEED		NSEC_PER_SEC

/**
 * struct hcms_serial - a clock and a data line, most significant bit first
 * @wiring: what the display's lines share
 * @spi: the device on an SPI controller, or NULL for GPIOs
 * @hz: the part's limit; comes back as the speed in use
 * @default_hz: the speed on GPIOs if the firmware gives none; 0 for the limit
 * @size: the longest frame, in bytes
 * @falling: the part samples on the falling edge
 * @enables: how many chip enables are GPIOs. On SPI they stand in for the bus's chip select.
 * @enable_setup_ns: from chip enable to the first edge; 0 if the part has no such pin
 * @enable_hold_ns: from the last edge to the end of chip enable
 * @buf: where the family puts a frame, padded in front to whole bytes
 *
 * The family fills in all but @buf before devm_hcms_serial_init().
 */
struct hcms_serial {
	struct hcms_wiring *wiring;
	struct spi_device *spi;
	u32 hz;
	u32 default_hz;
	unsigned int size;
	bool falling;
	u8 enables;
	u8 enable_setup_ns;
	u8 enable_hold_ns;
	u8 *buf;

	/* private: */
	u8 *discard;
	struct spi_message *message;
	unsigned int message_len;	/* 0 while there is none */
	u32 message_hz;
	struct spi_transfer *transfers;
	unsigned int transfer_size;
	struct hcms_pin clock, data, enable[HCMS_MAX_ENABLES];
	bool cut_short;
};

int devm_hcms_serial_init(struct device *dev, struct hcms_serial *serial);
int hcms_serial_send_to(struct hcms_serial *serial, unsigned long chains, unsigned int bits,
			u32 hz);
u32 hcms_serial_time_ns(const struct hcms_serial *serial, unsigned int bits);

static inline unsigned long hcms_serial_all(const struct hcms_serial *serial)
{
	return BIT(serial->enables) - 1;
}

/* To every chain at once */
static inline int hcms_serial_send(struct hcms_serial *serial, unsigned int bits, u32 hz)
{
	return hcms_serial_send_to(serial, hcms_serial_all(serial), bits, hz);
}

#endif
