# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The cures of hcmsctl doctor that take a new config.txt or a reboot, on the board "cured".

# shellcheck disable=SC2154 source=selftests/install/guest/lib.sh
. "$HCMS_TOP/selftests/install/guest/lib.sh"

every_display_works() {
	local label

	for label in front narrow strobed budget; do
		hcmsctl show -d $label .
		shows $label .
	done
	says 0 'spi1.0 is bound.*No problem found' hcmsctl doctor --boot "$BOOT"
}

fewer_dots() {
	hcmsctl show -d budget ████
	sees budget lit 0
	says 1 'allows this picture no level.*light fewer dots' hcmsctl doctor --boot "$BOOT"
	hcmsctl show -d budget .
	shows budget .
	says 0 'No problem found' hcmsctl doctor --boot "$BOOT"
}

# Binding again brings back the overlay's rate of 125 Hz, as a reboot with a lower refresh= would.
lower_refresh() {
	named strobed
	echo 'profile slow-thread' >"$SIM/control"
	hcmsctl set -d strobed refresh_hz 1000
	hcmsctl show -d strobed Late
	pause 0.3
	says 0 'columns have been missed.*lower refresh=' hcmsctl doctor --boot "$BOOT"

	rebind "$class/device"
	hcmsctl show -d strobed Late
	pause 0.3
	shows strobed Late
	run 0 hcmsctl doctor --boot "$BOOT"
	[[ $output != *missed* ]]
}

plan 3
check "with its pins moved, its width mended and its bus enabled, each display works" \
	every_display_works
check "fewer dots light a display that its budget kept dark" fewer_dots
check "a lower refresh rate misses no columns" lower_refresh
