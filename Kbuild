# SPDX-License-Identifier: GPL-2.0-only

# Outside the kernel's tree, whatever drivers/Kconfig allows on this kernel is a module.
CONFIG_HCMS := m
CONFIG_HCMS_29XX := m
CONFIG_HCMS_27XX := $(if $(CONFIG_HIGH_RES_TIMERS),m)
CONFIG_HCMS_HDSP253X := m
CONFIG_HCMS_HDLX2416 := m
CONFIG_HCMS_74HC595 := $(if $(CONFIG_SPI_MASTER),$(if $(filter y,$(CONFIG_GPIO_74X164)),,m))
CONFIG_HCMS_VIRTUAL := m

# `make clean` reads this file without the kernel's configuration.
ifeq ($(CONFIG_MODULES)/$(CONFIG_GPIOLIB),y/)
$(error hcms needs a kernel with CONFIG_GPIOLIB)
endif

hcms := drivers/
include $(src)/drivers/Makefile
