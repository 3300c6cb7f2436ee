"""The subcommands, as typer knows them."""

from collections.abc import Callable

import typer

from . import depositing, extract, init, paper_commands, validate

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
    "init": init.init,
    "deposit": depositing.deposit,
    "status": depositing.status,
}
for _name, _function in COMMANDS.items():
    # An example is the docstring's last paragraph, and \b keeps it from being wrapped.
    _help, _, _example = (_function.__doc__ or "").rpartition("Example:")
    app.command(_name, help=_help.strip(), epilog=f"\b\nExample:\n  {_example.strip()}")(_function)
