// SPDX-License-Identifier: GPL-2.0-only
/*
 * Broadcom 5x7 LED character displays: the class, and the life of a display.
 */

#include <linux/cdev.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "display.h"

#define HCMS_MAX_DISPLAYS	256

#define DEFAULT_SCROLL_STEP_MS	500
#define DEFAULT_SCROLL_GAP	3

static DEFINE_IDA(hcms_minors);
static dev_t hcms_devt;

/* Unbound, since a step on a slow bus would hold up all other work of its CPU. */
static struct workqueue_struct *hcms_workqueue;

static struct class hcms_class = {
	.name = "hcms",
	.dev_groups = hcms_groups,
};

static void hcms_release(struct device *dev)
{
	struct hcms_display *disp = to_hcms_display(dev);

	hcms_font_upload_end(disp);
	hcms_page_free(&disp->page);
	kfree(disp->view);
	kfree(disp->frame);
	mutex_destroy(&disp->lock);
	kfree(disp);
}

static struct hcms_display *hcms_alloc(struct device *parent, const struct hcms_config *config)
{
	struct hcms_display *disp;

	disp = kzalloc(sizeof(*disp), GFP_KERNEL);
	if (!disp)
		return NULL;

	device_initialize(&disp->dev);
	disp->dev.class = &hcms_class;
	disp->dev.parent = parent;
	disp->dev.release = hcms_release;
	cdev_init(&disp->cdev, &hcms_fops);
	disp->cdev.owner = THIS_MODULE;
	mutex_init(&disp->lock);
	disp->workqueue = hcms_workqueue;
	INIT_WORK(&disp->close_work, hcms_close_work);
	hcms_effects_init(disp, hcms_step_work);

	disp->parent = parent;
	disp->config = *config;
	hcms_rewrite_init(disp, hcms_rewrite_work);
	disp->led_level = HCMS_NO_LEVEL;
	disp->peak = config->default_peak;
	disp->scroll_step_ms = DEFAULT_SCROLL_STEP_MS;
	disp->scroll_gap = DEFAULT_SCROLL_GAP;

	disp->view = kcalloc(config->cells, sizeof(*disp->view), GFP_KERNEL);
	disp->frame = kcalloc(config->cells, sizeof(*disp->frame), GFP_KERNEL);
	if (!disp->view || !disp->frame ||
	    hcms_page_init(&disp->page, config->columns, config->rows)) {
		put_device(&disp->dev);
		return NULL;
	}

	return disp;
}

/* Leaves the part dark, and nothing that could reach it again. */
static void hcms_detach(struct hcms_display *disp)
{
	scoped_guard(mutex, &disp->lock) {
		hcms_stop(disp);
		disp->gone = true;
	}
	hcms_effects_cancel(disp);
	cancel_delayed_work_sync(&disp->rewrite_work);
}

