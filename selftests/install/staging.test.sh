#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What make does about a staging folder, and which modules a kernel's configuration gets. Nothing
# is compiled here; cross.slow.sh does that.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/modules.sh"

WORK=$BUILD/staging
LIVE='^packaging/(un)?install '
FULL='MODULES GPIOLIB HIGH_RES_TIMERS SPI_MASTER LEDS_CLASS'

# plan ARGUMENT...: the commands that make would run
plan() {
	make -n -C "$TOP" KDIR="$WORK/kernel" BUILD="$WORK/build" "$@"
}

stays_off_the_system() {
	local goal folder

	for goal in install uninstall purge; do
		plan $goal | grep -E "$LIVE"
		for folder in DESTDIR INSTALL_MOD_PATH MODLIB; do
			plan $goal $folder="$WORK/root" >"$WORK/plan"
			env $folder="$WORK/root" make -n -C "$TOP" KDIR="$WORK/kernel" $goal >>"$WORK/plan"
			grep -F "$WORK/root" "$WORK/plan" >/dev/null
			[ "$(grep -cE "$LIVE|^\s*(rm|install) (.* )?'?/(usr|etc|var|lib)/" "$WORK/plan")" = 0 ]
		done
		plan $goal CROSS_COMPILE=aarch64-linux-gnu- | grep 'needs DESTDIR'
	done
}

relative_folders() {
	plan modules_install INSTALL_MOD_PATH=out | grep -F "INSTALL_MOD_PATH='$TOP/out'"
	plan modules_install DESTDIR=out | grep -F "INSTALL_MOD_PATH='$TOP/out'"
	plan modules_install | grep -F "INSTALL_MOD_PATH=''"
	plan install DESTDIR=out | grep -F "'$TOP/out/usr/local/bin/hcmsctl'"
}

# configure OPTION...
configure() {
	printf 'CONFIG_%s=y\n' "$@" >"$WORK/kernel/.config"
}

kbuild_modules() {
	# shellcheck disable=SC2016
	make -s -f "$WORK/kernel/.config" -f "$TOP/Kbuild" src="$TOP" \
		--eval 'list: ; @printf "%s\n" $(basename $(obj-m))' list | sort
}

# shellcheck disable=SC2034 # as DKMS sets them
dkms_modules() (
	kernel_source_dir=$WORK/kernel dkms_tree=$WORK/dkms kernelver=6.1 arch=arm
	# shellcheck source=/dev/null
	. <(sed "s/@VERSION@/1/; s/@MODULES@/$(driver_modules | xargs)/" "$TOP/packaging/dkms.conf")
	[ "$BUILD_EXCLUSIVE_CONFIG" = CONFIG_GPIOLIB ]
	[ ${#BUILT_MODULE_NAME[@]} = ${#DEST_MODULE_LOCATION[@]} ]
	printf '%s\n' "${BUILT_MODULE_NAME[@]}" | sort
)

# all_but MODULE 'OPTION...': Kbuild makes, and DKMS expects, every other module.
all_but() {
	# shellcheck disable=SC2086
	configure $2
	driver_modules | grep -vx -- "$1" | sort >"$WORK/expected"
	kbuild_modules | diff "$WORK/expected" -
	dkms_modules | diff "$WORK/expected" -
}

remembers_what_it_built() {
	rm "$WORK/kernel/.config"
	install -D /dev/null "$WORK/dkms/hcms/1/6.1/arm/module/hcms27xx.ko.xz"
	dkms_modules | diff <(driver_modules | grep -vx hcms-74hc595 | sort) -
}

needs_gpio() {
	configure MODULES
	fails_with 'needs a kernel with CONFIG_GPIOLIB' kbuild_modules
}

need make pkgconf libfdt-dev libgpiod-dev libpng-dev zlib1g-dev
rm -rf "$WORK"
mkdir -p "$WORK/kernel"
echo 'modules modules_install: ;' >"$WORK/kernel/Makefile"

check "with a staging folder, install, uninstall and purge leave the system alone" \
	stays_off_the_system
check "a relative folder is one of the checkout" relative_folders
check "a full kernel gets every module" all_but none "$FULL"
check "the LED class is optional" all_but none "${FULL/LEDS_CLASS/}"
check "so is SPI" all_but hcms-74hc595 "${FULL/SPI_MASTER/}"
check "a built-in gpio-74x164 is not doubled" all_but hcms-74hc595 "$FULL GPIO_74X164"
check "the strobed parts need high-resolution timers" all_but hcms27xx "${FULL/HIGH_RES_TIMERS/}"
check "once the headers are gone, DKMS expects what it built" remembers_what_it_built
check "a kernel without GPIOs is refused by name" needs_gpio
finish
