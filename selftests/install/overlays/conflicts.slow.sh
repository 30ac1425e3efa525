#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl doctor must judge the whole of config.txt, and each of its cures must work. If $HCMS_PI is
# a folder with the Raspberry Pi's own device trees and overlays/, then on those too.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/overlays/cures.sh
. "$TOP/selftests/install/overlays/cures.sh"

# Of one config.txt for every model, doctor picks that Pi's line.
knows_the_model() {
	local model=${PI##*-rpi-} lines=() filter

	model=${model/zero-2/02}
	for filter in 02 3 4 5; do
		lines+=("[pi$filter]" dtoverlay=hcms29xx)
	done
	says ok loads "${lines[@]}" '[all]' dtparam=i2c_arm=on,spi=on dtoverlay=vc4-kms-v3d >"$WORK/output"
	[ "$(grep -c 'under \[pi[0-9]*\]' "$WORK/output")" = 3 ]
	lacks "under \[pi${model%%-*}\]" "$WORK/output"
}

tool_prepare
tool_hcmsctl 1
make_boot
check_rows lines.txt
check_rows refusals.txt

have_outside HCMS_PI "doctor on the Raspberry Pi's own device trees and overlays" || finish
cp --no-preserve=mode "$HCMS_PI"/overlays/* "$BOOT/overlays/"
# The trees share the rows, to save time.
trees=("$HCMS_PI"/*.dtb)
for index in "${!trees[@]}"; do
	PI=${trees[index]}
	check "${PI##*/}: doctor knows the model" knows_the_model
	check_rows lines.txt "${PI##*/}: " $((index + 1)) ${#trees[@]}
done
finish
