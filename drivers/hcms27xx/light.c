// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each column has a target on-time. The driver measures the real one, and carries the error into
 * the next frame. So what a late host adds to one pulse or takes from it, the next ones undo.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "bus/levels.h"
#include "light.h"

/* Full brightness leaves this much of a slot for corrections, or a sixteenth if that is less. */
#define HEADROOM_NS		50000U
#define HEADROOM_DIVISOR	16

/* Limits of the error, in pulses too few and in time too much. The eye forgets the rest too. */
#define MAX_DEFICIT		2
#define MAX_SURPLUS_NS		2000000

/* A longer gap between frames is a blink, which is worse than too much light. */
#define MAX_GAP_NS		(50 * NSEC_PER_MSEC)

/* The latency is a moving average, which one long delay must not move far. */
#define LATENCY_WEIGHT		8
#define LATENCY_STEP_NS		2000

/* Keeps the sums within 32 bits. */
#define MAX_NS			((s64)MAX_GAP_NS)

static s32 at_level(u32 full_ns, unsigned int level)
{
	return full_ns * hcms_pwm_curve[level] / hcms_pwm_curve[HCMS_PWM_MAX];
}

/* A column that has had too much light dims to this, and does not drop out. */
static s32 min_on(const struct hcms27xx_light *light)
{
	return light->target / 2;
}

void hcms27xx_light_reset(struct hcms27xx_light *light)
{
	memset(light->error, 0, sizeof(light->error));
}

/* Adds this frame's target to each column's error. Returns the largest error. */
static s32 integrate(struct hcms27xx_light *light, unsigned long columns)
{
	s32 pulse = max(light->target, light->latency);
	s32 excess, most = S32_MIN;
	unsigned int col;

	for_each_set_bit(col, &columns, HCMS_GLYPH_COLS)
		most = max(most, light->error[col] + light->target);

	/* Anti-windup: all columns lose what one cannot get, so they stay equally bright. */
	excess = max(most - MAX_DEFICIT * pulse, 0);

	for (col = 0; col < HCMS_GLYPH_COLS; col++) {
		s32 error = light->error[col] + light->target - excess;

		light->error[col] = columns & BIT(col) ? max(error, -MAX_SURPLUS_NS) : 0;
	}

	return most - excess;
}

/*
 * Starts a frame in which @columns have a dot. Returns false if it is to be skipped, because the
 * shortest pulse that the timer can make is still longer than any column needs.
 */
bool hcms27xx_light_plan_frame(struct hcms27xx_light *light, unsigned long columns,
			       unsigned int level, u32 slot_ns, u32 load_ns)
{
	s32 room = slot_ns - min(load_ns, hcms27xx_load_limit_ns(slot_ns)) - HCMS27XX_DEAD_NS;
	u32 gap_ns = (light->skipped + 2) * HCMS_GLYPH_COLS * slot_ns;

	light->target = at_level(room - min(HEADROOM_NS, slot_ns / HEADROOM_DIVISOR), level);

	/*
	 * The power guard counts on the level's part of a slot, so a correction stays within that,
	 * or within the timer's own latency.
	 */
	light->max_on = clamp(light->target + light->latency, at_level(room, level), room);

	if (integrate(light, columns) < light->latency && light->latency > min_on(light) &&
	    gap_ns <= MAX_GAP_NS) {
		light->skipped++;
		return false;
	}

	light->skipped = 0;

	return true;
}

/* Returns how long the column is to be on now. */
u32 hcms27xx_light_plan_pulse(struct hcms27xx_light *light, unsigned int col)
{
	s32 planned = clamp(light->error[col], min_on(light), light->max_on);

	light->error[col] -= planned;

	return planned;
}

void hcms27xx_light_measured(struct hcms27xx_light *light, unsigned int col, u32 planned, s64 real)
{
	light->error[col] += planned - min(real, MAX_NS);
}

/* A pulse lasted @ns longer than its timer was set for. */
void hcms27xx_light_note_latency(struct hcms27xx_light *light, s64 ns)
{
	s32 change = min(ns, MAX_NS) - light->latency;

	light->latency += min(change / LATENCY_WEIGHT, LATENCY_STEP_NS);
}
