# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Each line of $BOOT/displays is a label, its dtoverlay line, a text, and what the model must show.

# shellcheck disable=SC2154

# lights LABEL TEXT SHOWN: one at a time, since the refreshes would share the one CPU.
lights() {
	named "$1"
	printf '%b\n' "$2" >"/dev/$name"
	shows "$1" "$3"
	echo >"$class/message"
	sees "$1" lit 0
}

# Deferred probes are still going on. The rig reports a hung task if doctor gets in their way.
hcmsctl doctor --boot "$BOOT" >early.log
pause 1

# Zeroing a 74HC595 at probe moves the address lines as CE falls, if both are on the register.
[ ! -e "$SIM/shifted" ] || echo 'pardon t_acs' >"$SIM/shifted/control"

mapfile -t displays <"$BOOT/displays"
plan ${#displays[@]}
for display in "${displays[@]}"; do
	IFS='|' read -r label line text shown <<<"$display"
	check "${BOOT##*/}: $line shows '$shown'" lights "$label" "$text" "$shown"
done
