#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl doctor must read config.txt as the firmware does, and each of its cures must work.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/overlays/cures.sh
. "$TOP/selftests/install/overlays/cures.sh"

# be MODEL [REVISION]
be() {
	cp "$WORK/base.dtb" "$PI"
	fdtput -ts "$PI" / compatible "raspberrypi,$1" brcm,bcm2711
	[ $# = 1 ] || fdtput -ptx "$PI" /system linux,revision "$2"
}

values() {
	local overlay word verdict pattern count=0

	be 4-model-b
	while IFS='|' read -r overlay word _ verdict pattern; do
		[[ $overlay != '#'* ]] || continue
		says "$verdict" "${pattern:-loads}" "dtoverlay=$overlay,$word"
		count=$((count + 1))
	done <"$TOP/selftests/install/overlays/values.txt"
	[ $count -gt 60 ]
}

long_forms() {
	be 4-model-b
	says ok 'line 1 loads hcms29xx' device_tree_overlay=hcms29xx:rs_pin=5
	says PROBLEM "line 1: speed is '1M'" device_tree_overlay=hcms29xx,speed=1M
	says PROBLEM "line 2: speed is '1M'" dtoverlay=hcms29xx device_tree_param=speed=1M
}

scope() {
	says ok loads dtoverlay=hcms29xx dtparam=audio=on,spi=on,rs_pin=5
	says ok loads dtoverlay=hcms29xx dtoverlay= dtparam=speed=1M
	says ok loads dtoverlay=hcms29xx 'dtoverlay=w1-gpio,speed=1M # note' dtparam=speed=1M
	says PROBLEM "speed is '1M'" dtoverlay=hcms29xx '[pi5]' dtoverlay=other '[all]' dtparam=speed=1M
	says PROBLEM "no parameter 'col_activelow'" dtoverlay=hcms27xx dtparam=col_activelow
	says warning "neither hcms27xx nor this Pi has .*'pciex1'" dtoverlay=hcms27xx dtparam=pciex1
	says warning 'i2c1 goes to hdsp253x-mcp23017 here' dtoverlay=hdsp253x-mcp23017 dtparam=i2c1=on
	says ok loads dtoverlay=hdsp253x-mcp23017 dtparam=i2c_arm_baudrate=400000
}

two_models() {
	local lines=('[pi4]' 'dtoverlay=hcms29xx,part=hcms-2912' '[pi5]' dtoverlay=hdsp253x '[all]')

	be 5-model-b
	says ok 'line 2 is under \[pi4\], so this Pi skips it.*line 4 loads hdsp253x' "${lines[@]}"
	be 400
	says ok 'line 2 loads hcms29xx.*line 4 is under \[pi5\]'
	be 3-model-b
	says PROBLEM 'no display is set up.*move it to the end of .*, below a line \[all\]'
}

# sees 'FILTER...' MODEL [REVISION]: those model filters hold, and no others.
sees() {
	local filter seen

	be "${@:2}"
	for filter in pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 cm1 cm3 cm3+ cm4 cm4s cm5 \
		board-type=0x14; do
		printf '%s\n' "[$filter]" dtoverlay=hcms29xx
	done >"$BOOT/config.txt"
	seen=$({ doctor "$BOOT" || true; } | sed -n 's/.* line \([0-9]*\) loads hcms29xx$/\1/p' | while read -r line; do
		sed -n "$((line - 1))s/[][]//gp" "$BOOT/config.txt"
	done | xargs)
	[ "$seen" = "$1" ] || die "$2 sees $seen"
}

models() {
	sees 'pi0 pi0w pi02' model-zero-2-w
	sees 'pi0' model-zero 900093
	sees 'pi1' model-b 000e
	sees 'pi3 pi3+' 3-model-b-plus a020d3
	sees 'pi3 cm3' 3-compute-module a020a0
	sees 'pi3 pi3+ cm3+' 3-compute-module a02100
	sees 'pi4' 4-model-b c03114
	sees 'pi4 cm4 board-type=0x14' 4-compute-module b03141
	sees 'pi5' 5-model-b d04170
	sees 'pi5 pi500' 500 d04190
}

other_filters() {
	local line=dtoverlay=hcms29xx

	be 4-model-b
	fdtput -ts "$PI" / serial-number 10000000deadbeef
	fdtput -p "$PI" /chosen/bootloader partition 2
	says PROBLEM 'under \[none\]' '[none]' '[pi4]' $line
	says ok loads '[none]' '[ALL] # the rest' $line
	says ok 'loads hcms29xx'$'\n' '[0xDEADBEEF]' '[pi4]' $line
	says PROBLEM 'under \[0x12345678\]' '[0x12345678]' '[pi4]' $line
	says PROBLEM 'under \[tryboot\]' '[tryboot]' $line
	says ok 'skips it.*line 4 loads' '[boot_partition=1]' $line '[boot_partition=2]' $line
	says ok 'loads hcms29xx if \[gpio4=1\] holds' '[gpio4=1]' $line
	says PROBLEM "speed is '1M'" '[EDID=ABC-Screen]' $line,speed=1M
	says ok 'skips it' '[pi5]' $line,speed=1M '[all]' $line
}

includes() {
	be 4-model-b
	printf '%s\n' '[pi5]' >"$BOOT/filter.txt"
	printf '%s\n' dtparam=speed=1M >"$BOOT/more.txt"
	says PROBLEM "more.txt line 1: speed is '1M'" dtoverlay=hcms29xx 'include more.txt'
	says ok loads dtoverlay=hcms29xx 'include absent.txt' '[pi5]' 'include more.txt'
	says PROBLEM 'under \[pi5\]' 'include filter.txt' dtoverlay=hcms29xx
	says PROBLEM 'perhaps by itself' 'include config.txt' 'include config.txt' 'include config.txt'
}

prefixes() {
	be 4-model-b
	mkdir -p "$BOOT"/{current,new}/overlays
	says ok loads os_prefix=current/ dtoverlay=hcms29xx
	touch "$BOOT"/{current,new}/overlays/README
	says PROBLEM 'boot/current/overlays/hcms29xx.dtbo is missing' dtoverlay=hcms29xx os_prefix=current/
	cp "$DTBOS/hcms29xx.dtbo" "$BOOT/current/overlays/"
	says ok loads os_prefix=current/ '[tryboot]' os_prefix=new/ '[all]' dtoverlay=hcms29xx
	fdtput -p "$PI" /chosen/bootloader tryboot 1
	says PROBLEM 'boot/new/overlays/hcms29xx.dtbo is missing'

	says PROBLEM 'boot/my-hcms29xx.dtbo is missing' overlay_prefix=my- dtoverlay=hcms29xx
	touch "$BOOT/new/my-README"
	says PROBLEM 'boot/new/my-hcms29xx.dtbo is' overlay_prefix=my- os_prefix=new/ dtoverlay=hcms29xx
	fdtput -ts "$PI" /chosen os_prefix new/
	says PROBLEM 'boot/new/overlays' os_prefix=current/ '[gpio4=1]' os_prefix=new/ '[all]' \
		dtoverlay=hcms29xx
}

advice() {
	be 4-model-b
	says PROBLEM 'end .*boot/config.txt with' dtparam=spi=on
	says PROBLEM 'end .*boot/userconfig.txt with' 'include more.txt' 'include userconfig.txt'
	says warning 'line 2 is in a file that an update.*to the end of userconfig.txt' \
		'include userconfig.txt' dtoverlay=hcms29xx dtparam=rs_pin=5
	echo dtoverlay=hcms29xx-gpio >"$BOOT/userconfig.txt"
	says ok 'userconfig.txt line 1 loads' 'include userconfig.txt'
	says PROBLEM 'make userconfig.txt line 1 read' dtoverlay=w1-gpio 'include userconfig.txt'
	rm "$BOOT/userconfig.txt"
}

models_differ() {
	be 4-model-b
	says PROBLEM 'GPIO40, for RS, is not on the header' dtoverlay=hcms29xx,rs_pin=40
	says PROBLEM 'the driver will refuse SPI1' dtoverlay=spi1-1cs dtoverlay=hcms27xx,spi1-pi5
	says PROBLEM 'this Pi has no spi2' dtoverlay=hcms29xx,spi2-0
	says PROBLEM 'this Pi has no i2c2' dtoverlay=hdsp253x-mcp23017,i2c2
	says PROBLEM 'nothing has set up SPI5.*from the serial console' dtoverlay=hcms29xx,spi5-0
	says PROBLEM 'the bus .*i2c0mux.* stays off.*dtparam=i2c_vc=on' dtoverlay=hdsp253x-mcp23017,i2c0
	says PROBLEM "\(mapped\) both want GPIO4"$'\n' dtoverlay=mapped dtoverlay=hcms29xx-gpio
	says PROBLEM "\(old\) both want GPIO17"$'\n' dtoverlay=old dtoverlay=hcms29xx-gpio
	says PROBLEM '\(dtparam=act_led_gpio=25\) both want GPIO25' dtparam=act_led_gpio=25 dtoverlay=hcms29xx
	be 3-compute-module
	says ok loads dtoverlay=hcms29xx,rs_pin=40
	fdtput -ts "$PI" / compatible raspberrypi,5-model-b brcm,bcm2712
	says PROBLEM "\(mapped\) both want GPIO6"$'\n' dtoverlay=mapped dtoverlay=hcms29xx-gpio
	says warning '\(w1-gpio\) is unchecked, since its overlay is not for this Pi' \
		dtoverlay=w1-gpio dtoverlay=hcms29xx-gpio
	fdtput "$PI" spi5 spi-slave
	says PROBLEM 'this Pi has no spi5' dtoverlay=hcms29xx,spi5-0
}

# A tree that has been through config.txt would have each display twice.
spent_tree() {
	be 4-model-b
	cp "$PI" "$WORK/fresh.dtb"
	"$DTPARAM" "$PI" "$DTBOS/hcms29xx.dtbo"
	says warning 'pins and buses are unchecked' dtoverlay=hcms29xx
	cp "$WORK/fresh.dtb" "$BOOT/bcm2711-rpi-4-b.dtb"
	says PROBLEM "RESET's pin" dtoverlay=hcms29xx,rs_pin=24
	rm "$BOOT/bcm2711-rpi-4-b.dtb"
	be 4-model-b
}

form() {
	local message

	be 4-model-b
	message=dtoverlay=hcms27xx,message=$(printf %056d 0)
	says ok loads "$message,col_active_low"
	says PROBLEM 'has 99 characters' "${message}0,col_active_low"
	says ok loads $'\tdtoverlay=hcms29xx,rs_pin=5, \r'
	says PROBLEM "no overlay 'hcms29xx # front'.*has a comment" 'dtoverlay=hcms29xx # front'
	says PROBLEM "no overlay 'hdsp253x-mcp23008'" dtoverlay=hdsp253x-mcp23008
	says PROBLEM 'line 1 does not start with exactly' 'dtoverlay = hcms29xx'
	says PROBLEM 'line 1 does not start with exactly' $'\xef\xbb\xbfdtoverlay=hcms29xx'
	says PROBLEM 'line 2 does not start with exactly' dtoverlay=hcms27xx DTPARAM=col_active_low
	iconv -t UTF-16 <<<dtoverlay=hcms29xx >"$BOOT/config.txt"
	says PROBLEM UTF-16
	printf '%0262145d' 0 >"$BOOT/config.txt"
	says PROBLEM 'over 256 KiB'
	head -c 1000 "$DTBOS/hdsp253x.dtbo" >"$BOOT/overlays/hdsp253x.dtbo"
	says PROBLEM 'hdsp253x.dtbo is missing or damaged' dtoverlay=hdsp253x
}

tool_prepare
tool_hcmsctl 1
make_boot

check "each value is judged by the loader's rules" values
check "the long forms count" long_forms
check "dtparam goes to the last overlay, and then to the Pi" scope
check "a display for each model of Pi is no problem" two_models
check "each model sees its own filters" models
check "filters of other kinds" other_filters
check "includes" includes
check "overlays are sought under os_prefix and overlay_prefix" prefixes
check "advice names the file that is the user's" advice
check "pins, buses and overlays differ from model to model" models_differ
check "the Pi's own tree is found in the boot partition" spent_tree
check "lines and files of the wrong form" form
finish
