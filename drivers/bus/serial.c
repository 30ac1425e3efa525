// SPDX-License-Identifier: GPL-2.0-only
/*
 * The transport of the two serial families. It has a GPIO form of its own because spi-gpio
 * ignores the requested speed.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/time64.h>

#include "serial.h"

static unsigned int half_period_ns(u32 hz)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
}

static int gpio_shift(struct hcms_serial *serial, unsigned int bits, u32 hz)
{
	unsigned int end = round_up(bits, BITS_PER_BYTE);
	unsigned int half = half_period_ns(hz);
	unsigned int i;
	int ret;

	for (i = end - bits; i < end; i++) {
		ret = hcms_pin_set(&serial->data, serial->buf[i / 8] & BIT(7 - i % 8));
		if (ret)
			return ret;
		ndelay(half);

		ret = hcms_pin_set(&serial->clock, !serial->falling);
		if (ret)
			return ret;
		ndelay(half);

		ret = hcms_pin_set(&serial->clock, serial->falling);
		if (ret)
			return ret;
	}

	return 0;
}

static int gpio_idle(struct hcms_serial *serial)
{
	return hcms_pin_set(&serial->clock, serial->falling) ?:
	       hcms_pin_set(&serial->enable, false);
}

/* Half a clock period covers the chip enable's setup and hold times. */
static int gpio_send(struct hcms_serial *serial, unsigned int bits, u32 hz)
{
	int ret;

	/* An error may have cut the frame before this one short. */
	if (serial->clock.value != serial->falling || serial->enable.value) {
		ret = gpio_idle(serial);
		if (ret)
			return ret;
		ndelay(half_period_ns(hz));
	}

	ret = hcms_pin_set(&serial->enable, true) ?: gpio_shift(serial, bits, hz) ?:
	      gpio_idle(serial);

	/* The last edge that did get out keeps its hold time. */
	if (ret)
		ndelay(half_period_ns(hz));

	return ret;
}

static int gpio_init(struct device *dev, struct hcms_serial *serial)
{
	int ret;

	ret = devm_hcms_pins_get(dev, "clock", &serial->clock, 1,
				 serial->falling ? HCMS_PIN_ACTIVE : 0);
	if (ret)
		return ret;

	if (serial->enable_setup_ns) {
		ret = devm_hcms_pins_get(dev, "ce", &serial->enable, 1, 0);
		if (ret)
			return ret;
	}

	return devm_hcms_pins_get(dev, "data", &serial->data, 1, 0);
}

/* One message, so that the chip select stays active and the part latches the frame whole. */
static int spi_send(struct hcms_serial *serial, unsigned int bits, u32 hz)
{
	unsigned int done, count = 0, len = DIV_ROUND_UP(bits, BITS_PER_BYTE);

	for (done = 0; done < len; done += serial->transfer_size)
		serial->transfers[count++] = (struct spi_transfer){
			.tx_buf = serial->buf + done,
			.rx_buf = serial->discard ? serial->discard + done : NULL,
			.len = min(len - done, serial->transfer_size),
			.speed_hz = hz,
		};

	return spi_sync_transfer(serial->spi, serial->transfers, count);
}

static int spi_choose_mode(struct device *dev, struct hcms_serial *serial)
{
	struct spi_device *spi = serial->spi;
	u32 can = spi->controller->mode_bits;

	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	if (!serial->falling)
		return 0;

	if (!(can & (SPI_CPHA | SPI_CPOL)))
		return dev_err_probe(dev, -EINVAL, "expected an SPI controller with mode 1 or 2\n");
	spi->mode |= can & SPI_CPHA ? SPI_MODE_1 : SPI_MODE_2;

	return 0;
}

static int spi_init(struct device *dev, struct hcms_serial *serial)
{
	struct spi_device *spi = serial->spi;
	int ret;

	if (spi_max_message_size(spi) < serial->size)
		return dev_err_probe(dev, -EINVAL,
				     "expected an SPI controller that sends %u bytes at once\n",
				     serial->size);

	serial->transfer_size = min_t(size_t, spi_max_transfer_size(spi), serial->size);
	serial->transfers = devm_kcalloc(dev, DIV_ROUND_UP(serial->size, serial->transfer_size),
					 sizeof(*serial->transfers), GFP_KERNEL);
	if (!serial->transfers)
		return -ENOMEM;

	/* Some controllers end a transfer that only transmits before its last bits are out. */
	if (!(spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX)) &&
	    !(spi->mode & (SPI_3WIRE | SPI_NO_RX))) {
		serial->discard = devm_kmalloc(dev, serial->size, GFP_KERNEL);
		if (!serial->discard)
			return -ENOMEM;
	}

	ret = spi_choose_mode(dev, serial);
	if (ret)
		return ret;

	/* The firmware may ask for more, for the sake of a level shifter or long wires. */
	if (spi_delay_to_ns(&spi->cs_setup, NULL) < serial->enable_setup_ns)
		spi->cs_setup = (struct spi_delay){ serial->enable_setup_ns, SPI_DELAY_UNIT_NSECS };
	if (spi_delay_to_ns(&spi->cs_hold, NULL) < serial->enable_hold_ns)
		spi->cs_hold = (struct spi_delay){ serial->enable_hold_ns, SPI_DELAY_UNIT_NSECS };

	spi->bits_per_word = BITS_PER_BYTE;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the SPI bus\n");

	serial->hz = min_not_zero(serial->hz, spi->max_speed_hz);

	return 0;
}

int devm_hcms_serial_init(struct device *dev, struct hcms_serial *serial)
{
	serial->buf = devm_kzalloc(dev, serial->size, GFP_KERNEL);
	if (!serial->buf)
		return -ENOMEM;

	return serial->spi ? spi_init(dev, serial) : gpio_init(dev, serial);
}
EXPORT_SYMBOL_GPL(devm_hcms_serial_init);

/* Sends the frame in the buffer, at no more than @hz. Only an SPI bus sends the padding. */
int hcms_serial_send(struct hcms_serial *serial, unsigned int bits, u32 hz)
{
	hz = min(hz, serial->hz);

	return serial->spi ? spi_send(serial, bits, hz) : gpio_send(serial, bits, hz);
}
EXPORT_SYMBOL_GPL(hcms_serial_send);

/* The least time that a frame takes, up to a second. */
u32 hcms_serial_time_ns(const struct hcms_serial *serial, unsigned int bits)
{
	u64 clocks = serial->spi ? round_up(bits, BITS_PER_BYTE) : bits;

	return min_t(u64, clocks * 2 * half_period_ns(serial->hz), NSEC_PER_SEC);
}
EXPORT_SYMBOL_GPL(hcms_serial_time_ns);
