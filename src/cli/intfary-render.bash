# Bash completion for intfary-render. Options and their choices come from --help.
# shellcheck shell=bash

_intfary_render_choices() {
    "$1" --help | awk -v option="$2" '
        /^  -/ { found = index($0, option " ") }
        /^[A-Z]|^$/ { found = 0 }
        found { text = substr($0, 25); sub(/^[a-z]+: /, "", text); gsub(/,/, "", text); print text }'
}

_intfary_render() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    case $previous in
        -T) words=$(_intfary_render_choices "$1" --format) ;;
        --format | --from | --layout | --direction | --delimiter | --generate)
            words=$(_intfary_render_choices "$1" "$previous") ;;
        --style) words='paper lipics mono slides' ;;
        --header) words='yes no' ;;
        --highlight) words='root cycles' ;;
        *) [[ $current == -* ]] && words=$("$1" --help | grep -oE -- '--[a-z-]+' | sort -u) ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _intfary_render intfary-render
