/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sixteen levels of the serial families: the cycles out of 64 for which an HCMS-29xx lights a
 * row, by "Control Word 0" of its data sheet. The driver gives a strobed part the same steps.
 */
#ifndef HCMS_LEVELS_H
#define HCMS_LEVELS_H

#include <linux/types.h>

#define HCMS_PWM_MAX	15

static const u8 hcms_pwm_curve[HCMS_PWM_MAX + 1] = {
	0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, 60,
};

#endif
