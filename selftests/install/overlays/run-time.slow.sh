#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Each overlay must load into a running kernel and unload again, as "sudo dtoverlay" has it done.
# dtoverlay.c stands in for that command, unless HCMS_DTOVERLAY names the real one, which is then
# used for dry runs only. With overlays so cheap to try, the drivers also show here that they refuse
# just what hcmsctl doctor says they will.
# shellcheck disable=SC2317 # check and on_board call the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/overlays/cures.sh
. "$TOP/selftests/install/overlays/cures.sh"

RUN=$WORK/live

# for_the_kernel LINE OUTPUT
for_the_kernel() {
	local words

	IFS=, read -ra words <<<"$1"
	if [ -n "${HCMS_DTOVERLAY-}" ]; then
		(cd "$WORK" && "$HCMS_DTOVERLAY" -D -d "$DTBOS" -p bcm2711 "${words[@]}")
		mv "$WORK/dry_run.dtbo" "$2"
	else
		"$WORK/dtoverlay" "$DTBOS/${words[0]}.dtbo" "$2" "${words[@]:1}"
	fi
}

# The display's lists of GPIOs, in a tree
lines_of() {
	dtc -q -s -O dts "$1" | grep -- '-gpios = '
}

# same_lines OVERLAY WORDS...: fdtoverlay resolves references as the kernel does.
same_lines() {
	local line words

	for line in "${@:2}"; do
		echo "$line"
		IFS=, read -ra words <<<"$line"
		cp "$WORK/base.dtb" "$WORK/at-boot.dtb"
		"$DTPARAM" "$WORK/at-boot.dtb" "$DTBOS/$1.dtbo" "${words[@]}"
		for_the_kernel "$1,$line" "$WORK/one.dtbo"
		fdtoverlay -i "$WORK/base.dtb" -o "$WORK/at-run-time.dtb" "$WORK/one.dtbo"
		lines_of "$WORK/at-boot.dtb" >"$WORK/expected"
		lines_of "$WORK/at-run-time.dtb" | diff "$WORK/expected" -
	done
}

# A reference in the wrong place would drive some other controller's line.
hdsp_lines() {
	local kind lines=(no_a4 no_a3 no_d7 'no_a3,no_a4' 'no_a4,a0_pin=7,no_d7,d6_pin=8')

	for kind in $(fdtget -p "$DTBOS/$1.dtbo" /__overrides__ | sed -n 's/^d0_//p'); do
		lines+=("$(printf "%s_$kind=9," d{0..7} a{0..4} wr fl reset rd ce)ce2_$kind=9"
			"ce_$kind=9" "ce2_$kind=9" "$(printf "ce%s_$kind=9," {6..3})ce2_$kind=9")
	done
	[ "$1" = hdsp253x ] || lines+=('ce_pin=7,ce2_exp=8' 'ce2_pin=7,ce_exp=8,ce3_exp=9')
	same_lines "$1" "${lines[@]}"
}

hdlx_lines() {
	local kind lines=()

	for kind in $(fdtget -p "$DTBOS/$1.dtbo" /__overrides__ | sed -n 's/^d0_//p'); do
		lines+=("$(printf "%s_$kind=9," d{0..6} a{0,1} wr cu reset blank ce)ce2_$kind=9"
			"$(printf "wr%s_$kind=9," {6..3})wr2_$kind=9")
	done
	[ "$1" = hdlx2416 ] || lines+=('wr_pin=7,wr2_exp=3' 'ce2_pin=7,ce_exp=3,ce3_exp=4')
	same_lines "$1" "${lines[@]}"
}

# add TABLE LINE COLUMNS: a row for the guest, which finds the overlay by the row's first column
add() {
	count=$((count + 1))
	for_the_kernel "$2" "$RUN/$count.dtbo"
	printf '%s|%s|%s\n' $count "$2" "$3" >>"$RUN/$1"
}

# A line that doctor refuses goes with the line that it offers instead.
add_refusals() {
	local line verdict cured

	while IFS='|' read -r line verdict _; do
		[[ $line != '#'* ]] || continue
		add verdicts "$line" "$verdict"
		[ "$verdict" != ok ] || continue
		printf 'dtoverlay=%s\n' "$line" >"$BOOT/config.txt"
		cured=$({ doctor "$BOOT" || true; } | sed -n '0,/^  *dtoverlay=/s///p')
		add verdicts "$cured" ok
	done <"$OVERLAYS/refusals.txt"
}

# The kernel warns of a leak when an overlay changes a node that it booted with. So the boards are
# overlays too, and the tree at boot has only their names.
make_board() {
	local board row line chip count=0

	mkdir "$RUN"
	for board in base bare strobed1 parallel mcp23017 quad{,23017,595} \
		{serial,strobed,mcp23s17,hc595,hc164}{,-off}; do
		cpp -nostdinc -undef -x assembler-with-cpp "-DIS_${board%-off}" "-DSPI_${board#*-}" \
			"$TOOL/boards/live.dts" | dtc -q -o "$RUN/$board.dtb"
	done
	mv "$RUN/base.dtb" "$RUN/board.dtb"

	# A board whose name ends in -off has SPI0 disabled.
	for row in serial{,-off}:spi:hcms29xx serial:spi:hcms29xx,vled=5000 serial:second:hcms29xx,spi0-1 \
		serial:banged:hcms29xx-gpio{,\,vled=5000} strobed{,-off}:spi:hcms27xx \
		strobed1:banged:hcms27xx{-gpio,\,spi1} parallel:hdsp:hdsp253x \
		mcp23017:hdsp:hdsp253x-mcp23017 mcp23s17{,-off}:hdsp:hdsp253x-mcp23s17 \
		hc595{,-off}:hdsp:hdsp253x-74hc595 hc164{,-off}:hdsp:hdsp253x-74hc164 \
		quad:hdlx:hdlx2416 quad23017:hdlx:hdlx2416-mcp23017 quad595:hdlx:hdlx2416-74hc595; do
		IFS=: read -r board chip line <<<"$row"
		add loads "$line" "$board|$chip"
	done
	add_refusals
}

tool_prepare
tool_hcmsctl 1
make_boot
gcc -Wall -Wextra -Wno-unused-parameter -Werror -D_GNU_SOURCE -iquote "$TOP/tools" \
	-o "$WORK/dtoverlay" "$OVERLAYS/dtoverlay.c" "$TOP"/tools/{board/loader*,lib/util}.c -lfdt

for overlay in hdsp253x{,-mcp23017,-74hc595}; do
	check "$overlay: each line is where the firmware would put it" hdsp_lines "$overlay"
done
for overlay in hdlx2416{,-mcp23017,-74hc595}; do
	check "$overlay: each line is where the firmware would put it" hdlx_lines "$overlay"
done
for overlay in hcms29xx{,-gpio}; do
	check "$overlay: each line is where the firmware would put it" same_lines "$overlay" \
		no_reset blank_pin=7 ce_pin=7,rs_pin=8 "$(printf 'ce%s_pin=9,' {2..7})ce8_pin=9"
done
on_board live overlay-live
finish
