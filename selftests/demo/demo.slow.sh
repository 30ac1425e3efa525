#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# make demo, as a user would run it: with a text, and at a terminal.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"

need tmux make
export LC_ALL=C.UTF-8

terminal() {
	tmux -u -f /dev/null -L "hcms-test-$$" "$@"
}

# font_cells TEXT: one line of 14 hex digits for each character.
font_cells() {
	local i code

	for ((i = 0; i < ${#1}; i++)); do
		printf -v code U+%04X "'${1:i:1}"
		awk -f "$TOP/selftests/demo/glyphs.awk" "$TOP/drivers/text/font.txt" |
			sed -n "s/^$code //p"
	done
}

# The same, from the frames that the demo drew.
drawn_cells() {
	sed -n '/^ [█·]/ { s/█/1/g; s/·/0/g; p }' | awk '{
		for (i = 1; i <= 8; i++) {
			row = 0
			for (x = 1; x <= 5; x++)
				row = 2 * row + substr($i, x, 1)
			cell[i] = (NR % 7 == 1 ? "" : cell[i]) sprintf("%02x", row)
			if (NR % 7 == 0)
				print cell[i]
		}
	}'
}

shows_text() {
	local expected drawn

	expected=$(font_cells "$1")
	drawn=$(make -sC "$TOP" demo TEXT="$1" </dev/null | drawn_cells)
	[ "$(wc -l <<<"$expected")" = ${#1} ]
	diff <(echo "$expected") <(echo "$drawn")
}

tour_notices_a_wrong_frame() {
	local board=$BUILD/demo-upside-down.dtso

	sed 's/label = "serial";/rotation = <180>;/' "$TOP/selftests/demo/board.dtso" >"$board"
	HCMS_DEMO_BOARD=$board fails_with 'hcms0 should show' make -sC "$TOP" demo </dev/null
}

# eventually COMMAND...: with the screen on its standard input.
eventually() {
	local end=$((SECONDS + 200))

	until terminal capture-pane -ep | "$@"; do
		[ $SECONDS -lt $end ] || { terminal capture-pane -p && return 1; }
		sleep 0.1
	done
}

has_red_dots() {
	[ "$(head -n 4 | grep -cP '38;2;\d{3};\d\d;\d\d\D')" -gt 0 ]
}

# Still drawn, and not just gone from the screen
is_dark() {
	local screen

	screen=$(cat)
	[[ $screen = *'/dev/hcms0'*'hcms29xx, red'* ]] && ! has_red_dots <<<"$screen"
}

# A Ctrl-D that comes before the prompt is lost as bash changes the terminal's mode.
prompts_after() {
	grep -A 1 "$1" | grep 'pi#'
}

types() {
	terminal send-keys "$1" Enter
}

interacts() {
	trap 'terminal kill-server' EXIT
	terminal new-session -d -x 80 -y 24 -c "$TOP" \
		'COLORTERM=truecolor make demo; echo "demo ended with $?"; cat'
	eventually grep 'pi#'
	eventually has_red_dots
	types 'echo Жук >/dev/hcms0; sed s/^/=/ /dev/hcms0'
	eventually grep '^=Жук'
	types 'echo >/dev/hcms0'
	eventually is_dark
	types 'hcmsctl show Hi; echo 1 >/sys/class/hcms/hcms0/blink'
	eventually has_red_dots
	eventually is_dark
	eventually has_red_dots
	types 'clear; hcmsctl font bold.txt; wc -l </sys/class/hcms/hcms0/font | sed s/^/=/'
	eventually prompts_after '^=10'
	terminal send-keys C-d
	eventually grep 'demo ended with 0'
}

# shellcheck disable=SC2016
check "TEXT is shown as it is" shows_text '$(shell x) "a" '\''b'\'' `c` \n #%;$$ °Ж &<>*?'
check "the tour fails on a wrong frame" tour_notices_a_wrong_frame
check "a terminal gets a shell below live displays" interacts
finish
