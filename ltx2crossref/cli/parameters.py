"""The shared options as typer takes them: as the annotations of a command's parameters."""

import functools
import inspect
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any

import typer

from .conversion import request_from
from .options import API_URL, FORMAT, PDF, READING, Option


class Format(StrEnum):
    """The values of --format."""

    TEXT = "text"
    JSON = "json"


def typer_option(option: Option) -> Any:
    """Return typer's declaration of an option, for use in `Annotated`."""
    flags = [f"--{option.name}/--no-{option.name}" if option.negations else f"--{option.name}"]
    flags += [f"-{option.letter}"] if option.shows_letter else []
    return typer.Option(*flags, metavar=option.metavar or None, help=option.help)


FormatOption = Annotated[Format, typer_option(FORMAT)]
ApiUrl = Annotated[str | None, typer_option(API_URL)]
Pdfs = Annotated[list[str] | None, typer_option(PDF)]
_Papers = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[PAPER]...",
        help="A master (the .tex of a whole issue or volume), or the papers' files, archives or folders.",
    ),
]


def _annotation(option: Option) -> object:
    kind = list[str] if option.repeats else str if option.metavar else bool
    return Annotated[kind | None, typer_option(option)]


def reads_papers(command: Callable[..., int]) -> Callable[..., None]:
    """Give a command the papers and their options in place of its first argument, a Request."""
    shared = {"files": _Papers} | {option.parameter: _annotation(option) for option in READING}

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        values = {name: arguments.pop(name) for name in shared}
        raise typer.Exit(command(request_from(values["files"] or [], values), **arguments))

    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [inspect.Parameter(name, kind, default=None, annotation=shared[name]) for name in shared]
    parameters += list(inspect.signature(command).parameters.values())[1:]
    run.__dict__["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
