# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_HCMS_VIRTUAL) += hcms-virtual.o
hcms-virtual-y := $(hcms)virtual/virtual.o
