"""The fields that every reader returns: values with their place and notation."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .diagnostics import Diagnostic, Report
from .keys import Key
from .places import Place, Source


class Notation(NamedTuple):
    """How a value was typed."""

    is_xml: bool = False
    has_xml_option: bool = False  # whether --rpi-is-xml would make it XML
    has_one_author: bool = False
    has_natural_names: bool = False  # as their bearers write them, and not as BibTeX wants them
    between_authors: str = r"put \and between authors"  # the remedy for a name that is several


TEX = Notation()
_RPI_TEX = Notation(has_xml_option=True)
_RPI_XML = Notation(is_xml=True, has_xml_option=True)


def rpi_notation(key: Key, rpi_is_xml: bool) -> Notation:
    """Return the notation of a key's value in a .rpi file."""
    if not key.is_running_text:
        return TEX
    return _RPI_XML if rpi_is_xml else _RPI_TEX


class Value(NamedTuple):
    """One value of a field, as it was typed."""

    text: str
    place: Place
    notation: Notation = TEX
    parts: tuple[tuple[str, "Value"], ...] = ()  # what a structured source says besides, such as an author's ORCID
    problems: tuple[Diagnostic, ...] = ()  # reported only if the value is used

    @property
    def is_empty(self) -> bool:
        """Whether the value has no text and no parts."""
        return not self.text and not self.parts

    @property
    def source(self) -> Source:
        """The text and its place, for the TeX converter."""
        return Source(self.text, self.place)

    def with_text(self, text: str) -> "Value":
        """Return a value with another text, and with the same place and notation."""
        return Value(text, self.place, self.notation)

    def part(self, name: str) -> "Value":
        """Return the last part of that name, or else an empty value."""
        return next((value for key, value in reversed(self.parts) if key == name), None) or self.with_text("")


Fields = dict[str, list[Value]]  # by key. An empty list removes what other sources gave.


SHOWN_TITLE = "# title"  # the column in which a new table shows each paper's title


class Row(NamedTuple):
    """One row of a table of papers."""

    place: Place
    file: str  # as typed
    fields: Fields
    problems: tuple[Diagnostic, ...]  # reported only if the row is used
    shown_title: str = ""  # the paper's title when the table was started


def merge(sources: Iterable[Mapping[str, list[Value]]]) -> Fields:
    """Merge the fields of several sources. Later sources win, key by key.

    An empty value replaces nothing. It is kept only so that a message can name its place.
    """
    merged: Fields = {}
    for source in sources:
        for key, values in source.items():
            if not values or key not in merged or not all(value.is_empty for value in values):
                merged[key] = values
    return merged


def text_of(fields: Mapping[str, list[Value]], key: str) -> str:
    """Return the text of a key's last value, or ""."""
    return fields[key][-1].text if fields.get(key) else ""


def store(values: dict[str, Value], key: str, value: Value, report: Report) -> None:
    """Set a key's value, with a warning if it already has one."""
    if key in values:
        statement = f"{key} is also given on line {values[key].place.line}, and this one is used"
        report.warning(value.place, "repeated-key", statement, "delete one")
    values[key] = value
