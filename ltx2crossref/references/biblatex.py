"""Reads the .bbl that biber writes, in formats 2.5 to 3.3."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..core.diagnostics import Report
from ..core.places import Lines, Place, Source
from ..tex import argument_end, arguments, blank_comments
from .entry import Entry, bibtex_name

_COMMAND = r"(?m)^[ \t]*\\(preamble|entry|endentry|name|list|field|verb(?=\{)|true|inset|keyw)(?![A-Za-z])"
_ARGUMENT_COUNTS = {
    "preamble": 1,
    "entry": 3,
    "name": 4,
    "list": 3,
    "field": 2,
    "verb": 1,
    "true": 1,
    "inset": 1,
    "keyw": 1,
}
_FORMATS = "2.5 2.6 2.7 2.8 2.9 3.0 3.1 3.2 3.3".split()
_NAME_PART = r"\b(family|given|prefix|suffix)=(?=\{)"


class _Command(NamedTuple):
    """One command of the .bbl, with the content of its arguments."""

    name: str
    values: list[str]
    end: int  # its position in the text
    place: Place

    @property
    def is_complete(self) -> bool:
        return len(self.values) == _ARGUMENT_COUNTS.get(self.name, 0)


def read_biblatex(text: str, path: str, report: Report) -> list[Entry | Source]:
    """Return the preamble and the printed entries of biber's .bbl, each entry once."""
    text = re.sub(r"(?<=[{}])%[ \t]*\n", "\n", text)
    lines = Lines(text, path)
    _check_format(text, lines, report)
    parts: list[Entry | Source] = []
    seen: set[str] = set()
    entry, is_hidden = None, False
    for command in _commands(text, lines):
        if not command.is_complete:
            report.error(command.place, "bad-item", rf"this \{command.name} is incomplete", "run biber again")
            return parts
        if command.name == "preamble":
            parts.append(Source(blank_comments(command.values[0]), command.place))
        elif command.name == "entry":
            key, kind, options = command.values
            entry = Entry(key, kind.lower(), command.place, {})
            is_hidden = bool(re.search(r"\b(skipbib|dataonly)\b(?!=false)", options))
        elif command.name == "inset":
            is_hidden = False  # a member of a set is printed with the set
        elif entry and command.name == "endentry":
            if not is_hidden and entry.type not in ("set", "xdata") and entry.key not in seen:
                seen.add(entry.key)
                parts.append(entry)
            entry = None
        elif entry:
            _add_field(entry, command, text)
    if entry or text.count(r"\endrefsection") < text.count(r"\refsection"):
        statement = r"the file ends before its \endrefsection, so it was cut short"
        report.error(lines.last(), "cut-short", statement, "run biber again")
    return parts


def _check_format(text: str, lines: Lines, report: Report) -> None:
    version = re.search(r"bbl format version ([0-9.]+)", text[:500])
    if version and version[1] not in _FORMATS:
        statement = f"biblatex's format {version[1]} is not known, and was read like the nearest known format"
        report.warning(lines.place(version.start()), "unknown-format", statement, "check the references")


def _commands(text: str, lines: Lines) -> Iterator[_Command]:
    position = 0
    while match := re.compile(_COMMAND).search(text, position):
        found = list(islice(arguments(text, match.end()), _ARGUMENT_COUNTS.get(match[1], 0)))
        position = found[-1][1] if found else match.end()
        yield _Command(match[1], [argument[1:-1] for argument, _ in found], position, lines.place(match.end()))


def _add_field(entry: Entry, command: _Command, text: str) -> None:
    values = command.values
    name = values[0]
    if command.name == "keyw":
        name, value = "keywords", name
    elif command.name == "true":
        value = "true"
    elif command.name == "verb":
        lines = re.compile(r"(?:\s*\\verb .*)*").match(text, command.end)
        value = "".join(part.strip() for part in re.findall(r"\\verb (.*)", lines[0] if lines else ""))
    elif command.name == "name":
        value = " and ".join(_name(person) for person, _ in arguments(values[3], 0))
        if f"more{name}" in entry.fields:
            value += " and others"
    elif command.name == "list":
        value = " and ".join(item for item, _ in arguments(values[2], 0))
    else:
        value = values[1]
    entry.fields[name] = Source(value.strip(), command.place)


def _name(person: str) -> str:
    """Return one of biber's names in BibTeX's form."""
    parts = {
        match[1]: person[match.end() + 1 : (argument_end(person, match.end()) or 0) - 1]
        for match in re.finditer(_NAME_PART, person)
    }
    if not parts:  # up to format 2.6: options, and then each part followed by its initials
        groups = [group[1:-1] for group, _ in arguments(person, 1)]
        parts = dict(zip(("family", "given", "prefix", "suffix"), groups[-8::2], strict=False))
    return bibtex_name(parts)
