"""The PDFs of a run: where each paper stands in them, and what is printed there.

Only a run with --pdf imports this package, and with it pypdfium2.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...config.settings import Settings
from ...core.diagnostics import Failure, Remedy, Report, counted, quoted
from ...core.fields import Fields, Value, text_of
from ...core.files import FileView, real_path
from ...core.model import Article
from ...core.places import Place
from ...core.richtext import plain
from ...readers.draft import Draft
from .cross_check import cross_check
from .locating import TitleMatch, find_title, title_query
from .page_numbers import numbering_near
from .page_range import PageRange
from .page_text import Pdf, opened

_PAGE_KEYS = ("startpage", "endpage")


class PdfLocation(NamedTuple):
    """Where a paper is in a PDF, and its printed page numbers."""

    pdf: Pdf
    start: TitleMatch
    last: int  # the index of its last page
    first_page: str  # as printed; none if that is unclear
    last_page: str

    @property
    def place(self) -> Place:
        """The paper's first page in the PDF, as a place for messages."""
        return Place(self.pdf.path, self.start.page + 1)


class PdfSet:
    """The PDFs that --pdf names. They give papers their pages, and the records are compared with them."""

    def __init__(self, patterns: Sequence[str], files: FileView) -> None:
        self._report = files.report
        self._pdfs: list[Pdf] = []
        self._unusable = 0
        self._locations: list[PdfLocation | None] = []  # of the papers that `add_pages` was given
        paths = (path for pattern in patterns for path in files.matching(pattern) or [pattern])
        for path in {real_path(path): path for path in paths}.values():
            files.log.append(path)
            try:
                pdf = Pdf(path, files)
            except Failure as failure:
                self._report.add(failure.diagnostic)
                self._unusable += 1
                continue
            if pdf.has_text:
                self._pdfs.append(pdf)
            else:
                message = "this PDF has no usable text, so it gives no pages and checks nothing"
                self._report.warning(Place(path), "pdf-without-text", message, "type the pages")
                self._unusable += 1

    def add_pages(self, drafts: Sequence[Draft], with_pictures: bool) -> list[Draft]:
        """Give each paper its printed pages. They win over those of its .tex, and lose to every other source."""
        self._locations = self._find([draft.article for draft in drafts])
        pictures = self._pictures(self._locations) if with_pictures else {}
        result = []
        for index, (draft, location) in enumerate(zip(drafts, self._locations, strict=True)):
            with self._report.about(draft.article.origin):
                result.append(self._with_pages(draft, location, pictures.get(index, b"")) if location else draft)
        return result

    def _with_pages(self, draft: Draft, location: PdfLocation, picture: bytes) -> Draft:
        pages = _printed_pages(location, draft.stated, draft.article, self._report)
        fields = draft.fields | pages
        article = draft.article._replace(
            first_page=text_of(fields, "startpage"),
            last_page=text_of(fields, "endpage"),
            places={**draft.article.places, **{key: values[0].place for key, values in pages.items() if values}},
            printed_at=location.place,
            picture=picture,
        )
        return draft._replace(article=article, fields=fields)

    def _find(self, articles: Sequence[Article]) -> list[PdfLocation | None]:
        starts = [self._starts(article) for article in articles]
        by_pdf = {pdf: [found[pdf] for found in starts if pdf in found] for pdf in self._pdfs}
        locations: list[PdfLocation | None] = []
        for article, found in zip(articles, starts, strict=True):
            own = [_locate(article, pdf, start, by_pdf[pdf]) for pdf, start in found.items()]
            own = [location for location in own if location.first_page] or own
            if len({(location.first_page, location.last_page) for location in own}) > 1:  # as in two editions
                own = [own[0]._replace(first_page="", last_page="")]
            locations.append(own[0] if own else None)
        self._warn_of_absent([a for a, found in zip(articles, starts, strict=True) if a.title and not found], articles)
        return locations

    def _starts(self, article: Article) -> dict[Pdf, TitleMatch]:
        """Return the best matches of a paper's title, at most one in each PDF."""
        query = title_query(article)
        found = {pdf: start for pdf in self._pdfs if (start := find_title(pdf, query, is_exact=True))}
        found = found or {pdf: start for pdf in self._pdfs if (start := find_title(pdf, query, is_exact=False))}
        best = max((start.rank for start in found.values()), default=0)
        return {pdf: start for pdf, start in found.items() if start.rank == best}

    def _warn_of_absent(self, absent: list[Article], articles: Sequence[Article]) -> None:
        if not self._pdfs or len(absent) <= self._unusable:
            return
        where = self._pdfs[0].path if len(self._pdfs) == 1 else f"the {len(self._pdfs)} PDFs"
        if len(absent) == len(articles) > 1:
            message = f"none of the {counted(len(absent), 'paper')} was found in {where}"
            self._report.warning(Place(self._pdfs[0].path), "not-in-pdf", message, "name the PDF of these papers")
            return
        for article in absent:
            message = f"no page of {where} starts a paper called {quoted(plain(article.title))}"
            self._report.warning(article.place_of("title"), "not-in-pdf", message, "correct the title, or the PDF")

    def cross_check(self, articles: Sequence[Article], settings: Settings) -> None:
        """Compare each record with its printed first page. The articles are those of the drafts, in their order."""
        other_dois = [settings.volume_doi, settings.journal_doi]
        for article, location in zip(articles, self._locations, strict=True):
            if location:
                with self._report.about(article.origin):
                    cross_check(article, location.pdf, location.start, location.last, other_dois, self._report)

    def _pictures(self, locations: Sequence[PdfLocation | None]) -> dict[int, bytes]:
        """Return a picture of each title that was found, by the index of its paper."""
        from .picture import title_picture  # only the preview needs Pillow

        pictures = {}
        for pdf in self._pdfs:
            with opened(pdf.path) as document:
                for index, location in enumerate(locations):
                    if location and location.pdf is pdf:
                        pictures[index] = title_picture(document, location.start, pdf.pages[location.start.page])
        return pictures


