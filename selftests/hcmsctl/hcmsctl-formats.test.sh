#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The glyphs and fonts that hcmsctl reads, as --print draws them.
# shellcheck disable=SC2317 # check calls the functions

# shellcheck source=selftests/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
. "$RIG/tap.sh"
. "$RIG/debian.sh"
# shellcheck source=selftests/hcmsctl/lib.sh
. "$TOP/selftests/hcmsctl/lib.sh"
# shellcheck source=selftests/hcmsctl/samples.sh
. "$TOOL/samples.sh"

F=1f10101e101010

# Turns dot art into lines of the font attribute, or of rows alone.
to_hex() {
	awk '/^U/ { split($0, code) } /^[.#]/ {
		for (i = 1; i <= NF; i++) {
			for (row = x = 0; x < 5; x++)
				row = 2 * row + (substr($i, x + 1, 1) == "#")
			hex[i] = (rows % 7 ? hex[i] : "") sprintf("%02x", row)
			if (rows % 7 == 6)
				print (i in code ? code[i] " " : "") hex[i]
		}
		rows++
	}'
}

# said PATTERN: the last command's messages; an empty PATTERN stands for none.
said() {
	cat messages
	if [ -n "$1" ]; then
		grep -Eq -- "$1" messages
	else
		[ ! -s messages ]
	fi
}

# pasted ROWS MESSAGE TEXT [OPTION...]
pasted() {
	local status=0

	printf '%b\n' "$3" | hcmsctl glyph 0 --print --file - "${@:4}" >art 2>messages || status=$?
	said "$2"
	if [ "$1" = - ]; then
		[ $status = 1 ]
	else
		[ $status = 0 ]
		to_hex <art | grep -x "$1"
	fi
}

by_name() {
	pasted $F '' 'up = [4,14,21,4,4,4,4]\nf = [31,16,16,30,16,16,16]' --name f
	pasted $F '' '{"up": [4,14,21,4,4,4,4], "eff": [31,16,16,30,16,16,16]}' --name eff
	pasted $F '' 'byte g[][5] = {{64,0,0,0,0}, {127,9,9,9,1}};' --name 'g[1]'
	pasted - 'give just one$' 'font = {65: [126,9,9,9,126], 70: [127,9,9,9,1]}'
	pasted - "no glyph called 'g'" 'f = [31,16,16,30,16,16,16]' --name g
}

# loads COUNT MESSAGE ARGUMENT...: leaves the characters in the file "font".
loads() {
	hcmsctl font --print "${@:3}" >art 2>messages || { cat messages && false; }
	to_hex <art >font
	said "$2"
	grep -c . font | grep -x "$1"
}

