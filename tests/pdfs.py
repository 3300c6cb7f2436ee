"""Small PDFs with real text, and the pages that a conversion reads from them.

A page is a list of lines, or a `Sheet`. A line is a text, a pair of its size and its text, a `Placed` text, bytes
that draw something, or one of `prose`.
"""

from typing import NamedTuple

TEXT = ["The lamps were lit at dusk, and what came to them was counted until dawn."] * 12
FULL = 32  # rows on a full page
PICTURE = b"0.5 g 200 300 200 200 re f 0 g"
_WORDS = "amber brown copper dusky eager faint grey hairy ivory jade keen lean mottled".split()
_FONT = b"<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding/WinAnsiEncoding%s>>"


class Placed(NamedTuple):
    text: str
    size: float = 10
    x: float = 40
    y: float | None = None  # or else in the row that its index gives
    scale: float = 1  # of the text's matrix
    state: str = ""  # operators that come before it, such as a colour or a clipping path


class Sheet(NamedTuple):
    lines: list
    box: tuple = (0, 0, 595, 842)
    entries: str = ""  # more of the page's dictionary


def prose(rows):
    """Lines that differ from page to page, so that none is taken for a running head."""
    return [...] * rows


def _placed(line, page, row):
    if line is ...:
        line = f"We saw {_WORDS[page % 13]} wings and {_WORDS[row % 13]} feelers by the lamp, and counted them."
    if isinstance(line, bytes | Placed):
        return line
    return Placed(line) if isinstance(line, str) else Placed(line[1], line[0])


def _drawn(line, row, codes):
    """A text that the usual font lacks is set in a second one, whose `codes` grow as needed."""
    if isinstance(line, bytes):
        return line + b"\n"
    try:
        font, data = "F1", line.text.encode("cp1252")
    except UnicodeEncodeError:
        font, data = "F2", bytes(codes.setdefault(sign, 32 + len(codes)) for sign in line.text)
    matrix = f"{line.scale} 0 0 {line.scale} {line.x} {800 - 22 * row if line.y is None else line.y}"
    return f"q {line.state} BT /{font} {line.size} Tf {matrix} Tm <{data.hex()}> Tj ET Q\n".encode()


def _stream(data):
    return b"<</Length %d>>stream\n%s\nendstream" % (len(data), data)


def _unicode_map(codes):
    pairs = " ".join(f"<{code:02x}> <{sign.encode('utf-16-be').hex()}>" for sign, code in codes.items())
    space = "1 begincodespacerange <00> <ff> endcodespacerange"
    return _stream(f"begincmap {space} {len(codes)} beginbfchar {pairs} endbfchar endcmap".encode())


def pdf(pages, locked=False, catalog=b""):
    objects = [b"<</Type/Catalog/Pages 2 0 R%s>>" % catalog, b"", _FONT % b"", _FONT % b"/ToUnicode 5 0 R", b""]
    codes, kids = {" ": 32}, []
    for index, page in enumerate(pages):
        lines, box, entries = page if isinstance(page, Sheet) else Sheet(page)
        drawn = (_drawn(_placed(line, index, row), row, codes) for row, line in enumerate(lines))
        objects.append(_stream(b"".join(drawn)))
        objects.append(
            f"<</Type/Page/Parent 2 0 R/MediaBox[{' '.join(map(str, box))}]{entries}"
            f"/Resources<</Font<</F1 3 0 R/F2 4 0 R>>>>/Contents {len(objects)} 0 R>>".encode()
        )
        kids.append(b"%d 0 R" % len(objects))
    objects[1] = b"<</Type/Pages/Kids[%s]/Count %d>>" % (b" ".join(kids), len(pages))
    objects[4] = _unicode_map(codes)
    data, offsets = bytearray(b"%PDF-1.4\n"), []
    for number, content in enumerate(objects, 1):
        offsets.append(len(data))
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    table = b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1) + b"".join(
        b"%010d 00000 n \n" % at for at in offsets
    )
    lock = (
        b"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<%s>/U<%s>>>/ID[<00><00>]" % (b"11" * 32, b"22" * 32)
        if locked
        else b""
    )
    return bytes(
        data + table + b"trailer<</Size %d/Root 1 0 R%s>>\nstartxref\n%d\n%%%%EOF" % (len(objects) + 1, lock, len(data))
    )


def first_page(title, authors, *more):
    return [(17, title), (12, authors), *more, *TEXT]


def later_pages(head, *numbers):
    return [[(9, f"{head} {number}"), *TEXT] for number in numbers]


def foot(number):
    return Placed(str(number), x=290, y=40)


def page(number, *top, rows=FULL):
    """These lines, then text down to that row, and the number at the foot unless it is None."""
    return [*top, *prose(rows - len(top)), *([] if number is None else [foot(number)])]


def paper(*numbers, title="Moths at night", author="Ida Quill"):
    """A full page for each number."""
    return [page(numbers[0], (17, title), (12, author)), *map(page, numbers[1:])]


def tides(*numbers):
    return paper(*numbers, title="Small tides", author="Bo Marsh")
