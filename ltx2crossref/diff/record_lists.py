"""Reads the parts of a record that are lists: its people, its references, and its programs."""

import re
from collections.abc import Iterator

from ..core.identifiers import bare_doi, funder_url, is_doi, orcid_url
from .element_text import Element, all_values, attributes, children, fact_of, name_of, normalize_space, text_of
from .facts import Fact, Facts, Item
from .redeposit_rules import CROSSMARK_LISTS, IN_CROSSMARK, full_text_label

_NAME_PARTS = ("surname", "given_name", "suffix")
_PROGRAMS = {"fundref": "funder", "AccessIndicators": "licence", "relations": "relation"}


def as_facts(pairs: dict[str, str]) -> Facts:
    """Return the texts that are not empty as facts."""
    return {label: Fact(text) for label, text in pairs.items() if text}


def contributors(owner: Element) -> list[Item]:
    """Return the authors or editors of an element, in their order."""
    members = [member for group in children(owner, "contributors") for member in children(group)]
    return [_contributor(member, "additional" if index else "first") for index, member in enumerate(members)]


def _contributor(element: Element, usual_sequence: str) -> Item:
    roles = [element.get("contributor_role", ""), *sorted(role.get("type", "") for role in children(element, "role"))]
    sequence = element.get("sequence", usual_sequence)
    details = {
        "type": name_of(element).removesuffix("_name"),
        **_identity(element),
        "role": ", ".join(role for role in roles if role not in ("", "author")),
        "sequence": sequence if sequence != usual_sequence else "",
        **attributes(element, "sequence", "contributor_role", "name-style"),
    }
    if details["type"] != "person":
        return Item(Fact(text_of(element) if details["type"] == "organization" else "anonymous"), as_facts(details))
    # With the surname first and no part skipped, a name that is split elsewhere reads differently.
    parts = (f"{{{part}}}" if "," in part else part for part in (text_of(element, name) for name in _NAME_PARTS))
    return Item(Fact(", ".join(parts).rstrip(", ")), as_facts(details))


def _identity(element: Element) -> dict[str, str]:
    institutions = [found for group in children(element, "affiliations") for found in children(group)]
    # In one line, as the oldest schema has it
    parts = ("institution_department", "institution_name", "institution_acronym", "institution_place")
    addresses = [", ".join(text_of(e) for part in parts for e in children(found, part)) for found in institutions]
    addresses += map(text_of, children(element, "affiliation"))
    ids = [
        text_of(identifier) + (f" (of affiliation {number})" if number > 1 else "")
        for number, found in enumerate(institutions, 1)
        for identifier in children(found, "institution_id")
    ]
    is_authenticated = any(orcid.get("authenticated") == "true" for orcid in children(element, "ORCID"))
    return {
        "ORCID": orcid_url(text_of(element, "ORCID")),
        "ORCID's authentication": "yes" if is_authenticated else "",
        "affiliation": "; ".join(filter(None, addresses)),
        "institution's id": ", ".join(sorted(ids)),
        "other name": "; ".join(map(all_values, children(element, "alt-name"))),
    }


def references(element: Element) -> list[Item]:
    """Return the references of a citation_list, in their order."""
    items = []
    for citation in children(element, "citation"):
        parts = {name_of(child): fact_of(child) for child in children(citation)}
        doi, printed = parts.pop("doi", Fact("")).text.lower(), parts.pop("unstructured_citation", Fact(""))
        tags = "; ".join(f"{_words(name)} {fact.text}" for name, fact in sorted(parts.items()) if fact.text)
        details = as_facts({"DOI": doi, "tags": tags, "kind": citation.get("type", "")})
        items.append(Item(printed, {"text": printed} | details) if printed.text else Item(Fact(tags or doi), details))
    return items


def _words(name: str) -> str:
    return "year" if name == "cYear" else name.replace("_", " ")


