#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers inside the kernel's own tree, under drivers/auxdisplay.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/bench.sh"

WORK=$BUILD/in-tree
OUT=$WORK/kernel
OURS=drivers/auxdisplay/hcms
OPTIONS=$(sed -n 's/^\(menu\)\?config //p' "$DRIVERS/Kconfig")

need perl
bench_modules
rm -rf "$WORK"
mkdir -p "$WORK"
cp -a "$BENCH" "$OUT"
cp -a "$KSRC/drivers/auxdisplay" "$WORK/"
copy_sources "$DRIVERS/" "$WORK/auxdisplay/hcms/"
sed -i "/^endif # AUXDISPLAY/i source \"$OURS/Kconfig\"" "$WORK/auxdisplay/Kconfig"
# shellcheck disable=SC2016
echo 'obj-$(CONFIG_HCMS) += hcms/' >>"$WORK/auxdisplay/Makefile"

# Our copies stand in for the cached folders, for this command alone, so that the rest of the
# kernel need not be compiled again.
kernel_make() {
	# shellcheck disable=SC2016
	as_root unshare --mount sh -ec '
		mount --bind "$1" "$2"
		mount --bind "$3" "$4"
		user=$5
		shift 5
		exec chroot --userspec="$user" / "$@"' \
		sh "$WORK/auxdisplay" "$KSRC/drivers/auxdisplay" "$OUT" "$BENCH" "$(id -u):$(id -g)" \
		make -s -C "$BENCH" ARCH=um -j"$JOBS" "$@"
}

# build y|m [OPTION-TO-DROP...]
build() {
	local option

	for option in $OPTIONS; do
		"$KSRC/scripts/config" --file "$OUT/.config" --set-val "$option" "$1"
	done
	for option in "${@:2}"; do
		"$KSRC/scripts/config" --file "$OUT/.config" --disable "$option"
	done
	kernel_make olddefconfig
	for option in "${@:2}"; do
		grep -qx "# CONFIG_$option is not set" "$OUT/.config"
	done
	kernel_make 2>&1 | tee "$WORK/make.log"
	[ "$(grep -ci 'hcms.*warning\|warning.*hcms' "$WORK/make.log")" = 0 ]
}

builds_as_modules() {
	build m
	[ "$(cd "$OUT/$OURS" && echo ./*.ko)" = "$(cd "$MODULES" &&
		find . -name '*.ko' ! -name hcms-sim.ko | sort | xargs)" ]
}

boots_built_in() {
	local hi

	build y
	cpp -nostdinc -undef -x assembler-with-cpp "$TOP/selftests/drivers/in-tree/board.dtso" |
		dtc -q -o "$WORK/board.dtbo"
	# shellcheck disable=SC2016
	bench_run --kernel "$OUT/linux" --modules "$MODULES" --load hcms-sim --dir "$WORK" \
		--overlay "$WORK/board.dtbo" sh -ec '
		sleep 1
		grep -h ^picture /sys/kernel/debug/hcms-sim/chip*/state
		for display in /sys/class/hcms/*/device; do
			basename "$(readlink "$display")" >"$display/driver/unbind"
		done' >"$WORK/pictures"
	cat "$WORK/pictures"
	hi=$(awk -f "$TOP/selftests/demo/glyphs.awk" "$DRIVERS/text/font.txt" |
		awk '$1 == "U+0048" { h = $2 } $1 == "U+0069" { print h, $2 }')
	[ "$(grep -c "^picture $hi 00000000000000" "$WORK/pictures")" = 2 ]
}

links_without_spi_and_leds() {
	build y SPI LEDS_CLASS
	nm "$OUT/linux" >"$WORK/symbols"
	[ "$(grep -cE ' (hcms29xx|hcms27xx|hdsp|hdlx)_probe$' "$WORK/symbols")" = 4 ]
	[ "$(grep -cE ' (spi_sync|led_classdev_unregister)$' "$WORK/symbols")" = 0 ]
}

the_abi_file_parses() {
	local abi=("$KSRC/scripts/get_abi.pl" --dir "$TOP/Documentation/ABI")

	[ -z "$("${abi[@]}" validate 2>&1 | tee /dev/stderr)" ]
	"${abi[@]}" search ambient_temp | grep -F millidegrees
}

the_kernel_doc_parses() {
	find "$DRIVERS" -name '*.[ch]' -exec "$KSRC/scripts/kernel-doc" -none -Wall -Werror {} +
}

check "the suite builds as modules" builds_as_modules
check "built in, it boots to its boot message" boots_built_in
check "built in, it needs neither SPI nor the LED class" links_without_spi_and_leds
check "the ABI file passes the kernel's parser" the_abi_file_parses
check "the kernel-doc passes the kernel's parser" the_kernel_doc_parses
finish
