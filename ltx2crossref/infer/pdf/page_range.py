"""Finds a paper's last page: the one before the next paper, less blank pages, unless something else stands between."""

import re
from enum import Enum, auto
from functools import cached_property
from statistics import median_low

from ...core import languages
from .locating import LARGER, LONGEST_MARK, TitleMatch
from .page_numbers import NumberRun, is_repeated, margin_rows
from .page_text import SAME_BASELINE, Pdf, Row, letters, unnumbered

_REFERENCES = frozenset(map(letters, languages.words("references")))
_ABSTRACTS = frozenset(map(letters, languages.words("abstract")))
_CLOSING = tuple(map(letters, languages.words("closing")))
_VOLUME_HEADINGS = frozenset(map(letters, languages.words("contents") | languages.words("back_matter")))
_CAPTION = rf"(?i)(?:{languages.pattern('captions')})\.? ?[A-Z]?\.?\d"
_SECTION_NUMBER = r"(?:\d+|[A-Z](?=\.)|[IVX]+(?=\.))(?:\.\d*)* "
_FEW_LETTERS = 120  # a part's title page has fewer, and a page with some lines of text has more
_SAME_HEIGHT = 2  # lines; the titles of one volume start at the same height, or nearly
_EMPTY_SHARE = 0.15  # of a page's height; with more room left below its text, the text does not run on
_CAPTION_ROWS = 3  # at a page's end; a caption with more below it is followed by text
_PAGE_EDGE = 0.25  # of a page's width and height, where a blank page may have a rule, a logo or a thumb tab
_COLUMN_LINES = 3  # beside a title make a column; fewer are a note or a label


class _Page(Enum):
    """What a page after a paper's first is."""

    OWN = auto()
    BLANK = auto()
    OTHER = auto()  # it clearly starts something else
    UNCLEAR = auto()


class Layout:
    """The pages of a PDF without their running heads and numbers."""

    def __init__(self, pdf: Pdf, runs: list[NumberRun]) -> None:
        self.pdf = pdf
        self.number_rows = {index: row for run in runs for index, row in run.rows.items()}
        self._bodies: dict[int, list[Row]] = {}

    def body(self, index: int) -> list[Row]:
        """Return the rows of a page's own text."""
        if index not in self._bodies:
            page, number = self.pdf.pages[index], self.number_rows.get(index)
            small = (row for row in margin_rows(page) if not self.is_large(row))
            margins = [row for row in small if row == number or is_repeated(self.pdf, index, row)]
            self._bodies[index] = [row for row in page.rows if row not in margins and row != number and row.key]
        return self._bodies[index]

    def is_large(self, row: Row) -> bool:
        """Return whether a row has words in larger type than the text."""
        return row.size >= LARGER * self.pdf.body_size and len(unnumbered(row.key)) > LONGEST_MARK

    @cached_property
    def _foot(self) -> float:
        """The height at which the text of a full page ends."""
        bodies = [self.body(self.pdf.pages.index(page)) for page in self.pdf.samples]
        return median_low([body[-1].y for body in bodies if body] or [0])

    def is_full(self, index: int) -> bool:
        """Return whether a page's text goes down to its foot."""
        body = self.body(index)
        return bool(body) and body[-1].y < self._foot + _EMPTY_SHARE * self.pdf.pages[index].height

    def has_number_at_top(self, index: int) -> bool:
        """Return whether a page has its number in a running head, as a first page mostly has not."""
        return index in self.number_rows and self.number_rows[index] is self.pdf.pages[index].rows[0]

    def is_a_title_page(self, index: int) -> bool:
        """Return whether a page has large type and hardly any text."""
        body = self.body(index)
        return any(map(self.is_large, body)) and sum(len(row.key) for row in body) < _FEW_LETTERS

    def has_a_caption(self, index: int) -> bool:
        """Return whether a page starts or ends with the caption of a figure or a table."""
        body = self.body(index)
        return any(re.match(_CAPTION, row.text) for row in body[:1] + body[-_CAPTION_ROWS:])

    def has_a_picture(self, index: int) -> bool:
        """Return whether anything is printed in the middle of a page that has no text."""
        left, bottom, right, top = self.pdf.pages[index].box
        across, down = (right - left) * _PAGE_EDGE, (top - bottom) * _PAGE_EDGE
        return self.pdf.has_ink(index, (left + across, bottom + down, right - across, top - down))


