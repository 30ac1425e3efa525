#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl's overlay loader against the answers of the Raspberry Pi's own dtmerge, which answers.txt
# and values.txt keep. If $HCMS_PI is a folder with that Pi's device trees and overlays/, each of our
# overlays must also fit each tree.
#
# To learn a new answer, add its row and run this suite with HCMS_DTMERGE naming a dtmerge, from
# raspberrypi/utils. That program then stands in for our loader, and a row that differs is shown.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

OVERLAYS=$TOP/selftests/install/overlays
OUT=$WORK/out.dtb

# merge TREE OVERLAY [WORD...]: into $OUT
merge() {
	if [ -n "${HCMS_DTMERGE-}" ]; then
		"$HCMS_DTMERGE" "$1" "$OUT" "${@:2}"
	else
		cat "$1" >"$OUT"
		"$DTPARAM" "$OUT" "${@:2}"
	fi
}

# changes TREE OVERLAY [WORD]: "drops", or the lines of the tree that are not in $WORK/before
changes() {
	if merge "$@" >/dev/null 2>&1; then
		dtc -qf -O dts "$OUT" 2>/dev/null | diff "$WORK/before" - | sed -n 's/^\([<>]\)\s*/\1 /p' |
			sed 's/^</-/; s/^> //; /^-\? \?$/d' | tr '|' '/' | paste -sd ' '
	else
		echo drops
	fi
}

# remember TREE OVERLAY
remember() {
	merge "$@"
	dtc -q -O dts "$OUT" >"$WORK/before"
}

# same WORD GOT EXPECTED: goes on, so that every row that differs is shown.
same() {
	count=$((count + 1))
	[ "$2" != "$3" ] || return 0
	echo "$1|$2|is kept as|$3"
	wrong=1
}

forms() {
	local word answer count=0 wrong=0

	dtc -q -O dts "$WORK/base.dtb" >"$WORK/before"
	while IFS='|' read -r word answer; do
		case $word in
		'#'*) ;;
		'')
			same '' "$(changes "$WORK/base.dtb" "$WORK/forms.dtbo" || true)" "$answer"
			remember "$WORK/base.dtb" "$WORK/forms.dtbo"
			;;
		*) same "$word" "$(changes "$WORK/base.dtb" "$WORK/forms.dtbo" "$word" || true)" "$answer" ;;
		esac
	done <"$OVERLAYS/answers.txt"
	[[ $wrong = 0 && $count -gt 30 ]]
}

values() {
	local overlay word answer result count=0 wrong=0

	while IFS='|' read -r overlay word answer _; do
		[[ $overlay != '#'* ]] || continue
		result=takes
		merge "$WORK/base.dtb" "$DTBOS/$overlay.dtbo" "$word" 2>/dev/null >&2 || result=drops
		same "$overlay|$word" $result "$answer"
	done <"$OVERLAYS/values.txt"
	[[ $wrong = 0 && $count -gt 60 ]]
}

# fits TREE: a bus must work if that Pi has it, and the other parameters go all together.
fits() {
	local overlay name result all aliases

	aliases=" $(fdtget -p "$1" /aliases | xargs) "
	for overlay in "$DTBOS"/*.dtbo; do
		all=()
		for name in $(fdtget -p "$overlay" /__overrides__); do
			case $name in
			spi[0-9]* | i2c[0-9])
				echo "${overlay##*/} $name"
				result=takes
				merge "$1" "$overlay" "$name" || result=drops
				[[ $result = takes || $aliases != *" ${name:0:4} "* ]]
				[[ $result = drops || $aliases = *" ${name:0:4} "* ]]
				;;
			part) all+=("part=$(grep -aoP -m1 "compatible{\K[^=]+" "$overlay")") ;;
			i2c-path) all+=("$name=i2c0") ;;
			vled) all+=(vled=3300) ;;
			align) all+=(align=right) ;;
			*) all+=("$name=1") ;;
			esac
		done
		merge "$1" "$overlay" "${all[@]}"
		[ ${#all[@]} -gt 15 ]
	done
}

tool_prepare
compile_tree "$OVERLAYS/pi.dts" "$WORK/base.dtb"
compile_tree "$OVERLAYS/forms.dts" "$WORK/forms.dtbo"
check "each form of parameter and fragment gives dtmerge's tree" forms
check "each value is taken or dropped as by dtmerge" values

have_outside HCMS_PI "the overlays on the Raspberry Pi's own device trees" || finish
for tree in "$HCMS_PI"/*.dtb; do
	check "${tree##*/}: each overlay fits, on each bus that it has" fits "$tree"
done
finish
