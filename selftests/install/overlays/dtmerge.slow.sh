#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl's overlay loader against values.txt. If $HCMS_PI is a folder with the Raspberry Pi's own
# dtmerge, its device trees and overlays/, then against that too: both must make the same bytes.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

# ours takes|drops TREE OVERLAY [WORD...]
ours() {
	local result=takes

	echo "${2##*/}: ${*:3}"
	cp "$2" "$WORK/ours.dtb"
	"$DTPARAM" "$WORK/ours.dtb" "$DTBOS/$3.dtbo" "${@:4}" || result=drops
	[ $result = "$1" ]
}

both() {
	local result=takes

	ours "$@"
	"$HCMS_PI/dtmerge" "$2" "$WORK/theirs.dtb" "$DTBOS/$3.dtbo" "${@:4}" || result=drops
	[ $result = "$1" ]
	[ "$1" = drops ] || cmp "$WORK"/{ours,theirs}.dtb
}

# values ours|both TREE
values() {
	local overlay word result count=0

	while IFS='|' read -r overlay word result _; do
		[[ $overlay != '#'* ]] || continue
		"$1" "$result" "$2" "$overlay" "$word"
		count=$((count + 1))
	done <"$TOP/selftests/install/overlays/values.txt"
	[ $count -gt 60 ]
}

# The Pi's overlays for the SPI buses, and a spidev for each chip select that they leave out
with_buses() {
	local overlay bus

	cp "$1" "$2"
	for overlay in spi1-2cs spi2-1cs spi3-1cs; do
		fdtget "$2" /aliases "${overlay%-*}" >/dev/null 2>&1 || continue
		"$HCMS_PI/dtmerge" "$2" "$2" "$HCMS_PI/overlays/$overlay.dtbo"
	done
	for bus in $(fdtget -p "$2" /aliases | grep '^spi[1-6]$'); do
		fdtput -cp "$2" "$(fdtget "$2" /aliases "$bus")"/spidev@{0,1,2}
	done
}

# A bus must work if that Pi has it. The other parameters go all together, and each alone on one Pi.
parameters() {
	local tree=$1 overlay=$2 names name word result all=() count=0

	both takes "$tree" "$overlay"
	names=$(fdtget -p "$DTBOS/$overlay.dtbo" /__overrides__)
	for name in $names; do
		count=$((count + 1))
		case $name in
		spi[0-9]* | i2c[0-9])
			result=takes
			fdtget "$tree" /aliases "${name:0:4}" || result=drops
			both $result "$tree" "$overlay" "$name"
			continue
			;;
		part) word=part=$(grep -aoP -m1 "compatible{\K[^=]+" "$DTBOS/$overlay.dtbo") ;;
		i2c-path) word=$name=i2c0 ;;
		vled) word=vled=3300 ;;
		addr) word=addr=3 ;;
		align) word=align=right ;;
		*_low | no_* | lcd | prescale | mirror) word=$name ;;
		*) word=$name=$count ;;
		esac
		all+=("$word")
		((count % $4 != $3)) || both takes "$tree" "$overlay" "$word"
	done
	both takes "$tree" "$overlay" "${all[@]}"
	[ ${#all[@]} -gt 15 ]
}

# doctor_on TREE: of one config.txt for every model, doctor picks that Pi's line.
doctor_on() {
	local model=${1##*-rpi-}

	model=${model/zero-2/02}
	printf '[pi%s]\ndtoverlay=hcms29xx\n' 02 3 4 5 >"$WORK/boot/config.txt"
	printf '%s\n' '[all]' dtparam=i2c_arm=on,spi=on >>"$WORK/boot/config.txt"
	"$WORK/gpiod1/hcmsctl" doctor --boot "$WORK/boot" --tree "$1" | tee "$WORK/output"
	[ "$(grep -c loads "$WORK/output")" = 1 ]
	grep -c "under \[pi[0-9]*\]" "$WORK/output" | grep -x 3
	lacks "under \[pi${model%%-*}\]|^warning" "$WORK/output"
}

tool_prepare
compile_tree "$TOOL/boards/buses.dts" "$WORK/base.dtb"
check "our loader takes and drops each value" values ours "$WORK/base.dtb"
[ -n "${HCMS_PI-}" ] || finish

tool_hcmsctl 1
mkdir "$WORK/boot"
cp -r "$DTBOS" "$WORK/boot/overlays"
trees=("$HCMS_PI"/*.dtb)
check "dtmerge takes and drops the same" values both "${trees[0]}"
for index in "${!trees[@]}"; do
	name=${trees[index]##*/}
	with_buses "${trees[index]}" "$WORK/$name"
	for overlay in "$DTBOS"/*.dtbo; do
		overlay=$(basename "$overlay" .dtbo)
		check "$name: $overlay and its parameters" parameters "$WORK/$name" "$overlay" \
			"$index" ${#trees[@]}
	done
	check "$name: doctor knows the model" doctor_on "${trees[index]}"
done
finish
