# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Runs hcmsctl doctor on a boot partition, and follows its cures as a user would. A cure that
# follow() does not know fails the test. Source hcmsctl/lib.sh first.

OVERLAYS=$TOP/selftests/install/overlays
BOOT=$WORK/boot
PI=$WORK/pi.dtb
WHERE='([a-z]+\.txt) line ([0-9]+)'

# make_boot: $BOOT with our overlays and those of others.dts, and the Pi's tree as $PI.
make_boot() {
	local name file

	mkdir -p "$BOOT/overlays"
	cp "$DTBOS"/*.dtbo "$BOOT/overlays/"
	while read -r name; do
		file=${name//_/-}.dtbo
		cpp -nostdinc -undef -x assembler-with-cpp "-DIS_$name" "$OVERLAYS/others.dts" |
			dtc -q -@ -o "$BOOT/overlays/${file/overlay-map.dtbo/overlay_map.dtb}"
	done < <(grep -oP 'IS_\K(?!name)\w+' "$OVERLAYS/others.dts" | sort -u)
	compile_tree "$OVERLAYS/pi.dts" "$WORK/base.dtb"
	cp "$WORK/base.dtb" "$PI"
}

doctor() {
	"$WORK/gpiod1/hcmsctl" doctor --boot "$1" --tree "$PI"
}

# replace FILE NUMBER [LINE...]: a blank line takes the place of one that goes, so numbers hold.
replace() {
	local lines IFS=$'\n'

	mapfile -t lines <"$1"
	lines[$2 - 1]=${*:3}
	printf '%s\n' "${lines[@]}" >"$1"
}

# reword NEW: in the line that the finding is about, for the parameter that it is about
reword() {
	[[ $line =~ ^(.*[,=:])"$name"(=[^,]*)?(,.*)?$ ]] || die "there is no $name in $line"
	replace "$file" "$number" "${BASH_REMATCH[1]}$1${BASH_REMATCH[3]}"
}

# move_to_end FILE: the line that the finding is about, with its dtparam lines
move_to_end() {
	local lines moved=()

	mapfile -t lines <"$file"
	until [[ ${#moved[@]} != 0 && ${lines[number - 1]-} != dtparam=* ]]; do
		moved+=("${lines[number - 1]}")
		replace "$file" $((number++))
	done
	printf '%s\n' '[all]' "${moved[@]}" >>"$1"
}

# The cures that name lines to take out, or give lines to type
follow_edit() {
	local rest=${cure#*take out } typed lines

	rest=${rest%%, and above*}
	while [[ $cure = *'take out '* && $rest =~ $WHERE(.*) ]]; do
		rest=${BASH_REMATCH[3]}
		replace "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
	done

	mapfile -t typed < <(sed -n 's/^  *//p' <<<"$cure")
	if [[ $cure =~ make\ $WHERE\ read: ]]; then
		replace "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}" "${typed[@]}"
	elif [[ $cure =~ above\ $WHERE,\ add: ]]; then
		mapfile -t lines <"${BASH_REMATCH[1]}"
		replace "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}" "${typed[@]}" \
			"${lines[BASH_REMATCH[2] - 1]}"
	fi
}

# follow FINDING CURE: in the boot partition that is the current folder
follow() {
	local finding=$1 cure=$2 file=config.txt number=1 lines line name value
	local -A numbers=([speed]=1000000 [refresh]=200 [max_power]=1500000 [ambient]=40 [addr]=32)

	[[ ! $finding =~ $WHERE ]] || file=${BASH_REMATCH[1]} number=${BASH_REMATCH[2]}
	mapfile -t lines <"$file"
	line=${lines[number - 1]-} name=${finding#*: }
	name=${name%%[ =]*}
	[[ ! $finding =~ parameter\ \'(.*)\' ]] || name=${BASH_REMATCH[1]}
	[[ ! $finding =~ \ is\ \'(.*)\' ]] || value=${BASH_REMATCH[1]}

	case $cure in
	*'take out '*.txt\ line* | *' read:'* | *', add:'*) follow_edit ;;
	'give the name alone'*) reword "$name" ;;
	'give the bare GPIO number, as in '*) reword "${cure##* }" ;;
	'give a whole number'*) reword "$name=${numbers[$name]-0}" ;;
	'give it a value') reword "$name=1" ;;
	'give '*'= one of these:'*)
		name=${cure#give } name=${name%%=*}
		reword "$name=${cure##* }"
		;;
	'take the leading 0 off') reword "$name=${value#0}" ;;
	'take it out if it is not wanted') reword '' ;;
	"use a name from the overlays' README"* | 'check its spelling'*) reword lcd ;;
	'write a backslash as'*) replace "$file" "$number" "${line//\\/\\\\}" ;;
	'that part needs '*) replace "$file" "$number" "${cure##* },${line#*,}" ;;
	"write a name from the overlays' README"*) replace "$file" "$number" dtoverlay=hcms29xx ;;
	'give the comment a line of its own') replace "$file" "$number" "#${line#* #}" "${line% #*}" ;;
	'move some parameters to a dtparam= line just below it')
		replace "$file" "$number" "${line%,*}" "dtparam=${line##*,}"
		;;
	'retype its start in lower case'*)
		name=${line%%=*} name=${name,,}
		replace "$file" "$number" "${name//[^a-z]/}=${line##*[= ]}"
		;;
	'keep a copy, and save it as plain ASCII'*)
		tr -cd '\n -~' <config.txt | grep -av '^include\|^0' >plain || true
		mv plain config.txt
		;;
	'if it is meant for the Pi, move it above the first dtoverlay line')
		replace "$file" "$number"
		sed -i "1i $line" config.txt
		;;
	*' to the end of '*', below a line [all]')
		name=${cure##* end of }
		move_to_end "${name%%,*}"
		;;
	'end '*' with [all] and a line like '*)
		read -r _ file _ <<<"$cure"
		line=${cure##* like }
		printf '%s\n' '[all]' "${line%, and reboot}" >>"$file"
		;;
	"run 'sudo make install' again"*) install -D "$DTBOS/${line#*=}.dtbo" "$name" ;;
	"name this model's bcm27"*) PI=$WORK/base.dtb ;;
	*) die "no test follows the cure: $cure" ;;
	esac
}

