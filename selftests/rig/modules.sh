# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Module builds outside the checkout: incremental, W=1, and any warning is an error.

DRIVERS=${HCMS_DRIVERS:-$TOP/drivers}

# The drivers' modules, one a line, in the order of drivers/Makefile. The core is the first.
driver_modules() {
	sed -n 's/^include .*)//p' "$DRIVERS/Makefile" |
		(cd "$DRIVERS" && xargs sed -n 's/^obj-.* += \(.*\)\.o$/\1/p')
}

# copy_sources FROM... TO: by content, so that an older file that comes back is rebuilt too.
copy_sources() {
	rsync -rlc --mkpath --exclude-from="$TOP/.gitignore" "$@" ||
		die "cannot copy $1"
}

# A checksum and name for each source of the modules.
source_sums() {
	local dir

	for dir in "$DRIVERS" "$TOP"/selftests/sim/{module,model}; do
		(cd "$dir" && find . -type f ! -name '.*' ! -name '*.*o' -exec sha256sum {} +)
	done | sort -k2
	sha256sum <"$TOP/Kbuild"
}

# kbuild DIR KERNEL [MAKE-ARGUMENT...]: KBUILD_PREFIX, if set, is a command that runs make.
kbuild() {
	local dir=$1 kernel=$2

	shift 2
	quietly "$dir/make.log" ${KBUILD_PREFIX:+"$KBUILD_PREFIX"} \
		make -sk -C "$kernel" M="$dir" -j"$JOBS" W=1 KCFLAGS='-Werror -g0' "$@" modules
	# modpost and sparse only warn; without the modules the next build warns again.
	if grep -Ei '(warning|error):' "$dir/make.log" >&2; then
		find "$dir" -name '*.o' -delete
		die "the modules did not build cleanly; see $dir/make.log"
	fi
}

# build_modules DIR KERNEL [MAKE-ARGUMENT...]: the drivers and hcms-sim, into DIR/modules.
# WITHOUT_SIM=1 builds the drivers alone.
build_modules() {
	local out=$1 dir=$1/src state

	shift
	need rsync make
	mkdir -p "$out/modules"
	{
		flock 9
		state=$(echo "kernel $*" && source_sums)
		[ "$state" != "$(cat "$out/built" 2>/dev/null)" ] || return 0
		# What was built for another kernel, or from a file that is gone, must not linger.
		if [ -e "$out/built" ] && awk 'NR == FNR { now[$2]; next } !($2 in now)' \
			- "$out/built" <<<"$state" | grep -q .; then
			rm -rf "$dir" "$out"/modules/*.ko
		fi
		[ ! -e "$out/built" ] || echo "unfinished -" >>"$out/built"

		say "building the modules in ${out#"$TOP"/}"
		copy_sources "$TOP/Kbuild" "$dir/"
		copy_sources "$DRIVERS/" "$dir/drivers/"
		kbuild "$dir" "$@"
		if [ -z "${WITHOUT_SIM-}" ]; then
			copy_sources "$TOP"/selftests/sim/{module,model} "$dir/selftests/sim/"
			kbuild "$dir/selftests/sim/module" "$@"
		fi
		find "$dir" -name '*.ko' -exec cp -p -t "$out/modules" {} +
		echo "$state" >"$out/built"
	} 9>"$out/lock"
}

# build_suites RIG [MAKE-ARGUMENT...]: sets SUITES, the folder of the guest suites.
build_suites() {
	local rig=$1

	shift
	need make gcc libc6-dev libfdt-dev device-tree-compiler
	kernel_source
	SUITES=$(suites_dir "$rig")
	mkdir -p "$SUITES"
	quietly "$SUITES.log" flock "$SUITES.lock" make -C "$TOP/selftests" -j"$JOBS" \
		KSRC="$KSRC" OUTPUT="$SUITES" RIG="$rig" "$@"
}
