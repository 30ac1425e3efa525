#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The chip models' own tests: every rule at its limit, and the datasheets' worked figures.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
# shellcheck source=selftests/sim/tests/build.sh
. "$TOP/selftests/sim/tests/build.sh"

with_models "$BUILD/host/model" "$TOP"/selftests/sim/tests/{rig,rules,behaviour,figures,quad}.c
exec "$BUILD/host/model"
