# SPDX-License-Identifier: GPL-2.0-only
#
# Turns the list of glyphs.awk into a C array; see real_array in samples.sh.

function digit(code, i) {
	return index("0123456789abcdef", substr(cell[sprintf("U+%04X", code)], i, 1)) - 1
}

function dot(code, x, y,    row) {
	row = 16 * digit(code, 2 * y + 1) + digit(code, 2 * y + 2)
	return (int(row / 2 ^ (4 - x)) + (code != 32 && x == 2 && y == code % 7)) % 2
}

function byte(code, line,    i, value) {
	for (i = 0; i < (rows ? 5 : 7) && line < (rows ? 7 : 5); i++)
		if (rows ? dot(code, i, line) : dot(code, line, i))
			value += 2 ^ (high ? 7 - skip - i : skip + i)
	return value
}

function print_rows(code,    y) {
	rows = high = 1
	skip = 3
	printf "U+%04X ", code
	for (y = 0; y < 7; y++)
		printf "%02x", byte(code, y)
	print ""
}

function print_bytes(code,    i) {
	printf "%s", braces ? "{" : ""
	for (i = 0; i < size; i++) {
		printf "0x%02x,", byte(code, back ? size - 1 - i : i)
		if (wrap && ++printed % wrap == 0)
			print ""
	}
	printf "%s%s", braces ? "}," : "", wrap ? "" : "\n"
}

{
	cell[$1] = $2
}

END {
	size = size ? size : 5
	count = split(codes, list)
	if (!sheet)
		print "const unsigned char font[] = { " header
	for (n = 1; n <= count; n++)
		if (sheet)
			print_rows(list[n])
		else
			print_bytes(list[n])
	if (!sheet)
		print "};"
}
