// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one way from the page to the part: render, guard, send. All under the display's lock.
 */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "display.h"
#include "power.h"
#include "rom.h"
#include "text/render.h"

static void notify(struct kernfs_node *file)
{
	if (file)
		sysfs_notify_dirent(file);
}

static unsigned int current_share(const struct hcms_display *disp)
{
	return disp->config.peaks ? disp->config.peaks[disp->peak].share : HCMS_FULL_CURRENT;
}

/* Returns true if the view's dots have changed. */
static bool render(struct hcms_display *disp)
{
	const struct hcms_config *config = &disp->config;

	if (!config->in_rom)
		return hcms_render(&disp->page, disp->scroll_gap, disp->view);

	hcms_render(&disp->page, disp->scroll_gap, disp->frame);

	return hcms_rom_fit(config->in_rom, disp->view, disp->frame, config->cells);
}

/* Between whole steps a row is drawn in the font, so it must not take the ROM's shapes at them. */
static void keep_smooth_rows_in_font(struct hcms_display *disp)
{
	const struct hcms_page *page = &disp->page;
	unsigned int x, y;

	for (y = 0; y < page->rows; y++)
		for (x = 0; x < page->columns && hcms_row_scrolls(page, &page->row[y]); x++)
			disp->frame[y * page->columns + x].character = 0;
}

static void compose_frame(struct hcms_display *disp)
{
	unsigned int i, cells = disp->config.cells;

	/* A notification costs a work item, and only one who has read the file can await it. */
	if (render(disp) && disp->dots_read) {
		disp->dots_read = false;
		notify(disp->dots_file);
	}

	memcpy(disp->frame, disp->view, cells * sizeof(*disp->frame));
	for_each_set_bit(i, disp->flash, cells)
		disp->frame[i].flash = HCMS_ALL_COLS;

	if (disp->scroll_smooth)
		keep_smooth_rows_in_font(disp);
	if (disp->rotated)
		hcms_frame_rotate(disp->frame, cells);
	if (disp->mirrored)
		hcms_frame_mirror(disp->frame, disp->config.columns, disp->config.rows);
}

/* Flashing dots count as lit, so that the level does not pulse with them. */
static void guard_power(struct hcms_display *disp, struct hcms_light *light,
			const struct hcms_load *load)
{
	const struct hcms_power *power = &disp->config.power;

	light->level = hcms_power_guard(power, &disp->limits, load, disp->brightness);
	if (!hcms_has_level(disp, light->level))
		light->level = 0;
	if (light->level != disp->level)
		notify(disp->level_file);

	disp->level = light->level;
	disp->power_uw = hcms_power_uw(power, load,
				       light->blank || light->sleep ? 0 : light->level);
}

/* Blinking overrides flashing, as it does in the parts that have both. */
static void apply_effects(struct hcms_display *disp, struct hcms_light *light, bool visible)
{
	unsigned int can = disp->config.can, cells = disp->config.cells;

	if (disp->blink) {
		light->blink = can & HCMS_CAN_BLINK;
		hcms_effects_flash(disp, visible && !light->blink);
		light->blank |= disp->flash_off;
		return;
	}

	visible &= !(can & HCMS_CAN_FLASH);
	hcms_effects_flash(disp, visible && hcms_frame_flashes(disp->frame, cells));
	if (disp->flash_off)
		hcms_frame_hide_flash(disp->frame, cells);
}

static int send(struct hcms_display *disp, const struct hcms_light *light)
{
	const struct hcms_config *config = &disp->config;
	unsigned int drive = config->power.curve[light->level] * current_share(disp);
	int ret;

	hcms_rewrite_if_due(disp);
	if (!disp->initialised) {
		ret = config->ops->init(config->chip);
		if (ret)
			return ret;
		disp->initialised = true;
		disp->drive = 0;
	}

	/* Dim before a frame and brighten after it: neither is ever lit harder than it may be. */
	if (light->blank || light->sleep)
		drive = 0;
	if (drive < disp->drive) {
		ret = config->ops->light(config->chip, light);
		if (ret)
			return ret;
	}
	disp->drive = drive;

	if (config->fixed_light && !drive)
		memset(disp->frame, 0, config->cells * sizeof(*disp->frame));

	if (!light->sleep || config->fixed_light) {
		ret = config->ops->draw(config->chip, disp->frame);
		if (ret)
			return ret;
	}

	return config->ops->light(config->chip, light);
}

/* Makes the part dark. The next update starts it afresh. */
void hcms_stop(struct hcms_display *disp)
{
	lockdep_assert_held(&disp->lock);

	if (disp->test == HCMS_TEST_RUNNING)
		disp->test = HCMS_TEST_NONE;
	disp->test_due = 0;
	disp->initialised = false;
	disp->config.ops->stop(disp->config.chip);
}

