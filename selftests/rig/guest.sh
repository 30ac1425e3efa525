# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What both rigs do inside the guest. The host reads the "rig:" lines from the console.

export PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin HOME=/tmp

report() {
	echo "<2>rig: $*" >/dev/kmsg
}

mount_kernel_filesystems() {
	busybox mount -t proc proc /proc
	busybox mount -t sysfs sysfs /sys
	busybox mount -t debugfs debugfs /sys/kernel/debug
	busybox mount -t tracefs tracefs /sys/kernel/tracing
	busybox mkdir -p /dev/pts /dev/shm
	busybox mount -t devpts devpts /dev/pts
	busybox ln -s /proc/self/fd /dev/fd
	busybox ip link set lo up
}

unload() {
	for module; do
		[ ! -d "/sys/module/$module" ] || busybox rmmod "$module" ||
			report "fault: cannot unload $module"
	done
}

# The drivers go first: what they do to a part on the way out counts too.
check_models() {
	# shellcheck disable=SC2086 # a list
	unload $RIG_UNLOAD
	[ -d /sys/module/hcms_sim ] || return 0
	read -r violations </sys/module/hcms_sim/parameters/violations
	[ "$violations" = 0 ] || report "fault: the chip models count $violations violations"
	unload hcms_sim
}

tell_host() {
	echo "$*" >/sys/kernel/debug/hcms-sim/control || report "fault: hcms-sim refuses '$*'"
}

run_command() {
	[ -z "$HCMS_PROFILE" ] || tell_host profile "$HCMS_PROFILE"
	[ -z "$HCMS_COUNTER" ] || tell_host counter "$HCMS_COUNTER"
	(cd "$RIG_DIR" && exec "$@")
	status=$?
	# A daemon left behind would hold the modules.
	kill -KILL -1 2>/dev/null
}

power_off() {
	report "status $status"
	exec busybox poweroff -fn
}
