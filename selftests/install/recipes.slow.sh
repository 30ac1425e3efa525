#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The services of Documentation/recipes.md, under systemd and with Debian's own Python, mosquitto
# and MPD. These are installed in a throwaway system, which runs only on the bench. Its only network
# is its own loopback.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/install/system.sh
. "$TOP/selftests/install/system.sh"
# shellcheck source=selftests/install/systemd.sh
. "$TOP/selftests/install/systemd.sh"

SYSTEM_PACKAGES+=,libfdt1,libpng16-16,python3,mosquitto,mosquitto-clients,mpd,mpc,flac

# What the recipes need of an installation, without DKMS's build. The suite "install" has that.
copy_driver_and_tool() {
	local release

	release=$(<"$BENCH/include/config/kernel.release")
	as_root install -Dt "$SYSTEM/lib/modules/$release" "$MODULES"/{hcms-core,hcms29xx}.ko
	as_root install -Dt "$FIRMWARE/overlays" "$DTBOS/hcms29xx.dtbo"
	as_root install -t "$SYSTEM/usr/local/bin" "$WORK/gpiod1/hcmsctl"
	as_root install -m 644 -t "$SYSTEM/etc/udev/rules.d" "$TOP/packaging/60-hcms.rules"
	inside "touch /lib/modules/$release/modules.{order,builtin,builtin.modinfo}
		depmod $release
		groupadd -r gpio"
}

tool_prepare
tool_hcmsctl 1
bench_modules
bare_system
copy_driver_and_tool
inside "echo 127.0.0.1 localhost >/etc/hosts"
boot_systemd dtoverlay=hcms29xx,part=hcms-2912 recipes
finish
