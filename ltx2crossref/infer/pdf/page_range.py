"""Finds where a paper ends: before blank pages, a part's title, an index, or an article that is not in the run."""

import re
from collections.abc import Sequence

from ...core import languages
from .locating import LARGER, TitleMatch, TitleQuery
from .page_numbers import numberings_on
from .page_text import Page, Pdf, letters, unnumbered

_REFERENCES = frozenset(map(letters, languages.words("references")))
_SECTION_HEADINGS = tuple(map(letters, [*_REFERENCES, *languages.words("abstract"), *languages.words("closing")]))
_VOLUME_HEADINGS = frozenset(map(letters, languages.words("contents") | languages.words("back_matter")))
_TOP = 5  # lines
_FEW_LETTERS = 120


class PageRange:
    """The pages from one paper's title to the next title that was found, among which the paper ends."""

    def __init__(
        self, pdf: Pdf, query: TitleQuery, start: TitleMatch, others: Sequence[TitleMatch], cites: bool
    ) -> None:
        """`others` are the starts of all papers that were found in the PDF."""
        self._pdf, self._query, self._start, self._others, self._cites = pdf, query, start, others, cites
        later = (other for other in others if (other.page, other.lines.start) > (start.page, start.lines.start))
        self._next = min(later, key=lambda other: (other.page, other.lines.start), default=None)
        self._limit = self._next.page if self._next else len(pdf.pages)
        self._headings = {
            index: [line for line, size in enumerate(pdf.pages[index].sizes) if self._is_a_heading(index, line, size)]
            for index in range(start.page, self._limit)
        }

    def last(self) -> tuple[int, bool]:
        """Return the index of the paper's last page, and whether that page is certain."""
        own = range(self._start.page + 1, self._limit)
        last = max(
            (index for index in own if self._has_own_head(index) and not self._is_blank(index)), default=own.start - 1
        )
        last = max(last, self._page_of_its_references())
        for index in range(last + 1, self._limit):
            if self._is_blank(index):
                continue
            if index > last + 1 or self._starts_other_content(index):
                return last, self._is_clear_end(last, index)
            if self._has_a_title_further_down(index):
                return index, False
            last = index
        if self._next and last >= self._next.page - 1 and (above := self._text_above_the_next()):
            ends_a_sentence = above[-1].endswith((".", "。", "]", ")")) or "/" in above[-1]
            if len(letters("".join(above))) > (20 if ends_a_sentence else _FEW_LETTERS):
                return self._next.page, ends_a_sentence or len(above) > 8
        return last, last == self._start.page or self._has_own_head(last) or not self._lacks_its_number(last)

    def _page_of_its_references(self) -> int:
        """Return the index of the page with the paper's References heading, or 0 if there is none.

        The search stops where something else starts. Large type in a figure does not stop it.
        """
        for index in range(self._start.page, self._limit) if self._cites else ():
            page = self._pdf.pages[index]
            has_a_title = index > self._start.page and (
                self._has_a_title_further_down(index)
                or self._is_blank(index)
                or page.has_heading(_VOLUME_HEADINGS, among_first=2)
            )
            if has_a_title:
                break
            if page.has_heading(_REFERENCES):
                return index if len(self._others) == 1 or not self._starts_other_content(index) else 0
        return 0

    def _is_a_heading(self, index: int, line: int, size: float) -> bool:
        is_after_the_title = index > self._start.page or line >= self._start.lines.stop + 2
        if size < LARGER * self._pdf.body_size or not is_after_the_title:
            return False
        key, before = self._pdf.pages[index].keys[line], self._pdf.pages[index - 1]
        is_a_logo = (
            line < 2
            and index > 0
            and (size, key[:6]) in zip(before.sizes[:2], (k[:6] for k in before.keys), strict=False)
        )
        return len(unnumbered(key)) > 1 and not is_a_logo

    def _is_blank(self, index: int) -> bool:
        """Return whether a page is empty, except perhaps for its number or its running head."""
        page = self._pdf.pages[index]
        heads = {
            unnumbered(key)
            for other in self._pdf.pages[max(0, index - 4) : index]
            for key in other.keys[:1] + other.keys[-1:]
        }
        rest = [key for key in map(unnumbered, page.keys[:4]) if key not in heads and key.strip("ivx")]
        return len(page.lines) < 4 and not self._headings[index] and all("blank" in key for key in rest)

    def _has_own_head(self, index: int) -> bool:
        """Return whether a numbered page has a running head with the paper's title or first author."""
        page, query = self._pdf.pages[index], self._query
        if not page.lines or page.sizes[0] >= LARGER * self._pdf.body_size or self._is_large_at_top(index):
            return False
        head = unnumbered(page.keys[0])
        names_it = (len(head) > 5 and head[:20] in query.title) or any(
            len(surname) > 3 and surname in head for surname in query.surnames[:1]
        )
        earlier = self._pdf.pages[max(self._start.page + 1, index - 2) : index]
        is_repeated = index < self._start.page + 3 or any(unnumbered(other.keys[0]) == head for other in earlier)
        return names_it and is_repeated and bool(numberings_on(page, index))

    def _is_large_at_top(self, index: int) -> bool:
        return any(self._pdf.pages[index].sizes[line] > 1.05 * self._start.size for line in self._top_headings(index))

    def _top_headings(self, index: int) -> list[int]:
        page = self._pdf.pages[index]
        return [line for line in self._headings[index] if line < _TOP or page.starts[line] < 2 * _FEW_LETTERS]

    def _is_section_heading(self, page: Page, line: int) -> bool:
        return (
            unnumbered(page.keys[line]).startswith(_SECTION_HEADINGS)
            or re.match(r"(\d+|[A-Z]|[IVX]+)(\.\d*)* ", page.lines[line]) is not None
        )

    def _is_a_sections_size(self, size: float) -> bool:
        pages = self._pdf.pages
        return any(
            pages[index].sizes[line] == size and line >= _TOP and self._is_section_heading(pages[index], line)
            for index, lines in self._headings.items()
            for line in lines
        )

    def _starts_other_content(self, index: int) -> bool:
        page = self._pdf.pages[index]
        if page.has_heading(_VOLUME_HEADINGS, among_first=2):
            return True
        for line in self._top_headings(index):
            size, is_alone = page.sizes[line], len(page.letters) < _FEW_LETTERS and line + 3 > len(page.lines)
            if unnumbered(page.keys[line]).startswith(_SECTION_HEADINGS):
                # After the last of several papers, a list under a title of its own may be the whole book's.
                is_the_books = not self._next and len(self._others) > 1 and size > 0.95 * self._start.size
                return is_the_books and not self._is_a_sections_size(size)
            if is_alone or (size > 0.95 * self._start.size and not self._is_a_sections_size(size)):
                return True
        return False

    def _has_a_title_further_down(self, index: int) -> bool:
        page = self._pdf.pages[index]
        lines = (line for line in self._headings[index] if page.sizes[line] == self._start.size)
        is_like_a_title = any(" " in page.lines[line] and not self._is_section_heading(page, line) for line in lines)
        return is_like_a_title and not self._is_a_sections_size(self._start.size)

    def _is_clear_end(self, last: int, index: int) -> bool:
        """Return whether the paper surely ends at `last`, where something starts at `index`.

        That could still be a part of the paper, if the references have not come yet.
        """
        pages = self._pdf.pages

        def has_references(indexes: range) -> bool:
            return any(pages[other].has_heading(_REFERENCES) for other in indexes)

        rest = range(index, self._limit)
        opening = {unnumbered(key) for key in pages[index].keys[:_TOP]}
        if any(key.startswith(_SECTION_HEADINGS) for key in opening - {""} if len(key) < 20) and len(self._others) == 1:
            return len(pages) > 3 * (last + 1 - self._start.page) and has_references(range(self._start.page, index))
        if sum(len(pages[other].letters) for other in rest) < 2 * _FEW_LETTERS or opening & _VOLUME_HEADINGS:
            return True
        return has_references(range(self._start.page, index)) or not (self._cites and has_references(rest[:30]))

    def _lacks_its_number(self, last: int) -> bool:
        """Return whether a page has no number although those before it do, as with a back cover."""
        ours, before = (numberings_on(self._pdf.pages[index], index) for index in (last, last - 1))
        earlier = numberings_on(self._pdf.pages[last - 2], last - 2) if last > 1 else before
        return bool(before.keys() & earlier.keys()) and not ours.keys() & before.keys()

    def _text_above_the_next(self) -> list[str]:
        """Return the lines above the next title, without running heads and lines that all titles have."""
        assert self._next
        pages, page = self._pdf.pages, self._pdf.pages[self._next.page]
        usual = [other.keys[:1] + other.keys[-1:] for other in pages[max(0, self._next.page - 3) : self._next.page]]
        usual += [pages[other.page].keys for other in self._others[:20] if other.page != self._next.page]
        starts = {re.sub(r"\d", "", key)[:15] for keys in usual for key in keys[:12] + keys[-6:]}
        lines = [line for line in range(self._next.lines.start) if page.sizes[line] < LARGER * self._pdf.body_size]
        lines = [line for line in lines if re.sub(r"\d", "", page.keys[line])[:15] not in starts]
        title = page.keys[self._next.lines.start][:20]  # as in "Cite this as"
        return (
            []
            if title in page.letters[: page.starts[self._next.lines.start]] and len(lines) < 6
            else [page.lines[n] for n in lines]
        )
