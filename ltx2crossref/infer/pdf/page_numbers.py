"""Reads printed page numbers. A number counts only if those of the pages around it continue it."""

import re
from collections import Counter
from typing import NamedTuple

from ...core.numbering import page_number
from ...tex import roman
from .page_text import Page, Pdf

_NUMBER = r"(\d{1,5}|(?=[ivxl])l?x{0,3}(?:ix|iv|v?i{0,3})|(?=[IVXL])L?X{0,3}(?:IX|IV|V?I{0,3}))"
_ALONE = re.compile(rf"(?i:page |p\. ?|seite )?[-–—\[(| ]*{_NUMBER}(?:[-–—\])| ]*| ?(?:/|of|von) ?\d+)")
_AT_THE_ENDS = re.compile(rf"^{_NUMBER} |(?<=\s){_NUMBER}$|(?i:page) (\d{{1,5}}) of \d+$")
_RANGE = re.compile(r"(?<![\d.])(\d{1,5}) ?[-–—]+ ?(\d{1,5})(?!\d)")
_NEAREST = 5  # pages


class Numbering(NamedTuple):
    """A way of numbering pages: a style, and the difference between a page's number and its index."""

    style: str  # "1", "i" or "I"
    offset: int

    def at(self, index: int) -> str:
        """Return the printed number of the page with this index, or "" if it would be below 1."""
        number = index + self.offset
        if number < 1:
            return ""
        return {"1": str(number), "i": roman(number), "I": roman(number).upper()}[self.style]


def _numbering(text: str, index: int) -> Numbering | None:
    number = page_number(text)
    return number and Numbering("1" if text.isdigit() else "i" if text.islower() else "I", number[1] - index)


def numberings_on(page: Page, index: int) -> Counter[Numbering]:
    """Return the numberings that a page's first and last lines suggest, each with a weight."""
    weights: Counter[Numbering] = Counter()
    for line in {*page.lines[:2], *page.lines[-2:]}:
        alone = _ALONE.fullmatch(line)
        for text in [alone[1]] if alone else map("".join, _AT_THE_ENDS.findall(line)):
            if numbering := _numbering(text, index):
                is_outermost = line in (page.lines[0], page.lines[-1])
                weights[numbering] = max(weights[numbering], 3 if alone and is_outermost else 2 if is_outermost else 1)
    for text in re.findall(r"(?<!\S)\d{1,4}(?!\S)", " ".join(page.lines[:1] + page.lines[-1:])):  # amid a running foot
        weights[Numbering("1", int(text) - index)] = max(weights[Numbering("1", int(text) - index)], 1)
    return weights


def numbering_near(pdf: Pdf, index: int, own: range) -> Numbering | None:
    """Return the numbering at a paper's first or last page, or None if it is unclear.

    The paper's `own` pages count first, since the numbering may start again with each paper.
    """
    nearest = sorted(own, key=lambda other: abs(other - index))[:_NEAREST]
    weights = sum((numberings_on(pdf.pages[other], other) for other in nearest), Counter[Numbering]())
    stated = _RANGE.findall(" ".join(pdf.pages[own.start].lines))
    hints = [_numbering(first, own.start) for first, last in stated if int(last) - int(first) == len(own) - 1]
    hints.append(_numbering(pdf.pages[index].label, index))
    weights.update({numbering: 2 for numbering in hints if numbering and numbering in weights})
    if _winner(weights, len(pdf.pages)) is None or len(nearest) < _NEAREST:
        for other in range(max(0, index - _NEAREST), min(len(pdf.pages), index + _NEAREST + 1)):
            if other not in nearest:
                around = numberings_on(pdf.pages[other], other)
                weights.update(
                    {numbering: around[numbering] for numbering in around if numbering in weights or len(own) == 1}
                )
    return _winner(weights, len(pdf.pages))


def _winner(weights: Counter[Numbering], page_count: int) -> Numbering | None:
    (numbering, most), (_, second) = [*weights.most_common(2), (None, 0), (None, 0)][:2]
    return numbering if most >= (4 if page_count > 2 else 3) and 3 * most > 4 * second and second < 8 else None
