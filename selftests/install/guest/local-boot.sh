# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A boot after `make install`, with the service enabled and brightness 3 saved.

# shellcheck source=selftests/install/guest/lib.sh
. "${BASH_SOURCE%/*}/lib.sh"

works() {
	soon shows_now front kitchen
	sees front level 3
	frame 'after make install'
	no_violations
}

# follow PATTERN [PREFIX...]: doctor's cure must match, and the command that it quotes is run.
follow() {
	says 1 "cure: +run 'sudo ($1)'" "${@:2}" hcmsctl doctor
	USER=pi bash -c "${BASH_REMATCH[1]}"
}

loads_the_module() {
	modprobe -r hcms29xx
	sees front lit 0
	follow 'modprobe hcms29xx'
	soon shows_now front kitchen
}

joins_the_group() {
	follow 'usermod -aG gpio .USER' as_pi
	as_pi hcmsctl show Joined
	shows front Joined
	says 0 'you may write' as_pi hcmsctl doctor
	gpasswd -d pi gpio
}

plan 3
check "the rule and the units work from /usr/local" works
check "doctor's cure loads a module" loads_the_module
check "doctor's cure lets a user write" joins_the_group
