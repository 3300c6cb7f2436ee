"""Reads records from a deposit, or from what Crossref says it has registered."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ..core.decoding import LARGEST_BIB, parse_deposit
from ..core.diagnostics import Failure
from ..core.files import read_bytes
from ..core.places import Place
from . import record_lists
from .element_text import Element, all_values, attributes, children, fact_of, name_of, text_of
from .facts import KIND, Fact, Facts, Lists, Record, Records
from .redeposit_rules import after_redeposit

_LABELS = {
    "full_title": "journal", "abbrev_title": "journal's abbreviation", "coden": "CODEN", "first_page": "first page",
    "last_page": "last page", "other_pages": "other pages", "original_language_title": "original title",
    "item_number": "article number", "acceptance_date": "date of acceptance", "archive_locations": "archive",
    "proceedings_title": "title", "publisher_name": "publisher", "noisbn": "missing ISBN",
}  # fmt: skip
_WRAPPERS = ("titles", "pages", "publisher_item", "journal_volume", "publisher", "event_metadata")
_TEXTS = ("abstract", "title", "subtitle", "original_language_title")
_VOLUMES = (
    "book_metadata",
    "book_series_metadata",
    "book_set_metadata",
    "proceedings_metadata",
    "proceedings_series_metadata",
)
_PAPERS = ("journal_article", "conference_paper", "content_item")
_KINDS = {
    "content_item": "chapter",
    "journal_metadata": "journal",
    "journal_issue": "issue",
    "series_metadata": "series",
}
_KINDS |= {name: "book" if name.startswith("book") else "volume of proceedings" for name in _VOLUMES}
_OWNERS = {"journal_issue": "issue's ", "series_metadata": "series' ", **dict.fromkeys(_VOLUMES, "volume's ")}
# These are lists, or are read by themselves.
_READ_SEPARATELY = (
    "doi_data",
    "citation_list",
    "crossmark",
    "program",
    "component_list",
    "contributors",
    "series_metadata",
    "content_item",
)
_IGNORED_ATTRIBUTES = ("id", "reference_distribution_opts", "metadata_distribution_opts")


class _Context(NamedTuple):
    """What a record says of its journal and issue, or of its volume."""

    facts: Facts
    lists: Lists
    doi: str


def read_deposit(path: str) -> tuple[Records, str]:
    """Return the records of a deposit file, and the depositor's e-mail address."""
    root = parse_deposit(read_bytes(path, LARGEST_BIB), path)
    if not (records := records_in(root)):
        raise Failure(Place(path), "not-a-deposit", "the file holds no complete record", "name a deposit of papers")
    return records, root.findtext("{*}head/{*}depositor/{*}email_address", "").strip()


def read_deposits(paths: Iterable[str], by_timestamp: bool = False) -> Records:
    """Return what is registered after all the files are deposited, in the order given or by timestamp."""
    known: Records = {}
    for path in paths:
        for doi, record in read_deposit(path)[0].items():
            if doi not in known:
                known[doi] = record
            elif by_timestamp and record.timestamp < known[doi].timestamp:
                known[doi] = after_redeposit(record, known[doi])
            else:
                known[doi] = after_redeposit(known[doi], record)
    return known


def records_in(root: Element) -> Records:
    """Return the record of each DOI in the XML. What Crossref itself added is removed from the tree."""
    _drop_what_crossref_added(root)
    stamps = [root.findtext("{*}head/{*}timestamp"), root.findtext(".//{*}crm-item[@name='deposit-timestamp']")]
    contexts: dict[Element, _Context] = {}
    found = (_record(data, stamps, contexts) for data in root.iter("{*}doi_data"))
    return {record.doi.lower(): record for record in found if record.doi}


def _drop_what_crossref_added(root: Element) -> None:
    for element in root.findall(".//*[@provider='crossref']"):
        element.clear(keep_tail=True)


def _number(text: str | None) -> int:
    is_number = re.fullmatch(r"\+?[0-9]{1,40}(\.[0-9]*)?([eE]\+?[0-9]{1,2})?", (text or "").strip())
    return int(Decimal(is_number[0])) if is_number else 0


def _record(data: Element, stamps: list[str | None], contexts: dict[Element, _Context]) -> Record:
    element = data.getparent()
    assert element is not None
    name = name_of(element)
    context = _context_of(element, contexts)
    own = {KIND: _KINDS.get(name, name.replace("_", " ")), "address": text_of(data, "resource")}
    if name in _VOLUMES:  # the context is all about it
        facts, found = {}, _lists(element)
    else:
        facts = _numbered(_facts(element, _OWNERS.get(name, "")))
        found = {"author": record_lists.contributors(element), **_lists(element)}
        own |= attributes(element, "publication_type", *_IGNORED_ATTRIBUTES)
    if name in _PAPERS:
        own["kind of record"] = element.get("publication_type", "full_text").replace("_", " ")
    timestamp = max(map(_number, [*stamps, text_of(data, "timestamp")]))
    facts |= context.facts | record_lists.as_facts(own)
    return Record(text_of(data, "doi"), timestamp, facts, found | context.lists, context.doi)


