"""Options that several subcommands have."""

from enum import StrEnum
from typing import Annotated

import typer


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


FormatOption = Annotated[Format, typer.Option(metavar="FORMAT", help="text, or json for scripts.")]
ApiUrl = Annotated[str | None, typer.Option(metavar="BASE", help="Another server that follows Crossref's public API.")]
