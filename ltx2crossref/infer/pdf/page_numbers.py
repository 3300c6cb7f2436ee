"""Reads printed page numbers. A number counts only as a part of a run that goes on from page to page."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...core.numbering import page_number
from ...tex import roman
from .page_text import MAJORITY, SAME_BASELINE, Page, Pdf, Row

_MARGIN_ROWS = 3  # at the top or the foot; a licence may stand below the page's number
_LONGEST_GAP = 4  # pages in a row that may lack their number, such as a blank one, a part's title and a first page
_SHORTEST_RIVAL = 3  # pages; a shorter run that contradicts another is there by chance
_CLEAR_LEAD = 2  # numbers more than its rival make a run the volume's; an author's own may lack just the first
_HEAD_PERIOD = 2  # pages after which a running head comes again, since left and right pages differ
_SHORT_PAPER = 2  # pages; with its first page unnumbered, it cannot show two numbers
_MOST_DIGITS = 5  # a longer number is an article's, and no page's
_LONGEST_PREFIX = 3  # capitals; more are a word or a report's code
_ROMAN = r"(?=[ivxl])l?x{0,3}(?:ix|iv|v?i{0,3})|(?=[IVXL])L?X{0,3}(?:IX|IV|V?I{0,3})"
_NUMBER = rf"\d{{1,{_MOST_DIGITS}}}|{_ROMAN}"
# As in 12, xiv, S12, S 12, A-3 and 23:1
_PREFIX = rf"(?:[A-Z]{{1,{_LONGEST_PREFIX}}}|[a-z]|\d+(?=[-:]))[-:]?(?=\d)|[A-Z] (?=\d)"
_PAGE = re.compile(rf"(?<![\w.,:/])(?<!\w-)(?P<prefix>{_PREFIX})?(?P<number>{_NUMBER})(?![\w,:]|[.-]\w)")
_MAY_HAVE_A_NUMBER = re.compile(r"[0-9]|^\W*[ivxlIVXL]+\b|\b[ivxlIVXL]+\W*$")
_AROUND_A_NUMBER = r"(?i)\W*(?:page|p|s|seite)?\W*(?:(?:/|of|von) ?\d+)?\W*"


class Numbering(NamedTuple):
    """A way of numbering pages: a prefix, a style, and the difference between a page's number and its index."""

    prefix: str
    style: str  # "1", "i" or "I"
    offset: int

    def at(self, index: int) -> str:
        """Return the printed number of the page with this index, or "" if it would be below 1."""
        number = index + self.offset
        if number < 1:
            return ""
        return self.prefix + {"1": str(number), "i": roman(number), "I": roman(number).upper()}[self.style]


class NumberRun(NamedTuple):
    """Pages whose printed numbers run on."""

    numbering: Numbering
    rows: dict[int, Row]  # in which the number stands, by the page's index

    @property
    def pages(self) -> range:
        """The indexes from its first numbered page to its last."""
        return range(min(self.rows), max(self.rows) + 1)

    def contradicts(self, other: "NumberRun") -> bool:
        """Return whether two runs give one page two numbers, or two pages one number."""
        ours, theirs = self.pages, other.pages
        shift = other.numbering.offset - self.numbering.offset
        shares_numbers = ours.start < theirs.stop + shift and theirs.start + shift < ours.stop
        shares_pages = ours.start < theirs.stop and theirs.start < ours.stop
        return shares_pages or (shares_numbers and self.numbering[:2] == other.numbering[:2])


def margin_rows(page: Page) -> list[Row]:
    """Return the rows at the top and at the foot, where running heads and numbers stand."""
    return page.rows[:_MARGIN_ROWS] + page.rows[_MARGIN_ROWS:][-_MARGIN_ROWS:]


