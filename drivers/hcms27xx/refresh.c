// SPDX-License-Identifier: GPL-2.0-only
/*
 * The refresh. A frame is five equal slots on an absolute schedule:
 *
 *	timer		thread			timer
 *	| wakes thread	| loads, lights column	| switches it off	| next slot
 *
 * Only the thread switches a column on, and it arms the timer under the same lock. So a thread
 * that is starved, or stuck in the SPI controller, costs light and never the part.
 *
 * A column that started late may shine on into the next slot, until the thread comes to load
 * again. That way the time that the thread takes to wake is not lost to the light.
 *
 * state	event					by	next state
 * STOPPED	there is something to show		core	WAITING
 * WAITING	the slot of a column with dots begins	timer	QUEUED
 * WAITING	a dark column or skipped frame begins	timer	WAITING, for the next one
 * WAITING	a frame begins that is all dark		timer	STOPPED
 * QUEUED	the thread runs				thread	LOADING
 * LOADING	the load is done, and the column lit	thread	WAITING, for the next column
 * not STOPPED	a line or the bus fails			either	WAITING, for a later frame
 * any		hcms27xx_refresh_stop()			anyone	STOPPED
 *
 * The end of a pulse changes no state. In QUEUED and LOADING, a thread that is too late postpones
 * the whole schedule.
 */

#include <linux/bitops.h>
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

#include "bus/expander.h"
#include "hcms27xx.h"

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

/* How long the light outlasts the closing of the gate, as far as is known */
static u32 afterglow_ns(const struct hcms27xx *chip)
{
	return chip->slow_columns ? HCMS27XX_DEAD_NS : 0;
}

/* Sets the timer for the end of the pulse or the start of the slot, whichever comes first. */
static void arm(struct hcms27xx *chip)
{
	ktime_t due = chip->phase == HCMS27XX_WAITING ? slot_start(chip, chip->col) : KTIME_MAX;

	if (chip->pulse.on)
		due = min(due, chip->pulse.end);
	if (due != KTIME_MAX)
		hrtimer_start(&chip->timer, due, HRTIMER_MODE_ABS_HARD);
}

static void wait_for_frame(struct hcms27xx *chip, ktime_t start)
{
	chip->phase = HCMS27XX_WAITING;
	chip->col = 0;
	chip->frame_start = start;
}

/* Waits for the slot of the next column that has a dot, or else for the next frame. */
static void next_column(struct hcms27xx *chip)
{
	unsigned int later = chip->now.lit >> (chip->col + 1);

	if (later) {
		chip->phase = HCMS27XX_WAITING;
		chip->col += ffs(later);
	} else {
		wait_for_frame(chip, chip->frame_end);
	}
}

static void frame_done(struct hcms27xx *chip)
{
	chip->pulse.last = false;
	chip->failures = 0;
	if (chip->unseen && !chip->pending)
		complete(&chip->shown);
	chip->unseen = false;
}

/* Switches the column off, and forgets the frame and the errors of its on-times. */
static void abort_frame(struct hcms27xx *chip)
{
	hcms27xx_off(chip);
	if (chip->pulse.on)
		chip->dark_at = ktime_add_ns(ktime_get(), HCMS27XX_DEAD_NS);
	chip->pulse.on = false;
	chip->pulse.last = false;
	hcms27xx_light_reset(&chip->light);
}

static void enter_stopped(struct hcms27xx *chip)
{
	abort_frame(chip);
	chip->phase = HCMS27XX_STOPPED;

	/* The thread has the lines that sleep to switch off, and the bus to let go of. */
	if (chip->slow_columns || chip->vb.sleeps || READ_ONCE(chip->load.bus_held))
		kthread_queue_work(chip->worker, &chip->work);
}

/* After an error: dark for the rest of the frame, and for longer each time that it recurs. */
static void retry_later(struct hcms27xx *chip, int error)
{
	unsigned int frames = BIT(min(chip->failures, MAX_BACKOFF)) - 1;
	ktime_t retry = ktime_add_ns(chip->frame_end, frames * frame_ns(chip));

	abort_frame(chip);
	if (!chip->failures++)
		chip->unlogged_error = error;
	chip->loaded = false;
	chip->error = error;
	complete(&chip->shown);

	chip->dark_at = ktime_add_ns(ktime_get(), HCMS27XX_DEAD_NS);
	wait_for_frame(chip, max(retry, chip->dark_at));
}

