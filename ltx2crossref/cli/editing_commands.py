"""The subcommands that start files for the editor to correct: extract, and init --table."""

import os
from typing import Annotated

import typer

from ..core.diagnostics import Failure, Report, UsageError, counted, printable
from .console import say_problems, show
from .output import write_new_file
from .parameters import Pdfs


def extract(
    files: Annotated[list[str], typer.Argument(metavar="PAPER...", help="The papers' .tex files, or their master.")],
    config: Annotated[
        str | None,
        typer.Option("--config", "-c", metavar="FILE", help="Read this configuration, which has your house style."),
    ] = None,
    pdf: Pdfs = None,
) -> None:
    """Save each paper's data in a .rpi that you can correct.

    The data is read from the .tex, and the .rpi is written next to it. No file is overwritten.

    Example: ltx2crossref extract paper.tex
    """
    from ..pipeline.editing import rpi_texts  # it brings the readers of .tex files, which a conversion may do without

    report = Report()
    texts = rpi_texts(files, config, pdf or [], report)
    for path, text in texts.items() if not report.has("bad-pdf") else ():
        try:
            write_new_file(text.encode(errors="replace"), path)
            show(printable(f"Wrote {path}"))
        except Failure as failure:
            report.add(failure.diagnostic)
    say_problems(report.diagnostics)
    raise typer.Exit(int(report.has_errors))


def start_table(path: str, files: list[str], config: str | None, pdfs: list[str], fields: dict[str, str]) -> None:
    """Carry out init --table."""
    from ..pipeline.editing import table_rows
    from ..writers.new_table import new_table

    if not files:
        raise UsageError("no paper is named; give files or folders after the table's name")
    if not path.lower().endswith((".csv", ".tsv", ".xlsx")):
        raise UsageError("the table's name must end in .csv, .tsv or .xlsx, and comes before the papers")
    report = Report()
    rows = table_rows(files, config, pdfs, os.path.dirname(path) or os.curdir, report, fields)
    say_problems(report.diagnostics)
    # A table that lacks all titles or all pages would only be in the way of the next try.
    if any(len(row) > 1 for row in rows) and not report.has("bad-pdf"):
        write_new_file(new_table(rows, path), path)
        show(printable(f"Wrote {path}, with {counted(len(rows), 'paper')}. Fill it in, and give it with --table."))
    if report.has_errors:
        raise typer.Exit(1)
