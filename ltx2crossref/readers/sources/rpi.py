"""The %key=value lines of a .rpi file."""

import re

from ...decoding import numbered_lines
from ...diagnostics import Place, Report, nearest
from ...keys import KEYS, Key, known_key
from ..fields import Fields, Value, rpi_notation, store
from ..names.authors import DIRECTIVES
from .files import Paper

_LINE = re.compile(r"\s*%\s*([A-Za-z][\w .-]{0,40})\s*=(.*)")


def from_rpi(paper: Paper) -> Fields:
    single: dict[str, Value] = {}
    fields: Fields = {}
    for key, value in _values(paper):
        if key.repeats:
            fields.setdefault(key.name, []).append(value)
        else:
            store(single, key.name, value, paper.report)
    return {name: [value] for name, value in single.items()} | fields


def _values(paper: Paper) -> list[tuple[Key, Value]]:
    exact: list[tuple[Key, Value]] = []
    inexact: list[tuple[Key, Value]] = []
    previous = None
    for line, place in numbered_lines(paper.text(".rpi") or "", paper.stem + ".rpi"):
        match = _LINE.match(line)
        key = known_key(match[1]) if match else None
        if match and key:
            values = exact if line.startswith(f"%{key.name}=") else inexact
            values.append((key, Value(match[2].strip(), place, rpi_notation(key, paper.shared.rpi_is_xml))))
        elif match:
            _warn_of_near_miss(match[1].strip(), place, paper.report)
        elif previous and previous.is_running_text and line.strip()[:1] not in ("", "%", "\\"):
            message = f"this line was ignored; if it continues %{previous.name}, join it to the line above"
            paper.report.warning(place, "ignored-line", message)
        previous = key
    # "% title=Old" beside "%title=New" is a line that someone disabled.
    exact_keys = {key.name for key, _ in exact}
    return exact + [(key, value) for key, value in inexact if key.name not in exact_keys]


def _warn_of_near_miss(name: str, place: Place, report: Report) -> None:
    if name.lower() in DIRECTIVES:
        advice = f"put |{name.lower()}=... after a name in %authors"
    elif suggestion := nearest(name, KEYS):
        advice = f"did you mean %{suggestion}?"
    else:
        return  # any other line is a comment
    report.warning(place, "unknown-key", f"%{name} is not a key and was ignored; {advice}")
