"""The PDFs of a run: where each paper stands in them, and what is printed there.

Only a run with --pdf imports this package, and with it pypdfium2.
"""

from collections import Counter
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
from .locating import TitleMatch, find_title, in_order, title_query
from .page_numbers import NumberRun, number_runs
from .page_range import Layout, PageRange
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
        result, unclear = [], []
        for index, (draft, location) in enumerate(zip(drafts, self._locations, strict=True)):
            with self._report.about(draft.article.origin):
                result.append(self._with_pages(draft, location, pictures.get(index, b"")) if location else draft)
            if location and (keys := _unclear_keys(location, draft.stated)):
                unclear.append((draft.article, location, keys))
        if unclear:
            self._warn_of_unclear(unclear)
        return result

    def _warn_of_unclear(self, unclear: list[tuple[Article, PdfLocation, list[str]]]) -> None:
        """Say in one warning which pages the editor must give."""
        cells = (
            f"{' and '.join(keys)} of {quoted(plain(article.title))} (page {location.place.line} of the file)"
            for article, location, keys in unclear
        )
        first, location, keys = unclear[0]
        statement = f"{location.pdf.path} does not clearly show the {', the '.join(cells)}"
        origin = first.origin._replace(row=Place(first.row.file)) if first.row and unclear[1:] else first.origin
        with self._report.about(origin):
            self._report.warning(first.row or first.place, "pdf-pages", statement, Remedy.SUPPLY, field=keys[0])

    def _with_pages(self, draft: Draft, location: PdfLocation, picture: bytes) -> Draft:
        pages = _printed_pages(location, draft.stated, self._report)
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
        matches = [self._matches(article) for article in articles]
        by_pdf = [_locate(pdf, articles, [found.get(pdf, []) for found in matches]) for pdf in self._pdfs]
        locations: list[PdfLocation | None] = []
        for index in range(len(articles)):
            own = [located[index] for located in by_pdf if index in located]
            own = [location for location in own if location.first_page] or own
            if len({(location.first_page, location.last_page) for location in own}) > 1:  # as in two editions
                own = [own[0]._replace(first_page="", last_page="")]
            locations.append(own[0] if own else None)
        self._warn_of_absent([a for a, found in zip(articles, matches, strict=True) if a.title and not found], articles)
        return locations

    def _matches(self, article: Article) -> dict[Pdf, list[TitleMatch]]:
        """Return the best matches of a paper's title, by PDF."""
        query = title_query(article)
        found = {pdf: matches for pdf in self._pdfs if (matches := find_title(pdf, query, is_exact=True))}
        found = found or {pdf: matches for pdf in self._pdfs if (matches := find_title(pdf, query, is_exact=False))}
        best = max((matches[0].rank for matches in found.values()), default=0)
        return {pdf: matches for pdf, matches in found.items() if matches[0].rank == best}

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
                        pictures[index] = title_picture(document, location.start)
        return pictures


def _locate(pdf: Pdf, articles: Sequence[Article], matches: list[list[TitleMatch]]) -> dict[int, PdfLocation]:
    """Return where each paper stands in one PDF, with its printed pages, by the paper's index."""
    runs = number_runs(pdf) if any(matches) else []
    layout = Layout(pdf, runs)
    choices = {index: _without_covers(own, layout) for index, own in enumerate(matches) if own}
    of_a_master = sorted((index for index in choices if articles[index].position), key=lambda n: articles[n].position)
    sure = dict(choices)
    if len({articles[index].position for index in of_a_master}) == len(of_a_master):  # or else there are two masters
        sure |= zip(of_a_master, in_order([choices[index] for index in of_a_master]), strict=True)
    starts = {index: (sure[index] or own)[0] for index, own in choices.items()}
    ordered = sorted(starts.values(), key=lambda start: start.order)
    counts = Counter(start.order for start in ordered)
    located = {}
    for index, start in starts.items():
        following = next((other for other in ordered if other.order > start.order), None)
        last, is_clear = PageRange(layout, start, following, bool(articles[index].citations)).last()
        is_sure = len(sure[index]) == counts[start.order] == 1
        run = _run_at(start.page, last, runs) if is_sure else None
        first_page = run.numbering.at(start.page) if run else ""
        has_last_page = run and first_page and is_clear and (last in run.pages or last == start.page)
        located[index] = PdfLocation(
            pdf, start, last, first_page, run.numbering.at(last) if run and has_last_page else ""
        )
    return located


def _without_covers(matches: list[TitleMatch], layout: Layout) -> list[TitleMatch]:
    """Leave out a sheet that has the title and no number, if it has no text or the next page has the title too."""
    pages = {match.page for match in matches}
    kept = [
        match
        for match in matches
        if match.page in layout.number_rows or not (match.page + 1 in pages or layout.is_a_title_page(match.page))
    ]
    return kept or matches


def _run_at(first: int, last: int, runs: Sequence[NumberRun]) -> NumberRun | None:
    """Return the run of numbers in which a paper starts. Its first page need not show its own."""
    return next((run for run in runs if first in run.pages or first + 1 == run.pages.start <= last), None)


def _stated_pages(stated: Fields) -> dict[str, str]:
    """Return the pages that win over the PDF. An empty one says that the paper has none."""
    return {
        key: text_of(stated, key) for key in _PAGE_KEYS if key in stated and (text_of(stated, key) or not stated[key])
    }


def _unclear_keys(location: PdfLocation, stated: Fields) -> list[str]:
    given = _stated_pages(stated)
    if ("startpage" in given and location.first_page not in ("", given["startpage"])) or given.get("startpage") == "":
        return []
    return [key for key, page in zip(_PAGE_KEYS, location[-2:], strict=True) if key not in given and not page]


def _printed_pages(location: PdfLocation, stated: Fields, report: Report) -> Fields:
    """Return the page fields that `stated` leaves open, and warn of those that differ."""
    printed = dict(zip(_PAGE_KEYS, (location.first_page, location.last_page), strict=True))
    given = _stated_pages(stated)
    where = f"page {location.place.line} of {location.pdf.path}"
    if differing := [key for key, text in given.items() if text and printed[key] not in ("", text)]:
        typed, shown = ("–".join(filter(None, pages.values())) for pages in (given, printed))
        message = f"the pages {typed} were kept, though the paper that starts on {where} has {shown}"
        report.warning(stated[differing[0]][-1].place, "pdf-differs", message, "correct or delete them")
    if "startpage" in differing or given.get("startpage") == "":
        return {}
    if not location.first_page:
        return {}
    return {key: [Value(text, location.place)] if text else [] for key, text in printed.items() if key not in given}
