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
from .bib_syntax import BibSyntaxError, Command, commands, end_of, pieces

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

    def body(self, command: Command) -> str:
        return self.text[command.body : end_of(self.text, command.body)]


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
                    text = self._value(file.body(command), index, command.start)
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
                    self._warn(entry, f"cannot be read ({error}), so its reference is not tagged; correct it")
                    return None
                return entry
        return None

    def _fill(self, entry: Entry, index: int, command: Command) -> None:
        from .bib_fields import read_fields  # bibtexparser is slow to load

        file = self._files[index]
        body = file.body(command)
        end = command.body + len(body)
        if file.text[end : end + 1] not in ("}", ")", "%"):
            raise BibSyntaxError("a brace or quote is never closed")
        first = entry.place.down(file.text.count("\n", command.start, command.body))
        for name, lines_down, typed in read_fields(body):
            if name not in entry.fields and name not in _UNUSED_FIELDS:
                place = first.down(lines_down)
                value = squeeze(self._value(typed, index, command.start)).strip()
                if not value.isascii() or not value.isprintable():
                    parts = value.split(UNDEFINED_STRING)
                    value = UNDEFINED_STRING.join(clean(part, place, self._report) for part in parts)
                entry.fields[name] = Source(value, place)

        if not re.compile(r"(?:%.*\s+)*[})]").match(file.text, end):
            fault = "has a line with %, at which BibTeX stops, so the fields after it are not tagged; delete the line"
            self._warn(entry, fault)

    def _warn(self, entry: Entry, fault: str) -> None:
        self._report.warning(entry.place, "broken-entry", f"the entry {entry.key} {fault}")

    def _value(self, typed: str, index: int, position: int, depth: int = 0, defining: str = "") -> str:
        """Join {text} # name # 12, with the strings that are defined before `position`."""
        value = ""
        for text, is_name in pieces(typed):
            if not is_name:
                value += text
            elif text.lower() != defining:  # in its own definition, a string is empty
                value += self._string(text, index, position, depth)
            if len(value) > _LONGEST_VALUE:
                raise BibSyntaxError(f"a value is longer than {_LONGEST_VALUE:,} characters")
        return value

    def _string(self, name: str, index: int, position: int, depth: int) -> str:
        for earlier in range(index, -1, -1):
            file = self._files[earlier]
            for command, _ in reversed(file.strings.get(name.lower(), [])):
                if (earlier, command.start) >= (index, position):
                    continue
                if depth > _DEEPEST_STRING:
                    raise BibSyntaxError(f"its @string names are nested more than {_DEEPEST_STRING} deep")
                if (earlier, command.start) not in self._strings:
                    typed = file.body(command).partition("=")[2]
                    value = self._value(typed, earlier, command.start, depth + 1, defining=name.lower())
                    self._strings[earlier, command.start] = value
                return self._strings[earlier, command.start]
        known = _MONTHS.get(name.lower()) or self._style_macros().get(name.lower())
        return f"{UNDEFINED_STRING}{name} " if known is None else known
