"""The entries of .bib files. A file is indexed in one quick pass, and only the cited entries are read."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ....decoding import clean, clean_quietly
from ....diagnostics import Failure, Lines, Place, Report
from ....richtext import squeeze
from ....tex import Source, blank_comments
from ....vocabularies import MONTHS
from ..entry import UNDEFINED_STRING, Entry
from .bib_syntax import BibSyntaxError, Command, Parser, Piece, commands

_LONGEST_VALUE = 1_000_000
_MOST_ENTRIES = 1_000_000
_DEEPEST_STRING = 100
_MONTHS = {month[:3].lower(): month for month in MONTHS}
# These name the whole work, and would link a reference to one of its parts wrongly.
_NOT_INHERITED = ("doi", "url", "crossrefentrytype")
# Most of an entry's length is often in these.
_UNUSED_FIELDS = ("abstract", "annote", "keywords", "review", "file")


class _Found(NamedTuple):
    command: Command
    place: Place


class BibFile:
    def __init__(self, text: str, path: str) -> None:
        self.text, self.path = text, path
        self.entries: dict[str, _Found] = {}  # by lower-case key
        self.strings: dict[str, list[_Found]] = {}
        self.preambles: list[_Found] = []
        lines = Lines(text, path)
        for count, command in enumerate(commands(text)):
            if count >= _MOST_ENTRIES:
                raise Failure(Place(path), "file-too-large", f"the file has over {_MOST_ENTRIES:,} entries; split it")
            found, key = _Found(command, lines.place(command.start)), command.key.lower()
            if not key.isascii():
                key = clean_quietly(key).lower()
            if command.kind == "string":
                self.strings.setdefault(key.partition("=")[0], []).append(found)
            elif command.kind == "preamble":
                self.preambles.append(found)
            else:
                self.entries.setdefault(key, found)


class Database:
    r"""The files of one \bibdata, read as BibTeX reads them: in order, as if they were one."""

    def __init__(self, files: Sequence[BibFile], style_macros: Callable[[], Mapping[str, str]], report: Report) -> None:
        self._files = files
        self._style_macros = style_macros  # looking for the style is slow, and seldom needed
        self._report = report
        self._strings: dict[tuple[int, int], str] = {}

    def preambles(self) -> list[Source]:
        sources = []
        for index, file in enumerate(self._files):
            for command, place in file.preambles:
                try:
                    text = self._value(Parser(file.text, command).value(), index, command.start)
                except BibSyntaxError:
                    continue  # it is not cited; a macro that it should define is reported where it is used
                sources.append(Source(blank_comments(clean_quietly(text)), place))
        return sources

    def entries(self, keys: Sequence[str]) -> dict[str, Entry]:
        """The entries of those keys that have one. An item may well have been added to a .bbl by hand."""
        entries = {key: entry for key in keys if (entry := self._entry(key))}
        absent = [key for key in keys if not any(key.lower() in file.entries for file in self._files)]
        if self._files and keys and len(absent) == len(keys):
            message = f"none of the paper's keys, such as {keys[0]}, is here, so no reference is tagged; check the file"
            self._report.warning(Place(self._files[-1].path), "missing-bib", message)
        return entries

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
            if found := file.entries.get(key.lower()):
                entry = Entry(key, found.command.kind, found.place, {})
                try:
                    self._fill(entry, index, found.command)
                except BibSyntaxError as error:
                    return self._despite(error, entry, file.text)
                return entry
        return None

    def _fill(self, entry: Entry, index: int, command: Command) -> None:
        text = self._files[index].text
        for name, position, pieces in Parser(text, command).fields():
            if name not in entry.fields and name not in _UNUSED_FIELDS:
                place = entry.place.down(text.count("\n", command.start, position))
                value = squeeze(self._value(pieces, index, command.start)).strip()
                if not value.isascii() or not value.isprintable():
                    parts = value.split(UNDEFINED_STRING)
                    value = UNDEFINED_STRING.join(clean(part, place, self._report) for part in parts)
                entry.fields[name] = Source(value, place)

    def _despite(self, error: BibSyntaxError, entry: Entry, text: str) -> Entry | None:
        """BibTeX stops at a line that was disabled with %, and prints the fields before it."""
        is_disabled_line = text.startswith("%", error.position) and bool(entry.fields)
        if is_disabled_line and re.compile(r"(?:%.*\s+)+[})]").match(text, error.position):
            return entry
        if is_disabled_line:
            fault = "has a line with %, at which BibTeX stops, so the fields after it are not tagged; delete the line"
        else:
            fault = f"cannot be read ({error}), so its reference is not tagged; correct it"
        self._report.warning(entry.place, "broken-entry", f"the entry {entry.key} {fault}")
        return entry if is_disabled_line else None

    def _value(self, pieces: list[Piece], index: int, position: int, depth: int = 0, defining: str = "") -> str:
        """Join {text} # name # 12, with the strings that are defined before `position`."""
        value = ""
        for text, is_name in pieces:
            if not is_name:
                value += text
            elif text.lower() != defining:  # in its own definition, a string is empty
                value += self._string(text, index, position, depth)
            if len(value) > _LONGEST_VALUE:
                raise BibSyntaxError(f"a value is longer than {_LONGEST_VALUE:,} characters", position)
        return value

    def _string(self, name: str, index: int, position: int, depth: int) -> str:
        for earlier in range(index, -1, -1):
            file = self._files[earlier]
            for command, _ in reversed(file.strings.get(name.lower(), [])):
                if (earlier, command.start) >= (index, position):
                    continue
                if depth > _DEEPEST_STRING:
                    raise BibSyntaxError(f"its @string names are nested more than {_DEEPEST_STRING} deep", position)
                if (earlier, command.start) not in self._strings:
                    pieces = Parser(file.text, command).field().value
                    value = self._value(pieces, earlier, command.start, depth + 1, defining=name.lower())
                    self._strings[earlier, command.start] = value
                return self._strings[earlier, command.start]
        known = _MONTHS.get(name.lower()) or self._style_macros().get(name.lower())
        return f"{UNDEFINED_STRING}{name} " if known is None else known
