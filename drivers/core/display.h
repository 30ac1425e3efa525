/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display, as the files of the core share it.
 */
#ifndef HCMS_DISPLAY_H
#define HCMS_DISPLAY_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/leds.h>
#include <linux/llist.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "family.h"
#include "text/decoder.h"
#include "text/frame.h"
#include "text/page.h"

struct hcms_font_upload;

#define HCMS_NO_LEVEL	(-1)

enum hcms_test {
	HCMS_TEST_NONE,
	HCMS_TEST_RUNNING,
	HCMS_TEST_PASS,
	HCMS_TEST_FAIL,
};

/* Lives as long as @dev, which open files hold: that can be longer than the family's module. */
struct hcms_display {
	struct device dev;
	struct cdev cdev;
	struct led_classdev led;
	struct work_struct led_work;
	int led_level;			/* from the LED class and not yet taken up */
	struct device *parent;

	struct workqueue_struct *workqueue;
	struct hrtimer timer;
	struct work_struct work;
	struct delayed_work rewrite_work;
	struct work_struct close_work;
	struct llist_head closed_files;	/* that still hold half a character */

	/* Guards all that follows, and the family's operations. */
	struct mutex lock;
	bool gone;			/* unbound: no pointer of @config is valid */
	bool suspended;
	struct hcms_config config;

	/* From the firmware */
	const char *label;
	bool rotated;
	bool mirrored;
	struct hcms_limits limits;	/* and from ambient_temp */

	/* What the user asked for */
	struct hcms_page page;
	ktime_t written;		/* when the last write to the device ended */
	struct hcms_font_upload *upload;
	DECLARE_BITMAP(flash, HCMS_MAX_CELLS);
	unsigned int brightness;
	unsigned int peak;
	unsigned int scroll_step_ms;
	unsigned int scroll_pause_ms;
	unsigned int scroll_gap;
	unsigned int rewrite_ms;
	bool scroll_smooth;
	bool sleep;
	bool blink;

	/* What that comes to */
	struct hcms_cell *view;		/* the frame as the reader sees it */
	struct hcms_cell *frame;	/* the frame as the part gets it */
	unsigned int level;		/* after the power guard */
	u32 power_uw;
	unsigned int passes;		/* as last notified */
	struct kernfs_node *passes_file;
	struct kernfs_node *dots_file;
	struct kernfs_node *level_file;
	bool dots_read;			/* since the last change */

	/* Deadlines; 0 for none */
	ktime_t flash_due;
	ktime_t test_due;
	ktime_t rest_due;		/* no effect takes a step before then */
	ktime_t step_began;		/* if this update is an effect's */
	bool flash_off;
	enum hcms_test test;

	/* The state of the part */
	bool initialised;
	ktime_t rewritten;		/* or initialised, or tried */
	unsigned int drive;		/* how hard a lit dot is driven, in any unit */
	unsigned int failures;		/* updates that failed in a row */
};

/* An open /dev/hcmsN */
struct hcms_file {
	struct hcms_display *disp;
	struct llist_node closed;

	/* Under the display's lock */
	struct hcms_decoder decoder;
	bool continues;		/* its next write may be a later piece of a page */
};

static inline struct hcms_display *to_hcms_display(struct device *dev)
{
	return container_of(dev, struct hcms_display, dev);
}

/* attribute.c */
int hcms_store_begin(struct hcms_display *disp, const char *buf, size_t count);
ssize_t hcms_store_end(struct hcms_display *disp, size_t count, int ret);

static inline bool hcms_has_level(const struct hcms_display *disp, unsigned int level)
{
	return !disp->config.fixed_light || !level || level == disp->config.power.max_level;
}

/* chardev.c */
extern const struct file_operations hcms_fops;

/* effects.c */
void hcms_effects_init(struct hcms_display *disp, work_func_t step);
void hcms_effects_advance(struct hcms_display *disp, ktime_t now);
void hcms_effects_cancel(struct hcms_display *disp);
void hcms_effects_schedule(struct hcms_display *disp);
void hcms_effects_flash(struct hcms_display *disp, bool wanted);
void hcms_scroll_retime(struct hcms_display *disp);

/* led.c */
#if IS_ENABLED(CONFIG_LEDS_CLASS)
int hcms_led_register(struct hcms_display *disp);
void hcms_led_unregister(struct hcms_display *disp);
#else
static inline int hcms_led_register(struct hcms_display *disp) { return 0; }
static inline void hcms_led_unregister(struct hcms_display *disp) { }
#endif

/* lock.c */
int hcms_lock(struct hcms_display *disp);
void hcms_unlock(struct hcms_display *disp);
void hcms_led_take_up(struct hcms_display *disp);
void hcms_close_work(struct work_struct *work);

/* property.c */
int hcms_read_settings(struct hcms_display *disp);

/* rewrite.c */
void hcms_rewrite_init(struct hcms_display *disp, work_func_t update);
void hcms_rewrite_set(struct hcms_display *disp, unsigned int ms);
void hcms_rewrite_if_due(struct hcms_display *disp);
void hcms_rewrite_schedule(struct hcms_display *disp);

/* sysfs.c */
extern const struct attribute_group *hcms_groups[];

/* sysfs-font.c */
extern const struct attribute_group hcms_font_group;
void hcms_font_upload_end(struct hcms_display *disp);

/* sysfs-text.c */
extern const struct attribute_group hcms_text_group;

/* udc.c */
extern const struct attribute_group hcms_udc_group;

/* update.c */
int hcms_update(struct hcms_display *disp);
int hcms_update_and_wait(struct hcms_display *disp);
void hcms_stop(struct hcms_display *disp);
void hcms_set_ambient(struct hcms_display *disp, int ambient);
int hcms_test_start(struct hcms_display *disp);
void hcms_step_work(struct work_struct *work);
void hcms_rewrite_work(struct work_struct *work);

#endif
