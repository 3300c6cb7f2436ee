"""A reference whose fields are known, from a .bib, from biber or from amsrefs."""

from typing import NamedTuple

from ...diagnostics import Place
from ...tex import Source, split_outside_braces

# Stands before the name of an @string that is not defined. The field is reported only if it is used.
UNDEFINED_STRING = "\x05"


class Entry(NamedTuple):
    key: str
    type: str  # in lower case
    place: Place
    fields: dict[str, Source]  # by lower-case name; lists of names are in BibTeX's form

    def first(self, *names: str) -> tuple[str, Source] | None:
        """The first of these fields that has a value, else the first that is there at all."""
        empty = None
        for name in names:
            if (field := self.fields.get(name)) is not None:
                if field.text:
                    return name, field
                empty = empty or (name, field)
        return empty


def list_items(field: Source) -> list[Source]:
    """The parts of a field between "and"."""
    parts = split_outside_braces(field.text, r"\s[aA][nN][dD]\s")
    return [field._replace(text=part.strip()) for part in parts if part.strip()]
