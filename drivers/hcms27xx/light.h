/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS27XX_LIGHT_H
#define HCMS27XX_LIGHT_H

#include <linux/types.h>

#include "text/glyph.h"

/* "Switching Characteristics": VB's time to blank. It is ample for a column driver too. */
#define HCMS27XX_DEAD_NS	5000

/* The feedback loop of the columns' on-times. All times are in ns. */
struct hcms27xx_light {
	s32 error[HCMS_GLYPH_COLS];	/* the sum of the targets, less that of the on-times */
	s32 target;			/* a column's on-time in each frame */
	s32 max_on;			/* the longest pulse in this frame */
	s32 latency;			/* the timer's, on average; so also the shortest pulse */
	unsigned int skipped;		/* frames in a row */
};

/* A load may take up to three quarters of its slot. The column always gets the rest. */
static inline u32 hcms27xx_load_limit_ns(u32 slot_ns)
{
	return slot_ns / 4 * 3;
}

void hcms27xx_light_reset(struct hcms27xx_light *light);
bool hcms27xx_light_plan_frame(struct hcms27xx_light *light, unsigned long columns,
			       unsigned int level, u32 slot_ns, u32 load_ns);
u32 hcms27xx_light_plan_pulse(struct hcms27xx_light *light, unsigned int col);
void hcms27xx_light_measured(struct hcms27xx_light *light, unsigned int col, u32 planned, s64 real);
void hcms27xx_light_note_latency(struct hcms27xx_light *light, s64 ns);

#endif
