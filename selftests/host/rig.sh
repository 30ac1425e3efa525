#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The bench passes a clean run, and each of its detectors fails a faulty one.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/bench.sh"

faults=$BUILD/bench/faults
need rsync
bench_kernel
copy_sources "$RIG/faults/" "$faults/"
kbuild "$faults" "$BENCH" ARCH=um

bare() {
	bench_run --modules "$faults" --load '' "$@"
}

detects() {
	check "$1 fails the run" fails_with "$2" \
		bare --name "rig-$1" insmod "$faults/rig-faults.ko" fault="$1"
}

passes_on() {
	local text=$'it\'s $HOME\n"two" lines' output status=0

	# shellcheck disable=SC2016
	output=$(bare sh -c 'printf %s "$1"; exit 7' sh "$text") || status=$?
	[ "$status" = 7 ]
	[ "$output" = "$text" ]
}

keeps_the_host_safe() {
	# shellcheck disable=SC2016
	bare sh -ec 'test ! -w "$HCMS_TOP/Makefile"; test ! -w /etc
		echo kept >"$HCMS_BUILD/bench/run/rig/kept"; : >/tmp/scratch; : >/run/scratch'
	[ "$(cat "$BUILD/bench/run/rig/kept")" = kept ]
}

check "arguments, output and status pass through" passes_on
check "only the build folder is writable" keeps_the_host_safe
detects use-after-free 'KASAN: slab-use-after-free'
detects wide-shift 'UBSAN: shift-out-of-bounds'
detects lock-order 'circular locking dependency'
detects atomic-sleep 'BUG: sleeping function'
detects warning 'WARNING: .*rig-faults.c'
detects free-live-timer 'ODEBUG: free active'
detects hung-task 'blocked for more than'
detects leak 'unreferenced object'
detects panic 'panic - not syncing'
check "a hang fails the run" fails_with 'guest hung' bare --timeout 2 sh -c 'while :; do :; done'
check "a missing module fails the run" fails_with 'cannot load absent' bare --load absent true
check "an expected reboot passes" bare --ends reboot busybox reboot -fn
check "an expected power-off passes" bare --ends poweroff busybox poweroff -fn
check "an expected panic passes" bare --ends panic insmod "$faults/rig-faults.ko" fault=panic
check "an end that does not come fails" fails_with 'returned instead' bare --ends poweroff true
finish
