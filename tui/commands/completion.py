"""`moreforless completion`: a script for a shell, which asks back here for what may come next."""

import argparse
from collections.abc import Iterator

from tui.arguments import COMMANDS, parser_of
from tui.commands import DONE
from tui.commands.output import emit

# The last line of an answer, when a file's name would do too. The shell knows best how to complete those.
_FILES = "<files>"
_SCRIPTS = {
    "bash": """_moreforless() {
  local line
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $line == "<files>" ]]; then
      compopt -o filenames 2>/dev/null
      mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "${COMP_WORDS[COMP_CWORD]}")
    else
      COMPREPLY+=("$line")
    fi
  done < <(moreforless completion bash --after "${COMP_WORDS[@]:1:COMP_CWORD}")
}
complete -F _moreforless moreforless
""",
    "zsh": """_moreforless() {
  local -a found
  found=(${(f)"$(moreforless completion zsh --after "${(@)words[2,CURRENT]}")"})
  compadd -- ${found:#\\<files\\>}
  [[ $found[-1] == "<files>" ]] && _files
  return 0
}
compdef _moreforless moreforless
""",
    "fish": """function __moreforless
  set -l word (commandline -ct)
  for line in (moreforless completion fish --after (commandline -opc)[2..] "$word")
    if test "$line" = "<files>"
      __fish_complete_path "$word"
    else
      echo $line
    end
  end
end
complete -c moreforless -f -a '(__moreforless)'
""",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=list(_SCRIPTS))
    parser.add_argument("--after", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    if arguments.after is None:
        emit([_SCRIPTS[arguments.shell]], for_people=False)
    else:
        *typed, begun = arguments.after or [""]
        words = (word for word in _candidates(typed, begun) if word == _FILES or word.startswith(begun))
        emit((f"{word}\n" for word in words), for_people=False)
    return DONE


def _candidates(typed: list[str], begun: str) -> Iterator[str]:
    command = typed[0] if typed and typed[0] in COMMANDS else None
    actions = [action for action in parser_of(command)._actions if action.help != argparse.SUPPRESS]
    flags = {flag: action for action in actions for flag in action.option_strings}
    positionals = [action for action in actions if not action.option_strings]
    awaiting = None
    for word in typed[1:] if command else typed:
        if word in flags:
            awaiting = None if flags[word].nargs == 0 else flags[word]
        elif awaiting:
            awaiting = None
        else:
            positionals = positionals[1:]
    if awaiting:
        yield from _values(awaiting)
    elif begun.startswith("-") or not positionals:
        yield from flags
    else:
        yield from () if typed else COMMANDS
        yield from _values(positionals[0])


def _values(action: argparse.Action) -> Iterator[str]:
    from tui.files.samples import sample_paths

    yield from map(str, action.choices or ())
    if action.metavar == "PROBLEM":
        yield from sample_paths()
    if action.metavar in ("PROBLEM", "PLAN", "FILE", "FOLDER", "CERTIFICATE"):
        yield _FILES
