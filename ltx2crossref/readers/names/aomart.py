"""The line authors.information, in which the aomart class says more about the authors."""

import re
from typing import NamedTuple

from ...model import Affiliation, Person
from ...tex import split_outside_braces
from ..fields import Value
from ..texts import Texts
from .person import read_person

AND = r"\\and(?![A-Za-z])"
# A value may hold a semicolon of its own, so one ends a value only before a known key.
_NEXT_KEY = r"(?:^|;)\s*(author|contributor|role|givenname|surname|orcid|fulladdress|email|urladdr)\s*="


class Information(NamedTuple):
    authors: dict[str, Person]  # by the source of the name, as the %authors line has it
    contributors: list[Person]


def read_information(lines: list[Value], texts: Texts) -> Information:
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


def _address(value: Value, texts: Texts) -> Affiliation:
    lines = (texts.plain(value.with_text(line)) for line in split_outside_braces(value.text, r"\\\\"))
    return Affiliation(value.place, ", ".join(filter(None, (line.strip(", ") for line in lines))))
