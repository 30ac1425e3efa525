# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A throwaway Debian system to install into, laid out as a Pi's is. Source hcmsctl/lib.sh first.

SYSTEM=$WORK/system
FIRMWARE=$SYSTEM/boot/firmware
GUESTS=/home/pi/hcms/selftests/install/guest
# The /mnt of every system, where build-modules keeps what it has built
KEPT_MODULES=$BUILD/tool/dkms-builds
declare -A RELEASED=([1.0]=03e2fe6 [1.1]=8d3a562)
SYSTEM_PACKAGES=git,make,passwd,systemd,systemd-sysv,udev,kmod,iproute2

fill_system() {
	need mmdebstrap
	say "making a bare Debian system"
	quietly "$1/log" as_root mmdebstrap --variant=apt --include="$SYSTEM_PACKAGES" \
		--dpkgopt=force-unsafe-io "$HOST_RELEASE" "$1/root" "$(debian_sources "$HOST_RELEASE")"
}

# inside SCRIPT: as root. Without /sys and /run, nothing in there reaches this machine's kernel.
inside() {
	# shellcheck disable=SC2016
	as_root unshare --mount --pid --fork sh -ec '
		mkdir -p "$1$2"
		mount --bind -o ro "$2" "$1$2"
		mount --bind "$4" "$1/mnt"
		mount -t proc proc "$1/proc"
		mount --bind /dev/null "$1/dev/null"
		exec chroot "$1" env -u HCMS_BUILD -u TMPDIR LC_ALL=C.UTF-8 INITRD=No \
			DEBIAN_FRONTEND=noninteractive bash -eo pipefail -c "$3"' \
		sh "$SYSTEM" "$CACHE" "$1" "$KEPT_MODULES"
}

# The working tree as it is, committed or not, as a repository to clone
publish_checkout() {
	local repository=$WORK/hcms.git

	git init -q --bare "$repository"
	git -C "$TOP" --git-dir="$repository" --work-tree=. add .
	git -C "$TOP" --git-dir="$repository" --work-tree=. -c user.name=test \
		-c user.email=test@localhost commit -qm snapshot
	as_root cp -r "$repository" "$SYSTEM/srv/"
}

# The sources of each release, in the system's /home/pi/released-VERSION
unpack_releases() {
	local version commit

	for version in "${!RELEASED[@]}"; do
		commit=${RELEASED[$version]}
		git -C "$TOP" cat-file -e "$commit^{commit}" ||
			die "the upgrade test needs commit $commit; run 'git fetch --unshallow'"
		git -C "$TOP" archive --prefix="released-$version/" "$commit" |
			as_root tar -xC "$SYSTEM/home/pi"
	done
}

# With the checkout in /home/pi/hcms
bare_system() {
	local bare

	need git
	bare=$CACHE/system-$HOST_RELEASE-$(digest <<<"$SYSTEM_PACKAGES")
	cached "$bare" fill_system
	mkdir -p "$KEPT_MODULES"
	as_root cp -a "$bare/root" "$SYSTEM"
	trap 'as_root rm -rf "$SYSTEM"' EXIT
	publish_checkout
	inside "printf '#!/bin/sh\nexit 101\n' >/usr/sbin/policy-rc.d
		chmod +x /usr/sbin/policy-rc.d
		useradd -m pi
		git clone -q file:///srv/hcms.git /home/pi/hcms"
}

# Sets BENCH_RELEASE: the bench's kernel, which the system has headers for.
make_system() {
	need libgpiod-dev libpng-dev
	bench_modules
	bare_system
	unpack_releases

	BENCH_RELEASE=$(<"$BENCH/include/config/kernel.release")
	inside "mkdir -p /boot/firmware/overlays /lib/modules/$BENCH_RELEASE/build
		echo 'This file has moved.' >/boot/config.txt
		echo dtparam=audio=on | tee /boot/firmware/config.txt >/boot/firmware/overlays/theirs.dtbo
		cd /lib/modules/$BENCH_RELEASE
		touch modules.{dep,order,builtin,builtin.modinfo}
		ln -s '$BENCH'/{.config,include} build/
		printf '%s\n' 'modules:; +$GUESTS/build-modules $BENCH \$(M)' clean: >build/Makefile"
}

