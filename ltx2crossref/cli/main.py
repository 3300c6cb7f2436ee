"""The ltx2crossref command."""

import os
from collections.abc import Sequence

from .._version import __version__
from .console import run_command, show
from .drop_in import convert_as_told
from .getopt import CHECK_OPTIONS, CONVERT_OPTIONS, parse

_COMPLETION = ("--install-completion", "--show-completion")
_READ_PAPERS = {"convert": CONVERT_OPTIONS, "check": CHECK_OPTIONS, "preview": CONVERT_OPTIONS, "jats": CONVERT_OPTIONS}
_COMMAND_NAMES = (*_READ_PAPERS, "extract", "validate", "diff", "init", "deposit", "status")


def _dispatch(words: Sequence[str]) -> int:
    is_named = bool(words) and words[0] in _COMMAND_NAMES
    command, rest = (words[0], words[1:]) if is_named else ("convert", words)
    about_completion = "_LTX2CROSSREF_COMPLETE" in os.environ or (words and words[0] in _COMPLETION)
    if words and command in _READ_PAPERS and not about_completion:
        options, files = arguments = parse(rest, _READ_PAPERS[command])
        names = dict(options)
        if "version" in names:
            show(f"ltx2crossref {__version__}")
            return 0
        if command == "convert" and "help" not in names:
            return convert_as_told(arguments)
        # typer gets the Perl tool's many spellings of an option in the one form that it knows.
        spelt = [f"--{name}" if value is None else f"--{name}={value}" for name, value in options]
        words = ["--help"] if "help" in names and not is_named else [command, *spelt, "--", *files]
    from .app import app  # typer takes longer to load than a paper takes to convert

    app(args=list(words), prog_name="ltx2crossref")
    return 0


def main() -> None:
    run_command(_dispatch)