static int hcms_add(struct hcms_display *disp)
{
	int minor, ret;

	minor = ida_alloc_max(&hcms_minors, HCMS_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (minor < 0)
		return minor;

	disp->dev.devt = MKDEV(MAJOR(hcms_devt), minor);
	ret = dev_set_name(&disp->dev, "hcms%d", minor);
	if (ret)
		goto err_free_minor;

	ret = hcms_led_register(disp);
	if (ret)
		goto err_free_minor;

	ret = cdev_device_add(&disp->cdev, &disp->dev);
	if (ret)
		goto err_unregister_led;

	scoped_guard(mutex, &disp->lock) {
		disp->passes_file = sysfs_get_dirent(disp->dev.kobj.sd, "scroll_passes");
		disp->dots_file = sysfs_get_dirent(disp->dev.kobj.sd, "dots");
		disp->level_file = sysfs_get_dirent(disp->dev.kobj.sd, "actual_brightness");
	}

	return 0;

err_unregister_led:
	hcms_led_unregister(disp);
err_free_minor:
	ida_free(&hcms_minors, minor);
	return ret;
}

static void hcms_unregister(void *data)
{
	struct hcms_display *disp = data;

	hcms_detach(disp);
	sysfs_put(disp->passes_file);
	sysfs_put(disp->dots_file);
	sysfs_put(disp->level_file);
	cdev_device_del(&disp->cdev, &disp->dev);
	hcms_led_unregister(disp);

	/* Not at release: a stale open file must not push the next display to another name. */
	ida_free(&hcms_minors, MINOR(disp->dev.devt));
	put_device(&disp->dev);
}

/**
 * devm_hcms_register() - start a display, and give it to user space
 * @dev: its device; the core takes over the driver data, for hcms_shutdown() and hcms_pm_ops
 * @config: is copied
 *
 * Call it last in probe, so that the part is stopped before its lines and supplies are let go.
 *
 * Return: 0, or an error, after which the part has been stopped.
 */
int devm_hcms_register(struct device *dev, const struct hcms_config *config)
{
	struct hcms_display *disp;
	int ret;

	disp = hcms_alloc(dev, config);
	if (!disp) {
		config->ops->stop(config->chip);
		return -ENOMEM;
	}

	ret = hcms_read_settings(disp);
	if (ret)
		goto err_detach;

	/* This says why if it fails. */
	scoped_guard(mutex, &disp->lock)
		ret = hcms_update(disp);
	if (ret)
		goto err_detach;

	ret = hcms_add(disp);
	if (ret) {
		dev_err_probe(dev, ret, "cannot add the display's devices\n");
		goto err_detach;
	}

	dev_set_drvdata(dev, disp);

	return devm_add_action_or_reset(dev, hcms_unregister, disp);

err_detach:
	hcms_detach(disp);
	put_device(&disp->dev);
	return ret;
}
EXPORT_SYMBOL_GPL(devm_hcms_register);

static int hcms_suspend(struct device *dev)
{
	struct hcms_display *disp = dev_get_drvdata(dev);

	scoped_guard(mutex, &disp->lock) {
		hcms_stop(disp);
		disp->suspended = true;
		hcms_scroll_retime(disp);
	}
	hcms_effects_cancel(disp);
	cancel_delayed_work_sync(&disp->rewrite_work);

	return 0;
}

static int hcms_resume(struct device *dev)
{
	struct hcms_display *disp = dev_get_drvdata(dev);

	guard(mutex)(&disp->lock);
	disp->suspended = false;

	return hcms_update(disp);
}

const struct dev_pm_ops hcms_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(hcms_suspend, hcms_resume)
};
EXPORT_SYMBOL_GPL(hcms_pm_ops);

/**
 * hcms_shutdown() - make the part dark for a reboot or a power-off
 * @dev: as given to devm_hcms_register()
 */
void hcms_shutdown(struct device *dev)
{
	hcms_suspend(dev);
}
EXPORT_SYMBOL_GPL(hcms_shutdown);

static int __init hcms_init(void)
{
	int ret;

	hcms_workqueue = alloc_workqueue("hcms", WQ_UNBOUND, 0);
	if (!hcms_workqueue)
		return -ENOMEM;

	ret = alloc_chrdev_region(&hcms_devt, 0, HCMS_MAX_DISPLAYS, "hcms");
	if (ret)
		goto err_destroy_workqueue;

	ret = class_register(&hcms_class);
	if (ret)
		goto err_unregister_region;

	return 0;

err_unregister_region:
	unregister_chrdev_region(hcms_devt, HCMS_MAX_DISPLAYS);
err_destroy_workqueue:
	destroy_workqueue(hcms_workqueue);
	return ret;
}
module_init(hcms_init);

static void __exit hcms_exit(void)
{
	destroy_workqueue(hcms_workqueue);
	class_unregister(&hcms_class);
	unregister_chrdev_region(hcms_devt, HCMS_MAX_DISPLAYS);
	ida_destroy(&hcms_minors);
}
module_exit(hcms_exit);

MODULE_AUTHOR("The hcms maintainers");
MODULE_DESCRIPTION("Core of the Broadcom 5x7 LED character display drivers");
MODULE_LICENSE("GPL");
