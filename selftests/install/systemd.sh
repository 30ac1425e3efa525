# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Boots the throwaway system of system.sh on the bench's kernel, with its own systemd and udev.

# prepare_machine LINE: the hardware, and the tree that the firmware makes of this config.txt
prepare_machine() {
	# shellcheck disable=SC2034
	local DTBOS=$FIRMWARE/overlays

	compile_tree "$TOP/selftests/install/panel.dts" "$WORK/panel.dtb"
	apply_config "$WORK/panel.dtb" <<<"$1"
	as_root mkdir -p "$SYSTEM/srv/test"
	as_root cp "$MODULES/hcms-sim.ko" "$SYSTEM/srv/test/sim.ko"
	as_root cp "$BENCH/drivers/net/dummy.ko" "$WORK/glyphs" "$SYSTEM/srv/test/"
	inside "echo kitchen >/etc/hostname
		echo 0123456789abcdef0123456789abcdef >/etc/machine-id
		cp $GUESTS/*.service /etc/systemd/system/
		systemctl mask timers.target getty.target systemd-random-seed.service"
}

# boot_systemd LINE SCRIPT...: a boot for each script of guest/. All but the last must reboot.
boot_systemd() {
	local log=$WORK/systemd.log status=0 pin cpu_lock

	prepare_machine "$1"
	shift
	printf "$GUESTS/%s.sh\n" "$@" | as_root tee "$SYSTEM/srv/test/scripts" >/dev/null
	job_options bench --name "$SUITE-systemd" --ends poweroff true
	claim_cpu
	# As root, for the owners of the files. The other suites watch for leaks and locking.
	# shellcheck disable=SC2024
	as_root timeout --foreground -k 5 900 "${pin[@]}" prlimit --core=0 \
		setarch -R "$BENCH/linux" mem=512M \
		time-travel=inf-cpu lpj=100000000 rootfstype=hostfs rootflags="$SYSTEM" rw con=null \
		con0=null,fd:1 uml_dir="$SYSTEM/srv/test" dtb="$WORK/panel.dtb" kmemleak=off \
		lockdep.prove_locking=0 init=/sbin/init systemd.unit=test.service \
		</dev/null >"$CONSOLE" 2>&1 || status=$?
	exec {cpu_lock}>&-
	sed -i '/kmemleak: Kernel memory leak detector disabled/d' "$CONSOLE"

	cat "$SYSTEM/srv/test/output" >"$log"
	count_checks "$log" $#
	check "systemd shuts down, and the kernel saw no fault" job_verdict $status
	sed 's/^/# /' "$SYSTEM/srv/test/frames"
	inside 'rm -r /srv/test /etc/systemd/system/{test,hardware}.service /var/log/journal'
}
