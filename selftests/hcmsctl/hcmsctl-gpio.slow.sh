#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# hcmsctl doctor and wiring on the bench, with both generations of libgpiod.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

tool_prepare
tool_hcmsctl 1
tool_hcmsctl 2

on_board faulty doctor
on_board cured cured
on_board misplaced misplaced
on_board mended misplaced
on_board parallel healthy
on_board unbound wiring
finish
