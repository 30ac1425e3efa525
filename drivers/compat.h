/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. Kbuild includes this file first in each
 * of them, to give older kernels what they lack. Stable series backport interfaces, so a
 * feature is detected where it can be. compat/linux holds the headers that they lack; a
 * kernel's own come first.
 */
#ifndef HCMS_COMPAT_H
#define HCMS_COMPAT_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/platform_device.h>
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

/* Binary attributes are const from Linux 6.13 on for is_bin_visible(), and else from 6.16 on. */
#if KERNEL_VERSION(6, 13, 0) <= LINUX_VERSION_CODE
#define __bin_visible_const const
#else
#define __bin_visible_const
#endif

#if KERNEL_VERSION(6, 16, 0) <= LINUX_VERSION_CODE
#define __bin_const const
#else
#define __bin_const
#endif

/* Before Linux 6.9 the SPI core checks a message each time that it is sent. */
#if KERNEL_VERSION(6, 9, 0) > LINUX_VERSION_CODE
#include <linux/spi/spi.h>

static inline int hcms_spi_optimize(struct spi_device *spi, struct spi_message *message)
{
	return 0;
}

static inline void hcms_spi_unoptimize(struct spi_message *message)
{
}

#define spi_optimize_message hcms_spi_optimize
#define spi_unoptimize_message hcms_spi_unoptimize
#endif

/* Where this is missing, kthread_create_worker() starts the thread itself. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

/* Setting a line could not fail before Linux 6.15 and late 6.12. */
#define hcms_is_void(call) __builtin_types_compatible_p(typeof(call), void)
#define hcms_int_or_zero(...) \
	__builtin_choose_expr(hcms_is_void(__VA_ARGS__), ({ __VA_ARGS__; 0; }), __VA_ARGS__)
#define gpiod_set_value(...) hcms_int_or_zero(gpiod_set_value(__VA_ARGS__))
#define gpiod_set_value_cansleep(...) hcms_int_or_zero(gpiod_set_value_cansleep(__VA_ARGS__))

/* Nor did a GPIO driver's setters return anything before Linux 6.17. */
#if KERNEL_VERSION(6, 17, 0) > LINUX_VERSION_CODE
#define hcms_gpio_setter(name) name##_void
#else
#define hcms_gpio_setter(name) name
#endif

#define HCMS_DEFINE_GPIO_SETTER(name, lines_t, levels_t)				\
static inline void name##_void(struct gpio_chip *gc, lines_t lines, levels_t levels)	\
{											\
	name(gc, lines, levels);							\
}

/* Older kernels take no module name; only the function's type tells. */
#define hcms_platform_register_as(pointer)						\
	__builtin_choose_expr(__same_type(pointer, &__platform_driver_register),	\
			      __platform_driver_register, NULL)

static inline int hcms_platform_driver_register(struct platform_driver *driver,
						struct module *owner, const char *mod_name)
{
	int (*named)(struct platform_driver *driver, struct module *owner, const char *mod_name);
	int (*unnamed)(struct platform_driver *driver, struct module *owner);

	named = hcms_platform_register_as(named);
	unnamed = hcms_platform_register_as(unnamed);

	return named ? named(driver, owner, mod_name) : unnamed(driver, owner);
}

#define __platform_driver_register(driver, owner, ...) \
	hcms_platform_driver_register(driver, owner, KBUILD_MODNAME)

#endif