class PageRange:
    """The pages from one paper's title to the next title that was found, among which the paper ends."""

    def __init__(self, layout: Layout, start: TitleMatch, following: TitleMatch | None, cites: bool) -> None:
        self._layout, self._start, self._next = layout, start, following
        self._later = range(start.page + 1, following.page if following else len(layout.pdf.pages))
        self._references = self._page_of_references() if cites else None

    def last(self) -> tuple[int, bool]:
        """Return the index of the paper's last page, and whether that page is certain."""
        layout, last, is_clear = self._layout, self._start.page, True
        headings = self._reference_headings(last)
        for index in self._later:
            kind = self._kind(index, follows_a_blank=index > last + 1)
            if kind is _Page.OWN and headings & (own := self._reference_headings(index)):  # so this is another paper
                return last, False
            if kind in (_Page.OTHER, _Page.UNCLEAR):
                is_clear = kind is _Page.OTHER
                break
            if kind is _Page.OWN:
                last, headings = index, headings | own
        else:
            if self._next and self._next.page == last + 1 and layout.is_full(last):
                return self._on_the_next_papers_page(self._next)
        # A last picture with no number may be an advertisement.
        return last, is_clear and bool(layout.body(last) or last in layout.number_rows)

    def _reference_headings(self, index: int) -> set[str]:
        """Return the headings of reference lists on a page, but not such a word in its running head."""
        page, heights = self._layout.pdf.pages[index], {row.y for row in self._own_rows(index)}
        keys = (unnumbered(key) for line, key in zip(page.lines, page.keys, strict=False) if line.y in heights)
        return set(keys) & _REFERENCES

    def _own_rows(self, index: int) -> list[Row]:
        start = self._start
        return [row for row in self._layout.body(index) if index > start.page or row.y < start.y - SAME_BASELINE]

    def _page_of_references(self) -> int | None:
        """Return the index of the page that has the paper's heading References, if that comes before another title."""
        for index in [self._start.page, *self._later]:
            if index > self._start.page and self._opens_like_the_paper(index):
                return None
            if self._reference_headings(index):
                return index
        return None

    def _kind(self, index: int, follows_a_blank: bool) -> _Page:
        layout = self._layout
        body = layout.body(index)
        text = "".join(row.key for row in body)
        if not body or (len(text) < _FEW_LETTERS and "blank" in text):
            return _Page.OWN if not body and not follows_a_blank and layout.has_a_picture(index) else _Page.BLANK
        if self._references is not None and index <= self._references:
            return _Page.OWN
        if unnumbered(body[0].key) in _VOLUME_HEADINGS or self._opens_like_the_paper(index):
            return _Page.OTHER
        if (
            layout.is_a_title_page(index)
            and body[0].size * LARGER > self._start.size
            and not layout.has_a_caption(index)
        ):
            return _Page.UNCLEAR if _is_a_part_of_a_paper(body[0]) else _Page.OTHER
        if self._has_a_title_further_down(index):
            return _Page.UNCLEAR
        if _is_a_part_of_a_paper(body[0]) or layout.has_a_caption(index):
            is_unclear = self._may_be_the_volumes(body[0]) and not layout.has_a_caption(index)
            return _Page.UNCLEAR if is_unclear else _Page.OWN
        runs_on = not follows_a_blank and layout.is_full(index - 1)
        if follows_a_blank and index not in layout.number_rows:  # such as the back cover
            return _Page.OTHER
        if not layout.is_large(body[0]):
            return _Page.OWN if runs_on or (self._next and not follows_a_blank) else _Page.UNCLEAR
        return _Page.OWN if runs_on and body[0].size in self._heading_sizes(index) else _Page.UNCLEAR

    def _may_be_the_volumes(self, heading: Row) -> bool:
        """Return whether a bibliography or an appendix is set like a paper's title, as the whole book's is."""
        return self._layout.is_large(heading) and heading.size >= self._start.size

    def _heading_sizes(self, before: int) -> set[float]:
        """Return the sizes of the paper's headings so far. The large type of its first page is mostly no heading."""
        rows = list(filter(_is_a_part_of_a_paper, self._own_rows(self._start.page)))
        rows += (row for index in range(self._start.page + 1, before) for row in self._layout.body(index))
        return {row.size for row in rows if self._layout.is_large(row)}

    def _is_like_the_title(self, row: Row) -> bool:
        return row.size == self._start.size and len(row.key) > LONGEST_MARK and not _is_a_part_of_a_paper(row)

    def _opens_like_the_paper(self, index: int) -> bool:
        """Return whether a page has a line where the paper has its title, and in that type."""
        layout, start = self._layout, self._start
        rows = (row for row in layout.body(index) if abs(row.y - start.y) < _SAME_HEIGHT * start.size)
        if start.rank == 2:  # its type tells nothing, but a first page has no running head or starts lower
            is_headed = [layout.has_number_at_top(other) for other in (start.page, index - 1, index)]
            tops = [body[0].y for other in (index - 1, index) if (body := layout.body(other))]
            is_as_low = [abs(top - start.y) < _SAME_HEIGHT * start.size for top in tops]
            is_like_it = is_as_low == [False, True] and layout.body(index)[0].size == start.size
            return is_like_it or (is_headed == [False, True, False] and index in layout.number_rows)
        return any(map(self._is_like_the_title, rows)) and start.size not in self._heading_sizes(index)

    def _has_a_title_further_down(self, index: int) -> bool:
        rows = (row for row in self._layout.body(index) if self._layout.is_large(row) and " " in row.text)
        return any(map(self._is_like_the_title, rows)) and self._start.size not in self._heading_sizes(index)

    def _on_the_next_papers_page(self, following: TitleMatch) -> tuple[int, bool]:
        """Return the last page of a paper that fills the page before the next title, and whether it is certain."""
        layout, start = self._layout, self._start
        drawn_before = layout.pdf.pages[following.page].lines[: following.lines.start]
        beside = [line for line in drawn_before if line.y < following.y and line.size == layout.pdf.body_size]
        small = (row for row in layout.body(following.page) if not layout.is_large(row))
        above = [row for row in small if row.y > following.y + SAME_BASELINE]
        if len(beside) >= _COLUMN_LINES:  # the paper may end in the column beside it
            return following.page, False
        if not above or abs(following.y - start.y) < start.size:  # what stands there, stands above every title
            return following.page - 1, True
        return following.page, above[-1].text.endswith((".", "。", "]", ")"))


def _is_a_part_of_a_paper(row: Row) -> bool:
    """Return whether a row is a numbered heading, or that of an appendix, the references or the abstract."""
    key = unnumbered(row.key)
    return key in _REFERENCES | _ABSTRACTS or key.startswith(_CLOSING) or bool(re.match(_SECTION_NUMBER, row.text))
