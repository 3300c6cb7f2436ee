"""A PDF's pages as they are seen: lines of text, each with its place and the size of its type."""

import ctypes
import re
import threading
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from itertools import accumulate
from math import hypot
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from ...core.decoding import MEGABYTE
from ...core.diagnostics import Failure
from ...core.files import FileView
from ...core.places import Place

LARGEST_PDF = 1000 * MEGABYTE  # more than a volume full of photographs takes
MOST_PAGES = 10_000  # the text of all pages is held in memory
MAJORITY = 0.5  # "most" means more than this share
SAME_BASELINE = 1  # points; heights that differ by less differ by rounding
_LONGEST_PAGE = 50_000  # characters that are read; more are the labels of a plot or a map
_SAMPLED_PAGES = 20  # enough to show the usual type size, and quick in a thick volume
_SAMPLED_LINES = 10  # of a page, which show whether it is readable before formulas and tables dilute it
_STAMP_LETTERS = 10  # on a page; a scan may have so many in a stamp or a number
_LONGEST_CROP_MARK = 3  # signs
_RAISED = 0.5  # of the type's size; a note's mark stands less far above its line, and the line before it further
_SIZE_DECIMALS = 1  # one type size comes out a little different in pages that were scaled
_INK_PIXELS = 100  # along each side of the picture in which we look for ink; any number that shows a digit will do
_NO_LETTER = re.compile(r"(?:[^\w\n]|[_\u02b0-\u02ff])+")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_LIGATURES = ["ff", "fi", "fl", "ffi", "ffl"]
# A bitmap font gives its ligatures as their slots in TeX's encodings T1 and OT1.
_BASE_LETTERS = {"ł": "l", "ø": "o", "ı": "i", "đ": "d", "ð": "d", "æ": "ae", "œ": "oe"} | {
    chr(first + offset): letters for first in (0x1B, 0x0B) for offset, letters in enumerate(_LIGATURES)
}
_SPECIAL = re.compile(f"[{''.join(_BASE_LETTERS)}]")
_PDFIUM_IN_USE = threading.RLock()  # PDFium crashes if two threads call it at once

Box = tuple[float, float, float, float]  # left, bottom, right and top


def letters(text: str) -> str:
    """Reduce a text for comparison: no capitals, ligatures, accents, spaces or hyphens. Line ends stay.

    >>> letters("Dif-ﬁcult Zyci ´ nski") == letters("difficult Życiński")
    True
    """
    text = unicodedata.normalize("NFKD", text.replace(" ", "")).casefold()
    return _NO_LETTER.sub("", _SPECIAL.sub(lambda found: _BASE_LETTERS[found[0]], text))


def unnumbered(key: str) -> str:
    """Remove the digits from both ends of a line's letters."""
    return key.strip("0123456789")


class Line(NamedTuple):
    """One line of a page."""

    text: str
    size: float
    y: float  # of its baseline, from the foot of the page


class Row(NamedTuple):
    """The lines that stand side by side, such as a running head and the page's number."""

    text: str
    key: str  # its letters
    size: float  # the largest
    y: float


