#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Saved settings against a changed board, and hcmsctl's waiting commands against other programs.

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

need strace
tool_prepare
tool_hcmsctl 1

on_board pcie saved
on_board four align sharing
finish
