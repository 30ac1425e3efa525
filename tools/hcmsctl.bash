# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for hcmsctl. Commands, options and patterns come from its own --help.

_hcmsctl_words() {
	local previous=${COMP_WORDS[COMP_CWORD - 1]} command='' arguments=0 i

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-d | --display) i=$((i + 1)) ;;
		-*) ;;
		*) [ -n "$command" ] && arguments=$((arguments + 1)) || command=${COMP_WORDS[i]} ;;
		esac
	done

	case $previous:$1:$command:$arguments in
	-d:* | --display:*) hcmsctl list | awk 'NR > 1 { print substr($1, 6) }' ;;
	-f:* | --file:*) ;;
	-s:*:dim:* | --sensor:*:dim:*) hcmsctl dim | awk 'NR > 1 { print $1 }' ;;
	*:-*) hcmsctl ${command:+"$command"} --help | grep -oP '^  -., \K--[a-z]+' ;;
	*::0) hcmsctl --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' ;;
	overflow:*:set:1) echo loop once wrap ;;
	align:*:set:1) echo left centre right ;;
	stream_mode:*:set:1) echo text lcd ;;
	*:get:* | *:set:0) hcmsctl get | awk '/^[a-z]/ { print $1 } END { print "dots font reset" }' ;;
	*:status:*) hcmsctl status --help | sed -n 's/^Items: //p' ;;
	*:ambient:0) hcmsctl ambient | awk 'NR > 1 { print $1 }' ;;
	*:test:*) hcmsctl test --help | sed -n 's/^Patterns: //p' ;;
	*:wiring:0) echo hcms29xx hcms29xx-gpio hcms27xx hcms27xx-gpio hdsp253x hdlx2416 ;;
	esac
} 2>/dev/null

_hcmsctl() {
	local word=${COMP_WORDS[COMP_CWORD]}

	mapfile -t COMPREPLY < <(compgen -W "$(_hcmsctl_words "$word")" -- "$word")
}

complete -o default -F _hcmsctl hcmsctl
