/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. Kbuild includes this file first in each
 * of them, to give older kernels what they lack. Stable series backport interfaces, so a
 * feature is detected where it can be.
 */
#ifndef HCMS_COMPAT_H
#define HCMS_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/platform_device.h>
#include <linux/version.h>

/* Linux 6.1 has no such header to include, and its helpers in kernel.h. */
#if __has_include(<linux/hex.h>)
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
static inline void hcms_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *),
				      clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup hcms_hrtimer_setup
#endif

/* Where this is missing, kthread_create_worker() starts the thread itself. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

/* Older kernels take no module name; only the function's type tells. */
static inline int hcms_platform_driver_register(struct platform_driver *driver,
						struct module *owner, const char *mod_name)
{
	int (*named)(struct platform_driver *driver, struct module *owner, const char *mod_name);
	int (*unnamed)(struct platform_driver *driver, struct module *owner);

	named = _Generic(&__platform_driver_register,
			 typeof(named) : __platform_driver_register, default : NULL);
	unnamed = _Generic(&__platform_driver_register,
			   typeof(unnamed) : __platform_driver_register, default : NULL);

	return named ? named(driver, owner, mod_name) : unnamed(driver, owner);
}

#define __platform_driver_register(driver, owner, ...) \
	hcms_platform_driver_register(driver, owner, KBUILD_MODNAME)

#endif
