# SPDX-License-Identifier: GPL-2.0-only
#
# The test of a display on this machine: all, run_tests, install and clean. Takes OUTPUT (the build
# folder), INSTALL_PATH, CROSS_COMPILE, CC, CFLAGS and LDFLAGS. HCMS_DISPLAY names the display.

OUTPUT ?= $(or $(HCMS_BUILD),../../build)/kselftest
CFLAGS ?= -O2 -g
ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif

# Each compiler has a folder of its own, so that a cross-build cannot pass for a native one.
program := $(OUTPUT)/$(shell $(CC) -dumpmachine)/hcms-selftest

.PHONY: all run_tests install clean

all: $(program)

$(program): $(wildcard *.[ch]) Makefile
	@mkdir -p $(@D)
	@$(CC) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ \
		$(filter %.c,$^)

# To kselftest, the status 4 is a skip, and no failure.
run_tests: $(program)
	@$< || test $$? = 4

install: $(program)
	$(if $(INSTALL_PATH),,$(error make install needs INSTALL_PATH, the folder to copy the test to))
	install -D -t '$(INSTALL_PATH)' $<

clean:
	rm -f $(OUTPUT)/*/hcms-selftest
