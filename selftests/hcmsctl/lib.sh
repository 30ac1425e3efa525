# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For the host suites of the overlays, hcmsctl and the packaging. Source rig/bench.sh first.

TOOL=$TOP/selftests/hcmsctl
SUITE=${0##*/}
SUITE=${SUITE%%.*}
WORK=$BUILD/tool/$SUITE
DTBOS=$BUILD/tool/dts
DTPARAM=$WORK/dtparam

# lacks PATTERN FILE...: unlike "! grep", this stops a check, and fails if a file is missing.
lacks() {
	local status=0

	grep -E -- "$@" || status=$?
	[ $status = 1 ]
}

# Builds the overlays, and empties WORK.
tool_prepare() {
	need gcc make libc6-dev libfdt-dev device-tree-compiler
	rm -rf "$WORK" 2>/dev/null || as_root rm -rf "$WORK"
	mkdir -p "$WORK"
	quietly "$WORK/dts.log" flock "$DTBOS.lock" make -C "$TOP/dts" O="$DTBOS"
	lacks '[Ww]arning' "$WORK/dts.log" || die "the overlays did not build cleanly"
	gcc -Wall -Wextra -Werror -D_GNU_SOURCE -iquote "$TOP/tools" -o "$DTPARAM" \
		"$TOP"/{selftests/install/overlays/dtparam,tools/board/loader*,tools/lib/util}.c -lfdt
	awk -f "$TOP/selftests/demo/glyphs.awk" "$TOP/drivers/text/font.txt" >"$WORK/glyphs"
}

fill_libgpiod() {
	say "fetching the libgpiod of $release"
	unpack_packages "$1" "$release" "$HOST_ARCH" libgpiod-dev
	# Only the static library, so that the guest needs nothing installed.
	find "$1" -name '*.so' -delete
	sed -i "s|=/usr|=$1/usr|" "$1"/usr/lib/*/pkgconfig/libgpiod.pc
}

# tool_hcmsctl 1|2: builds it with that generation of libgpiod, as $WORK/gpiodN/hcmsctl.
tool_hcmsctl() {
	local releases=('' bookworm trixie) out=$BUILD/tool/gpiod$1 release pc

	release=${releases[$1]}
	need pkgconf libpng-dev zlib1g-dev
	cached "$CACHE/libgpiod-$release" fill_libgpiod
	pc=$(echo "$CACHE/libgpiod-$release"/usr/lib/*/pkgconfig)
	quietly "$WORK/gpiod$1.log" flock "$out.lock" env PKG_CONFIG_PATH="$pc" \
		make -C "$TOP/tools" -j"$JOBS" O="$out" LDFLAGS=-fsanitize=undefined \
		CFLAGS='-O1 -g -Werror -fsanitize=undefined -fsanitize-undefined-trap-on-error'
	[ -e "$out/board/gpio-v$1.o" ] || die "$release has no libgpiod $1"
	ln -s "$out" "$WORK/gpiod$1"
}

# apply_config TREE: does to TREE what the firmware does for the config.txt on stdin.
apply_config() {
	local words

	awk '/^dtoverlay=/ { printf "%s%s", n++ ? "\n" : "", substr($0, 11) }
		/^dtparam=/ { printf ",%s", substr($0, 9) } END { if (n) print "" }' |
		while IFS=, read -ra words; do
			"$DTPARAM" "$1" "$DTBOS/${words[0]}.dtbo" "${words[@]:1}"
		done
}

# compile_tree SOURCE TREE
compile_tree() {
	cpp -nostdinc -undef -x assembler-with-cpp "$1" | dtc -q -@ -o "$2"
}

# make_board NAME: $WORK/NAME, a boot partition with board.dtb as the kernel would get it.
make_board() {
	local boot=$WORK/$1

	mkdir -p "$boot"
	cp -r "$DTBOS" "$boot/overlays"
	sed -n 's|^// dt|dt|p' "$TOOL/boards/$1.dts" >"$boot/config.txt"
	compile_tree "$TOOL/boards/$1.dts" "$boot/board.dtb"
	apply_config "$boot/board.dtb" <"$boot/config.txt"
}

# keep_their_plans LOG SCRIPTS: that many began, and each made just the checks that it planned.
keep_their_plans() {
	awk -v expected="$2" '
		/^script / { name[++scripts] = $2 }
		/^1\.\.[0-9]+$/ { planned[scripts] += substr($0, 4) }
		/^(not )?ok / { made[scripts]++ }
		END {
			print scripts + 0 " of " expected " scripts began"
			for (i = 1; i <= scripts; i++) {
				print name[i] " planned " planned[i] + 0 " checks, and made " made[i] + 0
				wrong += !planned[i] || planned[i] != made[i]
			}
			exit wrong || scripts != expected
		}' "$1"
}

# count_checks LOG SCRIPTS: makes the checks of the guest ours.
count_checks() {
	local line

	while IFS= read -r line; do
		case $line in
		'ok '*) check "${line#ok }" true ;;
		'not ok '*) check "${line#not ok }" false ;;
		*) echo "# $line" ;;
		esac
	done <"$1"
	check "$(basename "$1" .log): each script keeps its plan" keep_their_plans "$@"
}

# on_board BOARD SCRIPT...: runs guest scripts in one boot of the bench, and counts their tests.
on_board() {
	local board=$1 log=$WORK/$1.log status=0

	shift
	[ -n "${MODULES-}" ] || bench_modules
	make_board "$board"
	(bench_run --name "$SUITE-$board" --dtb "$WORK/$board/board.dtb" --dir "$WORK" \
		--modules "$MODULES" --env "BOOT=$WORK/$board" bash "$TOOL/guest.sh" "$@") \
		>"$log" 2>&1 || status=$?

	count_checks "$log" $#
	check "$board: the guest ends well, and no part saw a violation" test $status = 0
}
