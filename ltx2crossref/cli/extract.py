"""The extract subcommand."""

import os
from typing import Annotated

import typer

from ..diagnostics import Failure, Place, Report, has_errors, printable
from ..pipeline import papers
from ..readers.front_matter.extracting import rpi_text
from .console import say_problems, show
from .output import write_new_file


def extract(
    files: Annotated[list[str], typer.Argument(metavar="PAPER...", help="The papers' .tex files.")],
    config: Annotated[
        str | None, typer.Option("--config", "-c", metavar="FILE", help="The configuration, for its macros.")
    ] = None,
) -> None:
    """Write what each .tex says as a .rpi beside it, to be corrected by hand. No file is overwritten.

    Example: ltx2crossref extract paper.tex
    """
    report = Report()
    with papers(files, config, report) as found:
        for paper in (paper for paper in found if not paper.has_failed) if not has_errors(report.problems()) else ():
            path = paper.stem + ".rpi"
            try:
                if os.path.lexists(path):
                    message = "this file exists, and is left as it is; to read the .tex again, move it away"
                    raise Failure(Place(path), "file-exists", message)
                write_new_file(rpi_text(paper).encode(errors="replace"), path)
                show(printable(f"Wrote {path}"))
            except Failure as failure:
                report.add(failure.problem)
    say_problems(report.problems())
    raise typer.Exit(int(has_errors(report.problems())))
