"""The one place where a user's file becomes text or an XML tree, however it was saved."""

import codecs
import re

from lxml import etree

from .diagnostics import Failure, Report
from .places import Place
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


def numbered_lines(text: str, path: str) -> list[tuple[str, Place]]:
    """Return each line of a file's text with its place."""
    if text.count("\n") > MOST_LINES:
        raise Failure(Place(path), "file-too-large", f"the file has more than {MOST_LINES:,} lines", "shorten it")
    return [(line, Place(path, number)) for number, line in enumerate(text.split("\n"), 1)]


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
            f"removed the control character U+{ord(found[0]):04X}{more}, which Crossref refuses",
            "delete it, and check the word around it",
        )
        text = kept
    return compose(text)


def clean_quietly(text: str) -> str:
    """Clean a text as `clean` does, but report nothing. In definitions, a control character does no harm."""
    return clean(text, Place(), Report())


def guess_bytes(text: str, place: Place, report: Report) -> str:
    """Read the bytes that are not UTF-8 as Windows-1252, with a warning.

    The rest is left alone, since a file often has just one pasted line of such bytes.
    """
    if text.isascii() or not (first := re.search("[\udc80-\udcff]", text)):
        return text
    guesses = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(0x80, 0x100)}
    report.warning(
        place.down(text.count("\n", 0, first.start())),
        "guessed-encoding",
        f'the file is not UTF-8, so byte 0x{ord(first[0]) - 0xDC00:02X} was read as Windows-1252 "'
        f'{guesses[ord(first[0])]}"',
        "check the accents, and save the file as UTF-8 or set encoding",
    )
    return text.translate(guesses)


def decode(data: bytes, path: str, encoding: str) -> str:
    """Return a file's text with Unix line ends. `encoding` is used if the file is not Unicode."""
    text = _decode(data, path, encoding)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "")


def _decode(data: bytes, path: str, stated: str) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            statement = f"the file looks like {encoding.upper()} but is damaged"
            raise Failure(Place(path), "damaged-encoding", statement, "save it again as UTF-8") from None
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    try:
        return data.decode(stated or "utf-8", errors="surrogateescape")
    except UnicodeDecodeError:
        statement = f"the file is not {stated}"
        raise Failure(Place(path), "damaged-encoding", statement, "save it again as UTF-8") from None


def codec_name(name: str) -> str | None:
    """Return Python's name for an encoding that a user or inputenc names, or None if it cannot be used.

    >>> codec_name("latin2"), codec_name("applemac"), codec_name("rot13")
    ('iso8859-2', 'mac-roman', None)
    """
    try:
        codec = codecs.lookup(_INPUTENC_NAMES.get(name.lower(), name))
        return codec.name if b"a%\\\n".decode(codec.name) == "a%\\\n" and "escape" not in codec.name else None
    except (LookupError, ValueError):
        return None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 still shows: every ASCII character has a zero byte on the same side.
    start = data[:400]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def parse_xml(data: bytes, name: str) -> etree._Element:
    """Parse XML without loading entities, a DTD or anything from the network."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        reason = re.sub(r", line \d+, column \d+", "", error.msg or "it is empty")
        statement = f"this is not well-formed XML ({reason})"
        hint = "correct it, or convert the papers again"
        raise Failure(Place(name, error.lineno or 0), "bad-xml", statement, hint) from None


def parse_deposit(data: bytes, name: str) -> etree._Element:
    """Parse a Crossref deposit and return its root. Any other XML is a Failure."""
    root = parse_xml(data, name)
    is_batch = re.fullmatch(r"\{http://www\.crossref\.org/.*\}doi_batch", str(root.tag))
    if not is_batch or root.getroottree().docinfo.doctype:
        statement = "this is not a Crossref deposit, which is a doi_batch with no DOCTYPE"
        hint = "name the converted file"
        raise Failure(Place(name, root.sourceline or 0), "not-a-deposit", statement, hint)
    return root
