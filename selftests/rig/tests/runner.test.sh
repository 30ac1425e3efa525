#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The runner's judgement of TAP, and the top Makefile's messages.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../lib.sh"
. "$RIG/tap.sh"

# counts "PASSED FAILED SKIPPED" STATUS LINE...
counts() {
	printf '%s\n' "${@:3}" | awk -v status="$2" -v counts="$BUILD/runner.count" -f "$RIG/tap.awk"
	[ "$(cat "$BUILD/runner.count")" = "$1" ]
}

shows_only_the_failure() {
	[ "$(counts '1 1 0' 1 1..2 '# fine' 'ok 1 a' '# why' 'not ok 2 b' | xargs)" = '# why not ok 2 b' ]
}

two_steps() {
	false
	true
}

stops_at_the_first_error() {
	check inner two_steps | grep '^not ok'
}

# shellcheck disable=SC2034 # tap.sh reads the counts
adds_up_skips() {
	[ "$(tap_count=0 tap_failed=0
		include_totals echo '3 passed, 0 failed, 2 skipped' >/dev/null
		include_totals echo '1 passed, 0 failed' >/dev/null
		finish_with_totals)" = '4 passed, 0 failed, 2 skipped' ]
}

asks_for() {
	check "make asks for $2 on $1" fails_with "apt install $2\$" \
		make -C "$TOP" KERNELRELEASE="$1" KDIR="$BUILD/absent"
}

check "passing tests are counted" counts '2 0 0' 0 1..2 'ok 1 a' 'ok 2 b'
check "a failing test is counted once" counts '1 1 0' 1 'ok 1 a' 'not ok 2 b' 1..2
check "a skip is a failure" counts '0 1 0' 0 1..1 'ok 1 a # SKIP no tool'
check "a skipped suite is a failure" counts '0 1 0' 0 '1..0 # SKIP no tool'
check "missing outside data counts as skipped" counts '0 0 1' 0 1..1 \
	"$(tap_count=0 HCMS_PI='' have_outside HCMS_PI trees)"
check "outside data that is named must be there" fails_with 'no folder' \
	eval "HCMS_PI='$BUILD/absent' have_outside HCMS_PI trees"
check "skips reach the last line" adds_up_skips
check "a missing plan is a failure" counts '1 1 0' 0 'ok 1 a'
check "a suite that stops early is a failure" counts '1 1 0' 0 1..2 'ok 1 a'
check "a bad exit status is a failure" counts '1 1 0' 3 1..1 'ok 1 a'
check "the rig's fault shows beside a failing test" counts '0 2 0' 125 1..1 'not ok 1 a'
check "only a failure's diagnostics are shown" shows_only_the_failure
check "a check stops at its first error" stops_at_the_first_error
check "an unknown suite is an error" fails_with 'no suite host/absent' \
	"$TOP/selftests/run" host/absent
asks_for 6.1.0-37-amd64 linux-headers-6.1.0-37-amd64
asks_for 6.12.25+rpt-rpi-v8 linux-headers-rpi-v8
asks_for 6.12.25+rpt-rpi-2712 linux-headers-rpi-2712
asks_for 6.6.31-v7+ linux-headers-rpi-v7
finish