# What an installation may touch, less what belongs to the packages that it needs
footprint() {
	inside "find /usr/local /boot/firmware -printf '%p\n' -type f -exec cksum {} \; | sort
		find /etc /usr /var/lib -iname '*hcms*' -o -iname '*hdsp253x*' -o -iname '*hdlx2416*'
		grep -l hcms /lib/modules/*/modules.dep || true"
}

# They are no longer the group's. dpkg keeps what it needs for a purge.
leaves_only_the_settings() {
	footprint | grep -vEx '/var/lib/(hcms|dpkg/info/hcms-utils\.(list|postrm))' |
		diff "$WORK/before" -
	[ "$(inside 'find /var/lib/hcms -printf "%p %g\n"')" = \
		$'/var/lib/hcms root\n/var/lib/hcms/settings root' ]
	grep '^brightness = ' "$SYSTEM/var/lib/hcms/settings"
}

# is_current: the tool and each kernel's modules are of this version, and no other is left.
is_current() {
	local version

	version=$(sed -n '1s/.*(\(.*\)).*/\1/p' "$TOP/debian/changelog")
	[ -z "${RELEASED[$version]-}" ]
	[ "$(inside 'hcmsctl --version; echo /usr/src/hcms*')" = \
		"hcmsctl $version"$'\n'"/usr/src/hcms-$version" ]
	inside "modprobe -S $BENCH_RELEASE --show-depends spi:74hc595" | grep hcms-74hc595
	inside "modprobe -S $BENCH_RELEASE --show-depends hcms-virtual" | grep hcms-core
	[ "$(inside 'dkms status' | cut -d, -f1 | sort -u)" = "hcms/$version" ]
}

# installed_files PREFIX: those that the manual lists, and they must all be there.
installed_files() {
	local file

	for file in bin/hcmsctl share/man/man1/hcmsctl.1 share/bash-completion/completions/hcmsctl \
		lib/udev/rules.d/60-hcms.rules share/hcms/overlays/README \
		lib/systemd/system/hcms-{status,ambient,restore}@.service; do
		ls "$SYSTEM$1/$file"*
	done
	for file in "$TOP"/packaging/systemd/hcms-*; do
		ls "$SYSTEM$1/lib/systemd/system/${file##*/}"
	done
	for file in "$DTBOS"/*.dtbo; do
		cmp "$file" "$FIRMWARE/overlays/${file##*/}"
	done
	grep '^gpio:' "$SYSTEM/etc/group"
}

# has_modules KERNEL
has_modules() {
	inside "dkms status -k $1 | grep 'hcms.*installed'
		modprobe -S $1 --show-depends 'of:NdisplayT(null)Cavago,hdsp-2532' | grep hcms-core
		modprobe -S $1 --show-depends spi:hcms-2912 | grep hcms29xx"
}

# advises LOG: the line that it prints is the one that the board "four" boots with.
advises() {
	grep 'end of /boot/firmware/config.txt' "$1"
	grep -Fx "$(sed -n '0,\|^// dt|s||dt|p' "$TOOL/boards/four.dts")" "$1"
}

survives_a_new_kernel() {
	inside 'rm /boot/firmware/overlays/h*; /etc/kernel/postinst.d/zz-hcms 6.99'
	ls "$FIRMWARE/overlays/hdsp253x.dtbo"
}

# boot_installed PREFIX: the system's own modules, overlays and hcmsctl, on the bench.
boot_installed() {
	local sim=$MODULES/hcms-sim.ko
	local MODULES=$WORK/modules DTBOS=$FIRMWARE/overlays

	mkdir -p "$MODULES" "$WORK/gpiod1"
	check "DKMS has built the bench's modules" \
		cp "$sim" "$SYSTEM/lib/modules/$BENCH_RELEASE"/updates/dkms/*.ko "$MODULES/"
	check "hcmsctl is there" cp "$SYSTEM$1/bin/hcmsctl" "$WORK/gpiod1/"
	on_board four overlay text
}
