#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The bit-banged clock as arm64 times it, on the host: see serial-counter/counter.c.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"

need gcc libc6-dev
dir=$BUILD/serial-counter

# holds [SED-SCRIPT]: with that change to a copy of the bus's source.
holds() {
	local name

	rm -rf "$dir"
	mkdir -p "$dir"/empty/{core,linux/gpio}
	cp "$TOP"/drivers/bus/{delay.h,pins.h,serial.h,serial-forms.h,serial-gpio.c} "$dir/"
	sed -i "${1-}" "$dir"/*.[ch]
	while read -r name; do
		: >"$dir/empty/$name"
	done < <(grep -ohE '(core|linux)/[a-z0-9/]*\.h' "$dir"/*.[ch])
	# The C library has these two.
	rm "$dir/empty/linux/types.h" "$dir/empty/linux/limits.h"

	gcc -O1 -iquote "$TOP/selftests/fuzz" -iquote "$dir" -I "$dir/empty" \
		-o "$dir/counter" "$TOP/selftests/drivers/families/serial-counter/counter.c"
	"$dir/counter"
}

check "no wait is short, however fast the CPU" holds
check "it notices a lost tick" fails_with 'level' holds 's/TICK_NSEC) + 1;/TICK_NSEC);/'
check "it notices a short period" fails_with 'period' holds 's/hcms_span(2 \* half)/0/'
check "it notices a wait that counts from before its write" fails_with 'level' \
	holds '/^\t\tedge = hcms_mark/d; s/^\t\tret = .*!serial->falling/edge = hcms_mark(); &/'
finish
