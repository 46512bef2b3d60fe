# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Bash completion for lcdctl. All that it knows is from lcdctl's help.

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local help wanted words='' before=("${COMP_WORDS[@]:1:COMP_CWORD-1}")

	# Bash splits --display=NAME into three words.
	[ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}
	[ "$current" != = ] || current=''
	mapfile -t before < <(printf '%s\n' "${before[@]}" | grep -vx '=\?')
	help=$("$1" --help "${before[@]}" 2>/dev/null)

	# The value of the option before, or else the arguments
	wanted=$(awk -F '  +' -v option="$previous" '$2 ~ /^-/ {
		count = split($2, word, /,? /)
		if (word[count] !~ /^-/ && (word[1] == option || word[count - 1] == option))
			print word[count]
	}' <<<"$help")
	[ -n "$wanted" ] || [[ $current == -* ]] ||
		wanted=$(sed -n '1s/.* COMMAND .*/COMMAND/p; 1s/^Usage: lcdctl [a-z]*//p' <<<"$help")

	case $wanted:$current in
	:-*) words=$(grep -oE '^ +(-., )?--[a-z-]+' <<<"$help" | grep -o -e '--.*') ;;
	COMMAND:*) words=$(awk '/^  [a-z]/ { print $1 }' <<<"$help") ;;
	DISPLAY:*)
		words=$("$1" list 2>/dev/null | awk 'NR > 1 { print $1, $2, ($3 == "-" ? "" : $3) }')
		words+=" $(compgen -G '/dev/fb[0-9]*')"
		;;
	*FILE*:*) compopt -o default 2>/dev/null ;;
	*) words=$(grep -oE '\b[a-z][a-z0-9-]*' <<<"$wanted") ;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
