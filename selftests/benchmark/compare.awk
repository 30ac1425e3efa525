# SPDX-License-Identifier: GPL-2.0-only
#
# compare.awk MANUAL MEASURED: fails if one of the driver's CPU figures is 5 % worse than the
# manual's, or if only one of the two files has it.

BEGIN {
	FS = " *[|] *"
}

!/^[|]/ {
	in_table = 0
}

# The first table has the driver's figure in one column, and the second in two.
$2 == "µs of CPU" {
	in_table = 1
	last = $3 == "hcms" ? 3 : 4
	next
}

in_table && $3 ~ /^[0-9]/ {
	for (i = 3; i <= last; i++) {
		key = $2 ", figure " (i - 2)
		keys[key]
		figure[FILENAME == ARGV[1], key] = $i
	}
}

END {
	for (key in keys) {
		rows++
		manual = figure[1, key]
		measured = figure[0, key]
		if (manual == "" || measured == "" || measured > 1.05 * manual) {
			printf "%s: the manual has \"%s\", and this run \"%s\"\n", key, manual, measured
			failed = 1
		}
	}
	exit failed || !rows
}
