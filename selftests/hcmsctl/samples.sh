# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Glyphs and fonts for the tests of hcmsctl's formats, and the seeds of their fuzzer.

pastes() {
	grep -v '^\(#\|$\)' "$TOP/selftests/hcmsctl/pastes.txt"
}

# columns FIRST COUNT [FORMAT]: a line a character. F is an F, the space is dark, the full stop is
# low, and each other one has its number in the first column.
columns() {
	awk -v first="$1" -v count="$2" -v format="${3:-%s,}" 'BEGIN {
		for (c = first; c < first + count; c++) {
			bytes = c == 70 ? "0x7F,9,9,9,1" : c == 32 ? "0,0,0,0,0" : \
				c == 46 ? "0,0x60,0x60,0,0" : c % 128 ",0,0,0,65"
			printf format " // %d %c\n", bytes, c, (c > 32 && c < 127 ? c : 32)
		}
	}'
}

# array FIRST COUNT [HEADER [FORMAT]]
array() {
	echo "const uint8_t font5x7[] PROGMEM = { ${3-}"
	columns "$1" "$2" "${4-}"
	echo '};'
}

# real_array CODES [VARIABLE=VALUE...]: those characters of the built-in font, with a dot flipped in
# each but the space, as an array. The awk variables give its layout, which is 5 columns by default:
#   rows=1     the bytes are rows        high=1   the first dot is bit 7, not bit 0
#   size=N     bytes a character         skip=N   so many dark dots come first in each byte
#   back=1     the last byte comes first wrap=N   numbers a line, in place of a character
#   header=..  comes before them         braces=1 each character has its own
#   sheet=1    prints the lines of the font attribute instead
real_array() {
	awk -f "$TOP/selftests/demo/glyphs.awk" "$TOP/drivers/text/font.txt" |
		awk -v codes="$1" -f "$TOP/selftests/hcmsctl/array.awk" "${@:2}" -
}

# psf2_header FLAGS COUNT: for glyphs of 10x9 dots
psf2_header() {
	printf '\x72\xb5\x4a\x86\0\0\0\0\x20\0\0\0%b\0\0\0%b\0\0\0\x12\0\0\0\x09\0\0\0\x0a\0\0\0' "$@"
}

# Fills the current folder. Each font has the same F.
make_fonts() {
	cp "$TOP/selftests/hcmsctl/sample.bdf" .
	sed 's/ISO10646/KOI8/; s/ENCODING "1"/ENCODING "R"/; s/ENCODING 176/ENCODING 246/' \
		sample.bdf >koi8.bdf

	{
		printf '\x36\x04\0\x07'
		head -c $((70 * 7)) /dev/zero
		printf '\xf8\x80\x80\xf0\x80\x80\x80'
		head -c $((185 * 7)) /dev/zero
	} >plain.psf
	# F, which is also Ж and a sequence, then 255 glyphs of no character
	{
		printf '\x36\x04\x02\x07\xf8\x80\x80\xf0\x80\x80\x80'
		head -c $((255 * 7)) /dev/zero
		printf 'F\0\x16\x04\xfe\xffE\0\x01\x03'
		head -c 512 /dev/zero | tr '\0' '\377'
	} >table.psf
	# F and H stand in from the edges, and a dash lies on their middle row.
	{
		psf2_header '\1' '\3'
		printf '\0\0\x0f\x80\x08\0\x08\0\x0f\0\x08\0\x08\0\x08\0\0\0'
		printf '\0\0\x08\x80\x08\x80\x08\x80\x0f\x80\x08\x80\x08\x80\x08\x80\0\0'
		printf '\0\0\0\0\0\0\0\0\x07\0\0\0\0\0\0\0\0\0'
		printf 'FЖ\xfeE\xcc\x81\xffH\xff-\xff'
	} >wide.psf
	gzip -nk wide.psf sample.bdf

	printf '%s\n' '// F   bar' 'U+0046 U+007C' '#####  ..#..' '#....  ..#..' '#....  ..#..' \
		'####.  ..#..' '#....  ..#..' '#....  ..#..' '#....  ..#..' '' \
		'alias U+0416 U+0046' 'U+1F600 000a00110e0000' >art.txt

	real_array "$(seq 32 90)" rows=1 size=7 >rows.h
	array 32 96 >ascii.h
	array 32 59 '' '{%s},' >nested.h
	array 32 95 '' '0,%s,' >spaced.h
	array 65 26 '0, 0, 5, 7, 65, 26,' >glcd.h
	array 65 26 "5, 8, 'A', 26, 1, 30," >microview.h
	array 65 26 '65, 90, 0, 0, 0,' >hcms39xx.h
	cat >conditions.h <<-END
		/* A font of 5x7 = { 1, 2 } */
		#ifndef FONT_H
		#define FONT_H
		#define SMALL 1
		const int pins[] = { 2, 3, 4, 5, 6 };
		#if defined(__AVR__) || (VERSION >= 100 && !SMALL)
		# include <avr/pgmspace.h>
		const char font[] PROGMEM = {
		#elif SMALL == 1
		const char font[] = {
		#else
		char font[] = {
		#endif
		#ifndef SMALL
		$(columns 0 3)
		#endif
		$(columns 32 60)
		};
		#endif
	END
}
