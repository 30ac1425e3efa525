# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian packages of other architectures and releases, kept in the cache and never installed.

# shellcheck source=/dev/null
HOST_RELEASE=$(. /etc/os-release && echo "${VERSION_CODENAME-}")
HOST_ARCH=$(dpkg --print-architecture)
export HOST_RELEASE HOST_ARCH
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

host_sources() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI) $(RELEASE)' \
		'Origin: Debian' 'Identifier: Packages' 'Component: main' | sort -u
}

# debian_sources RELEASE: a sources.list on the mirror that this machine uses.
debian_sources() {
	local mirror

	[ -n "$(host_sources)" ] || as_root apt-get update >"$BUILD/apt.log" 2>&1 || true
	mirror=$(host_sources | awk -v release="$HOST_RELEASE" \
		'($2 == release || $2 ~ /^(old)*stable$/) && !n++ { print $1 }')
	[ -n "$mirror" ] || die "apt knows no Debian mirror for $HOST_RELEASE"
	case $1 in
	"$HOST_RELEASE") host_sources | grep -v backports ;;
	*-backports) printf '%s %s\n' "$mirror" "${1%-backports}" "$mirror" "$1" ;;
	*) echo "$mirror $1" ;;
	esac | awk -v key="$KEYRING" '{ print "deb [signed-by=" key "] " $0 " main" }'
}

# private_apt RELEASE ARCH apt-get|apt-cache ARGUMENT...: as on an empty system of that kind.
private_apt() {
	local release=$1 state=$CACHE/apt-$1-$2 tool=$3 options

	options=(-o "APT::Architecture=$2" -o "APT::Architectures=$2" -o APT::Sandbox::User=root
		-o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state"
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Etc::SourceParts=/dev/null
		-o "Dir::Etc::SourceList=$state/sources.list" -o Acquire::Languages=none
		-o Acquire::Retries=3 -o Debug::NoLocking=1)
	shift 3
	mkdir -p "$state"/{lists,archives}/partial
	(
		flock 9
		# The mirror drops what older lists name.
		[ -z "$(find "$state" -maxdepth 1 -name status -mmin -120)" ] || exit 0
		debian_sources "$release" >"$state/sources.list" || exit
		quietly "$state/update.log" apt-get "${options[@]}" update --error-on=any
		touch "$state/status"
	) 9>"$state/lock" || exit
	[[ $release != *-backports ]] || options+=(-t "$release")
	"$tool" "${options[@]}" "$@"
}

# dependencies RELEASE ARCH PACKAGE: the names that its newest version depends on.
dependencies() {
	private_apt "$1" "$2" apt-cache depends --important "$3" |
		awk '/Depends:/ { gsub(/[<>]|:.*/, "", $2); print $2 }'
}

unpack_debs() {
	local deb

	for deb in "$1"/*.deb; do
		dpkg-deb -x "$deb" "$1"
		rm "$deb"
	done
}

# unpack_packages DIR RELEASE ARCH PACKAGE...: just these, without what they depend on.
unpack_packages() {
	(cd "$1" && quietly "$1/apt.log" private_apt "$2" "$3" apt-get download "${@:4}") || exit
	unpack_debs "$1"
}

# Debian's absolute links would lead out of the tree and into the host.
confine_links() {
	local link

	find "$1" -type l -lname '/*' | while read -r link; do
		ln -sfnr "$1$(readlink "$link")" "$link"
	done
}

fill_sysroot() {
	say "fetching for arm64: ${packages[*]}"
	mkdir "$1/partial"
	quietly "$1/apt.log" private_apt "$HOST_RELEASE" arm64 apt-get install -y --download-only \
		--no-install-recommends -o "Dir::Cache::archives=$1" libc6-dev "${packages[@]}"
	unpack_debs "$1"
	[ -e "$1/lib" ] || ln -s usr/lib "$1/lib"
	confine_links "$1"
}

# arm64_sysroot PACKAGE...: sets SYSROOT, for aarch64-linux-gnu-gcc --sysroot and pi_run --libs.
arm64_sysroot() {
	local packages=("$@")

	SYSROOT=$CACHE/sysroot-$HOST_RELEASE-$(digest <(printf '%s\n' "$@" | sort))
	cached "$SYSROOT" fill_sysroot
}

fill_chroot() {
	local sources

	need mmdebstrap
	say "making a Debian trixie system with: ${packages[*]}"
	sources=$(debian_sources trixie-backports)
	quietly "$1/mmdebstrap.log" as_root mmdebstrap --variant=apt --include="${packages[*]}" \
		--dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/locale/*' \
		trixie "$1/root" "$sources"
}

# trixie_chroot PACKAGE...: sets CHROOT, a Debian 13 system with these packages.
trixie_chroot() {
	local packages=("$@") dir

	dir=$CACHE/trixie-$(digest <(printf '%s\n' "$@" | sort))
	cached "$dir" fill_chroot
	CHROOT=$dir/root
}

# in_chroot COMMAND...: as the calling user, with the checkout, build folder and cache in place.
in_chroot() {
	# The mounts live in a namespace of their own, and end with the command.
	# shellcheck disable=SC2016
	as_root unshare --mount sh -ec '
		root=$1 user=$2 start=$3
		for dir in /dev /proc "$4" "$5" "$6"; do
			mkdir -p "$root$dir"
			mount --rbind "$dir" "$root$dir"
		done
		shift 6
		[ -d "$root$start" ] || start=/
		exec chroot --userspec="$user" "$root" env -i -C "$start" LANG=C.UTF-8 HOME=/tmp \
			PATH=/usr/sbin:/usr/bin "$@"' \
		sh "$CHROOT" "$(id -u):$(id -g)" "$PWD" "$TOP" "$BUILD" "$CACHE" "$@"
}

# Sets CHROOT: the compilers that the newest kernel was built with, and the current checkers.
tool_chroot() {
	trixie_chroot make gcc gcc-aarch64-linux-gnu libc6-dev libdw1t64 libelf1t64 pahole \
		dt-schema device-tree-compiler yamllint
}
