// SPDX-License-Identifier: GPL-2.0-only
/*
 * The refresh. A frame is five equal slots on an absolute schedule:
 *
 *	timer		thread			timer
 *	| wakes thread	| loads, lights column	| switches it off	| next slot
 *
 * Only the thread switches a column on, and it arms the timer under the same lock. So a thread
 * that is starved, or stuck in the SPI controller, costs light and never the part.
 */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "hcms27xx.h"

/* How late the thread may be before its column loses light, unless the slot is very short */
#define LATENCY_NS	50000U
#define LATENCY_SHARE	16

/* After an error the pause doubles, up to 1 << this many frames. */
#define MAX_BACKOFF	7U

static u32 frame_ns(const struct hcms27xx *chip)
{
	return chip->now.slot_ns * HCMS_GLYPH_COLS;
}

static ktime_t slot_start(const struct hcms27xx *chip, unsigned int col)
{
	return ktime_add_ns(chip->frame_start, col * chip->now.slot_ns);
}

/* The column must be off by then, for the next one's load. */
static ktime_t slot_deadline(const struct hcms27xx *chip)
{
	return ktime_sub_ns(slot_start(chip, chip->col + 1), HCMS27XX_DEAD_NS);
}

/* The same for each column, whether it needs a load or not. */
static u32 on_time_ns(const struct hcms27xx *chip)
{
	u32 slot = chip->now.slot_ns;
	u32 full = slot - chip->load_ns - HCMS27XX_DEAD_NS - min(LATENCY_NS, slot / LATENCY_SHARE);

	return full * hcms_pwm_curve[chip->now.level] / hcms_pwm_curve[HCMS_PWM_MAX];
}

static void enter(struct hcms27xx *chip, enum hcms27xx_phase phase, ktime_t until)
{
	chip->phase = phase;
	hrtimer_start(&chip->timer, until, HRTIMER_MODE_ABS_HARD);
}

static void wait_for_frame(struct hcms27xx *chip, ktime_t start, ktime_t earliest)
{
	chip->col = 0;
	chip->frame_start = start;
	enter(chip, HCMS27XX_WAITING, max(start, earliest));
}

static void frame_done(struct hcms27xx *chip)
{
	chip->failures = 0;
	if (chip->unseen && !chip->pending)
		complete(&chip->shown);
	chip->unseen = false;
}

/* Waits for the slot of the next column that has a dot, or for the next frame. */
static void next_column(struct hcms27xx *chip, ktime_t earliest)
{
	while (++chip->col < HCMS_GLYPH_COLS) {
		if (chip->now.lit & BIT(chip->col)) {
			enter(chip, HCMS27XX_WAITING, max(slot_start(chip, chip->col), earliest));
			return;
		}
	}

	frame_done(chip);
	wait_for_frame(chip, chip->frame_end, earliest);
}

static void fail(struct hcms27xx *chip, int error)
{
	unsigned int frames = BIT(min(chip->failures, MAX_BACKOFF)) - 1;

	hcms27xx_cut(chip);
	chip->failures++;
	chip->loaded = false;
	chip->error = error;
	complete(&chip->shown);

	wait_for_frame(chip, ktime_add_ns(chip->frame_end, frames * frame_ns(chip)),
		       ktime_add_ns(ktime_get(), HCMS27XX_DEAD_NS));
}

static void begin_frame(struct hcms27xx *chip, ktime_t now)
{
	s64 late = ktime_sub(now, chip->frame_start);
	u8 *bits = chip->now.bits;

	if (chip->pending) {
		chip->now = chip->next;
		chip->now.bits = memcpy(bits, chip->next.bits, HCMS_GLYPH_COLS * chip->serial.size);
		chip->pending = false;
		chip->unseen = true;
		chip->begun = false;
	}

	/* Frames that were missed are dropped, and the schedule stays. */
	if (late >= frame_ns(chip))
		chip->frame_start += div_u64(late, frame_ns(chip)) * frame_ns(chip);
	chip->frame_end = slot_start(chip, HCMS_GLYPH_COLS);
}

static bool is_dark(const struct hcms27xx_frame *frame)
{
	return !frame->lit || !frame->level;
}

static void begin_slot(struct hcms27xx *chip, ktime_t now)
{
	if (!chip->col)
		begin_frame(chip, now);

	if (is_dark(&chip->now)) {
		/* The thread has the lines that sleep to switch off. */
		hcms27xx_cut(chip);
		frame_done(chip);
		chip->phase = HCMS27XX_STOPPED;
	} else if (chip->now.lit & BIT(chip->col)) {
		chip->phase = HCMS27XX_QUEUED;
	} else {
		next_column(chip, now);
		return;
	}

	kthread_queue_work(chip->worker, &chip->work);
}

static enum hrtimer_restart hcms27xx_timer(struct hrtimer *timer)
{
	struct hcms27xx *chip = container_of(timer, struct hcms27xx, timer);
	int ret;

	guard(raw_spinlock_irqsave)(&chip->lock);

	if (chip->phase == HCMS27XX_WAITING) {
		begin_slot(chip, ktime_get());
	} else if (chip->phase == HCMS27XX_LIT) {
		ret = hcms27xx_off(chip);
		if (ret) {
			fail(chip, ret);
			kthread_queue_work(chip->worker, &chip->work);
		} else {
			next_column(chip, ktime_add_ns(ktime_get(), HCMS27XX_DEAD_NS));
		}
	}

