/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS27XX_H
#define HCMS27XX_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "bus/pins.h"
#include "bus/serial.h"
#include "bus/supply.h"
#include "core/family.h"
#include "light.h"

#define HCMS27XX_MIN_HZ		100
#define HCMS27XX_MAX_HZ		1000

/* Of the column whose turn it is. The one before it may still be lit, until this one loads. */
enum hcms27xx_phase {
	HCMS27XX_STOPPED,
	HCMS27XX_WAITING,	/* for the timer to start the column's slot */
	HCMS27XX_QUEUED,	/* for the thread */
	HCMS27XX_LOADING,
};

/* All that must change at once, between two frames */
struct hcms27xx_frame {
	u8 *bits;		/* what to shift in, for each of the five columns */
	u8 lit;			/* the columns that have a dot */
	unsigned int level;	/* 0 when blank or asleep too */
	u32 slot_ns;
};

/* One time that a column is on */
struct hcms27xx_pulse {
	bool on;
	bool last;		/* of its frame */
	unsigned int col;
	u32 planned_ns;
	ktime_t start;
	ktime_t end;		/* what the timer is set for */
};

/* How long it takes from a dark display to the next column */
struct hcms27xx_load {
	u32 nominal_ns;		/* going by the clock alone */
	u32 ns;			/* the quickest of late */
	u32 quickest_ns;	/* of the present run of loads */
	unsigned int left;	/* of that run */
	bool warm;		/* there has been one since the refresh started */

	/* The thread's own */
	bool slow;		/* as the log has it */
	bool bus_held;		/* against runtime suspend */
	bool recover;		/* the expanders, before the next load */
};

struct hcms27xx {
	struct device *dev;
	struct hcms_wiring wiring;
	struct hcms_serial serial;
	struct hcms_supply vdd;
	unsigned int cells;
	u8 *scratch;		/* for the core's calls alone */

	struct notifier_block panic;
	struct notifier_block spi_bus;

	/* The lines that sleep are the thread's own, and the rest are under @lock. */
	struct hcms_pin column[HCMS_GLYPH_COLS];
	struct hcms_pin vb;
	bool slow_columns;

	struct hrtimer timer;
	struct kthread_worker *worker;
	struct kthread_work work;
	struct completion shown;
	struct completion resting;	/* the thread has left the bus, with its lines off */

	/* Guards all that follows. */
	raw_spinlock_t lock;
	struct hcms27xx_frame now, next;
	bool pending;		/* @next differs from @now */
	bool unseen;		/* @now has not yet been through a whole frame */
	bool loaded;		/* the part holds what the bus's buffer does */
	unsigned int unloaded;	/* columns in a row that needed no load */
	enum hcms27xx_phase phase;
	unsigned int col;
	ktime_t frame_start;
	ktime_t frame_end;	/* of the last frame begun; no other may start before */
	ktime_t dark_at;	/* when the last pulse has died away */
	struct hcms27xx_pulse pulse;
	struct hcms27xx_light light;
	struct hcms27xx_load load;
	u64 missed;
	u32 postponed_ns;		/* times the lit columns; what is not yet in @missed */
	unsigned int holds;	/* reasons to stay dark */
	unsigned int failures;	/* since the last whole frame */
	int error;
	int unlogged_error;
};

/* columns.c */
int devm_hcms27xx_columns_get(struct hcms27xx *chip);
int devm_hcms27xx_vb_get(struct hcms27xx *chip);
int hcms27xx_check_expanders(struct hcms27xx *chip);
int hcms27xx_on(struct hcms27xx *chip, unsigned int col);
int hcms27xx_off(struct hcms27xx *chip);
int hcms27xx_select(struct hcms27xx *chip, unsigned int col);
int hcms27xx_deselect(struct hcms27xx *chip);

/* guard.c */
int devm_hcms27xx_guard(struct hcms27xx *chip);

/* load.c */
int hcms27xx_load_init(struct hcms27xx *chip);
unsigned int hcms27xx_max_hz(u32 load_ns);
bool hcms27xx_stage(struct hcms27xx *chip);
int hcms27xx_load(struct hcms27xx *chip, unsigned int col, bool shift, s64 wait_ns);
void hcms27xx_load_rest(struct hcms27xx *chip);
void hcms27xx_load_took(struct hcms27xx *chip, bool shift, s64 ns);
void hcms27xx_load_report(struct hcms27xx *chip);

/* ops.c */
extern const struct hcms_ops hcms27xx_ops;

/* refresh.c */
int devm_hcms27xx_refresh_init(struct hcms27xx *chip);
void hcms27xx_refresh_start(struct hcms27xx *chip);
void hcms27xx_refresh_stop(struct hcms27xx *chip);
void hcms27xx_postpone(struct hcms27xx *chip, ktime_t now);

static inline unsigned int hcms27xx_bits(const struct hcms27xx *chip)
{
	return chip->cells * HCMS_GLYPH_ROWS;
}

static inline u32 hcms27xx_slot_ns(unsigned int hz)
{
	return NSEC_PER_SEC / HCMS_GLYPH_COLS / hz;
}

#endif
