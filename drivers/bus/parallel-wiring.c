// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which lines of a parallel bus are wired, to what, and whether that can work.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "core/family.h"
#include "delay.h"
#include "expander.h"
#include "parallel.h"

#define PORT_LINES	8

static unsigned int count_lines(const struct hcms_parallel *bus, const struct hcms_signal *signal)
{
	if (signal->first == HCMS_SELECT)
		return bus->packages;

	return clamp_t(int, gpiod_count(bus->wiring.dev, signal->name), signal->least,
		       signal->most);
}

static bool shares_bus(const struct fwnode_handle *node)
{
	struct fwnode_handle *bus = fwnode_get_parent(node), *child;
	bool shared = false;

	fwnode_for_each_available_child_node(bus, child)
		shared |= child != node && fwnode_property_present(child, "reg");
	fwnode_handle_put(bus);

	return shared;
}

static int check_unlatched(struct device *dev, const struct hcms_signal *signal,
			   const struct hcms_line *line)
{
	if (signal->flags & HCMS_PIN_NO_PULSE)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios cannot be on registers without a latch (%pfwP): each shift would pulse the line\n",
				     signal->name, line->node);
	if (shares_bus(line->node))
		return dev_err_probe(dev, -EINVAL,
				     "registers without a latch (%pfwP) need their SPI bus to themselves\n",
				     line->node);

	return 0;
}

/* Before any line is claimed, since claiming it drives it. */
static int check_wiring(const struct hcms_parallel *bus, const struct hcms_signal *signal)
{
	struct device *dev = bus->wiring.dev;
	struct hcms_line line;
	char property[16];
	bool unlatched;
	unsigned int i;
	int ret;

	ret = hcms_read_flag(dev, "avago,unlatched-registers", &unlatched);

	for (; signal->name; signal++) {
		snprintf(property, sizeof(property), "%s-gpios", signal->name);
		for (i = 0; i < count_lines(bus, signal) && !ret; i++) {
			line = hcms_line_get(dev_fwnode(dev), property, i);
			if (bus->check_line)
				ret = bus->check_line(dev, signal, &line);
			if (!ret && unlatched && line.kind == HCMS_SHIFT_REGISTER)
				ret = check_unlatched(dev, signal, &line);
			hcms_line_put(&line);
		}
	}

	return ret;
}

/* An MCP23x17's driver writes port A and then port B. */
static void order_strobes(struct hcms_parallel *bus)
{
	const struct hcms_pin *wr = &bus->line[HCMS_WR], *ce = &bus->line[HCMS_SELECT];
	unsigned int i;

	if (bus->cycle->wr_is_strobe || !wr->expander || !hcms_sets_at_once(wr->expander->kind))
		return;

	/* One mask has to hold both WR and the CE. */
	bus->early_wr = BIT_ULL(HCMS_WR);
	for (i = 0; i < bus->packages && HCMS_SELECT + i < HCMS_MAX_PINS; i++) {
		if (ce[i].expander != wr->expander)
			continue;

		if (hcms_is_mcp(wr->expander->kind) &&
		    ce[i].offset / PORT_LINES < wr->offset / PORT_LINES)
			bus->ce_before_wr |= BIT_ULL(i);
		else
			bus->ce_with_wr |= BIT_ULL(i);
	}
}

static int get_lines(struct hcms_parallel *bus, const struct hcms_signal *signal)
{
	struct device *dev = bus->wiring.dev;
	int ret, found = max(gpiod_count(dev, signal->name), 0);
	unsigned int count = count_lines(bus, signal);

	if (signal->least < signal->most && found != count)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: expected %u to %u GPIOs, found %d\n",
				     signal->name, signal->least, signal->most, found);

	ret = devm_hcms_pins_get(&bus->wiring, signal->name, &bus->line[signal->first], count,
				 signal->flags);
	hcms_ndelay(bus->cycle->hold_ns);

	return ret;
}

/**
 * devm_hcms_parallel_get() - switch a bus's supply on, and claim its lines
 * @bus: with the members that the family sets
 * @signals: in the order to claim them. With the strobes first, a cycle that an earlier program
 *	left open ends before other lines move.
 *
 * Return: 0, or an error that has been logged.
 */
int devm_hcms_parallel_get(struct hcms_parallel *bus, const struct hcms_signal *signals)
{
	int ret;

	ret = check_wiring(bus, signals);
	if (ret)
		return ret;

	ret = devm_hcms_supply_get(bus->wiring.dev, "vdd", &bus->vdd, true);
	if (ret)
		return ret;

	for (; signals->name; signals++) {
		ret = get_lines(bus, signals);
		if (ret)
			return ret;
	}
	order_strobes(bus);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_hcms_parallel_get);
