// SPDX-License-Identifier: GPL-2.0-only
/*
 * The core's calls, which prepare the frame that the refresh takes up next.
 */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "hcms27xx.h"

#define TIMING_RUNS	5

/* A frame takes 10 ms at most; this much means a starved thread or a hung bus. */
#define SHOW_TIMEOUT	HZ

/*
 * Lines and controllers take their time on top of the clock's, so this measures a load of
 * zeros. The quickest of a few is the one that nothing interrupted.
 */
int hcms27xx_time_load(struct hcms27xx *chip)
{
	s64 best = NSEC_PER_SEC;
	unsigned int run, i;
	ktime_t start;
	int ret = 0;

	ndelay(HCMS27XX_DEAD_NS);

	for (run = 0; run < TIMING_RUNS && !ret; run++) {
		start = ktime_get();
		ret = hcms_serial_send(&chip->serial, hcms27xx_bits(chip), chip->serial.hz);

		/* Columns that sleep are switched twice a slot. */
		for (i = 0; i < 2 && chip->slow_columns && !ret; i++) {
			chip->column[0].value = HCMS_PIN_UNKNOWN;
			ret = hcms27xx_deselect(chip);
		}

		best = min(best, ktime_sub(ktime_get(), start));
	}

	chip->load_ns = max_t(u32, best, hcms_serial_time_ns(&chip->serial, hcms27xx_bits(chip)));

	return ret;
}

/* A load may take up to three quarters of its slot. */
unsigned int hcms27xx_max_hz(const struct hcms27xx *chip)
{
	u32 hz = hcms27xx_slot_ns(1) / 4 * 3 / (chip->load_ns + HCMS27XX_DEAD_NS);

	return min_t(u32, hz, HCMS27XX_MAX_HZ);
}

static int hcms27xx_set_refresh(void *data, unsigned int hz)
{
	struct hcms27xx *chip = data;

	if (hz < HCMS27XX_MIN_HZ || hz > HCMS27XX_MAX_HZ)
		return -EINVAL;

	if (hz > hcms27xx_max_hz(chip)) {
		dev_warn_ratelimited(chip->dev,
				     "refresh_hz: a column takes %u ns to load, so the bus carries at most %u Hz\n",
				     chip->load_ns, hcms27xx_max_hz(chip));
		return -EINVAL;
	}

	guard(raw_spinlock_irqsave)(&chip->lock);
	chip->pending |= chip->next.slot_ns != hcms27xx_slot_ns(hz);
	chip->next.slot_ns = hcms27xx_slot_ns(hz);

	return 0;
}

static void go_dark(struct hcms27xx *chip)
{
	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		chip->next.level = 0;
		chip->pending = true;
	}
	hcms27xx_halt(chip);
}

static int hcms27xx_init(void *data)
{
	struct hcms27xx *chip = data;

	go_dark(chip);

	guard(raw_spinlock_irqsave)(&chip->lock);
	chip->loaded = false;

	return 0;
}

static void hcms27xx_stop(void *data)
{
	struct hcms27xx *chip = data;

	go_dark(chip);

	/* The bus is about to sleep or go away. */
	kthread_flush_work(&chip->work);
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

	if (light->blank || light->sleep || !light->level) {
		go_dark(chip);
		return 0;
	}

	guard(raw_spinlock_irqsave)(&chip->lock);
	chip->pending |= chip->next.level != light->level;
	chip->next.level = light->level;
	hcms27xx_start(chip);

	return 0;
}

static int hcms27xx_wait(void *data)
{
	struct hcms27xx *chip = data;

	/* A user's update does not sit out the pause after an error. */
	if (READ_ONCE(chip->failures))
		hcms27xx_halt(chip);

	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		chip->unseen |= chip->failures;
		hcms27xx_start(chip);
		if (chip->holds)
			return -EBUSY;
		if (chip->phase == HCMS27XX_STOPPED || !(chip->pending || chip->unseen))
			return 0;

		chip->error = 0;
		reinit_completion(&chip->shown);
	}

	if (!wait_for_completion_timeout(&chip->shown, SHOW_TIMEOUT))
		return -ETIMEDOUT;

	return READ_ONCE(chip->error);
}

const struct hcms_ops hcms27xx_ops = {
	.init = hcms27xx_init,
	.stop = hcms27xx_stop,
	.draw = hcms27xx_draw,
	.light = hcms27xx_light,
	.wait = hcms27xx_wait,
	.set_refresh = hcms27xx_set_refresh,
};
