#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A short run of the fuzz target, with a fixed seed and count.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
# shellcheck source=selftests/rig/tap.sh
. "$RIG/tap.sh"
# shellcheck source=selftests/fuzz/lib.sh
. "$TOP/selftests/fuzz/lib.sh"

RUNS=10000
dir=$BUILD/fuzz-short

seeds_pass() {
	unpack_seeds "$dir/seeds"
	fuzz "$dir/fuzzer" "$dir"/seeds/*
}

mutations_pass() {
	fuzz "$dir/fuzzer" -seed=1 -runs="$RUNS" -reload=0 "$dir/seeds" 2>&1 | tail -n 80 |
		tee "$dir/log"
	grep -q "^Done $RUNS runs" "$dir/log"
}

# Tracing each comparison takes most of the time, and pays only in a long run.
check "the text core builds on the host" \
	build_fuzzer "$dir/fuzzer" -fno-sanitize-coverage=trace-cmp
check "the seeds keep every property" seeds_pass
check "$RUNS mutations keep every property" mutations_pass
finish
