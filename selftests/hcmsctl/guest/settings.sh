# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# hcmsctl save and restore, on the board "four".

# shellcheck disable=SC2154 source=selftests/hcmsctl/guest/services-lib.sh
. "${BASH_SOURCE%/*}/services-lib.sh"

SAVED=/var/lib/hcms/settings
ROWS='two "rows"'
FULL=1f1f1f1f1f1f1f
DOT=00000004000000

afresh() {
	mkdir -p ${SAVED%/*}
	rm -f $SAVED
	hcmsctl restore -f defaults
}

nothing_unasked() {
	says 1 "there is no $SAVED" hcmsctl restore
	[ ! -e /var/lib/hcms ]
	hcmsctl save -f defaults
	[ ! -e /var/lib/hcms ]
}

# So that a new attribute is not forgotten
covers_every_setting() {
	local files file saved count=0

	for class in /sys/class/hcms/*; do
		saved=$(hcmsctl save -d "${class##*/}" -f -)
		files=$(find "$class"/ -maxdepth 2 -type f -perm -u=rw -printf '%P\n')
		for file in $files; do
			[[ $file =~ ^(message|dots|self_test|uevent|power/.*)$ ]] && continue
			holds "$saved" $'\n'"$file = "
			count=$((count + 1))
		done
	done
	[ $count -ge $((4 * 29)) ]
}

comes_back_under_another_number() {
	local front wide before code

	put '' brightness 6 peak_current 6400 udc/15 $DOT overflow once ambient_temp -5000
	# shellcheck disable=SC2090
	for ((code = 0x4e00; code < 0x4e00 + 1024; code++)); do
		printf 'U+%04X %02x00000000%02x%02x\n' "$code" $((code & 31)) $((code >> 5 & 31)) 1
	done >font
	cat font >"$class/font"
	front=$class
	put wide brightness 2 flash 01 scroll_smooth 1
	wide=$class
	hcmsctl save
	before=$(<$SAVED)

	# The lowest free number goes to the first that comes back.
	if [[ $front < $wide ]]; then
		rebind "$front/device" "rebind $wide/device"
	else
		rebind "$wide/device" "rebind $front/device"
	fi
	named ''
	same "$class" "$wide"
	printf '\ue00f\u4e21' >"/dev/$name"
	hcmsctl restore
	shows_cells front $DOT 01000000001101
	sees front level 6 peak_ua 6400
	cmp font "$class/font"
	put wide message ab
	sees wide level 2 flash 0100000000000000
	hcmsctl save
	same "$(<$SAVED)" "$before"
}

replaces_the_font() {
	afresh
	put '' font "U+0041 $FULL" udc/2 $FULL message $'A\2'
	shows_cells front $FULL $FULL
	hcmsctl restore -f defaults
	shows front A
}

# light CHIP: adds the model's steady light and power to those seen.
light() {
	pause 0.1
	look "$1"
	most_light=$((state[brightness] > most_light ? state[brightness] : most_light))
	most_power=$((state[power_uw] > most_power ? state[power_uw] : most_power))
	[ "${state[lit]}" = 1 ]
}

# never_more CHIP LABEL 'SETTINGS' 'SETTINGS': from each to the other. A mixture would be more.
never_more() {
	local most_light=0 most_power=0 state_of brightest

	afresh
	put "$2" message $'\1\1\1\1'
	for state_of in "$3" "$4"; do
		# shellcheck disable=SC2086
		put "$2" $state_of
		light "$1"
		hcmsctl save -d "$name" -f "state ${state_of//\//}"
	done

	for state_of in "$3" "$4"; do
		echo zero >"$SIM/$1/control"
		hcmsctl restore -d "$name" -f "state ${state_of//\//}"
		pause 0.1
		look "$1"
		brightest=$(awk '$4 > most { most = $4 } END { print most + 0 }' "$SIM/$1/log")
		echo "light $brightest of $most_light, power ${state[peak_power_uw]} of $most_power"
		# A strobed part's frames differ by a thousandth.
		((state[lit] && brightest && brightest <= most_light + 2))
		((state[peak_power_uw] && state[peak_power_uw] <= most_power + most_power / 500))
		# shellcheck disable=SC2086
		has "$2" $state_of
	done
	put "$2" message ''
}

leaves_it_alone() {
	afresh
	put '' message Hi font "U+0041 $FULL"
	hcmsctl save
	echo zero >"$SIM/front/control"
	hcmsctl restore
	sees front changes 0 lit 1
}

