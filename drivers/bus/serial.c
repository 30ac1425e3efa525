// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transport of the two serial families, on an SPI controller or on GPIOs.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "serial-forms.h"

/**
 * devm_hcms_serial_init() - claim the bus or the lines, and settle the speed
 * @dev: the display's device
 * @serial: filled in by the family
 *
 * Return: 0, or an error that has been logged.
 */
int devm_hcms_serial_init(struct device *dev, struct hcms_serial *serial)
{
	serial->buf = devm_kzalloc(dev, serial->size, GFP_KERNEL);
	if (!serial->buf)
		return -ENOMEM;

	if (IS_ENABLED(CONFIG_SPI_MASTER) && serial->spi)
		return hcms_spi_init(dev, serial);

	return hcms_gpio_init(dev, serial);
}
EXPORT_SYMBOL_GPL(devm_hcms_serial_init);

/**
 * hcms_serial_send_to() - send the frame in the buffer
 * @serial: the transport
 * @chains: a bit for each chip enable that is to be active; ignored if there are none
 * @bits: the frame's length. Only an SPI bus sends the padding.
 * @hz: a further limit on the clock, for this frame; or HCMS_FULL_SPEED
 *
 * Context: May sleep.
 * Return: 0, or an error, after which any part of the frame may have gone out.
 */
int hcms_serial_send_to(struct hcms_serial *serial, unsigned long chains, unsigned int bits,
			u32 hz)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER) && serial->spi)
		return hcms_spi_send(serial, chains, bits, min(hz, serial->hz));

	return hcms_gpio_send(serial, chains, bits, hz);
}
EXPORT_SYMBOL_GPL(hcms_serial_send_to);

/**
 * hcms_serial_time_ns() - the least time that a frame takes
 * @serial: the transport
 * @bits: the frame's length
 *
 * Return: nanoseconds at the nominal speed, up to a second.
 */
u32 hcms_serial_time_ns(const struct hcms_serial *serial, unsigned int bits)
{
	u64 clocks = serial->spi ? round_up(bits, BITS_PER_BYTE) : bits;

	return min_t(u64, clocks * 2 * hcms_half_period_ns(serial->hz), NSEC_PER_SEC);
}
EXPORT_SYMBOL_GPL(hcms_serial_time_ns);
