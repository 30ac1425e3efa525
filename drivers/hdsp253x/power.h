/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HDSP_POWER_H
#define HDSP_POWER_H

#include <linux/types.h>

#include "core/family.h"

struct hdsp_current;

struct hdsp_part {
	struct hcms_package package;
	const struct hdsp_current *draws;
	u32 blank_microamps;
	struct hcms_thermal thermal;
	bool other_rom;
};

extern const struct hdsp_part hdsp212x, hdsp213x, hdsp253x, hdsp253x_deep_red;

/* Fills in @config->power. @microvolts is 0 if the supply does not say. */
int devm_hdsp_power(struct device *dev, struct hcms_config *config, u32 microvolts);

#endif
