// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO outputs, for all families.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/property.h>

#include "controller.h"
#include "expander.h"
#include "pins.h"

static int explain(struct device *dev, const char *property, const struct hcms_line *line,
		   unsigned int index, int error)
{
	if (!line->node)
		return dev_err_probe(dev, error, "%s: expected a GPIO at entry %u\n",
				     property, index);

	switch (error) {
	case -EPROBE_DEFER:
		return dev_err_probe(dev, error, "%s: %pfwP has no driver, or does not answer\n",
				     property, line->node);
	case -EIO:
	case -ENXIO:
	case -EREMOTEIO:
	case -ETIMEDOUT:
		return dev_err_probe(dev, error, "%s: %pfwP does not answer\n", property,
				     line->node);
	default:
		return dev_err_probe(dev, error, "%s: GPIO%u is in use, or cannot be an output\n",
				     property, line->offset);
	}
}

static void flush(const struct hcms_pin *pin)
{
	if (pin->posted && !pin->sleeps)
		gpiod_get_value(pin->desc);
}

static int take_line(struct hcms_wiring *wiring, struct hcms_pin *pin, struct gpio_desc *desc,
		     const struct hcms_line *line, unsigned int flags)
{
	*pin = (struct hcms_pin){
		.desc = desc,
		.offset = line->offset,
		.flags = flags,
		.value = !!(flags & HCMS_PIN_ACTIVE),
		.sleeps = gpiod_cansleep(desc),
		.posted = line->kind == HCMS_HOST_POSTED,
	};
	if (pin->sleeps && !pin->posted)
		return devm_hcms_expander_add(wiring, pin, line);

	if (pin->posted)
		wiring->posted = pin;
	flush(pin);

	return 0;
}

/**
 * devm_hcms_pins_get() - claim the outputs of one property
 * @wiring: what the display's lines share
 * @name: the property, less its "-gpios"
 * @pins: filled in; left alone if an optional property is absent
 * @count: how many lines the property must have
 * @flags: HCMS_PIN_OPTIONAL and the like
 *
 * Return: 0, or an error that has been logged.
 */
int devm_hcms_pins_get(struct hcms_wiring *wiring, const char *name, struct hcms_pin *pins,
		       unsigned int count, unsigned int flags)
{
	bool active = flags & HCMS_PIN_ACTIVE;
	struct device *dev = wiring->dev;
	int found = gpiod_count(dev, name);
	struct hcms_line line;
	struct gpio_desc *desc;
	char property[32];
	unsigned int i;
	int ret;

	snprintf(property, sizeof(property), "%s-gpios", name);

	if (found < 0 && flags & HCMS_PIN_OPTIONAL && !device_property_present(dev, property))
		return 0;
	if (found != count)
		return dev_err_probe(dev, -EINVAL, "%s: expected %u GPIO%s, found %d\n", property,
				     count, count == 1 ? "" : "s", max(found, 0));

	for (i = 0; i < count; i++) {
		desc = devm_gpiod_get_index(dev, name, i, active ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
		line = hcms_line_get(dev_fwnode(dev), property, i);
		if (IS_ERR(desc))
			ret = explain(dev, property, &line, i, PTR_ERR(desc));
		else
			ret = take_line(wiring, &pins[i], desc, &line, flags);
		hcms_line_put(&line);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(devm_hcms_pins_get);

int __hcms_pin_write(struct hcms_pin *pin, bool value)
{
	int ret;

	if (pin->expander)
		return hcms_expander_set(pin->expander, BIT_ULL(pin->index), value ? U64_MAX : 0);
	if (pin->sleeps)
		return gpiod_set_value_cansleep(pin->desc, value);

	ret = gpiod_set_value(pin->desc, value);
	flush(pin);

	return ret;
}
EXPORT_SYMBOL_GPL(__hcms_pin_write);

/**
 * hcms_pin_set_and_verify() - drive a line, and read it back if it is on an expander
 * @pin: the line
 * @value: true for active
 *
 * Context: May sleep.
 * Return: 0, or an error, after which the line's value is unknown.
 */
int hcms_pin_set_and_verify(struct hcms_pin *pin, bool value)
{
	struct hcms_expander *exp = pin->expander;
	int ret = 0;

	if (!exp)
		return hcms_pin_set(pin, value);

	/* A loose SO wire reads as one level, so the line has to be seen at the other too. */
	if (exp->kind == HCMS_MCP_SPI && pin->value == !value) {
		exp->unverified = true;
		ret = hcms_expander_verify(exp);
	}

	return hcms_pin_set(pin, value) ?: hcms_expander_verify(exp) ?: ret;
}
EXPORT_SYMBOL_GPL(hcms_pin_set_and_verify);

/* One transfer for each expander. One that fails does not keep the others from ending a cycle. */
static int set_on_expanders(struct hcms_pin *pins, u64 mask, u64 values)
{
	struct hcms_expander *exp;
	unsigned int i;
	int ret = 0;

	while (mask) {
		u64 lines = 0, levels = 0;

		exp = pins[__ffs64(mask)].expander;
		hcms_for_each_pin(i, mask) {
			if (pins[i].expander != exp)
				continue;

			lines |= BIT_ULL(pins[i].index);
			levels |= (values >> i & 1) << pins[i].index;
			mask &= ~BIT_ULL(i);
		}
		ret = hcms_expander_set(exp, lines, levels) ?: ret;
	}

	return ret;
}

/**
 * hcms_pins_set() - drive those of several lines that change
 * @pins: the lines
 * @mask: bit n says that @pins[n] is meant
 * @values: bit n is its value
 *
 * Context: May sleep.
 * Return: 0, or an error, after which any of the lines may have changed.
 */
int hcms_pins_set(struct hcms_pin *pins, u64 mask, u64 values)
{
	const struct hcms_pin *posted = NULL;
	u64 remote = 0;
	unsigned int i;
	int ret = 0;

	hcms_for_each_pin(i, mask) {
		struct hcms_pin *pin = &pins[i];
		bool value = values >> i & 1;

		if (pin->value == value || !pin->desc)
			continue;

		if (pin->expander) {
			remote |= BIT_ULL(i);
			continue;
		}

		if (pin->sleeps)
			ret = gpiod_set_value_cansleep(pin->desc, value);
		else
			ret = gpiod_set_value(pin->desc, value);
		pin->value = ret ? HCMS_PIN_UNKNOWN : value;
		if (ret)
			break;
		if (pin->posted)
			posted = pin;
	}

	/* One read flushes all the writes. */
	if (posted)
		flush(posted);

	return remote ? set_on_expanders(pins, remote, values) ?: ret : ret;
}
EXPORT_SYMBOL_GPL(hcms_pins_set);
