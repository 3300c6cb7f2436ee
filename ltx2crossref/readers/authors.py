r"""The %authors line: names between \and, each with its |directives|."""

import re

from ..diagnostics import Place, Report, choices, quoted
from ..identifiers import orcid_url
from ..model import Affiliation, Contributor, Organization, Person
from ..schemas import CREDIT_ROLES
from ..tex.converter import Source
from ..tex.source import split_outside_braces
from ..vocabularies import credit_role
from .keys import Fields
from .people import read_person, read_ror
from .texts import Texts

AND = r"\\and(?![A-Za-z])"
DIRECTIVES = ("orcid", "affiliation", "ror", "credit", "email")


class _Author:
    """One author's part of the line, taken apart."""

    def __init__(self, text: str, place: Place, report: Report) -> None:
        self.is_organization = False
        self.directives: list[tuple[str, Source]] = []
        names = []
        for piece in split_outside_braces(text, r"\|") if "|" in text else [text]:
            key, equals, value = piece.partition("=")
            key = key.strip().lower()
            if key in ("organization", "organisation"):
                self.is_organization = True
            elif equals and key in DIRECTIVES:
                self.directives.append((key, Source(value.strip(), place)))
            elif equals and key.isalpha():
                message = f"|{key}= is not a directive and was ignored; {choices(key, DIRECTIVES)}"
                report.warning(place, "unknown-key", message)
            elif key:
                names.append(piece.strip())
        if len(names) > 1:
            message = (
                f"{quoted(names[1])} is neither the name nor a directive; write |organization| or "
                rf"|key=value| with one of {', '.join(DIRECTIVES)}, and \and between authors"
            )
            report.error(place, "bad-name", message)
        elif not names and (self.directives or self.is_organization):
            report.error(place, "bad-name", rf"{quoted(text.strip())} has no name; check each \and")
        self.name = Source(names[0] if names else "", place)


def read_authors(line: Source, texts: Texts, known: dict[str, Person]) -> list[Contributor]:
    """`known` holds people about whom another line says more, by their name's source. Those that
    are used are taken out of it."""
    texts.warn_of_xml(line)
    authors = [_Author(text, line.place, texts.report) for text in split_outside_braces(line.text, AND)]
    authors = [author for author in authors if author.name.text]
    texts.prepare([author.name for author in authors])
    return [_contributor(author, texts, known) for author in authors]


def read_author(name: Source, stated: Fields, texts: Texts, how_to_divide: str) -> Contributor:
    """One author of another format, whose name may have directives too."""
    author = _Author(name.text, name.place, texts.report)
    if author.is_organization:
        return _organization(author, texts)
    person = read_person(author.name, stated | dict(author.directives), texts, how_to_divide)
    return person._replace(affiliations=_affiliations(author, texts), credit=_credit(author, texts.report))


def _contributor(author: _Author, texts: Texts, known: dict[str, Person]) -> Contributor:
    fuller = known.pop(" ".join(author.name.text.split()), None)
    if author.is_organization:
        return _organization(author, texts)
    fields: Fields = dict(author.directives)
    person = fuller or read_person(author.name, fields, texts)
    if not fields:
        return person
    if fuller and "orcid" in fields:
        person = person._replace(orcid=orcid_url(fields["orcid"].text), orcid_place=author.name.place)
    if fuller and "email" in fields:
        person = person._replace(email=fields["email"].text)
    affiliations = _affiliations(author, texts) or person.affiliations
    return person._replace(affiliations=affiliations, credit=_credit(author, texts.report))


def _organization(author: _Author, texts: Texts) -> Organization:
    name, place = texts.plain(author.name), author.name.place
    for key, _ in author.directives:
        message = f"the organization {quoted(name)} cannot have |{key}=; remove that, or |organization|"
        (texts.report.error if key == "orcid" else texts.report.warning)(place, "organization-directive", message)
    return Organization(place, name)


def _affiliations(author: _Author, texts: Texts) -> tuple[Affiliation, ...]:
    """A ROR id belongs to the affiliation before it, or else to the one after it."""
    found: list[Affiliation] = []
    for key, value in author.directives:
        if key == "affiliation" and (name := texts.plain(value)):
            earlier = found.pop() if found and not found[-1].name else Affiliation(value.place)
            found.append(earlier._replace(name=name))
        elif key == "ror" and (ror := read_ror(value, texts.report)):
            earlier = found.pop() if found and not found[-1].ror else Affiliation(value.place)
            found.append(earlier._replace(ror=ror))
    return tuple(found)


def _credit(author: _Author, report: Report) -> tuple[str, ...]:
    roles = []
    for key, (text, place) in author.directives:
        for name in re.split("[,;]", text.replace("&amp;", "&")) if key == "credit" else []:
            if role := credit_role(name):
                roles.append(role)
            elif name.strip():
                message = f"{quoted(name.strip())} is no CRediT role and was left out; {choices(name, CREDIT_ROLES)}"
                report.warning(place, "bad-credit", message)
    return tuple(dict.fromkeys(roles))
