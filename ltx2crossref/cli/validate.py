"""The validate subcommand."""

from typing import Annotated

import typer

from ..checks.xsd import validate_file
from ..diagnostics import Failure, Report, has_errors, printable
from .console import say_problems, show


def validate(
    files: Annotated[list[str], typer.Argument(metavar="FILE.xml...", help="Deposits, from any program.")],
    schemas: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="Crossref's schemas. The default is LTX2CROSSREF_SCHEMAS, or a download."),
    ] = None,
) -> None:
    """Check a deposit against Crossref's XSD.

    Example: ltx2crossref validate deposit.xml
    """
    status = 0
    for path in files:
        report = Report()
        try:
            version = validate_file(path, schemas, report)
        except Failure as failure:
            report.add(failure.problem)
        say_problems(report.problems())
        if has_errors(report.problems()):
            status = 1
        else:
            show(printable(f"{path}: valid under schema {version}"))
    raise typer.Exit(status)
