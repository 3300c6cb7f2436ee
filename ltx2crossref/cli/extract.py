"""The extract subcommand."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated

import typer

from ..diagnostics import Failure, Place, Report, has_errors, printable
from ..pipeline import papers
from ..readers.drafts import finished
from ..readers.front_matter.extracting import rpi_text, with_pages
from ..readers.paper import sketch_of
from ..readers.sources.files import Paper
from .console import say_problems, show
from .output import write_new_file
from .papers import has_pdf_errors
from .parameters import Pdfs


def extract(
    files: Annotated[list[str], typer.Argument(metavar="PAPER...", help="The papers' .tex files, or their master.")],
    config: Annotated[
        str | None, typer.Option("--config", "-c", metavar="FILE", help="The configuration, for its macros.")
    ] = None,
    pdf: Pdfs = None,
) -> None:
    """Write what each .tex says as a .rpi beside it, to be corrected by hand. No file is overwritten.

    Example: ltx2crossref extract paper.tex
    """
    report = Report()
    with papers(files, config, report) as found:
        for path, text in _texts(found, pdf or [], report) if not has_errors(report.problems()) else ():
            try:
                write_new_file(text.encode(errors="replace"), path)
                show(printable(f"Wrote {path}"))
            except Failure as failure:
                report.add(failure.problem)
    say_problems(report.problems())
    raise typer.Exit(int(has_errors(report.problems())))


def _texts(found: Iterable[Paper], pdfs: Sequence[str], report: Report) -> Iterator[tuple[str, str]]:
    """All are read before any is written, since a paper's last page depends on where the next one starts."""
    texts, drafts, shared = {}, [], None
    for paper in (paper for paper in found if not paper.has_failed):
        path, shared = paper.stem + ".rpi", paper.shared
        try:
            if os.path.lexists(path):
                message = "this file exists, and is left as it is; to read the .tex again, move it away"
                raise Failure(Place(path), "file-exists", message)
            texts[path] = rpi_text(paper)
            drafts += [sketch_of(paper, Report())] if pdfs else []
        except Failure as failure:
            report.add(failure.problem)
    for article in finished(drafts, shared, pdfs, with_pictures=False) if shared else ():
        texts[article.stem + ".rpi"] = with_pages(texts[article.stem + ".rpi"], article)
    if not has_pdf_errors(report.problems()):
        yield from texts.items()
