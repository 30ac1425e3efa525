/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Delays that are never shorter than asked.
 *
 * Where ndelay() watches a counter, it rounds down to whole ticks, and the first of those may
 * come at once. At a Raspberry Pi 3's 19.2 MHz, ndelay(140) can take 104 ns and ndelay(60) none.
 *
 * On arm64 the waits below read that counter themselves, which is cheaper, and lets a wait count
 * from an earlier moment. Elsewhere they take their whole time. No wait counts on code taking time.
 */
#ifndef HCMS_DELAY_H
#define HCMS_DELAY_H

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/processor.h>
#include <linux/timex.h>
#include <linux/types.h>

#define HCMS_HAS_COUNTER	IS_ENABLED(CONFIG_ARM64)

static inline unsigned long hcms_ticks_per_jiffy(void)
{
#ifdef CONFIG_ARM
	/* Here cpufreq scales loops_per_jiffy even if the delays go by a counter. */
	if (arm_delay_ops.ticks_per_jiffy)
		return arm_delay_ops.ticks_per_jiffy;
#endif
	return loops_per_jiffy;
}

/* Rounded up, and one tick more, since the first may come at once */
static inline u64 hcms_padded_ticks(u32 ns)
{
	return DIV_ROUND_UP_ULL((u64)ns * hcms_ticks_per_jiffy(), TICK_NSEC) + 1;
}

/**
 * hcms_padded_ns() - what to ask of ndelay(), or of code that calls it
 * @ns: the time that must pass, up to some tens of microseconds
 *
 * Return: @ns rounded up to whole ticks, and one tick more.
 */
static inline u32 hcms_padded_ns(u32 ns)
{
	unsigned long rate = hcms_ticks_per_jiffy();

	/* A tick is shorter than a nanosecond. */
	if (rate > TICK_NSEC)
		return ns;

	return div_u64(hcms_padded_ticks(ns) * TICK_NSEC, rate) + 1;
}

/* A time of up to some tens of microseconds, in the unit that hcms_wait_since() takes */
static inline u32 hcms_span(u32 ns)
{
	return HCMS_HAS_COUNTER ? hcms_padded_ticks(ns) : hcms_padded_ns(ns);
}

/* Take this after the write that a wait counts from: the edge may come at the end of that call. */
static inline cycles_t hcms_mark(void)
{
	return HCMS_HAS_COUNTER ? get_cycles() : 0;
}

static inline void hcms_wait_since(cycles_t mark, u32 span)
{
	if (!HCMS_HAS_COUNTER)
		ndelay(span);

	while (HCMS_HAS_COUNTER && get_cycles() - mark < span)
		cpu_relax();
}

/**
 * hcms_ndelay() - busy-wait, in any context
 * @ns: the least time to take, up to some tens of microseconds
 */
static inline void hcms_ndelay(u32 ns)
{
	hcms_wait_since(hcms_mark(), hcms_span(ns));
}

#endif
