#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# From a line of config.txt to what the chip model shows: each kind of board that people build, and
# each bus that an overlay offers, under the kernel's driver for its kind of controller.
# Arguments choose boards by name.
# shellcheck disable=SC2317 # on_board calls make_board

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
. "$RIG/bench.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"

CHOSEN=" $* "
# The controllers of SPI0 to SPI6. SPI4 of a Pi 5 is no host.
declare -A CONTROLLERS=([4]='bcm2835 bcm2835-aux bcm2835-aux bcm2835 bcm2835 bcm2835 bcm2835'
	[5]='dw dw dw dw - dw -')
# SCLK, MOSI, MISO and three chip selects. Nets from 100 on stand for pins that real buses share.
NETS=('11 10 9 8 7 100' '21 20 19 101 102 103')
for bus in 2 3 4 5 6; do
	NETS[bus]=$(seq -s ' ' $((90 + 10 * bus)) $((95 + 10 * bus)))
done

# begin NAME 4|5: starts a board like that model of Pi.
begin() {
	local kinds bus clock mosi miso selects driver

	board=$1 gpio=200 net=512 source='' config='' table=''
	read -ra kinds <<<"${CONTROLLERS[$2]}"
	source="#include \"$TOOL/boards/controllers.dtsi\""$'\n'"MODEL(\"raspberrypi,$2-model-b\")"
	for bus in "${!kinds[@]}"; do
		read -r clock mosi miso selects <<<"${NETS[bus]}"
		driver=brcm,${kinds[bus]}-spi
		[ "${kinds[bus]}" != dw ] || driver=snps,dw-apb-ssi
		[ "${kinds[bus]}" = - ] || source+="
			SPI_BUS($bus, \"hcms-sim,${kinds[bus]}-spi\", \"$driver\", $clock, $mosi, $miso,
				${selects// /, })"
	done
}

# part NAME KIND PROPERTIES
part() {
	source+=$'\n'"&board { $1 { compatible = \"hcms-sim,$2\"; $3 }; };"
}

# display LINE TEXT SHOWN: the model is the part $name. $more has further parameters.
display() {
	config+="dtoverlay=$1"$'\n'"dtparam=label=$name${more-}"$'\n'
	table+="$name|$1|$2|$3"$'\n'
	more=''
}

# behind KIND PROPERTIES PIN...: an HDSP on an expander's 16 lines, in that order. - is no pin.
behind() {
	local kind=$1 properties=$2 first=$net pin wiring='' data=() address=()

	for pin in "${@:3}"; do
		case $pin in
		d?) data[${pin#d}]=$net ;;
		a?) address[${pin#a}]=$net ;;
		-) ;;
		*) wiring+="sim,$pin = <$net>; " ;;
		esac
		net=$((net + 1))
	done
	part "$name-expander" "$kind" "$properties sim,pins = <$(seq -s ' ' $first $((net - 1)))>;"
	part "$name" hdsp253x "sim,data = <${data[*]}>; sim,address = <${address[*]}>; $wiring ${strobes-}"
	strobes=''
}

# on_spi KIND BUS SELECT PIN...
on_spi() {
	local nets wiring

	read -ra nets <<<"${NETS[$2]}"
	wiring="sim,clock = <${nets[0]}>; "
	case $1 in
	mcp23s17) wiring+="sim,mosi = <${nets[1]}>; sim,miso = <${nets[2]}>; sim,cs = <${nets[3 + $3]}>;" ;;
	74hc595) wiring+="sim,data = <${nets[1]}>; sim,latch = <${nets[3 + $3]}>;" ;;
	74hc164) wiring+="sim,data = <${nets[1]}>;" ;;
	esac
	behind "$1" "$wiring ${strapped-}" "${@:4}"
}

make_board() {
	local boot=$WORK/$1

	mkdir "$boot"
	cp -r "$DTBOS" "$boot/overlays"
	printf %s "$config" >"$boot/config.txt"
	printf %s "$table" >"$boot/displays"
	echo "$source" >"$boot/board.dts"
	compile_tree "$boot/board.dts" "$boot/board.dtb"
	apply_config "$boot/board.dtb" <"$boot/config.txt"
}

# boot [SCRIPT...]
boot() {
	[[ $CHOSEN = '  ' || $CHOSEN = *" $board "* ]] || return 0
	on_board "$board" overlay-lines "$@"
}

