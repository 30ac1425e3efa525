# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The four-character displays on the board "quad" of overlays/wirings.slow.sh.

# shellcheck disable=SC2154

# spells LABEL TEXT ASCII: the model holds those codes, and is lit.
spells() {
	named "$1"
	hcmsctl show -d "$1" "$2"
	sees "$1" ram "$(printf %s "$3" | od -An -tx1 | tr -d ' \n')" lit 1
}

dims() {
	hcmsctl set -d i2c brightness 3
	sees i2c brightness 100 uniform 1
	says 1 brightness hcmsctl set -d direct brightness 3
}

knows_them() {
	run 0 hcmsctl doctor --boot "$BOOT"
	holds "$output" 'No problem found' 'WR2 +GPIO5, header pin 29' \
		'CU +GPB6, pin 7 of the MCP23017' 'WR2 +QD, pin 3 of 74HC595 number 1' \
		'CUE must be tied low, and every other CE.*tied high: CLR, BL'
}

# patterns LABEL: the test lights the display, and puts its text back.
patterns() {
	look "$1"
	local before=${state[ram]}

	echo zero >"$SIM/$1/control"
	says 0 'A0 and A1' hcmsctl test -t 1 -d "$1"
	holds "$output" 'Left out'
	sees "$1" ram "$before" lit 1
	[ "${state[changes]}" -gt 30 ]
}

steps_through() {
	echo hdlx2416@6 >/sys/bus/platform/drivers/hdlx2416/unbind
	echo zero >"$SIM/direct/control"
	says 0 'WR2 +GPIO5, header pin 29: low' hcmsctl wiring -t 1 -d direct
	sees direct cycles 2
	says 2 'has no DOUT' hcmsctl wiring --count 9 -d direct
}

pause 1
# The registers start low, which is a write with an address that moves.
echo pardon address_moved >"$SIM/registers/control"

plan 8
check "HPDL-1414s with a WR each" spells direct 'Café 22!' 'CAFE 22!'
check "HPDL-1414s behind 74HC595s" spells registers 'Two 595s' 'TWO 595S'
check "HDLO-2416s with a CE each, behind an MCP23017" spells i2c 'Größe 16' $'Gr\x18\x1de 16        '
check "only the last can dim" dims
check "doctor knows their wires and ties" knows_them
check "test runs on a part that dims" patterns i2c
check "test runs on one that does not" patterns direct
check "wiring steps through each WR" steps_through
