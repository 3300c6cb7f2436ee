"""A PDF's pages as lines of text, each with the size of its type."""

import re
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import accumulate
from math import hypot

import pypdfium2
import pypdfium2.raw as pdfium

from ...core.decoding import MEGABYTE
from ...core.diagnostics import Failure
from ...core.files import FileView
from ...core.places import Place

LARGEST_PDF = 1000 * MEGABYTE
MOST_PAGES = 10_000
_LONGEST_PAGE = 50_000  # characters that are read
_NO_LETTER = re.compile(r"(?:[^\w\n]|[_\u02b0-\u02ff])+")
_BASE_LETTERS = {"ł": "l", "ø": "o", "ı": "i", "đ": "d", "ð": "d", "æ": "ae", "œ": "oe"}


def letters(text: str) -> str:
    """Reduce a text for comparison: no capitals, ligatures, accents, spaces or hyphens. Line ends stay.

    >>> letters("Dif-ﬁcult Zyci ´ nski") == letters("difficult Życiński")
    True
    """
    text = unicodedata.normalize("NFKD", text.replace(" ", "")).casefold()
    for letter, base in _BASE_LETTERS.items():
        text = text.replace(letter, base)
    return _NO_LETTER.sub("", text)


def unnumbered(key: str) -> str:
    """Remove the digits from both ends of a line's letters."""
    return key.strip("0123456789")


class Page:
    """The lines of one page, with their type sizes and their letters."""

    def __init__(self, lines: list[str], sizes: list[float], label: str) -> None:
        self.lines, self.sizes, self.label = lines, sizes, label
        self.keys = letters("\n".join(lines)).split("\n")  # the letters of each line
        self.letters = "".join(self.keys)

    @cached_property
    def starts(self) -> list[int]:
        """Where each line starts among the letters."""
        return [0, *accumulate(map(len, self.keys))]

    def has_heading(self, headings: frozenset[str], among_first: int | None = None) -> bool:
        """Return whether a line, or one of the first `among_first` lines, is one of the headings."""
        return not headings.isdisjoint(map(unnumbered, self.keys[:among_first]))

    def line_at(self, position: int) -> int:
        """Return the index of the line that holds this position in the page's letters."""
        return bisect_right(self.starts, position) - 1


class Pdf:
    """The text of all pages of one PDF. A file that cannot be read raises `Failure`."""

    def __init__(self, path: str, files: FileView) -> None:
        if not files.is_file(path) or not files.is_readable(path):
            raise Failure(Place(path), "bad-pdf", "cannot read this file", "check the name after --pdf")
        if files.size(path) > LARGEST_PDF:
            statement = f"the PDF is larger than the limit of {LARGEST_PDF // MEGABYTE} MB"
            raise Failure(Place(path), "bad-pdf", statement, "split it")
        self.path = path
        with opened(path) as document:
            if len(document) > MOST_PAGES:
                raise Failure(Place(path), "bad-pdf", f"the PDF has more than {MOST_PAGES:,} pages", "split it")
            self.pages = [_page(document, index) for index in range(len(document))]

    @cached_property
    def body_size(self) -> float:
        """The type size of most of the text."""
        amounts: Counter[float] = Counter()
        for page in self._samples:
            for size, key in zip(page.sizes, page.keys, strict=False):
                amounts[size] += len(key)
        return max(amounts, key=amounts.__getitem__, default=0) or 1

    @property
    def _samples(self) -> list[Page]:
        return self.pages[:: len(self.pages) // 40 * 2 + 1]

    @property
    def has_text(self) -> bool:
        """Whether the text is readable. A scan has none, and some fonts give only signs or accented letters."""
        text = "".join("".join(page.lines)[:500] for page in self._samples).replace(" ", "")
        readable = len(re.findall("[^\\W\xc0-\xff]", text))
        return readable > 10 * len(self._samples) and 2 * readable > len(text)


@contextmanager
def opened(path: str) -> Iterator[pypdfium2.PdfDocument]:
    """Open a PDF for a `with` block. Raise `Failure` if it is damaged or has a password."""
    try:
        document = pypdfium2.PdfDocument(path)
        try:
            yield document
        finally:
            document.close()
    except (pypdfium2.PdfiumError, UnicodeError) as error:
        fault = "has a password" if "password" in str(error).lower() else "is damaged, or is no PDF"
        raise Failure(Place(path), "bad-pdf", f"this file {fault}", "make it again, or leave it out") from None


def _page(document: pypdfium2.PdfDocument, index: int) -> Page:
    page = document[index]
    text_page = page.get_textpage()
    text = text_page.get_text_range(count=min(text_page.count_chars(), _LONGEST_PAGE))
    lines, sizes, position, handle = [], [], 0, text_page.raw
    for line in text.split("\r\n"):
        if len(line) > 3 or any(map(str.isalnum, line)):  # and no crop mark
            # The larger of two, since either may be a raised mark or a small capital.
            first, middle = position + min(1, len(line) - 1), position + len(line) // 2
            first, middle = first - (line[first - position] == " "), middle - (line[middle - position] == " ")
            lines.append(line.replace("\n", " ").strip())
            sizes.append(max(_size(handle, first), _size(handle, middle)))
        position += len(line) + 2
    page.close()
    return Page(lines, sizes, document.get_page_label(index))


def _size(text_page: object, index: int) -> float:
    size: float = pdfium.FPDFText_GetFontSize(text_page, index)
    if not 4 < size < 40:  # some programs set all type in one size, and scale it
        matrix = pdfium.FS_MATRIX()
        size *= hypot(matrix.c, matrix.d) if pdfium.FPDFText_GetMatrix(text_page, index, matrix) else 1
    return round(size, 1)
