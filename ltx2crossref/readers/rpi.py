"""Reads the %key=value lines of a .rpi file."""

import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from ..core.decoding import numbered_lines
from ..core.diagnostics import Diagnostic, Report, nearest
from ..core.fields import Fields, Value, rpi_notation, store
from ..core.files import FileView
from ..core.keys import KEYS, Key, known_key
from ..core.places import Place
from .authors import DIRECTIVES

_LINE = re.compile(r"\s*%\s*([A-Za-z][\w .-]{0,40})\s*=(.*)")


class RpiFile(NamedTuple):
    """A paper's .rpi. It has no path if there is none."""

    path: str = ""
    text: str = ""
    fields: Mapping[str, list[Value]] = MappingProxyType({})
    problems: tuple[Diagnostic, ...] = ()  # reported only if the file is used


def read_rpi(stem: str, files: FileView, is_xml: bool) -> RpiFile:
    """Read the .rpi of that stem, if there is one. `is_xml` is the option --rpi-is-xml."""
    if not stem or not files.exists(path := stem + ".rpi"):
        return RpiFile()
    report = Report()
    text = files._replace(report=report).text(path)
    single: dict[str, Value] = {}
    repeated: Fields = {}
    for key, value in _values(text, path, is_xml, report):
        if key.repeats:
            repeated.setdefault(key.name, []).append(value)
        else:
            store(single, key.name, value, report)
    return RpiFile(path, text, {name: [value] for name, value in single.items()} | repeated, report.diagnostics)


def _values(text: str, path: str, is_xml: bool, report: Report) -> list[tuple[Key, Value]]:
    exact: list[tuple[Key, Value]] = []
    inexact: list[tuple[Key, Value]] = []
    previous = None
    for line, place in numbered_lines(text, path):
        match = _LINE.match(line)
        key = known_key(match[1]) if match else None
        if match and key:
            values = exact if line.startswith(f"%{key.name}=") else inexact
            values.append((key, Value(match[2].strip(), place, rpi_notation(key, is_xml))))
        elif match:
            _report_misspelt_key(match[1].strip(), place, report)
        elif previous and previous.is_running_text and line.strip()[:1] not in ("", "%", "\\"):
            statement = "this line was ignored"
            hint = f"if it continues %{previous.name}, join it to the line above"
            report.warning(place, "ignored-line", statement, hint)
        previous = key
    # "% title=Old" beside "%title=New" is a line that someone disabled.
    exact_keys = {key.name for key, _ in exact}
    return exact + [(key, value) for key, value in inexact if key.name not in exact_keys]


def _report_misspelt_key(name: str, place: Place, report: Report) -> None:
    if name.lower() in DIRECTIVES:
        hint = f"put |{name.lower()}=... after a name in %authors"
    elif suggestion := nearest(name, KEYS):
        hint = f"did you mean %{suggestion}?"
    else:
        return  # any other line is a comment
    report.warning(place, "unknown-key", f"%{name} is not a key and was ignored", hint)
