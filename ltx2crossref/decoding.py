"""The one place where a user's file becomes text, however it was saved."""

import codecs
import os
import re
from collections.abc import Iterator

from .diagnostics import Failure, Place, Report
from .richtext import compose

MEGABYTE = 1_000_000
LARGEST_FILE = 20 * MEGABYTE
LARGEST_BIB = 100 * MEGABYTE
MOST_LINES = 100_000  # in a file with one field on each

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# Files that say latin1 hold Windows's quotation marks and dashes more often than not.
_INPUTENC_NAMES = {
    "latin1": "cp1252", "ansinew": "cp1252", "applemac": "mac-roman", "macce": "mac-latin2", "maccyr": "mac-cyrillic",
    "utf8x": "utf-8", "cp437de": "cp437", "koi8-ru": "koi8-u", "iso88595": "iso8859-5", "decmulti": "latin-1",
}  # fmt: skip
# What XML forbids, and the other control characters, which it merely discourages.
_FORBIDDEN = "[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufdd0\ufdd1\ufffe\uffff]"


class Files:
    """Reads the files of one run, and remembers them so that the output replaces none."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.paths: list[str] = []
        self.encoding = ""  # the setting: that of files which are not UTF-8
        self.packed: dict[str, bytes] = {}  # the members of the archive in hand, as if it were a folder

    def is_file(self, path: str) -> bool:
        return self._is_packed(path) or os.path.isfile(path)

    def exists(self, path: str) -> bool:
        """A broken symbolic link does, so that it is reported and not taken for a file that the paper does without."""
        return self._is_packed(path) or os.path.lexists(path)

    def names_in(self, folder: str) -> list[str]:
        start = os.path.join(folder, "")
        members = [path[len(start) :].partition(os.sep)[0] for path in self.packed if folder and path.startswith(start)]
        try:
            return members or os.listdir(folder or os.curdir)
        except (OSError, ValueError):
            return []

    def _is_packed(self, path: str) -> bool:
        return bool(self.packed) and os.path.normpath(path) in self.packed

    def text(self, path: str) -> str:
        """The file's text in NFC, with Unix line ends and no character that XML forbids."""
        return clean(self.undecided(path), Place(path, 1), self.report)

    def uncleaned(self, path: str) -> str:
        """The same before `clean`."""
        return guess_bytes(self.undecided(path), Place(path, 1), self.report)

    def quietly(self, path: str) -> str:
        """The text of a file that holds only names and definitions."""
        return clean_quietly(self.undecided(path))

    def undecided(self, path: str, limit: int = LARGEST_FILE, encoding: str = "") -> str:
        """The text with any bytes that are not UTF-8 as surrogates, for a file of which only parts will be
        used. `clean` then guesses at them, so that only those parts can draw a warning."""
        return self.decoded(self.data(path, limit), path, encoding)

    def data(self, path: str, limit: int = LARGEST_FILE) -> bytes:
        self.paths.append(path)
        if not self._is_packed(path):
            return read_bytes(path, limit)
        data = self.packed[os.path.normpath(path)]
        _check_size(len(data), limit, path)
        return data

    def decoded(self, data: bytes, path: str, encoding: str = "") -> str:
        text = _decode(data, path, encoding or self.encoding)
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        return text.replace("\ufeff", "")


def numbered_lines(text: str, path: str) -> list[tuple[str, Place]]:
    if text.count("\n") > MOST_LINES:
        raise Failure(Place(path), "file-too-large", f"the file has more than {MOST_LINES:,} lines; shorten it")
    return [(line, Place(path, number)) for number, line in enumerate(text.split("\n"), 1)]


def read_bytes(path: str, limit: int) -> bytes:
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe or a device has no size to go by.
            data = file.read(size or limit + 1) if size <= limit else b""
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        message = f"cannot read this file ({reason}); check its name and permissions"
        raise Failure(Place(path), "unreadable-file", message) from None
    _check_size(max(size, len(data)), limit, path)
    return data


def _check_size(size: int, limit: int, path: str) -> None:
    if size > limit:
        message = f"the file is larger than the limit of {limit // MEGABYTE} MB; split it"
        raise Failure(Place(path), "file-too-large", message)


def clean(text: str, place: Place, report: Report) -> str:
    """Compose accents, and remove the characters that XML forbids, with a warning."""
    text = guess_bytes(text, place, report)
    if "\f" in text:
        text = re.sub(r"(?m)^\f+|\f+$", "", text)  # a page break for the editor, and no part of a word
    if not text.replace("\n", "").isprintable() and (found := re.search(_FORBIDDEN, text)):
        kept, count = re.subn(_FORBIDDEN, "", text)
        more = f" and {count - 1} more" if count > 1 else ""
        report.warning(
            place.down(text.count("\n", 0, found.start())),
            "forbidden-character",
            f"removed the control character U+{ord(found[0]):04X}{more}, which Crossref refuses; "
            "delete it, and check the word around it",
        )
        text = kept
    return compose(text)


def clean_quietly(text: str) -> str:
    """The same for definitions, where a control character (a form feed, say) is not part of any text."""
    return clean(text, Place(), Report())


def guess_bytes(text: str, place: Place, report: Report) -> str:
    """Only the bytes that are not UTF-8 are guessed at: a file often has just one pasted line of them."""
    if text.isascii() or not (first := re.search("[\udc80-\udcff]", text)):
        return text
    guesses = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(0x80, 0x100)}
    report.warning(
        place.down(text.count("\n", 0, first.start())),
        "guessed-encoding",
        f'the file is not UTF-8, so byte 0x{ord(first[0]) - 0xDC00:02X} was read as Windows-1252 "'
        f'{guesses[ord(first[0])]}"; check the accents, and save the file as UTF-8 or set encoding',
    )
    return text.translate(guesses)


def _decode(data: bytes, path: str, stated: str) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            message = f"the file looks like {encoding.upper()} but is damaged; save it again as UTF-8"
            raise Failure(Place(path), "damaged-encoding", message) from None
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    try:
        return data.decode(stated or "utf-8", errors="surrogateescape")
    except UnicodeDecodeError:
        raise Failure(Place(path), "damaged-encoding", f"the file is not {stated}; save it again as UTF-8") from None


def codec_name(name: str) -> str | None:
    """Python's name for an encoding that people or inputenc name.

    >>> codec_name("latin2"), codec_name("applemac"), codec_name("rot13")
    ('iso8859-2', 'mac-roman', None)
    """
    try:
        codec = codecs.lookup(_INPUTENC_NAMES.get(name.lower(), name))
        return codec.name if b"a%\\\n".decode(codec.name) == "a%\\\n" and "escape" not in codec.name else None
    except (LookupError, ValueError):
        return None


def search_path(variable: str) -> Iterator[str]:
    """The folders in one of TeX's environment variables."""
    for entry in filter(None, os.environ.get(variable, "").split(os.pathsep)):
        folder = os.path.expanduser(entry.removeprefix("!!"))
        if not folder.endswith("//"):
            yield folder
            continue
        for below, names, _ in os.walk(folder[:-2]):  # TeX's mark for a folder with all below it
            names[:] = sorted(name for name in names if not name.startswith("."))
            yield below


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 still shows: every ASCII character has a zero byte on the same side.
    start = data[:400]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None
