"""Reads the entries of .bib files. A file is indexed in one quick pass, and only cited entries are parsed."""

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
from .bib_syntax import NAME, BibSyntaxError, Body, Command, commands, pieces, repaired_body, split_body
from .entry import Databases, Entry, with_plain_names

_LONGEST_VALUE = 1_000_000
_MOST_ENTRIES = 1_000_000
_DEEPEST_STRING = 100
_MOST_FIELDS = 30  # that are tried one by one in a faulty entry
_FIELD_START = rf",\s*{NAME}\s*="
_NO_FIELD = Source("", Place())
_MONTHS = {month[:3].lower(): month for month in MONTHS}
_MOST_ANCESTORS = 30
CONTROL_TYPES = ("ieeetranbstctl", "control")  # types of entry that only steer a style
# A DOI and an address name the whole work, and would link a reference to one of its parts wrongly.
_NOT_INHERITED = "doi url crossrefentrytype options ids crossref xref xdata entryset entrysubtype".split()
_PARTS_OF_A_BOOK = "inbook bookinbook suppbook"
_PARTS_OF_A_COLLECTION = "incollection inreference suppcollection"
# biblatex's rules: for a parent's type, the types of its children, and what its title is to them.
_TITLE_INHERITANCE = {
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
_EQUIVALENT_FIELDS = [
    ("date", "year", "month"),
    ("journal", "journaltitle"),
    ("address", "location"),
    ("school", "institution"),
]


class BibFile:
    """The text of one .bib file, with an index of its entries, strings and preambles."""

    def __init__(self, text: str, path: str, for_biber: bool) -> None:
        self.text, self.path = text, path
        self.entries: dict[str, Command] = {}  # by lower-case key
        self.case_variants: dict[str, Command] = {}  # those whose key is an earlier one in other capitals
        self.strings: dict[str, list[Command]] = {}
        self.preambles: list[Command] = []
        for count, command in enumerate(commands(text, path, for_biber)):
            if count >= _MOST_ENTRIES:
                raise Failure(Place(path), "file-too-large", f"the file has over {_MOST_ENTRIES:,} entries", "split it")
            key = command.key.lower()
            if not key.isascii():
                key = clean_quietly(key).lower()
            if command.kind == "string":
                self.strings.setdefault(key.partition("=")[0], []).append(command)
            elif command.kind == "preamble":
                self.preambles.append(command)
            elif self.entries.setdefault(key, command).key != command.key:
                self.case_variants.setdefault(command.key, command)

    @cached_property
    def names(self) -> str:
        """The text of all author and editor fields, in lower case and without accents or braces."""
        fields = re.findall(r"(?is)\b(?:author|editor)\s*=([^=]{0,2000})", self.text)
        typed = re.sub(r"\\[a-zA-Z](?=[ {]) ?|\\[^a-zA-Z]|\\", "", " ".join(fields))
        return " ".join(without_accents(re.sub("[{}]", "", typed).casefold()).split())

    @cached_property
    def aliases(self) -> dict[str, str]:
        """A map from each key in biblatex's field ids to the key of its entry."""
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
        """Return the text between a command's key and its closing bracket."""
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
        """Return the TeX source of each @preamble."""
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
        """Return the entries of the keys that have one. An item added to a .bbl by hand may have none."""
        entries = {key: entry for key in keys if (entry := self.entry(self.own_key(key)))}
        if self.files and keys and not any(map(self.own_key, keys)):
            statement = f"none of the paper's keys, such as {keys[0]}, is here, so no reference is tagged"
            self._report.warning(Place(self.files[-1].path), "missing-bib", statement, "check the file")
        return entries

    def keys(self) -> list[str]:
        """Return the key of every entry, in the order of the files."""
        return [clean_quietly(command.key) for file in self.files for command in file.entries.values()]

    def own_key(self, key: str) -> str:
        """Return the key as its entry spells it, or "" if there is no such entry."""
        if any(key in file.case_variants for file in self.files) and not self._follows_bibtex:
            return key
        entries = (file.entries[key.lower()] for file in self.files if key.lower() in file.entries)
        found = next(entries, None) if key else None
        own = found.key if found else next((f.aliases[key] for f in self.files if key in f.aliases), "")
        return own if own.isascii() else clean_quietly(own)

    def entry(self, own_key: str) -> Entry | None:
        """Return the entry with the fields that it inherits, or None if it is absent or broken."""
        return self._with_ancestors(own_key, [])

    def _with_ancestors(self, key: str, seen: list[str]) -> Entry | None:
        """Return the entry with its ancestors' fields. BibTeX uses only the parent, and biber uses all."""
        if not (entry := self._own_fields(key)) or (seen and not self._for_biber) or len(seen) > _MOST_ANCESTORS:
            return entry
        seen.append(key)
        parents = ",".join(entry.fields.get(field, _NO_FIELD).text for field in ("xdata", "crossref"))
        for name in parents.split(","):
            is_new = name and (parent_key := self.own_key(name.strip())) not in seen
            if is_new and (parent := self._with_ancestors(parent_key, seen)):
                entry = _with_parent(entry, parent, self._for_biber)
        return entry

    def _own_fields(self, key: str) -> Entry | None:
        for index, file in enumerate(self.files):
            if key and (command := file.case_variants.get(key) or file.entries.get(key.lower())):
                entry = Entry(key, command.kind, command.place, {})
                read = self._read_strictly if self._follows_bibtex else self._read_leniently
                return read(entry, index, command)
        return None

    def _read_strictly(self, entry: Entry, index: int, command: Command) -> Entry | None:
        """Fill the entry by BibTeX's rules. Return None if it has a syntax error."""
        file = self.files[index]
        body = split_body(file.text, command.body)
        end = command.body + sum(map(len, body))
        try:
            if file.text[end : end + 1] not in ("}", ")", "%"):
                raise BibSyntaxError("a brace or quote is never closed")
            self._fill(entry, index, command, body)
        except BibSyntaxError as error:
            self._warn(entry, f"cannot be read ({error}), so its reference is not tagged", "correct it")
            return None
        if not re.compile(r"(?:%.*\s+)*[})]").match(file.text, end):
            fault = "has a line with %, at which BibTeX stops, so the fields after it are not tagged"
            self._warn(entry, fault, "delete the line")
        return entry

    def _read_leniently(self, entry: Entry, index: int, command: Command) -> Entry:
        """Fill the entry with the fields before its first syntax error. BibTeX lists such an entry too."""
        body = repaired_body(self.files[index].text, command.body)
        fault = ""
        for part in _shortened_bodies(body):
            try:
                self._fill(entry, index, command, part)
                break
            except BibSyntaxError as error:
                fault = fault or f"cannot be read to its end ({error}), so its reference may lack something"
        if fault:
            self._warn(entry, fault, "correct it")
        return entry

    def _fill(self, entry: Entry, index: int, command: Command, body: Body) -> None:
        from .bib_fields import read_fields  # bibtexparser is slow to load

        first = entry.place.down(self.files[index].text.count("\n", command.start, command.body))
        for name, lines_down, typed in read_fields(body):
            if name == "keywords" and not self._for_biber:  # only biblatex's filters have a use for them
                continue
            if name not in entry.fields or self._for_biber:
                value = self._value(typed, index, command.start)
                entry.fields[name] = self._cleaned_field(value, first.down(lines_down))
        if self._for_biber and re.match(r"\d{4}\b", entry.fields.get("date", _NO_FIELD).text):
            for name in ("year", "month"):
                entry.fields.pop(name, None)

    def _cleaned_field(self, value: str, place: Place) -> Source:
        value = squeeze(value).strip()
        if not value.isascii() or not value.isprintable():
            parts = value.split(UNDEFINED_STRING)
            value = UNDEFINED_STRING.join(clean(part, place, self._report) for part in parts)
        field = Source(value, place)
        return with_plain_names(field) if "family" in value and re.search(r"\bfamily *=", value) else field

    def _warn(self, entry: Entry, fault: str, hint: str) -> None:
        if entry.type not in CONTROL_TYPES:
            self._report.warning(entry.place, "broken-entry", f"the entry {entry.key} {fault}", hint)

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
        """Return the value of the last @string of that name before `position`, or else of the style's macro."""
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


def _shortened_bodies(body: Body) -> Iterator[Body]:
    """Yield the body, and then copies of it that each have one field fewer."""
    yield body
    starts = (
        (index, found.start()) for index in range(0, len(body), 2) for found in re.finditer(_FIELD_START, body[index])
    )
    for index, start in reversed(list(islice(starts, _MOST_FIELDS))):
        yield [*body[:index], body[index][:start]]


def _with_parent(entry: Entry, parent: Entry, for_biber: bool) -> Entry:
    """Return the entry with the fields that it inherits through crossref or xdata."""
    inherited = _without(parent.fields, _NOT_INHERITED)
    if for_biber and parent.type == "xdata":  # its fields even replace the entry's own
        replaced = ("year", "month") if "date" in inherited else ()
        return entry._replace(fields=_without(entry.fields, replaced) | inherited)
    inherited = _with_container_title(inherited, entry, parent, for_biber)
    for group in _EQUIVALENT_FIELDS if for_biber else ():
        if not entry.fields.keys().isdisjoint(group):
            inherited = _without(inherited, group)
    return entry._replace(fields=inherited | entry.fields)


def _with_container_title(
    inherited: dict[str, Source], entry: Entry, parent: Entry, for_biber: bool
) -> dict[str, Source]:
    """Turn the parent's title into the booktitle, maintitle or journaltitle, if the entry is a part of it."""
    children, prefix = _TITLE_INHERITANCE.get(parent.type, ("", "")) if for_biber else ("", "")
    if entry.type in children.split():
        inherited = _without(inherited | _prefixed_titles(inherited, prefix), _TITLE_PARTS)
        if parent.type.endswith("book") and entry.type in _PARTS_OF_A_BOOK.split() and "author" in inherited:
            inherited["bookauthor"] = inherited["author"]
    elif "title" in inherited and entry.type.startswith(("in", "conference")) and "title" in entry.fields:
        inherited = _without(_prefixed_titles(inherited, "book") | inherited, _TITLE_PARTS)
    return inherited


def _without(fields: dict[str, Source], names: Sequence[str]) -> dict[str, Source]:
    return {name: value for name, value in fields.items() if name not in names}


def _prefixed_titles(fields: dict[str, Source], prefix: str) -> dict[str, Source]:
    return {prefix + name: fields[name] for name in _TITLE_PARTS if name in fields}
