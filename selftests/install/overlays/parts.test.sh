#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A driver's list of parts is the only one. The overlays, the bindings and hcmsctl must agree.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

# As the built module announces them
list_parts() {
	modinfo -F alias "$MODULES/$1.ko" | sed -n 's/^of:.*C\([a-z]*,[-a-z0-9]*\)$/\1/p' |
		sort >"$WORK/$1"
	[ "$(wc -l <"$WORK/$1")" -ge 16 ]
}

in_the_overlays() {
	local overlay compatible part

	for overlay in "$DTBOS/$1"*.dtbo; do
		grep -aoP "[{,][a-z][-a-z0-9]*='\K[^']+" "$overlay" | sort | diff "$WORK/$1" -
	done
	while read -r compatible; do
		part=${compatible#*,}
		cp "$WORK/base.dtb" "$WORK/tree.dtb"
		"$DTPARAM" "$WORK/tree.dtb" "$DTBOS/$1.dtbo" "part=${part^^}"
		grep -aqF "$compatible" "$WORK/tree.dtb"
	done <"$WORK/$1"
	fails_with 'no match' "$DTPARAM" "$WORK/tree.dtb" "$DTBOS/$1.dtbo" part=hcms-1234
}

in_the_binding() {
	grep -oP '^ +- \K[a-z]+,[a-z]+-[0-9]{4}[a-z]*$' \
		"$TOP/Documentation/devicetree/bindings/auxdisplay/avago,$1.yaml" |
		sort -u | diff "$WORK/$1" -
}

in_the_tool() {
	cut -d, -f2 "$WORK/$1" | sort >"$WORK/numbers"
	"$WORK/known-parts" | awk -v family="$1" '$1 == family { print $2 }' | sort |
		diff "$WORK/numbers" -
}

tool_prepare
bench_modules
compile_tree "$TOOL/boards/buses.dts" "$WORK/base.dtb"
gcc -Wall -Wextra -Werror -D_GNU_SOURCE -iquote "$TOP/tools" -o "$WORK/known-parts" \
	"$TOP"/{selftests/install/overlays/known-parts,tools/board/part}.c

for family in hcms29xx hcms27xx hdsp253x hdlx2416; do
	check "$family: the module names its parts" list_parts $family
	check "$family: part= takes those and no others" in_the_overlays $family
	check "$family: the binding has those and no others" in_the_binding $family
	check "$family: hcmsctl knows those and no others" in_the_tool $family
done
finish