# split_cures OUTPUT: sets findings and cures, with an entry of each for every cure.
split_cures() {
	local line finding='' open=0

	findings=() cures=()
	while IFS= read -r line; do
		case $line in
		PROBLEM* | warning*)
			[ $open = 0 ] || die "there is no cure for: $finding"
			finding=${line:9} open=1
			;;
		'  cure: '* | '    or: '*) findings+=("$finding") cures+=("${line:9}") open=0 ;;
		'      '*) cures[-1]+=$'\n'$line ;;
		esac
	done <<<"$1"
	[ $open = 0 ] || die "there is no cure for: $finding"
}

# A cure must end its own finding, and with the first cure of each that follows, all must end.
mends() {
	local output round findings cures

	follow "$1" "$2"
	for round in {1..6}; do
		output=$(doctor "$PWD") || true
		printf '\nAfter: %s\n%s\n' "$2" "$output"
		[[ $round != 1 || $output != *"$1"$'\n'* ]] || die "the cure did not help"
		split_cures "$output"
		[ ${#cures[@]} != 0 ] || break
		set -- "${findings[0]}" "${cures[0]}"
		follow "$@"
	done
	[[ ${#cures[@]} = 0 && $output = *' loads '*'No problem found'* ]] || die "the cures do not end"
}

# says ok|warning|PROBLEM PATTERN [LINE...]: that is the worst that doctor says of this config.txt,
# and each of its cures works.
says() {
	local output status=0 worst=ok findings cures index

	[ $# = 2 ] || printf '%s\n' "${@:3}" >"$BOOT/config.txt"
	output=$(doctor "$BOOT") || status=$?
	printf '\n%s\n' "$output"
	[[ $'\n'$output != *$'\n'warning* ]] || worst=warning
	[[ $'\n'$output != *$'\n'PROBLEM* ]] || worst=PROBLEM
	[[ $worst:$status = @(ok:0|warning:0|PROBLEM:1) && $worst = "$1" && $output =~ $2 ]] ||
		die "expected $1, and a match for: $2"

	split_cures "${output//"$BOOT"/$WORK/trial}"
	for index in "${!cures[@]}"; do
		rm -rf "$WORK/trial"
		cp -r "$BOOT" "$WORK/trial"
		(
			cd "$WORK/trial" || exit
			mends "${findings[index]}" "${cures[index]}"
		)
	done
}

# says_row LINES ok|warning|PROBLEM [PATTERN]: as in lines.txt
says_row() {
	local lines index

	IFS=';' read -ra lines <<<"$1"
	for index in "${!lines[@]}"; do
		[[ ${lines[index]%%,*} = *[=[]* ]] || lines[index]=dtoverlay=${lines[index]}
	done
	says "$2" "${3:-loads}" "${lines[@]}"
}

# check_rows FILE [PREFIX FIRST STEP]: one test for each row, or for every STEPth
check_rows() {
	local lines verdict pattern

	while IFS='|' read -r lines verdict pattern; do
		check "${2-}${lines//#/}: $verdict" says_row "$lines" "$verdict" "$pattern"
	done < <(grep -v '^#' "$OVERLAYS/$1" | sed -n "${3-1}~${4-1}p")
}
