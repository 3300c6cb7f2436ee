"""A reference whose fields are known, from a .bib, from biber or from amsrefs."""

from typing import NamedTuple

from ..diagnostics import Place
from ..tex.converter import Source
from ..tex.source import split_outside_braces
from .keys import Fields

# Stands before the name of an @string that is not defined. The field is reported only if it is used.
UNDEFINED_STRING = "\x05"


class Entry(NamedTuple):
    key: str
    type: str  # in lower case
    place: Place
    fields: Fields  # by lower-case name; lists of names are in BibTeX's form

    def first(self, *names: str) -> tuple[str, Source] | None:
        """The first of these fields that has a value, else the first that is there at all."""
        present = [(name, self.fields[name]) for name in names if name in self.fields]
        return next((pair for pair in present if pair[1].text), present[0] if present else None)


def list_items(field: Source) -> list[Source]:
    """The parts of a field between "and"."""
    parts = split_outside_braces(field.text, r"\s[aA][nN][dD]\s")
    return [field._replace(text=part.strip()) for part in parts if part.strip()]
