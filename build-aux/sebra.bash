# Bash completion for sebra. The options come from `sebra --help`, so the two always agree.
# shellcheck shell=bash

_sebra() {
    local command=$1 current=$2 previous=$3
    COMPREPLY=()
    case $previous in
    --notation)
        mapfile -t COMPREPLY < <(compgen -W 'angle brace' -- "$current")
        return
        ;;
    --junit)
        mapfile -t COMPREPLY < <(compgen -f -- "$current")
        return
        ;;
    -[gnj] | --goal | --answers | --jobs | --timeout | --memory | --only | --shard)
        return
        ;;
    esac
    if [[ $current == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$("$command" --help | grep -oE -- '--[a-z]+')" -- "$current")
        return
    fi
    mapfile -t COMPREPLY < <(
        [[ $COMP_CWORD -ne 1 ]] || compgen -W 'test verify' -- "$current"
        compgen -d -- "$current"
        compgen -f -- "$current" | grep -E '\.(clp|slog|pl)$'
    )
}

complete -o filenames -F _sebra sebra
