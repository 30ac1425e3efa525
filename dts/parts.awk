# SPDX-License-Identifier: GPL-2.0-only
#
# Turns a driver's list of parts into the firmware's look-up table for part=, in both cases.
# A row is either .compatible = "vendor,part" or HCMS_PART("part", "vendor", ...).

match($0, /\.compatible = "[a-z]+,[a-z]+-[^"]+"|^HCMS_PART\("[^"]+", "[^"]+"/) {
	split(substr($0, index($0, "\"") + 1), word, /[", ]+/)
	vendor = word[/^HCMS_PART/ ? 2 : 1]
	part = word[/^HCMS_PART/ ? 1 : 2]
	folders = split(FILENAME, folder, "/") - 1
	family = folder[folders]
	value = "='" vendor "," part "'"
	table = table (table ? "," : "") part value "," toupper(part) value
}

END {
	if (!table)
		exit 1
	print "#define FAMILY " family
	print "#define PART_TABLE \"compatible{" table "}\""
}
