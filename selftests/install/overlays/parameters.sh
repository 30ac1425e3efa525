# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What each parameter of an overlay must do to $WORK/base.dtb. Source hcmsctl/lib.sh first.

TREE=$WORK/tree.dtb

# merged OVERLAY [PARAMETER...]: for the display and its expander, the path and the properties.
merged() {
	cp "$WORK/base.dtb" "$TREE"
	"$DTPARAM" "$TREE" "$DTBOS/$1.dtbo" "${@:2}" || return
	dtc -q -O dts "$TREE" | awk '/{$/ { path[++depth] = $1 } /};$/ { depth-- }
		/^\t*(hcms2|hdsp|hdlx|mcp|hc[15]).*{$/ { print "node " path[depth - 1] "/" $1; inside = 1; next }
		/};$/ { inside = 0 } inside { $1 = $1; print }'
}

# cell PROPERTY INDEX VALUE: a pattern for that cell of a list
cell() {
	printf '^%s = <(0x[0-9a-f]+ ){%d}0x0*%x[ >]' "$@"
}

# line PROPERTY ENTRY: a pattern for line 77 of the controller $bank, in that place of a list
line() {
	printf '^%s-gpios = <(0x[0-9a-f]+ ){%d}0x0*%x 0x4d ' "$1" $((3 * $2)) "$bank"
}

# Sets words, the parameters to try, and expected, a pattern that only they make true.
expectation() {
	local stem=${1%%_*} bank=$gpio_bank index

	[[ $1 != *_exp ]] || bank=$expander_bank
	words=("$1=77")
	case $1 in
	part) words=("part=$2") expected="^compatible = \"avago,$2\"" ;;
	label) expected='^label = "77"' ;;
	message) expected='^avago,boot-message = "77"' ;;
	prescale) words=("$1") expected='^avago,oscillator-prescale;' ;;
	mirror) words=("$1") expected='^avago,mirrored;' ;;
	no_rom) words=("$1") expected='^avago,no-rom;' ;;
	align) words=("$1=right") expected='^avago,align = "right"' ;;
	lcd) words=("$1") expected='^avago,stream-mode = "lcd"' ;;
	width | height) expected=$(cell "display-$1-chars" 0 77) ;;
	brightness) expected=$(cell default-brightness 0 77) ;;
	rotate) expected=$(cell rotation 0 77) ;;
	speed) expected=$(cell "$3" 0 77) ;;
	refresh) expected=$(cell avago,refresh-hz 0 77) ;;
	ambient) words=("$1=-2") expected=$(cell avago,ambient-celsius 0 0xfffffffe) ;;
	max_power) expected=$(cell avago,max-power-microwatt 0 77) ;;
	max_current) expected=$(cell led-max-microamp 0 77) ;;
	registers) expected=$(cell registers-number 0 77) ;;
	oe_pin) expected=$(line enable 0) ;;
	d?_???) expected=$(line data "${stem#d}") ;;
	a?_???) expected=$(line address "${stem#a}") ;;
	col?_pin) expected=$(line column $((${stem#col} - 1))) ;;
	ce[2-8]_* | wr[2-8]_*)
		index=${stem:2}
		expected=$(line "${stem:0:2}" $((index - 1)))'0x01>'
		if [[ $1 = *low ]]; then
			words=("${stem}_pin=77" "$1=0")
			expected=${expected/0x01>/0x00>}
		fi
		for ((index--; index > 1; index--)); do
			words=("${stem:0:2}${index}_pin=$index" "${words[@]}")
		done
		;;
	*_pin | *_exp) expected=$(line "$stem" 0) ;;
	col_active_low) words=("$1") expected='^column-gpios = <(0x\w+ 0x\w+ 0x01[ >]){5};' ;;
	blank_active_low) words=("$1" blank_pin=9) expected=$(cell blank-gpios 2 1) ;;
	vb_active_low) words=("$1") expected=$(cell vb-gpios 2 1) ;;
	*_active_low) words=("$1=off" "${stem}_pin=9") expected=$(cell "$stem-gpios" 2 0) ;;
	*) die "no test knows the parameter $1" ;;
	esac
}

