r"""Reads the .bbl of the amsrefs package, which has \bib{key}{type}{fields} in place of formatted text."""

import re
from itertools import islice

from ..core.diagnostics import Report
from ..core.places import Lines, Place, Source
from ..tex import arguments, blank_comments, one_line, split_outside_braces
from .entry import Entry

_REPEATABLE = ("author", "editor", "translator")


def read_amsrefs(text: str, path: str, report: Report) -> list[Entry | Source]:
    """Return the definitions before an amsrefs list, and then its entries."""
    text = blank_comments(text)
    parts: list[Entry | Source] = [Source(text.partition(r"\begin{bib")[0], Place(path, 1))]
    position, lines = 0, Lines(text, path)
    while match := re.compile(r"\\bib(?=\s*\{)").search(text, position):
        place = lines.place(match.start())
        found = list(islice(arguments(text, match.end()), 3))
        if len(found) < 3:
            report.error(place, "bad-item", r"this \bib lacks a key, a type or a closing brace", "add it")
            return parts
        position = found[-1][1]
        key, kind, body = (one_line(argument[1:-1]) for argument, _ in found)
        entry = Entry(key, kind.lower(), place, {}, label=str(len(parts)))
        _add_fields(entry, body)
        parts.append(entry)
    if r"\end{biblist}" not in text[position:]:
        statement = r"the bibliography has no \end{biblist}, so it may be cut short"
        report.error(lines.last(), "cut-short", statement, "run BibTeX again, or add it")
    return parts


def _add_fields(entry: Entry, body: str, container: bool = False) -> None:
    for pair in split_outside_braces(body, ","):
        name, _, rest = pair.partition("=")
        name, value = name.strip().lower(), next(arguments(rest, 0), ("", 0))[0][1:-1]
        if name in ("book", "conference") and "=" in value and not container:
            _add_fields(entry, value, container=True)
            continue
        name = "booktitle" if container and name == "title" else name
        if name in _REPEATABLE and name in entry.fields:
            value = f"{entry.fields[name].text} and {value}"
        if value:
            entry.fields[name] = Source(value, entry.place)