keeps_rewrite_ms() {
	afresh
	hcmsctl set -d wide rewrite_ms 0
	says 0 'rewrite_ms +0' hcmsctl get -d wide
	says 1 'milliseconds; 0 is never' hcmsctl set -d wide rewrite_ms 1s
	says 1 'HCMS-2701, has no rewrite_ms' hcmsctl get -d strobed rewrite_ms
	hcmsctl save
	put wide rewrite_ms 100 message Hi
	hcmsctl restore
	echo zero >"$SIM/wide/control"
	pause 11
	sees wide edges 0 lit 1
}

stays_blank() {
	afresh
	put '' message Hi blank 1
	hcmsctl save -d "$name" -f - | sed '/^blank/d; s/^brightness.*/brightness = 3/' >file
	hcmsctl restore -d "$name" -f file
	has '' brightness 3 blank 1
	sees front lit 0
}

keeps_the_rest() {
	afresh
	put wide brightness 4
	printf '%s\n' '# mine' 'version = 1' '[label wide]' 'Brightness = 1   # at night' \
		'U+0041 = 00000000000001 ; gone' 'brigthness = 2' '' '# unplugged' '[label "away"]' \
		'BRIGHTNESS=9' 'from_the_future = 1' >$SAVED
	chmod 640 $SAVED
	hcmsctl save -d wide
	holds "$(<$SAVED)" $'^# mine\nversion = 1\n.label wide.\nbrightness = 4   # at night\n; gone\n' \
		$'\nbrigthness = 2\n\n# unplugged\n.label "away".\nBRIGHTNESS=9\nfrom_the_future = 1$'
	same "$(grep -c '^\[' $SAVED) $(stat -c %a $SAVED)" '2 640'
}

as_people_edit() {
	afresh
	printf '\xef\xbb\xbf; note\r\n\r\n  VERSION=1\r\n[ Label  wide ] # it\r\n' >file
	printf '\tBRIGHTNESS\t=\t3 # dim\r\nOverflow = WRAP\r\nScroll-Gap=9\r\nu+41 = 0x1F, 0,0,0,0,0,0' >>file
	run 0 hcmsctl restore -d wide -f file
	same "$output" ''
	has wide overflow wrap scroll_gap 9
	put wide message A
	shows_cells wide 1f000000000000
	sees wide level 3
}

names_bad_lines() {
	afresh
	printf '%s\n' 'version = 1' 'blink = 1' '[label wide]' 'brightness = 99' 'reset = 1' 'nonsense' \
		'peak_current = 4000' 'U+0041 = zz' "U+0042 = $FULL" 'scroll_gap = 5' 'blank = maybe' \
		'[lable strobed]' 'scroll_gap = 6' >file
	run 1 hcmsctl restore -d wide -f file
	holds "$output" "file:2: left out 'blink = 1': it stands under no" 'file:4: .*not take this' \
		'file:5: .*no such setting' 'file:6: .*NAME = VALUE' 'file:7: .*has no peak_current' \
		'file:8: ' 'file:11: ' 'file:12: .*a heading is' 'file:13: '
	same "$(wc -l <<<"$output")" 9
	has wide scroll_gap 5 blink 0
	put wide message B
	shows_cells wide $FULL
}

# The sample stands for files that are out there: never change it.
reads_version_1() {
	afresh
	run 0 hcmsctl restore -f "$HCMS_TOP/selftests/hcmsctl/settings-v1.txt"
	has '' ambient_temp 40000 overflow once scroll_step_ms 250 scroll_pause_ms 1000 scroll_gap 5 \
		scroll_smooth 1 stream_mode text
	put '' message $'\1\u05d0'
	shows_cells front 000a1f1f0e0400 1109060a141211
	sees front level 6 peak_ua 6400
	has wide blink 1 flash 0000000000000011 stream_mode lcd
	put wide message A
	sees wide level 2 blink 1
	has strobed refresh_hz 200
	has "$ROWS" sleep 1 blank 1
}

# refused PATTERN: by both commands, which leave the file and the display alone
refused() {
	cp $SAVED before
	says 1 "$1" hcmsctl restore
	says 1 "$1" hcmsctl save
	cmp before $SAVED
	has wide scroll_gap 3
}

