"""Checks on contributors and their institutions."""

import re
from collections.abc import Sequence

from ..core.diagnostics import Report, quoted
from ..core.identifiers import ORCID_PATTERN, orcid_checks, ror_checks
from ..core.model import Affiliation, Contributor, Organization, Person
from ..core.places import Place
from ..core.richtext import without_accents
from ..core.schemas import Schema
from .formats import check_length


def check_contributor(contributor: Contributor, schema: Schema, report: Report) -> None:
    """Check the name, the ORCID and the affiliations of an author or an editor."""
    if not (contributor.name if isinstance(contributor, Organization) else contributor.surname).strip():
        report.error(contributor.place, "bad-name", "an author's name prints nothing", "type it, or remove it")
    if isinstance(contributor, Organization):
        check_length("organization", contributor.name, 511, contributor.place, report)
        return
    _check_name(contributor, schema, report)
    if contributor.orcid:
        _check_orcid(contributor, report)
    for affiliation in contributor.affiliations:
        _check_affiliation(affiliation, schema, report)


def _check_name(person: Person, schema: Schema, report: Report) -> None:
    parts = [
        ("surname", person.surname, schema.surname_pattern),
        ("given name", person.given_name, schema.given_name_pattern),
    ]
    for what, text, pattern in parts:
        fits = check_length(what, text, schema.name_length, person.place, report)
        if text and fits and not re.fullmatch(pattern, text):
            statement = (
                f"schema {schema.version} does not take the digits or question mark in the {what} {quoted(text)}"
            )
            hint = "remove them, or put |organization| before the name of a group"
            report.error(person.place, "bad-name", statement, hint)
    check_length("suffix", person.suffix, 10, person.place, report)


def _check_orcid(person: Person, report: Report) -> None:
    orcid = quoted(person.orcid.removeprefix("https://orcid.org/"))
    if not re.fullmatch(ORCID_PATTERN, person.orcid):
        statement = f"the ORCID {orcid} of {person.name} is not a valid ORCID, and Crossref will refuse it"
        report.warning(person.orcid_place, "bad-orcid", statement, "type all 16 digits")
    elif not orcid_checks(person.orcid):
        statement = f"the ORCID {orcid} of {person.name} has a wrong check digit"
        report.warning(person.orcid_place, "check-digit", statement, "compare it with orcid.org")


def _check_affiliation(affiliation: Affiliation, schema: Schema, report: Report) -> None:
    place = affiliation.place
    check_ror(affiliation.ror, place, report)
    if schema.structured_affiliations:
        check_length("institution", affiliation.name, 1024, place, report)
        check_length("department", affiliation.department, 255, place, report, shortest=2)
        check_length("place", affiliation.location, 255, place, report, shortest=2)
    else:
        check_length("affiliation", affiliation.one_line, 512, place, report)


def check_ror(ror: str, place: Place, report: Report) -> None:
    """Warn about a ROR ID whose check digits are wrong."""
    if ror and not ror_checks(ror):
        report.warning(place, "check-digit", f"the ROR ID {ror} has wrong check digits", "compare it with ror.org")


def check_repeats(people: Sequence[Person], report: Report) -> None:
    """Warn if a person is listed twice, or if people with different names have the same ORCID."""
    owners: dict[str, Person] = {}
    by_name: dict[str, Person] = {}
    for person in people:
        name = without_accents(person.name.casefold()).replace(".", "").replace(" ", "")
        if person.orcid and (owner := owners.setdefault(person.orcid, person)).name != person.name:
            statement = f"{owner.name} and {person.name} have the same ORCID, {person.orcid[-19:]}"
            report.warning(person.orcid_place, "repeated-orcid", statement, "correct one")
        elif (first := by_name.setdefault(name, person)) is not person and not _are_namesakes(first, person):
            hint = "remove one, or give each their own ORCID or affiliation"
            report.warning(person.place, "repeated-author", f"{person.name} is listed twice", hint, field="authors")


def _are_namesakes(one: Person, other: Person) -> bool:
    """Return whether something shows that two people of one name are not the same."""
    if one.orcid and other.orcid:
        return one.orcid != other.orcid
    if one.email and other.email:
        return one.email != other.email
    ours, theirs = ({affiliation.one_line for affiliation in person.affiliations} for person in (one, other))
    return bool(ours and theirs) and ours.isdisjoint(theirs)
