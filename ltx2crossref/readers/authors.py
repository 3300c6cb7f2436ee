r"""Reads a paper's authors: names between \and with their |directives|, or names from a structured source."""

import re
from collections.abc import Sequence
from typing import Any

from ..core.diagnostics import Diagnostic, Report, choices, quoted
from ..core.fields import Value
from ..core.identifiers import orcid_url
from ..core.model import Affiliation, Contributor, Organization, Person
from ..core.schemas import CREDIT_ROLES
from ..core.vocabularies import credit_role
from ..names.lists import split_names
from ..names.matching import people_named
from ..tex import split_outside_braces
from .field_text import FieldText
from .person import AND, read_information, read_person
from .values import read_ror

ADDRESS_PARTS = ("department", "street", "city", "state", "postcode", "country", "countrycode")
DIRECTIVES = ("orcid", "affiliation", "ror", "credit", "email")
_ORCID = (
    r"(?i)(?:\|?orcid(?: ?id)?[:= ]*)?((?:https?://)?(?:www\.)?(?:orcid\.org/)?[0-9]{4}(?:[-‐‑– ]?[0-9]{3}[0-9X]){3})\b"
)


class _Author:
    """One author as typed, split into the name and its directives."""

    def __init__(self, value: Value, report: Report) -> None:
        text, place = value.source
        self.is_organization = False
        self.directives: list[tuple[str, Value]] = []
        names = []
        for piece in split_outside_braces(text, r"\|") if "|" in text else [text]:
            key, equals, typed = piece.partition("=")
            key = key.strip().lower()
            if key in ("organization", "organisation"):
                self.is_organization = True
            elif equals and (key in DIRECTIVES or key in ADDRESS_PARTS):
                self.directives.append((key, value.with_text(typed.strip())))
            elif equals and key.isalpha():
                statement = f"|{key}= is not a directive and was ignored"
                report.warning(place, "unknown-key", statement, choices(key, DIRECTIVES))
            elif key:
                names.append(piece.strip())
        if len(names) > 1:
            statement = f"{quoted(names[1])} is neither the name nor a directive"
            keys = ", ".join(DIRECTIVES)
            hint = f"write |organization| or |key=value| with one of {keys}, and {value.notation.between_authors}"
            report.error(place, "bad-name", statement, hint)
        elif not names and (self.directives or self.is_organization):
            report.error(place, "bad-name", f"{quoted(text.strip())} has no name", r"check each \and")
        self.name = value._replace(text=names[0] if names else "", parts=(*value.parts, *self.directives))


def read_contributors(values: list[Value], information: list[Value], texts: FieldText) -> tuple[Contributor, ...]:
    """Return the contributors in the values of %authors, with the details from %authors.information."""
    known, other_contributors = read_information(information, texts)
    if not values:
        return (*known.values(), *other_contributors)
    authors = [_Author(piece, texts.report) for value in values for piece in _split_authors(value, texts)]
    authors = [author for author in authors if author.name.text]
    texts.prepare([author.name for author in authors])
    addresses: dict[Value, Affiliation] = {}
    contributors = [_contributor(author, texts, known, addresses) for author in authors]
    for person in known.values():
        statement = f"{quoted(person.name)} is not in %authors and was left out"
        texts.report.warning(person.place, "doubtful-name", statement, "spell the name alike in both", field="authors")
    return (*contributors, *other_contributors)


def _split_authors(value: Value, texts: FieldText) -> list[Value]:
    texts.warn_of_xml(value)
    if value.notation.has_one_author:
        return [value]
    parts = split_outside_braces(value.text, AND)
    if value.notation.has_natural_names:
        parts = [name for part in parts for name in split_names(part, texts.language)]
    if any(part.strip() == "others" for part in parts):
        statement = '"others" is not a person, and was left out'
        texts.report.warning(value.place, "doubtful-name", statement, "name them all", field="authors")
    return [value.with_text(part) for part in parts if part.strip() != "others"]


def _contributor(
    author: _Author, texts: FieldText, known: dict[str, Person], addresses: dict[Value, Affiliation]
) -> Contributor:
    """Make one person or organization. A person who is found in `known` (%authors.information) is removed from it."""
    name = author.name
    person = known.pop(" ".join(name.text.split()), None)
    if author.is_organization:
        return _organization(author, texts)
    if person is None:
        person = read_person(name, texts)
    elif orcid := name.part("orcid").text:
        person = person._replace(orcid=orcid_url(orcid), orcid_place=name.place)
    if not name.parts:
        return person
    return person._replace(
        email=name.part("email").text or person.email,
        affiliations=_affiliations(name, texts, addresses) or person.affiliations,
        credit=_credit(name, texts.report),
    )


