# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_HCMS_HDSP253X) += hdsp253x.o
hdsp253x-y := $(addprefix $(hcms)hdsp253x/, bus.o cells.o check.o control.o power.o probe.o \
	rom.o wiring.o)
