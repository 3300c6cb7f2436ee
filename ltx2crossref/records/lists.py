"""The parts of a record that are lists: its people, its references, and its programs."""

import re
from collections.abc import Iterator

from ..identifiers import bare_doi, funder_url, orcid_url
from .model import Fact, Facts, Item
from .texts import Element, children, described, fact_of, name_of, squeezed, text_of

_NAME_PARTS = ("given_name", "surname", "suffix")
_PROGRAMS = {"fundref": "funder", "AccessIndicators": "licence", "relations": "relation"}
_PURPOSES = {"crawler-based": "for Similarity Check", "text-mining": "for text mining"}


def stated(pairs: dict[str, str]) -> Facts:
    return {label: Fact(text) for label, text in pairs.items() if text}


def contributors(element: Element) -> list[Item]:
    return [
        _person(child) if name_of(child) == "person_name" else Item(Fact(text_of(child) or "anonymous"), _role(child))
        for child in children(element)
    ]


def _role(element: Element) -> Facts:
    roles = [element.get("contributor_role", ""), *(role.get("type", "") for role in children(element, "role"))]
    return stated({"role": ", ".join(role for role in roles if role not in ("", "author"))})


def _person(element: Element) -> Item:
    given, surname, suffix = (text_of(element, part) for part in _NAME_PARTS)
    institutions = [found for group in children(element, "affiliations") for found in children(group)]
    # In one line, as the oldest schema has it
    parts = ("institution_department", "institution_name", "institution_acronym", "institution_place")
    addresses = [", ".join(text_of(e) for part in parts for e in children(found, part)) for found in institutions]
    addresses += map(text_of, children(element, "affiliation"))
    ids = [text_of(identifier) for found in institutions for identifier in children(found, "institution_id")]
    details = {
        "ORCID": orcid_url(text_of(element, "ORCID")),
        "affiliation": "; ".join(filter(None, addresses)),
        "institution's id": ", ".join(ids),
        "other name": "; ".join(map(described, children(element, "alt-name"))),
    }
    # With the surname first, a name that is split elsewhere reads differently.
    return Item(Fact(", ".join(filter(None, [surname, given, suffix]))), stated(details) | _role(element))


def references(element: Element) -> list[Item]:
    items = []
    for citation in children(element, "citation"):
        parts = {name_of(child): fact_of(child) for child in children(citation)}
        doi, printed = parts.pop("doi", Fact("")).text.lower(), parts.pop("unstructured_citation", None)
        tags = "; ".join(f"{_words(name)} {fact.text}" for name, fact in sorted(parts.items()) if fact.text)
        details = {"DOI": doi, "tags": tags if printed else "", "kind": citation.get("type", "")}
        items.append(Item(printed or Fact(tags or doi), stated(details)))
    return items


def _words(name: str) -> str:
    return "year" if name == "cYear" else name.replace("_", " ")


def programs(record: Element) -> Iterator[tuple[str, list[Item]]]:
    """Funding and licences count alike inside Crossmark and outside it."""
    crossmarks = children(record, "crossmark")
    holders = [record, *(inside for mark in crossmarks for inside in children(mark, "custom_metadata"))]
    for program in (found for holder in holders for found in children(holder, "program")):
        kind = re.sub(r".*/|\.xsd.*", "", str(program.tag))
        read = {"fundref": _funders, "AccessIndicators": _licences, "relations": _relations}.get(kind, _others)
        yield _PROGRAMS.get(kind, "Crossmark item"), read(program)
    for crossmark in crossmarks:
        yield "Crossmark item", [Item(Fact(text), {}) for text in _crossmark(crossmark)]
    for collection in (found for data in children(record, "doi_data") for found in children(data, "collection")):
        purpose = _PURPOSES.get(kind := collection.get("property", ""), f"for {kind}")
        links = [link for item in children(collection) for link in children(item)]
        yield "full text", [_link(link, purpose) for link in links]


def _link(element: Element, purpose: str) -> Item:
    return Item(Fact(f"{text_of(element)} {purpose}"), stated({"format": element.get("mime_type", "")}))


def _funders(program: Element) -> list[Item]:
    groups = [child for child in children(program) if child.get("name") == "fundgroup"]
    items = []
    for group in groups or [program]:
        said: dict[str, list[str]] = {}
        for assertion in group.iter("{*}assertion"):
            if text := squeezed(assertion.text):
                said.setdefault(assertion.get("name", ""), []).append(text)
        ids = ", ".join(
            [*(funder_url(text) or text for text in said.pop("funder_identifier", [])), *said.pop("ror", [])]
        )
        name = "; ".join(said.pop("funder_name", []))
        details = {"id": ids, "grant": ", ".join(text for texts in said.values() for text in texts)}
        items += (
            [Item(Fact(name or ids or details["grant"]), stated(details))] if any([name, *details.values()]) else []
        )
    return items


def _licences(program: Element) -> list[Item]:
    uses = {"": "", "vor": " for the published version", "am": " for the manuscript", "tdm": " for text mining"}
    return [
        Item(
            Fact((text_of(child) or "free to read") + uses.get(use := child.get("applies_to", ""), f" for {use}")),
            stated({"start": child.get("start_date", ""), "end": child.get("end_date", "")}),
        )
        for child in children(program)
    ]


def _relations(program: Element) -> list[Item]:
    items = []
    for item in children(program):
        for link in (child for child in children(item) if name_of(child).endswith("_relation")):
            target = text_of(link).lower() if link.get("identifier-type") == "doi" else text_of(link)
            details = stated({"description": text_of(item, "description")})
            items.append(Item(Fact(f"{link.get('relationship-type')} {target}"), details))
    return items


def _others(program: Element) -> list[Item]:
    return [Item(Fact(described(child)), {}) for child in children(program)]


def _crossmark(element: Element) -> Iterator[str]:
    for child in children(element):
        name = name_of(child)
        if name == "updates":
            yield from (
                f"{u.get('type')} of {bare_doi(text_of(u)).lower()} on {u.get('date')}" for u in children(child)
            )
        elif name == "custom_metadata":
            yield from (f"{note.get('name')}: {text_of(note)}" for note in children(child, "assertion"))
        elif name != "crossmark_version":
            yield f"{_words(name.removeprefix('crossmark_'))} {described(child)}"
