"""The entries of .bib files. A file is indexed in one quick pass, and only the cited entries are read."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice

from ..core.dates import MONTHS
from ..core.decoding import clean, clean_quietly
from ..core.diagnostics import Failure, Report
from ..core.markup import UNDEFINED_STRING
from ..core.places import Place, Source
from ..core.richtext import squeeze, without_accents
from ..tex import blank_comments
from .bib_syntax import NAME, BibSyntaxError, Body, Command, commands, mended_body, pieces, split_body
from .entry import Databases, Entry, with_plain_names

_LONGEST_VALUE = 1_000_000
_MOST_ENTRIES = 1_000_000
_DEEPEST_STRING = 100
_MOST_FIELDS = 30  # that are tried one by one in a faulty entry
_FIELD_START = rf",\s*{NAME}\s*="
_NO_FIELD = Source("", Place())
_MONTHS = {month[:3].lower(): month for month in MONTHS}
_MOST_ANCESTORS = 30
CONTROLS = ("ieeetranbstctl", "control")  # types of entry that only steer a style
# A DOI and an address name the whole work, and would link a reference to one of its parts wrongly.
_NOT_INHERITED = "doi url crossrefentrytype options ids crossref xref xdata entryset entrysubtype".split()
_PARTS_OF_A_BOOK = "inbook bookinbook suppbook"
_PARTS_OF_A_COLLECTION = "incollection inreference suppcollection"
# biblatex's rules: for a parent's type, the types of its children, and what its title is to them.
_TITLES = {
    "mvbook": (f"book {_PARTS_OF_A_BOOK}", "main"),
    "mvproceedings": ("proceedings inproceedings conference", "main"),
    **dict.fromkeys(["mvcollection", "mvreference"], (f"collection reference {_PARTS_OF_A_COLLECTION}", "main")),
    "book": (_PARTS_OF_A_BOOK, "book"),
    "proceedings": ("inproceedings conference", "book"),
    **dict.fromkeys(["collection", "reference"], (_PARTS_OF_A_COLLECTION, "book")),
    "periodical": ("article suppperiodical", "journal"),
}
_TITLE_PARTS = ("title", "subtitle", "titleaddon")
# A child that has one of a group takes none of it.
_GROUPS = [("date", "year", "month"), ("journal", "journaltitle"), ("address", "location"), ("school", "institution")]


class BibFile:
    def __init__(self, text: str, path: str, for_biber: bool) -> None:
        self.text, self.path = text, path
        self.entries: dict[str, Command] = {}  # by lower-case key
        self.namesakes: dict[str, Command] = {}  # those whose key is an earlier one in other capitals
        self.strings: dict[str, list[Command]] = {}
        self.preambles: list[Command] = []
        for count, command in enumerate(commands(text, path, for_biber)):
            if count >= _MOST_ENTRIES:
                raise Failure(Place(path), "file-too-large", f"the file has over {_MOST_ENTRIES:,} entries; split it")
            key = command.key.lower()
            if not key.isascii():
                key = clean_quietly(key).lower()
            if command.kind == "string":
                self.strings.setdefault(key.partition("=")[0], []).append(command)
            elif command.kind == "preamble":
                self.preambles.append(command)
            elif self.entries.setdefault(key, command).key != command.key:
                self.namesakes.setdefault(command.key, command)

    @cached_property
    def names(self) -> str:
        """Its fields of authors and editors, in lower case and without accents or braces."""
        fields = re.findall(r"(?is)\b(?:author|editor)\s*=([^=]{0,2000})", self.text)
        typed = re.sub(r"\\[a-zA-Z](?=[ {]) ?|\\[^a-zA-Z]|\\", "", " ".join(fields))
        return " ".join(without_accents(re.sub("[{}]", "", typed).casefold()).split())

    @cached_property
    def aliases(self) -> dict[str, str]:
        """The keys in biblatex's field ids, each with that of its entry."""
        if "ids" not in self.text.lower():
            return {}
        entries = list(self.entries.values())
        return {
            alias.strip(): entries[before - 1].key
            for found in re.finditer(r'(?i)[\s,]ids\s*=\s*[{"]([^{}"]*)', self.text)
            if (before := bisect(entries, found.start(), key=lambda entry: entry.start))
            for alias in found[1].split(",")
        }

    def body(self, command: Command) -> str:
        return "".join(split_body(self.text, command.body))