def _organization(author: _Author, texts: FieldText) -> Organization:
    name, place = texts.plain(author.name), author.name.place
    for key, _ in author.directives:
        statement = f"the organization {quoted(name)} cannot have |{key}="
        error = Diagnostic("error", "organization-directive", place, statement, "remove that, or |organization|")
        texts.report.add(error if key == "orcid" else error.as_warning())
    return Organization(place, name)


def _affiliations(name: Value, texts: FieldText, addresses: dict[Value, Affiliation]) -> tuple[Affiliation, ...]:
    """Return an author's affiliations. A ROR id belongs to the affiliation before it, or else to the next one."""
    found: list[Affiliation] = []
    for key, value in name.parts:
        if key == "affiliation" and value.parts:
            if value not in addresses:  # many authors may share it
                addresses[value] = _structured_address(value, texts)
            found.append(addresses[value])
        elif key == "affiliation" and (institution := texts.plain(value)):
            earlier = found.pop() if found and not found[-1].name else Affiliation(value.place)
            found.append(earlier._replace(name=institution))
        elif key == "ror" and (ror := read_ror(value, texts.report)):
            earlier = found.pop() if found and not found[-1].ror else Affiliation(value.place)
            found.append(earlier._replace(ror=ror))
        elif key in ADDRESS_PARTS and found:
            part: dict[str, Any] = {key.replace("countrycode", "country_code"): texts.plain(value)}
            found[-1] = found[-1]._replace(**part)
        elif key in ADDRESS_PARTS:
            texts.report.warning(value.place, "unknown-key", f"|{key}= was ignored", "put it after an |affiliation=")
    return tuple(found)


def _structured_address(value: Value, texts: FieldText) -> Affiliation:
    name, *address = (texts.plain(value.part(key)) for key in ("name", *ADDRESS_PARTS))
    if not (ror := read_ror(value.part("ror"), texts.report)) and not name:
        texts.report.error(value.place, "missing-name", "this affiliation has no name", 'add a line "name: ..."')
    return Affiliation(value.place, name, ror, *address)


def _credit(name: Value, report: Report) -> tuple[str, ...]:
    roles = []
    for value in (value for key, value in name.parts if key == "credit"):
        for typed in re.split("[,;]", value.text.replace("&amp;", "&")):
            if role := credit_role(typed):
                roles.append(role)
            elif typed.strip():
                statement = f"{quoted(typed.strip())} is not a CRediT role and was left out"
                report.warning(value.place, "bad-credit", statement, choices(typed, CREDIT_ROLES))
    return tuple(dict.fromkeys(roles))


def with_orcids(
    contributors: Sequence[Contributor], values: Sequence[Value], texts: FieldText
) -> tuple[Contributor, ...]:
    """Return the contributors with the ORCIDs that the key orcids gives them by name."""
    result = list(contributors)
    for value in (line.with_text(pair.strip()) for line in values for pair in line.text.split(";") if pair.strip()):
        ids = re.findall(_ORCID, value.text)
        name = texts.plain(value.with_text(re.sub(_ORCID, " ", value.text).strip(" ,:=()[]<>")))
        people = [contributor for contributor in result if isinstance(contributor, Person)]
        owners = people_named(name, people) if name else people
        if len(ids) != 1 or len(owners) != 1:
            fault = "is not a name followed by one ORCID" if len(ids) != 1 else f"fits {len(owners) or 'no'} authors"
            statement = f"{quoted(value.text)} {fault}, and was left out"
            hint = "type the name as the paper has it, then the ORCID"
            texts.report.warning(value.place, "unmatched-orcid", statement, hint)
            continue
        owner, orcid = owners[0], orcid_url(ids[0])
        if owner.orcid not in ("", orcid):
            statement = f"{owner.name} also has the ORCID {owner.orcid[-19:]}, and this one is used"
            texts.report.warning(value.place, "repeated-key", statement, "correct one")
        result[result.index(owner)] = owner._replace(orcid=orcid, orcid_place=value.place)
    return tuple(result)
