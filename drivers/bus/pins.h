/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_PINS_H
#define HCMS_PINS_H

#include <linux/bits.h>
#include <linux/gpio/consumer.h>
#include <linux/types.h>

struct device;
struct hcms_expander;

/* The most lines that one display may have */
#define HCMS_MAX_PINS		64

#define HCMS_PIN_OPTIONAL	BIT(0)
#define HCMS_PIN_ACTIVE		BIT(1)	/* at first */
/* What the recovery of an expander must not do to the line */
#define HCMS_PIN_NO_PULSE	BIT(2)	/* pulse it */
#define HCMS_PIN_NO_ECHO	BIT(3)	/* make it active because it reads as active */

/* Values of a pin besides 0 and 1 */
#define HCMS_PIN_UNKNOWN	(-1)
#define HCMS_PIN_INPUT		(-2)	/* the family has turned it round to read it */

/* An output that is written only when it changes. One that is not wired ignores writes. */
struct hcms_pin {
	struct gpio_desc *desc;
	struct hcms_expander *expander;	/* NULL on the host's own controller */
	u8 index;			/* among the expander's pins */
	u8 offset;			/* the controller's number for the line */
	u8 flags;
	s8 value;
	bool sleeps;
	bool posted;
};

/* What the lines of one display share. The family sets @dev. */
struct hcms_wiring {
	struct device *dev;
	struct hcms_expander *expanders;
	const struct hcms_pin *posted;	/* any line whose writes are posted */
};

int devm_hcms_pins_get(struct hcms_wiring *wiring, const char *name, struct hcms_pin *pins,
		       unsigned int count, unsigned int flags);

int __hcms_pin_write(struct hcms_pin *pin, bool value);

/**
 * hcms_pin_set() - drive a line, unless it has that value already
 * @pin: the line
 * @value: true for active
 *
 * This is inline because a bit-banged clock calls it three times a bit.
 *
 * Context: Sleeps only if the line does.
 * Return: 0, or an error, after which the line's value is unknown.
 */
static inline int hcms_pin_set(struct hcms_pin *pin, bool value)
{
	int ret;

	if (pin->value == value || !pin->desc)
		return 0;

	if (pin->sleeps || pin->posted)
		ret = __hcms_pin_write(pin, value);
	else
		ret = gpiod_set_value(pin->desc, value);
	pin->value = ret ? HCMS_PIN_UNKNOWN : value;

	return ret;
}

int hcms_pin_set_and_verify(struct hcms_pin *pin, bool value);
int hcms_pins_set(struct hcms_pin *pins, u64 mask, u64 values);

/* For each bit @i that is set in a u64 */
#define hcms_for_each_pin(i, mask) \
	for (u64 rest = (mask); rest && ((i) = __ffs64(rest), true); rest &= rest - 1)

#endif