/* @early is for a column that has to make way for the next one. */
static int end_pulse(struct hcms27xx *chip, bool early)
{
	struct hcms27xx_pulse *pulse = &chip->pulse;
	ktime_t dark;
	s64 real;
	int ret;

	ret = hcms27xx_off(chip);
	if (ret || !pulse->on)
		return ret;

	dark = ktime_get();
	chip->dark_at = ktime_add_ns(dark, HCMS27XX_DEAD_NS);
	dark = ktime_add_ns(dark, afterglow_ns(chip));
	real = ktime_sub(dark, pulse->start);

	pulse->on = false;
	hcms27xx_light_measured(&chip->light, pulse->col, pulse->planned_ns, real);
	if (!early)
		hcms27xx_light_note_latency(&chip->light, ktime_sub(dark, pulse->end));
	else if (real < chip->light.target / 2)
		chip->missed++;

	if (pulse->last)
		frame_done(chip);

	return 0;
}

static int begin_pulse(struct hcms27xx *chip)
{
	struct hcms27xx_pulse *pulse = &chip->pulse;
	s32 timed;
	int ret;

	ret = hcms27xx_on(chip, chip->col);
	if (ret)
		return ret;

	pulse->start = ktime_get();
	pulse->on = true;
	pulse->col = chip->col;
	pulse->planned_ns = hcms27xx_light_plan_pulse(&chip->light, chip->col);
	timed = pulse->planned_ns - chip->light.latency;
	pulse->end = ktime_add_ns(pulse->start, max(timed, 0));

	next_column(chip);
	pulse->last = !chip->col;

	return 0;
}

static bool is_dark(const struct hcms27xx_frame *frame)
{
	return !frame->lit || !frame->level;
}

static void take_up_frame(struct hcms27xx *chip)
{
	u8 *bits = chip->now.bits;

	/* An error at one level or rate means nothing at another. */
	if (chip->now.level != chip->next.level || chip->now.slot_ns != chip->next.slot_ns)
		abort_frame(chip);

	chip->now = chip->next;
	chip->now.bits = memcpy(bits, chip->next.bits, HCMS_GLYPH_COLS * chip->serial.size);
	chip->pending = false;
	chip->unseen = true;
}

/* Returns true if the frame is to be lit. */
static bool begin_frame(struct hcms27xx *chip)
{
	const struct hcms27xx_frame *frame = &chip->now;

	if (chip->pulse.last)
		frame_done(chip);
	if (chip->pending)
		take_up_frame(chip);
	chip->frame_end = slot_start(chip, HCMS_GLYPH_COLS);

	if (is_dark(frame)) {
		enter_stopped(chip);
		frame_done(chip);
		return false;
	}

	if (hcms27xx_light_plan_frame(&chip->light, frame->lit, frame->level, frame->slot_ns,
				      chip->load.ns))
		return true;

	wait_for_frame(chip, chip->frame_end);

	return false;
}

static void begin_slot(struct hcms27xx *chip)
{
	if (!chip->col && !begin_frame(chip))
		return;

	if (chip->now.lit & BIT(chip->col)) {
		chip->phase = HCMS27XX_QUEUED;
		kthread_queue_work(chip->worker, &chip->work);
	} else {
		next_column(chip);
	}
}

/* Goes by the clock, so it does no harm if it runs for a pulse or a slot that is no more. */
static enum hrtimer_restart hcms27xx_timer(struct hrtimer *timer)
{
	struct hcms27xx *chip = container_of(timer, struct hcms27xx, timer);
	ktime_t now;
	int ret;

	guard(raw_spinlock_irqsave)(&chip->lock);

	if (chip->phase == HCMS27XX_STOPPED)
		return HRTIMER_NORESTART;

	now = ktime_get();
	if (chip->pulse.on && now >= chip->pulse.end) {
		ret = end_pulse(chip, false);
		if (ret) {
			retry_later(chip, ret);
			kthread_queue_work(chip->worker, &chip->work);
		}
	}

	if (chip->phase == HCMS27XX_WAITING && now >= slot_start(chip, chip->col))
		begin_slot(chip);
	arm(chip);

	return HRTIMER_NORESTART;
}

/*
 * Under the lock: if the thread is too late for its column, postpones the schedule. So no frame
 * ever lacks a column, and a host that cannot keep up gets a lower rate.
 */
void hcms27xx_postpone(struct hcms27xx *chip, ktime_t now)
{
	s32 slot = chip->now.slot_ns, load = chip->load.ns;
	s64 late = ktime_sub(now, slot_start(chip, chip->col));

	if (chip->phase != HCMS27XX_QUEUED && chip->phase != HCMS27XX_LOADING)
		return;
	if (late <= hcms27xx_load_limit_ns(slot))
		return;

	/* However slow the loads are, the thread rests for a quarter of the time. */
	late += max(slot - load, load / 3) - slot;
	if (late <= 0)
		return;

	chip->frame_start = ktime_add_ns(chip->frame_start, late);
	chip->frame_end = ktime_add_ns(chip->frame_end, late);
	chip->missed += div_u64_rem(chip->postponed_ns + late * hweight8(chip->now.lit),
				    frame_ns(chip), &chip->postponed_ns);
}

