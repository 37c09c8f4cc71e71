# shellcheck shell=bash
# Completes commands, options and their choices from the program's own help, and anything else as a file name.
_precedent() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=("$1") help word offered
  local list_commands='/^Subcommands:/,/^$/s/^  ([a-z-]+).*/\1/p'
  help=$("$1" --help)
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if sed -nE "$list_commands" <<<"$help" | grep -qxF -- "$word"; then
      command+=("$word")
      help=$("${command[@]}" --help)
    fi
  done

  if [[ $current == -* ]]; then
    offered=$(grep -oE -- '^  (-[a-z],)?--[a-z-]+' <<<"$help" | grep -oE -- '--.*')
  elif [[ $previous == -* && $help == *"$previous TEXT"* ]]; then
    offered=$(grep -F -- "$previous TEXT:{" <<<"$help" | sed -E 's/[^{]*\{([^}]*)\}.*/\1/; s/,/ /g')
  else
    offered=$(sed -nE "$list_commands" <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$offered" -- "$current")
}
complete -o default -F _precedent precedent