# on_bus OVERLAY PARAMETER: one display, with pins of its own
on_bus() {
	local bus=${2:3:1} select=0 nets wiring

	[[ $2 != *-[0-9] ]] || select=${2#*-}
	read -ra nets <<<"${NETS[bus]}"
	name=$2 wiring="sim,chars = <4>; sim,clock = <${nets[0]}>; sim,data = <${nets[1]}>;"
	case $1 in
	hcms29xx)
		part "$name" hcms29xx "$wiring sim,ce = <${nets[3 + select]}>; sim,rs = <$gpio>;"
		more=,part=hcms-2902,no_reset,rs_pin=$gpio
		;;
	hcms27xx)
		part "$name" hcms27xx "$wiring sim,columns = <$(seq -s ' ' $gpio $((gpio + 4)))>;"
		more=,part=hcms-2702,no_vb$'\n'dtparam=
		more+=$(for n in {0..4}; do printf 'col%d_pin=%d,' $((n + 1)) $((gpio + n)); done)
		more=${more%,}
		;;
	*-mcp23017) behind mcp23017 "sim,bus = <&$2>;" "${BUS_LINES[@]}" wr ce ;;
	*-mcp23s17) on_spi mcp23s17 "$bus" "$select" "${BUS_LINES[@]}" wr ce ;;
	*)
		strobes="sim,ce = <$gpio>; sim,wr = <$((gpio + 1))>;"
		on_spi "${1#*-}" "$bus" "$select" "${BUS_LINES[@]}" - -
		more=,no_reset,ce_pin=$gpio,wr_pin=$((gpio + 1))
		;;
	esac
	gpio=$((gpio + 5))
	display "$1,$2" "B$bus:$select" "B$bus:$select"
}

# every_bus OVERLAY 4|5
every_bus() {
	local kinds names parameter

	begin "$1-pi$2" "$2"
	read -ra kinds <<<"${CONTROLLERS[$2]}"
	names=$(fdtget -p "$DTBOS/$1.dtbo" /__overrides__ | grep -E '^(spi|i2c)[0-9]')
	for parameter in $names; do
		case $1:$2:$parameter in
		hcms27xx:4:spi2 | hcms27xx:4:spi1-pi5 | hcms27xx:5:spi1) continue ;;
		*:spi*) [ "${kinds[${parameter:3:1}]}" != - ] || continue ;;
		esac
		on_bus "$1" "$parameter"
	done
	boot
}

BUS_LINES=(d{0..7} a{0..4} fl)
DIRECT='sim,ce = <5>; sim,wr = <6>; sim,reset = <12>;'
STROBED='sim,chars = <4>; sim,columns = <12 13 16 23 26>; sim,vb = <27>;'
HDSP2000='sim,clock-period-ns = <1000>; sim,clock-pulse-ns = <75>; sim,setup-ns = <70>;'

tool_prepare
tool_hcmsctl 1

begin expanders 4
name=direct
part $name hdsp253x "$DIRECT sim,data = <$(seq -s ' ' 20 27)>; sim,address = <13 16 17>;"
display hdsp253x,part=hdsp-2112,no_a3,no_fl 'café 3' 'cafe 3'
name=i2c
behind mcp23017 'sim,bus = <&i2c1>;' "${BUS_LINES[@]}" wr ce
display hdsp253x-mcp23017,part=hdsp-2112 'café I2C' 'café I2C'
name=reordered
behind mcp23017 'sim,bus = <&i2c1>; sim,address = <0x27>;' ce wr a{3..0} rd - d{0..6} -
more=$'\ndtparam=ce_exp=0,wr_exp=1,a3_exp=2,a2_exp=3,a1_exp=4,a0_exp=5,rd_exp=6\ndtparam='
more+=d0_exp=8,d1_exp=9,d2_exp=10,d3_exp=11,d4_exp=12,d5_exp=13,d6_exp=14
display hdsp253x-mcp23017,addr=0x27,no_a4,no_d7,no_fl 'café 27' 'cafe 27'
name=spi strapped='sim,address = <3>;'
on_spi mcp23s17 0 1 "${BUS_LINES[@]}" wr ce
strapped=''
display hdsp253x-mcp23s17,part=hdsp-2112,spi0-1,addr=3 'café SPI' 'café SPI'
boot doctor-wirings

begin registers 5
name=host strobes=$DIRECT
on_spi 74hc595 0 0 "${BUS_LINES[@]}" - -
display hdsp253x-74hc595,part=hdsp-2112 'café 595' 'café 595'
name=shifted
on_spi 74hc595 0 1 "${BUS_LINES[@]}" wr ce
display hdsp253x-74hc595,part=hdsp-2112,spi0-1,wr_exp=14,ce_exp=15,no_reset 'Strobes' 'Strobes'
name=osram
part $name hcms27xx 'sim,chars = <4>; sim,data = <20>; sim,clock = <21>; sim,vb = <27>;
	sim,columns = <22 13 16 23 26>; sim,clock-period-ns = <10000>;'
