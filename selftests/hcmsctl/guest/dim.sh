# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl dim, on the board "four" with the sensors of light-sensors/.

# shellcheck disable=SC2154 source=selftests/hcmsctl/guest/services-lib.sh
. "${BASH_SOURCE%/*}/services-lib.sh"

MODEL=/sys/module/light_sensors/parameters
IIO=/sys/bus/iio/devices

# dims ARGUMENT...: starts it on "front", which gets something to show.
dims() {
	start front '' dim --interval 1 "$@"
	echo Hi >"$class/message"
}

# at DATE LEVEL: the clock jumps there.
at() {
	echo "at $1"
	date -s "$1" >/dev/null
	pause 1.1
	sees front level "$2"
}

# under LUX [LEVEL]: long enough for a whole reading of the slower sensor
under() {
	local millilux

	printf -v millilux %.0f "${1}e3"
	echo "$millilux" >$MODEL/millilux
	pause 4
	look front
	[ $# = 1 ] || same "$1 lx: ${state[level]}" "$1 lx: $2"
}

through_the_night() {
	date -s '2031-02-03 21:59:55' >/dev/null
	start front '' dim --night 22:00-07:00 --low 2 --high 100%
	echo Hi >"$class/message"
	pause 4
	sees front level 15 lit 1
	pause 3
	sees front level 2 lit 1
	kill "$pid"

	dims --night 22:00-07:00
	at '2031-02-03 23:59:58' 1
	pause 2
	sees front level 1
	at '2031-02-04 06:59:57' 1
	pause 3
	sees front level 12
}

# night RANGE TIME=LEVEL...
night() {
	local pair

	dims --night "$1" --low 0 --high 9
	for pair in "${@:2}"; do
		at "2031-02-03 ${pair%=*}" "${pair#*=}"
	done
	kill "$pid"
}

other_nights() {
	night 1:30-6 00:00=9 01:29=9 01:30=0 05:59=0 06:00=9
	night 22-24:00 21:59=9 23:59=0 00:00=9
}

finds_the_network() {
	dims --night 22:00-07:00
	at '1970-01-02 03:00' 1
	at '2031-06-03 12:00' 12
	at '2031-06-02 23:00' 1
}

# In Berlin, 01:00 UTC on these days turns 02:00 into 03:00, and 03:00 into 02:00.
daylight_saving() {
	TZ=Europe/Berlin dims --night 22:00-02:30
	at '2031-03-30 00:59' 1
	at '2031-03-30 01:00' 12
	at '2031-03-30 19:59' 12
	at '2031-03-30 20:00' 1
	at '2031-10-26 00:29' 1
	at '2031-10-26 00:30' 12
	at '2031-10-26 01:00' 12
	at '2031-10-26 01:29' 12
	at '2031-10-26 20:59' 12
	at '2031-10-26 21:00' 1
	kill "$pid"

	TZ=Europe/Berlin dims --night 22:00-03:00
	at '2031-10-26 01:00' 1
	at '2031-10-26 01:59' 1
	at '2031-10-26 02:00' 12
}

# As timedatectl does it, on an /etc of the guest's own
follows_the_zone() {
	busybox mount -t tmpfs tmpfs /etc
	busybox ln -s /usr/share/zoneinfo/UTC /etc/localtime
	unset TZ
	dims --night 22:00-07:00
	trap 'kill $pid; busybox umount /etc' EXIT
	at '2031-02-03 15:00 UTC' 12
	busybox ln -sf /usr/share/zoneinfo/Asia/Tokyo /etc/localtime
	pause 1.1
	sees front level 1
}

a_hand_holds() {
	dims --night 22:00-07:00
	at '2031-02-03 23:00' 1
	put '' brightness 7
	at '2031-02-04 03:00' 7
	at '2031-02-04 07:00' 12
	kill "$pid"

	dims --sensor bh1750 --high 15
	under 100 8
	put '' brightness 3
	under 110 3
	under 200 10
}

lists_sensors() {
	under 250
	says 0 'bh1750 +iio:device. +250.0' hcmsctl dim
	holds "$output" 'opt3001 +iio:device. +250.0'
}

# Each factor of ten is seven levels.
curve() {
	local pair

	dims --sensor "$1" --low 1 --high 15
	printf '%s, lux=level:' "$1" >>"$WORK/curve"
	for pair in 0=1 10=1 14.2=2 19.3=3 27=4 37=5 52=6 72=7 100=8 139=9 193=10 268=11 373=12 \
		518=13 720=14 1000=15 100000=15 100=8 10=1; do
		under "${pair%=*}" "${pair#*=}"
		printf ' %s=%s' "${pair%=*}" "${state[level]}" >>"$WORK/curve"
	done
	echo >>"$WORK/curve"
}

another_range() {
	named wide
	for pair in 1=2 100=4 10000=6; do
		echo "${pair%=*}.0" >lux
		hcmsctl dim -d wide -n 1 --sensor "$PWD/lux" --lux 1-10000 --low 2 --high 6
		echo Hi >"$class/message"
		sees wide level "${pair#*=}"
	done
}

# The edge between levels 8 and 9 is at 118 lx, and a count of the BH1750 is 7 % of 12 lx.
no_flutter() {
	local lux

	dims --sensor bh1750 --high 15
	under 100 8
	echo zero >"$SIM/front/control"
	for lux in 106 130 106 130; do
		under $lux
	done
	sees front changes 0 level 8
	under 137 9
	under 106 9
	under 101 8

	under 0 1
	for lux in 11 12.6 11 12.6; do
		under $lux 1
	done
}

heeds_the_scale() {
	dims --sensor bh1750 --high 15
	under 100 8
	echo 0.414120 >"$(echo /sys/bus/i2c/devices/*-0023/iio:*)/in_illuminance_integration_time"
	under 100 8
	same "$(cat $IIO/*/in_illuminance_raw)" 413
	kill "$pid"
	dims --sensor "$(echo $IIO/*/in_illuminance_raw)" --high 15
	under 100 8
}

a_failure_changes_nothing() {
	dims --sensor "$1" --high 15
	under 100 8
	echo 1 >$MODEL/unplugged
	under 1000 8
	under 0 8
	echo 0 >$MODEL/unplugged
	under 1000 15
	holds "$(<started.log)" "^[^"$'\n'"]*'$1': No such device.*brightness stays as it is$"
	same "$(wc -l <started.log)" 1
}

a_bad_file_changes_nothing() {
	local text

	echo 1e2 >lux
	dims --sensor "$PWD/lux" --high 15
	for text in '' nan inf -1 '1,5' unavailable; do
		echo "$text" >lux
		pause 1.1
		sees front level 8
	done
	same "$(wc -l <started.log)" 1
	printf '1000.5\r\n' >lux
	pause 1.1
	sees front level 15
}

comes_back_under_another_number() {
	dims --sensor bh1750 --high 15
	under 100 8
	rebind /sys/bus/i2c/devices/*-0023 'under 1000 8; rebind /sys/bus/i2c/devices/*-0044'
	under 1000 15
	same "$(<$IIO/iio:device1/name)" bh1750
}

# As other drivers lay them out: numbered channels, a shared scale, an offset, both forms at once
other_layouts() {
	local pair

	busybox mount -t tmpfs tmpfs $IIO
	trap 'busybox umount $IIO' EXIT
	says 1 'no IIO light sensor' hcmsctl dim
	mkdir $IIO/iio:device{0,1,2}
	for pair in 0/{name=numbered,in_illuminance{0_input=12.5,1_raw=10,_scale=3,1_offset=-2}} \
		1/{name=both,in_illuminance_{input=7,raw=100,scale=2}} \
		2/{name=adc,in_voltage0_raw=5}; do
		echo "${pair#*=}" >"$IIO/iio:device${pair%=*}"
	done
	says 0 'numbered/illuminance0 +[^ ]+ 12.5' hcmsctl dim
	holds "$output" 'numbered/illuminance1 +[^ ]+ 24.0' 'both +iio:device1 +7.0'
	same "$(wc -l <<<"$output")" 4
	says 1 "'numbered' names both" hcmsctl dim --sensor numbered
}

misuse() {
	local night

	for night in 22:00 22:00-22:00 0-24 10pm-7am 22:60-7 22:0-7 25-7 22-7:00:00 -7; do
		says 2 "night takes two different times.*'$night'" hcmsctl dim -n 1 --night="$night"
	done
	says 2 'high takes 0 to 7, or 0% to 100%' hcmsctl dim -d wide --night 22-7 --high 8
	says 2 'low is level 5, which is above the 2' hcmsctl dim --night 22-7 --low 5 --high 2
	says 2 'lux takes two rising numbers above 0' hcmsctl dim --sensor bh1750 --lux 0-100
	says 2 'does not go with' hcmsctl dim --night 22-7 --sensor bh1750
	says 2 'give --night or --sensor' hcmsctl dim --low 1
	says 1 "sensor 'bh17': it is not there; 'hcmsctl dim' lists" hcmsctl dim --sensor bh17
}

outlasts_a_bus_error() {
	dims --night 22:00-07:00
	at '2031-02-03 12:00' 12
	fail_next_update ''
	date -s '2031-02-03 23:00' >/dev/null
	pause 2.1
	sees front level 1 lit 1
	holds "$(<started.log)" 'bus of hcms. failed'
}

ends_with_its_display() {
	dims --night 22:00-07:00
	at '2031-02-03 12:00' 12
	rebind "$class/device"
	echo Hi >"$class/message"
	at '2031-02-03 23:00' 12
	ends
}

busybox insmod "$WORK/light-sensors.ko"
plan 20
check "the level is low from the evening, over midnight, until the morning" through_the_night
check "a night may start after midnight, or end at it" other_nights
check "it follows a clock that jumps either way" finds_the_network
check "daylight saving moves the night, and no hour comes twice" daylight_saving
check "it follows a change of time zone" follows_the_zone
check "a brightness set by hand holds until the next change of level" a_hand_holds
check "both kinds of sensor are listed, in lux" lists_sensors
check "a raw value and a scale give even steps in the logarithm" curve bh1750
check "so does a sensor that gives lux" curve opt3001
check "a file of lux, with another range and other levels" another_range
check "light that wavers at a step's edge changes nothing" no_flutter
check "a change of the sensor's scale changes nothing" heeds_the_scale
check "a BH1750 that fails leaves the level, with one message" a_failure_changes_nothing bh1750
check "so does an OPT3001" a_failure_changes_nothing opt3001
check "and a file that holds no lux" a_bad_file_changes_nothing
check "a sensor is found again under another number" comes_back_under_another_number
check "the files of other drivers are understood" other_layouts
check "misuse is explained" misuse
check "a level that the bus failed to carry is sent again" outlasts_a_bus_error
check "it ends when its display goes" ends_with_its_display
busybox rmmod light-sensors
