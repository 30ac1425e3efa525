# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl list, show, get and set, on the board "four".

# shellcheck disable=SC2154

named ''
export HCMS_DISPLAY=$name
front=$class

lists() {
	run 0 hcmsctl list
	holds "$output" "/dev/$name +HCMS-2912 +8x1 +red +12/15 +-" 'HCMS-2923 +8x2 +green' \
		'HCMS-2701 +4x1 +yellow +12/15 +strobed' 'HDSP-2179 +16x1 +orange +5/7 +wide'
	# The host reads it with a JSON parser.
	hcmsctl list --json >"$WORK/list.json"
}

chooses() {
	named strobed
	hcmsctl show -d strobed one
	shows strobed one
	hcmsctl -d "${name#hcms}" show two
	shows strobed two
	HCMS_DISPLAY=/dev/$name hcmsctl show 3
	shows strobed 3
	says 1 "no display 'rear'.*hcmsctl list" hcmsctl -d rear show 4
}

# shown CHIP SHOWN ARGUMENT...
shown() {
	hcmsctl show "${@:3}"
	shows "$1" "$2"
}

# from_file BYTES SHOWN [ARGUMENT...]
from_file() {
	# shellcheck disable=SC2059
	printf "$1" >input
	echo old >"$front/message"
	shown front "$2" -f input "${@:3}"
}

# refused BYTES PATTERN
refused() {
	# shellcheck disable=SC2059
	printf "$1" >input
	echo old >"$front/message"
	says 1 "$2" hcmsctl show -f input
	shows front old
}

encodings() {
	from_file '\xef\xbb\xbf85\xc2\xb0C\r\n' 85°C
	from_file '\xff\xfe8\0\xb0\0\xa9\x03\r\0\n\0' 8°Ω
	from_file '\xfe\xff\0A\x04\x16' AЖ
	from_file '\xff\xfe\0\0B\0\0\0\xac\x20\0\0' B€
	from_file 'caf\xe9 \x80' 'café €'
	from_file '\xc4\xe0' Да --encoding CP1251
}

bad_files() {
	refused 'H\0i\0' 'NUL bytes.*--encoding UTF-16LE'
	refused '\xff\xfeH\0i' 'not valid UTF-16LE'
	refused '%4097s|' 'a row holds 4096'
	says 1 'cannot open nowhere: No such file' hcmsctl show -f nowhere
}

follows_a_pipe() {
	start_steps hcmsctl show
	printf '\xff' >&"$keys"
	pause 0.05
	printf '\xfeo\0n\0e\0\n\0t' >&"$keys"
	shows front one
	printf '\0w\0o\0\n\0' >&"$keys"
	shows front two
	exec {keys}>&-
	wait "$pid"
}

rows_from_a_file() {
	printf 'up\rdown\r\r' >input
	shown rows 'up      down' -d 'two "rows"' <input
}

escapes() {
	shown front red $'\e[31mred\e[m'
	shown front '[LdX' --literal $'\e[LdX'
	shown front '2JLdX' --literal $'\u009b2J\xc2\x01\x9bLdX'
	{ printf 'a\xc2'; pause 0.1; printf '\x9b2J\n'; } | shown front a2J --literal
}

# sets CHIP KEY VALUE ARGUMENT...
sets() {
	hcmsctl set "${@:4}"
	sees "$1" "$2" "$3"
}

brightness() {
	echo lit >"$front/message"
	sets front level 7 brightness 7
	sets front level 1 brightness 1%
	sets front level 12 brightness=80%
	hcmsctl show -d wide lit
	sets wide level 4 -d wide brightness 50%
}

current() {
	sets front peak_ua 6400 current 6.4mA
	sets front peak_ua 9300 peak-current 9300
}

gets() {
	run 0 hcmsctl get brightness message
	same "$output" $'12\nlit'
	run 0 hcmsctl get --units brightness current
	same "$output" $'80%\n9.3mA'
	run 0 hcmsctl get
	holds "$output" 'brightness +12 \(80%\)' 'peak_current_available .*\(4mA 6.4mA 9.3mA 12.8mA\)'
}

bad_settings() {
	says 1 "cannot be '101%': it takes 0 to 15, or 0% to 100%" hcmsctl set brightness 101%
	says 1 'one of 4mA 6.4mA 9.3mA 12.8mA' hcmsctl set current 7mA
	says 1 'HCMS-2912, has no refresh_hz: only an HCMS-27xx' hcmsctl set refresh_hz 200
	says 1 'rows can only be read' hcmsctl set rows 2
	says 2 "no attribute '../uevent'" hcmsctl set ../uevent add
	sees front level 12 peak_ua 9300
}

more_settings() {
	hcmsctl set ambient-temp=-12.5C
	run 0 hcmsctl get ambient_temp overflow stream_mode scroll_passes
	same "$output" $'-12500\nloop\ntext\n0'
	hcmsctl set ambient_temp 25°C
	says 0 '^25C$' hcmsctl get --units ambient_temp
	says 1 'it takes loop, once or wrap' hcmsctl set overflow bounce
}

knows_each_attribute() {
	local file status count=0

	for file in /sys/class/hcms/*/*; do
		[[ -f $file && ! $file =~ /(dev|uevent)$ && ! -e known-${file##*/} ]] || continue
		: >"known-${file##*/}"
		status=0
		hcmsctl get "${file##*/}" || status=$?
		[ $status != 2 ]
		count=$((count + 1))
	done
	[ $count -ge 28 ]
}

lcd_mode() {
	hcmsctl set stream_mode lcd
	shown front 21°C 21°C
	printf 'old\nGröße' | hcmsctl show
	shows front Größe
	says 1 'set stream_mode text' hcmsctl bar 5
	hcmsctl set stream_mode text
}

bus_error() {
	fail_next_update ''
	says 1 'Input/output error.*doctor' hcmsctl show broken
}

plan 18
check "list" lists
check "a display is chosen by label, number or device" chooses
check "show joins its arguments" shown front 'a -5°C' -- a -5°C
check "show with empty text clears" shown front '' ''
check "show reads files in any encoding" encodings
check "show loses no line of a file" from_file '\nA \r\n\r\nB\rC\n\n\x1a' 'A B C'
check "show puts lines on rows" rows_from_a_file
check "show refuses what it cannot read, and changes nothing" bad_files
check "show follows a pipe, however UTF-16 is cut" follows_a_pipe
check "show obeys escapes unless told not to" escapes
check "set brightness, also in per cent" brightness
check "set current, also in mA" current
check "get" gets
check "set says what a value should be" bad_settings
check "set overflow, and ambient_temp in degrees" more_settings
check "get knows each attribute of the drivers" knows_each_attribute
check "text stays UTF-8 in lcd mode" lcd_mode
check "a bus error is reported" bus_error
