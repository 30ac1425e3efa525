# SPDX-License-Identifier: GPL-2.0-only
#
# The commands; `make help` lists them. The kernel's build reads Kbuild instead.

KERNELRELEASE ?= $(shell uname -r)
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(KERNELRELEASE)/build)
BUILD := $(or $(HCMS_BUILD),build)

# A relative path must mean the same to the makes that we start in other folders.
absolute = $(if $(filter-out /%,$(firstword $(1))),$(CURDIR)/)$(1)
FILE_ROOT = $(call absolute,$(DESTDIR))
MODULE_ROOT = $(call absolute,$(or $(INSTALL_MOD_PATH),$(DESTDIR)))

# Raspberry Pi OS names its headers after the kernel's flavour: 6.12.25+rpt-rpi-v8-rt, 6.6.31-v7l+.
release_words = $(subst +, ,$(subst -, ,$(subst -v8-rt,-v8_rt,$(subst -v8-16k,-2712,$(KERNELRELEASE)))))
pi_flavour = $(subst _,-,$(filter v6 v7 v7l v8 v8_rt 2712,$(release_words)))
HEADERS = linux-headers-$(if $(pi_flavour),rpi-$(pi_flavour),$(KERNELRELEASE))

# The demo's text is no make syntax: a $ in it must not be expanded.
unexport TEXT
ifeq ($(origin TEXT),command line)
demo: export HCMS_DEMO_TEXT := $(value TEXT)
endif

.PHONY: all headers modules modules_install test test-text demo compat lint coverage bench mutants \
	fuzz clean help compile_commands.json

# Only the modules, since a build system calls this with the kernel's compiler and no libraries.
all: modules

headers:
	@test -e '$(KDIR)/Makefile' || { \
		echo 'There are no headers for Linux $(KERNELRELEASE) in $(KDIR). Install them:'; \
		echo '    sudo apt install $(HEADERS)'; \
		echo 'On Raspberry Pi OS the package is linux-headers-rpi-v8 (64-bit), -2712 (Pi 5),'; \
		echo '-v8-rt (real-time), -v7 or -v6 (32-bit). For another kernel, set KERNELRELEASE or KDIR.'; \
		exit 1; } >&2

modules: headers
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

# With nothing built, the kernel's rule would install nothing and succeed.
modules_install: headers $(if $(filter all modules install,$(MAKECMDGOALS)),modules)
	@test -s modules.order || { echo 'The modules are not built. Run make first.' >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' INSTALL_MOD_PATH='$(MODULE_ROOT)' \
		$(if $(MODLIB),MODLIB='$(call absolute,$(MODLIB))') modules_install

test:
	@selftests/run $(SUITE)

test-text:
	@selftests/run host/text host/font

demo:
	@selftests/demo/run $${HCMS_DEMO_TEXT+--text "$$HCMS_DEMO_TEXT"}

compat lint coverage:
	@selftests/rig/$@

compile_commands.json:
	@selftests/rig/compile-commands

bench:
	@selftests/benchmark/run

mutants:
	@selftests/drivers/mutants/run

fuzz:
	@selftests/fuzz/run
	@selftests/fuzz/hcmsctl/run

clean:
	rm -rf '$(BUILD)'
	if [ -e '$(KDIR)/Makefile' ]; then $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean; fi

help:
	@echo 'make            build the modules for the running kernel (or KERNELRELEASE=, KDIR=)'
	@echo 'make install    install modules, overlays and hcmsctl; undo with make uninstall'
	@echo 'make purge      uninstall, and delete the saved settings too'
	@echo 'make modules_install    copy the built modules, without DKMS'
	@echo '                With DESTDIR= or INSTALL_MOD_PATH=, these four touch only that folder.'
	@echo 'make dtbs       build the Raspberry Pi overlays'
	@echo 'make tools      build hcmsctl'
	@echo 'make deb        build the Debian packages'
	@echo 'make demo       try virtual displays on an emulated Pi (or show TEXT=)'
	@echo 'make test       run all but the slow tests (or only SUITE=)'
	@echo 'make -C selftests run_tests    test a display on this machine'
	@echo 'make test-text  run the tests of drivers/text on the host, in seconds'
	@echo 'make compat     build for Linux 6.1 to the newest; boot the newest, RT and 32-bit'
	@echo 'make lint       run checkpatch, sparse, shellcheck and dt-schema'
	@echo 'make coverage   measure the line coverage of drivers/'
	@echo 'make mutants    break the drivers in many ways; the tests must notice each'
	@echo 'make fuzz       fuzz the parsers'
	@echo 'make bench      print the benchmark table'
	@echo 'make compile_commands.json    for clangd and its like'
	@echo 'make clean      remove what was built; the cache of the rigs stays'

-include packaging/rules.mk
