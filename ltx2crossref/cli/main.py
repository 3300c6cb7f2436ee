"""The ltx2crossref command."""

import os
from collections.abc import Callable, Sequence
from typing import Any

import typer
from typer.core import TyperArgument, TyperCommand

from .._version import __version__
from . import depositing, editing_commands, init, paper_commands, xml_commands
from .console import run_command, show
from .getopt import parse
from .options import FOR_CHECK, FOR_CONVERT, HELP, VERSION

_COMMANDS: dict[str, Callable[..., None]] = {
    "convert": paper_commands.convert,
    "check": paper_commands.check,
    "preview": paper_commands.preview,
    "jats": paper_commands.jats,
    "extract": editing_commands.extract,
    "validate": xml_commands.validate,
    "diff": xml_commands.diff,
    "init": init.init,
    "deposit": depositing.deposit,
    "status": depositing.status,
}
_COMPLETION = ("--install-completion", "--show-completion")
_READ_PAPERS = {"convert": FOR_CONVERT, "check": FOR_CHECK, "preview": FOR_CONVERT, "jats": FOR_CONVERT}


def _dispatch(words: Sequence[str]) -> int:
    is_named = bool(words) and words[0] in _COMMANDS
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
    """Run ltx2crossref, and exit."""
    run_command(_dispatch)


class _PlainCommand(TyperCommand):
    """A command whose help names each argument as the manual does, without typer's braces and Python types."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *(str(argument.metavar) for argument in self._arguments())]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        options = (param.get_help_record(ctx) for param in self.get_params(ctx) if param not in self._arguments())
        with formatter.section("Arguments"):
            formatter.write_dl([(str(argument.metavar), argument.help or "") for argument in self._arguments()])
        with formatter.section("Options"):
            formatter.write_dl([option for option in options if option])

    def _arguments(self) -> list[TyperArgument]:
        return [param for param in self.params if isinstance(param, TyperArgument)]


app = typer.Typer(
    help="Read LaTeX papers and write a deposit: the XML file that registers their DOIs at Crossref.\n\n"
    "If you give no command, convert is used. For help with one command, add --help after it. "
    "-V or --version prints the version.",
    epilog="Example: ltx2crossref -c config.py -o deposit.xml paper1.tex paper2.tex",
    context_settings={"help_option_names": ["--help", "-h"]},
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,  # its tracebacks can show variables, and one holds a password
)
for _name, _function in _COMMANDS.items():
    # An example is the docstring's last paragraph, and \b keeps it from being wrapped.
    _help, _, _example = (_function.__doc__ or "").rpartition("Example:")
    app.command(_name, cls=_PlainCommand, help=_help.strip(), epilog=f"\b\nExample:\n  {_example.strip()}")(_function)
