# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_HCMS) += hcms-core.o
hcms-core-y += $(addprefix $(hcms)core/, attribute.o chardev.o device.o effects.o lock.o power.o \
	property.o rewrite.o rom.o sysfs.o sysfs-font.o sysfs-text.o udc.o update.o)
hcms-core-y += $(if $(CONFIG_LEDS_CLASS),$(hcms)core/led.o)
