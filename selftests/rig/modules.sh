# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Module builds outside the checkout: incremental, W=1, and any warning is an error.

DRIVERS=${HCMS_DRIVERS:-$TOP/drivers}

# copy_sources FROM... TO: by content, so that an older file that comes back is rebuilt too.
copy_sources() {
	rsync -rlc --mkpath --exclude-from="$TOP/.gitignore" --filter=':- .gitignore' "$@"
}

# fresh_copy DIR KERNEL: empty DIR if it was built for another kernel or holds a deleted source.
fresh_copy() {
	local dir=$1 list

	list=$({
		echo "$2"
		find "$DRIVERS" "$TOP"/selftests/{sim,model} -name '*.[ch]' -printf '%P\n'
	} | sort)
	if [ -e "$dir/sources" ] && [ -n "$(comm -23 "$dir/sources" - <<<"$list")" ]; then
		rm -rf "$dir"
	fi
	mkdir -p "$dir"
	echo "$list" >"$dir/sources"
}

# kbuild DIR KERNEL [MAKE-ARGUMENT...]: KBUILD_PREFIX, if set, is a command that runs make.
kbuild() {
	local dir=$1 kernel=$2

	shift 2
	quietly "$dir/make.log" ${KBUILD_PREFIX:+"$KBUILD_PREFIX"} \
		make -C "$kernel" M="$dir" -j"$JOBS" W=1 KCFLAGS=-Werror "$@" modules
	# modpost and sparse only warn; without the modules the next build warns again.
	if grep -Ei '(warning|error):' "$dir/make.log" >&2; then
		find "$dir" -name '*.o' -delete
		die "the modules did not build cleanly; see $dir/make.log"
	fi
}

# build_modules DIR KERNEL [MAKE-ARGUMENT...]: the drivers and hcms-sim, into DIR/modules.
build_modules() {
	local out=$1 dir=$1/src

	shift
	need rsync make
	mkdir -p "$out/modules"
	(
		flock 9
		fresh_copy "$dir" "$1"
		copy_sources "$TOP/Kbuild" "$dir/"
		copy_sources "$DRIVERS/" "$dir/drivers/"
		copy_sources "$TOP"/selftests/{sim,model} "$dir/selftests/"
		kbuild "$dir" "$@"
		kbuild "$dir/selftests/sim" "$@"
		find "$dir" -name '*.ko' -exec rsync -t {} "$out/modules/" \;
	) 9>"$out/lock" || exit
}

# build_suites RIG [MAKE-ARGUMENT...]: sets SUITES, the folder of the guest suites.
build_suites() {
	local rig=$1

	shift
	need make gcc libc6-dev libfdt-dev device-tree-compiler
	kernel_source
	SUITES=$BUILD/$rig/suites
	mkdir -p "$SUITES"
	quietly "$SUITES.log" flock "$SUITES.lock" make -C "$TOP/selftests" -j"$JOBS" \
		KSRC="$KSRC" OUTPUT="$SUITES" RIG="$rig" "$@"
}
