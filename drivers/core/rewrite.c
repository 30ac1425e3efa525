// SPDX-License-Identifier: GPL-2.0-only
/*
 * Updates send only differences, so a part that has lost its power or a bit would stay wrong.
 * Every rewrite_ms it is therefore sent its whole state again. The timer is deferrable: it wakes
 * no idle CPU, and an update that comes first does the rewrite in its place.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/workqueue.h>

#include "display.h"

#define DEFAULT_REWRITE_MS	10000
#define MIN_REWRITE_MS		100U

/* @update is called when a rewrite is due. */
void hcms_rewrite_init(struct hcms_display *disp, work_func_t update)
{
	INIT_DEFERRABLE_WORK(&disp->rewrite_work, update);
	if (disp->config.ops->rewrite)
		disp->rewrite_ms = DEFAULT_REWRITE_MS;
}

/* An update must follow. */
void hcms_rewrite_set(struct hcms_display *disp, unsigned int ms)
{
	disp->rewrite_ms = ms ? max(ms, MIN_REWRITE_MS) : 0;
	cancel_delayed_work(&disp->rewrite_work);
}

static ktime_t rewrite_due(const struct hcms_display *disp)
{
	return ktime_add_ms(disp->rewritten, disp->rewrite_ms);
}

/* Before an update sends anything. If the rewrite fails, the update starts the part afresh. */
void hcms_rewrite_if_due(struct hcms_display *disp)
{
	const struct hcms_config *config = &disp->config;
	int ret;

	if (disp->initialised) {
		if (!disp->rewrite_ms || ktime_before(ktime_get(), rewrite_due(disp)))
			return;

		ret = config->ops->rewrite(config->chip);
		if (ret) {
			dev_warn_ratelimited(disp->parent, "a rewrite failed with %pe: starting afresh\n",
					     ERR_PTR(ret));
			disp->initialised = false;
		}
	}

	disp->rewritten = ktime_get();
}

/* At the end of every update. A self-test ends with a fresh start, so it needs no timer. */
void hcms_rewrite_schedule(struct hcms_display *disp)
{
	bool wanted = disp->rewrite_ms && !disp->sleep && disp->test != HCMS_TEST_RUNNING;
	s64 left_ms;

	if (wanted == !!delayed_work_pending(&disp->rewrite_work))
		return;

	if (!wanted) {
		cancel_delayed_work(&disp->rewrite_work);
		return;
	}

	left_ms = ktime_ms_delta(rewrite_due(disp), ktime_get()) + 1;
	queue_delayed_work(disp->workqueue, &disp->rewrite_work,
			   msecs_to_jiffies(clamp_t(s64, left_ms, 1, INT_MAX)));
}
