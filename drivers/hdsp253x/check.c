// SPDX-License-Identifier: GPL-2.0-only
/*
 * What can be learnt at probe about the expanders and, with RD, the data bus.
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/errno.h>

#include "bus/expander.h"
#include "hdsp253x.h"

struct hdsp_pattern {
	u8 code;
	u8 kept;	/* the bits that the character RAM is sure to keep */
};

/* Each line goes both ways. The last needs D7. */
static const struct hdsp_pattern dark_patterns[] = {
	{ 0x55, 0xff }, { 0x2a, 0xff }, { 0x8f, 0x8f },
};

/* For a part that cannot be made dark: five dots in all */
static const struct hdsp_pattern lit_patterns[] = {
	{ '_', 0xff }, { ' ', 0xff },
};

struct hdsp_findings {
	u8 high, low;	/* stuck lines */
	u8 differ;	/* lines that did not always read the same */
};

static int try_patterns(struct hdsp *chip, unsigned int package,
			const struct hdsp_pattern *patterns, unsigned int count,
			struct hdsp_findings *found)
{
	unsigned int i;
	int ret, first = 0;

	/* All writes before the reads, since an open bus holds the last byte for a while. */
	for (i = 0; i < count; i++) {
		ret = hdsp_write(chip, BIT(package), HDSP_CHAR_RAM | i, patterns[i].code);
		if (ret)
			return ret;
	}

	for (i = 0; i < count; i++) {
		ret = hdsp_read(chip, package, HDSP_CHAR_RAM | i);
		if (ret < 0)
			return ret;

		if (!i)
			first = ret;
		found->differ |= ret ^ first;
		found->high |= ret & ~patterns[i].code & patterns[i].kept;
		found->low |= ~ret & patterns[i].code;
	}

	return 0;
}

static int examine(struct hdsp *chip, unsigned int package, struct hdsp_findings *found)
{
	unsigned int i, cells = HDSP_CELLS;
	int ret;

	if (hdsp_has_control_word(chip)) {
		ret = hdsp_go_dark(chip, package);
		if (ret)
			return ret;

		ret = try_patterns(chip, package, dark_patterns,
				   ARRAY_SIZE(dark_patterns) - !hdsp_has(chip, HDSP_D7), found);
	} else {
		cells = ARRAY_SIZE(lit_patterns);
		ret = try_patterns(chip, package, lit_patterns, cells, found);
	}

	/* With a stuck line, the clear that follows might not get through either. */
	for (i = 0; i < cells && !ret && (found->high | found->low); i++)
		ret = hdsp_write(chip, BIT(package), HDSP_CHAR_RAM | i, ' ');

	return ret;
}

static int check_package(struct hdsp *chip, unsigned int package)
{
	struct hdsp_findings found = { };
	int ret;

	ret = examine(chip, package, &found);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot check the bus\n");
	if (!found.differ)
		return dev_err_probe(chip->dev, -EIO,
				     "no display answers on ce-gpios entry %u: check its power, CE, RD and WR\n",
				     package);
	if (found.high | found.low)
		return dev_err_probe(chip->dev, -EIO,
				     "data line D%d is stuck %s, on ce-gpios entry %u\n",
				     ffs(found.high ?: found.low) - 1, found.high ? "high" : "low",
				     package);

	return 0;
}

int hdsp_check_bus(struct hdsp *chip)
{
	unsigned int package;
	int ret;

	ret = hcms_expanders_probe(&chip->bus.wiring, true);
	if (ret || !hdsp_has(chip, HCMS_RD))
		return ret;

	hdsp_recall_test(chip);
	ret = hdsp_take_bus(chip);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot reset the display\n");

	for (package = 0; package < chip->bus.packages && !ret; package++)
		ret = check_package(chip, package);

	if (ret)
		hdsp_hold_reset(chip, true);

	return ret;
}