display hcms27xx-gpio,part=hdsp-2002lp,col1_pin=22,speed=100000 LP LP
boot doctor-wirings

begin unlatched 4
name=unlatched strobes=$DIRECT
on_spi 74hc164 0 0 "${BUS_LINES[@]}" - -
display hdsp253x-74hc164,part=hdsp-2112 'café 164' 'café 164'
name=slow
part $name hcms29xx 'sim,data = <17>; sim,clock = <26>; sim,ce = <27 23>; sim,rs = <4>;
	sim,reset = <22>; sim,clock-period-ns = <10000>;'
more=,clock_pin=26,ce_pin=27
display hcms29xx-gpio,part=hcms-3906,height=2,ce2_pin=23,speed=100000 'Top\nLow' 'Top Low'
boot doctor-wirings

begin chains 4
name=rows
part $name hcms29xx 'sim,data = <10>; sim,clock = <11>; sim,ce = <23 22>; sim,rs = <25>;
	sim,blank = <18>; sim,led-microvolt = <3300000>;'
more=,ambient=40,lcd
display hcms29xx,part=hcms-3906,height=2,ce2_pin=22,no_reset,blank_pin=18,vled=3300 'Top\nLow' 'Top Low'
boot doctor-wirings

# MikroE's Dot Matrix R click, wired as the manual says
begin click 4
name=click
part $name hcms29xx 'sim,chars = <4>; sim,data = <10>; sim,clock = <11>; sim,ce = <8>; sim,rs = <25>;
	sim,reset = <24>; sim,blank = <23>;'
display "$(sed -n '/^## MikroE/,/^## /s/^dtoverlay=//p' "$TOP/Documentation/hcms29xx.md")" DotR DotR
boot

begin hdsp2000 4
name=hp
part $name hcms27xx "$STROBED $HDSP2000 sim,data = <10>; sim,clock = <11>;"
display hcms27xx,part=hdsp-2000 1976 1976
name=tied
part $name hdsp253x "sim,data = <$(seq -s ' ' 200 206)>; sim,address = <207 208 209 210>;
	sim,ce = <5>; sim,wr = <6>; sim,fl = <4>;"
more=$',no_reset,a0_pin=207,a1_pin=208,a2_pin=209,a3_pin=210\ndtparam='
more+=d0_pin=200,d1_pin=201,d2_pin=202,d3_pin=203,d4_pin=204,d5_pin=205,d6_pin=206
display hdsp253x,part=hdsp-2112,no_a4,no_d7 'café 4' 'cafe 4'
boot

# The three commonest kinds of public board: direct, two 74HC595s, and an MCP23017
begin quad 4
SEGMENTS='sim,segments; sim,package-microamp = <120000>; sim,blank-microamp = <6000>;'
name=direct
part $name hdlx2416 "$SEGMENTS sim,data = <$(seq -s ' ' 20 26)>; sim,address = <13 16>;
	sim,select = <6 5>;"
display hdlx2416,part=hpdl-1414,width=8,wr2_pin=5 - -
name=registers
part $name-expander 74hc595 "sim,clock = <11>; sim,data = <10>; sim,latch = <8>;
	sim,pins = <$(seq -s ' ' 512 527)>;"
part $name hdlx2416 "$SEGMENTS sim,data = <$(seq -s ' ' 520 526)>; sim,address = <512 513>;
	sim,select = <514 515>;"
display hdlx2416-74hc595,part=hpdl-1414,width=8,wr2_exp=3 - -
name=i2c
part $name-expander mcp23017 "sim,bus = <&i2c1>; sim,pins = <$(seq -s ' ' 528 543)>;"
part $name hdlx2416 "sim,chars = <16>; sim,data = <$(seq -s ' ' 528 534)>; sim,address = <536 537>;
	sim,select = <538 539 540 541>; sim,cu = <542>; sim,wr = <543>;"
more=,ce_exp=10,ce2_exp=11,ce3_exp=12,ce4_exp=13,cu_exp=14
display hdlx2416-mcp23017,part=hdlo-2416,width=16 - -
[[ $CHOSEN != '  ' && $CHOSEN != *' quad '* ]] || on_board quad quad

for overlay in hcms29xx hcms27xx hdsp253x-{mcp23s17,74hc595,74hc164}; do
	every_bus "$overlay" 4
	every_bus "$overlay" 5
done
every_bus hdsp253x-mcp23017 4
finish
