# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl doctor, on the board "faulty".

# shellcheck disable=SC2154

finds_faults() {
	run 1 "$WORK/gpiod$1/hcmsctl" doctor --boot "$BOOT"
	has_wiring "$output" hcms29xx
	has_wiring "$output" hcms29xx-gpio
	holds "$output" 'ok +spi0.0 is bound as /dev/hcms0, 8x1' 'has no text yet' \
		"refused it: display-width-chars: expected a multiple of the HCMS-2902's 4" \
		"PROBLEM +RS +GPIO25, header pin 22: held by '[^']+'; move it with rs_pin=" \
		'ok +CE +GPIO30, not on the header' \
		'PROBLEM +DIN +GPIO14, header pin 8: serial has this pin; move it with data_pin=' \
		'or turn off the serial port in raspi-config, unless you log in through it' \
		'PROBLEM +CLK +GPIO15, header pin 10: serial has this pin' \
		'PROBLEM +COL5 +GPIO12, header pin 32: COL1 is on the same line' \
		'PROBLEM +VB +GPIO200, .*has no such line' \
		'PROBLEM +its SPI controller, spi1, is disabled' '9 problems found'
}

explains_darkness() {
	echo 1 >/sys/class/hcms/hcms0/sleep
	echo 1 >/sys/class/hcms/hcms0/blank
	echo 0 >/sys/class/hcms/hcms0/brightness
	echo Cured >/dev/hcms0
	run 1 hcmsctl doctor -f absent
	holds "$output" $'because sleep is on\n' $'because blank is on\n' $'brightness is 0\n'
	sees front lit 0
	run_cures
	shows front Cured

	hcmsctl set ambient_temp 90C
	says 1 'dark because the power guard takes the air to be at 90C; ' hcmsctl doctor -f absent
	sees front lit 0
	run_cures
	shows front Cured
}

# saved NAME VALUE PATTERN: after the cure, a boot must bring the old light back.
saved() {
	local before

	echo ████████ >/dev/hcms0
	look front
	before=${state[brightness]}
	hcmsctl set "$1" "$2"
	hcmsctl save -f 'my file'
	look front
	[ "${state[brightness]}" -lt "$before" ]
	says 1 "$3, as saved in /tmp/my file" hcmsctl doctor -f 'my file'
	run_cures

	echo spi0.0 >/sys/bus/spi/drivers/hcms29xx/unbind
	echo spi0.0 >/sys/bus/spi/drivers/hcms29xx/bind
	hcmsctl restore -f 'my file'
	echo ████████ >/dev/hcms0
	sees front brightness "$before"
	run 1 hcmsctl doctor -f 'my file'
	[[ $output != *'as saved'* ]]
}

blames_the_file() {
	hcmsctl set brightness 12
	saved blank 1 'PROBLEM +it is dark because blank is on'
	saved brightness 0 'PROBLEM +it is dark because its brightness is 0'
	saved brightness 2 'warning +it is dim because its brightness is 2'
	saved peak_current 4000 'warning +it is dim because its peak_current is 4000'
	hcmsctl set brightness 15
	saved ambient_temp 84C 'warning +it is dimmed, and the power guard takes the air to be at 84C'

	echo 'version = 2' >damaged
	says 1 'sending a picture.*problems found' hcmsctl doctor -f damaged
	holds "$output" 'hcmsctl: .*damaged'
}

tests_at_the_left() {
	hcmsctl set align right
	start_steps hcmsctl test --step corner
	shows front F
	next_step
	end_steps 0
	echo F >/dev/hcms0
	shows front '       F'
	hcmsctl set align left
}

reads_config() {
	mkdir -p boot/overlays
	cp "$BOOT"/overlays/hcms29xx*.dtbo boot/overlays/
	echo 'dtoverlay=hcms29xx,part=hcms-2912,rs=5' >boot/more.txt
	printf '%s\r\n' '#dtoverlay=hcms-off' dtoverlay=hcms-2912 dtoverlay=hdsp253x \
		dtoverlay=hcms29xx,part=hcms-291 dtparam=audio=on,rs_pin=GPIO5 \
		dtoverlay=hcms29xx-gpio,part=hcms-2712 "dtparam=message=$(printf %083d 0)" \
		'include more.txt' dtoverlay=hcms29xx-gpio '' dtoverlay=hcms29xx,spi1-0 \
		dtoverlay=spi1-2cs dtoverlay=hcms29xx,spi1-1 '[pi5]' dtoverlay=hcms29xx \
		dtoverlay=other,part=any >boot/config.txt
	run 1 hcmsctl doctor --boot boot
	holds "$output" "line 2: there is no overlay 'hcms-2912'" \
		'line 3: boot/overlays/hdsp253x.dtbo is missing' \
		"line 4: hcms29xx does not know the part 'hcms-291'" "line 5: rs_pin is 'GPIO5'" \
		'that part needs dtoverlay=hcms27xx' 'line 7 has 99 characters' \
		"more.txt line 1: hcms29xx has no parameter 'rs'" \
		'asks for 6 display\(s\), and the running system has 5' \
		'pins and buses are unchecked' 'line 15 loads hcms29xx if \[pi5\] holds' \
		'17 problems found'
}

unbound_by_hand() {
	echo spi0.0 >/sys/bus/spi/drivers/hcms29xx/unbind
	says 1 'echo spi0.0 \| sudo tee /sys/bus/spi/drivers/hcms29xx/bind' hcmsctl doctor
	run_cures
	echo Bound >/dev/hcms0
	shows front Bound
	echo spi0.0 >/sys/bus/spi/drivers/hcms29xx/unbind
	says 1 'there is no display; run .hcmsctl doctor' hcmsctl show x
}

unprivileged() {
	cp "$WORK/gpiod1/hcmsctl" /tmp/
	echo 1 >/proc/sys/kernel/dmesg_restrict
	run 1 setpriv --reuid=4242 --regid=4242 --clear-groups /tmp/hcmsctl doctor
	holds "$output" "only root may read why" 'no permission for /dev/gpiochip0' \
		"run 'sudo hcmsctl doctor'"
	says 1 'the driver refused it: display-width-chars' hcmsctl doctor
}

modules() {
	busybox rmmod hcms27xx
	says 1 "hcms27xx is not installed for Linux $(uname -r)" hcmsctl doctor

	# The host may have no /lib/modules to mount on, so this takes a root of its own.
	mkdir -p root/{dev,lib,lib64,sys,usr} "root/lib/modules/$(uname -r)"
	echo 'updates/dkms/hcms27xx.ko.xz:' >"root/lib/modules/$(uname -r)/modules.dep"
	ln -s /usr/lib/x86_64-linux-gnu root/lib/
	for folder in dev lib64 sys usr; do
		busybox mount --bind /$folder root/$folder
	done
	cp hcmsctl root/
	says 1 'installed but not loaded.*sudo modprobe hcms27xx' chroot root /hcmsctl doctor
	busybox umount root/{dev,lib64,sys,usr}
}

plan 9
check "doctor finds each fault, with libgpiod 1" finds_faults 1
check "doctor finds each fault, with libgpiod 2" finds_faults 2
check "doctor's cures light a dark display" explains_darkness
check "doctor names the saved file, and its cures outlast a boot" blames_the_file
check "test draws its corner in the corner, whatever align says" tests_at_the_left
check "doctor reads config.txt" reads_config
check "doctor tells how to bind a display again" unbound_by_hand
check "doctor says what needs root" unprivileged
check "doctor tells a missing module from one not loaded" modules
