#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The bench works on a CPU with AMX, and the runner says what it leaves out where it does not.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../lib.sh"
. "$RIG/tap.sh"
. "$RIG/bench.sh"

WORK=$BUILD/trial
AMX=11008
# More than mend-uml allows for. That the bench then dies shows that the stand-in is at work.
TOO_LARGE=20000

# with_xstate SIZE COMMAND...
with_xstate() {
	LD_PRELOAD=$WORK/xstate-$1.so "${@:2}"
}

# broken_run ARGUMENT...: the runner, on a host where the bench dies.
broken_run() {
	HCMS_BUILD=$WORK with_xstate $TOO_LARGE "$TOP/selftests/run" "$@" endings runner
}

leaves_out_the_bench() {
	broken_run bench 2>&1 | tee "$WORK/log"
	grep -E 'cannot run the bench: .*errno = 14.*Left out: host/endings bench/\*$' "$WORK/log"
	[ "$(wc -l <"$WORK/log")" -le 6 ]
	tail -n 1 "$WORK/log" | grep -Ex '[0-9]+ passed, 0 failed, 2 skipped'
}

passes_arguments() {
	bench_run --modules "$BENCH" --load '' --append 'nohz=on' cat /proc/cmdline |
		grep 'nohz=off nohz=on '
	[ "$(suite_cmdline ./tickless | xargs)" = nohz=on ]
}

bench_kernel
mkdir -p "$WORK"
for size in $AMX $TOO_LARGE; do
	gcc -shared -fPIC -Wall -Wextra -Werror -D_GNU_SOURCE -DXSTATE_SIZE="$size" \
		-o "$WORK/xstate-$size.so" "$RIG/tests/large-xstate.c"
done

check "the bench runs programs on a CPU with AMX" \
	with_xstate $AMX bench_run --modules "$BENCH" --load '' awk 'BEGIN { exit 1.5 * 3 != 4.5 }'
check "where it cannot boot, a short message says why and what is left out" leaves_out_the_bench
check "and CI's run fails" fails_with '^[0-9]+ passed, 1 failed, 2 skipped$' broken_run --all bench
check "a run can add to the kernel's command line" passes_arguments
finish
