#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The shipped overlays: what each parameter does to the tree, and that the result lights a part.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/overlays/parameters.sh
. "$TOP/selftests/install/overlays/parameters.sh"

in_the_manual() {
	local overlay pin gpio header

	grep -v '^#' "$TOOL/wiring.txt" | while read -r overlay pin gpio header; do
		grep -E "^\| $pin \|.* $header \(GPIO$gpio\)" "$TOP/Documentation/${overlay%-gpio}.md"
	done
}

tool_prepare
compile_tree "$TOOL/boards/buses.dts" "$WORK/base.dtb"

for pair in hcms29xx{,-gpio}:hcms-3977 hcms27xx{,-gpio}:hcms-2353 hdsp253x:hdsp-2131 \
	hdlx2416:hdly-3416; do
	check_parameters "${pair%:*}" "${pair#*:}"
done
check "the manual has the default wiring" in_the_manual

for board in four parallel moved; do
	on_board $board overlay
done
finish