def _context_of(element: Element, cache: dict[Element, _Context]) -> _Context:
    """Return the context of a paper or a volume, and an empty one for any other record."""
    container = next(element.iterancestors("{*}journal", "{*}conference", "{*}book"), None)
    if container is None or name_of(element) not in (*_PAPERS, *_VOLUMES):
        return _Context({}, {}, "")
    if container not in cache:
        cache[container] = _read_context(container)
    return cache[container]


def _read_context(container: Element) -> _Context:
    pairs = list(record_lists.as_facts(attributes(container)).items())
    editors, doi = {"editor": record_lists.contributors(container)}, ""
    parts = [part for part in children(container) if name_of(part) not in (*_PAPERS, "contributors")]
    parts += [series for part in parts for series in children(part, "series_metadata")]
    for part in parts:
        name = name_of(part)
        owner = _OWNERS.get(name, "")
        pairs += _facts(part, owner)
        attribute_values = record_lists.as_facts(attributes(part, *_IGNORED_ATTRIBUTES))
        pairs += (((owner or "journal's ") + label, fact) for label, fact in attribute_values.items())
        editors.setdefault("editor" if name in _VOLUMES else f"{owner}editor", []).extend(
            record_lists.contributors(part)
        )
        if name in ("journal_metadata", *_VOLUMES):
            doi = part.findtext("{*}doi_data/{*}doi", "").strip().lower()
    return _Context(_numbered(pairs), editors, doi)


def _facts(element: Element, owner: str) -> Iterator[tuple[str, Fact]]:
    for child in children(element):
        name = name_of(child)
        label = _LABELS.get(name, name.replace("_", " "))
        if name in _WRAPPERS:
            yield from _facts(child, owner)
        elif name in ("publication_date", "acceptance_date"):
            label = f"{child.get('media_type', 'print')} date" if name == "publication_date" else label
            yield owner + label, _date(text_of(child, part) for part in ("year", "month", "day"))
        elif name == "conference_date":
            yield "conference date in words", fact_of(child)
            for side in ("start", "end"):
                yield f"conference {side}", _date(child.get(f"{side}_{part}", "") for part in ("year", "month", "day"))
        elif name in ("issn", "isbn"):
            digits = re.sub("[- ]", "", text_of(child)).upper()
            label = f"{child.get('media_type', 'print')} {name.upper()}"
            yield label, Fact(f"{digits[:4]}-{digits[4:]}" if name == "issn" else digits)
        elif name in _READ_SEPARATELY:
            continue
        elif name in _TEXTS or (not children(child) and text_of(child)):
            label = (owner if name in (*_TEXTS, "proceedings_title") else "") + label
            yield label, fact_of(child)
            yield from (
                (f"{label}'s {of}", fact)
                for of, fact in record_lists.as_facts(attributes(child, *_IGNORED_ATTRIBUTES)).items()
            )
        else:
            yield label, Fact(all_values(child))


def _date(parts: Iterable[str]) -> Fact:
    return Fact("-".join(part and part.zfill(2) for part in parts).rstrip("-"))


def _numbered(pairs: Iterable[tuple[str, Fact]]) -> Facts:
    """Return the facts by label, with a number added to a label that comes again.

    The labels of its attributes get the same number. Only titles and abstracts keep their order.
    """
    by_label: dict[str, list[Fact]] = {}
    for label, fact in (pair for pair in pairs if pair[1].text):
        owner, _, attribute = label.rpartition("'s ")
        if len(by_label.get(owner, [])) > 1 and owner.endswith(("title", "abstract")):
            by_label[f"{owner} {len(by_label[owner])}'s {attribute}"] = [fact]
        else:
            by_label.setdefault(label, []).append(fact)
    return {
        label if number == 1 else f"{label} {number}": fact
        for label, facts in by_label.items()
        for number, fact in enumerate(facts if label.endswith(("title", "abstract")) else sorted(facts), 1)
    }


def _lists(element: Element) -> Lists:
    found: Lists = {}
    for label, items in record_lists.programs(element):
        known = found.setdefault(label, [])
        known += [item for item in items if item not in known]
    for citations in children(element, "citation_list"):
        found["reference"] = record_lists.references(citations)
    return found
