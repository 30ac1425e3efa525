#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A cross-build for arm64 with the command lines of Yocto's module.bbclass and of Buildroot's
# pkg-kernel-module.mk, and a boot of the Pi rig from what they stage.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/pi.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

SOURCE=$WORK/hcms
ROOT=$WORK/root
CROSS=aarch64-linux-gnu-

# staged_modules FOLDER: all of them are there, built for the Pi rig's kernel.
staged_modules() {
	local module

	for module in $(driver_modules); do
		modinfo -F vermagic "$1/lib/modules/$RELEASE/updates/$module".ko* |
			grep "^$RELEASE .*aarch64"
	done
}

# As in Yocto, the kernel's source and its build are two folders.
yocto_make() {
	env -u CFLAGS -u CPPFLAGS -u LDFLAGS ARCH=arm64 CROSS_COMPILE=$CROSS \
		make -C "$SOURCE" -j"$JOBS" KERNEL_SRC="$KERNEL_SOURCE" CC="$KERNEL_CC" LD=${CROSS}ld \
		OBJCOPY=${CROSS}objcopy STRIP=${CROSS}strip O="$KERNEL_BUILD" KBUILD_EXTRA_SYMBOLS= "$@"
}

yocto_install() {
	yocto_make DEPMOD=echo MODLIB="$ROOT/lib/modules/$RELEASE" \
		INSTALL_FW_PATH="$ROOT/lib/firmware" modules_install
}

yocto() {
	fails_with 'not built' yocto_install
	yocto_make KERNEL_PATH="$KERNEL_SOURCE" KERNEL_VERSION="$RELEASE" AR=${CROSS}ar
	yocto_install
	test -s "$SOURCE/Module.symvers"
	staged_modules "$ROOT"
}

