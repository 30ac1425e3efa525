# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Runs the named scripts of guest/ on the bench. A new process costs real time there, so these
# helpers use only bash's builtins.

SIM=/sys/kernel/debug/hcms-sim
DARK=00000000000000
WORK=$PWD
PATH=$WORK/gpiod1:$PATH
export LC_ALL=C.UTF-8 TZ=UTC
declare -A font state font_for_rom

cd /tmp || exit
mkfifo never
exec {never}<>never

# plan COUNT: how many checks the script is about to make. Each script must say.
plan() {
	echo "1..$1"
}

# check NAME COMMAND...: as on the host, which adds the numbers.
check() {
	local status

	(
		set -eo pipefail
		"${@:2}"
	) >check.log 2>&1
	status=$?
	[ $status = 0 ] || sed 's/^/  /' check.log
	[ $status = 0 ] || printf 'not '
	echo "ok $1"
}

# pause SECONDS, of virtual time
pause() {
	read -rt "$1" -u "$never" || true
}

same() {
	[ "$1" = "$2" ] && return
	printf 'got      %s\nexpected %s\n' "$1" "$2"
	return 1
}

# holds TEXT PATTERN...: each regular expression matches somewhere.
holds() {
	local pattern

	for pattern in "${@:2}"; do
		[[ $1 =~ $pattern ]] && continue
		printf '%s\nexpected a match for: %s\n' "$1" "$pattern"
		return 1
	done
}

# run STATUS COMMAND...: it must end with STATUS. Sets output.
run() {
	local status=0

	"${@:2}" >run.log 2>&1 || status=$?
	IFS= read -rd '' output <run.log || true
	output=${output%$'\n'}
	[ "$status" = "$1" ] && return
	printf '%s\n%s: status %s, not %s\n' "$output" "${*:2}" "$status" "$1"
	return 1
}

# says STATUS PATTERN COMMAND...
says() {
	run "$1" "${@:3}"
	holds "$output" "$2"
}

# Runs the commands in the cures of $output, also those that have a line of their own.
run_cures() {
	local line

	while IFS= read -r line; do
		[[ $line =~ ^\ +(cure:\ +)?((hcmsctl|echo).*) ]] || continue
		eval "${BASH_REMATCH[2]/sudo /}"
	done <<<"$output"
}

# look CHIP|board: sets state. An ASCII character of an HDSP's ROM is given in the font's shape.
look() {
	local line lines cell picture=

	mapfile -t lines <"$SIM/$1/state"
	for line in "${lines[@]}"; do
		state[${line%% *}]=${line#* }
	done
	[ "${lines[0]}" = 'family hdsp253x' ] || return 0

	for cell in ${state[picture]}; do
		picture+=${picture:+ }${font_for_rom[$cell]-$cell}
	done
	state[picture]=$picture
}

# sees CHIP KEY VALUE...: a strobed part needs a few frames to show a change.
sees() {
	pause 0.05
	look "$1"
	shift
	for ((; $#; )); do
		same "$1 ${state[$1]}" "$1 $2"
		shift 2
	done
}

# shows_cells CHIP CELL...: the rest must be dark.
shows_cells() {
	local cells=("${@:2}")

	look "$1"
	while [ ${#cells[@]} -lt "${state[chars]}" ]; do
		cells+=("$DARK")
	done
	sees "$1" picture "${cells[*]}"
}

# shows CHIP TEXT
shows() {
	local cells=() code i

	for ((i = 0; i < ${#2}; i++)); do
		printf -v code U+%04X "'${2:i:1}"
		cells+=("${font[$code]}")
	done
	shows_cells "$1" "${cells[@]}"
}

# named LABEL: sets name, the hcmsN with that label, and class, its folder.
# shellcheck disable=SC2034
named() {
	local label

	for class in /sys/class/hcms/*; do
		IFS= read -r label <"$class/label"
		name=${class##*/}
		[ "$label" != "$1" ] || return 0
	done
	echo "no display has the label '$1'"
	return 1
}

# fail_next_update LABEL: on SPI. A rewrite that came first would meet the fault, and heal it unseen.
fail_next_update() {
	named "$1"
	echo 0 >"$class/rewrite_ms"
	echo 'fail spi 1' >"$SIM/board/control"
}

# has_wiring TEXT OVERLAY: TEXT gives each of its default wires.
has_wiring() {
	local overlay pin gpio header found=0

	while read -r overlay pin gpio header; do
		[ "$overlay" = "$2" ] || continue
		holds "$1"$'\n' "$pin +GPIO$gpio, header pin ${header}[^0-9]"
		found=1
	done <"$HCMS_TOP/selftests/hcmsctl/wiring.txt"
	same $found 1
}

# start_steps COMMAND...: for --step. Sets pid; next_step presses Enter, and end_steps waits.
start_steps() {
	[ -e keys ] || mkfifo keys
	set -m
	"$@" <keys >steps.log 2>&1 &
	set +m
	pid=$!
	exec {keys}>keys
	pause 0.1
}

next_step() {
	echo >&"$keys"
	pause 0.05
}

# end_steps STATUS: sets output.
end_steps() {
	local status=0

	wait "$pid" || status=$?
	exec {keys}>&-
	IFS= read -rd '' output <steps.log || true
	same "$status" "$1"
}

while read -r code cell; do
	font[$code]=$cell
done <"$WORK/glyphs"
mapfile -t rom <"$SIM/rom"
for line in "${rom[@]}"; do
	code=${line:3:6}
	[[ $code != U+00[2-7]? ]] || font_for_rom[${line##* }]=${font[$code]}
done

for script; do
	echo "script $script"
	[[ $script = /* ]] || script=${0%/*}/guest/$script.sh
	# Not part of a condition, where bash would ignore the "set -e" of every check.
	# shellcheck source=/dev/null
	. "$script"
done

# The board's SPI controller holds GPIOs of its own module, which could then not be unloaded.
shopt -s nullglob
for device in /sys/class/hcms/*/device /sys/bus/platform/devices/*board; do
	cd -P "$device" || exit
	echo "${PWD##*/}" >driver/unbind
done
