# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The Pi rig: Debian's stock arm64 kernel on QEMU's Raspberry Pi 3, or its 32-bit one on a Pi 2.

# shellcheck source=selftests/rig/kernel.sh
. "$RIG/kernel.sh"
# shellcheck source=selftests/rig/job.sh
. "$RIG/job.sh"

# The watchdog is how a Pi reboots and powers off.
PI_STOCK_MODULES='bcm2835_wdt fixed spi-bitbang spi-gpio ledtrig-timer ledtrig-heartbeat'

fill_pi() {
	local version deb=$1/deb name

	version=$(cat "$KERNEL/release")
	say "fetching linux-image-$version"
	mkdir -p "$deb" "$1/root/lib/modules/$version/kernel" "$1/root/bin"
	unpack_packages "$deb" "$HOST_RELEASE" "$PI_ARCH" busybox-static
	# shellcheck disable=SC2046
	unpack_packages "$deb" "$PI_RELEASE" "$PI_ARCH" \
		$(image_packages "$PI_RELEASE" "$PI_ARCH" "$version")

	find "$deb" -type f -name 'vmlinuz*' -exec cp {} "$1/Image" \;
	find "$deb" -name "$PI_TREE" -exec cp {} "$1/board.dtb" \;
	find "$deb" -type f -path '*/bin/busybox' -exec cp {} "$1/root/bin/" \;
	for name in $PI_STOCK_MODULES; do
		find "$deb" -name "$name.ko.xz" -exec cp {} "$1/root/lib/modules/$version/kernel/" \;
	done
	unxz "$1/root/lib/modules/$version"/kernel/*.xz
	touch "$1/root/lib/modules/$version"/modules.{order,builtin,builtin.modinfo}
	rm -rf "$deb"
	[[ -s $1/Image && -s $1/board.dtb ]] || die "linux-image-$version has an unknown layout"

	if [ "$PI_ARCH" = arm64 ]; then
		# Bluetooth would take the PL011 from us.
		fdtput -r "$1/board.dtb" "$(fdtget "$1/board.dtb" /__symbols__ bt)"
		fdtput -d "$1/board.dtb" /__symbols__ bt
	else
		# A Pi 2 leaves the mini UART off.
		fdtput -ts "$1/board.dtb" /soc/serial@7e215040 status okay
	fi
	ln -s "$KERNEL/headers" "$KERNEL/release" "$1/"
}

# Sets PI: a folder with Image, board.dtb and headers/. HCMS_KERNEL picks another kernel.
pi_kernel() {
	local flavour

	command -v aarch64-linux-gnu-gcc >/dev/null || need gcc-aarch64-linux-gnu
	need qemu-system-arm device-tree-compiler libc6-dev-arm64-cross kmod cpio rsync xz-utils
	PI_RELEASE=$HOST_RELEASE PI_ARCH=arm64 PI_CROSS=aarch64-linux-gnu- PI_TREE=bcm2837-rpi-3-b.dtb
	case ${HCMS_KERNEL-} in
	'') flavour=$SERIES-arm64 ;;
	rt) flavour=$SERIES-rt-arm64 ;;
	newest) PI_RELEASE=$NEWEST flavour=arm64 ;;
	armmp)
		need gcc-arm-linux-gnueabihf libc6-dev-armhf-cross qemu-user
		PI_ARCH=armhf PI_CROSS=arm-linux-gnueabihf- PI_TREE=bcm2836-rpi-2-b.dtb
		flavour=$SERIES-armmp
		;;
	*) die "HCMS_KERNEL is newest, rt, armmp or unset" ;;
	esac
	debian_kernel "$PI_RELEASE" "$PI_ARCH" "$flavour"
	PI=$CACHE/pi-$(cat "$KERNEL/release")-$(digest <(echo "$PI_STOCK_MODULES"))
	cached "$PI" fill_pi
}

# Sets MODULES: the folder of the Pi rig's modules.
pi_modules() {
	local out=$BUILD/pi${HCMS_KERNEL:+/$HCMS_KERNEL}

	pi_kernel
	kernel_modules "$out" "$PI_RELEASE" "$PI"
	MODULES=$out/modules
}

pi_suites() {
	pi_kernel
	build_suites pi CROSS_COMPILE="$PI_CROSS"
}

# Sets HCMSCTL, the tool built for the Pi rig, and SYSROOT, which has its libraries.
pi_hcmsctl() {
	local out=$BUILD/pi/tools

	pi_kernel
	need make pkgconf
	arm64_sysroot libfdt-dev libgpiod-dev libpng-dev zlib1g-dev
	mkdir -p "$out"
	quietly "$out.log" flock "$out.lock" env PKG_CONFIG_SYSROOT_DIR="$SYSROOT" \
		PKG_CONFIG_LIBDIR="$SYSROOT/usr/lib/aarch64-linux-gnu/pkgconfig" \
		make -C "$TOP/tools" -j"$JOBS" O="$out" CC="aarch64-linux-gnu-gcc --sysroot=$SYSROOT"
	export HCMSCTL=$out/hcmsctl
}

# pi_add PATH[=DEST]: a folder's contents, or a file.
pi_add() {
	local from=${1%%=*} to=${1#*=}

	[[ $to = /* ]] || to=$PWD/$to
	[ -e "$from" ] || die "there is no $from to add to the guest"
	[ ! -d "$from" ] || from+=/
	rsync -rLp --mkpath --exclude='*.[od]' "$from" "$JOB/root$to"
}

pi_add_libraries() {
	mkdir -p "$JOB/root/lib/aarch64-linux-gnu"
	find "$1"/{,usr/}lib/aarch64-linux-gnu/ -maxdepth 1 -name '*.so*' |
		rsync -lp --no-relative --ignore-existing --files-from=- / \
			"$JOB/root/lib/aarch64-linux-gnu/"
	ln -sf aarch64-linux-gnu/ld-linux-aarch64.so.1 "$JOB/root/lib/"
}

pi_initramfs() {
	local root=$JOB/root version item

	version=$(cat "$PI/release")
	cp -a "$PI/root" "$root"
	mkdir -p "$root"/{dev,etc/modprobe.d,proc,rig,run,sbin,sys,tmp,usr/bin,usr/sbin}
	chmod 1777 "$root/tmp"
	cp "$RIG/pi-init" "$root/init"
	cp "$RIG/guest.sh" "$root/rig/"
	job_orders >"$root/rig/orders"

	for item in $job_load; do
		cp "$job_modules/$item.ko" "$root/lib/modules/$version/"
	done
	depmod -b "$root" "$version"
	echo 'options hcms_sim inexact=1' >"$root/etc/modprobe.d/hcms-sim.conf"

	for item in "$job_modules" "$job_dir" "$DRIVERS/text/font.txt=$TOP/drivers/text/font.txt" \
		"${job_files[@]}"; do
		pi_add "$item"
	done
	for item in "${job_sysroots[@]}"; do
		pi_add_libraries "$item"
	done
	(cd "$root" && find . | cpio -o -H newc -R 0:0 --quiet) >"$JOB/initramfs"
	rm -rf "$root"
}

pi_machine() {
	local cpu

	if [ "$PI_ARCH" = armhf ]; then
		QEMU=(qemu-system-arm -M raspi2b)
		return
	fi
	aarch64-linux-gnu-gcc -c -o "$JOB/park.o" "$RIG/pi-park.S"
	aarch64-linux-gnu-objcopy -O binary "$JOB/park.o" "$JOB/park"
	QEMU=(qemu-system-aarch64 -M raspi3b -device "loader,file=$JOB/park,addr=0x800,force-raw=on")
	for cpu in 1 2 3; do
		QEMU+=(-device "loader,addr=0x800,cpu-num=$cpu")
	done
}

# pi_prepare [OPTION...] COMMAND...: sets QEMU, the machine's command line less its two UARTs.
pi_prepare() {
	local cmdline thread=multi

	job_options pi "$@"
	if [ -z "$job_modules" ]; then
		pi_modules
		job_modules=$MODULES
	else
		pi_kernel
	fi
	job_tree "${job_dtb:-$PI/board.dtb}"
	pi_initramfs

	cmdline='console=ttyS1 printk.devkmsg=on panic=-1 oops=panic'
	# An emulated CPU pays dearly for these, and no test needs them.
	cmdline+=' mitigations=off nokaslr kvm-arm.mode=none cryptomgr.notests'
	if [ -z "$job_parallel" ]; then
		thread=single
		# With maxcpus=1, arm64's others would leave their sleep, to spin in the kernel.
		[ "$PI_ARCH" = armhf ] && cmdline+=' maxcpus=1' || cmdline+=' nr_cpus=1'
	fi
	pi_machine
	if [ -n "$job_icount" ]; then
		[ -z "$job_parallel" ] || die "--icount runs one CPU, so it excludes --parallel"
		QEMU+=(-icount 'shift=1,sleep=off')
		# Debian's hardening would be counted too: TOMOYO looks up a path for each ioctl.
		cmdline+=' lsm=capability audit=0 init_on_alloc=0 randomize_kstack_offset=off'
	fi
	QEMU+=(-accel "tcg,thread=$thread" -nodefaults -no-reboot -display none -kernel "$PI/Image"
		-dtb "$JOB/board.dtb" -initrd "$JOB/initramfs" -append "$cmdline$job_append")
}

# pi_run [OPTION...] COMMAND...: see Documentation/development/testing.md.
pi_run() {
	pi_prepare "$@"
	job_boot "${QEMU[@]}" -serial "file:$JOB/output" -serial stdio
}