def is_repeated(pdf: Pdf, index: int, row: Row) -> bool:
    """Return whether a nearby page has the same words at the same height, as it has with a running head."""
    nearby = pdf.pages[max(0, index - _HEAD_PERIOD) : index] + pdf.pages[index + 1 : index + 1 + _HEAD_PERIOD]
    rows = (other for page in nearby for other in margin_rows(page) if abs(other.y - row.y) < SAME_BASELINE)
    return any(_words(other) == _words(row) for other in rows)


def _words(row: Row) -> str:
    return re.sub(r"\d", "", row.key)


def _numbers_on(pdf: Pdf, index: int) -> Iterator[tuple[Numbering, Row]]:
    """Yield what may be a page's number. Beside other words at the foot, it may as well be a footnote's."""
    page = pdf.pages[index]
    for row in margin_rows(page):
        for found in _PAGE.finditer(row.text) if _MAY_HAVE_A_NUMBER.search(row.text) else ():
            is_alone = re.fullmatch(_AROUND_A_NUMBER, row.text[: found.start()] + row.text[found.end() :])
            text, prefix = found["number"], found["prefix"] or ""
            if (number := page_number(text)) and (is_alone or row is page.rows[0] or is_repeated(pdf, index, row)):
                style = "1" if text.isdigit() else "i" if text.islower() else "I"
                yield Numbering(prefix.strip(), style, number[1] - index), row
                if prefix.endswith(" ") and not is_alone:  # as in "Appendix B 12"
                    yield Numbering("", style, number[1] - index), row


def number_runs(pdf: Pdf) -> list[NumberRun]:
    """Return the runs of page numbers that can be trusted."""
    runs: list[NumberRun] = []
    latest: dict[Numbering, NumberRun] = {}
    for index in range(len(pdf.pages)):
        for numbering, row in _numbers_on(pdf, index):
            if numbering not in latest or index - next(reversed(latest[numbering].rows)) > _LONGEST_GAP + 1:
                latest[numbering] = NumberRun(numbering, {})
                runs.append(latest[numbering])
            latest[numbering].rows.setdefault(index, row)
    runs = [run for run in runs if _is_long_enough(run, pdf)]
    runs = [run for run in runs if not any(_is_a_part(run, other) for other in runs) and _is_visible(run, pdf)]
    return [
        run
        for run in runs
        if all(_wins(run, other, pdf) for other in runs if other is not run and run.contradicts(other))
    ]


def _is_long_enough(run: NumberRun, pdf: Pdf) -> bool:
    """Return whether a run has two numbers. A paper of one or two pages may have just one, in an outermost row."""
    (index, row), *others = run.rows.items()
    rows = pdf.pages[index].rows
    is_the_only_one = index + 1 == len(pdf.pages) <= _SHORT_PAPER and row in (rows[0], rows[-1])
    return bool(others) or (is_the_only_one and run.numbering.style == "1" and (index > 0 or row.key.isdigit()))


def _is_a_part(run: NumberRun, other: NumberRun) -> bool:
    """Return whether a run is the other one, but for a letter that was or was not taken as its prefix."""
    if run.numbering[1:] != other.numbering[1:] or run.numbering == other.numbering:
        return False
    return run.rows.keys() < other.rows.keys() or (run.rows.keys() == other.rows.keys() and not run.numbering.prefix)


def _is_visible(run: NumberRun, pdf: Pdf) -> bool:
    index, row = list(run.rows.items())[len(run.rows) // 2]
    number = run.numbering._replace(prefix="").at(index)
    left, _, right, _ = pdf.pages[index].box
    return pdf.has_ink(index, (left, row.y, right, row.y + row.size), number)


def _wins(run: NumberRun, rival: NumberRun, pdf: Pdf) -> bool:
    """Return whether a run is the volume's, and the other one is an author's own or is there by chance."""
    if len(rival.rows) < _SHORTEST_RIVAL <= len(run.rows):
        return True
    return len(run.pages) > MAJORITY * len(pdf.pages) and len(run.rows) >= len(rival.rows) + _CLEAR_LEAD
