/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. Kbuild includes this file first in each
 * of them, to give older kernels what they lack.
 */
#ifndef HCMS_COMPAT_H
#define HCMS_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/version.h>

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

#endif
