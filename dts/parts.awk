# SPDX-License-Identifier: GPL-2.0-only
#
# Turns a driver's match table into the firmware's look-up table for part=, in both cases.

match($0, /\.compatible = "avago,[^"]+"/) {
	split(substr($0, RSTART, RLENGTH), word, /[",]/)
	value = "='avago," word[3] "'"
	table = table (table ? "," : "") word[3] value "," toupper(word[3]) value
}

END {
	if (!table)
		exit 1
	print "#define PART_TABLE \"compatible{" table "}\""
}
