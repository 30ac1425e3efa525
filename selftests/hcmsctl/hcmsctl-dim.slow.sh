#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl dim, by the clock and by the kernel's drivers of two light sensors.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

SENSORS=$BUILD/bench/light-sensors

need tzdata
tool_prepare
tool_hcmsctl 1
bench_modules
copy_sources "$TOOL/light-sensors/" "$SENSORS/"
kbuild "$SENSORS" "$BENCH" ARCH=um
cp "$SENSORS/light-sensors.ko" "$WORK/"

on_board four dim
sed 's/^/# /' "$WORK/curve"
finish
