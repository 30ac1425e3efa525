# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The bench: User-Mode Linux with exact virtual time and the kernel's sanitizers.

# shellcheck source=selftests/rig/modules.sh
. "$RIG/modules.sh"
# shellcheck source=selftests/rig/job.sh
. "$RIG/job.sh"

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

# Sets OBSTACLE: why this host cannot run the bench, or nothing if a trial boot works.
# shellcheck disable=SC2034
bench_trial() {
	local console=$BUILD/bench/run/trial/console.log

	OBSTACLE=''
	if [ "$(uname -m)" != x86_64 ]; then
		OBSTACLE="User-Mode Linux needs an x86-64 host, and this is $(uname -m)"
		return
	fi
	need strace
	if ! strace -o /dev/null true 2>/dev/null; then
		OBSTACLE="User-Mode Linux needs ptrace, which is denied"
		return
	fi

	bench_prepare
	bench_kernel
	(bench_run --name trial --modules "$BENCH" --load '' --timeout 120 true) \
		>"$BUILD/trial.log" 2>&1 </dev/null && return
	OBSTACLE=$(grep -aE -m1 'errno|noexec|Kernel panic' "$console" || tail -n 1 "$console")
	OBSTACLE="its trial boot ended with \"${OBSTACLE#\[*\] }\" (see $console)"
}

bench_prepare() {
	command -v busybox >/dev/null || need busybox
	need device-tree-compiler kmod
}

# Sets MODULES: the folder of the bench's modules. HCMS_GCOV=1 builds them for gcov.
bench_modules() {
	local out=$BUILD/bench${HCMS_GCOV:+/gcov}

	bench_kernel
	build_modules "$out" "$BENCH" ARCH=um ${HCMS_GCOV:+GCOV_PROFILE=y}
	MODULES=$out/modules
}

bench_suites() {
	build_suites bench
}

# The bench and the programs that it traces take turns, and waking each other across CPUs costs a
# third of their time. Sets pin to a command that binds it to a CPU that no other bench has, if
# there is one; the CPU is ours until the descriptor cpu_lock is closed.
claim_cpu() {
	local range ranges cpu

	pin=()
	IFS=, read -ra ranges < <(awk '/^Cpus_allowed_list/ { print $2 }' /proc/self/status)
	for range in "${ranges[@]}"; do
		for ((cpu = ${range%-*}; cpu <= ${range#*-}; cpu++)); do
			exec {cpu_lock}>"$CACHE/cpu-$cpu.lock"
			if flock -n "$cpu_lock"; then
				pin=(taskset -c "$cpu")
				return
			fi
			exec {cpu_lock}>&-
		done
	done
	exec {cpu_lock}>/dev/null
}

# suite_cmdline ./SUITE: the kernel arguments that selftests/Makefile gives that C suite.
suite_cmdline() {
	awk -v name="CMDLINE_${1#./}" '$1 == name { $1 = $2 = ""; print }' "$TOP/selftests/Makefile"
}

# bench_run [OPTION...] COMMAND...: see Documentation/development/testing.md.
bench_run() {
	local pin cpu_lock extra status=0

	job_options bench "$@"
	bench_prepare
	if [ -z "$job_modules" ]; then
		bench_modules
		job_modules=$MODULES
	else
		bench_kernel
	fi
	if [ -z "$job_dtb" ]; then
		job_dtb=$JOB/base.dtb
		dtc -q -@ -o "$job_dtb" "$RIG/bench.dts"
	fi
	job_tree "$job_dtb"
	job_orders >"$JOB/orders"
	read -ra extra <<<"$(suite_cmdline "${job_command[0]}") $job_append"

	claim_cpu
	# A panic ends in abort(), which must leave no core file. lpj= says that delays are exact.
	job_boot "${pin[@]}" prlimit --core=0 setarch -R "${job_kernel:-$BENCH/linux}" mem=512M \
		time-travel=inf-cpu rootfstype=hostfs ro con=null con0=null,fd:1 printk.devkmsg=on \
		lpj=100000000 nohz=off "${extra[@]}" uml_dir="$JOB" dtb="$JOB/board.dtb" \
		init="\"$RIG/bench-init\"" RIG_JOB="\"$JOB\"" || status=$?
	exec {cpu_lock}>&-
	return $status
}

# bench_on_board BOARD 'SUITE [OPTION...]'...: in one boot, those of their tests that take a board.
bench_on_board() {
	local suite script='' programs=()

	for suite in "${@:2}"; do
		programs+=("$(suites_dir bench)/${suite%% *}")
		script+="./$suite -v chosen; "
	done
	build_suites bench "${programs[@]}"
	HCMS_BOARD=$1 bench_run sh -ec "$script"
}
