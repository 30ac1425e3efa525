// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's lock, and the changes that wait for it. The LED class and close() cannot wait for
 * the lock, since no signal could end that wait. They leave their change for whoever takes it next.
 */

#include <linux/atomic.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/llist.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "display.h"

void hcms_led_take_up(struct hcms_display *disp)
{
	lockdep_assert_held(&disp->lock);

	if (READ_ONCE(disp->led_level) == HCMS_NO_LEVEL)
		return;

	disp->brightness = xchg(&disp->led_level, HCMS_NO_LEVEL);
	if (!hcms_has_level(disp, disp->brightness))
		disp->brightness = disp->config.power.max_level;
	hcms_update(disp);
}

/* Shows the last bytes of closed files. */
static void finish_files(struct hcms_display *disp)
{
	struct llist_node *closed = llist_reverse_order(llist_del_all(&disp->closed_files));
	bool wanted = !disp->gone && disp->page.mode == HCMS_STREAM_TEXT;
	struct hcms_file *hf, *next;

	llist_for_each_entry_safe(hf, next, closed, closed) {
		if (wanted)
			hcms_decoder_close(&hf->decoder, &disp->page);
		kfree(hf);
	}

	if (closed && wanted)
		hcms_update(disp);
}

void hcms_close_work(struct work_struct *work)
{
	struct hcms_display *disp = container_of(work, struct hcms_display, close_work);

	scoped_guard(mutex, &disp->lock)
		finish_files(disp);
	put_device(&disp->dev);
}

/* For calls from user space. */
int hcms_lock(struct hcms_display *disp)
{
	if (mutex_lock_interruptible(&disp->lock))
		return -ERESTARTSYS;

	if (disp->gone) {
		mutex_unlock(&disp->lock);
		return -ENODEV;
	}

	hcms_led_take_up(disp);
	if (!llist_empty(&disp->closed_files))
		finish_files(disp);

	return 0;
}

void hcms_unlock(struct hcms_display *disp)
{
	mutex_unlock(&disp->lock);
}
