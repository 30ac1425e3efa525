// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which of the HDSP's lines are wired, to what, and whether that can work.
 */

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bus/delay.h"
#include "bus/expander.h"
#include "hdsp253x.h"

#define PORT_LINES	8

/* The part acts on these lines, where it only looks at the others. */
#define STROBE		HCMS_PIN_NO_PULSE
#define COMMAND		(HCMS_PIN_NO_PULSE | HCMS_PIN_NO_ECHO)

struct hdsp_signal {
	const char *name;
	enum hdsp_line first;
	unsigned int least, most;	/* 0 for one a package */
	unsigned int flags;
};

/* The strobes first, so that a cycle that an earlier program left open ends before lines move. */
static const struct hdsp_signal signals[] = {
	{ "wr", HDSP_WR, 1, 1, STROBE | HCMS_PIN_OPTIONAL },
	{ "rd", HDSP_RD, 1, 1, COMMAND | HCMS_PIN_OPTIONAL },
	{ "ce", HDSP_CE, 0, 0, STROBE },
	{ "reset", HDSP_RESET, 1, 1, COMMAND | HCMS_PIN_OPTIONAL | HCMS_PIN_ACTIVE },
	{ "fl", HDSP_FL, 1, 1, HCMS_PIN_OPTIONAL },
	{ "address", HDSP_A0, HDSP_ADDRESS_LINES - 2, HDSP_ADDRESS_LINES },
	{ "data", HDSP_D0, HDSP_DATA_LINES - 1, HDSP_DATA_LINES },
};

static unsigned int count_lines(struct hdsp *chip, const struct hdsp_signal *signal)
{
	if (!signal->most)
		return chip->packages;

	return clamp_t(int, gpiod_count(chip->dev, signal->name), signal->least, signal->most);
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

static int check_line(struct device *dev, const struct hdsp_signal *signal,
		      const struct hcms_line *line, bool reads, bool unlatched)
{
	bool unreadable = reads && signal->first == HDSP_D0 &&
			  hcms_is_output_only(line->kind, line->offset);
	bool shifts = line->kind == HCMS_SHIFT_REGISTER;

	if (unreadable && !shifts)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios: a data line is on GPA7 or GPB7 of %pfwP, which must not be inputs\n",
				     line->node);
	if (!shifts)
		return 0;

	if (unreadable)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios: data lines cannot be read through shift registers (%pfwP)\n",
				     line->node);
	if (signal->first == HDSP_RD)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios: shift registers start low (%pfwP), and the part would drive the data lines\n",
				     line->node);
	if (unlatched && signal->flags & HCMS_PIN_NO_PULSE)
		return dev_err_probe(dev, -EINVAL,
				     "CE, WR and RESET cannot be on registers without a latch (%pfwP): each shift would pulse them\n",
				     line->node);
	if (unlatched && shares_bus(line->node))
		return dev_err_probe(dev, -EINVAL,
				     "registers without a latch (%pfwP) need their SPI bus to themselves\n",
				     line->node);

	return 0;
}

/* Before any line is claimed, since claiming it drives it. */
static int check_wiring(struct hdsp *chip)
{
	struct device *dev = chip->dev;
	bool reads = device_property_present(dev, "rd-gpios"), unlatched;
	const struct hdsp_signal *signal;
	struct hcms_line line;
	char property[16];
	unsigned int i;
	int ret;

	if (reads && !device_property_present(dev, "wr-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios: expected with rd-gpios, since WR tied to CE makes each read a write\n");

	ret = hcms_read_flag(dev, "avago,unlatched-registers", &unlatched);

	for (signal = signals; signal < signals + ARRAY_SIZE(signals); signal++) {
		snprintf(property, sizeof(property), "%s-gpios", signal->name);
		for (i = 0; i < count_lines(chip, signal) && !ret; i++) {
			line = hcms_line_get(dev_fwnode(dev), property, i);
			ret = check_line(dev, signal, &line, reads, unlatched);
			hcms_line_put(&line);
		}
	}

	return ret;
}

/* An MCP23x17's driver writes port A and then port B. */
static void order_strobes(struct hdsp *chip)
{
	const struct hcms_pin *wr = &chip->line[HDSP_WR], *ce = &chip->line[HDSP_CE];
	unsigned int i;

	if (!wr->expander || !hcms_sets_at_once(wr->expander->kind))
		return;

	chip->early_wr = BIT(HDSP_WR);
	for (i = 0; i < chip->packages; i++) {
		if (ce[i].expander != wr->expander)
			continue;

		if (hcms_is_mcp(wr->expander->kind) &&
		    ce[i].offset / PORT_LINES < wr->offset / PORT_LINES)
			chip->ce_before_wr |= BIT(i);
		else
			chip->ce_with_wr |= BIT(i);
	}
}

static int get_lines(struct hdsp *chip, const struct hdsp_signal *signal)
{
	int ret, found = max(gpiod_count(chip->dev, signal->name), 0);
	unsigned int count = count_lines(chip, signal);

	if (signal->least < signal->most && found != count)
		return dev_err_probe(chip->dev, -EINVAL,
				     "%s-gpios: expected %u to %u GPIOs, found %d\n", signal->name,
				     signal->least, signal->most, found);

	ret = devm_hcms_pins_get(&chip->wiring, signal->name, &chip->line[signal->first], count,
				 signal->flags);
	hcms_ndelay(HDSP_T_CER_NS);

	return ret;
}

int hdsp_get_wiring(struct hdsp *chip)
{
	unsigned int i;
	int ret;

	chip->wiring.dev = chip->dev;
	ret = check_wiring(chip);
	if (ret)
		return ret;

	ret = devm_hcms_supply_get(chip->dev, "vdd", &chip->vdd, true);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(signals); i++) {
		ret = get_lines(chip, &signals[i]);
		if (ret)
			return ret;
	}
	order_strobes(chip);

	return 0;
}
