# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Saved settings that must not be taken at their word, on the board "pcie".

# shellcheck disable=SC2154 source=selftests/hcmsctl/guest/services-lib.sh
. "${BASH_SOURCE%/*}/services-lib.sh"

SAVED=/var/lib/hcms/settings
PLACE=/axi/pcie@1000120000/board/spi@50000/hcms29xx@0
FORMER=${PLACE/@1000120000/@120000}
FULL=1f1f1f1f1f1f1f

# boot LABEL: the display starts anew, with some text.
boot() {
	named "$1"
	rebind "$class/device"
	put "$1" message Hi
}

# file LINE...
file() {
	printf '%s\n' 'version = 1' "$@" >file
}

keeps_the_trees_air() {
	local guarded

	put oven udc/1 $FULL message $'\1\1\1\1' peak_current 12800 brightness 15
	look oven
	guarded=${state[level]}
	((guarded > 0 && guarded < 15))
	file '[label oven]' 'ambient_temp = 25000' 'scroll_gap = 7'
	says 0 "file:3: raised 'ambient_temp = 25000': the device tree .* 80C" hcmsctl restore -f file
	sees oven level "$guarded" lit 1
	has oven ambient_temp 80000 scroll_gap 7

	echo zero >"$SIM/oven/control"
	hcmsctl restore -f file
	sees oven changes 0

	put oven ambient_temp 20000
	hcmsctl restore -f file
	sees oven level "$guarded"
}

only_as_a_floor() {
	file '[label oven]' 'ambient_temp = 82000' '[label sunlit]' 'ambient_temp = -20000' \
		"[place $PLACE]" 'ambient_temp = -20000'
	says 0 '^[^'$'\n'']*file:5: raised .* -10C$' hcmsctl restore -f file
	has oven ambient_temp 82000
	has sunlit ambient_temp -10000
	has '' ambient_temp -20000
}

# hottest CHIP LABEL MILLIDEGREES: the driver and restore agree on where the part goes dark.
hottest() {
	boot "$2"
	put "$2" ambient_temp $(($3 + 1))
	pause 0.2
	sees "$1" lit 0
	hcmsctl save -d "$name" -f - | sed '/^ambient_temp/d' >base

	boot "$2"
	{ cat base && echo "ambient_temp = $(($3 + 1))"; } >file
	says 1 "left out 'ambient_temp = $(($3 + 1))': .* dark above $(($3 / 1000))C" \
		hcmsctl restore -d "$name" -f file
	sees "$1" lit 1
	{ cat base && echo "ambient_temp = $3"; } >file
	hcmsctl restore -d "$name" -f file
	has "$2" ambient_temp "$3"
	sees "$1" lit 1
	put "$2" message ''
}

saves_no_dark_air() {
	boot ''
	put '' ambient_temp 60000
	hcmsctl save -d "$name" -f kept
	put '' ambient_temp 86000 brightness 4
	says 0 "left out 'ambient_temp = 86000': .* dark above 85C" hcmsctl save -d "$name" -f kept
	boot ''
	hcmsctl restore -d "$name" -f kept
	sees front lit 1 level 4
	has '' ambient_temp 60000
}

warns_of_saving_the_dark() {
	local pair

	boot ''
	for pair in 'blank 1 0' 'sleep 1 0' 'brightness 0 5'; do
		read -ra pair <<<"$pair"
		put '' "${pair[@]:0:2}"
		says 0 "saved with ${pair[0]} = ${pair[1]}, so it will be dark" hcmsctl save -f dark
		put '' "${pair[0]}" "${pair[2]}"
	done
	says 0 '^$' hcmsctl save -f dark
}

degrees_need_their_c() {
	local value

	boot ''
	for value in 80 -5 45.5 200; do
		says 1 "write ${value}C" hcmsctl set -d "$name" "ambient_temp=$value"
	done
	file "[place $PLACE]" 'ambient_temp = 45' 'brightness = 3'
	says 1 "file:3: left out 'ambient_temp = 45': .*write 45C" hcmsctl restore -d "$name" -f file
	has '' ambient_temp 25000 brightness 3

	for value in 0 201 -101; do
		hcmsctl set -d "$name" "ambient_temp=$value"
		has '' ambient_temp "$value"
	done
}

the_file_takes_units() {
	boot ''
	file "[place $PLACE]" 'ambient_temp = 45C' 'brightness = 40%' 'peak_current = 6.4 mA' \
		'[label oven]' 'ambient_temp = 81.5 °C' '[label sunlit]' $'ambient_temp = -30\260C'
	hcmsctl restore -f file
	sees front level 6 peak_ua 6400
	has '' ambient_temp 45000
	has oven ambient_temp 81500
	has sunlit ambient_temp -10000
}

