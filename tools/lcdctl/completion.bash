# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Bash completion for lcdctl.

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local i words='' plain=()

	# Bash splits --display=NAME into three words.
	[ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}
	[ "$current" != = ] || current=''

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i - 1]}:${COMP_WORDS[i]} in
		*:-* | *:= | =:* | -[di]:* | --display:* | --interval:*) ;;
		*) plain+=("${COMP_WORDS[i]}") ;;
		esac
	done

	case $previous:$current:${#plain[@]}:${plain[0]:-} in
	-d:* | --display:*)
		words=$("$1" list 2>/dev/null | awk 'NR > 1 { print $1, $2, ($3 == "-" ? "" : $3) }')
		words+=" $(compgen -G '/dev/fb[0-9]*')"
		;;
	-i:* | --interval:*) ;;
	*:-*:0:) words='--display --help' ;;
	*:-*:list | *:-*:doctor) ;;
	*:-*:text) words='--display --raw' ;;
	*:-*:show) words='--display --no-dither' ;;
	*:-*:pattern) words='--display --interval' ;;
	*:-*:wiring) words='--display --interval --walk' ;;
	*:-*) words=--display ;;
	*:0:) words='list text show screenshot pattern contrast backlight repair doctor wiring' ;;
	*:1:pattern) words='card border orientation gray charset rom' ;;
	*:1:backlight) words='on off' ;;
	*:1:show | *:1:screenshot)
		compopt -o default 2>/dev/null
		;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
