#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl's everyday commands, on the bench.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/hcmsctl/pngs.sh
. "$TOOL/pngs.sh"

HCMSCTL=$WORK/gpiod1/hcmsctl

is_json() {
	jq -e 'length == 4 and (.[] | select(.label == "two \"rows\"") | .part == "HCMS-2923" and
		.rows == 2 and .columns == 8 and .driver == "hcms29xx" and .brightness == 12)' \
		"$WORK/list.json"
}

# The middle of each dot must be bright green where the model is lit, and dark elsewhere.
is_the_picture() {
	pngtopam "$WORK/screenshot.png" | pnmtoplainpnm | tr -s ' \n' '\n' | awk '
		NR == 2 { width = $1 } NR > 4 { value[NR - 5] = $1 }
		END {
			for (i = 0; i < 16 * 7; i++) {
				cell = int(i / 7)
				y = (4 + int(cell / 8) * 11 + i % 7) * 5 + 2
				for (row = x = 0; x < 5; x++) {
					at = 3 * (y * width + (4 + cell % 8 * 8 + x) * 5 + 2)
					row = 2 * row + (value[at + 1] > 200 && value[at + 1] > value[at])
				}
				printf "%02x%s", row, i % 7 < 6 ? "" : cell < 15 ? " " : "\n"
			}
		}' | diff - "$WORK/screenshot.cells"
}

commands() {
	"$HCMSCTL" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
}

is_documented() {
	local command option options page=$TOP/tools/hcmsctl.1

	[ "$(commands | wc -l)" = "$(cat "$TOP"/tools/commands/*.c | grep -c '^const struct command ')" ]
	for command in $(commands); do
		grep "^\.SS \"\?$command" "$page"
		grep "^## .*\b$command\b" "$TOP/Documentation/hcmsctl.md"
		options=$("$HCMSCTL" "$command" --help | grep -oP '^  -., --\K[a-z]+')
		for option in $options; do
			grep -F -- "\\-\\-$option" "$page"
		done
	done
	MANWIDTH=80 man --warnings -l "$page" 2>"$WORK/man.log" >"$WORK/man.txt"
	grep SYNOPSIS "$WORK/man.txt"
	lacks . "$WORK/man.log"
}

# completes EXPECTED WORD...
completes() {
	local COMP_WORDS=(hcmsctl "${@:2}") COMP_CWORD=$(($# - 1)) COMPREPLY=() PATH=$WORK/gpiod1:$PATH

	set +u
	# shellcheck source=/dev/null
	. "$TOP/tools/hcmsctl.bash"
	_hcmsctl
	echo "${COMPREPLY[*]}" | grep -Fx -- "$1"
}

completion() {
	completes 'get glyph' g
	completes 'loop' set overflow l
	completes 'centre' set align c
	completes '--literal' -d 1 show --l
	completes 'corner columns' test co
}

# plan_is kept|broken SCRIPT: the guest's own loop runs SCRIPT here, where it needs no board.
plan_is() {
	local verdict=kept

	echo "$2" >"$WORK/script.sh"
	sed -n '/^plan()/,/^}/p; /^check()/,/^}/p; /^for script/,/^done/p' "$TOOL/guest.sh" >"$WORK/loop"
	(cd "$WORK" && bash loop "$WORK/script.sh" >script.log) || true
	keep_their_plans "$WORK/script.log" 1 || verdict=broken
	[ $verdict = "$1" ]
}

plans() {
	plan_is kept $'plan 2\ncheck one true\ncheck two true'
	plan_is broken $'plan 2\ncheck one true\nfi\ncheck two true'
	plan_is broken $'plan 2\ncheck one true\nexit 0\ncheck two true'
	plan_is broken 'case other in four) plan 1; check one true ;; esac'
	plan_is broken 'check one true'
}

# Commands use board and formats, board uses formats, and all use lib. A format knows no display.
includes() {
	cd "$TOP/tools"
	lacks '#include "command' {lib,formats,board}/*.[ch]
	lacks '#include "board/' {lib,formats}/*.[ch]
	lacks '#include "formats/' lib/*.[ch]
	lacks '#include "lib/(display|options|pause)' formats/*.[ch]
	lacks '#include "(\.\.|commands/)' ./*/*.[ch]
}

misuse() {
	fails_with "no command 'shwo'" "$HCMSCTL" shwo
	fails_with 'unknown option -5; put -- before' "$HCMSCTL" show -5
	fails_with '--file needs a value' "$HCMSCTL" show --file
	fails_with 'image needs FILE' "$HCMSCTL" image
	fails_with "SLOT takes a number from 0 to 15, not '16'" "$HCMSCTL" glyph 16
	fails_with "no pattern 'colums'" "$HCMSCTL" test colums
}

need jq netpbm man-db
tool_prepare
tool_hcmsctl 1
make_pngs

check "each command and option is in the manuals" is_documented
check "bash completes commands, options and patterns" completion
check "a guest script that stops early fails" plans
check "includes point one way" includes
check "misuse is explained" misuse
on_board four text picture font wait
check "list --json parses" is_json
check "the screenshot has the model's dots, in the part's colour" is_the_picture
finish
