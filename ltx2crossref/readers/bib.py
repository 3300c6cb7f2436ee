"""A .bib file. It is indexed in one quick pass, and bibtexparser reads only the entries that are cited."""

import logging
import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from bibtexparser.model import DuplicateFieldKeyBlock
from bibtexparser.model import Entry as ParsedEntry
from bibtexparser.splitter import Splitter

from ..decoding import clean, clean_quietly
from ..diagnostics import Failure, Place, Report
from ..richtext import compose, squeeze
from ..tex.converter import Source
from ..tex.source import blank_comments
from ..vocabularies import MONTHS
from .entry import UNDEFINED_STRING, Entry

# What bibtexparser logs is reported here, and only for cited entries.
logging.getLogger("bibtexparser").addHandler(logging.NullHandler())

_START = re.compile(r"@[ \t]*(\w{1,40})\s{0,20}[{(]\s{0,80}([^\s,={}]{0,500})")
_PIECE = re.compile(r'\s*(?:([{"])|([^\s#{}"),]+))')
_FLAT = r'[^{}"]*+(?:\{[^{}]*+\}[^{}"]*+)*+'  # text with groups, but no group within one
_SIMPLE_VALUE = re.compile(rf'"{_FLAT}"|\{{{_FLAT}\}}')
# Most of an entry's length is often in these, and parsing them would be most of the time.
_UNUSED_FIELD = re.compile(rf"\n[ \t]*(?i:abstract|annote|keywords|review)\s*=\s*(?:{_SIMPLE_VALUE.pattern})\s*,")
_DELIMITERS = re.compile(r'[{}"]')
_LONGEST_VALUE = 1_000_000
_MOST_ENTRIES = 1_000_000
# These name the whole work, and would link a reference to one of its parts wrongly.
_NOT_INHERITED = ("doi", "url", "crossrefentrytype")


class _BrokenError(Exception):
    """An entry or a value that BibTeX would not read either."""


class _Span(NamedTuple):
    start: int
    line: int


class BibFile:
    def __init__(self, text: str, path: str) -> None:
        self.text, self.path = text, path
        self.entries: dict[str, _Span] = {}  # by lower-case key
        self.strings: dict[str, list[_Span]] = {}
        self.preambles: list[_Span] = []
        self._starts: list[int] = []
        in_mid_line: dict[str, _Span] = {}
        line, counted = 1, 0
        for count, match in enumerate(_START.finditer(text)):
            if count >= _MOST_ENTRIES:
                raise Failure(Place(path), "file-too-large", f"the file has over {_MOST_ENTRIES:,} entries; split it")
            start = match.start()
            line, counted = line + text.count("\n", counted, start), start
            kind, key, span = match[1].lower(), compose(match[2]).lower(), _Span(start, line)
            before = text[max(0, start - 80) : start].rpartition("\n")[2].strip()
            if not before:
                self._starts.append(start)
            if kind == "string":
                self.strings.setdefault(key, []).append(span)
            elif kind == "preamble":
                self.preambles.append(span)
            elif kind != "comment":
                # After other text on its line, an entry may be disabled, or only be quoted in a field.
                follows_an_entry = before[-1:] in ("", "}", ")") and "%" not in before
                (self.entries if follows_an_entry else in_mid_line).setdefault(key, span)
        self.entries = in_mid_line | self.entries

    def block(self, span: _Span) -> str:
        """The text from `span` to the next line that starts with @."""
        following = bisect_right(self._starts, span.start)
        end = self._starts[following] if following < len(self._starts) else len(self.text)
        return self.text[span.start : min(end, span.start + _LONGEST_VALUE)]