class Database:
    r"""The files of one \bibdata, read as BibTeX or biber reads them: in order, as if they were one."""

    def __init__(
        self,
        files: Sequence[BibFile],
        style_macros: Callable[[], Mapping[str, str]],
        where: Databases,
        report: Report,
    ) -> None:
        self.files = files
        self._for_biber = where.for_biber
        # If not, as much is read of a faulty entry as can be.
        self._follows_bibtex = where.follows_bibtex and not where.for_biber
        self._style_macros = style_macros  # looking for the style is slow, and seldom needed
        self._report = report
        self._strings: dict[tuple[int, int], str] = {}

    def preambles(self) -> list[Source]:
        sources = []
        for index, file in enumerate(self.files):
            for command in file.preambles:
                try:
                    text = self._value(file.body(command), index, command.start)
                except BibSyntaxError:
                    continue  # it is not cited; a macro that it should define is reported where it is used
                sources.append(Source(blank_comments(clean_quietly(text)), command.place))
        return sources

    def entries(self, keys: Sequence[str]) -> dict[str, Entry]:
        """The entries of those keys that have one. An item may well have been added to a .bbl by hand."""
        entries = {key: entry for key in keys if (entry := self.entry(self.own_key(key)))}
        if self.files and keys and not any(map(self.own_key, keys)):
            message = f"none of the paper's keys, such as {keys[0]}, is here, so no reference is tagged; check the file"
            self._report.warning(Place(self.files[-1].path), "missing-bib", message)
        return entries

    def keys(self) -> list[str]:
        return [clean_quietly(command.key) for file in self.files for command in file.entries.values()]

    def own_key(self, key: str) -> str:
        """The key as its entry has it, or "" if there is none."""
        if any(key in file.namesakes for file in self.files) and not self._follows_bibtex:
            return key
        entries = (file.entries[key.lower()] for file in self.files if key.lower() in file.entries)
        found = next(entries, None) if key else None
        own = found.key if found else next((f.aliases[key] for f in self.files if key in f.aliases), "")
        return own if own.isascii() else clean_quietly(own)

    def entry(self, own_key: str) -> Entry | None:
        """The entry with what it inherits, or None if it is absent or broken."""
        return self._with_ancestors(own_key, [])

    def _with_ancestors(self, key: str, seen: list[str]) -> Entry | None:
        """BibTeX goes up one step, and biber any number."""
        if not (entry := self._own_fields(key)) or (seen and not self._for_biber) or len(seen) > _MOST_ANCESTORS:
            return entry
        seen.append(key)
        for name in (
            name for field in ("xdata", "crossref") for name in entry.fields.get(field, _NO_FIELD).text.split(",")
        ):
            is_new = name and (parent_key := self.own_key(name.strip())) not in seen
            if is_new and (parent := self._with_ancestors(parent_key, seen)):
                entry = with_parent(entry, parent, self._for_biber)
        return entry

    def _own_fields(self, key: str) -> Entry | None:
        for index, file in enumerate(self.files):
            if key and (command := file.namesakes.get(key) or file.entries.get(key.lower())):
                entry = Entry(key, command.kind, command.place, {})
                read = self._as_bibtex_does if self._follows_bibtex else self._as_far_as_can_be
                return read(entry, index, command)
        return None

    def _as_bibtex_does(self, entry: Entry, index: int, command: Command) -> Entry | None:
        file = self.files[index]
        body = split_body(file.text, command.body)
        end = command.body + sum(map(len, body))
        try:
            if file.text[end : end + 1] not in ("}", ")", "%"):
                raise BibSyntaxError("a brace or quote is never closed")
            self._fill(entry, index, command, body)
        except BibSyntaxError as error:
            self._warn(entry, f"cannot be read ({error}), so its reference is not tagged; correct it")
            return None
        if not re.compile(r"(?:%.*\s+)*[})]").match(file.text, end):
            fault = "has a line with %, at which BibTeX stops, so the fields after it are not tagged; delete the line"
            self._warn(entry, fault)
        return entry

    def _as_far_as_can_be(self, entry: Entry, index: int, command: Command) -> Entry:
        """BibTeX too lists a faulty entry, with the fields before the fault."""
        body = mended_body(self.files[index].text, command.body)
        fault = ""
        for part in _with_ever_fewer_fields(body):
            try:
                self._fill(entry, index, command, part)
                break
            except BibSyntaxError as error:
                fault = fault or f"cannot be read to its end ({error}), so its reference may lack something; correct it"
        if fault:
            self._warn(entry, fault)
        return entry

    def _fill(self, entry: Entry, index: int, command: Command, body: Body) -> None:
        from .bib_fields import read_fields  # bibtexparser is slow to load

        first = entry.place.down(self.files[index].text.count("\n", command.start, command.body))
        for name, lines_down, typed in read_fields(body):
            if name == "keywords" and not self._for_biber:  # only biblatex's filters have a use for them
                continue
            if name not in entry.fields or self._for_biber:
                place = first.down(lines_down)
                value = squeeze(self._value(typed, index, command.start)).strip()
                if not value.isascii() or not value.isprintable():
                    parts = value.split(UNDEFINED_STRING)
                    value = UNDEFINED_STRING.join(clean(part, place, self._report) for part in parts)
                field = Source(value, place)
                entry.fields[name] = (
                    with_plain_names(field) if "family" in value and re.search(r"\bfamily *=", value) else field
                )
        if self._for_biber and re.match(r"\d{4}\b", entry.fields.get("date", _NO_FIELD).text):
            for name in ("year", "month"):
                entry.fields.pop(name, None)

    def _warn(self, entry: Entry, fault: str) -> None:
        if entry.type not in CONTROLS:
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
            file = self.files[earlier]
            for command in reversed(file.strings.get(name.lower(), [])):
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