/* After a bus error nobody knows what the part holds, and it could be too much. */
static int note_result(struct hcms_display *disp, int ret)
{
	if (!ret) {
		disp->failures = 0;
		return 0;
	}

	hcms_stop(disp);
	if (ret != -EINTR && !disp->failures++)
		dev_err_ratelimited(disp->parent, "bus error %pe: dark until the next update\n",
				    ERR_PTR(ret));

	return ret;
}

int hcms_update(struct hcms_display *disp)
{
	const struct hcms_config *config = &disp->config;
	struct hcms_light light = {
		.peak = disp->peak,
		.blank = disp->page.state.off,
		.sleep = disp->sleep,
	};
	struct hcms_load load;
	int ret = 0;

	lockdep_assert_held(&disp->lock);

	compose_frame(disp);
	load = hcms_power_weigh(&config->power, &disp->limits, disp->frame, config->cells,
				current_share(disp));
	guard_power(disp, &light, &load);
	if (disp->suspended)
		return 0;

	apply_effects(disp, &light, load.dots && light.level && !light.blank && !light.sleep);
	if (disp->test != HCMS_TEST_RUNNING)
		ret = note_result(disp, send(disp, &light));
	hcms_effects_schedule(disp);
	hcms_rewrite_schedule(disp);

	return ret;
}

/* For a change that a user waits for. */
int hcms_update_and_wait(struct hcms_display *disp)
{
	const struct hcms_config *config = &disp->config;
	int ret;

	ret = hcms_update(disp);
	if (ret || !config->ops->wait)
		return ret;

	return config->ops->wait(config->chip);
}

/* The part runs its self-test by itself, out of the guard's reach. */
static bool bears_test(const struct hcms_display *disp)
{
	const struct hcms_power *power = &disp->config.power;
	const struct hcms_limits *limits = &disp->limits;
	const struct hcms_load load = {
		.zones = disp->config.cells / power->zone,
		.share = HCMS_FULL_CURRENT,
		.cold_nw = (u64)limits->cold_nw[disp->config.test_dots] * disp->config.cells,
		.hottest_nw = (u64)limits->hot_nw[disp->config.test_dots] * power->zone,
	};

	return hcms_power_guard(power, limits, &load, power->max_level) == power->max_level;
}

void hcms_set_ambient(struct hcms_display *disp, int ambient)
{
	hcms_power_derate(&disp->config.power, &disp->limits, ambient);
	if (disp->test == HCMS_TEST_RUNNING && disp->config.can & HCMS_CAN_END_TEST &&
	    !bears_test(disp))
		hcms_stop(disp);
}

int hcms_test_start(struct hcms_display *disp)
{
	const struct hcms_config *config = &disp->config;
	int ret;

	if (disp->test == HCMS_TEST_RUNNING || disp->sleep || disp->suspended)
		return -EBUSY;

	if (!bears_test(disp)) {
		dev_warn_ratelimited(disp->parent,
				     "the self-test would pass avago,max-power-microwatt, or overheat the part at this ambient_temp\n");
		return -ERANGE;
	}

	/* In case a bus error has left the part stopped. */
	ret = hcms_update(disp);
	if (ret)
		return ret;

	ret = config->ops->test_start(config->chip);
	if (ret && config->can & HCMS_CAN_END_TEST)
		return note_result(disp, ret);

	/* A test that may have started and cannot be ended is left to the timer, not waited for. */
	disp->test = HCMS_TEST_RUNNING;
	disp->test_due = ktime_add_ms(ktime_get(), config->test_ms);
	hcms_effects_schedule(disp);

	return ret;
}

static void finish_test(struct hcms_display *disp)
{
	bool passed = disp->config.ops->test_result(disp->config.chip) > 0;

	disp->test = passed ? HCMS_TEST_PASS : HCMS_TEST_FAIL;
	disp->test_due = 0;
	disp->initialised = false;
}

/* The update for all that happens by the clock. */
void hcms_step_work(struct work_struct *work)
{
	struct hcms_display *disp = container_of(work, struct hcms_display, work);
	ktime_t now;

	guard(mutex)(&disp->lock);
	if (disp->gone || disp->suspended)
		return;

	now = ktime_get();
	hcms_effects_advance(disp, now);
	if (disp->test_due && disp->test_due <= now)
		finish_test(disp);

	hcms_update(disp);
}

void hcms_rewrite_work(struct work_struct *work)
{
	struct hcms_display *disp = container_of(work, struct hcms_display, rewrite_work.work);

	guard(mutex)(&disp->lock);
	if (!disp->gone)
		hcms_update(disp);
}
