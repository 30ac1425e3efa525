/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS29XX_H
#define HCMS29XX_H

#include <linux/types.h>

#include "bus/pins.h"
#include "bus/serial.h"
#include "bus/supply.h"
#include "core/family.h"

#define HCMS29XX_IC_CELLS	4
#define HCMS29XX_PEAKS		4

struct hcms29xx {
	struct hcms_wiring wiring;
	struct hcms_serial serial;
	struct hcms_pin rs, reset, blank;
	struct hcms_supply vlogic, vled;
	unsigned int chains;	/* of equal length, each with a chip enable of its own */
	unsigned int cells;	/* of one chain */
	bool prescale;

	/* What the chains hold */
	u8 control;
	u8 *dots;
	bool dots_known;

	/* Scratch space for a draw, one entry for each dot column of a chain */
	u8 *next;
	u16 *border;
};

extern const struct hcms_ops hcms29xx_ops;
extern const struct hcms_peak hcms29xx_peaks[HCMS29XX_PEAKS];

#endif
