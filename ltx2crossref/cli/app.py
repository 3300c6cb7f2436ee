"""The subcommands, as typer knows them."""

from collections.abc import Callable
from typing import Any

import typer
from typer.core import TyperArgument, TyperCommand

from . import depositing, diff, extract, init, paper_commands, validate


class _PlainCommand(TyperCommand):
    """Its help names each argument as the manual does, where typer would add braces and Python's types."""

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
    help="Turn what LaTeX journals produce into the XML that registers DOIs at Crossref.\n\n"
    "With no command, the files are converted. -V or --version prints the version.",
    epilog="Example: ltx2crossref -c config.py -o deposit.xml paper1.tex paper2.tex",
    context_settings={"help_option_names": ["--help", "-h"]},
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,  # its tracebacks can show variables, and one holds a password
)
COMMANDS: dict[str, Callable[..., None]] = {
    "convert": paper_commands.convert,
    "check": paper_commands.check,
    "preview": paper_commands.preview,
    "jats": paper_commands.jats,
    "extract": extract.extract,
    "validate": validate.validate,
    "diff": diff.diff,
    "init": init.init,
    "deposit": depositing.deposit,
    "status": depositing.status,
}
for _name, _function in COMMANDS.items():
    # An example is the docstring's last paragraph, and \b keeps it from being wrapped.
    _help, _, _example = (_function.__doc__ or "").rpartition("Example:")
    app.command(_name, cls=_PlainCommand, help=_help.strip(), epilog=f"\b\nExample:\n  {_example.strip()}")(_function)
