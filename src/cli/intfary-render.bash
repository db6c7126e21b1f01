# Bash completion for intfary-render. The command itself lists its options and their values.
# shellcheck shell=bash

_intfary_render() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    if [[ $current == -* ]]; then
        words=$("$1" --choices)
    elif [[ $previous == -?* ]]; then
        previous=${previous#-}
        words=$("$1" --choices="${previous#-}")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _intfary_render intfary-render
