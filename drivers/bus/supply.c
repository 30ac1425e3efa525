// SPDX-License-Identifier: GPL-2.0-only
/*
 * Power supplies, for all families.
 */

#include <linux/array_size.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "controller.h"
#include "supply.h"

/**
 * hcms_supply_switch() - switch a supply, unless it is in that state already
 * @supply: from devm_hcms_supply_get()
 * @on: the state
 *
 * Context: May sleep.
 * Return: 0, or the regulator's error.
 */
int hcms_supply_switch(struct hcms_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->on == on)
		return 0;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (!ret)
		supply->on = on;

	return ret;
}
EXPORT_SYMBOL_GPL(hcms_supply_switch);

static void hcms_supply_off(void *supply)
{
	hcms_supply_switch(supply, false);
}

/* The regulator's driver owns that line. It neither reads it back nor restores it. */
static void warn_of_remote_enable(struct device *dev, const char *property)
{
	static const char * const names[] = { "gpio", "gpios", "enable-gpios" };
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), property, 0);
	struct hcms_line line;
	unsigned int i;

	if (IS_ERR(node))
		return;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		line = hcms_line_get(node, names[i], 0);
		if (hcms_is_expander(line.kind))
			dev_warn(dev, "%s: it is switched by %pfwP, where a failure will go unnoticed\n",
				 property, line.node);
		hcms_line_put(&line);
	}
	fwnode_handle_put(node);
}

/**
 * devm_hcms_supply_get() - claim an optional supply, and read its voltage
 * @dev: the display's device
 * @name: the property, less its "-supply"
 * @supply: filled in. It is switched off at unbind, so it must be device-managed too.
 * @on: switch it on at once
 *
 * Return: 0, or an error.
 */
int devm_hcms_supply_get(struct device *dev, const char *name, struct hcms_supply *supply, bool on)
{
	struct regulator *regulator;
	char property[32];
	int ret;

	snprintf(property, sizeof(property), "%s-supply", name);

	regulator = devm_regulator_get_optional(dev, name);
	if (PTR_ERR(regulator) == -ENODEV && !device_property_present(dev, property))
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "%s: expected a regulator\n",
				     property);

	warn_of_remote_enable(dev, property);
	supply->regulator = regulator;
	ret = regulator_get_voltage(regulator);
	supply->microvolts = max(ret, 0);
	if (supply->microvolts > HCMS_MAX_MICROVOLTS)
		return dev_err_probe(dev, -EINVAL, "%s: expected at most %u uV, found %u\n",
				     property, HCMS_MAX_MICROVOLTS, supply->microvolts);

	ret = devm_add_action(dev, hcms_supply_off, supply);
	if (ret)
		return ret;

	ret = hcms_supply_switch(supply, on);
	if (ret)
		return dev_err_probe(dev, ret, "%s: cannot switch it on\n", property);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_hcms_supply_get);
