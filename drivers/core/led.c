// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's brightness as an LED class device.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "display.h"

static int hcms_led_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct hcms_display *disp = container_of(led, struct hcms_display, led);

	guard(mutex)(&disp->lock);
	if (disp->gone)
		return 0;

	/* The update logs a dead bus once; the LED core would log it at each blink. */
	disp->brightness = min_t(unsigned int, brightness, led->max_brightness);
	hcms_update(disp);

	return 0;
}

int hcms_led_register(struct hcms_display *disp)
{
	struct led_classdev *led = &disp->led;

	led->name = devm_kasprintf(disp->parent, GFP_KERNEL, "%s::display", dev_name(&disp->dev));
	if (!led->name)
		return -ENOMEM;

	led->brightness = disp->brightness;
	led->max_brightness = disp->config.power.max_level;
	led->brightness_set_blocking = hcms_led_set;

	return led_classdev_register(disp->parent, led);
}

/* The LED core sets the brightness from a work item, which a later access must not overtake. */
void hcms_led_flush(struct hcms_display *disp)
{
	flush_work(&disp->led.set_brightness_work);
}

void hcms_led_unregister(struct hcms_display *disp)
{
	led_classdev_unregister(&disp->led);
}
