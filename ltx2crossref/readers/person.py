"""Makes a person from a name."""

import re
from typing import NamedTuple

from ..core.diagnostics import Report, quoted
from ..core.fields import Value
from ..core.identifiers import orcid_url
from ..core.markup import GROUP_END
from ..core.model import Affiliation, Person
from ..core.places import Place
from ..names.additions import printed_name
from ..names.customs import as_written, is_undivided, without_repetition
from ..names.doubts import looks_like_a_group, looks_like_several
from ..names.lists import split_at_short_ands
from ..names.split import Name, split_name, unmarked, with_stated_surname
from ..tex import split_outside_braces
from .field_text import FieldText

AND = r"\\and(?![A-Za-z])"
# A value may hold a semicolon of its own, so one ends a value only before a known key.
_NEXT_KEY = r"(?:^|;)\s*(author|contributor|role|givenname|surname|orcid|fulladdress|email|urladdr)\s*="


def read_person(name: Value, texts: FieldText) -> Person:
    """The name's parts may state its surname, givenname, orcid and email."""
    how_to_divide = name.notation.between_authors
    text, left_out, links = printed_name(texts.name(name), name.notation.has_natural_names)
    once = without_repetition(text)
    parts, written = split_name(text), as_written(once, texts.language)
    if name.parts and (surname := texts.plain(name.part("surname"))):
        parts = _stated(text, surname, texts.plain(name.part("givenname")), name.part("surname").place, texts.report)
    elif parts is None:
        message = f"the name {quoted(unmarked(text))} has too many commas; {how_to_divide}"
        texts.report.error(name.place, "bad-name", message)
        parts = Name(unmarked(text))
    elif written and len(split_at_short_ands(text, "")[0]) == 1 and name.notation.has_natural_names:
        parts = written
    elif written not in (None, parts) or once != text:
        message = f"{quoted(unmarked(text))} was split as BibTeX does, with the surname {quoted(parts.surname)}"
        texts.report.warning(
            name.place, "doubtful-name", f"{message}; if that is wrong, type it as Surname, Given", field="authors"
        )
    elif doubt := _doubt(text, name.text, parts, how_to_divide):
        texts.report.warning(name.place, "doubtful-name", f"{quoted(unmarked(text))} {doubt}", field="authors")
    if left_out:
        message = f"the name {quoted(unmarked(text))} was taken without {' and '.join(left_out)}; remove that"
        texts.report.warning(name.place, "doubtful-name", message, field="authors")
    linked = name.text.partition(r"\orcidlink")[2].partition("}")[0].strip("{ ")
    linked = linked or next((link for link in links if re.search(r"orcid\.org/.", link)), "")
    if not name.parts:
        return Person(name.place, *parts, orcid_url(linked), name.place)
    stated = name.part("orcid")
    orcid = orcid_url(stated.text or linked)
    return Person(name.place, *parts, orcid=orcid, orcid_place=stated.place, email=name.part("email").text)


def _doubt(text: str, source: str, parts: Name, how_to_divide: str) -> str:
    """Why a name may not have been meant as it was split."""
    if looks_like_a_group(parts) and not text.endswith(GROUP_END):
        return "was read as a person; put |organization| before the name of a group, or braces around a surname"
    if looks_like_several(text, source):
        return (
            f"was read as one person, with the surname {quoted(parts.surname)}; {how_to_divide}, "
            "or braces around a name's part that has several words"
        )
    if parts.given_name and parts.surname[-1:].isdigit():
        return "ends in the mark of a footnote or an affiliation, which would be part of the surname; remove it"
    if is_undivided(text):
        return "was read as a surname alone; type it as Surname, Given"
    if len(split_at_short_ands(text, "")[0]) > 1:
        return f"was read as one person; {how_to_divide}, or braces around the surname"
    if not parts.given_name and text[1:2] == ".":
        return "was read as a surname alone; put a space after the initials"
    return ""


def _stated(text: str, surname: str, given_name: str, place: Place, report: Report) -> Name:
    parts = with_stated_surname(unmarked(text), surname)
    if parts is None and not given_name:
        message = f"the surname {quoted(surname)} is not in the name {quoted(unmarked(text))}; correct one"
        report.warning(place, "doubtful-name", message, field="authors")
    parts = parts or split_name(text) or Name("")
    return Name(surname, given_name or parts.given_name, parts.suffix)


class Information(NamedTuple):
    authors: dict[str, Person]  # by the source of the name, as the %authors line has it
    contributors: list[Person]


def read_information(lines: list[Value], texts: FieldText) -> Information:
    information = Information({}, [])
    for whole in (person for line in lines for person in _people(line)):
        is_author = bool(whole.part("author").text)
        if not (name := whole.part("author" if is_author else "contributor")).text:
            continue
        addresses = (_address(value, texts) for key, value in whole.parts if key == "fulladdress")
        person = read_person(name._replace(parts=whole.parts), texts)
        person = person._replace(affiliations=tuple(address for address in addresses if address.name))
        if is_author:
            information.authors[" ".join(name.text.split())] = person
        elif all(person.name != other.name for other in information.contributors):
            information.contributors.append(person._replace(role=_role(whole.part("role").text)))
    return information


def _people(line: Value) -> list[Value]:
    text = line.text[1:-1] if line.text[:1] + line.text[-1:] == "{}" else line.text
    people = []
    for piece in split_outside_braces(text, AND):
        _, *pairs = re.split(_NEXT_KEY, piece.strip().removesuffix(";"))
        parts = ((key, line.with_text(value.strip())) for key, value in zip(pairs[::2], pairs[1::2], strict=True))
        people.append(line._replace(text="", parts=tuple(parts)))
    return people


def _role(wording: str) -> str:
    stems = {"transl": "translator", "tradu": "translator", "edit": "editor"}
    return next((role for stem, role in stems.items() if stem in wording.lower()), "other")


def _address(value: Value, texts: FieldText) -> Affiliation:
    lines = (texts.plain(value.with_text(line)) for line in split_outside_braces(value.text, r"\\\\"))
    return Affiliation(value.place, ", ".join(filter(None, (line.strip(", ") for line in lines))))
