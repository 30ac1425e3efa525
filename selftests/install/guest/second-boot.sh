# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The boot after first-boot.sh.

# shellcheck disable=SC2154 source=selftests/install/guest/lib.sh
. "${BASH_SOURCE%/*}/lib.sh"

class=/sys/class/hcms/hcms0
font[U+006B]=1f1f1f1f000000

comes_back() {
	soon shows_now front kitchen
	sees front level 5
	frame 'after the reboot, with the k of the saved font'
	same "$(<$class/scroll_gap)" 7
	# Nothing was lit at another level first.
	same "$(awk '$3 { print $3 }' "$SIM/front/log" | sort -u)" 5
}

is_confined() {
	local pid

	pid=$(systemctl show --value -p MainPID hcms-status@hcms0)
	holds "$(<"/proc/$pid/status")" 'Name:.hcmsctl' 'Uid:.6[0-9]{4}' 'CapBnd:.0{16}' \
		'NoNewPrivs:.1' 'Seccomp:.2'
	holds "$(<"/proc/$pid/mounts")" ' / hostfs ro,'
	[ ! -e "/proc/$pid/root/dev/hcms0" ]
}

follows_changes() {
	soon shows_now front 'no IP'
	frame 'no address yet'
	insmod "$WORK/dummy.ko"
	ip address add 192.0.2.117/24 dev dummy0
	ip link set dummy0 up
	soon shows_now front 192.0.2.
	frame 'an address comes'
	soon has_shown front .0.2.117
	echo pantry >/proc/sys/kernel/hostname
	soon shows_now front pantry
}

survives_a_rebind() {
	echo 12 >$class/brightness
	rebind $class/device
	soon shows_now front pantry
	sees front level 5

	# shellcheck disable=SC2016
	rebind $class/device 'pause 5; same "$(systemctl is-active hcms-status@hcms0)" inactive'
	soon shows_now front pantry
	sees front level 5
	frame 'a new name, and the driver bound anew'
}

# What an upgrade runs, once the files are in place
survives_an_upgrade() {
	local pid

	pid=$(systemctl show --value -p MainPID hcms-status@hcms0)
	echo 8 >$class/brightness
	same "$(/usr/share/hcms/services install 2>&1)" ''
	soon test ! -e "/proc/$pid"
	soon shows_now front pantry
	sees front level 8
}

clears_when_stopped() {
	systemctl stop hcms-status@hcms0
	shows front ''
	same "$(systemctl show --value -p Result hcms-status@hcms0)" success
}

own_service() {
	sed -n '/^\[Unit\]/,/^WantedBy/p' /home/pi/hcms/Documentation/system.md \
		>/run/systemd/system/mine.service
	date -s 12:34:50
	systemctl start mine
	soon has_shown front 12:34:53
	systemctl stop mine
}

# As the manual has it
by_label_with_items() {
	mkdir /run/systemd/system/hcms-{status,ambient}@front.service.d
	printf '[Service]\nEnvironment="ITEMS=--hold 1 temp --sensor /run/air"\n' \
		>/run/systemd/system/hcms-status@front.service.d/override.conf
	printf '[Service]\nEnvironment=SENSOR=/run/air OFFSET=5\n' \
		>/run/systemd/system/hcms-ambient@front.service.d/override.conf
	echo 31500 >/run/air
	systemctl enable --now hcms-status@front hcms-ambient@front
	soon shows_now front 31.5°C
	soon grep -x 36500 $class/ambient_temp
}

# The manual's options, with a file for the sensor
dims() {
	local edit=/run/systemd/system/hcms-dim@front.service.d

	date -s 23:00
	systemctl enable --now hcms-dim@front
	soon sees front level 1
	mkdir $edit
	sed -n '/^Environment="OPTIONS=/{s|bh1750|/run/lux|; s/^/[Service]\n/p}' \
		/home/pi/hcms/Documentation/system.md >$edit/override.conf
	echo 5000 >/run/lux
	systemctl daemon-reload
	systemctl restart hcms-dim@front
	soon sees front level 15
}

# Else the saved level 5 would count as set by hand.
dims_after_the_restore() {
	mkdir /run/systemd/system/hcms-restore@.service.d
	printf '[Service]\nExecStartPre=sleep 5\n' >/run/systemd/system/hcms-restore@.service.d/slow.conf
	systemctl daemon-reload
	rebind $class/device 'pause 2'
	soon grep -x 7 $class/scroll_gap
	soon sees front level 15
}

cannot_see_tmp() {
	echo 31500 >/tmp/air
	sed -i 's|/run/air|/tmp/air|' /run/systemd/system/hcms-ambient@front.service.d/override.conf
	systemctl daemon-reload
	systemctl restart hcms-ambient@front
	soon journalctl --quiet --grep 'sees no file in /tmp.*keep it in /run'
}

removes() {
	dpkg --remove hcms-utils
	shows front ''
	same "$(systemctl list-units --no-legend --state=active,activating,failed 'hcms-*')" ''
}

plan 13
check "after a reboot the part shows the host's name, at the saved brightness" comes_back
check "the service is unprivileged and confined" is_confined
check "it follows a late address and a new name" follows_changes
check "settings and service come back after a rebind" survives_a_rebind
check "an upgrade restarts it, and undoes no setting" survives_an_upgrade
check "stopping it clears the display" clears_when_stopped
check "the manual's unit of one's own works" own_service
check "the units take a label, items and a sensor" by_label_with_items
check "hcms-dim@ dims at night, or by the manual's options" dims
check "by its label too, it waits for the saved settings" dims_after_the_restore
check "a sensor's file in /tmp is not seen, and the journal says why" cannot_see_tmp
check "removing the package stops them" removes
check "the part saw no violation" no_violations
cat /var/lib/hcms/settings >>"$WORK/frames"