# selects OVERLAY spiN[-CS]
selects() {
	local bus=${2%-*} select=0 freed=(0 1 2) node other

	[[ $2 != *-[0-9] ]] || select=${2#*-} freed=("$select")
	node=$(merged "$1" "$2" | sed -n "s|^node \($bus/.*@$select\)\$|\1|p")
	[ "$(fdtget "$TREE" "$bus" status "$node" reg)" = $'okay\n'"$select" ]
	for other in 0 1 2; do
		[ "$(fdtget -d okay "$TREE" "$bus/spidev@$other" status)" = \
			"$([[ ${freed[*]} = *$other* ]] && echo disabled || echo okay)" ]
	done
	[[ $1 != hdsp* ]] || fdtget "$TREE" "/hdsp253x-$2" compatible
}

bit_bangs_spi1() {
	fdtput -ts "$WORK/base.dtb" spi1 status okay
	merged hcms27xx spi1 speed=77 >"$WORK/changed"
	[ "$(fdtget "$TREE" spi1 status)" = disabled ]
	merged hcms27xx-gpio speed=77 | grep -v ^phandle | sort >"$WORK/expected"
	grep -v ^phandle "$WORK/changed" | sort | diff - "$WORK/expected"
	fdtput -ts "$WORK/base.dtb" spi1 status disabled
}

# on_i2c OVERLAY PARAMETER BUS
on_i2c() {
	merged "$1" "$2" addr=0x27 >"$WORK/changed"
	grep -x "node //hdsp253x-${2%-*}@27" "$WORK/changed"
	[ "$(fdtget "$TREE" "$3" status "$3/mcp23017@27" reg)" = $'okay\n39' ]
}

addresses() {
	local address

	for address in {0..7}; do
		merged "$1" "addr=$address" | grep -E "$(cell microchip,spi-present-mask 0 $((1 << address)))"
	done
	fails_with 'no match' merged "$1" addr=8
}

# Two displays must each keep their own supply.
supplies() {
	local display supply

	merged "$1" vled=3300
	"$DTPARAM" "$TREE" "$DTBOS/hcms29xx-gpio.dtbo" vled=4950 ce_pin=9 rs_pin=9
	for display in "$2:3300000" /hcms29xx@9:4950000; do
		supply=$(fdtget -l "$TREE" / | grep vled | while read -r name; do
			[ "$(fdtget "$TREE" "/$name" phandle)" != \
				"$(fdtget "$TREE" "${display%:*}" vled-supply)" ] || echo "/$name"
		done)
		[ "$(fdtget "$TREE" "$supply" regulator-min-microvolt)" = "${display#*:}" ]
		[ "$(fdtget "$TREE" "$supply" regulator-max-microvolt)" = "${display#*:}" ]
	done
}

# ties OVERLAY PARAMETER PROPERTY LINES: the lines that are left still move.
ties() {
	local moved=() index

	for ((index = 0; index < $4; index++)); do
		moved+=("${3:0:1}${index}_pin=$((90 + index))")
	done
	merged "$1" "${moved[@]}" |
		sed -E "s/^($3-gpios = <(0x\w+ ){$((3 * $4 - 1))}0x\w+).*/\1>;/" | sort >"$WORK/expected"
	merged "$1" "$2" "${moved[@]}" | sort | diff - "$WORK/expected"
	merged "$1" "$2=off" | diff - "$WORK/default"
}

# leaves_out OVERLAY LINE
leaves_out() {
	merged "$1" "$2_pin=9" "no_$2" | sort >"$WORK/changed"
	grep -v "^$2-gpios" "$WORK/default" | sort | diff - "$WORK/changed"
	merged "$1" "$2_pin=9" | grep "^$2-gpios"
}

# sets_one_property OVERLAY PART PARAMETER
sets_one_property() {
	local words expected property clock=spi-max-frequency

	[[ $1 != *-gpio ]] || clock='clock-frequency'
	expectation "$3" "$2" $clock
	merged "$1" "${words[@]}" | grep -vxFf "$WORK/default" | grep -v ^node >"$WORK/changed"
	grep -E "$expected" "$WORK/changed"
	[ "$(wc -l <"$WORK/changed")" = 1 ]
	read -r property _ <"$WORK/changed"
	[[ $1:$3 = hdsp*:@(registers|oe_pin|speed) ]] ||
		grep -rq "^  ${property%;}:" "$TOP/Documentation/devicetree/bindings"
}

# parameters_work OVERLAY PART
parameters_work() {
	local name names gpio_bank expander_bank

	merged "$1" >"$WORK/default"
	gpio_bank=$(fdtget "$TREE" /board/gpio phandle)
	expander_bank=$(sed -n 's/^data-gpios = <\(\w*\).*/\1/p' "$WORK/default")
	names=$(fdtget -p "$DTBOS/$1.dtbo" /__overrides__)
	for name in $names; do
		echo "$name"
		case $1:$name in
		hcms27xx:spi1) bit_bangs_spi1 ;;
		*:spi?*) selects "$1" "$name" ;;
		*:i2c-path) on_i2c "$1" i2c-path=/i2c5 i2c5 ;;
		*:i2c?) on_i2c "$1" "$name" "$name" ;;
		*23017:addr) on_i2c "$1" i2c1 i2c1 ;;
		*:addr) addresses "$1" ;;
		hcms29xx:vled) supplies "$1" spi0/hcms29xx@0 ;;
		*:vled) supplies "$1" /hcms29xx@5 ;;
		*:no_a4) ties "$1" no_a4 address 4 ;;
		*:no_a3) ties "$1" no_a3 address 3 ;;
		*:no_d7) ties "$1" no_d7 data 7 ;;
		*:no_rom) sets_one_property "$1" "$2" "$name" ;;
		*:no_*) leaves_out "$1" "${name#no_}" ;;
		*) sets_one_property "$1" "$2" "$name" ;;
		esac
	done
}

# The README has a section for each overlay, and for what several share.
listed() {
	local section other

	section=$(sed -n "/^\(Name\|Group\): *$1\$/,/^$/{/^Params:/,/^\$/p}" "$TOP/dts/README")
	cut -c9-32 <<<"$section" | awk '/^[a-z]/ { print $1 }'
	for other in $(grep -oP '^.{8}\(and the group \K[a-z]+' <<<"$section" || true); do
		listed "$other"
	done
}

documented() {
	listed "$1" | sort -u >"$WORK/listed"
	fdtget -p "$DTBOS/$1.dtbo" /__overrides__ |
		sed -E 's/^spi[0-9]-[0-9]/spi<n>-<m>/; s/^(spi|i2c|d|a|col|ce|wr)[0-9]($|_)/\1<n>\2/' |
		sort -u | diff - "$WORK/listed"
}

# check_parameters OVERLAY PART
check_parameters() {
	check "$1: each parameter sets its own property" parameters_work "$@"
	check "$1: the README has each parameter" documented "$1"
}
