"""The ltx2crossref command."""

import os
from collections.abc import Callable, Sequence

import typer

from .._version import __version__
from . import depositing, extract, init, paper_commands, validate
from .console import run_command, show
from .getopt import CONVERT_OPTIONS, Option, parse

app = typer.Typer(
    help="Turn what LaTeX journals produce into the XML that registers DOIs at Crossref.\n\n"
    "With no command, the files are converted. -V or --version prints the version.",
    epilog="Example: ltx2crossref -c config.py -o deposit.xml paper1.tex paper2.tex",
    context_settings={"help_option_names": ["--help", "-h"]},
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,  # its tracebacks can show variables, and one holds a password
)
_COMMANDS: dict[str, Callable[..., None]] = {
    "convert": paper_commands.convert,
    "check": paper_commands.check,
    "preview": paper_commands.preview,
    "jats": paper_commands.jats,
    "extract": extract.extract,
    "validate": validate.validate,
    "init": init.init,
    "deposit": depositing.deposit,
    "status": depositing.status,
}
for _name, _function in _COMMANDS.items():
    # An example is the docstring's last paragraph, and \b keeps it from being wrapped.
    _help, _, _example = (_function.__doc__ or "").rpartition("Example:")
    app.command(_name, help=_help.strip(), epilog=f"\b\nExample:\n  {_example.strip()}")(_function)

_COMPLETION = ("--install-completion", "--show-completion")
_READ_PAPERS = {
    "convert": CONVERT_OPTIONS,
    "check": CONVERT_OPTIONS | {"format": Option("format", takes_value=True)},
    "preview": CONVERT_OPTIONS,
    "jats": CONVERT_OPTIONS,
}


def _dispatch(words: Sequence[str]) -> int:
    is_named = bool(words) and words[0] in _COMMANDS
    command, rest = (words[0], words[1:]) if is_named else ("convert", words)
    about_completion = "_LTX2CROSSREF_COMPLETE" in os.environ or (words and words[0] in _COMPLETION)
    if words and command in _READ_PAPERS and not about_completion:
        # typer gets the Perl tool's many spellings of an option in the one form that it knows.
        options, files = parse(rest, _READ_PAPERS[command])
        names = dict(options)
        if "version" in names:
            show(f"ltx2crossref {__version__}")
            return 0
        spelt = [f"--{name}" if value is None else f"--{name}={value}" for name, value in options]
        words = ["--help"] if "help" in names and not is_named else [command, *spelt, "--", *files]
    app(args=list(words), prog_name="ltx2crossref")
    return 0


def main() -> None:
    run_command(_dispatch)
