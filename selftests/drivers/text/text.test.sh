#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# drivers/text on the host: what it may include, and host/cases.c.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
# shellcheck source=selftests/rig/tap.sh
. "$RIG/tap.sh"
# shellcheck source=selftests/fuzz/lib.sh
. "$TOP/selftests/fuzz/lib.sh"

dir=$BUILD/text
mkdir -p "$dir"

# The kernel's library, and nothing that knows a device, a lock or the time
LIBRARY='array_size|bitops|bits|bsearch|errno|export|hash|hex|kernel|limits|log2|math|math64'
LIBRARY+='|minmax|slab|string|types'

# keeps_to_itself FOLDER
keeps_to_itself() {
	local name

	sed -n 's/^\s*#\s*include\s*//p' "$1"/*.[ch] | sort -u >"$dir/includes"
	test -s "$dir/includes"
	while read -r name; do
		[[ $name =~ ^\<linux/($LIBRARY)\.h\>$ || $name =~ ^\"[a-z]+-table\.h\"$ ]] ||
			[[ $name != */* && -e $1/${name//\"/} ]] || die "it includes $name"
	done <"$dir/includes"
}

# has_no_circle FOLDER: a source and its header count as one.
has_no_circle() {
	(cd "$1" && grep '^#include "' ./*.[ch]) | sed -E 's|\./(\w+)\..*"(.*)\.h"|\1 \2|' | tsort
}

# notices CHECK LINE MESSAGE: CHECK fails on a copy of the folder with LINE in escape.c.
notices() {
	rm -rf "$dir/copy"
	cp -r "$TEXT" "$dir/copy"
	echo "$2" >>"$dir/copy/escape.c"
	fails_with "$3" "$1" "$dir/copy"
}

check "it includes nothing of the device" keeps_to_itself "$TEXT"
check "a header of the core would be noticed" \
	notices keeps_to_itself '#include "../core/display.h"' display.h
check "so would one of the kernel's" notices keeps_to_itself '#include <linux/mutex.h>' mutex.h
check "its files form no circle" has_no_circle "$TEXT"
check "a circle would be noticed" notices has_no_circle '#include "decoder.h"' loop
check "it builds on the host" \
	host_build "$dir/cases" "$TEXT_SOURCES" -O0 "$TOP/selftests/drivers/text/host/cases.c"
for topic in lines moves erasing wrap lcd same-line font; do
	check "the cases of $topic" "$dir/cases" $topic
done
finish
