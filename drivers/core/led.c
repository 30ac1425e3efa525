// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's brightness as an LED class device.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "display.h"

/*
 * Whoever gets the lock next takes the level up, so that no later access overtakes it, and none
 * has to wait for a work item: that wait could not be ended by a signal.
 */
static void hcms_led_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct hcms_display *disp = container_of(led, struct hcms_display, led);

	WRITE_ONCE(disp->led_level, min_t(unsigned int, brightness, led->max_brightness));
	queue_work(system_long_wq, &disp->led_work);
}

static void hcms_led_work(struct work_struct *work)
{
	struct hcms_display *disp = container_of(work, struct hcms_display, led_work);

	guard(mutex)(&disp->lock);
	if (!disp->gone)
		hcms_led_take_up(disp);
}

int hcms_led_register(struct hcms_display *disp)
{
	struct led_classdev *led = &disp->led;

	led->name = devm_kasprintf(disp->parent, GFP_KERNEL, "%s::display", dev_name(&disp->dev));
	if (!led->name)
		return -ENOMEM;

	INIT_WORK(&disp->led_work, hcms_led_work);

	led->brightness = disp->brightness;
	led->max_brightness = disp->config.power.max_level;
	led->brightness_set = hcms_led_set;

	return led_classdev_register(disp->parent, led);
}

void hcms_led_unregister(struct hcms_display *disp)
{
	led_classdev_unregister(&disp->led);
	cancel_work_sync(&disp->led_work);
}
