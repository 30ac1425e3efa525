# SPDX-License-Identifier: GPL-2.0-only
#
# Included by the top Makefile: overlays, hcmsctl, and the ways to install them.

VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)
PREFIX ?= /usr/local
OUT = $(abspath $(BUILD))
MODULES := $(shell sed -n 's/^obj-.* += \(.*\)\.o$$/\1/p' drivers/*/Makefile)
UNITS := $(notdir $(wildcard packaging/systemd/*.service))
TARGETS := $(notdir $(wildcard packaging/systemd/*.target))

root = $(FILE_ROOT)$(PREFIX)
source = $(FILE_ROOT)/usr/src/hcms-$(VERSION)
hook = $(FILE_ROOT)/etc/kernel/postinst.d/zz-hcms
in_folder = -C $(1) O='$(OUT)/$(1)' DESTDIR='$(FILE_ROOT)' PREFIX='$(PREFIX)'

.PHONY: dtbs tools install-files uninstall-files uninstall-modules install uninstall purge deb

dtbs tools:
	$(MAKE) $(call in_folder,$(@:dtbs=dts))

# All that `make install` and the Debian packages put on a system, and nothing else.
install-files: $(filter dtbs tools,$(MAKECMDGOALS))
	$(MAKE) $(call in_folder,tools) install
	$(MAKE) $(call in_folder,dts) install
	install -D -m644 -t '$(root)/lib/udev/rules.d' packaging/60-hcms.rules
	install -D -t '$(root)/share/hcms' packaging/firmware-overlays packaging/kernel-hook \
		packaging/services
	install -d '$(FILE_ROOT)/etc/kernel/postinst.d'
	ln -sf '$(PREFIX)/share/hcms/kernel-hook' '$(hook)'
	for unit in $(UNITS); do \
		sed 's|@PREFIX@|$(PREFIX)|' packaging/systemd/$$unit packaging/systemd/sandbox \
			>'$(OUT)'/$$unit && \
		install -D -m644 -t '$(root)/lib/systemd/system' '$(OUT)'/$$unit || exit; \
	done
	$(foreach unit,$(TARGETS),install -m644 -t '$(root)/lib/systemd/system' packaging/systemd/$(unit) &&) true
	find Kbuild drivers -type f ! -name '.*' ! -name '*.o' ! -name '*-table.h' \
		-exec install -D -m644 {} '$(source)/{}' \;
	sed 's/@VERSION@/$(VERSION)/; s/@MODULES@/$(MODULES)/' packaging/dkms.conf >'$(OUT)/dkms.conf'
	install -m644 -t '$(source)' '$(OUT)/dkms.conf'

# Any of these three variables names a staging folder, and then the running system is left alone.
ifneq ($(DESTDIR)$(INSTALL_MOD_PATH)$(MODLIB),)

install: $(if $(DESTDIR),install-files) $(if $(INSTALL_MOD_PATH)$(MODLIB),modules_install)
uninstall: $(if $(DESTDIR),uninstall-files) uninstall-modules

purge: uninstall
	$(if $(DESTDIR),rm -rf '$(FILE_ROOT)/var/lib/hcms')

uninstall-files:
	@test ! -e '$(root)/share/hcms/manifest' || { \
		echo 'hcms was installed by the system in $(DESTDIR) itself. Uninstall it from there.'; \
		exit 1; } >&2
	$(MAKE) $(call in_folder,tools) uninstall
	rm -f '$(hook)' '$(root)/lib/udev/rules.d/60-hcms.rules' \
		$(foreach unit,$(UNITS) $(TARGETS),'$(root)/lib/systemd/system/$(unit)')
	rm -rf '$(root)/share/hcms' '$(source)'

# The kernel's default folder is extra before Linux 6.3, and updates since.
uninstall-modules:
	for dir in $(if $(MODLIB),'$(MODLIB)','$(MODULE_ROOT)'/lib/modules/*); do \
		for sub in $(or $(INSTALL_MOD_DIR),extra updates); do \
			rm -f $(foreach module,$(MODULES),"$$dir/$$sub"/$(module).ko*) || exit; \
		done; \
	done

else ifneq ($(CROSS_COMPILE)$(KERNEL_SRC),)

install uninstall purge:
	@echo 'With CROSS_COMPILE or KERNEL_SRC, make $@ needs DESTDIR or INSTALL_MOD_PATH.' >&2
	@exit 1

else

install:
	@packaging/install '$(PREFIX)' '$(VERSION)' '$(KERNELRELEASE)' '$(HEADERS)'

uninstall:
	@packaging/uninstall '$(PREFIX)'

purge:
	@packaging/uninstall '$(PREFIX)' purge

endif

deb:
	@packaging/deb '$(OUT)'
