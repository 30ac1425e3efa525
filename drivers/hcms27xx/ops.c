// SPDX-License-Identifier: GPL-2.0-only
/*
 * The core's calls, which prepare the frame that the refresh takes up next.
 */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "hcms27xx.h"

/* A frame takes some 10 ms; this much means a starved thread or a hung bus. */
#define THREAD_TIMEOUT	HZ

static int hcms27xx_set_refresh(void *data, unsigned int hz)
{
	struct hcms27xx *chip = data;
	unsigned int max_hz = hcms27xx_max_hz(chip->load.nominal_ns);

	if (hz < HCMS27XX_MIN_HZ || hz > HCMS27XX_MAX_HZ)
		return -EINVAL;

	if (hz > max_hz) {
		dev_warn_ratelimited(chip->dev,
				     "refresh_hz: a column takes %u ns to load, so the bus carries at most %u Hz\n",
				     chip->load.nominal_ns, max_hz);
		return -EINVAL;
	}

	guard(raw_spinlock_irqsave)(&chip->lock);
	chip->pending |= chip->next.slot_ns != hcms27xx_slot_ns(hz);
	chip->next.slot_ns = hcms27xx_slot_ns(hz);

	return 0;
}

static u64 hcms27xx_missed_columns(void *data)
{
	struct hcms27xx *chip = data;

	guard(raw_spinlock_irqsave)(&chip->lock);
	hcms27xx_postpone(chip, ktime_get());

	return chip->missed;
}

/* Under the lock */
static void go_dark(struct hcms27xx *chip)
{
	chip->next.level = 0;
	chip->pending = true;
	hcms27xx_refresh_stop(chip);
}

static int hcms27xx_init(void *data)
{
	struct hcms27xx *chip = data;

	guard(raw_spinlock_irqsave)(&chip->lock);
	go_dark(chip);
	chip->loaded = false;

	return 0;
}

static void hcms27xx_stop(void *data)
{
	struct hcms27xx *chip = data;

	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		go_dark(chip);
		reinit_completion(&chip->resting);
		kthread_queue_work(chip->worker, &chip->work);
	}

	/* The bus is about to sleep or go away. The part is dark even if the thread is stuck. */
	wait_for_completion_killable_timeout(&chip->resting, THREAD_TIMEOUT);
}

/* "Electrical Description": the last character goes first, and its bottom row first. */
static bool pack_column(const struct hcms27xx *chip, const struct hcms_cell *frame,
			unsigned int col, u8 *bits)
{
	u8 *end = bits + chip->serial.size;
	unsigned int i, held = 0, dots = 0;
	bool lit = false;

	/* From the end backwards, which leaves the padding in front */
	for (i = 0; i < chip->cells; i++) {
		lit |= frame[i].dots.col[col];
		dots |= frame[i].dots.col[col] << held;
		held += HCMS_GLYPH_ROWS;
		if (held >= BITS_PER_BYTE) {
			*--end = dots;
			dots >>= BITS_PER_BYTE;
			held -= BITS_PER_BYTE;
		}
	}
	if (held)
		*--end = dots;

	return lit;
}

static int hcms27xx_draw(void *data, const struct hcms_cell *frame)
{
	struct hcms27xx *chip = data;
	unsigned int col, size = chip->serial.size;
	u8 lit = 0;

	for (col = 0; col < HCMS_GLYPH_COLS; col++)
		if (pack_column(chip, frame, col, chip->scratch + col * size))
			lit |= BIT(col);

	if (!memcmp(chip->scratch, chip->next.bits, HCMS_GLYPH_COLS * size))
		return 0;

	guard(raw_spinlock_irqsave)(&chip->lock);
	swap(chip->scratch, chip->next.bits);
	chip->next.lit = lit;
	chip->pending = true;

	return 0;
}

static int hcms27xx_light(void *data, const struct hcms_light *light)
{
	struct hcms27xx *chip = data;

	guard(raw_spinlock_irqsave)(&chip->lock);

	if (light->blank || light->sleep || !light->level) {
		go_dark(chip);
		return 0;
	}

	chip->pending |= chip->next.level != light->level;
	chip->next.level = light->level;
	hcms27xx_refresh_start(chip);

	return 0;
}

static int hcms27xx_wait(void *data)
{
	struct hcms27xx *chip = data;
	long left;

	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		/* A user's update does not sit out the pause after an error. */
		if (chip->failures) {
			hcms27xx_refresh_stop(chip);
			chip->unseen = true;
		}

		hcms27xx_refresh_start(chip);
		if (chip->holds)
			return -EBUSY;
		if (chip->phase == HCMS27XX_STOPPED || !(chip->pending || chip->unseen))
			return 0;

		chip->error = 0;
		reinit_completion(&chip->shown);
	}

	left = wait_for_completion_killable_timeout(&chip->shown, THREAD_TIMEOUT);
	if (left <= 0)
		return left ? -EINTR : -ETIMEDOUT;

	return READ_ONCE(chip->error);
}

const struct hcms_ops hcms27xx_ops = {
	.init = hcms27xx_init,
	.stop = hcms27xx_stop,
	.draw = hcms27xx_draw,
	.light = hcms27xx_light,
	.wait = hcms27xx_wait,
	.set_refresh = hcms27xx_set_refresh,
	.missed_columns = hcms27xx_missed_columns,
};