def _with_ever_fewer_fields(body: Body) -> Iterator[Body]:
    yield body
    starts = (
        (index, found.start()) for index in range(0, len(body), 2) for found in re.finditer(_FIELD_START, body[index])
    )
    for index, start in reversed(list(islice(starts, _MOST_FIELDS))):
        yield [*body[:index], body[index][:start]]


def with_parent(entry: Entry, parent: Entry, for_biber: bool) -> Entry:
    inherited = {name: value for name, value in parent.fields.items() if name not in _NOT_INHERITED}
    if for_biber and parent.type == "xdata":  # its fields even replace the entry's own
        dates = _GROUPS[0][1:] if "date" in inherited else ()
        return entry._replace(
            fields={name: value for name, value in entry.fields.items() if name not in dates} | inherited
        )
    children, prefix = _TITLES.get(parent.type, ("", "")) if for_biber else ("", "")
    if entry.type in children.split():
        inherited |= _renamed(inherited, prefix)
        inherited = {name: value for name, value in inherited.items() if name not in _TITLE_PARTS}
        if parent.type.endswith("book") and entry.type in _PARTS_OF_A_BOOK.split() and "author" in inherited:
            inherited["bookauthor"] = inherited["author"]
    elif "title" in inherited and entry.type.startswith(("in", "conference")) and "title" in entry.fields:
        inherited = _renamed(inherited, "book") | inherited
        inherited = {name: value for name, value in inherited.items() if name not in _TITLE_PARTS}
    for group in (group for group in _GROUPS if for_biber and not entry.fields.keys().isdisjoint(group)):
        inherited = {name: value for name, value in inherited.items() if name not in group}
    return entry._replace(fields=inherited | entry.fields)


def _renamed(fields: dict[str, Source], prefix: str) -> dict[str, Source]:
    return {prefix + name: fields[name] for name in _TITLE_PARTS if name in fields}
