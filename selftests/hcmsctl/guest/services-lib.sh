# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For the scripts about saved settings, and about the commands that run until they are stopped.

# shellcheck disable=SC2154 source=selftests/install/guest/lib.sh
. "$HCMS_TOP/selftests/install/guest/lib.sh"

# put LABEL ATTRIBUTE VALUE...
put() {
	named "$1"
	shift
	for ((; $#; )); do
		echo "$2" >"$class/$1"
		shift 2
	done
}

# has LABEL ATTRIBUTE VALUE...
has() {
	named "$1"
	shift
	for ((; $#; )); do
		same "$1 $(<"$class/$1")" "$1 $2"
		shift 2
	done
}

# start CHIP LABEL ARGUMENT...: sets pid. The check's end stops it.
start() {
	named "$2"
	echo >"$class/message"
	echo zero >"$SIM/$1/control"
	hcmsctl "${@:3}" -d "$name" >started.log 2>&1 &
	pid=$!
	trap 'kill $pid 2>/dev/null && wait $pid || true' EXIT
	pause 0.1
}

# ends: well, and silently
ends() {
	wait "$pid"
	trap - EXIT
	same "$(<started.log)" ''
}

call() {
	echo "$1" >/proc/sys/kernel/hostname
}

# in_turn CHIP TEXT...: each was shown, and in this order.
in_turn() {
	local text log

	look "$1"
	log=$(<"$SIM/$1/log")
	for text in "${@:2}"; do
		picture_of "$text" "${state[chars]}"
		[[ $log = *" $picture"* ]] || { echo "'$text' was not shown in its turn" && return 1; }
		log=${log#*" $picture"}
	done
}