def programs(record: Element) -> Iterator[tuple[str, list[Item]]]:
    """Yield the label and the items of each program, of Crossmark, and of each collection of full-text links.

    Crossref holds funding and licences inside Crossmark apart from those outside it.
    """
    yield from _programs_in(record, "")
    for crossmark in children(record, "crossmark"):
        yield "Crossmark item", [Item(Fact(text), {}) for text in _crossmark(crossmark)]
        for inside in children(crossmark, "custom_metadata"):
            yield from _programs_in(inside, IN_CROSSMARK)
        if not children(crossmark):
            yield from ((label, []) for label in CROSSMARK_LISTS)
    for collection in (found for data in children(record, "doi_data") for found in children(data, "collection")):
        links = [_link(item, link) for item in children(collection) for link in children(item)]
        yield full_text_label(collection.get("property", "")), links


def _programs_in(holder: Element, where: str) -> Iterator[tuple[str, list[Item]]]:
    for program in children(holder, "program"):
        kind = re.sub(r".*/|\.xsd.*", "", str(program.tag))
        read = {"fundref": _funders, "AccessIndicators": _licences, "relations": _relations}.get(kind, _others)
        yield _PROGRAMS[kind] + where if kind in _PROGRAMS else "Crossmark item", read(program)


def _link(item: Element, link: Element) -> Item:
    details = {"format": link.get("mime_type", "")} | attributes(item) | attributes(link, "mime_type")
    return Item(Fact(text_of(link)), as_facts(details))


def _funders(program: Element) -> list[Item]:
    groups = [[child] for child in children(program) if child.get("name") == "fundgroup"]
    ungrouped = [child for child in children(program) if child.get("name") != "fundgroup"]
    return [item for group in [*groups, ungrouped] if (item := _funder(_assertions(group)))]


def _assertions(elements: list[Element]) -> dict[str, list[str]]:
    """Return the texts of the assertions in the elements, at any depth, by name."""
    assertions: dict[str, list[str]] = {}
    for assertion in (found for element in elements for found in element.iter("{*}assertion")):
        if text := normalize_space(assertion.text):
            assertions.setdefault(assertion.get("name", ""), []).append(text)
    return assertions


def _funder(assertions: dict[str, list[str]]) -> Item | None:
    registry_ids = [funder_url(text) or text for text in assertions.pop("funder_identifier", [])]
    ids = ", ".join(sorted(registry_ids + assertions.pop("ror", [])))
    name = "; ".join(sorted(assertions.pop("funder_name", [])))
    details = {"id": ids, "grant": ", ".join(sorted(assertions.pop("award_number", [])))}
    details |= {_words(kind): ", ".join(sorted(texts)) for kind, texts in assertions.items()}
    if not name and not any(details.values()):
        return None
    return Item(Fact(name or ids or details["grant"]), as_facts(details))


def _licences(program: Element) -> list[Item]:
    uses = {"": "", "vor": " for the published version", "am": " for the manuscript", "tdm": " for text mining"}
    return [
        Item(
            Fact((text_of(child) or "free to read") + uses.get(use := child.get("applies_to", ""), f" for {use}")),
            as_facts({"start": child.get("start_date", ""), "end": child.get("end_date", "")}),
        )
        for child in children(program)
    ]


def _relations(program: Element) -> list[Item]:
    items = []
    for item in children(program):
        for link in (child for child in children(item) if name_of(child).endswith("_relation")):
            target, attribute_values = text_of(link), attributes(link, "relationship-type")
            if attribute_values.get("identifier type") in ("doi", "uri") and is_doi(bare_doi(target)):
                target, attribute_values["identifier type"] = bare_doi(target).lower(), "doi"
            details = as_facts({"description": text_of(item, "description")} | attribute_values)
            items.append(Item(Fact(f"{link.get('relationship-type')} {target}"), details))
    return items


def _others(program: Element) -> list[Item]:
    return [Item(Fact(all_values(child)), {}) for child in children(program)]


def _crossmark(element: Element) -> Iterator[str]:
    for child in children(element):
        name = name_of(child)
        if name == "updates":
            yield from (
                f"{u.get('type')} of {bare_doi(text_of(u)).lower()} on {u.get('date')}" for u in children(child)
            )
        elif name == "custom_metadata":
            yield from (all_values(note) for note in children(child, "assertion"))
        elif name != "crossmark_version":
            yield f"{_words(name.removeprefix('crossmark_'))} {all_values(child)}"
