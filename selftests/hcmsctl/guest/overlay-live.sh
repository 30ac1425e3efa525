# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Loads and unloads the overlays that overlays/run-time.slow.sh lists in $BOOT.

# shellcheck disable=SC2154

shopt -s nullglob

load() {
	cat "$BOOT/$1" >"$SIM/overlay"
	pause 0.05
}

unload() {
	echo "remove $1" >"$SIM/control"
}

devices() {
	echo /dev/spidev* /sys/bus/{spi,i2c,platform}/devices/* /sys/class/hcms/*
}

# Twice, since the first time must leave nothing in the way of the second
# comes_and_goes OVERLAY BOARD CHIP
comes_and_goes() {
	local before text

	unload all
	load "$2.dtb"
	before=$(devices)
	for text in Once Twice; do
		load "$1.dtbo"
		# The registers' driver starts them low, so WR falls as the address moves.
		[ "$2" != quad595 ] || echo pardon t_as >"$SIM/hdlx/control"
		named ''
		echo "$text" >"/dev/$name"
		if [ "$3" = hdlx ]; then
			sees hdlx ram "$(printf %.4s "$text" | od -An -tx1 | tr -d ' \n')" lit 1
		else
			shows "$3" "$text"
		fi
		# Up to here, no rule may be broken.
		sees "$3" violations 0
		unload last
		# SPI1 takes its pins back from the dark part, and may cut the last clock pulse short.
		[[ $line != *,spi1 ]] || printf 'pardon %s\n' t_wh f_clock >"$SIM/$3/control"
		sees "$3" lit 0
		same "$(devices)" "$before"
	done
}

# binds OVERLAY ok|PROBLEM
binds() {
	local displays verdict=ok

	load "$1.dtbo"
	displays=(/sys/class/hcms/*)
	unload last
	[ ${#displays[@]} = 1 ] || verdict=PROBLEM
	same $verdict "$2"
}

mapfile -t loads <"$BOOT/loads"
mapfile -t verdicts <"$BOOT/verdicts"
plan $((${#loads[@]} + ${#verdicts[@]}))

for row in "${loads[@]}"; do
	IFS='|' read -r number line board chip <<<"$row"
	check "$line loads, shows text and unloads, on the board $board" \
		comes_and_goes "$number" "$board" "$chip"
done

unload all
load bare.dtb
for row in "${verdicts[@]}"; do
	IFS='|' read -r number line verdict <<<"$row"
	check "the driver agrees with doctor on $line: $verdict" binds "$number" "$verdict"
done

# The board stays for guest.sh to unbind, so its SPI controller must let go of the GPIOs.
for device in /sys/bus/platform/drivers/spi-bcm2835/*.spi0; do
	echo "${device##*/}" >"${device%/*}/unbind"
done
