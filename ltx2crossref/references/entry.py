"""The data of a reference whose fields are known, from a .bib, from biber or from amsrefs."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..core.files import FileView
from ..core.languages.codes import language_code
from ..core.places import Place, Source
from ..tex import split_outside_braces
from .bbl import Item


class Entry(NamedTuple):
    """A reference as fields, such as one entry of a .bib file."""

    key: str
    type: str  # in lower case
    place: Place
    fields: dict[str, Source]  # by lower-case name; lists of names are in BibTeX's form
    label: str = ""  # what \cite prints, if that is not its authors and year

    def first(self, *names: str) -> tuple[str, Source] | None:
        """Return the name and value of the first of these fields that is filled, or else of the first empty one."""
        empty = None
        for name in names:
            if (field := self.fields.get(name)) is not None:
                if field.text:
                    return name, field
                empty = empty or (name, field)
        return empty

    @property
    def language(self) -> str | None:
        """The code of the entry's language, which decides what babel's shorthands mean in its fields."""
        stated = self.first("langid", "hyphenation")
        return language_code(stated[1].text) if stated else None


Part = Item | Entry | Source  # a Source holds definitions


class CitedKey(NamedTuple):
    """A key that a paper cites, and where it does so."""

    key: str
    place: Place
    is_sure: bool  # if not, the command is unknown, and only its name suggests that it cites


class Databases(NamedTuple):
    """Where a paper's .bib files are to be found."""

    files: FileView
    stem: str  # of the paper
    named: Sequence[Source] = ()
    style: str = ""
    follows_bibtex: bool = False  # a .bbl was built, so its .aux names them, and faulty entries were cut short
    for_biber: bool = False  # they are read as biber reads them
    are_optional: bool = False  # a list gives the references, and these would only add tags


def list_items(field: Source) -> list[Source]:
    """Split a field at each "and" outside braces."""
    parts = split_outside_braces(field.text, r"\s[aA][nN][dD]\s")
    return [Source(part.strip(), field.place) for part in parts if part.strip()]


def bibtex_name(parts: Mapping[str, str]) -> str:
    """Join biber's parts of a name in BibTeX's form, braced so that it splits the same way again."""
    prefix = parts.get("prefix", "")
    if prefix and not prefix.endswith(("'", "’", "-")):
        prefix += " "
    surname = prefix + parts.get("family", "")
    return ", ".join(f"{{{part}}}" for part in (surname, parts.get("suffix"), parts.get("given")) if part)


def with_plain_names(field: Source) -> Source:
    """Rewrite names such as "family=Tessel, given=Renée, prefix=van", which biber allows, in BibTeX's form."""
    names = []
    for text, _ in list_items(field):
        pairs = (part.partition("=") for part in split_outside_braces(text, ","))
        parts = {key.strip(): value.strip() for key, _, value in pairs}
        names.append(bibtex_name(parts) if "family" in parts else text)
    return field._replace(text=" and ".join(names))
