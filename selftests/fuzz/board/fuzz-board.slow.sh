#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A short, seeded run of libFuzzer on the readers of config.txt and of overlays.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

RUNS=3000

build() {
	cd "$TOP/tools"
	clang -std=gnu11 -g -Wall -Werror -D_GNU_SOURCE -iquote . -o "$WORK/fuzzer" \
		-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		"$TOP/selftests/fuzz/board/target.c" formats/encoding.c lib/{options,report,util}.c \
		board/{boot,claims,config-*,devicetree,edit,expander,harness,judge*,loader*,overlay,part}.c -lfdt
}

seed() {
	mkdir "$WORK/seeds"
	awk -F'|' -v to="$WORK/seeds/" '!/^#/ { print "dtoverlay=" $1 "," $2 >(to NR); close(to NR) }' \
		"$TOP/selftests/install/overlays/values.txt"
	printf '%s\n' '[pi4]' os_prefix=a/ '[0x1]' 'include config.txt' '[all]' '[board-type=1]' \
		device_tree_overlay=hdsp253x dtparam=no_a3,spi=on | tee "$WORK/config.txt" >"$WORK/seeds/a"
	awk -F'|' -v to="$WORK/seeds/row" '/^h/ { gsub(";", "\ndtoverlay=", $1)
		print "gpio=4-5,12=op,dh\ndtoverlay=" $1 >(to NR); close(to NR) }' \
		"$TOP"/selftests/install/overlays/{lines,refusals}.txt
	for count in {1..20}; do
		printf 'dtbo%b' "\\x$((count % 27))\\x$count\\x$count" >"$WORK/seeds/damage$count"
	done
}

# hcmsctl leaves its small strings to the end of the process, so leaks are not counted.
survives() {
	BOOT=$WORK ASAN_OPTIONS=detect_leaks=0 "$WORK/fuzzer" -seed=1 -runs=$RUNS -max_len=256 \
		-timeout=60 -close_fd_mask=1 -artifact_prefix="$WORK/" "$WORK/seeds" 2>&1 |
		tail -n 40 | tee "$WORK/log"
	grep -q "^Done $RUNS runs" "$WORK/log"
}

need clang libclang-rt-dev
tool_prepare
cp -r "$DTBOS" "$WORK/overlays"
compile_tree "$TOP/selftests/install/overlays/pi.dts" "$WORK/board.dtb"
seed

check "the readers build with the sanitizers" build
check "$RUNS mutations of config.txt and of an overlay do no harm" survives
finish
