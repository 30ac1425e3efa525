# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl doctor and wiring, on the boards of overlays/wirings.slow.sh.

# shellcheck disable=SC2154

# healthy PATTERN...
healthy() {
	run 0 hcmsctl doctor --boot "$BOOT"
	holds "$output" "$@" 'No problem found'
}

# switch bind|unbind BUS DRIVER DEVICE
switch() {
	echo "$4" >"/sys/bus/$2/drivers/$3/$1"
}

# one_problem PATTERN
one_problem() {
	run 1 hcmsctl doctor --boot "$BOOT"
	holds "$output" "PROBLEM +$1" '1 problem found'
}

# steps_through DISPLAY LABEL PATTERN: the model sees its CE, and then no longer.
steps_through() {
	switch unbind platform hdsp253x "$1"
	echo zero >"$SIM/$2/control"
	says 0 "$3" hcmsctl wiring -t 1 -d "$2"
	look "$2"
	[ "${state[edges]}" -ge 28 ]
	switch bind platform hdsp253x "$1"
}

absent() {
	switch unbind platform hdsp253x hdsp253x-i2c1@20
	switch unbind i2c mcp230xx 1-0020
	echo 'expander absent' >"$SIM/board/control"
	switch bind i2c mcp230xx 1-0020 && return 1
	switch bind platform hdsp253x hdsp253x-i2c1@20 && return 1
	one_problem 'the MCP23017 does not answer at 0x20 on i2c1.*RESET is high'
	says 1 'the MCP23017 does not answer' hcmsctl wiring
	echo 'expander ok' >"$SIM/board/control"
	switch bind i2c mcp230xx 1-0020
	pause 0.1
	healthy 'hdsp253x-i2c1@20 is bound'
}

silent() {
	switch unbind platform hdsp253x hdsp253x-spi0-1
	echo 'expander absent' >"$SIM/board/control"
	switch bind platform hdsp253x hdsp253x-spi0-1 && return 1
	one_problem 'the driver refused it: the expander .* does not answer'
	echo 'expander ok' >"$SIM/board/control"
}

two_models() {
	mkdir boot
	ln -s "$BOOT/overlays" boot/
	printf '%s\n' '[pi4]' dtoverlay=hcms29xx '[pi5]' "$(<"$BOOT/config.txt")" >boot/config.txt
	says 0 'line 2 is under \[pi4\].*No problem found' hcmsctl doctor --boot boot
}

no_driver() {
	switch unbind platform hdsp253x hdsp253x-spi0
	busybox rmmod hcms_74hc595
	one_problem 'no driver for the 74HC164 is loaded.*modprobe hcms-74hc595'
	busybox insmod "$HCMS_MODULES/hcms-74hc595.ko"
	pause 0.1
	healthy 'hdsp253x-spi0 is bound'
}

settings() {
	local supply

	named rows
	same "$(<"$class/ambient_temp") $(<"$class/stream_mode")" '40000 lcd'
	supply=("$class"/device/supplier:regulator:*/supplier/microvolts)
	same "$(<"${supply[0]}")" 3300000
}

no_supply() {
	local supply=(/sys/bus/platform/drivers/reg-fixed-voltage/*vled*)

	switch unbind platform reg-fixed-voltage "${supply[0]##*/}"
	one_problem 'spi0.0 waits for the driver of a GPIO controller or supply'
	holds "$output" 'echo [^ ]+ . sudo tee [/a-z_]+'
	run_cures
	pause 0.1
	healthy 'spi0.0 is bound'
	hcmsctl show Back
	shows rows Back
}

case ${BOOT##*/} in
expanders)
	plan 4
	check "doctor knows the MCP23x17s and tied lines" healthy 'A3 and A4 must be tied high' \
		'CE +GPB7, pin 8 of the MCP23017' 'D0 +GPA0, pin 21 of the MCP23S17' \
		'SDA +GPIO2, header pin 3' 'SO +GPIO9, header pin 21' 'CS +GPIO7, header pin 26' \
		'A4 must be tied high, and D7 low'
	check "wiring steps through an MCP23017" steps_through hdsp253x-i2c1@20 i2c \
		'A0 +GPB0, pin 1 of the MCP23017: high'
	check "a missing MCP23017 is one problem" absent
	check "a silent MCP23S17 is one problem" silent
	;;
registers)
	plan 3
	check "doctor knows 74HC595s and the Osram parts" healthy 'D0 +QA, pin 15 of 74HC595 number 1' \
		'CE +QH, pin 7 of 74HC595 number 2' 'RCLK +GPIO8, header pin 24' 'hdsp-2002lp at'
	check "wiring steps through 74HC595s" steps_through hdsp253x-spi0-0 host \
		'FL +QF, pin 5 of 74HC595 number 2: low'
	check "a display for a Pi 4 is no problem on a Pi 5" two_models
	;;
unlatched)
	plan 2
	check "doctor knows 74HC164s" healthy 'D4 +QE, pin 10 of 74HC164 number 1' 'A, B +GPIO10'
	check "registers without a driver are one problem" no_driver
	;;
chains)
	plan 3
	check "doctor knows chains with a CE each" healthy 'CE +GPIO23' 'CE2 +GPIO22, header pin 15'
	check "ambient, lcd and vled reach the driver" settings
	check "a supply without a driver is one problem, and its cure works" no_supply
	;;
esac
