/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HCMS27XX_H
#define HCMS27XX_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "bus/pins.h"
#include "bus/serial.h"
#include "bus/supply.h"
#include "core/family.h"

#define HCMS27XX_MIN_HZ		100
#define HCMS27XX_MAX_HZ		1000

/* "Switching Characteristics": VB's time to blank. It is ample for a column driver too. */
#define HCMS27XX_DEAD_NS	5000

enum hcms27xx_phase {
	HCMS27XX_STOPPED,
	HCMS27XX_WAITING,	/* for the timer to start the column's slot */
	HCMS27XX_QUEUED,	/* for the thread */
	HCMS27XX_LOADING,
	HCMS27XX_LIT,		/* until the timer switches it off */
};

/* All that must change at once, between two frames */
struct hcms27xx_frame {
	u8 *bits;		/* what to shift in, for each of the five columns */
	u8 lit;			/* the columns that have a dot */
	unsigned int level;	/* 0 when blank or asleep too */
	u32 slot_ns;
};

struct hcms27xx {
	struct device *dev;
	struct hcms_serial serial;
	struct hcms_supply vdd;
	unsigned int cells;
	u32 load_ns;		/* from the start of a slot until its column can be lit */
	u8 *scratch;		/* for the core's calls alone */

	struct notifier_block panic;
	struct notifier_block spi_bus;

	/* The lines that are switched from the timer are under @lock, the rest under @slow_lock. */
	struct hcms_pin column[HCMS_GLYPH_COLS];
	struct hcms_pin vb;
	bool slow_columns;
	struct mutex slow_lock;	/* never held across the serial bus */

	struct hrtimer timer;
	struct kthread_worker *worker;
	struct kthread_work work;
	struct completion shown;

	/* Guards all that follows. */
	raw_spinlock_t lock;
	struct hcms27xx_frame now, next;
	bool pending;		/* @next differs from @now */
	bool unseen;		/* @now has not yet been through a whole frame */
	bool begun;		/* its first column has been lit */
	bool loaded;		/* the part holds what the bus's buffer does */
	enum hcms27xx_phase phase;
	unsigned int col;
	ktime_t frame_start;
	ktime_t frame_end;	/* of the last frame begun; no other may start before */
	unsigned int holds;	/* reasons to stay dark */
	unsigned int failures;	/* since the last whole frame */
	int error;
};

/* columns.c */
int hcms27xx_check_wiring(struct hcms27xx *chip);
int hcms27xx_on(struct hcms27xx *chip, unsigned int col);
int hcms27xx_off(struct hcms27xx *chip);
void hcms27xx_cut(struct hcms27xx *chip);
int hcms27xx_select(struct hcms27xx *chip, unsigned int col);
int hcms27xx_deselect(struct hcms27xx *chip);

/* guard.c */
int devm_hcms27xx_guard(struct hcms27xx *chip);

/* ops.c */
extern const struct hcms_ops hcms27xx_ops;
int hcms27xx_time_load(struct hcms27xx *chip);
unsigned int hcms27xx_max_hz(const struct hcms27xx *chip);

/* refresh.c */
int devm_hcms27xx_refresh_init(struct hcms27xx *chip);
void hcms27xx_start(struct hcms27xx *chip);
void hcms27xx_halt(struct hcms27xx *chip);

static inline unsigned int hcms27xx_bits(const struct hcms27xx *chip)
{
	return chip->cells * HCMS_GLYPH_ROWS;
}

static inline u32 hcms27xx_slot_ns(unsigned int hz)
{
	return NSEC_PER_SEC / HCMS_GLYPH_COLS / hz;
}

#endif
