# SPDX-License-Identifier: GPL-2.0-only
#
# Lists the font as "U+0041 CELL", where a cell is the chip models' 14 hex digits.

$1 == "alias" {
	alias[$2] = $3
}

/^U\+/ {
	split($0, block)
}

/^[.#]/ {
	for (i = 1; i <= NF; i++) {
		row = 0
		for (x = 1; x <= 5; x++)
			row = row * 2 + (substr($i, x, 1) == "#")
		cell[block[i]] = cell[block[i]] sprintf("%02x", row)
	}
}

END {
	for (code in cell)
		print code, cell[code]
	for (code in alias)
		print code, cell[alias[code]]
}
