#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# On the bench: hcms-sim's own tests, or with an argument a lit board and then that command.

# shellcheck source=selftests/rig/tap.sh
. "$HCMS_TOP/selftests/rig/tap.sh"

SIM=/sys/kernel/debug/hcms-sim
DOTS=ff00000000000000000000000000000000000001

die() {
	echo "$*"
	exit 1
}

tell() {
	echo "${*:2}" >"$SIM/$1/control"
}

# has FILE LINE: FILE, or the state of that chip or board, has a line that matches.
has() {
	local file=$SIM/$1

	[ -f "$file" ] || file+=/state
	[[ $'\n'$(<"$file")$'\n' = *$'\n'$2$'\n'* ]] || die "no \"$2\" in $(<"$file")"
}

value() {
	[[ $'\n'$(<"$SIM/$1/state") =~ $'\n'$2\ ([0-9]+) ]]
	echo "${BASH_REMATCH[1]}"
}

# spi CONTROLLER MODE HZ HEX
spi() {
	local device

	for device in /sys/class/spidev/*; do
		[[ $(<"$device/device/uevent") != *"/spi-$1/"* ]] || break
	done
	./poke spi "/dev/${device##*/}" "${@:2}"
}

light() {
	./poke gpio expander 5=0 5=1 3=0
	spi serial 0 4000000 $DOTS
	./poke gpio expander 3=1
	spi serial 0 4000000 4f
	./poke gpio expander 3=0
}

spi_lights_the_chip() {
	light
	has serial "picture 10101010101010 00000000000000 00000000000000 01000000000000"
	has serial "cycles 168"
	tell serial zero
	[ "$(spi serial 0 4000000 $DOTS)" = $DOTS ]
	[ $(($(value serial last_edge_ns) - $(value serial first_edge_ns))) -lt 40020 ]
	has serial "violations 0"
}

spi_keeps_its_speed() {
	spi serial 0 4040000 ff
	has serial "rule f_cyc timing 7 *248 ns, needs 250"
	tell serial pardon f_cyc
	has serial "violations 0"
}

spi_modes() {
	local mode

	for mode in 1 2; do
		[[ $(spi strobed $mode 4000000 a5c3f00f00000000) = ???????a5c3f00f0 ]]
	done
	has strobed "violations 0"
	spi strobed 0 4000000 aa
	has strobed "rule t_hold timing *"
	tell strobed pardon
}

spi_faults() {
	local before

	tell serial zero
	tell serial fail spi 2
	fails_with Input/output spi serial 0 4000000 ${DOTS}00
	has serial "cycles 160"
	tell serial zero
	tell serial fail spi 2
	spi serial 0 4000000 00
	fails_with Input/output spi serial 0 4000000 0000
	tell serial fail spi-half 1 forever
	fails_with Input/output spi serial 0 4000000 0000
	fails_with Input/output spi serial 0 4000000 0000
	has serial "cycles 24"
	has board "faults_hit 2"
	tell serial mend
	tell serial hang 3000
	before=$(value serial now_ns)
	spi serial 0 4000000 00
	[ $(($(value serial last_edge_ns) - before)) -gt 3000000000 ]
}

log_drops_the_oldest() {
	light
	tell serial zero
	spi serial 0 4000000 00
	spi serial 0 4000000 00
	spi serial 0 4000000 00
	has serial/log "1 * 15 730 * 04000000000000"
	has serial/log "2 * 15 730 * 08000000000000"
	[ "$(wc -l <$SIM/serial/log)" = 2 ]
}

banks() {
	tell serial zero
	./poke gpio expander 3=1 3=1 3=0
	[ $((($(value serial last_edge_ns) - $(value serial first_edge_ns)) / 1000)) = 80 ]
	has serial "gpio_calls 3"
	has serial "gpio_redundant 1"
	[ "$(./poke gpio direct 29? 31? 29=1 29?)" = $'0\n1\n1' ]

	tell serial zero
	./poke gpio posted 3=1 3=0
	sleep 0.001
	has serial "edges 2"
	[ "$(value serial last_edge_ns)" = "$(value serial first_edge_ns)" ]
	[ "$(./poke gpio posted 28=1 28?)" = 1 ]
}

bank_faults() {
	tell board fail request 2
	fails_with '^poke: 21=1' ./poke gpio direct 20=1 21=1
	tell board fail direction 1
	fails_with '^poke: 22=1' ./poke gpio direct 22=1
	tell board fail get 1
	fails_with '^poke: 20' ./poke gpio direct 20?
	has board "nets ????????????????????100?????????"
}

deferral() {
	has unpowered "powered 0 1"
	[[ $(</sys/kernel/debug/devices_deferred) = consumer* ]]
	tell board provide supply
	tell board provide late
	[ -z "$(</sys/kernel/debug/devices_deferred)" ]
	has board "regulator supply present 1 enabled 1 microvolt 5000000"
	has unpowered "powered 1 1"
	fails_with busy tell board withhold late
}

hog_takes_its_time() {
	local before

	before=$(value serial now_ns)
	tell . hog 50
	[ $((($(value serial now_ns) - before) / 1000000)) = 50 ]
}

bad_commands() {
	fails_with Invalid tell serial scramble
	fails_with Invalid tell serial stuck 0 1
	fails_with Invalid tell serial pardon nothing
	fails_with Invalid tell board fail nothing 1
	fails_with Invalid tell serial dip 0 1 some
	fails_with Invalid tell serial noise hum 1
	fails_with Invalid dd if="$0" of=$SIM/overlay
	has rom "41 U+0041 0e11111f111111"
}

violations_outlive_the_board() {
	has violations "total 0"
	./poke gpio direct 5=0 5=1
	tell serial zero
	has violations "serial t_rstl 1 *"
	echo 1 >/sys/module/hcms_sim/parameters/inexact
	has violations "total 0"
	echo 0 >/sys/module/hcms_sim/parameters/inexact
	tell . remove last
	[ ! -e $SIM/board ]
	[ "$(</sys/module/hcms_sim/parameters/violations)" = 1 ]
	tell . pardon
}

# Leaves a board behind, with a chip select on its own bank, for the rig to unload.
board_comes_back() {
	cat board.dtbo >$SIM/overlay
	has board "bank direct present 1 requested 1"
}

dd if=board.dtbo of=$SIM/overlay bs=1000 status=none
if [ $# -gt 0 ]; then
	light
	./poke gpio direct 11=1
	exec "$@"
fi

for name in spi_lights_the_chip spi_keeps_its_speed spi_modes spi_faults log_drops_the_oldest \
	banks bank_faults deferral hog_takes_its_time bad_commands violations_outlive_the_board \
	board_comes_back; do
	check "${name//_/ }" "$name"
done
