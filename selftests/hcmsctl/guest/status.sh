# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl status and ambient, on the board "four". The sensors are files in a tmpfs.

# shellcheck disable=SC2154 source=selftests/hcmsctl/guest/services-lib.sh
. "${BASH_SOURCE%/*}/services-lib.sh"

ZONE=/sys/class/thermal/thermal_zone0
HWMON=/sys/class/hwmon

takes_turns() {
	call kitchen
	start front '' status
	shows front kitchen
	pause 1.8
	shows front kitchen
	pause 1.3
	shows front 'no IP'
	pause 3
	shows front kitchen
	kill "$pid"
	ends
	shows front ''
}

# reads_to_the_end ATTRIBUTE VALUE DEFAULT TEXT...
reads_to_the_end() {
	call a-rather-long-name-42
	named ''
	echo "$2" >"$class/$1"
	start front '' status hostname ip
	pause 22
	same "$(<"$class/$1")" "$2"
	echo "$3" >"$class/$1"
	in_turn front a-rather "${@:4}" 'no IP' a-rather
}

one_item_comes_round() {
	call long-name-42
	named ''
	echo once >"$class/overflow"
	start front '' status hostname
	pause 8
	echo loop >"$class/overflow"
	in_turn front long-nam -name-42 long-nam
}

fills_rows() {
	call kitchen.example.org
	start rows 'two "rows"' status hostname ip temp
	shows rows 'kitchen no IP'
	pause 3
	shows rows 47.2°C
}

# tells CHIP LABEL ITEM TEXT
tells() {
	start "$1" "$2" status "$3"
	shows "$1" "$4"
	kill "$pid"
	ends
}

fits_the_width() {
	date -s '2031-02-03 12:34:56' >/dev/null
	tells front '' time 12:34:56
	tells strobed strobed time 1234
	tells wide wide date 2031-02-03
	tells front '' date '03 Feb'
	tells strobed strobed temp 47°C
	tells strobed strobed ip 'IP ?'
}

# The root is the host's, which other suites fill meanwhile.
tells_the_disk() {
	local before

	while before=$(df --output=pcent /); do
		start wide wide status disk
		[ "$(df --output=pcent /)" != "$before" ] || break
		kill "$pid"
		ends
	done
	shows wide "disk ${before//[^0-9]/}%"
	kill "$pid"
	ends
}

tells_true_figures() {
	local up

	echo '1.25 0.50 0.10 1/50 99' >loadavg
	printf 'MemTotal: 1000 kB\nMemFree: 10 kB\nMemAvailable: 580 kB\n' >meminfo
	busybox mount --bind loadavg /proc/loadavg
	busybox mount --bind meminfo /proc/meminfo
	tells wide wide load 'load 1.25'
	tells front '' memory 'mem 42%'
	busybox umount /proc/loadavg /proc/meminfo
	tells_the_disk
	IFS=. read -r up _ </proc/uptime
	pause $((3600 + 5 * 60 + 10 - up))
	tells wide wide uptime 'up 1h 5m'
	tells front '' uptime 'up 1h 5m'
}

ticks_and_sleeps() {
	local before after

	date -s '2031-02-03 12:34:56' >/dev/null
	start front '' status time
	date -s '2031-02-03 01:00:00' >/dev/null
	pause 2.2
	shows front 01:00:02
	kill "$pid"
	ends

	call kitchen
	put '' rewrite_ms 0
	start front '' status hostname
	before=$(awk '/^voluntary/ { print $2 }' "/proc/$pid/status")
	echo zero >"$SIM/front/control"
	pause 60
	after=$(awk '/^voluntary/ { print $2 }' "/proc/$pid/status")
	echo "$((after - before)) wake-ups"
	((after - before >= 55 && after - before <= 65))
	sees front edges 0 lit 1
	put '' rewrite_ms 10000
}

chooses_the_address() {
	busybox insmod "$WORK/dummy.ko" numdummies=2
	start wide wide status ip
	shows wide 'no address'
	ip -batch - <<-EOF
	address add 169.254.1.2/16 dev dummy0
	address add 198.51.100.1/24 dev dummy1
	link set dummy0 up
	EOF
	pause 1
	shows wide 169.254.1.2
	ip address add 2001:db8::5/64 dev dummy0
	pause 1
	shows wide 2001:db8::5
	ip address add 192.0.2.7/24 dev dummy0
	pause 1
	shows wide 192.0.2.7
	ip -batch - <<<$'link set dummy1 up\nroute add default dev dummy1'
	pause 1
	shows wide 198.51.100.1
	busybox rmmod dummy
}