# has CODE ROWS...
has() {
	for ((; $#; )); do
		grep -x "U+$1 $2" font
		shift 2
	done
}

# refused PATTERN [OPTION...]: the font is on stdin.
refused() {
	cat >input
	fails_with "$1" hcmsctl font --print input "${@:2}"
}

bdf() {
	loads 3 'left out 1 that do not fit 5x7 dots: U\+0057$' sample.bdf
	has 0046 $F 002C 00000000000408 00B0 0c0c0000000000
	loads 3 U.0057 sample.bdf.gz
	loads 3 U.0057 koi8.bdf
	has 0046 $F 0416 0c0c0000000000
	sed s/KOI8/Private/ koi8.bdf | loads 2 'only ASCII is read' -
	head -n -1 sample.bdf | loads 3 'cut short' -
	sed 's/^F0$/FG/' sample.bdf | refused "line 25: 'FG' is no bitmap row"
	sed '/^F0$/d' sample.bdf | refused "line 30: 'ENDCHAR' is no bitmap row"
	sed 's/^BBX 6 9.*/BBX 6/' sample.bdf | refused "line 20: '6' is no bounding box"
	refused 'no character that fits' --range W <sample.bdf
}

psf() {
	loads 191 'taken for Latin-1' plain.psf
	has 0046 $F
	loads 2 '' table.psf
	has 0046 $F 0416 $F
	loads 4 '' wide.psf.gz
	has 0046 $F 0416 $F 002D 0000000e000000
	{ head -c 40 wide.psf | gzip && tail -c +41 wide.psf | gzip; } | loads 4 '' -
	head -c 80 wide.psf | refused 'damaged PSF font: it ends early'
	head -c -1 wide.psf | refused 'damaged PSF font: it ends early'
	head -c -9 wide.psf.gz | refused 'damaged gzip file'
	printf '\1fcp' | refused pcf2bdf
}

dot_art() {
	loads 4 '' art.txt
	has 0046 $F 0416 $F 007C 04040404040404 1F600 000a00110e0000
	loads 2 '' art.txt --range 'A-Z,U+0400-U+04FF'
	sed 5d art.txt | refused 'line 10: .alias. is not 5 dots'
	sed '5s/#//' art.txt | refused "line 5: '....' is not 5 dots"
	sed '5s/ .*//' art.txt | refused 'line 5: 1 glyphs in a row of 2'
	sed '3,9y/#./xo/' art.txt | loads 4 '' -
	has 0046 $F 007C 04040404040404
	sed s/U+1F600/U+007C/ art.txt | refused 'line 12: U\+007C is defined twice'
	sed s/000a/200a/ art.txt | refused 'line 12: .* is not 7 rows of 00 to 1f'
	sed '11s/46$/47/' art.txt | refused 'line 11: U\+0047 is not drawn'
}

built_in() {
	hcmsctl font --print "$TOP/drivers/text/font.txt" >art
	to_hex <art | sort >font
	awk -f "$TOP/selftests/demo/glyphs.awk" "$TOP/drivers/text/font.txt" | grep -v ^U+110000 |
		sort | diff - font
	has 0046 $F
}

arrays() {
	local file

	for file in ascii:95 nested:59 spaced:95 glcd:26 microview:26 hcms39xx:26 conditions:60; do
		loads "${file#*:}" '' "${file%:*}.h"
		has 0046 $F 0041 11000000000011
	done
	{ echo '#ifdef LOAD_FONT' && cat ascii.h && echo '#endif'; } | loads 95 '' -
	columns 32 96 | loads 95 '' -
	echo 'f[2][8] = {{31,16,16,30,16,16,16,0}, {0,0,0,0,0,0,0,4}};' | loads 2 '' - --first F
	has 0046 $F 0047 00000000000004
	echo '{0xFE, 0x90, 0x90, 0x90, 0x80}' | loads 1 '' - --first 70 --flip
	has 0046 $F
	loads 95 'upside down' ascii.h --flip
}

numbering() {
	array 0 128 | loads 95 '' -
	has 0046 $F
	array 0 256 | loads 191 'taken for Latin-1' -
	has 00E9 11000010001011
	array 0 256 | loads 223 '' - --charset CP437
	has 0046 $F 00E9 01100000000001
	array 0 256 | hcmsctl glyph 0 --print --file - --char é --charset CP437 | to_hex |
		grep -x 01100000000001
	array 0 255 | loads 222 'has 255 characters.*one is missing' - --charset CP437
	array 0 257 | loads 192 'has 257 characters.*one is spare' -
	array 32 160 | loads 127 'taken for Latin-1' -
	has 0046 $F
	array 33 96 | refused 'If it has 96 other characters.*--first'
	array 33 96 | loads 94 'do not look like ASCII' - --first 33
	array 33 96 | refused 'nor a blank space' --first 32
	array 70 10 | refused 'If it has 10 other characters.*--first'
	array 70 10 | loads 10 '' - --first U+0410
	has 0410 $F
}

# reads_back CODES [VARIABLE=VALUE...]: real_array loads dot for dot, with the options in $OPTIONS.
reads_back() {
	local options

	read -ra options <<<"${OPTIONS-}"
	real_array "$@" | hcmsctl font --print - "${options[@]}" >art 2>messages
	lacks 'upside down|ASCII.s|not where' messages
	diff <(real_array "$1" sheet=1) <(to_hex <art)
}

layouts() {
	local layout ascii

	ascii=$(seq 32 126)
	while read -ra layout; do
		echo "${layout[@]}"
		reads_back "$ascii" "${layout[@]}"
	done <<-END
		rows=1 size=7 high=1 skip=3
		rows=1 size=8 high=1 skip=3
		rows=1 size=7 high=1 skip=3 wrap=16
		rows=1 size=8 high=1
		rows=1 size=8
		rows=1 size=7 braces=1
		rows=1 size=7 high=1 header=5,7,32,
		size=5 high=1
		size=5 high=1 skip=1
		size=5 back=1
		size=6 header=6,8,32,95,
		size=8 braces=1
	END
}

first_by_letters() {
	local range

	for range in '33 126' '48 57' '65 90' '97 122' '48 90' '32 57'; do
		reads_back "$(seq "${range% *}" "${range#* }")"
	done

	real_array "$(seq 32 126; seq 1040 1103; echo 32)" | loads 127 Latin-1 -
	has 0041 "$(real_array 65 sheet=1 | cut -d' ' -f2)"
	real_array "$(seq 32 126; seq 1040 1103; seq 1040 1103; echo 32)" | loads 191 Latin-1 -
	has 0041 "$(real_array 65 sheet=1 | cut -d' ' -f2)"

	# Only the user knows whether what follows the 9 is a colon.
	real_array "$(seq 48 58)" | refused 'no space where ASCII has it.* give --first U\+0030$'
	OPTIONS='--first U+0030' reads_back "$(seq 48 58)" rows=1 size=7
	real_array "$(seq 32 126)" | loads 94 'not where ASCII has them' - --first 33
}

other_orders() {
	real_array "$(seq 48 57; seq 65 70)" | refused "'A' is out of place"
	real_array "32 $(seq 97 122; seq 65 90; seq 48 57)" | refused "not in ASCII's order"
	real_array "$(seq 32 57; seq 65 126)" | refused "'0' is out of place"
	real_array "$(seq 32 126 | grep -vx 92)" | refused "not in ASCII's order"
	real_array "$(seq 32 126 | grep -vx 115)" | refused "not in ASCII's order"
	real_array "$(seq 32 126 | grep -vx 34)" | refused 'no space where ASCII has it'
}

other_layouts() {
	local option

	echo 'font = {65: [127, 9, 9, 9, 127], 70: [127, 9, 9, 9, 1]}' |
		refused 'as if each character had its own; this layout is not read$'
	echo "f[][5] = {['A'] = {126, 9, 9, 9, 126}, ['F'] = {127, 9, 9, 9, 1}};" |
		refused 'this layout is not read'
	real_array "$(seq 32 126)" size=10 braces=1 | refused '10 numbers a character.*is not read'
	for option in --flip '--first=32'; do
		real_array "$(seq 32 126)" size=10 |
			refused 'no digits or letters as 5 to 8 columns or rows' "$option"
	done
	# The first and the middle column are doubled.
	real_array "$(seq 32 126)" | sed -E 's/^(0x..,)(0x..,)(0x..,)/\1\1\2\3\3/' |
		refused 'letters that do not fit 5x7'
}

no_letters() {
	local kana

	kana=$(seq 65393 65412)
	real_array "$kana" | refused 'If it has 20 other characters of 5 bytes each.*--first'
	OPTIONS='--first U+FF71' reads_back "$kana"
	real_array "$kana" rows=1 size=7 high=1 skip=3 |
		refused 'could hold rows or columns; put each character in braces' --first U+FF71
	OPTIONS='--first U+FF71' reads_back "$kana" rows=1 size=7 high=1 skip=3 braces=1

	# The first two numbers could be the first and last code of an HCMS39xx font.
	echo '{65, 66, 4, 8, 16, 127, 9, 9, 9, 1, 1, 2, 4, 8, 16}' | loads 3 '' - --first E
	has 0046 $F
}

# Letters that were not recognised must not load in silence as something else.
unread_letters() {
	local size

	for size in 3 9; do
		real_array "$(seq 32 96)" size=$size >odd
		refused "has $size numbers to a line.*is not read$" <odd
		refused "has $size numbers to a line.*is not read$" --first 32 <odd
	done
	real_array "$(seq 35 99)" size=3 wrap=15 | refused 'nor a blank space' --first 32
	real_array "$(seq 48 57)" size=10 | loads 20 'do not look like ASCII' - --first 48
}

glyph_of_digits() {
	local zero

	zero=$(real_array 48 sheet=1 | cut -d' ' -f2)
	pasted "$zero" '' "$(real_array "$(seq 48 57)")" --char 0
	pasted - 'give --first U\+0030' "$(real_array "$(seq 48 58)")" --char 0
	pasted "$zero" '' "$(real_array "$(seq 48 58)")" --char 0 --first U+0030
	pasted $F '' '{0xFE, 0x90, 0x90, 0x90, 0x80}' --char F --first F --flip
}

bad_arrays() {
	sed 's/0x7F,9/0x7F,O9/' ascii.h | refused "line 40: 'O9' is no number"
	sed 's/0x7F,9/0x17F,9/' ascii.h | refused "line 40: '0x17F' is no byte"
	sed 's/0x7F,9,/0x7F,/; s/^71,/71,0,/' ascii.h | refused 'line 40: the other lines have 5'
	sed 's/0x7F,9,/0x7F,/' nested.h | refused 'line 40: this character has not 5 numbers'
	head -n 95 ascii.h | refused 'line 1: the array is never closed'
	{ cat ascii.h && sed s/font5x7/other/ glcd.h; } >two.h
	refused '2 arrays: font5x7 on line 1, other on line 99' <two.h
	loads 26 '' two.h --name other
	array 32 96 '0, 0, 8, 8, 32, 59,' | refused 'GLCD font of varying width or another size .8x8 dots'
	refused 'no array of a font' </dev/null
}

encodings() {
	local file

	for file in sample.bdf art.txt conditions.h; do
		hcmsctl font --print $file >plain
		sed 's/$/\r/' $file | iconv -t UTF-16 | hcmsctl font --print - | cmp - plain
		{ printf '\xef\xbb\xbf' && tr '\n' '\r' <$file; } | hcmsctl font --print - | cmp - plain
	done
}

limits() {
	head -c 17M /dev/zero | gzip -1 | refused 'unpacks to over 16 MiB'
	head -c 1025K /dev/zero | tr '\0' 1 | refused 'over 1 MiB of source code'
	printf '%0100d' 0 | tr 0 '{' | refused 'too many brackets'
	fails_with 'over 64 MiB' hcmsctl font --print /dev/zero
}

rm -rf "$WORK"
mkdir -p "$WORK"
cd "$WORK"
tool_hcmsctl 1
PATH=$WORK/gpiod1:$PATH
make_fonts

pastes >pasted.txt
while IFS='|' read -r rows message text; do
	check "glyph from ${text:0:60}" pasted "$rows" "$message" "$text"
done <pasted.txt
check "glyph chooses an array by name" by_name
check "BDF fonts" bdf
check "PSF fonts" psf
check "fonts in dot art" dot_art
check "the built-in font reads as the build reads it" built_in
check "C arrays" arrays
check "which character an array starts at" numbering
check "an array's layout is found by its letters" layouts
check "so is its first character" first_by_letters
check "letters out of ASCII's order are refused" other_orders
check "layouts that are not read are refused" other_layouts
check "an array without letters is read as its braces say" no_letters
check "letters in a layout that is not read are refused, or warned of" unread_letters
check "glyph takes a character from a font of digits" glyph_of_digits
check "a bad line of an array is named" bad_arrays
check "fonts as Windows and old Macs save them" encodings
check "input past the limits is refused" limits
finish
