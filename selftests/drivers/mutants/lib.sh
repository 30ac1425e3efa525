# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Reads the list of mutants.

# for_each_mutant PATTERN COMMAND: runs COMMAND with what, file, script and the array suite set.
# shellcheck disable=SC2034
for_each_mutant() {
	local what file script suite

	while read -r what && read -r file && IFS= read -r script && read -ra suite; do
		[[ ! $what =~ $1 ]] || "$2" </dev/null
	done < <(grep -v '^#\|^$' "${MUTANTS:-$TOP/selftests/drivers/mutants/list}")
}
