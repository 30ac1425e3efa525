/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS_PINS_H
#define HCMS_PINS_H

#include <linux/bits.h>
#include <linux/types.h>

struct device;
struct gpio_desc;

/* The most lines that one property or one hcms_pins_set() may hold */
#define HCMS_MAX_PINS		32

#define HCMS_PIN_OPTIONAL	BIT(0)
#define HCMS_PIN_ACTIVE		BIT(1)	/* at first */

#define HCMS_PIN_UNKNOWN	(-1)

/* An output that is written only when it changes. One that is not wired ignores writes. */
struct hcms_pin {
	struct gpio_desc *desc;
	s8 value;
	bool sleeps;
	bool posted;
};

int devm_hcms_pins_get(struct device *dev, const char *name, struct hcms_pin *pins,
		       unsigned int count, unsigned int flags);

/* Sleeps only if the line does. */
int hcms_pin_set(struct hcms_pin *pin, bool value);

/* Sets pins[n] to bit n of @values, for each bit n of @mask. May sleep. */
int hcms_pins_set(struct hcms_pin *pins, unsigned long mask, unsigned long values);

#endif