# Even if a display takes its name before it has looked again
ends_with_its_display() {
	start front '' "$@"
	rebind "$class/device"
	ends
	shows front ''
	same "$(<"$class/ambient_temp")" 25000
}

lists_sensors() {
	says 0 'cpu-thermal +thermal_zone0 +47.2' hcmsctl ambient
	holds "$output" 'lm75/temp1 +hwmon0/temp1 +21.5' 'twin/temp2 +hwmon1/temp2 +-3.0'
	says 1 "'twin' names both" hcmsctl ambient twin
	says 1 "cannot use the sensor 'lm7': it is not there" hcmsctl ambient lm7
	says 2 'offset takes degrees' hcmsctl ambient --offset 5F lm75
	says 2 "no item 'ipp'" hcmsctl status ipp
}

by_each_name() {
	local pair

	named ''
	for pair in cpu-thermal=47200 hwmon0=21500 twin/temp2=-3000 $ZONE/temp=47200; do
		hcmsctl ambient -d "$name" -n 1 "${pair%=*}"
		same "$(<"$class/ambient_temp")" "${pair#*=}"
	done
}

derates() {
	local cool

	start front '' ambient --offset 2.5 lm75
	same "$(<"$class/ambient_temp")" 24000
	echo 15 >"$class/brightness"
	echo 1f1f1f1f1f1f1f >"$class/udc/1"
	printf '\1\1\1\1' >"$class/message"
	look front
	cool=${state[power_uw]}

	echo 82000 >$HWMON/hwmon0/temp1_input
	pause 10
	look front
	((state[lit] && state[power_uw] < cool))

	# A sensor that fails or goes must not make it brighter.
	echo -127000 >$HWMON/hwmon0/temp1_input
	pause 10
	mv $HWMON/hwmon0 $HWMON/away
	pause 10
	sees front power_uw "${state[power_uw]}"
	same "$(grep -c 'ambient_temp stays' started.log)" 1

	echo 999000 >$HWMON/away/temp1_input
	mv $HWMON/away $HWMON/hwmon7
	pause 10
	sees front lit 0
	echo 21500 >$HWMON/hwmon7/temp1_input
	pause 10
	sees front power_uw "$cool"
}

busybox mount -t tmpfs tmpfs ${ZONE%/*}
busybox mount -t tmpfs tmpfs $HWMON
mkdir $ZONE $HWMON/hwmon{0,1}
for pair in $ZONE/{type=cpu-thermal,temp=47200} $HWMON/hwmon0/{name=lm75,temp1_input=21500} \
	$HWMON/hwmon1/{name=twin,temp1_input=1000,temp2_input=-3000}; do
	echo "${pair#*=}" >"${pair%=*}"
done

plan 17
check "items take turns, and the display is clear at the end" takes_turns
check "a long item scrolls to its end" reads_to_the_end scroll_step_ms 800 500 -name-42
check "also with overflow=once" reads_to_the_end overflow once loop -name-42
check "it comes in pages with scrolling off" reads_to_the_end scroll_step_ms 0 500 -long-na me-42
check "and with overflow=wrap" reads_to_the_end overflow wrap loop -long-na me-42
check "and in lcd mode" reads_to_the_end stream_mode lcd text -long-na me-42
check "a lone item that scrolls once starts again" one_item_comes_round
check "each row gets an item" fills_rows
check "the wording fits the width" fits_the_width
check "load, memory, disk and uptime are the machine's" tells_true_figures
check "it follows a clock that jumps, and rests between updates" ticks_and_sleeps
check "it shows the address that is most likely to work" chooses_the_address
check "status ends when its display goes" ends_with_its_display status
check "so does ambient" ends_with_its_display ambient lm75
check "sensors are listed, and mistakes explained" lists_sensors
check "a sensor is found by each of its names" by_each_name
check "the part is derated as the sensor says" derates
