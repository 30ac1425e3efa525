# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# TAP for host suites.

tap_count=0
tap_failed=0
tap_skipped=0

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

# have_outside HCMS_TRACES|HCMS_PI WHAT: whether that variable names a folder of outside data. If it
# is not set, WHAT counts as skipped; the runner allows no other skip.
have_outside() {
	if [ -n "${!1-}" ]; then
		[ -d "${!1}" ] || die "$1 is ${!1}, which is no folder"
		return 0
	fi
	tap_count=$((tap_count + 1))
	echo "ok $tap_count $2 # SKIP $1 is not set"
	return 1
}

finish() {
	echo "1..$tap_count"
	exit $((tap_failed > 0))
}

# include_totals COMMAND...: run it, and count the tests of its "N passed, N failed" as ours.
include_totals() {
	local log status=0 passed failed skipped

	log=$(mktemp)
	"$@" | tee "$log" || status=$?
	read -r passed failed skipped < <(awk '
		/^[0-9]+ passed, [0-9]+ failed(, [0-9]+ skipped)?$/ { p = $1; f = $3; s = $5 }
		END { print p + 0, f + 0, s + 0 }' "$log")
	rm -f "$log"
	if [ "$failed" = 0 ] && [[ $status != 0 || $passed = 0 ]]; then
		echo "not ok $*: exit status $status after $passed tests"
		failed=1
	fi
	tap_count=$((tap_count + passed + failed))
	tap_failed=$((tap_failed + failed))
	tap_skipped=$((tap_skipped + skipped))
}

# totals PASSED FAILED SKIPPED
totals() {
	if [ "$3" = 0 ]; then
		echo "$1 passed, $2 failed"
	else
		echo "$1 passed, $2 failed, $3 skipped"
	fi
}

# The end of a script that a person runs, in place of a plan.
finish_with_totals() {
	totals $((tap_count - tap_failed)) "$tap_failed" "$tap_skipped"
	exit $((tap_failed > 0))
}