refuses_other_files() {
	afresh
	printf '[label wide]\nscroll_gap = 1\nversion = 2\n' >$SAVED
	refused 'is of version 2, and this hcmsctl knows only 1'
	printf '[label wide]\nscroll_gap = 1\n' >$SAVED
	refused "has no line 'version = 1'"
	truncate -s 1048577 $SAVED
	refused 'over 1 MiB'
}

labels_stay_text() {
	afresh
	holds "$(hcmsctl save -f -)" '\[label "two \\"rows\\""\]' '\[place "/board/spi0/[^"]*@0"\]'
	printf 'version=1\n[label "two \\x22rows\\""] ; it\nscroll_gap=1\n[label WIDE]\nscroll_gap=2' >file
	says 0 'Nothing is saved for hcms., \[label "wide"\]' hcmsctl restore -f file
	has "$ROWS" scroll_gap 1
	has wide scroll_gap 3
}

full_disk() {
	afresh
	hcmsctl save
	cp $SAVED before
	put wide scroll_gap 8
	head -c 1M /dev/zero >/var/lib/filler || true
	says 1 'No space left on device; it is unchanged' hcmsctl save
	cmp before $SAVED
	same "$(echo /var/lib/hcms/*)" $SAVED
	rm /var/lib/filler
}

# The data must be on the disk before the name is, and the name before success is reported.
power_cut() {
	local call

	afresh
	hcmsctl save
	cp $SAVED before
	put wide scroll_gap 8
	for call in write fsync rename; do
		run 137 strace -qq -o /dev/null -e "inject=$call:signal=KILL" hcmsctl save
		cmp before $SAVED
	done
	strace -y -o calls -e write,fsync,rename hcmsctl save
	holds "$(<calls)" 'write\([^<]*<[^>]*-new>.*fsync\([^>]*-new>.*rename\(.*fsync\([^>]*/hcms>'
	same "$(echo /var/lib/hcms/*) $(grep -c 'scroll_gap = 8' $SAVED)" "$SAVED 1"
}

all_at_once() {
	afresh
	for class in /sys/class/hcms/*; do
		strace -qq -o /dev/null -e inject=fsync:delay_enter=200ms hcmsctl save -d "${class##*/}" &
	done
	wait
	same "$(grep -c '^\[' $SAVED)" 4
}

links() {
	afresh
	: >target
	ln -s "$PWD/target" $SAVED
	says 1 'no regular file' hcmsctl save
	[ ! -s target ]
	hcmsctl save -f $SAVED
	[[ -L $SAVED && -s target ]]
	says 1 'no regular file' hcmsctl save -f /dev/null
}

busybox mount -t tmpfs -o size=256k tmpfs /var/lib
plan 21
check "nothing is saved unasked" nothing_unasked
check "every setting of every family is saved" covers_every_setting
check "settings, glyphs and a full font come back under another number" \
	comes_back_under_another_number
check "glyphs and characters that were not saved go" replaces_the_font
check "level and current never meet at their highest" never_more front '' \
	"udc/1 $FULL brightness 15 peak_current 4000" "udc/1 $FULL brightness 9 peak_current 12800"
check "nor do a bright level and a heavy glyph, on an HDSP" never_more wide wide \
	"brightness 7 udc/1 $DOT" "brightness 2 udc/1 $FULL"
check "nor on a strobed part" never_more strobed strobed \
	"brightness 15 udc/1 $DOT" "brightness 6 udc/1 $FULL"
check "nor do a bright level and cool air" never_more front '' \
	"udc/1 $FULL peak_current 12800 brightness 15 ambient_temp 84000" \
	"udc/1 $FULL peak_current 12800 brightness 9 ambient_temp 20000"
check "a display that is as saved does not blink" leaves_it_alone
check "rewrite_ms is set, listed and saved" keeps_rewrite_ms
check "what the file does not mention stays" stays_blank
check "saving keeps comments, bad lines, absent displays and the mode" keeps_the_rest
check "it reads the file as people edit it" as_people_edit
check "bad lines are named, and the rest applied" names_bad_lines
check "a file of version 1 is read" reads_version_1
check "a newer version or another kind of file is left alone" refuses_other_files
check "labels stay text" labels_stay_text
check "a full disk leaves the old file" full_disk
check "so does a sudden end, and the new one is synced in order" power_cut
check "saves at the same time lose no entry" all_at_once
check "only a link that the user names is followed" links
afresh
