# Bash completion for synth2cadi, cadi and amrf2step. Commands and options are read from --help, so they cannot fall
# behind the programs. It does not need the bash-completion package.

_synth2cadi()
{
    local program=${1/#\~\//$HOME/} word=$2 previous=$3
    # Bash makes three words of --units=mm.
    if [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $word == = ]]; then
        word=
    fi

    local -a command=()
    [[ ${program##*/} == cadi && $COMP_CWORD -gt 1 ]] && command=("${COMP_WORDS[1]}")
    local line options='' commands='' argument=''
    local option_line='^  ((-[a-z]), )?(--[a-z-]+) ([^ ]*)' command_line='^  ([a-z]+) '
    while IFS= read -r line; do
        if [[ $line =~ $option_line ]]; then
            options+=" ${BASH_REMATCH[2]} ${BASH_REMATCH[3]}"
            [[ $previous && ($previous == "${BASH_REMATCH[2]}" || $previous == "${BASH_REMATCH[3]}") ]] &&
                argument=${BASH_REMATCH[4]} previous=${BASH_REMATCH[3]}
        elif [[ $line =~ $command_line ]]; then
            commands+=" ${BASH_REMATCH[1]}"
        fi
    done < <("$program" "${command[@]}" --help 2>/dev/null)

    local choices=''
    if [[ $argument ]]; then
        case $previous in
        --output) compopt -o default ;;
        --directory) compopt -o dirnames ;;
        --units) choices='mm cm m in ft' ;;
        --rev-axis) choices='x y' ;;
        --schema) choices='1988 ap242' ;;
        --view) choices='iso front back left right top bottom' ;;
        --cut) choices='x y z' ;;
        esac
    elif [[ $word == -* ]]; then
        choices=$options
    elif [[ $commands ]]; then
        choices=$commands
    else
        compopt -o default
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -F _synth2cadi synth2cadi cadi amrf2step
