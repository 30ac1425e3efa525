# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# TAP for host suites.

tap_count=0
tap_failed=0

# check NAME COMMAND...: one test. COMMAND runs in a subshell that stops at its first error,
# and its output is shown if it fails.
check() {
	local name=$1 log status errexit=${-//[^e]/}

	shift
	log=$(mktemp)
	# Not part of a condition, where bash would ignore the inner "set -e".
	set +e
	(
		set -e
		"$@"
	) >"$log" 2>&1
	status=$?
	[ -z "$errexit" ] || set -e

	tap_count=$((tap_count + 1))
	if [ "$status" = 0 ]; then
		echo "ok $tap_count $name"
	else
		tap_failed=$((tap_failed + 1))
		awk '{ print "# " $0 }' "$log"
		echo "not ok $tap_count $name"
	fi
	rm -f "$log"
}

# fails_with PATTERN COMMAND...: COMMAND must fail, and say something that matches PATTERN.
fails_with() {
	local pattern=$1 output status=0

	shift
	output=$("$@" 2>&1) || status=$?
	printf '%s\n' "$output"
	[ "$status" != 0 ] || die "$1 should have failed"
	grep -Eq -- "$pattern" <<<"$output" || die "$1 should have said: $pattern"
}

finish() {
	echo "1..$tap_count"
	exit $((tap_failed > 0))
}

# include_totals COMMAND...: run it, and count the tests of its "N passed, N failed" as ours.
include_totals() {
	local log status=0 passed failed

	log=$(mktemp)
	"$@" | tee "$log" || status=$?
	read -r passed failed < <(awk '/^[0-9]+ passed, [0-9]+ failed$/ { p = $1; f = $3 }
		END { print p + 0, f + 0 }' "$log")
	rm -f "$log"
	if [ "$failed" = 0 ] && [[ $status != 0 || $passed = 0 ]]; then
		echo "not ok $*: exit status $status after $passed tests"
		failed=1
	fi
	tap_count=$((tap_count + passed + failed))
	tap_failed=$((tap_failed + failed))
}

# The end of a script that a person runs, in place of a plan.
finish_with_totals() {
	echo "$((tap_count - tap_failed)) passed, $tap_failed failed"
	exit $((tap_failed > 0))
}
