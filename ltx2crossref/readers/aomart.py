"""The lines that the aomart class adds to a .rpi: authors.information and sponsor."""

import re
from typing import NamedTuple

from ..model import Affiliation, Funding, Person
from ..tex.converter import Source
from ..tex.source import split_outside_braces
from .authors import AND
from .keys import Fields, text_of
from .people import read_person
from .texts import Texts

# A value may hold a semicolon of its own, so one ends a value only before a known key.
_NEXT_KEY = r"(?:^|;)\s*(author|contributor|role|givenname|surname|orcid|fulladdress|email|urladdr)\s*="


class Information(NamedTuple):
    authors: dict[str, Person]  # by the source of the name, as the %authors line has it
    contributors: list[Person]


def read_information(line: Source, texts: Texts) -> Information:
    text = line.text[1:-1] if line.text[:1] + line.text[-1:] == "{}" else line.text
    information = Information({}, [])
    for part in split_outside_braces(text, AND):
        _, *pairs = re.split(_NEXT_KEY, part.strip().removesuffix(";"))
        values = [(k, Source(v.strip(), line.place)) for k, v in zip(pairs[::2], pairs[1::2], strict=True)]
        fields: Fields = dict(values)
        if (name := fields.get("author") or fields.get("contributor")) is None or not name.text:
            continue
        addresses = (_address(value, texts) for key, value in values if key == "fulladdress")
        person = read_person(name, fields, texts)._replace(affiliations=tuple(a for a in addresses if a.name))
        if "author" in fields:
            information.authors[" ".join(name.text.split())] = person
        elif all(person.name != other.name for other in information.contributors):
            information.contributors.append(person._replace(role=_role(text_of(fields, "role"))))
    return information


def _role(wording: str) -> str:
    stems = {"transl": "translator", "tradu": "translator", "edit": "editor"}
    return next((role for stem, role in stems.items() if stem in wording.lower()), "other")


def _address(source: Source, texts: Texts) -> Affiliation:
    lines = (texts.plain(source._replace(text=line)) for line in split_outside_braces(source.text, r"\\\\"))
    return Affiliation(source.place, ", ".join(filter(None, (line.strip(", ") for line in lines))))


def read_sponsor(line: Source, texts: Texts) -> Funding:
    name, *grants = (texts.plain(line._replace(text=part)) for part in re.split(r",\s*grantid\s*=", line.text))
    return Funding(line.place, name, awards=tuple(filter(None, grants)))
