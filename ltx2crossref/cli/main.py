"""The ltx2crossref command."""

import os
from collections.abc import Sequence

from .._version import __version__
from .app import COMMANDS, app
from .console import run_command, show
from .getopt import parse
from .options import FOR_CHECK, FOR_CONVERT, HELP, VERSION

_COMPLETION = ("--install-completion", "--show-completion")
_READ_PAPERS = {"convert": FOR_CONVERT, "check": FOR_CHECK, "preview": FOR_CONVERT, "jats": FOR_CONVERT}


def _dispatch(words: Sequence[str]) -> int:
    is_named = bool(words) and words[0] in COMMANDS
    command, rest = (words[0], words[1:]) if is_named else ("convert", words)
    about_completion = "_LTX2CROSSREF_COMPLETE" in os.environ or (words and words[0] in _COMPLETION)
    if words and command in _READ_PAPERS and not about_completion:
        given, files = parse(rest, _READ_PAPERS[command])
        if (VERSION, True) in given:
            show(f"ltx2crossref {__version__}")
            return 0
        words = ["--help"] if (HELP, True) in given and not is_named else [command, *map(str, given), "--", *files]
    app(args=list(words), prog_name="ltx2crossref")
    return 0


def main() -> None:
    run_command(_dispatch)
