# shellcheck shell=bash
# Bash completion for minlex. It reads the program's own help, so it knows every option.

_minlex_subcommands() { sed -n '/^Subcommands:/,/^$/s/^  \([a-z][a-z-]*\).*/\1/p' <<<"$1"; }

_minlex() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 given help choices path=()
  help=$("$program" --help 2>/dev/null)
  # Only names that the help lists are passed on, so completing runs no subcommand.
  for given in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $given == -a && ${#path[@]} == 0 ]] ||
      { [[ -n $given ]] && _minlex_subcommands "$help" | grep -qxF -- "$given"; }; then
      path+=("$given")
      help=$("$program" "${path[@]}" --help 2>/dev/null)
    fi
  done

  # Bash cuts --layout=fast into three words.
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  if [[ $word == -* ]]; then
    choices=$(sed -n 's/^  \(-[^ ]*\).*/\1/p' <<<"$help" | tr , '\n')
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    choices=$(sed -n "s/^  $previous \([a-z-]*|[a-z|-]*\).*/\1/p" <<<"$help" | tr '|' '\n')
  fi
  [[ -n $choices || $word == -* ]] || choices=$(_minlex_subcommands "$help")
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _minlex minlex
