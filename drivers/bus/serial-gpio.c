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

/* The least times around the clock's active edge, from hcms_span() */
struct timing {
	u32 setup;	/* since the data and the clock's other edge */
	u32 hold;
	u32 period;	/* since the last active edge; only with a counter */
	u32 sleep_us;	/* in place of each half period, if the clock is that slow */
};

/*
 * Each part needs a level for at most two fifths of its shortest period. With a counter, the rest
 * of the period is waited for only if the writes have not taken that long. The data always gets
 * half a period of @limit_hz.
 */
static struct timing timing_of(const struct hcms_serial *serial, u32 limit_hz)
{
	u32 half = hcms_half_period_ns(min(serial->hz, limit_hz));
	u32 level = HCMS_HAS_COUNTER ? DIV_ROUND_UP(4 * half, 5) : half;

	if (half > MAX_SPIN_NS)
		return (struct timing){ .sleep_us = half / NSEC_PER_USEC + 1 };

	return (struct timing){
		.setup = hcms_span(max(level, hcms_half_period_ns(limit_hz))),
		.hold = hcms_span(level),
		.period = hcms_span(2 * half),
	};
}

static __always_inline void wait_since(const struct timing *timing, cycles_t mark, u32 span)
{
	if (timing->sleep_us)
		fsleep(timing->sleep_us);
	else
		hcms_wait_since(mark, span);
}

static int shift(struct hcms_serial *serial, unsigned int bits, const struct timing *timing)
{
	unsigned int i, end = round_up(bits, BITS_PER_BYTE);
	cycles_t changed = hcms_mark(), edge = changed;
	int ret;

	for (i = end - bits; i < end; i++) {
		bool bit = serial->buf[i / 8] & BIT(7 - i % 8);

		if (serial->data.value != bit) {
			ret = hcms_pin_set(&serial->data, bit);
			if (ret)
				return ret;
			changed = hcms_mark();
		}
		if (HCMS_HAS_COUNTER)
			hcms_wait_since(edge, timing->period);
		wait_since(timing, changed, timing->setup);

		ret = hcms_pin_set(&serial->clock, !serial->falling);
		edge = hcms_mark();
		if (ret)
			return ret;
		wait_since(timing, edge, timing->hold);

		ret = hcms_pin_set(&serial->clock, serial->falling);
		changed = hcms_mark();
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

/* The data's setup and hold times cover the chip enable's too. */
static int send_frame(struct hcms_serial *serial, unsigned long chains, unsigned int bits,
		      const struct timing *timing)
{
	int ret;

	if (serial->cut_short) {
		ret = idle(serial);
		if (ret)
			return ret;
		wait_since(timing, hcms_mark(), timing->hold);
	}

	ret = hcms_select(serial, chains);
	if (ret)
		return ret;

	ret = shift(serial, bits, timing);
	if (ret)
		return ret;

	return idle(serial);
}

int hcms_gpio_send(struct hcms_serial *serial, unsigned long chains, unsigned int bits, u32 hz)
{
	const struct timing timing = timing_of(serial, hz);
	int ret;

	ret = send_frame(serial, chains, bits, &timing);
	serial->cut_short = ret;

	/* The last edge that did get out keeps its hold time. */
	if (ret)
		wait_since(&timing, hcms_mark(), timing.hold);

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
