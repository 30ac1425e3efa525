# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Each command that waits, against a second writer, a changed setting, a step of the clock and a
# rebind. The board is "four".

# shellcheck disable=SC2154 source=selftests/hcmsctl/guest/services-lib.sh
. "${BASH_SOURCE%/*}/services-lib.sh"

ROWS='two "rows"'
FULL=1f1f1f1f1f1f1f
LONG='eighteen cells: 18'

# ends_within SECONDS STATUS PATTERN: what start began
ends_within() {
	local status=0

	pause "$1"
	if kill -0 "$pid" 2>/dev/null; then
		echo "it still runs"
		return 1
	fi
	wait "$pid" || status=$?
	holds "$status $(<started.log)" "^$2 .*$3"
}

# start_fed CHIP LABEL ARGUMENT...: as start, and what is written to $feed is its input.
start_fed() {
	rm -f feed
	mkfifo feed
	exec {feed}<>feed
	named "$2"
	hcmsctl "${@:3}" -d "$name" <feed {feed}>&- >started.log 2>&1 &
	pid=$!
	trap 'kill $pid 2>/dev/null || true' EXIT
	pause 0.1
}

# The displays "front" and "wide" go, and come back under each other's names.
swap_names() {
	local low high

	named '' && low=$class
	named wide && high=$class
	[[ $low < $high ]] || { class=$low && low=$high && high=$class; }
	rebind "$low/device" "rebind $high/device"
}

# The name is too long for the row, and the message is not.
status_returns() {
	call raspberrypi
	start front '' status
	pause 1
	echo Hello >"/dev/$name"
	pause 2.9
	shows front Hello
	pause 1.2
	shows front 'no IP'
	pause 3
	in_turn front raspberr Hello 'no IP' raspberr
}

status_spares_a_message() {
	call kitchen
	start front '' status --hold 1 time
	echo Hello >"/dev/$name"
	pause 2.9
	shows front Hello
	kill "$pid"
	ends
	shows front Hello
}

status_lets_it_scroll() {
	call kitchen
	start front '' status hostname
	hcmsctl show -d "$name" --wait 'a message that takes a while to pass'
	pause 1.1
	shows front kitchen
	in_turn front 'a messag' ' to pass'

	# Spaces at the end do not scroll, so no pass will ever be counted.
	printf 'it fits!\u00a0\u3000\n' >"/dev/$name"
	pause 4.1
	shows front kitchen
}

status_waits_for_a_writer() {
	local row

	call kitchen
	start front '' status hostname
	for row in 01 02 04 08; do
		echo "${row}000000000000" >"$class/dots"
		pause 2.5
		shows_cells front "${row}000000000000"
	done
	pause 1.6
	shows front kitchen
}

status_survives_changes() {
	call kitchen
	start front '' status hostname
	echo "$LONG $LONG" >"/dev/$name"
	pause 4
	put '' scroll_step_ms 0
	pause 1.1
	put '' scroll_step_ms 500
	shows front kitchen

	echo Hello >"/dev/$name"
	pause 1.1
	date -s '-1 day' >/dev/null
	pause 1.2
	shows front Hello
	pause 2
	shows front kitchen

	echo Hello >"/dev/$name"
	pause 1.1
	rebind "$class/device"
	ends_within 1.1 0 '$'
	shows front ''
}

wait_tells_of_a_replacement() {
	start front '' show --wait "$LONG"
	echo Hello >"/dev/$name"
	ends_within 0.3 1 'another program replaced it'

	start front '' show --wait "$LONG"
	echo 'some other long text' >"/dev/$name"
	ends_within 0.3 1 'another program replaced it'
}

wait_goes_on_with_the_next_line() {
	start_fed front '' show --wait
	printf '%s\nnext\n' "$LONG" >&"$feed"
	exec {feed}>&-
	pause 0.5
	echo Hello >"/dev/$name"
	ends_within 1 1 'another program replaced it$'
	shows front next
}

wait_shares_the_rows() {
	put "$ROWS" scroll_step_ms 100
	start rows "$ROWS" show --wait "$LONG"
	hcmsctl bar -d "$name" --row 2 50
	ends_within 1.3 0 '$'
	in_turn rows 'ells: 18████'
}

wait_gives_up() {
	local round

	put '' scroll_step_ms 100
	start front '' show --wait "$LONG"
	for ((round = 0; round < 6; round++)); do
		put '' overflow once overflow loop
		pause 0.9
	done
	put '' scroll_step_ms 500
	ends_within 0 1 'keeps starting the scroll again'
}

