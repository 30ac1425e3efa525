#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# `make deb`, and the life of its packages on a bare system: upgrade, boots, removal and purge.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/system.sh
. "$TOP/selftests/install/system.sh"
# shellcheck source=selftests/install/systemd.sh
. "$TOP/selftests/install/systemd.sh"

builds() {
	local version

	inside 'cd /home/pi/hcms; make deb; cp build/*.deb /srv/'
	for version in "${!RELEASED[@]}"; do
		inside "cd /home/pi/released-$version; make deb"
	done
	cp "$SYSTEM"/srv/*.deb "$WORK/"
}

same_content() {
	# shellcheck disable=SC2016
	inside 'cd /home/pi/hcms; make install DESTDIR=/tmp/plain PREFIX=/usr
		for deb in /srv/*.deb; do dpkg-deb -x $deb /tmp/packaged; done
		gunzip /tmp/packaged/usr/share/man/man1/*
		diff -r --no-dereference -x doc -x bin -x lintian /tmp/plain /tmp/packaged
		diff <(ls /tmp/plain/usr/bin) <(ls /tmp/packaged/usr/bin)'
}

# So that a missing dependency shows
removes_the_build_tools() {
	inside 'apt-get purge -y --autoremove build-essential debhelper dh-dkms device-tree-compiler \
		libfdt-dev libgpiod-dev libpng-dev zlib1g-dev'
}

# installs_the_release VERSION
installs_the_release() {
	inside "apt-get install -y --no-install-recommends /home/pi/released-$1/build/*.deb"
	[ "$(inside 'hcmsctl --version')" = "hcmsctl $1" ]
	has_modules "$BENCH_RELEASE"
}

upgrades() {
	inside 'apt-get install -y --no-install-recommends /srv/*.deb'
	installed_files /usr
	is_current
}

installs_afresh() {
	inside 'dpkg --purge hcms-utils; dpkg --install /srv/hcms-utils*.deb' | tee "$WORK/install.log"
	installed_files /usr
}

excludes_make() {
	fails_with 'installed from packages' inside 'cd /home/pi/hcms; make install'
	fails_with 'installed from packages' inside 'cd /home/pi/hcms; make uninstall'
}

removes() {
	inside 'apt-get remove -y hcms-dkms hcms-utils'
	leaves_only_the_settings
}

# purges [PACKAGE]: hcms-utils, and that one too
purges() {
	inside "apt-get purge -y hcms-utils ${1-}"
	footprint | diff "$WORK/before" -
}

need lintian
tool_prepare
make_system
footprint >"$WORK/before"

check "make deb fetches what it needs, and builds" builds
check "lintian finds nothing" lintian --allow-root --fail-on error,warning,info "$WORK"/*.deb
check "the packages hold what make install does" same_content
check "the packages that the build needed can go" removes_the_build_tools
check "release 1.0 installs" installs_the_release 1.0
check "they upgrade it" upgrades
check "purging the upgrade leaves nothing behind" purges hcms-dkms
check "release 1.1 installs" installs_the_release 1.1
check "they upgrade that too" upgrades
check "the kernel has its modules" has_modules "$BENCH_RELEASE"
check "the overlays come back after a kernel upgrade" survives_a_new_kernel
check "hcms-utils installs afresh" installs_afresh
check "it prints the line for config.txt" advises "$WORK/install.log"
boot_installed /usr
check "make install and uninstall leave the packages alone" excludes_make
boot_systemd "$(grep ^dtoverlay= "$WORK/install.log"),label=front" first-boot second-boot
check "removal leaves nothing but the saved settings" removes
check "purging leaves nothing behind" purges
finish
