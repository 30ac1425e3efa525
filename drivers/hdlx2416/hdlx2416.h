/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sections and tables are those of the data sheet "HDLx-2416 Series", unless another is named.
 */
#ifndef HDLX2416_H
#define HDLX2416_H

#include <linux/types.h>

#include "bus/parallel.h"
#include "core/family.h"

#define HDLX_CELLS	4
#define HDLX_MAX_LEVEL	8
#define HDLX_CU		(HCMS_A0 + 2)

struct hdlx_rom {
	bool (*has)(u32 character);
	unsigned int (*leds)(const struct hcms_cell *cell);	/* the dots or segments it lights */
	unsigned int rated_leds;	/* of the character for which the sheets give the current */
	bool has_levels;		/* the IC has a control register */
};

struct hdlx {
	struct hcms_parallel bus;
	const struct hdlx_rom *rom;
	unsigned int clear_us;
	bool dims;

	/* What the packages hold, in reading order */
	u8 control;
	u8 code[HCMS_MAX_CELLS];
	u8 leds[HCMS_MAX_CELLS];
};

/* ops.c */
extern const struct hcms_ops hdlx_ops;

/* rom.c */
extern const struct hdlx_rom hdlx_dots, hdlx_segments;
u8 hdlx_code(const struct hcms_cell *cell);

#endif
