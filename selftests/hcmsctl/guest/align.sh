# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the attribute align moves of hcmsctl's output, on the board "four".

# shellcheck disable=SC2154 source=selftests/hcmsctl/guest/services-lib.sh
. "${BASH_SOURCE%/*}/services-lib.sh"

FULL=1f1f1f1f1f1f1f

is_set_and_saved() {
	put '' message Hi
	hcmsctl set -d "$name" align center
	shows front '   Hi'
	says 0 'align +centre' hcmsctl get -d "$name"
	says 1 'it takes left, centre or right' hcmsctl set -d "$name" align middle
	hcmsctl save -d "$name" -f aligned
	put '' align left
	hcmsctl restore -d "$name" -f aligned
	shows front '   Hi'
}

clock_follows() {
	date -s '2031-02-03 12:34:56' >/dev/null
	put wide align centre
	start wide wide clock
	shows wide '    12:34:56'
	put wide align right
	pause 1
	shows wide '        12:34:57'
}

status_follows() {
	call kitchen
	put 'two "rows"' align right
	start rows 'two "rows"' status hostname ip
	shows rows ' kitchen   no IP'
	put 'two "rows"' align centre
	shows rows 'kitchen  no IP'

	# It must not take its own text for another program's.
	call pantry
	pause 1
	shows rows ' pantry  no IP'
}

# stays CHIP LABEL COMMAND...: the picture is the same whenever align is set.
stays() {
	local align left

	put "$2" align left
	hcmsctl "${@:3}" -d "$name"
	look "$1"
	left=${state[picture]}
	holds "$left" "^[^ ]*[1-9a-f].* $DARK$"
	for align in right centre; do
		put "$2" align $align
		sees "$1" picture "$left"
		hcmsctl "${@:3}" -d "$name"
		sees "$1" picture "$left"
	done
}

bars_stay() {
	stays front '' bar 25
	shows_cells front $FULL $FULL
	stays front '' bar --label V 0
	stays wide wide bar --label CPU 33
}

echo 'P1 3 1 1 0 1' >dots.pbm
plan 5
check "align is set, listed and saved" is_set_and_saved
check "clock follows align" clock_follows
check "so does status" status_follows
check "a bar does not move" bars_stay
check "nor does an image" stays front '' image dots.pbm
for class in /sys/class/hcms/*; do
	echo left >"$class/align"
done