wait_survives_changes() {
	put '' scroll_step_ms 100
	start front '' show --wait "$LONG"
	date -s '+1 day' >/dev/null
	pause 0.5
	put '' overflow once scroll_step_ms 700
	pause 7.5
	kill -0 "$pid"
	ends_within 0.4 0 '$'
	shows front 'ells: 18'
	put '' overflow loop scroll_step_ms 500

	start_fed front '' show --wait
	printf 'one\ntwo\n' >&"$feed"
	pause 0.5
	date -s '-1 day' >/dev/null
	shows front one
	pause 0.6
	shows front two
}

wait_outlasts_a_self_test() {
	put wide scroll_step_ms 100 self_test 1
	hcmsctl show -d wide --wait "$LONG"
	pause 10
	put wide scroll_step_ms 500
}

wait_ends_with_its_display() {
	start front '' show --wait "$LONG"
	kill -STOP "$pid"
	rebind "$class/device"
	kill -CONT "$pid"
	ends_within 0.3 1 'is gone'
}

clock_goes_on() {
	date -s '2031-02-03 12:34:56' >/dev/null
	start front '' clock
	echo Hello >"/dev/$name"
	pause 1
	shows front 12:34:57
	put '' stream_mode lcd
	date -s '2001-02-03 01:00:00' >/dev/null
	pause 2.1
	put '' stream_mode text
	shows front 01:00:02
}

clock_keeps_off_another_display() {
	date -s '2031-02-03 12:34:56' >/dev/null
	start front '' clock
	swap_names
	ends_within 1.1 1 'is gone'
	shows wide ''
}

bar_goes_on() {
	start_fed front '' bar
	echo 50 >&"$feed"
	pause 0.1
	echo "$LONG" >"/dev/$name"
	date -s '-1 day' >/dev/null
	put '' overflow wrap
	echo 25 >&"$feed"
	shows_cells front $FULL $FULL
	put '' overflow loop
	swap_names
	echo 75 >&"$feed"
	ends_within 0.1 1 'is gone'
	shows wide ''
}

# The device would take UTF-8 for the codes of an LCD.
stops_at_lcd_mode() {
	start_fed front '' "$1"
	put '' message Hi stream_mode lcd
	echo "$2" >&"$feed"
	pause 0.1
	put '' stream_mode text
	ends_within 0 1 'set stream_mode text'
	shows front Hi
}

ambient_goes_on() {
	echo 90000 >air
	start front '' ambient "$PWD/air"
	put '' ambient_temp 25000 message Hi
	sees front lit 1
	date -s '-1 day' >/dev/null
	pause 10
	sees front lit 0

	echo 30000 >air
	echo 'fail spi 1 forever' >"$SIM/board/control"
	pause 30
	echo mend >"$SIM/board/control"
	pause 10
	sees front lit 1
	holds "$(<started.log)" '^[^'$'\n'']*bus of hcms. failed[^'$'\n'']*$'
}

no_sensor_blocks() {
	mkfifo silent
	says 1 'gives no whole number' timeout 5 hcmsctl ambient "$PWD/silent"
	start front '' status temp --sensor "$PWD/silent"
	trap 'kill -KILL $pid' EXIT
	shows front '?°C'
}

says_where_a_file_may_be() {
	INVOCATION_ID=1 says 1 'sees no file in /tmp.*keep it in /run' hcmsctl ambient /tmp/nowhere
	says 1 'a file needs its full path' hcmsctl ambient air
}

plan 20
check "status gives way to a message, and returns" status_returns
check "the message stays 3 s at least, and outlasts status" status_spares_a_message
check "a long message is shown to its end" status_lets_it_scroll
check "a program that goes on drawing keeps the display" status_waits_for_a_writer
check "status heeds a setting, a step of the clock and a rebind meanwhile" status_survives_changes
check "show --wait fails if its text is replaced" wait_tells_of_a_replacement
check "from a pipe, the other lines still come" wait_goes_on_with_the_next_line
check "a bar in another row does not disturb it" wait_shares_the_rows
check "it gives up on a scroll that always starts again" wait_gives_up
check "it outlasts a slower scroll and a step of the clock" wait_survives_changes
check "and a self-test" wait_outlasts_a_self_test
check "it fails if the display goes" wait_ends_with_its_display
check "clock outlasts a second writer, lcd mode and a step of the clock" clock_goes_on
check "it does not write to a display that takes the name of its own" clock_keeps_off_another_display
check "bar outlasts all but a rebind" bar_goes_on
check "bar stops if the device turns to lcd mode" stops_at_lcd_mode bar 50
check "so does show with a pipe" stops_at_lcd_mode show 21°C
check "ambient outlasts a second writer, a step of the clock and a failing bus" ambient_goes_on
check "a sensor that is a FIFO holds nothing up" no_sensor_blocks
check "a service that cannot see its file says where to keep it" says_where_a_file_may_be
