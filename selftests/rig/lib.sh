# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every rig script needs: paths, messages, Debian packages and the cache.

set -euo pipefail

RIG=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$RIG/../.." && pwd)
BUILD=${HCMS_BUILD:-$TOP/build}
CACHE=${HCMS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/hcms}
JOBS=$(nproc)
SERIES=6.12
export RIG TOP BUILD CACHE JOBS SERIES

# Neither a make that started us nor a cross-builder's shell may steer our builds.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE DESTDIR INSTALL_MOD_PATH KBUILD_OUTPUT KERNEL_SRC

mkdir -p "$BUILD" "$CACHE"
BUILD=$(realpath "$BUILD")
CACHE=$(realpath "$CACHE")
# Debian keeps depmod out of an ordinary user's PATH.
PATH+=:/usr/sbin:/sbin

say() {
	printf '== %s\n' "$*" >&2
}

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# quietly LOG COMMAND...: show a command's output only if it fails.
quietly() {
	local log=$1

	shift
	mkdir -p "$(dirname "$log")"
	"$@" >"$log" 2>&1 && return
	tail -n 60 "$log" >&2
	die "$1 failed; the whole output is in $log"
}

# need PACKAGE...: install those that are missing.
need() {
	local package missing=()

	command -v dpkg-query >/dev/null ||
		die "the rigs need Debian, to install: $*"
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "installing ${missing[*]}"
	# One unreachable third-party source must not stop us: install will say what it lacks.
	{
		flock 9
		as_root apt-get update >"$BUILD/apt.log" 2>&1 || true
		quietly "$BUILD/apt.log" as_root env DEBIAN_FRONTEND=noninteractive apt-get install \
			-y -o DPkg::Lock::Timeout=600 --no-install-recommends "${missing[@]}" 9>&-
	} 9>"$CACHE/apt.lock"
}

# cached DIR FUNCTION: have FUNCTION fill DIR, unless an earlier run did so to the end.
cached() {
	local dir=$1

	(
		flock 9
		[ ! -e "$dir/.done" ] || exit 0
		rm -rf "$dir"
		mkdir -p "$dir"
		"$2" "$dir"
		touch "$dir/.done"
	) 9>"$dir.lock"
	# In a condition, "set -e" would let us go on.
	[ -e "$dir/.done" ] || exit 1
}

# suites_dir RIG: where its guest suites are built.
suites_dir() {
	if [ "$1/${HCMS_KERNEL-}" = pi/armmp ]; then
		echo "$BUILD/pi/armmp/suites"
	else
		echo "$BUILD/$1/suites"
	fi
}

# digest FILE...: a short cache key.
digest() {
	cat "$@" | sha256sum | cut -c1-12
}

unpack_source() {
	say "unpacking the Linux $SERIES source"
	tar -C "$1" --strip-components=1 -xf "/usr/src/linux-source-$SERIES.tar.xz"
	"$RIG/mend-uml" "$1"
}

# Sets KSRC: the tree behind the bench, lib.mk, the test harness and checkpatch.
kernel_source() {
	need "linux-source-$SERIES" xz-utils
	KSRC=$CACHE/source-$(dpkg-query -Wf '${Version}' "linux-source-$SERIES" | tr '~:' '__')
	KSRC+=-$(digest <(grep -v '^#' "$RIG/mend-uml"))
	cached "$KSRC" unpack_source
}
