"""Makes a person from a name, and reads the details that aomart writes in %authors.information."""

import re
from typing import NamedTuple

from ..core.diagnostics import Report, quoted
from ..core.fields import Value
from ..core.identifiers import orcid_url
from ..core.markup import GROUP_END
from ..core.model import Affiliation, Person
from ..core.places import Place
from ..names.additions import printed_name
from ..names.customs import as_written, is_undivided, split_natural_name, without_repetition
from ..names.doubts import doubt_of_surnames, looks_like_a_group, looks_like_several, may_have_two_surnames
from ..names.lists import split_at_short_ands
from ..names.split import Name, split_name, unmarked, with_stated_surname
from ..tex import split_outside_braces
from .field_text import FieldText

AND = r"\\and(?![A-Za-z])"
# A value may hold a semicolon of its own, so one ends a value only before a known key.
_NEXT_KEY = r"(?:^|;)\s*(author|contributor|role|givenname|surname|orcid|fulladdress|email|urladdr)\s*="


def read_person(name: Value, texts: FieldText) -> Person:
    """Make a person from a name. The value's parts may state the surname, givenname, orcid and email."""
    text, left_out, links = printed_name(texts.name(name), name.notation.has_natural_names)
    parts = _name_parts(text, name, texts)
    if left_out:
        statement = f"the name {quoted(unmarked(text))} was taken without {' and '.join(left_out)}"
        texts.report.warning(name.place, "doubtful-name", statement, "remove that", field="authors")
    linked = _linked_orcid(name.text, links)
    if not name.parts:
        return Person(name.place, *parts, orcid_url(linked), name.place)
    stated = name.part("orcid")
    orcid = orcid_url(stated.text or linked)
    return Person(name.place, *parts, orcid=orcid, orcid_place=stated.place, email=name.part("email").text)


def _name_parts(text: str, name: Value, texts: FieldText) -> Name:
    """Split the printed `text` of a name, and report a split that may be wrong."""
    report, how_to_divide = texts.report, name.notation.between_authors
    if name.parts and (surname := texts.plain(name.part("surname"))):
        return _stated_name(text, surname, texts.plain(name.part("givenname")), name.part("surname").place, report)
    if (parts := split_name(text)) is None:
        report.error(name.place, "bad-name", f"the name {quoted(unmarked(text))} has too many commas", how_to_divide)
        return Name(unmarked(text))
    once = without_repetition(text)
    written = as_written(once, texts.language)
    if name.notation.has_natural_names and len(split_at_short_ands(text, "")[0]) == 1:
        if written:
            return written
        parts = split_natural_name(text, texts.language) or parts
        if "," not in text and GROUP_END not in text and may_have_two_surnames(parts, texts.language):
            report.add(doubt_of_surnames(parts, name.place))
    if written not in (None, parts) or once != text:
        statement = f"{quoted(unmarked(text))} was split as BibTeX does, with the surname {quoted(parts.surname)}"
        hint = "if that is wrong, type it as Surname, Given"
        report.warning(name.place, "doubtful-name", statement, hint, field="authors")
    elif found := _likely_mistake(text, name.text, parts, how_to_divide):
        fault, hint = found
        report.warning(name.place, "doubtful-name", f"{quoted(unmarked(text))} {fault}", hint, field="authors")
    return parts


def _linked_orcid(source: str, links: list[str]) -> str:
    r"""Return the ORCID that a name has in an \orcidlink or in a link to orcid.org, if any."""
    in_command = source.partition(r"\orcidlink")[2].partition("}")[0].strip("{ ")
    return in_command or next((link for link in links if re.search(r"orcid\.org/.", link)), "")


def _likely_mistake(text: str, source: str, parts: Name, how_to_divide: str) -> tuple[str, str] | None:
    """Return why the split of a name may be wrong, and a hint. Return None if it looks right."""
    if looks_like_a_group(parts) and not text.endswith(GROUP_END):
        return "was read as a person", "put |organization| before the name of a group, or braces around a surname"
    if looks_like_several(text, source):
        hint = f"{how_to_divide}, or braces around a name's part that has several words"
        return f"was read as one person, with the surname {quoted(parts.surname)}", hint
    if parts.given_name and parts.surname[-1:].isdigit():
        return "ends in the mark of a footnote or an affiliation, which would be part of the surname", "remove it"
    if is_undivided(text):
        return "was read as a surname alone", "type it as Surname, Given"
    if len(split_at_short_ands(text, "")[0]) > 1:
        return "was read as one person", f"{how_to_divide}, or braces around the surname"
    if not parts.given_name and text[1:2] == ".":
        return "was read as a surname alone", "put a space after the initials"
    return None


def _stated_name(text: str, surname: str, given_name: str, place: Place, report: Report) -> Name:
    parts = with_stated_surname(unmarked(text), surname)
    if parts is None and not given_name:
        statement = f"the surname {quoted(surname)} is not in the name {quoted(unmarked(text))}"
        report.warning(place, "doubtful-name", statement, "correct one", field="authors")
    parts = parts or split_name(text) or Name("")
    return Name(surname, given_name or parts.given_name, parts.suffix)


class AuthorInformation(NamedTuple):
    """The people in %authors.information."""

    authors: dict[str, Person]  # by the source of the name, as the %authors line has it
    contributors: list[Person]


def read_information(lines: list[Value], texts: FieldText) -> AuthorInformation:
    """Return the authors and the other contributors in the lines of %authors.information."""
    information = AuthorInformation({}, [])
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
