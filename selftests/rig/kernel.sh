# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian's stock kernels, unpacked into the cache for cross-building and booting.

# shellcheck source=selftests/rig/debian.sh
. "$RIG/debian.sh"
# shellcheck source=selftests/rig/modules.sh
. "$RIG/modules.sh"

export NEWEST=trixie-backports

# newest_kernel RELEASE ARCH [SERIES-]FLAVOUR: its name, as uname -r gives it. The metapackages
# cannot tell: until Debian has signed a new kernel, they name one whose headers are gone.
newest_kernel() {
	local version='[0-9]+\.[0-9]+' flavour=$3

	[[ $3 != [0-9]* ]] || version=${3%%-*} flavour=${3#*-}
	private_apt "$1" "$2" apt-cache pkgnames linux-headers- | sed 's/^linux-headers-//' |
		grep -Ex "${version}[.+][^-]+(-[0-9]+)?-$flavour" | sort -V | tail -n 1 ||
		die "Debian $1 has no headers of a kernel $3"
}

# image_packages RELEASE ARCH KERNEL: the unsigned ones if there are any, since they come first.
image_packages() {
	private_apt "$1" "$2" apt-cache pkgnames linux- |
		grep -Fxf <(printf '%s\n' linux-{base,modules,binary-unsigned}-"$3" \
			"linux-image-$3-unsigned") || echo "linux-image-$3"
}

# The host's modpost takes a pointer in a 32-bit device table for 8 bytes, so run ARM's own.
use_armhf_modpost() {
	local modpost=$1/usr/lib/$2/scripts/mod/modpost

	mkdir "$1/armhf"
	unpack_packages "$1/armhf" "$release" armhf "$2"
	rm "$modpost"
	printf '#!/bin/sh\nexec qemu-arm -L /usr/arm-linux-gnueabihf "%s" "$@"\n' \
		"$1/armhf/usr/lib/$2/scripts/mod/modpost.real-lsb-32" >"$modpost"
	chmod +x "$modpost"
}

fill_headers() {
	local headers parts kbuild tree common

	headers=linux-headers-$(newest_kernel "$release" "$arch" "$flavour")
	say "fetching $headers"
	parts=$(dependencies "$release" "$arch" "$headers")
	# shellcheck disable=SC2046
	unpack_packages "$1" "$release" "$arch" "$headers" \
		$(grep -E '^linux-(headers|base)-' <<<"$parts")
	kbuild=$(grep '^linux-kbuild' <<<"$parts")
	unpack_packages "$1" "$release" "$HOST_ARCH" "$kbuild"
	[ "$arch" != armhf ] || use_armhf_modpost "$1" "$kbuild"
	[ ! -d "$1/lib" ] || cp -a "$1/lib" "$1/usr/"
	confine_links "$1"

	tree=$1/usr/src/$headers
	common=$(echo "$1"/usr/src/*-common*)
	sed -i "s|\([ =]\)/usr/src/|\1$1/usr/src/|" "$tree/Makefile"
	[ -e "$common/scripts/Makefile.build" ] || die "$headers has an unknown layout"
	# With it, every module would wait for its BTF to be made.
	rm -f "$tree/vmlinux"
	ln -s "$tree" "$1/headers"
	echo "${headers#linux-headers-}" >"$1/release"
}

# debian_kernel RELEASE ARCH [SERIES-]FLAVOUR: sets KERNEL, a folder with headers/ and release.
debian_kernel() {
	local release=$1 arch=$2 flavour=$3

	KERNEL=$CACHE/kernel-$release-$flavour
	cached "$KERNEL" fill_headers
}

# kernel_modules DIR RELEASE KERNEL [MAKE-ARGUMENT...]: build with that release's compiler.
kernel_modules() {
	if [ "$2" = "$HOST_RELEASE" ]; then
		build_modules "$1" "$3/headers" "${@:4}"
	else
		tool_chroot
		KBUILD_PREFIX=in_chroot build_modules "$1" "$3/headers" "${@:4}"
	fi
}