buildroot() {
	local goal

	# Its M= ends in "/.". To save time, tell kbuild that Yocto's objects were built there, and
	# leave it only the generated tables and what depends on them.
	find "$SOURCE" -name '.*.cmd' -exec sed -i "s|$SOURCE|&/.|g" {} +
	rm "$SOURCE"/*.ko "$SOURCE"/drivers/text/*-table.h
	for goal in modules modules_install; do
		make -j"$JOBS" -C "$KERNEL_BUILD" HOSTCC=gcc ARCH=arm64 INSTALL_MOD_PATH="$WORK/target" \
			CROSS_COMPILE=$CROSS WERROR=0 REGENERATE_PARSERS=1 DEPMOD=true \
			INSTALL_MOD_STRIP=1 PWD="$SOURCE/." M="$SOURCE/." $goal
	done
	staged_modules "$WORK/target"
}

# The compiler is named for the build alone, as build systems do.
programs() {
	# shellcheck disable=SC2016
	printf '#!/bin/sh\necho "$@" >>"$0.log"\nexec dtc "$@"\n' >"$WORK/dtc"
	chmod +x "$WORK/dtc"
	cross_make tools dtbs CROSS_COMPILE=$CROSS DTC="$WORK/dtc"
	test -s "$WORK/dtc.log"
	make -C "$SOURCE/tools" install DESTDIR="$ROOT" PREFIX=/usr
	make -C "$SOURCE/dts" install DESTDIR="$ROOT" OVERLAYDIR=/boot/overlays
	readelf -h "$ROOT/usr/bin/hcmsctl" | grep AArch64
	test ! -e "$ROOT/boot/overlays/README"
}

cross_make() {
	PKG_CONFIG_SYSROOT_DIR=$SYSROOT PKG_CONFIG_LIBDIR=$SYSROOT/usr/lib/aarch64-linux-gnu/pkgconfig \
		make -C "$SOURCE" -j"$JOBS" CFLAGS="--sysroot=$SYSROOT -O0" "$@"
}

# The staged overlay drives the Pi's own GPIOs; a chip model is wired to a second display.
boots() {
	local expected

	mkdir "$WORK/modules"
	cp "$ROOT/lib/modules/$RELEASE"/updates/*.ko* "$MODULES/hcms-sim.ko" "$WORK/modules/"
	find "$WORK/modules" -name '*.xz' -exec unxz {} +
	cp "$PI/board.dtb" "$WORK/"
	DTBOS=$ROOT/boot/overlays apply_config "$WORK/board.dtb" <<<dtoverlay=hcms29xx-gpio
	# shellcheck disable=SC2016
	pi_run --modules "$WORK/modules" --dir "$ROOT/usr" --libs "$SYSROOT" \
		--dtb "$WORK/board.dtb" --overlay "$(suites_dir pi)/pi-0.dtbo" sh -ec '
		for display in /dev/hcms*; do echo Hi >$display; done
		bin/hcmsctl list
		grep ^picture /sys/kernel/debug/hcms-sim/chip0/state' | tee "$WORK/output"
	[ "$(grep -c '^/dev/hcms[01] .*HCMS-29' "$WORK/output")" = 2 ]
	expected=$(awk '$1 == "U+0048" { h = $2 } $1 == "U+0069" { print h, $2 }' "$WORK/glyphs")
	grep "^picture $expected 00000000000000" "$WORK/output"
}

keeps_compilers_apart() {
	make -n -C "$SOURCE" tools | grep '^cc .* main\.c'
	touch "$SOURCE/tools/main.c"
	fails_with "out of date.*${CROSS}gcc" make -C "$SOURCE/tools" install DESTDIR="$ROOT"
}

# Another package's files and the saved settings stand beside ours.
unstages() {
	local stage=(DESTDIR="$WORK/a stage" PREFIX=/usr) theirs

	theirs=("$WORK/a stage"/{usr/bin/theirs,"lib/modules/$RELEASE/updates/theirs.ko"})
	cross_make install "${stage[@]}" CROSS_COMPILE=$CROSS
	cp -r "$ROOT/lib" "$WORK/a stage/"
	install -D /dev/null "$WORK/a stage/var/lib/hcms/settings"
	touch "${theirs[@]}"
	grep -q 'hcms_modules=.*hcms-virtual' "$WORK/a stage"/usr/src/hcms-*/dkms.conf

	make -C "$SOURCE" uninstall "${stage[@]}"
	test -e "$WORK/a stage/var/lib/hcms/settings"
	make -C "$SOURCE" purge "${stage[@]}"
	find "$WORK/a stage" ! -type d | sort | diff <(printf '%s\n' "${theirs[@]}" | sort) -

	install -D /dev/null "$WORK/a stage/usr/share/hcms/manifest"
	fails_with 'Uninstall it from there' make -C "$SOURCE" uninstall "${stage[@]}"
}

cleans() {
	make -C "$SOURCE/tools" clean PKG_CONFIG=false
	make -C "$SOURCE/dts" clean
	find "$SOURCE/build/tools" "$SOURCE/build/dts" -type f | diff /dev/null -
	yocto_make clean
	(cd "$SOURCE" && find . -type f | sort) | diff "$WORK/sources" -
}

tool_prepare
need pkgconf libgpiod-dev libpng-dev zlib1g-dev
pi_modules
pi_suites
arm64_sysroot libfdt-dev libgpiod-dev libpng-dev zlib1g-dev
RELEASE=$(<"$PI/release")
KERNEL_BUILD=$(realpath "$PI/headers")
KERNEL_SOURCE=$(echo "${KERNEL_BUILD%/*}"/*-common*)
KERNEL_CC=$CROSS$(sed -n 's/^CC = .*)//p' "$KERNEL_BUILD/.kernelvariables")
copy_sources "$TOP"/{Makefile,Kbuild,debian,drivers,dts,packaging,tools} "$SOURCE/"
(cd "$SOURCE" && find . -type f | sort) >"$WORK/sources"
unset HCMS_BUILD
export KCFLAGS=-g0

check "Yocto's commands build and stage the modules" yocto
check "so do Buildroot's" buildroot
check "hcmsctl and the overlays are cross-built and staged" programs
find "$ROOT" -type f -printf '# %P\n' | sort
check "the Pi rig boots from the staged files, and echo shows" boots
check "one compiler's objects do not pass for another's" keeps_compilers_apart
check "uninstall and purge remove just our files from a staging folder" unstages
check "clean leaves only the sources" cleans
finish
