# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The cures of hcmsctl doctor for a wrong device tree. The board "misplaced" must get each of them,
# and the board "mended" has followed them.

# shellcheck disable=SC2154

# advises PROBLEM CURE
advises() {
	says 1 "PROBLEM +$1"$'[^\n]*\n'" +cure: +$2" hcmsctl doctor --boot "$BOOT"
}

log_has_the_reason() {
	advises 'the SPI bus .* made no device for it' "see '(dmesg [^']*)'"
	says 0 'cs7 >= max' bash -c "busybox ${BASH_REMATCH[1]}"
}

no_pin_is_made_up() {
	run 1 hcmsctl doctor --boot "$BOOT"
	holds "$output" "CE +the controller's own pin"
	[[ $output != *GPIO0,* ]]
}

list_has_the_reason() {
	advises 'waiting waits for the driver of a GPIO controller or supply' "see 'sudo ([^']*)'"
	says 0 'waiting[[:blank:]]+[^[:space:]]' bash -c "${BASH_REMATCH[1]}"
}

works() {
	hcmsctl show -d "$1" Cure
	shows "$1" Cure
}

# The SPI controllers wait for their GPIOs, and are probed after the modules have loaded.
pause 1
if [ "${BOOT##*/}" = misplaced ]; then
	plan 7
	check "a strobed part is sent from SPI1 to GPIOs" advises 'the driver refused it' \
		'on the same wires, use hcms27xx-gpio,clock_pin=21,data_pin=20 and no spi1 overlay'
	check "a decimal address gets its 0x" advises 'the MCP23017 does not answer at 0x15' \
		'give addr= as 0x20 to 0x27, with the 0x'
	check "a disabled node is to be enabled" advises 'the node is disabled' \
		'set its status to "okay"'
	check "a node outside any bus is sent to the root" advises 'the kernel made no device' \
		'put the node at the root'
	check "the command that doctor gives names a missing chip select" log_has_the_reason
	check "that chip select is given no GPIO" no_pin_is_made_up
	check "the command that doctor gives says what a display waits for" list_has_the_reason
else
	plan 7
	for label in strobed expanded disabled nested selected waiting; do
		check "after its cure, the display '$label' works" works $label
	done
	check "doctor finds nothing more" says 0 'No problem found' hcmsctl doctor --boot "$BOOT"
fi
