# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Follows Documentation/recipes.md as a reader would. Every script, unit and command comes from the
# page itself.

# shellcheck disable=SC2154

# shellcheck source=selftests/install/guest/lib.sh
. "${BASH_SOURCE%/*}/lib.sh"

RECIPES=${BASH_SOURCE%/*}/../../../Documentation/recipes.md

sudo() {
	"$@"
}

# blocks HEADING: the code of that section, with a NUL after each block
blocks() {
	awk -v heading="## $1" '/^## / { chosen = $0 == heading }
		chosen && /^```/ { inside = !inside; if (!inside) printf "%c", 0; next }
		chosen && inside' "$RECIPES"
}

# follow HEADING: saves each block that has its file's name in a comment, and runs the others.
follow() {
	local block list

	mapfile -td '' list < <(blocks "$1")
	for block in "${list[@]}"; do
		if [[ $block =~ '# '(/[^[:space:]]+) ]]; then
			printf %s "$block" >"${BASH_REMATCH[1]}"
		else
			eval "$block"
		fi
	done
}

# stays TEXT: the display still shows it, after any service has had time to act.
stays() {
	pause 1
	shows front "$1"
}

# The time must be right just after each second begins, and just before it ends.
tells_the_time() {
	local second wait time

	for ((second = 0; second < 3; second++)); do
		printf -v wait 0.%06d $((999999 - 10#${EPOCHREALTIME#*.}))
		pause "$wait"
		pause 0.02
		printf -v time '%(%T)T' "${EPOCHREALTIME%.*}"
		shows_now front "$time"
		pause 0.9
		shows_now front "$time"
	done
}

clock_runs() {
	follow 'A clock in Python'
	[ "$(wc -l </usr/local/bin/panel-clock)" -le 10 ]
	date -s '2030-12-31 23:59:56'
	pause 2
	tells_the_time
	frame 'the Python clock, just after midnight'
}

clock_comes_back() {
	rebind /sys/class/hcms/hcms0/device 'pause 2'
	pause 8
	tells_the_time
}

clock_clears() {
	systemctl disable --now --no-reload panel-clock
	stays ''
}

clock_needs_its_flush() {
	echo old >/dev/hcms0
	sed 's/, flush=True//' /usr/local/bin/panel-clock >unflushed.py
	run 124 timeout 5 python3 unflushed.py
	stays old
}

# after_a_line COMMAND PATTERN: what the display holds while the pipeline is still running
after_a_line() {
	local text

	echo old >/dev/hcms0
	timeout 2 bash -c "$1" &
	pause 1
	IFS= read -r text </dev/hcms0
	holds "$text" "$2"
	shows front "$text"
	wait $! || same $? 124
}

each_option_ends_the_buffering() {
	local line lines

	echo 'ERROR 42' >app.log
	printf '%s\n' 'import time' 'print("ERROR 42")' 'time.sleep(9)' >app.py
	mapfile -t lines < <(blocks Buffering | tr -d '\0')
	same ${#lines[@]} 5
	for line in "${lines[@]}"; do
		echo "$line"
		after_a_line "$line" '42 *$'
		after_a_line "$(sed -E 's/ (--line-buffered|-u|-W interactive|stdbuf -oL)//' <<<"$line")" ^old
	done
}

# publish TOPIC FORMAT: a retained message, in the notation of printf's %b
publish() {
	printf %b "$2" >payload
	mosquitto_pub -h 127.0.0.1 -r -t "panel/$1" -f payload
}

mqtt_runs() {
	follow 'MQTT and Home Assistant'
	stays '21.5°C'
	sees front level 8
	frame 'MQTT: 21.5°C at 50%'
	publish brightness 3
	stays '21.5°C'
	sees front level 3
}

# Pairs of a payload and what the display shows for it
# shellcheck disable=SC1003,SC2016
TEXTS=(
	'--help' '--help'
	'-n' '-n'
	'$(id);*' '$(id);*'
	'`id`"&' '`id`"&'
	'%s%n\\n\\' '%s%n\n\'
	'  a  b' '  a  b'
	'\e[5mHi' '[5mHi'
	'\e[Ld\f\b\001' '[Ld'
	'\xc2\x9b2J' '2J'
	'\xc2\001\x9bLd' 'Ld'
	'caf\xe9 \x80' 'café €'
	'cut \xc3' 'cut Ã'
	'a\r\nb\n' 'a b'
)

mqtt_text_stays_text() {
	local i

	for ((i = 0; i < ${#TEXTS[@]}; i += 2)); do
		echo "${TEXTS[i]}"
		publish text "${TEXTS[i]}"
		stays "${TEXTS[i + 1]}"
	done
	mosquitto_pub -h 127.0.0.1 -t panel/text -n
	stays ''
}

mqtt_text_is_no_message() {
	echo zero >"$SIM/front/control"
	publish text 'x\npanel/brightness 31\npanel/brightness 1'
	pause 20
	has_shown front 'x panel/'
	has_shown front 'htness 1'
	sees front level 3
}

mqtt_refusals_lose_nothing() {
	local value

	publish text kept
	publish text 'a\0b'
	printf -v value %04097d 0
	publish text "$value"
	for value in 16 -1 --help ON '1 2'; do
		publish brightness "$value"
	done
	mosquitto_pub -h 127.0.0.1 -t panel/brightness -n
	stays kept
	sees front level 3
	run 0 journalctl -qo cat -u panel-mqtt
	holds "$output" 'NUL bytes' 4096 "cannot be '"{16,-1,--help,ON,'1 2',}"'"

	publish text next
	publish brightness 5
	stays next
	sees front level 5
}

mqtt_outlives_its_broker() {
	systemctl restart mosquitto
	publish text again
	soon shows_now front again

	# By default systemd would have given up after five starts in this time.
	systemctl stop mosquitto
	systemctl restart panel-mqtt
	pause 4
	shows front again
	systemctl start mosquitto
	publish text back
	soon shows_now front back
}

mqtt_comes_back() {
	publish brightness 6
	rebind /sys/class/hcms/hcms0/device 'pause 2'
	soon shows_now front back
	stays back
	sees front level 6
	systemctl disable --now --no-reload panel-mqtt
}

# song NAME SECONDS TAG...: silence, in MPD's library
song() {
	local tags=("${@:3}")

	head -c $((8000 * $2)) /dev/zero | flac -s0 --force-raw-format --endian=little --sign=signed \
		--channels=1 --bps=8 --sample-rate=8000 "${tags[@]/#/--tag=}" \
		-o "/var/lib/mpd/music/$1.flac" -
}

# shellcheck disable=SC1003,SC2016
mpd_runs() {
	local long

	printf -v long 'Long%03000d' 0
	song 1 10 ARTIST=Björk TITLE=Jóga
	song 2 10 $'TITLE=-n\e[H\u009bH'
	song 3 10 'TITLE=$(id)%s\'
	song 4 10 "ARTIST=$long" "TITLE=$long"
	song 5 10
	printf '%s\n' 'audio_output {' 'type "null"' 'name "none"' '}' >>/etc/mpd.conf
	systemctl start mpd
	mpc -qw update
	mpc -q add /
	mpc -q play

	echo zero >"$SIM/front/control"
	follow 'Now playing, from MPD'
	soon shows_now front 'Björk - '
	frame 'MPD: Björk - Jóga, scrolling'
	pause 4
	has_shown front 'k - Jóga'
}

# shellcheck disable=SC1003,SC2016
mpd_titles_stay_text() {
	# The first song ends by itself. In the next title, MPD makes a space of ESC.
	pause 6
	shows front '-n [HH'
	mpc -q next
	stays '$(id)%s\'
	mpc -q next
	soon shows_now front Long0000
	mpc -q next
	stays 5.flac
	mpc -q stop
	stays ''
}

mpd_outlives_its_server() {
	mpc -q play 5
	stays 5.flac
	systemctl stop mpd.socket mpd
	stays ''
	pause 4
	systemctl start mpd
	mpc -q play 2
	soon shows_now front '-n [HH'
}

soon test -e /dev/hcms0
plan 15
check "the Python clock tells the time, over midnight too" clock_runs
check "it comes back with its display" clock_comes_back
check "it clears the display when it stops" clock_clears
check "without its flush, the display is stale" clock_needs_its_flush
check "each pipeline is stale without its option, and current with it" each_option_ends_the_buffering
check "MQTT sets the text and the brightness" mqtt_runs
check "text from MQTT stays text" mqtt_text_stays_text
check "a line in that text is no message" mqtt_text_is_no_message
check "a bad message is logged, and changes nothing" mqtt_refusals_lose_nothing
check "the service outlives its broker" mqtt_outlives_its_broker
check "a display that comes back gets the retained messages" mqtt_comes_back
check "MPD's song is shown" mpd_runs
check "each title follows, and stays text" mpd_titles_stay_text
check "the service outlives MPD, and shows no stale title" mpd_outlives_its_server
check "the part saw no violation" no_violations
