# SPDX-License-Identifier: GPL-2.0-only

hcms-core-y += $(addprefix $(hcms)bus/, controller.o driver.o expander.o parallel.o \
	parallel-wiring.o pins.o serial.o serial-gpio.o supply.o)
hcms-core-$(CONFIG_SPI_MASTER) += $(addprefix $(hcms)bus/, driver-spi.o serial-spi.o)
