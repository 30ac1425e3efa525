# SPDX-License-Identifier: GPL-2.0-only

ccflags-y := -include $(src)/drivers/compat.h -I$(src)/drivers -I$(obj)/drivers/core

obj-m += hcms-core.o hcms29xx.o hcms27xx.o hdsp253x.o

hcms-core-y := $(addprefix drivers/core/, chardev.o decoder.o device.o effects.o escape.o font.o \
	glyph.o led.o page.o power.o property.o render.o sysfs.o udc.o unicode.o update.o utf8.o)
hcms-core-y += $(addprefix drivers/bus/, driver.o pins.o serial.o supply.o)
hcms29xx-y := $(addprefix drivers/hcms29xx/, chain.o probe.o)
hcms27xx-y := $(addprefix drivers/hcms27xx/, columns.o guard.o ops.o probe.o refresh.o)
hdsp253x-y := $(addprefix drivers/hdsp253x/, bus.o cells.o control.o probe.o)

quiet_cmd_table = GEN     $@
      cmd_table = awk -f $(real-prereqs) > $@

$(obj)/drivers/core/%-table.h: $(src)/drivers/core/mk%.awk $(src)/drivers/core/%.txt FORCE
	$(call if_changed,table)

$(obj)/drivers/core/font.o: $(obj)/drivers/core/font-table.h
$(obj)/drivers/core/unicode.o: $(obj)/drivers/core/unicode-table.h
targets += drivers/core/font-table.h drivers/core/unicode-table.h
