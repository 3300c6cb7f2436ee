"""Selects the entries that BibTeX or biber would list for a paper's citations."""

import re
from collections import Counter
from collections.abc import Sequence

from ..core.decoding import clean_quietly
from ..core.diagnostics import Report, counted
from ..core.markup import UNDEFINED_STRING
from ..names.split import marked, split_name, unmarked
from ..tex import Converter, MacroEnvironment, escaped
from .bib import CONTROL_TYPES, Database
from .entry import CitedKey, Entry, list_items

_FEWEST_CHILDREN = 2  # of a crossref parent that is listed though it is not cited
_MOST_WARNINGS = 10
_NEVER_LISTED = ("set", "xdata", *CONTROL_TYPES)
_CITATION_IN_A_NOTE = r"\\cite[A-Za-z]*\*?(?:\[[^\]]*\])*\{([^{}]*)\}"


def cited_entries(citations: Sequence[CitedKey], database: Database, report: Report) -> list[Entry]:
    """Return the cited entries in the order of their first citation, and report unknown keys."""
    entries: dict[str, Entry] = {}
    waiting, seen = list(citations[::-1]), set()
    cited_in_notes: list[CitedKey] = []  # these come after the paper's own citations
    unknown: list[CitedKey] = []
    while waiting or cited_in_notes:
        key, place, is_sure = waiting.pop() if waiting else cited_in_notes.pop(0)
        if (key, is_sure) in seen:
            continue
        seen.add((key, is_sure))
        if key == "*":
            waiting += (CitedKey(other, place, False) for other in database.keys()[::-1] if is_sure)
        elif own_key := database.own_key(key := clean_quietly(key)):
            if own_key not in entries and (entry := database.entry(own_key)):
                entries[own_key] = entry._replace(key=key)
                waiting += (CitedKey(member, entry.place, True) for member in _comma_list(entry, "entryset")[::-1])
                cited_in_notes += _keys_in_notes(entry)
        elif is_sure:
            unknown.append(CitedKey(key, place, is_sure))
    _report_unknown_keys(unknown, report)
    _add_shared_parents(entries, database)
    return [entry for entry in entries.values() if _is_printed(entry)]


def _keys_in_notes(entry: Entry) -> list[CitedKey]:
    notes = " ".join(entry.fields[name].text for name in ("note", "addendum") if name in entry.fields)
    keys = ",".join(re.findall(_CITATION_IN_A_NOTE, notes)).split(",")
    return [CitedKey(key.strip(), entry.place, False) for key in keys]


def _add_shared_parents(entries: dict[str, Entry], database: Database) -> None:
    """Add each entry that several of the others name in their crossref field, as BibTeX does."""
    parents = Counter(database.own_key(name) for entry in entries.values() for name in _comma_list(entry, "crossref"))
    for key, count in parents.items():
        if key and count >= _FEWEST_CHILDREN and key not in entries and (parent := database.entry(key)):
            entries[key] = parent


def _report_unknown_keys(unknown: list[CitedKey], report: Report) -> None:
    for number, (key, place, _) in enumerate(unknown[:_MOST_WARNINGS], 1):
        if number == _MOST_WARNINGS and (more := len(unknown) - number):
            statement = (
                f"no database has the key {key} or {counted(more, 'later key')}, so their references are missing"
            )
        else:
            statement = f"no database has the key {key}, so its reference is missing"
        report.warning(place, "unknown-citation", statement, "correct it, or add the entry")


def _comma_list(entry: Entry, field: str) -> list[str]:
    return [key.strip() for key in entry.fields[field].text.split(",")] if field in entry.fields else []


def _is_printed(entry: Entry) -> bool:
    is_hidden = any(re.fullmatch("(skipbib|dataonly)( *= *true)?", option) for option in _comma_list(entry, "options"))
    return entry.type not in _NEVER_LISTED and not is_hidden


def author_year_label(entry: Entry) -> str:
    """Return an entry's label in natbib's form: Marsh et al.(1999).

    The label is needed while another text is being converted, so this uses a converter of its own.
    """
    converter = Converter(MacroEnvironment(Report()))
    converter.use_language(entry.language or "")
    fields = {
        name: field._replace(text=field.text.replace(UNDEFINED_STRING, "")) for name, field in entry.fields.items()
    }
    people = fields.get("shortauthor") or fields.get("author") or fields.get("editor")
    texts = [marked(converter.runs(person, mark_groups=True)) for person in list_items(people)[:3]] if people else []
    surnames = [name.surname if (name := split_name(text)) else unmarked(text) for text in texts]
    authors = f"{surnames[0]} et al." if len(surnames) > 2 or "others" in surnames[1:] else " and ".join(surnames)
    fallback = fields.get("organization") or fields.get("title")
    year = converter.text(fields["year"]) if "year" in fields else fields["date"].text[:4] if "date" in fields else ""
    authors = authors or (converter.text(fallback) if fallback else entry.key)
    return escaped(f"{re.sub('[()]', '', authors)}({year})")
