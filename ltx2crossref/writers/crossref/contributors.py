"""Writes contributors."""

from collections.abc import Sequence

from ...core.model import Contributor, Organization, Person
from ...core.schemas import Schema
from ..elements import Element, add, add_if


def add_contributors(article: Element, contributors: Sequence[Contributor], schema: Schema) -> None:
    """Append the authors or editors, if there are any."""
    if not contributors:
        return
    element = add(article, "contributors")
    for index, contributor in enumerate(contributors):
        sequence = "additional" if index else "first"
        if isinstance(contributor, Organization):
            add(element, "organization", contributor.name, sequence=sequence, contributor_role=contributor.role)
        else:
            person = add(element, "person_name", sequence=sequence, contributor_role=contributor.role)
            _fill_person(person, contributor, schema)


def _fill_person(element: Element, person: Person, schema: Schema) -> None:
    add_if(element, "given_name", person.given_name)
    add(element, "surname", person.surname)
    add_if(element, "suffix", person.suffix)
    for role in person.credit:
        add(element, "role", vocab="credit", type=role)
    if not schema.structured_affiliations:
        for affiliation in person.affiliations:
            add(element, "affiliation", affiliation.one_line)
    elif person.affiliations:
        affiliations = add(element, "affiliations")
        for affiliation in person.affiliations:
            institution = add(affiliations, "institution")
            add_if(institution, "institution_name", affiliation.name)
            add_if(institution, "institution_id", affiliation.ror, type="ror")
            add_if(institution, "institution_place", affiliation.location)
            add_if(institution, "institution_department", affiliation.department)
    add_if(element, "ORCID", person.orcid)
