# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_HCMS_HDLX2416) += hdlx2416.o
hdlx2416-y := $(addprefix $(hcms)hdlx2416/, ops.o probe.o rom.o)