class Database:
    r"""The files of one \bibdata, read as BibTeX reads them: in order, as if they were one."""

    def __init__(self, files: Sequence[BibFile], report: Report) -> None:
        self._files = files
        self._report = report
        self._strings: dict[tuple[int, int], str] = {}

    def preambles(self) -> list[Source]:
        sources = []
        for index, file in enumerate(self._files):
            for span in file.preambles:
                body = re.split("[{(]", clean_quietly(file.block(span)), maxsplit=1)[-1]
                try:
                    text = self._value(body, index, span.start).replace(UNDEFINED_STRING, "")
                    sources.append(Source(blank_comments(text), Place(file.path, span.line)))
                except _BrokenError:
                    continue  # it is not cited; a macro that it should define is reported where it is used
        return sources

    def entries(self, keys: Sequence[str]) -> dict[str, Entry]:
        """The entries of those keys that have one. An item may well have been added to a .bbl by hand."""
        if self._files and keys and not any(key.lower() in file.entries for key in keys for file in self._files):
            message = f"none of the paper's keys, such as {keys[0]}, is here, so no reference is tagged; check the file"
            self._report.warning(Place(self._files[-1].path), "missing-bib", message)
        return {key: entry for key in keys if (entry := self._entry(key))}

    def _entry(self, key: str) -> Entry | None:
        """The entry with what it inherits, or None if it is absent or broken."""
        entry = self._own_fields(key)
        if entry and "crossref" in entry.fields and (parent := self._own_fields(entry.fields["crossref"].text)):
            inherited = {name: value for name, value in parent.fields.items() if name not in _NOT_INHERITED}
            if "title" in inherited and entry.type.startswith(("in", "conference")) and "title" in entry.fields:
                inherited.setdefault("booktitle", inherited["title"])
            return entry._replace(fields=inherited | entry.fields)
        return entry

    def _own_fields(self, key: str) -> Entry | None:
        for index, file in enumerate(self._files):
            if span := file.entries.get(key.lower()):
                place = Place(file.path, span.line)
                try:
                    return self._parse(key, index, span, place)
                except _BrokenError as error:
                    message = f"the entry {key} cannot be read ({error}), so its reference is not tagged; correct it"
                    self._report.warning(place, "broken-entry", message)
                    return None
        return None

    def _parse(self, key: str, index: int, span: _Span, place: Place) -> Entry:
        text = clean(self._files[index].block(span), place, self._report)
        text = re.sub(r"^@\s*(\w+)\s*", r"@\1", text)
        text = _UNUSED_FIELD.sub(lambda field: "\n" * field[0].count("\n"), text)
        block = next(iter(Splitter(text).split().blocks), None)
        if isinstance(block, DuplicateFieldKeyBlock):
            block = block.ignore_error_block
        if not isinstance(block, ParsedEntry):
            raise _BrokenError("a brace, quote or comma is missing")
        entry = Entry(key, block.entry_type.lower(), place, {})
        for field in block.fields:
            name = field.key.lower().rpartition("\n")[2].strip()  # after any comment line
            where = place.down(field.start_line or 0)
            if name not in entry.fields:
                value = self._value(field.value, index, span.start, whole=True)
                entry.fields[name] = Source(squeeze(value).strip(), where)
        return entry

    def _value(self, source: str, index: int, position: int, whole: bool = False, depth: int = 0) -> str:
        """Evaluate {text} # "text" # name # 12, with the strings that are defined before `position`."""
        if whole and _SIMPLE_VALUE.fullmatch(source):
            return source[1:-1]
        pieces = []
        at = length = 0
        while piece := _PIECE.match(source, at):
            if piece[1]:
                at = _closing(source, piece.end(), piece[1])
                pieces.append(source[piece.end() : at - 1])
            else:
                at = piece.end()
                pieces.append(piece[2] if piece[2].isdigit() else self._string(piece[2], index, position, depth))
            if (length := length + len(pieces[-1])) > _LONGEST_VALUE:
                raise _BrokenError(f"a value is longer than {_LONGEST_VALUE:,} characters")
            if not (join := re.compile(r"\s*#").match(source, at)):
                break
            at = join.end()
        if whole and source[at:].strip() and not source[at:].lstrip().startswith("%"):
            raise _BrokenError("a comma is missing between two fields")
        return "".join(pieces)

    def _string(self, name: str, index: int, position: int, depth: int) -> str:
        for earlier in range(index, -1, -1):
            file = self._files[earlier]
            for span in reversed(file.strings.get(name.lower(), [])):
                if (earlier, span.start) >= (index, position):
                    continue
                if depth > 100:
                    raise _BrokenError("its @string names are nested more than 100 deep")
                if (earlier, span.start) not in self._strings:
                    source = clean_quietly(file.block(span)).partition("=")[2]
                    self._strings[earlier, span.start] = self._value(source, earlier, span.start, depth=depth + 1)
                return self._strings[earlier, span.start]
        return next((month for month in MONTHS if month[:3].lower() == name.lower()), f"{UNDEFINED_STRING}{name} ")


def _closing(source: str, start: int, opener: str) -> int:
    """The index after the delimiter that ends a value. Unlike TeX, BibTeX counts escaped braces too."""
    depth = 0
    for mark in _DELIMITERS.finditer(source, start):
        if not depth and mark[0] == ("}" if opener == "{" else '"') and source[mark.start() - 1 : mark.end()] != '\\"':
            return mark.end()
        depth += (mark[0] == "{") - (mark[0] == "}")
    raise _BrokenError("a brace or quote is never closed")
