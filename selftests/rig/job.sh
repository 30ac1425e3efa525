# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What both rigs do on the host for one boot: options, the guest's orders, and the verdict.

SPLAT='BUG:|BUG at|WARNING:|UBSAN:|ODEBUG:|Oops|Internal error|INFO: (task|rcu|trying)'
SPLAT+='|Kernel panic|Call [Tt]race:|kmemleak: .*(disabled|Cannot)|OF: ERROR'

# job_options RIG OPTION... COMMAND...: sets the job_* variables, JOB and CONSOLE.
# shellcheck disable=SC2034
job_options() {
	local name=${0##*/}

	job_rig=$1
	job_dir=$(suites_dir "$1")
	job_load="hcms-sim $(driver_modules | grep -vx hcms-virtual | xargs)"
	job_kernel='' job_dtb='' job_modules='' job_ends='' job_parallel='' job_icount=''
	job_append='' job_timeout=300
	job_overlays=() job_files=() job_sysroots=() job_env=()
	shift
	while [[ ${1-} = --* ]]; do
		case $1 in
		--name) name=$2 ;;
		--dir) job_dir=$2 ;;
		--kernel) job_kernel=$2 ;;
		--append) job_append+=" $2" ;;
		--dtb) job_dtb=$2 ;;
		--overlay) job_overlays+=("$2") ;;
		--modules) job_modules=$2 ;;
		--load) job_load=$2 ;;
		--env) job_env+=("$2") ;;
		--timeout) job_timeout=$2 ;;
		--ends) job_ends=$2 ;;
		--add) job_files+=("$2") ;;
		--libs) job_sysroots+=("$2") ;;
		--parallel | --icount)
			printf -v "job_${1#--}" 1
			shift
			continue
			;;
		*) die "${job_rig}_run has no option $1" ;;
		esac
		shift 2
	done
	[ $# -gt 0 ] || die "${job_rig}_run needs a command"
	job_command=("$@")

	JOB=$BUILD/$job_rig/run/${name%%.*}
	CONSOLE=$JOB/console.log
	rm -rf "$JOB"
	mkdir -p "$JOB" "$job_dir"
	: >"$JOB/output"
}

# Bash's own %q writes $'...', which the guest's sh may not know.
sh_quote() {
	local word

	for word; do
		printf " '%s'" "${word//\'/\'\\\'\'}"
	done
}

# The guest's init reads this.
job_orders() {
	echo "export$(sh_quote "HCMS_RIG=$job_rig" "HCMS_TOP=$TOP" "HCMS_BUILD=$BUILD" \
		"HCMS_MODULES=$job_modules" "HCMS_PROFILE=${HCMS_PROFILE-}" \
		"HCMS_COUNTER=${HCMS_COUNTER-}" "HCMS_BOARD=${HCMS_BOARD-}" "${job_env[@]}")"
	echo "export$(sh_quote "RIG_CACHE=$CACHE" "RIG_DIR=$job_dir" "RIG_LOAD=$job_load")"
	# A family holds the lines of hcms-74hc595, which follows it in the list, and all hold the core.
	echo "RIG_UNLOAD='$(driver_modules | tail -n +2 | tr - _ | xargs) hcms_core'"
	echo "set --$(sh_quote "${job_command[@]}")"
}

# job_tree BASE: the device tree to boot, as $JOB/board.dtb.
job_tree() {
	if [ ${#job_overlays[@]} = 0 ]; then
		cp "$1" "$JOB/board.dtb"
	else
		fdtoverlay -i "$1" -o "$JOB/board.dtb" "${job_overlays[@]}" ||
			die "cannot merge ${job_overlays[*]}"
	fi
}

# job_boot COMMAND...: run the machine, stream the guest's output, and judge the console.
job_boot() {
	local pid status=0

	timeout --foreground -k 5 "$job_timeout" "$@" </dev/null >>"$CONSOLE" 2>&1 &
	pid=$!
	tail -n +1 -s 0.05 -f --pid="$pid" "$JOB/output"
	wait "$pid" || status=$?
	job_verdict "$status"
}

# job_fault MESSAGE: the rig's own failure, with the console lines on standard input.
job_fault() {
	echo "$job_rig: $1; see $CONSOLE"
	awk 'NR <= 60'
} >&2

job_verdict() {
	local log=$JOB/judged.log end status

	sed -i 's/\r$//' "$CONSOLE"
	# If QEMU is slow to switch off, the kernel goes on to end init, and complains of that.
	sed '/reboot: Power down/q' "$CONSOLE" >"$log"

	case $job_ends in
	'') end='rig: status [0-9]+$' ;;
	reboot) end='reboot: Restarting system' ;;
	poweroff) end='reboot: (Power down|System halted|Power off not available)' ;;
	panic)
		end='Kernel panic - not syncing'
		sed -i "/$end/Q" "$log"
		;;
	*) die "--ends takes reboot, poweroff or panic" ;;
	esac

	if grep -aEq "$SPLAT" "$log"; then
		# The bench's traces list every code address on the stack, function pointers too.
		sed -i '/? .*+0x0\//d' "$log"
		grep -aE -m1 -B2 -A57 "$SPLAT" "$log" | job_fault "the kernel reported a fault"
	elif grep -aq 'rig: fault' "$log"; then
		grep -aE 'rig: |hcms-sim' "$log" | job_fault "the guest's checks failed"
	elif [ "$1" = 124 ] || [ "$1" = 137 ]; then
		tail -n 20 "$log" | job_fault "the guest hung: no end after $job_timeout s"
	elif ! grep -aEq "$end" "$CONSOLE"; then
		tail -n 40 "$log" | job_fault "the guest did not end as it should"
	elif [ -z "$job_ends" ]; then
		status=$(grep -aEo "$end" "$log")
		return "${status##* }"
	elif grep -aq 'rig: status' "$log"; then
		tail -n 20 "$log" | job_fault "the command returned instead of a $job_ends"
	else
		return 0
	fi
	return 125
}
