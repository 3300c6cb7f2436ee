"""The .bbl that biber writes, formats 2.5 to 3.3."""

import re
from itertools import islice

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


def read_biblatex(text: str, path: str, report: Report) -> list[Entry | Source]:
    """The preamble, and each entry that is printed, once."""
    text = re.sub(r"(?<=[{}])%[ \t]*\n", "\n", text)
    lines = Lines(text, path)
    version = re.search(r"bbl format version ([0-9.]+)", text[:500])
    if version and version[1] not in _FORMATS:
        message = f"biblatex's format {version[1]} is not known, and was read as the nearest; check the references"
        report.warning(lines.place(version.start()), "unknown-format", message)
    parts: list[Entry | Source] = []
    seen: set[str] = set()
    entry, hidden = None, False
    position = 0
    while match := re.compile(_COMMAND).search(text, position):
        command, wanted = match[1], _ARGUMENT_COUNTS.get(match[1], 0)
        place = lines.place(match.end())
        found = list(islice(arguments(text, match.end()), wanted))
        if len(found) < wanted:
            report.error(place, "bad-item", rf"this \{command} is incomplete; run biber again")
            return parts
        position = found[-1][1] if found else match.end()
        values = [argument[1:-1] for argument, _ in found]
        if command == "preamble":
            parts.append(Source(blank_comments(values[0]), place))
        elif command == "entry":
            entry = Entry(values[0], values[1].lower(), place, {})
            hidden = bool(re.search(r"\b(skipbib|dataonly)\b(?!=false)", values[2]))
        elif command == "inset":
            hidden = False  # a member of a set is printed with the set
        elif entry and command == "endentry":
            if not hidden and entry.type not in ("set", "xdata") and entry.key not in seen:
                seen.add(entry.key)
                parts.append(entry)
            entry = None
        elif entry:
            _add_field(entry, command, values, text, position, place)
    if entry or text.count(r"\endrefsection") < text.count(r"\refsection"):
        message = r"the file ends before its \endrefsection, so it was cut short; run biber again"
        report.error(lines.last(), "cut-short", message)
    return parts


def _add_field(entry: Entry, command: str, values: list[str], text: str, position: int, place: Place) -> None:
    name = values[0]
    if command == "keyw":
        name, value = "keywords", name
    elif command == "true":
        value = "true"
    elif command == "verb":
        lines = re.compile(r"(?:\s*\\verb .*)*").match(text, position)
        value = "".join(part.strip() for part in re.findall(r"\\verb (.*)", lines[0] if lines else ""))
    elif command == "name":
        value = " and ".join(_name(person) for person, _ in arguments(values[3], 0))
        if f"more{name}" in entry.fields:
            value += " and others"
    elif command == "list":
        value = " and ".join(item for item, _ in arguments(values[2], 0))
    else:
        value = values[1]
    entry.fields[name] = Source(value.strip(), place)


def _name(person: str) -> str:
    """One of biber's names in BibTeX's form, braced so that it splits the same way again."""
    parts = {
        match[1]: person[match.end() + 1 : (argument_end(person, match.end()) or 0) - 1]
        for match in re.finditer(_NAME_PART, person)
    }
    if not parts:  # up to format 2.6: options, and then each part followed by its initials
        groups = [group[1:-1] for group, _ in arguments(person, 1)]
        parts = dict(zip(("family", "given", "prefix", "suffix"), groups[-8::2], strict=False))
    return bibtex_name(parts)