class Page:
    """The lines of one page in the order in which they are drawn, which keeps a column together."""

    def __init__(self, lines: list[Line], box: Box) -> None:
        self.lines, self.box = lines, box
        self.keys = letters("\n".join(line.text for line in lines)).split("\n")  # the letters of each line
        self.letters = "".join(self.keys)

    @property
    def height(self) -> float:
        """The height of the page."""
        return self.box[3] - self.box[1]

    @cached_property
    def rows(self) -> list[Row]:
        """The rows from the top to the foot."""
        rows: list[Row] = []
        for line, key in sorted(zip(self.lines, self.keys, strict=False), key=lambda pair: -pair[0].y):
            if rows and (last := rows[-1]).y - line.y < _RAISED * max(last.size, line.size):
                rows[-1] = Row(f"{last.text} {line.text}", last.key + key, max(last.size, line.size), line.y)
            else:
                rows.append(Row(line.text, key, line.size, line.y))
        return rows

    @cached_property
    def starts(self) -> list[int]:
        """Where each line starts among the letters."""
        return [0, *accumulate(map(len, self.keys))]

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
    def samples(self) -> list[Page]:
        """Some pages from all over the PDF, both odd and even."""
        return self.pages[:: len(self.pages) // (2 * _SAMPLED_PAGES) * 2 + 1]

    @cached_property
    def body_size(self) -> float:
        """The type size of most of the text."""
        amounts: Counter[float] = Counter()
        for line in (line for page in self.samples for line in page.lines):
            amounts[line.size] += len(line.text)
        return max(amounts, key=amounts.__getitem__, default=0) or 1

    @property
    def has_text(self) -> bool:
        """Whether the text is readable. A scan has none, and some fonts give only signs or accented letters."""
        text = "".join(line.text for page in self.samples for line in page.lines[:_SAMPLED_LINES]).replace(" ", "")
        readable = len(re.findall("[^\\W\xc0-\xff]", text))
        return readable > _STAMP_LETTERS * len(self.samples) and readable > MAJORITY * len(text)

    def has_ink(self, index: int, box: Box, text: str = "") -> bool:
        """Return whether anything is printed in a box on a page, or only where that `text` stands in the box.

        Text can be in a PDF and yet be clipped away, covered or white. Only drawing the page shows that.
        """
        with opened(self.path) as document, closing(document[index]) as page:
            page.set_rotation(0)  # as the places of its text have it
            return _has_ink(page, (text and _box_of(page, text, box[1], box[3])) or box)


@contextmanager
def opened(path: str) -> Iterator[pypdfium2.PdfDocument]:
    """Open a PDF for a `with` block, in which no other thread uses PDFium. Raise `Failure` if it cannot be read."""
    try:
        with _PDFIUM_IN_USE, closing(pypdfium2.PdfDocument(path)) as document:
            yield document
    except (pypdfium2.PdfiumError, UnicodeError) as error:
        fault = "has a password" if "password" in str(error).lower() else "is damaged, or is not a PDF"
        raise Failure(Place(path), "bad-pdf", f"this file {fault}", "make it again, or leave it out") from None


def _page(document: pypdfium2.PdfDocument, index: int) -> Page:
    with closing(document[index]) as page:
        box, text_page = page.get_bbox(), page.get_textpage()
        lines = [line for line in _lines(text_page) if box[1] <= line.y <= box[3]]
    return Page(lines, box)


def _lines(text_page: pypdfium2.PdfTextPage) -> Iterator[Line]:
    """Yield the lines of a page. PDFium counts in UTF-16, and its text may lack some of its characters."""
    handle, count = text_page.raw, min(text_page.count_chars(), _LONGEST_PAGE)
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    length = pdfium.FPDFText_GetText(handle, 0, count, buffer) - 1 if count > 0 else 0
    text = bytes(buffer)[: 2 * max(length, 0)].decode("utf-16-le", "replace")
    matrix, start, size = pdfium.FS_MATRIX(), 0, 0.0

    def index_of(position: int) -> int:
        return position if length == count else int(pdfium.FPDFText_GetCharIndexFromTextIndex(handle, position))

    def size_at(position: int) -> float:
        pdfium.FPDFText_GetMatrix(handle, index := index_of(position), matrix)
        return round(float(pdfium.FPDFText_GetFontSize(handle, index)) * hypot(matrix.c, matrix.d), _SIZE_DECIMALS)

    for line in text.split("\r\n"):
        units = len(line) if len(text) == length else len(line.encode("utf-16-le")) // 2
        if len(line) > _LONGEST_CROP_MARK or any(map(str.isalnum, line)):
            middle = len(line) // 2
            before, size = size, size_at(start + middle - (line[middle] == " "))
            y = matrix.f
            if size != before and (first := size_at(start + (line[1:2] not in " "))) > size:
                size, y = first, matrix.f  # the middle was a raised mark or a small capital
            if not line.isascii() and len(_RIGHT_TO_LEFT.findall(line)) > MAJORITY * len(line):
                ends = [text_page.get_charbox(max(index_of(at), 0))[0] for at in (start, start + units - 1)]
                line = line[::-1] if ends[0] < ends[1] else line  # it came from left to right
            yield Line(line.replace("\n", " ").strip(" "), size, y)
        start += units + 2


def _box_of(page: pypdfium2.PdfPage, text: str, bottom: float, top: float) -> Box | None:
    """Return the box of the first character of a text that stands between two heights."""
    text_page = page.get_textpage()
    with closing(text_page.search(text, match_case=True)) as search:
        boxes = (text_page.get_charbox(index) for index, _ in iter(search.get_next, None))
        return next((box for box in boxes if bottom <= (box[1] + box[3]) / 2 <= top), None)


def _has_ink(page: pypdfium2.PdfPage, box: Box) -> bool:
    page_left, _, page_right, page_top = page.get_bbox()
    left, bottom, right, top = max(box[0], page_left), box[1], min(box[2], page_right), box[3]
    if right <= left or top <= bottom:
        return False
    across, down = _INK_PIXELS / (right - left), _INK_PIXELS / (top - bottom)
    matrix = pdfium.FS_MATRIX(across, 0, 0, down, (page_left - left) * across, (top - page_top) * down)
    with closing(pypdfium2.PdfBitmap.new_native(_INK_PIXELS, _INK_PIXELS, pdfium.FPDFBitmap_Gray)) as bitmap:
        pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, _INK_PIXELS, _INK_PIXELS, 0xFFFFFFFF)
        pdfium.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix, pdfium.FS_RECTF(0, 0, _INK_PIXELS, _INK_PIXELS), 0)
        return len(set(bytes(bitmap.buffer))) > 1
