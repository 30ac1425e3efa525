#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Each mutant still changes its file, and names a test that exists. None is run here.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
# shellcheck source=selftests/drivers/mutants/lib.sh
. "$TOP/selftests/drivers/mutants/lib.sh"

has_its_test() {
	local source name

	if [[ ${suite[0]} = */* ]]; then
		test -x "$TOP/selftests/${suite[0]}"
		return
	fi
	source=$(find "$TOP/selftests/drivers" -name "${suite[0]}.c" -o -name "${suite[0]}.slow.c")
	name=$(sed -n 's/.* -t //p' <<<"${suite[*]}")
	[ -n "$source" ] && grep -Eq "^TEST.*[( ]${name:-\\w+}[,)]" "$source"
}

report_if_stale() {
	if ! sed --sandbox -e "$script" "$TOP/drivers/$file" >"$BUILD/mutant" ||
		cmp -s "$BUILD/mutant" "$TOP/drivers/$file"; then
		echo "$what: '$script' no longer changes $file"
	fi
	has_its_test || echo "$what: there is no test ${suite[*]}"
}

all_apply() {
	for_each_mutant . report_if_stale | diff /dev/null -
}

# notices MESSAGE LINE...
notices() {
	printf '%s\n' "${@:2}" >"$BUILD/mutants.list"
	MUTANTS=$BUILD/mutants.list fails_with "$1" all_apply
}

check "each mutant applies" all_apply
check "one that changes nothing is noticed" \
	notices 'no longer changes' stale core/device.c s/absent_word// stream
check "so is one whose test is gone" \
	notices 'no test' stale core/device.c s/hcms/x/ 'stream -t absent'
finish
