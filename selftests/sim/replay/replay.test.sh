#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Pin traces through the chip models: our own, and those in the folder $HCMS_TRACES.
# check calls the functions below by name.
# shellcheck disable=SC2317

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
# shellcheck source=selftests/rig/tap.sh
. "$RIG/tap.sh"
# shellcheck source=selftests/sim/tests/build.sh
. "$TOP/selftests/sim/tests/build.sh"

OWN=$TOP/selftests/sim/replay

# A trace's name starts with its family. It must break the rules listed for it, and no others.
replay() {
	local name=${1##*/} out=$BUILD/host/replay.out

	"$BUILD/host/replay" "${name%%-*}" "$1" >"$out" || {
		cat "$out"
		return 1
	}
	sed -En "s/.*: step (.*) breaks (.*) \(([0-9]+)\), first .*/$name \1 \2 \3/p" "$out" \
		>"$out.broken"
	awk -v name="$name" '$1 == name' "$OWN/broken-rules" | diff - "$out.broken"
}

# spoilt TRACE SED-SCRIPT PATTERN: once edited, one of our traces must fail in this way.
spoilt() {
	sed "$2" "$OWN/$1.txt" >"$BUILD/host/$1.txt"
	fails_with "$3" replay "$BUILD/host/$1.txt"
}

with_models "$BUILD/host/replay" "$OWN/replay.c"

have_outside HCMS_TRACES "the pin traces of other drivers" || true
for trace in "$OWN"/*.txt ${HCMS_TRACES:+"$HCMS_TRACES"/*.txt}; do
	check "${trace##*/}" replay "$trace"
done

check "a wrong control word fails" spoilt serial-control s/cw0=2d/cw0=2c/ 'cw0 is 2d, not 2c'
check "a wrong latched dot fails" spoilt serial-corners 's/pic #\./pic .#/' 'the row is #'
check "a wrong strobed dot fails" spoilt strobed-corners s/COL2/COL3/ 'the row is #\.#'
check "a wrong character fails" spoilt parallel-clear 's/^A1/A0/' 'ram is 2041'
check "a wrong address fails" spoilt quad-dim 's/^A1 1/A1 0/' 'ram is 2020202020204120'
check "a wrong brightness fails" spoilt quad-dim 's/^D4 1/D5 1/' 'percent is 17, not 40'
check "a broken rule fails" spoilt parallel-clear '/^D4/d' 'violations is 2, not 0'
check "a broken rule fails without a check for it" spoilt parallel-clear \
	'/^D4/d; s/ violations=0//' '^> parallel-clear.txt .* data_floating'
check "an unknown pin is refused" spoilt parallel-clear s/^FL/FX/ 'unknown pin'
check "an unknown key is refused" spoilt serial-control s/cw1=/cw2=/ 'unknown key'
check "a trace without checks is refused" spoilt serial-control /check/d 'checks nothing'
finish
