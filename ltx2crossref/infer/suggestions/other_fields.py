"""Finds the commands and macros in which a paper states its DOI, numbers or abstract, where we do not read them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...core.places import Place
from ..document.statements import Document, typed_values
from ..frontmatter.publication import valid_value

# The names of such commands, by key
_NAMES = {
    "volume": r"(?:the|this|pub|journal|j|article|paper|issue)?vol(?:ume)?(?:n[or]|num(?:ber)?)?",
    "issue": r"(?:the|this|pub|journal|j|article|paper)?(?:issue|numero|heft)(?:n[or]|num(?:ber)?)?",
    "articleNumber": r"(?:the|this)?(?:article|art|paper)(?:n[or]|num(?:ber)?)",
    "abstract": r"(?:the|this|my|article|paper)abstract|abstracttext",
}
_SHORTEST_ABSTRACT = 80  # characters


class StatedField(NamedTuple):
    """A field's value in a command or macro that is not known."""

    field: str
    name: str  # as it is typed
    key: str  # for a mapping
    text: str
    place: Place

    @property
    def mapping(self) -> str:
        """The text of a mapping that would read it."""
        return rf"\rpi{{{self.field}}}{{#1}}"


def stated_fields(document: Document) -> Iterator[StatedField]:
    """Yield what the unknown commands of the front matter, and the document's own macros, seem to state."""
    for statement in document.unknown:
        if "{" not in (name := statement.command):
            yield from _field(name, name[1:], statement.arguments[0].source(), statement.place)
    for name, text, place in typed_values(document):
        yield from _field(name, rf"\def{name}", text, place)


def _field(name: str, key: str, text: str, place: Place) -> Iterator[StatedField]:
    text, is_a_macro = text.strip(), key.startswith("\\")
    if "10." in text and (not is_a_macro or "doi" in name.lower()) and valid_value("doi", text):
        yield StatedField("doi", name, key, text, place)
    for field in (field for field, pattern in _NAMES.items() if re.fullmatch(pattern, name[1:].lower())):
        is_value = (
            len(text) > _SHORTEST_ABSTRACT if field == "abstract" else text.isdigit() and valid_value(field, text)
        )
        if is_value:
            yield StatedField(field, name, key, text, place)
