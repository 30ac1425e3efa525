// SPDX-License-Identifier: GPL-2.0-only
/*
 * The serial transport on GPIOs. It does not use spi-gpio, which ignores the requested speed.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "core/family.h"
#include "delay.h"
#include "serial-forms.h"

/* The longest frame then takes about a second. */
#define MIN_HZ		10000

#define MAX_SPIN_NS	10000

/* @ns comes from hcms_padded_ns(). */
static __always_inline void wait_half(u32 ns)
{
	if (ns > MAX_SPIN_NS)
		fsleep(DIV_ROUND_UP(ns, NSEC_PER_USEC));
	else
		ndelay(ns);
}

static int shift(struct hcms_serial *serial, unsigned int bits, u32 half)
{
	unsigned int end = round_up(bits, BITS_PER_BYTE);
	unsigned int i;
	int ret;

	for (i = end - bits; i < end; i++) {
		ret = hcms_pin_set(&serial->data, serial->buf[i / 8] & BIT(7 - i % 8));
		if (ret)
			return ret;
		wait_half(half);

		ret = hcms_pin_set(&serial->clock, !serial->falling);
		if (ret)
			return ret;
		wait_half(half);

		ret = hcms_pin_set(&serial->clock, serial->falling);
		if (ret)
			return ret;
	}

	return 0;
}

static int idle(struct hcms_serial *serial)
{
	int ret;

	ret = hcms_pin_set(&serial->clock, serial->falling);
	if (ret)
		return ret;

	return hcms_select(serial, 0);
}

/* Half a clock period covers the chip enable's setup and hold times. */
static int send_frame(struct hcms_serial *serial, unsigned long chains, unsigned int bits, u32 half)
{
	int ret;

	if (serial->cut_short) {
		ret = idle(serial);
		if (ret)
			return ret;
		wait_half(half);
	}

	ret = hcms_select(serial, chains);
	if (ret)
		return ret;

	ret = shift(serial, bits, half);
	if (ret)
		return ret;

	return idle(serial);
}

int hcms_gpio_send(struct hcms_serial *serial, unsigned long chains, unsigned int bits, u32 hz)
{
	u32 half = hcms_padded_ns(hcms_half_period_ns(hz));
	int ret;

	ret = send_frame(serial, chains, bits, half);
	serial->cut_short = ret;

	/* The last edge that did get out keeps its hold time. */
	if (ret)
		wait_half(half);

	return ret;
}

int hcms_gpio_init(struct device *dev, struct hcms_serial *serial)
{
	u32 hz = serial->default_hz ?: serial->hz;
	int ret;

	ret = hcms_read_u32(dev, "clock-frequency", MIN_HZ, U32_MAX, &hz);
	if (ret)
		return ret;
	serial->hz = min(serial->hz, hz);

	ret = devm_hcms_pins_get(serial->wiring, "clock", &serial->clock, 1,
				 serial->falling ? HCMS_PIN_ACTIVE : 0);
	if (ret)
		return ret;

	ret = hcms_get_enables(serial);
	if (ret)
		return ret;

	return devm_hcms_pins_get(serial->wiring, "data", &serial->data, 1, 0);
}
