# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The bench: User-Mode Linux with exact virtual time and the kernel's sanitizers.

build_bench_kernel() {
	local option

	say "building the bench kernel, once"
	quietly "$1/config.log" make -C "$KSRC" O="$1" ARCH=um \
		KCONFIG_ALLCONFIG="$RIG/bench.config" allnoconfig
	while read -r option; do
		grep -qx "$option" "$1/.config" || die "the bench kernel did not take $option"
	done < <(grep '^CONFIG' "$RIG/bench.config")

	make -C "$1" ARCH=um -j"$JOBS" 2>&1 | tee "$1/build.log" |
		awk '/^  CC/ && ++n % 100 == 0 { print "   " n " files compiled"; fflush() }' >&2 ||
		die "the bench kernel did not build; see $1/build.log"
}

# Sets BENCH: the kernel's build directory.
bench_kernel() {
	need gcc make libc6-dev flex bison bc libelf-dev
	kernel_source
	BENCH=$CACHE/bench-${KSRC##*/source-}-$(digest <(grep '^CONFIG' "$RIG/bench.config") \
		<(gcc -dumpfullversion))
	cached "$BENCH" build_bench_kernel
}
