#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The kselftest and the virtual display: on every family in the Pi rig, and its corners on the bench.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/bench.sh"
. "$RIG/pi.sh"

HERE=$TOP/selftests/kselftest
WORK=$BUILD/kselftest

builds() {
	make -C "$TOP/selftests" install CFLAGS='-O2 -Werror' INSTALL_PATH="$WORK/bench"
	make -C "$TOP/selftests" install CFLAGS='-O2 -Werror' INSTALL_PATH="$WORK/pi" \
		CROSS_COMPILE="$PI_CROSS" LDFLAGS=-static
}

# boards N...: sets options to the overlays of these fixed boards.
boards() {
	local n

	options=()
	for n; do
		options+=(--overlay "$(suites_dir pi)/pi-$n.dtbo")
	done
}

on_the_pi() {
	gcc -D_GNU_SOURCE -I"$RIG/lib" -idirafter "$KSRC/tools/include" -o "$WORK/quad-board" \
		"$HERE/rig/quad-board.c" "$RIG"/lib/{board,overlay*,sys}.c -lfdt
	"$WORK/quad-board" >"$WORK/quad.dtbo"
	boards 0 3 5
	options+=(--overlay "$WORK/quad.dtbo")
	pi_run --dir "$WORK/pi" --add "$HERE/guest=/guest" --env SELFTEST=./hcms-selftest \
		--load "hcms-sim $(driver_modules | xargs)" "${options[@]}" /guest every_family |
		tee "$WORK/pi.log"
}

# passes DRIVER SKIP...: its run kept its plan, and skipped just the checks that need these.
passes() {
	awk -v name="$1" '$1 == "==" { inside = $2 == name; next } inside' "$WORK/pi.log" |
		tee "$WORK/$1.tap"
	[ "$(grep -c '^ok' "$WORK/$1.tap")" = "$(sed -n 's/^1\.\.//p' "$WORK/$1.tap")" ]
	[ "$(sed -n 's/.*# SKIP.* //p' "$WORK/$1.tap" | xargs)" = "${*:2}" ]
}

on_the_bench() {
	boards 0 5
	bench_run --modules "$MODULES" --dir "$WORK" --env "SELFTEST=$WORK/bench/hcms-selftest" \
		"${options[@]}" "$HERE/guest" "$1"
}

need strace
bench_modules
pi_suites

check "it builds with no kernel source, natively and for the Pi" builds
check "the Pi rig loads no virtual display unasked, and each display is put back" on_the_pi
check "it passes on an HCMS-29xx" passes hcms29xx self_test
check "it passes on an HCMS-27xx" passes hcms27xx peak_current self_test
check "it passes on an HDSP, with its self-test" passes hdsp253x peak_current
check "it passes on an HDLx, which has only its ROM" \
	passes hdlx2416 udc/1 font udc/1 peak_current self_test
check "it passes on the virtual display" passes hcms-virtual peak_current self_test
check "it skips with no display, and fails for a wrong name" on_the_bench skips
check "run_tests finds the virtual display, which refuses a bad size" on_the_bench virtual
check "pictures, fonts, modes and triggers survive it, even if it is interrupted" \
	on_the_bench puts_back
check "it raises no limit" on_the_bench raises_no_limit
check "it reports a bad part and a dead bus" on_the_bench finds_faults
finish