/* Returns false if the refresh has stopped or failed. */
static bool run_slot(struct hcms27xx *chip)
{
	ktime_t start, dark_at, now;
	unsigned int col;
	bool shift;
	int ret;

	scoped_guard(raw_spinlock_irqsave, &chip->lock) {
		if (chip->phase != HCMS27XX_QUEUED)
			return chip->pulse.on;

		if (chip->pulse.on)
			hrtimer_try_to_cancel(&chip->timer);
		ret = end_pulse(chip, true);
		if (ret) {
			retry_later(chip, ret);
			arm(chip);
			return false;
		}

		chip->phase = HCMS27XX_LOADING;
		col = chip->col;
		shift = hcms27xx_stage(chip);
		dark_at = chip->dark_at;
		start = ktime_get();
	}

	ret = hcms27xx_load(chip, col, shift, ktime_sub(dark_at, start));

	guard(raw_spinlock_irqsave)(&chip->lock);

	now = ktime_get();
	if (ret)
		chip->loaded = false;
	else
		hcms27xx_load_took(chip, shift, ktime_sub(now, max(start, dark_at)));
	if (chip->phase != HCMS27XX_LOADING)
		return false;

	hcms27xx_postpone(chip, now);
	if (!ret)
		ret = begin_pulse(chip);
	if (ret)
		retry_later(chip, ret);
	arm(chip);

	return !ret;
}

/*
 * Once a frame, while its first column is lit: a column that sticks would be lit in every slot.
 * Returns false if the refresh has failed.
 */
static bool verify_expanders(struct hcms27xx *chip)
{
	int ret;

	if (!chip->wiring.expanders || chip->pulse.col + 1 != ffs(READ_ONCE(chip->now.lit)))
		return true;

	ret = hcms_expanders_verify(&chip->wiring);
	if (!ret)
		return true;

	guard(raw_spinlock_irqsave)(&chip->lock);
	if (chip->phase != HCMS27XX_STOPPED) {
		retry_later(chip, ret);
		arm(chip);
	}

	return false;
}

static void hcms27xx_work(struct kthread_work *work)
{
	struct hcms27xx *chip = container_of(work, struct hcms27xx, work);
	int error = 0;

	if (run_slot(chip) && verify_expanders(chip)) {
		hcms27xx_load_report(chip);
		return;
	}

	hcms27xx_load_rest(chip);
	complete(&chip->resting);

	scoped_guard(raw_spinlock_irqsave, &chip->lock)
		swap(error, chip->unlogged_error);
	if (error)
		dev_err_ratelimited(chip->dev, "bus error %pe: dark until the bus works again\n",
				    ERR_PTR(error));
}

/*
 * Under the lock: starts the refresh if there is anything to show. A frame that was cut short
 * still lasts its time, or stopping and starting could light the first column without end.
 */
void hcms27xx_refresh_start(struct hcms27xx *chip)
{
	if (chip->phase != HCMS27XX_STOPPED || chip->holds || is_dark(&chip->next))
		return;

	chip->load.warm = false;
	wait_for_frame(chip, max(ktime_get(), chip->frame_end));
	arm(chip);
}

/*
 * Under the lock: goes dark at once, and waits neither for the thread nor for the bus. Once the
 * lock is dropped the timer may be another start's, and must be left alone.
 */
void hcms27xx_refresh_stop(struct hcms27xx *chip)
{
	hcms27xx_postpone(chip, ktime_get());
	enter_stopped(chip);
	hrtimer_try_to_cancel(&chip->timer);
	complete(&chip->shown);
}

static void refresh_exit(void *data)
{
	struct hcms27xx *chip = data;

	scoped_guard(raw_spinlock_irqsave, &chip->lock)
		hcms27xx_refresh_stop(chip);

	/* Nothing is left that could start the refresh. */
	hrtimer_cancel(&chip->timer);
	kthread_destroy_worker(chip->worker);
}

int devm_hcms27xx_refresh_init(struct hcms27xx *chip)
{
	raw_spin_lock_init(&chip->lock);
	init_completion(&chip->shown);
	init_completion(&chip->resting);
	hrtimer_setup(&chip->timer, hcms27xx_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	kthread_init_work(&chip->work, hcms27xx_work);
	chip->light.latency = afterglow_ns(chip);

	chip->worker = kthread_run_worker(0, "hcms27xx/%s", dev_name(chip->dev));
	if (IS_ERR(chip->worker))
		return PTR_ERR(chip->worker);
	sched_set_fifo(chip->worker->task);

	return devm_add_action_or_reset(chip->dev, refresh_exit, chip);
}
