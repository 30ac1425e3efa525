# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl: all, install, uninstall and clean. Takes O (the output folder), CROSS_COMPILE, CC, CFLAGS,
# CPPFLAGS, LDFLAGS, LDLIBS, PKG_CONFIG, DESTDIR and PREFIX.

O ?= ../build/tools
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
PKG_CONFIG ?= $(or $(shell command -v $(CROSS_COMPILE)pkg-config),pkg-config)

ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
default_cc := $(if $(CROSS_COMPILE),,yes)
endif

# Objects of one compiler must not pass for another's.
last_cc := $(file <$(O)/compiler)
ifneq ($(last_cc),$(CC))
new_cc := yes
endif

program = $(DESTDIR)$(PREFIX)/bin/hcmsctl
manual = $(DESTDIR)$(PREFIX)/share/man/man1/hcmsctl.1
completion = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/hcmsctl

.PHONY: all install uninstall clean FORCE

all: $(O)/hcmsctl

install: $(O)/hcmsctl
	install -D $< '$(program)'
	install -D -m644 hcmsctl.1 '$(manual)'
	install -D -m644 hcmsctl.bash '$(completion)'

uninstall:
	rm -f '$(program)' '$(manual)' '$(completion)'

clean:
	rm -f $(O)/hcmsctl $(O)/compiler $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c))

ifeq ($(MAKECMDGOALS) $(default_cc) $(new_cc) $(if $(last_cc),built),install yes yes built)

# Build systems name their compiler only for the build. Do not replace its work with the host's.
$(O)/hcmsctl: $(wildcard *.[ch] */*.[ch])
	@echo '$@ is out of date. Build it again with $(firstword $(last_cc)), or run make clean.' >&2
	@exit 1

else ifneq ($(filter-out clean uninstall,$(or $(MAKECMDGOALS),all)),)

version := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../debian/changelog)
gpiod := $(firstword $(subst ., ,$(shell $(PKG_CONFIG) --modversion libgpiod libpng zlib 2>/dev/null)))
ifeq ($(gpiod),)
$(error hcmsctl needs: sudo apt install pkg-config libgpiod-dev libpng-dev libfdt-dev zlib1g-dev)
endif

sources := $(filter-out board/gpio-v%.c,$(wildcard *.c */*.c)) board/gpio-v$(gpiod).c
objects := $(sources:%.c=$(O)/%.o)
flags := -std=gnu11 -iquote . -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DVERSION='"$(version)"' \
	$(shell $(PKG_CONFIG) --cflags libgpiod libpng zlib)
libraries := $(shell $(PKG_CONFIG) $(if $(filter -static,$(LDFLAGS)),--static) \
	--libs libgpiod libpng zlib) -lfdt -lm

$(O)/hcmsctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(libraries) $(LDLIBS)

$(O)/main.o: commands/commands.def

$(O)/%.o: %.c $(wildcard *.h */*.h) Makefile ../debian/changelog $(O)/compiler
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/compiler: $(if $(new_cc),FORCE)
	@mkdir -p $(@D)
	@printf '%s\n' '$(subst ','\'',$(CC))' >$@

endif