a_sensor_may_read_near_zero() {
	boot ''
	echo 62 >air
	run 0 hcmsctl ambient -d "$name" -n 3 -i 1 "$PWD/air"
	holds "$output" '^[^'$'\n'']*reads 62, .* 0.062 degrees; a file must hold millidegrees$'
	hcmsctl save -d "$name" -f cold
	boot ''
	says 0 '^$' hcmsctl restore -d "$name" -f cold
	has '' ambient_temp 62
}

finds_a_renamed_place() {
	boot ''
	file "[place \"${PLACE/@1000120000/@1}\"]" 'brightness = 2' "[place \"$FORMER\"]" \
		'brightness = 3 # mine'
	says 0 '^$' hcmsctl restore -d "$name" -f file
	sees front level 3

	# One entry serves both kernels.
	put '' brightness 5
	hcmsctl save -d "$name" -f file
	holds "$(<file)" '@120000[^[]*brightness = 5 # mine'
	same "$(grep -c '^\[' file)" 2

	printf '[place "%s"]\nbrightness = 9\n[place "%s"]\nbrightness = 1\n' "$PLACE" "$FORMER" >>file
	hcmsctl restore -d "$name" -f file
	sees front level 9
}

takes_no_other_place() {
	local other

	boot ''
	for other in "${FORMER/@50000/@54000}" "${FORMER%0}1" "${PLACE/@1000120000/@1000110000}" \
		/hcms29xx@0 hcms29xx@0; do
		file "[place \"$other\"]" 'brightness = 3'
		says 0 'Nothing is saved' hcmsctl restore -d "$name" -f file
	done
	sees front level 12
}

# Starts a restore that is held up at each write, and returns when the display is dark.
slow_restore() {
	boot ''
	file "[place $PLACE]" 'brightness = 3' 'scroll_gap = 9'
	strace -qq -o /dev/null -e inject=write:delay_exit=500ms hcmsctl restore -d "$name" -f file &
	soon grep -x 1 "$class/blank"
}

save_waits_for_restore() {
	slow_restore
	run 0 hcmsctl save -d "$name" -f -
	wait $!
	holds "$output" 'brightness = 3' 'blank = 0' 'scroll_gap = 9'
}

restores_take_turns() {
	slow_restore
	sed 's/= 3/= 4/' file >other
	strace -qq -o /dev/null -e inject=write:delay_exit=900ms hcmsctl restore -d "$name" -f other
	wait $!
	sees front lit 1 level 4
}

no_wait_is_endless() {
	local lock

	boot ''
	hcmsctl save -f held
	exec {lock}<"$class"
	flock "$lock"
	says 1 'another program has kept .*hcms. locked for 30 s' \
		timeout 40 hcmsctl restore -d "$name" -f held
	exec {lock}<.
	flock "$lock"
	says 1 'another program has kept \S* locked for 30 s' timeout 40 hcmsctl save -d oven -f held
}

outlasts_a_bus_error() {
	boot ''
	file "[place $PLACE]" 'brightness = 3' 'ambient_temp = 60C'
	fail_next_update ''
	says 1 'Input/output error' hcmsctl restore -d "$name" -f file
	sees front lit 1 level 3
	has '' ambient_temp 60000
}

# The bench's kernel has no overlay file system, so strace puts its magic number in the answer.
warns_of_an_overlay() {
	local overlay=(strace -qq -o /dev/null -e inject=fstatfs:poke_exit=@arg2=30764c7900000000)

	boot ''
	says 0 'overlay file system.*raspi-config' "${overlay[@]}" hcmsctl save -f overlaid
	[ -s overlaid ]
	busybox mount -t tmpfs tmpfs /var/lib
	says 0 "$SAVED is in memory" hcmsctl save
	mkdir "$WORK/disk"
	busybox mount --bind "$WORK/disk" /var/lib
	says 0 '^$' hcmsctl save
}

plan 16
check "a restore never goes below the device tree's temperature" keeps_the_trees_air
check "it may go above it, and anywhere if the tree gives none" only_as_a_floor
check "air in which the part is dark is left out" hottest front '' 85000
check "for an HCMS-235x that is hotter" hottest sunlit sunlit 100000
check "such air is not saved, and the earlier value stays" saves_no_dark_air
check "saving a dark display gives a warning" warns_of_saving_the_dark
check "degrees without their C are refused" degrees_need_their_c
check "the file takes the units that set takes" the_file_takes_units
check "a sensor near 0 gets one warning, and its value can be saved" a_sensor_may_read_near_zero
check "settings are found after the kernel renames a node above the bus" finds_a_renamed_place
check "but not those of another bus, chip select or controller" takes_no_other_place
check "a save waits for a restore" save_waits_for_restore
check "so does another restore" restores_take_turns
check "neither waits for ever" no_wait_is_endless
check "a bus error does not leave the display blank" outlasts_a_bus_error
check "a save that will not outlast the boot gives a warning" warns_of_an_overlay