	return HRTIMER_NORESTART;
}

/* Returns true if the slot is still worth lighting, and moves on if not. */
static bool in_time(struct hcms27xx *chip, u32 needed_ns)
{
	ktime_t now = ktime_get();

	if (ktime_add_ns(now, needed_ns) < slot_deadline(chip))
		return true;

	/* A new picture starts with its first column, or the eye would join it to the old one. */
	if (chip->begun)
		next_column(chip, now);
	else
		wait_for_frame(chip, chip->frame_end, now);

	return false;
}

/* Returns true if the part needs the data that this puts in the bus's buffer. */
static bool stage_column(struct hcms27xx *chip)
{
	unsigned int size = chip->serial.size;
	const u8 *bits = chip->now.bits + chip->col * size;

	if (chip->loaded && !memcmp(chip->serial.buf, bits, size))
		return false;

	memcpy(chip->serial.buf, bits, size);
	chip->loaded = true;

	return true;
}

static int load_column(struct hcms27xx *chip, unsigned int col, bool shift)
{
	int ret = 0;

	if (chip->slow_columns)
		ret = hcms27xx_deselect(chip);
	if (!ret && shift)
		ret = hcms_serial_send(&chip->serial, hcms27xx_bits(chip), chip->serial.hz);

	return ret ?: hcms27xx_select(chip, col);
}

static int light_column(struct hcms27xx *chip)
{
	int ret;

	if (!in_time(chip, 0))
		return 0;

	ret = hcms27xx_on(chip, chip->col);
	if (ret)
		return ret;

	chip->begun = true;
	enter(chip, HCMS27XX_LIT,
	      min(ktime_add_ns(ktime_get(), on_time_ns(chip)), slot_deadline(chip)));

	return 0;
}

/* Returns false if the refresh has stopped or failed. */
static bool run_slot(struct hcms27xx *chip)
{
	unsigned int col;
	bool shift;
	int ret;

	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		if (chip->phase != HCMS27XX_QUEUED)
			return false;
		if (!in_time(chip, chip->load_ns))
			return true;

		/* Nothing to do unless a line failed to go off before. */
		ret = hcms27xx_off(chip);
		if (ret) {
			fail(chip, ret);
			return false;
		}

		chip->phase = HCMS27XX_LOADING;
		col = chip->col;
		shift = stage_column(chip);
	}

	ret = load_column(chip, col, shift);

	guard(raw_spinlock_irqsave)(&chip->lock);

	if (ret)
		chip->loaded = false;
	if (chip->phase != HCMS27XX_LOADING)
		return false;

	ret = ret ?: light_column(chip);
	if (ret)
		fail(chip, ret);

	return !ret;
}

static void hcms27xx_work(struct kthread_work *work)
{
	struct hcms27xx *chip = container_of(work, struct hcms27xx, work);

	if (run_slot(chip))
		return;

	hcms27xx_deselect(chip);
	if (READ_ONCE(chip->failures) == 1)
		dev_err_ratelimited(chip->dev, "bus error %pe: dark until the bus works again\n",
				    ERR_PTR(READ_ONCE(chip->error)));
}

/*
 * Under the lock: starts the refresh if there is anything to show. A frame that was cut short
 * still lasts its time, or stopping and starting could light the first column without end.
 */
void hcms27xx_start(struct hcms27xx *chip)
{
	if (chip->phase == HCMS27XX_STOPPED && !chip->holds && !is_dark(&chip->next))
		wait_for_frame(chip, max(ktime_get(), chip->frame_end), 0);
}

/* Goes dark at once, and waits neither for the thread nor for the bus. */
void hcms27xx_halt(struct hcms27xx *chip)
{
	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		/* If the timer is late, a column can still be on after its frame's end. */
		if (chip->phase == HCMS27XX_LIT)
			chip->frame_end = max(chip->frame_end,
					      ktime_add_ns(ktime_get(), HCMS27XX_DEAD_NS));
		chip->phase = HCMS27XX_STOPPED;
		hcms27xx_cut(chip);
		complete(&chip->shown);
	}

	hrtimer_cancel(&chip->timer);
	hcms27xx_deselect(chip);
}

static void refresh_exit(void *data)
{
	struct hcms27xx *chip = data;

	hcms27xx_halt(chip);
	kthread_destroy_worker(chip->worker);
}

int devm_hcms27xx_refresh_init(struct hcms27xx *chip)
{
	int ret;

	ret = devm_mutex_init(chip->dev, &chip->slow_lock);
	if (ret)
		return ret;

	raw_spin_lock_init(&chip->lock);
	init_completion(&chip->shown);
	hrtimer_setup(&chip->timer, hcms27xx_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	kthread_init_work(&chip->work, hcms27xx_work);

	chip->worker = kthread_run_worker(0, "hcms27xx/%s", dev_name(chip->dev));
	if (IS_ERR(chip->worker))
		return PTR_ERR(chip->worker);
	sched_set_fifo(chip->worker->task);

	return devm_add_action_or_reset(chip->dev, refresh_exit, chip);
}
