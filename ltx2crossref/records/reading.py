"""From a deposit, or from what Crossref says it has registered, to records."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from ..decoding import LARGEST_BIB, read_bytes
from ..diagnostics import Failure, Place
from ..xml_files import parse_deposit
from . import lists
from .model import Fact, Facts, Item, Record, Records
from .texts import Element, children, described, fact_of, name_of, text_of

_LABELS = {
    "full_title": "journal", "abbrev_title": "journal's abbreviation", "coden": "CODEN", "first_page": "first page",
    "last_page": "last page", "other_pages": "other pages", "original_language_title": "original title",
    "item_number": "article number", "acceptance_date": "date of acceptance", "archive_locations": "archive",
}  # fmt: skip
_CONTAINERS = ("titles", "pages", "publisher_item", "journal_volume")
# These are lists, or records of their own.
_NO_FACTS = ("doi_data", "citation_list", "crossmark", "program", "component_list")


def read_deposit(path: str) -> tuple[Records, str]:
    """The records, and the depositor's e-mail address."""
    root = parse_deposit(read_bytes(path, LARGEST_BIB), path)
    if not (records := records_in(root)):
        raise Failure(Place(path), "not-a-deposit", "the file holds no whole record; name a journal's deposit")
    return records, root.findtext("{*}head/{*}depositor/{*}email_address", "").strip()


def records_in(root: Element) -> Records:
    _drop_what_crossref_added(root)
    stamps = [root.findtext("{*}head/{*}timestamp"), root.findtext(".//{*}crm-item[@name='deposit-timestamp']")]
    contexts: dict[Element, Facts] = {}
    found = (_record(data, stamps, contexts) for data in root.iter("{*}doi_data"))
    return {record.doi.lower(): record for record in found if record.doi}


def _drop_what_crossref_added(root: Element) -> None:
    for element in root.findall(".//*[@provider='crossref']"):
        element.clear(keep_tail=True)


def _number(text: str | None) -> int:
    is_number = re.fullmatch(r"\+?[0-9]{1,40}(\.[0-9]*)?([eE]\+?[0-9]{1,2})?", (text or "").strip())
    return int(Decimal(is_number[0])) if is_number else 0


def _record(data: Element, stamps: list[str | None], contexts: dict[Element, Facts]) -> Record:
    element = data.getparent()
    assert element is not None
    kind = name_of(element)
    facts = _gathered(_facts(element, "issue's " if kind == "journal_issue" else ""))
    if kind == "journal_article":
        facts |= lists.stated({"kind of record": element.get("publication_type", "full_text").replace("_", " ")})
        if (journal := element.getparent()) is not None:
            if journal not in contexts:
                contexts[journal] = _context(journal)
            facts |= contexts[journal]
    facts |= lists.stated({"language": element.get("language", ""), "address": text_of(data, "resource")})
    timestamp = max(map(_number, [*stamps, text_of(data, "timestamp")]))
    return Record(text_of(data, "doi"), timestamp, facts, _lists(element))


def _context(journal: Element) -> Facts:
    """What an article's record says of its journal and issue."""
    pairs = []
    for metadata in children(journal, "journal_metadata"):
        pairs += [*_facts(metadata, ""), ("journal's language", Fact(metadata.get("language", "")))]
        pairs += (("journal's DOI", Fact(text_of(data, "doi").lower())) for data in children(metadata, "doi_data"))
    for issue in children(journal, "journal_issue"):
        pairs += _facts(issue, "issue's ")
        pairs += (
            ("issue's editor", item.fact)
            for found in children(issue, "contributors")
            for item in lists.contributors(found)
        )
    return _gathered(pairs)


def _facts(element: Element, owner: str) -> Iterator[tuple[str, Fact]]:
    for child in children(element):
        name = name_of(child)
        label = _LABELS.get(name, name.replace("_", " "))
        if name in _CONTAINERS:
            yield from _facts(child, owner)
        elif name in ("publication_date", "acceptance_date"):
            parts = filter(None, (text_of(child, part) for part in ("year", "month", "day")))
            label = f"{child.get('media_type', 'print')} date" if name == "publication_date" else label
            yield owner + label, Fact("-".join(part.zfill(2) for part in parts))
        elif name == "issn":
            digits = text_of(child).replace("-", "").upper()
            yield f"{child.get('media_type', 'print')} ISSN", Fact(f"{digits[:4]}-{digits[4:]}")
        elif name not in (*_NO_FACTS, "contributors"):
            is_text = name in ("abstract", "title", "subtitle", "original_language_title") or not children(child)
            yield (owner if "title" in name else "") + label, fact_of(child) if is_text else Fact(described(child))
            language = child.get("language") or child.get("{http://www.w3.org/XML/1998/namespace}lang")
            yield f"{label}'s language", Fact(language or "")


def _gathered(pairs: Iterable[tuple[str, Fact]]) -> Facts:
    """A label that comes again gets a number."""
    facts: Facts = {}
    counts: dict[str, int] = {}
    for label, fact in pairs:
        if fact.text:
            counts[label] = counts.get(label, 0) + 1
            facts[label if counts[label] == 1 else f"{label} {counts[label]}"] = fact
    return facts


def _lists(element: Element) -> dict[str, list[Item]]:
    found = {"author": [item for group in children(element, "contributors") for item in lists.contributors(group)]}
    for label, items in lists.programs(element):
        known = found.setdefault(label, [])
        known += [item for item in items if item not in known]
    for citations in children(element, "citation_list"):
        found["reference"] = lists.references(citations)
    return found
