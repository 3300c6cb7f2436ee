"""The %key=value lines of a .rpi file."""

import re
from typing import NamedTuple

from ..diagnostics import Place, Report, nearest
from ..tex.converter import Source
from .authors import DIRECTIVES
from .keys import Fields, by_loose_spelling, loose, store

KEYS = """authors title subtitle year month day volume issue startpage endpage articleNumber doi paperUrl
    publicationType abstract keywords language license arxiv sponsor authors.information articlelanguage
    paper subjects mr zbl""".split()
_BY_LOOSE_SPELLING = by_loose_spelling(KEYS)
_LONG_VALUES = ("title", "subtitle", "authors", "abstract")
_LINE = re.compile(r"\s*%\s*([A-Za-z][\w .-]{0,40})\s*=(.*)")


class Rpi(NamedTuple):
    fields: Fields
    sponsors: list[Source]


def known_key(key: str) -> str | None:
    return _BY_LOOSE_SPELLING.get(loose(key))


def read_rpi(text: str, path: str, report: Report) -> Rpi:
    exact: list[tuple[str, Source]] = []
    inexact: list[tuple[str, Source]] = []
    previous = None
    for number, line in enumerate(text.split("\n"), 1):
        place = Place(path, number)
        match = _LINE.match(line)
        key = known_key(match[1]) if match else None
        if match and key:
            lines = exact if line.startswith(f"%{key}=") else inexact
            lines.append((key, Source(match[2].strip(), place)))
        elif match and (directive := match[1].strip().lower()) in DIRECTIVES:
            message = f"%{directive} is not a key and was ignored; put |{directive}=... after a name in %authors"
            report.warning(place, "unknown-key", message)
        elif match and (suggestion := nearest(match[1], KEYS)):
            message = f"%{match[1].strip()} is not a key and was ignored; did you mean %{suggestion}?"
            report.warning(place, "unknown-key", message)
        elif previous in _LONG_VALUES and line.strip()[:1] not in ("", "%", "\\"):
            message = f"this line was ignored; if it continues %{previous}, join it to the line above"
            report.warning(place, "ignored-line", message)
        previous = key
    # "% title=Old" beside "%title=New" is a line that someone disabled.
    exact_keys = {key for key, _ in exact}
    rpi = Rpi({}, [])
    for key, value in exact + [(key, value) for key, value in inexact if key not in exact_keys]:
        if key == "sponsor":
            rpi.sponsors.append(value)
        else:
            store(rpi.fields, key, value, report)
    return rpi
