# SPDX-License-Identifier: GPL-2.0-only
#
# The Raspberry Pi overlays. The targets are all, install and clean. Takes O (the output folder),
# CPP, DTC, DESTDIR, and PREFIX or OVERLAYDIR.

O ?= ../build/dts
DTC ?= dtc
PREFIX ?= /usr/local
OVERLAYDIR ?= $(PREFIX)/share/hcms/overlays

overlays := $(patsubst %-overlay.dts,$(O)/%.dtbo,$(wildcard *-overlay.dts))
tables := $(patsubst ../drivers/%/probe.c,$(O)/%-parts.h,$(wildcard ../drivers/*/probe.c))

# A display on GPIOs has a unit address only so that two of them differ in name.
DTC_FLAGS := -@ -H epapr -Wno-unit_address_vs_reg -Wno-gpios_property -Wno-label_is_string

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all install clean

all: $(overlays)

# A boot partition's overlays/ has a README of its own, which ours must not replace.
install: $(overlays)
	install -D -m644 -t '$(DESTDIR)$(OVERLAYDIR)' $^ $(if $(filter file,$(origin OVERLAYDIR)),README)

clean:
	rm -f $(overlays) $(overlays:.dtbo=.dts) $(tables) $(O)/millivolts.h

$(O)/%.dtbo: %-overlay.dts $(wildcard *.dtsi) $(tables) $(O)/millivolts.h
	$(CPP) -nostdinc -undef -x assembler-with-cpp -I$(O) -o $(@:.dtbo=.dts) $<
	$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $(@:.dtbo=.dts)

$(O)/millivolts.h: millivolts.awk
	@mkdir -p $(O)
	awk -f $< >$@

.SECONDEXPANSION:
$(O)/%-parts.h: parts.awk $$(wildcard ../drivers/$$*/probe.c ../drivers/$$*/parts.h)
	@mkdir -p $(O)
	awk -f $^ >$@
