// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which of the HDSP's lines are wired, to what, and whether that can work.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/property.h>

#include "bus/controller.h"
#include "hdsp253x.h"

/* "AC Timing Characteristics". CE's recovery also covers the hold times and the float delay. */
static const struct hcms_cycle cycle = { .setup_ns = 10, .pulse_ns = 140, .hold_ns = 60 };

static const struct hcms_signal signals[] = {
	{ "wr", HCMS_WR, 1, 1, HCMS_STROBE | HCMS_PIN_OPTIONAL },
	{ "rd", HCMS_RD, 1, 1, HCMS_COMMAND | HCMS_PIN_OPTIONAL },
	{ "ce", HCMS_SELECT, 1, 1, HCMS_STROBE },
	{ "reset", HCMS_RESET, 1, 1, HCMS_COMMAND | HCMS_PIN_OPTIONAL | HCMS_PIN_ACTIVE },
	{ "fl", HDSP_FL, 1, 1, HCMS_PIN_OPTIONAL },
	{ "address", HCMS_A0, HDSP_ADDRESS_LINES - 2, HDSP_ADDRESS_LINES },
	{ "data", HCMS_D0, HDSP_DATA_LINES - 1, HDSP_DATA_LINES },
	{ }
};

static int check_for_reads(struct device *dev, const struct hcms_signal *signal,
			   const struct hcms_line *line)
{
	bool shifts = line->kind == HCMS_SHIFT_REGISTER;

	if (signal->first == HCMS_RD && shifts)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios: shift registers start low (%pfwP), and the part would drive the data lines\n",
				     line->node);
	if (signal->first != HCMS_D0 || !hcms_is_output_only(line->kind, line->offset))
		return 0;

	if (shifts)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios: data lines cannot be read through shift registers (%pfwP)\n",
				     line->node);

	return dev_err_probe(dev, -EINVAL,
			     "rd-gpios: a data line is on GPA7 or GPB7 of %pfwP, which must not be inputs\n",
			     line->node);
}

int hdsp_get_wiring(struct hdsp *chip)
{
	struct device *dev = chip->dev;
	bool reads = device_property_present(dev, "rd-gpios");

	if (reads && !device_property_present(dev, "wr-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios: expected with rd-gpios, since WR tied to CE makes each read a write\n");

	chip->bus.wiring.dev = dev;
	chip->bus.cycle = &cycle;
	if (reads)
		chip->bus.check_line = check_for_reads;

	return devm_hcms_parallel_get(&chip->bus, signals);
}
