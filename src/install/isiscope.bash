# shellcheck shell=bash
# Completion for isiscope(1). The program itself says what fits, so this file knows no command or option.

_isiscope()
{
    local line=${COMP_LINE:0:COMP_POINT} program=${1/#\~\//$HOME/} offers offer word broken_off
    line=${line#*"$1"}
    COMPREPLY=()
    if ! offers=$("$program" --complete "$line" 2>/dev/null); then
        compopt -o default 2>/dev/null
        return
    fi
    # Bash breaks a word at = and :, and replaces only its last part.
    word=${line##*[[:space:]\"\']}
    broken_off=${word%"$2"}
    while IFS=$'\t' read -r offer _; do
        [[ -z $offer ]] || COMPREPLY+=("${offer#"$broken_off"}")
    done <<<"$offers"
}

complete -F _isiscope isiscope
