#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# `sudo make install` and `make uninstall`, from a git clone on a bare system.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/kernel.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/system.sh
. "$TOP/selftests/install/system.sh"
# shellcheck source=selftests/install/systemd.sh
. "$TOP/selftests/install/systemd.sh"

# install KERNEL: as if it were running
install() {
	inside "cd /home/pi/hcms; SUDO_USER=pi make install KERNELRELEASE=$1"
}

# as_on_an_overlay COMMAND...: a stand-in for stat gives the name of the Pi's read-only mode.
as_on_an_overlay() {
	local stat=$SYSTEM/usr/local/sbin/stat

	# shellcheck disable=SC2016
	printf '#!/bin/sh\n[ "$1 $3" != "-f %%T" ] || exec echo overlayfs\nexec /usr/bin/stat "$@"\n' |
		as_root tee "$stat" >/dev/null
	as_root chmod +x "$stat"
	"$@"
	as_root rm "$stat"
}

refuses() {
	fails_with 'needs root: sudo make install' \
		inside 'cd /home/pi/hcms; setpriv --reuid=pi make install'
	fails_with 'no headers for the running kernel, Linux 6.1.2\+rpt-rpi-v8' install 6.1.2+rpt-rpi-v8
	footprint | diff "$WORK/before" -
}

installs() {
	install "$DEBIAN" | tee "$WORK/install.log"
	installed_files /usr/local
}

ends_with_advice() {
	advises "$WORK/install.log"
	tail -n 1 "$WORK/install.log" | grep ^dtoverlay=
	grep 'usermod -aG gpio pi' "$WORK/install.log"
	[ "$(stat -f -c %T "$SYSTEM")" = overlayfs ] || lacks 'overlay file system' "$WORK/install.log"
}

keeps_what_works() {
	inside "echo '#error broken' >>/home/pi/hcms/drivers/compat.h"
	fails_with 'did not build; nothing was changed' install "$BENCH_RELEASE"
	inside 'git -C /home/pi/hcms checkout .'
	installed_files /usr/local
	has_modules "$DEBIAN"
}

leaves_the_checkout() {
	local changes

	changes=$(inside 'git -C /home/pi/hcms status --short --ignored')
	[ -z "$changes" ] || die "$changes"
}

uninstalls() {
	inside 'cd /home/pi/hcms; make uninstall'
	footprint | diff "$WORK/before" -
	lacks '^gpio:' "$SYSTEM/etc/group"
	inside 'cd /home/pi/hcms; make uninstall' | grep 'not installed'
}

# Doctor's cure for a module or an overlay that is missing
mends() {
	inside "dkms remove hcms/99.0 -k $BENCH_RELEASE; rm /boot/firmware/overlays/hcms29xx.dtbo"
	install "$BENCH_RELEASE"
	installed_files /usr/local
	has_modules "$BENCH_RELEASE"
}

# upgrades_the_release VERSION
upgrades_the_release() {
	inside "git -C /home/pi/hcms checkout .
		make -C /home/pi/released-$1 install KERNELRELEASE=$BENCH_RELEASE"
	[ "$(inside 'hcmsctl --version')" = "hcmsctl $1" ]
	install "$BENCH_RELEASE"
	installed_files /usr/local
	is_current
	has_modules "$BENCH_RELEASE"
}

upgrades() {
	inside "sed -i '1s/(.*)/(99.0)/' /home/pi/hcms/debian/changelog
		systemctl enable hcms-status@hcms0
		printf 'version = 1\n[label front]\nbrightness = 3\n' >/var/lib/hcms/settings"
	as_on_an_overlay install "$BENCH_RELEASE" | grep 'Warning: /usr/local is on an overlay file system'
	[ "$(inside 'hcmsctl --version; echo /usr/src/hcms*')" = $'hcmsctl 99.0\n/usr/src/hcms-99.0' ]
	has_modules "$DEBIAN"
}

keeps_the_settings() {
	inside 'cd /home/pi/hcms; make uninstall'
	leaves_only_the_settings
	lacks '^gpio:' "$SYSTEM/etc/group"
	inside 'cd /home/pi/hcms; make purge'
	footprint | diff "$WORK/before" -
}

tool_prepare
make_system
DEBIAN=$(newest_kernel "$HOST_RELEASE" "$HOST_ARCH" "$SERIES-$HOST_ARCH")
footprint >"$WORK/before"

check "without root or headers it says so, and changes nothing" refuses
check "it installs all that it needs, and all that it should" installs
check "it ends with the line for config.txt" ends_with_advice
check "it leaves nothing in the checkout" leaves_the_checkout
check "the running kernel has its modules" has_modules "$DEBIAN"
check "so has the other kernel" has_modules "$BENCH_RELEASE"
check "the overlays come back after a kernel upgrade" survives_a_new_kernel
boot_installed /usr/local
check "a failed build keeps the installed version" keeps_what_works
check "a new version replaces the old, and warns of an overlay file system" upgrades
# From here on there is one kernel, which halves the builds.
inside "rm /lib/modules/$DEBIAN/build"
check "installing again brings back what was lost" mends
boot_systemd dtoverlay=hcms29xx,part=hcms-2912,label=front local-boot
check "uninstall leaves only the saved settings, and purge not those" keeps_the_settings
for version in "${!RELEASED[@]}"; do
	check "it upgrades release $version" upgrades_the_release "$version"
	check "uninstall leaves nothing of $version behind" uninstalls
done
finish
