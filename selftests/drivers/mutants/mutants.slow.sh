#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The mutants that are cheap enough for CI, since they need no build of the modules.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
# For the runner, which leaves this suite out where the bench does not work
. "$RIG/bench.sh"
# shellcheck source=selftests/drivers/mutants/lib.sh
. "$TOP/selftests/drivers/mutants/lib.sh"

PATTERN='\(CI\)$'

was_caught() {
	check "a test notices: $what" grep -Fx "caught  $what" "$BUILD/mutants.log"
}

"$TOP/selftests/drivers/mutants/run" "$PATTERN" 2>&1 | tee "$BUILD/mutants.log" | sed 's/^/# /' ||
	true
for_each_mutant "$PATTERN" was_caught
finish