def _locate(article: Article, pdf: Pdf, start: TitleMatch, others: Sequence[TitleMatch]) -> PdfLocation:
    """Find the last page and the printed page numbers of a paper whose start is known."""
    last, is_clear = PageRange(pdf, title_query(article), start, others, bool(article.citations)).last()
    own = range(start.page, last + 1)
    is_sure = start.is_sure and sum(other[:2] == start[:2] for other in others) == 1
    at_first, at_last = (numbering_near(pdf, index, own) if is_sure else None for index in (start.page, last))
    # Plates may have no numbers, and blank pages may have been taken out.
    runs_on = at_first and at_last and at_first.style == at_last.style and abs(at_first.offset - at_last.offset) < 3
    first_page = at_first.at(start.page) if at_first else ""
    return PdfLocation(
        pdf, start, last, first_page, at_last.at(last) if at_last and first_page and is_clear and runs_on else ""
    )


def _printed_pages(location: PdfLocation, stated: Fields, article: Article, report: Report) -> Fields:
    """Return the page fields that `stated` leaves open, and warn of those that differ or are unclear."""
    printed = dict(zip(_PAGE_KEYS, (location.first_page, location.last_page), strict=True))
    given = {
        key: text_of(stated, key) for key in _PAGE_KEYS if key in stated and (text_of(stated, key) or not stated[key])
    }
    where = f"page {location.place.line} of {location.pdf.path}"
    if differing := [key for key, text in given.items() if text and printed[key] not in ("", text)]:
        typed, shown = ("–".join(filter(None, pages.values())) for pages in (given, printed))
        message = f"the pages {typed} were kept, though the paper that starts on {where} has {shown}"
        report.warning(stated[differing[0]][-1].place, "pdf-differs", message, "correct or delete them")
    if "startpage" in differing or given.get("startpage") == "":
        return {}
    if unclear := [key for key in _PAGE_KEYS if key not in given and not printed[key]]:
        fault = "its page numbers are" if "startpage" in unclear else "its last page is"
        statement = f"the paper starts on {where}, but {fault} unclear there"
        report.warning(article.row or article.place, "pdf-pages", statement, Remedy.SUPPLY, field=unclear[0])
    if not location.first_page:
        return {}
    return {key: [Value(text, location.place)] if text else [] for key, text in printed.items() if key not in given}
