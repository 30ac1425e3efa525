# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl wiring, on the board "unbound". As on a Pi, a released output stays driven there.

# shellcheck disable=SC2154

INVERTED=hcms27xx-gpio,data_pin=40,clock_pin=41,no_vb,col1_pin=30,col2_pin=31,col3_pin=32
INVERTED+=,col4_pin=33,col5_pin=34

# levels_are 'RESET CE RS CLK DIN'
levels_are() {
	local nets

	look board
	nets=${state[nets]}
	same "${nets:24:1}${nets:8:1}${nets:25:1}${nets:11:1}${nets:10:1}" "$1"
}

steps() {
	start_steps "$tool" wiring --step dtoverlay=hcms29xx,part=hcms-2912,label=any
	for levels in 01000 10000 11100 11010 11001; do
		levels_are $levels
		next_step
	done
	end_steps 0
	levels_are 11000
	has_wiring "$output" hcms29xx
}

counts() {
	says 0 '320 bits: 8 characters' "$tool" wiring --count 9 hcms29xx,part=hcms-2902,width=8
	sees serial lit 0
	says 1 '56 bits: 8 characters.*overlay gives 4' \
		"$tool" wiring --count 18 hcms27xx-gpio,part=hcms-2702
}

# Starts wiring on the inverted part, waits until column 1 is on, and sets child.
catch_a_pulse() {
	local i

	start_steps "$tool" wiring --step $INVERTED,col_active_low
	pause 0.2
	for ((i = 0; i < 30; i++)); do
		look inverted
		[ "${state[columns]}" != 10000 ] || break
		pause 0.0004
	done
	same "${state[columns]}" 10000
	read -r _ _ _ _ child </proc/loadavg
	read -r _ program _ parent _ <"/proc/$child/stat"
	same "$parent $program" "$pid (column-pulse)"
}

# survives STATUS SIGNAL parent|group|child: the signal comes while the column is on.
survives() {
	echo zero >"$SIM/inverted/control"
	catch_a_pulse
	case $3 in
	parent) kill "-$2" "$pid" ;;
	group) kill "-$2" -- "-$pid" ;;
	child) kill "-$2" "$child" ;;
	esac
	pause 0.1
	look inverted
	[ "${state[longest_on_ns]}" -lt 1100000 ] || same "${state[longest_on_ns]}" 'one pulse'

	[[ $2 != *STOP || $3 = child ]] || kill -KILL "$pid"
	end_steps "$1"
	sees inverted columns 00000 changes 0
	[ ! -e "/proc/$child/fd/0" ]
}

# Nobody is left to switch the column off, so the empty register is the last guard.
both_killed() {
	catch_a_pulse
	kill -STOP "$pid"
	kill -KILL "$child" "$pid"
	end_steps 137
	sees inverted columns 10000 lit 0 changes 0

	says 1 'COL1 .* is pulled high' "$tool" wiring $INVERTED
	sees inverted columns 00000
	echo 'pardon on_time' >"$SIM/inverted/control"
	echo 'pardon duty' >"$SIM/inverted/control"
}

pulses() {
	echo zero >"$SIM/strobed/control"
	run 0 "$tool" wiring --delay 45 hcms27xx-gpio
	has_wiring "$output" hcms27xx-gpio
	sees strobed pulses 0 columns 00000 vb 0 changes 0

	echo zero >"$SIM/inverted/control"
	run 0 "$tool" wiring --delay 45 $INVERTED,col_active_low
	sees inverted pulses 20 columns 00000 changes 0
	[ "${state[longest_on_ns]}" -lt 1100000 ]
}

other_defaults() {
	says 0 . "$tool" wiring -t 0 hcms27xx
	has_wiring "$output" hcms27xx
	says 0 . "$tool" wiring -t 0 hcms29xx-gpio
	has_wiring "$output" hcms29xx-gpio
}

mistakes() {
	says 1 'Nothing came back: DOUT stays low' "$tool" wiring --count 19 hcms27xx-gpio
	says 1 'DOUT on GPIO20.*DIN is on the same line' "$tool" wiring --count 20 hcms27xx-gpio
	says 2 "has no parameter 'col_activelow'" "$tool" wiring $INVERTED,col_activelow
	says 2 "hcms29xx does not know the part 'hcms-2712'; that part needs dtoverlay=hcms27xx" \
		"$tool" wiring hcms29xx,part=hcms-2712
	says 2 "col_active_low is 'True', which the firmware drops" \
		"$tool" wiring $INVERTED,col_active_low=True
	says 0 'RS +GPIO23,' "$tool" wiring -t 0 hcms29xx,rs_pin=0x17
	says 1 'this Pi has no spi6' "$tool" wiring hcms29xx,spi6-0
	says 1 'name its overlay' "$tool" wiring
	says 1 'no display is set up.*dtoverlay=hcms29xx,part=hcms-2912' "$tool" doctor
}

# cure_for PIN PATTERN
cure_for() {
	says 1 "has this pin; move it with rs_pin=$2" "$tool" wiring "hcms29xx-gpio,rs_pin=$1"
}

cures() {
	cure_for 0 ', or take dtoverlay=uart2 out'
	cure_for 1 ', or take the overlay spi3-1cs or its like out'
	cure_for 2 ', or take dtoverlay=i2c3 out'
	cure_for 3 ', or take dtparam=i2c_arm=on out of config.txt, if nothing needs it'
	cure_for 7 ', or take its overlay out'
	cure_for 14 ', or turn off the serial port in raspi-config, unless you log in through it'
	cure_for 60 '$'
	says 1 'MCP23S17 need its driver' "$tool" wiring hdsp253x-mcp23s17
}

# On a /boot of the guest's own
old_place() {
	busybox mount -t tmpfs tmpfs /boot
	trap 'busybox umount /boot' EXIT
	mkdir /boot/firmware
	ln -s "$BOOT/overlays" /boot/firmware/
	echo '[pi5]' >/boot/firmware/config.txt
	echo dtoverlay=hcms29xx >/boot/config.txt
	says 1 'firmware ignores.*to the end of (/[^,]*), below a line (.all.)' "$tool" doctor
	printf '%s\n' "${BASH_REMATCH[2]}" "$(</boot/config.txt)" >>"${BASH_REMATCH[1]}"
	: >/boot/config.txt
	says 1 'line 3 loads hcms29xx.*cure: +reboot;.*1 problem found' "$tool" doctor
}

plan 18
for generation in 1 2; do
	tool=$WORK/gpiod$generation/hcmsctl
	check "libgpiod $generation: wiring moves one line at a time" steps
	check "libgpiod $generation: wiring counts a chain" counts
	check "libgpiod $generation: wiring only pulses the columns, and lights nothing" pulses
	check "libgpiod $generation: no column stays on after SIGKILL" survives 137 KILL group
	check "libgpiod $generation: nor if the pulsing process is killed" survives 1 KILL child
done
check "no column stays on after Ctrl-C" survives 130 INT group
check "no column stays on under SIGSTOP" survives 137 STOP group
check "nor if the pulsing process is stopped" survives 1 STOP child
check "with both processes killed no dot is lit, and a wrong polarity is refused" both_killed
check "wiring knows the other overlays' defaults" other_defaults
check "the cure for a pin that is taken names its own switch" cures
check "wiring explains mistakes" mistakes
check "a line that doctor has moved out of /boot/config.txt needs only a reboot" old_place
