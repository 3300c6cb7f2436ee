"""The entries that BibTeX or biber would list for a paper's citations."""

import re
from collections import Counter
from collections.abc import Sequence

from ..core.decoding import clean_quietly
from ..core.diagnostics import Report, counted
from ..core.markup import UNDEFINED_STRING
from ..names.split import marked, split_name, unmarked
from ..tex import Converter, MacroEnvironment, escaped
from .bib import CONTROLS, Database
from .entry import CitedKey, Entry, list_items

_FEWEST_CHILDREN = 2  # of a crossref parent that is listed though it is not cited
_MOST_WARNINGS = 10
_NEVER_LISTED = ("set", "xdata", *CONTROLS)
_CITATION_IN_A_NOTE = r"\\cite[A-Za-z]*\*?(?:\[[^\]]*\])*\{([^{}]*)\}"


def cited_entries(citations: Sequence[CitedKey], database: Database, report: Report) -> list[Entry]:
    """In the order of their first citation."""
    entries: dict[str, Entry] = {}
    waiting, seen = list(citations[::-1]), set()
    late: list[CitedKey] = []  # what the references themselves cite
    unknown: list[CitedKey] = []
    while waiting or late:
        key, place, is_sure = waiting.pop() if waiting else late.pop(0)
        if (key, is_sure) in seen:
            continue
        seen.add((key, is_sure))
        if key == "*":
            waiting += (CitedKey(other, place, False) for other in database.keys()[::-1] if is_sure)
        elif own_key := database.own_key(key := clean_quietly(key)):
            if own_key not in entries and (entry := database.entry(own_key)):
                entries[own_key] = entry._replace(key=key)
                waiting += (CitedKey(member, entry.place, True) for member in _listed(entry, "entryset")[::-1])
                notes = " ".join(entry.fields[name].text for name in ("note", "addendum") if name in entry.fields)
                others = ",".join(re.findall(_CITATION_IN_A_NOTE, notes)).split(",")
                late += (CitedKey(other.strip(), entry.place, False) for other in others)
        elif is_sure:
            unknown.append(CitedKey(key, place, is_sure))
    _warn_of(unknown, report)
    parents = Counter(database.own_key(name) for entry in entries.values() for name in _listed(entry, "crossref"))
    for key, count in parents.items():
        if key and count >= _FEWEST_CHILDREN and key not in entries and (parent := database.entry(key)):
            entries[key] = parent
    return [entry for entry in entries.values() if _is_printed(entry)]


def _warn_of(unknown: list[CitedKey], report: Report) -> None:
    for number, (key, place, _) in enumerate(unknown[:_MOST_WARNINGS], 1):
        more = len(unknown) - number if number == _MOST_WARNINGS else 0
        fault = (
            f"{key} or {counted(more, 'later key')}, so their references are" if more else f"{key}, so its reference is"
        )
        report.warning(
            place, "unknown-citation", f"no database has the key {fault} missing; correct it, or add the entry"
        )


def _listed(entry: Entry, field: str) -> list[str]:
    return [key.strip() for key in entry.fields[field].text.split(",")] if field in entry.fields else []


def _is_printed(entry: Entry) -> bool:
    is_hidden = any(re.fullmatch("(skipbib|dataonly)( *= *true)?", option) for option in _listed(entry, "options"))
    return entry.type not in _NEVER_LISTED and not is_hidden


def author_year_label(entry: Entry) -> str:
    """In natbib's form, Marsh et al.(1999). It is asked for in the middle of a text, so it has its own converter."""
    converter = Converter(MacroEnvironment(Report()))
    converter.use_language(entry.language or "")
    fields = {
        name: field._replace(text=field.text.replace(UNDEFINED_STRING, "")) for name, field in entry.fields.items()
    }
    people = fields.get("shortauthor") or fields.get("author") or fields.get("editor")
    texts = [marked(converter.runs(person, mark_groups=True)) for person in list_items(people)[:3]] if people else []
    surnames = [name.surname if (name := split_name(text)) else unmarked(text) for text in texts]
    authors = f"{surnames[0]} et al." if len(surnames) > 2 or "others" in surnames[1:] else " and ".join(surnames)
    stand_in = fields.get("organization") or fields.get("title")
    year = converter.text(fields["year"]) if "year" in fields else fields["date"].text[:4] if "date" in fields else ""
    authors = authors or (converter.text(stand_in) if stand_in else entry.key)
    return escaped(f"{re.sub('[()]', '', authors)}({year})")
