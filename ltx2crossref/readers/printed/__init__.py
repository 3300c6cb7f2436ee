"""The PDFs of a run: where each paper stands in them, and what is printed there.

Only a run with --pdf imports this package, and with it pypdfium2.
"""

import os
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...decoding import Files
from ...diagnostics import Failure, Place, counted, quoted
from ...model import Article
from ...richtext import plain
from ..finding.found import matching
from .extent import Extent
from .locating import Start, sought, start_in
from .numbers import count_near
from .pages import Pdf, opened
from .witness import compare


class Printing(NamedTuple):
    """A paper in a PDF."""

    pdf: Pdf
    start: Start
    last: int  # the index of the page
    first_page: str  # as printed; none if that is unclear
    last_page: str

    @property
    def place(self) -> Place:
        return Place(self.pdf.path, self.start.page + 1)


class Printed:
    def __init__(self, patterns: Sequence[str], files: Files) -> None:
        self._report = files.report
        self._pdfs: list[Pdf] = []
        self._unusable = 0
        paths = (path for pattern in patterns for path in matching(pattern) or [pattern])
        for path in {os.path.realpath(path): path for path in paths}.values():
            files.paths.append(path)
            try:
                pdf = Pdf(path)
            except Failure as failure:
                self._report.add(failure.problem)
                self._unusable += 1
                continue
            if pdf.has_text:
                self._pdfs.append(pdf)
            else:
                message = "this PDF has no usable text, so it gives no pages and checks nothing; type the pages"
                self._report.warning(Place(path), "pdf-without-text", message)
                self._unusable += 1

    def find(self, articles: Sequence[Article]) -> list[Printing | None]:
        starts = [self._starts(article) for article in articles]
        by_pdf = {pdf: [found[pdf] for found in starts if pdf in found] for pdf in self._pdfs}
        printings: list[Printing | None] = []
        for article, found in zip(articles, starts, strict=True):
            own = [_printing(article, pdf, start, by_pdf[pdf]) for pdf, start in found.items()]
            own = [printing for printing in own if printing.first_page] or own
            if len({(printing.first_page, printing.last_page) for printing in own}) > 1:  # as in two editions
                own = [own[0]._replace(first_page="", last_page="")]
            printings.append(own[0] if own else None)
        self._warn_of_absent([a for a, found in zip(articles, starts, strict=True) if a.title and not found], articles)
        return printings

    def _starts(self, article: Article) -> dict[Pdf, Start]:
        paper = sought(article)
        found = {pdf: start for pdf in self._pdfs if (start := start_in(pdf, paper, is_exact=True))}
        found = found or {pdf: start for pdf in self._pdfs if (start := start_in(pdf, paper, is_exact=False))}
        best = max((start.rank for start in found.values()), default=0)
        return {pdf: start for pdf, start in found.items() if start.rank == best}

    def _warn_of_absent(self, absent: list[Article], articles: Sequence[Article]) -> None:
        if not self._pdfs or len(absent) <= self._unusable:
            return
        where = self._pdfs[0].path if len(self._pdfs) == 1 else f"the {len(self._pdfs)} PDFs"
        if len(absent) == len(articles) > 1:
            message = f"none of the {counted(len(absent), 'paper')} was found in {where}; name the PDF of these papers"
            self._report.warning(Place(self._pdfs[0].path), "not-in-pdf", message)
            return
        for article in absent:
            message = f"no page of {where} starts a paper called {quoted(plain(article.title))}"
            self._report.warning(article.place_of("title"), "not-in-pdf", f"{message}; correct the title, or the PDF")

    def compare(self, article: Article, printing: Printing, other_dois: Collection[str]) -> None:
        compare(article, printing.pdf, printing.start, printing.last, other_dois, self._report)

    def pictures(self, printings: Sequence[Printing | None]) -> dict[int, bytes]:
        """By the index of each paper that was found."""
        from .picture import top_of  # only the proof needs Pillow

        pictures = {}
        for pdf in self._pdfs:
            with opened(pdf.path) as document:
                for index, printing in enumerate(printings):
                    if printing and printing.pdf is pdf:
                        pictures[index] = top_of(document, printing.start, pdf.pages[printing.start.page])
        return pictures


def _printing(article: Article, pdf: Pdf, start: Start, others: Sequence[Start]) -> Printing:
    last, is_clear = Extent(pdf, sought(article), start, others, bool(article.citations)).last()
    own = range(start.page, last + 1)
    is_sure = start.is_sure and sum(other[:2] == start[:2] for other in others) == 1
    at_first, at_last = (count_near(pdf, index, own) if is_sure else None for index in (start.page, last))
    # Plates may have no numbers, and blank pages may have been taken out.
    runs_on = at_first and at_last and at_first.style == at_last.style and abs(at_first.offset - at_last.offset) < 3
    first_page = at_first.at(start.page) if at_first else ""
    return Printing(
        pdf, start, last, first_page, at_last.at(last) if at_last and first_page and is_clear and runs_on else ""
    )
