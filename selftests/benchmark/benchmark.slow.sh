#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The benchmark's exact half, as a test: no figure may pass its bound.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
# shellcheck source=selftests/rig/tap.sh
. "$RIG/tap.sh"

for file in "$TOP"/selftests/benchmark/*.c; do
	name=$(basename "$file" .c)
	check "the figures of $name keep within their bounds" "$TOP/selftests/benchmark/run" counts "$name"
done
finish
