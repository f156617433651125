# shellcheck shell=bash
# Completion for bash, with bash-completion. `lockstep complete` has the answers.

_lockstep() {
    # shellcheck disable=SC2034 # _init_completion sets them all.
    local cur prev words cword answer
    _init_completion -n =: || return
    answer=$("${1/#\~\//$HOME/}" complete -- "${words[@]:1:cword-1}" "$cur" 2>/dev/null) || return
    [[ $cur != -*=* ]] || cur=${cur#*=}

    case $answer in
    :files) _filedir ;;
    :folders) _filedir -d ;;
    ?*)
        mapfile -t COMPREPLY < <(cut -f1 <<<"$answer")
        # Bash replaces only what follows the last "=".
        [[ $cur != *=* ]] || COMPREPLY=("${COMPREPLY[@]#"${cur%=*}="}")
        [[ ${COMPREPLY[0]} != *= ]] || compopt -o nospace
        ;;
    esac
}

complete -F _lockstep lockstep
