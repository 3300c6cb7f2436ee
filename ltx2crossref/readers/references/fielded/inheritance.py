"""What an entry takes from the one that its crossref or xdata names."""

from ....tex import Source
from ..entry import Entry

# A DOI and an address name the whole work, and would link a reference to one of its parts wrongly.
_NOT_INHERITED = "doi url crossrefentrytype options ids crossref xref xdata entryset entrysubtype".split()
_PARTS_OF_A_BOOK = "inbook bookinbook suppbook"
_PARTS_OF_A_COLLECTION = "incollection inreference suppcollection"
# biblatex's rules: for a parent's type, the types of its children, and what its title is to them.
_TITLES = {
    "mvbook": (f"book {_PARTS_OF_A_BOOK}", "main"),
    "mvproceedings": ("proceedings inproceedings conference", "main"),
    **dict.fromkeys(["mvcollection", "mvreference"], (f"collection reference {_PARTS_OF_A_COLLECTION}", "main")),
    "book": (_PARTS_OF_A_BOOK, "book"),
    "proceedings": ("inproceedings conference", "book"),
    **dict.fromkeys(["collection", "reference"], (_PARTS_OF_A_COLLECTION, "book")),
    "periodical": ("article suppperiodical", "journal"),
}
_TITLE_PARTS = ("title", "subtitle", "titleaddon")
# A child that has one of a group takes none of it.
_GROUPS = [("date", "year", "month"), ("journal", "journaltitle"), ("address", "location"), ("school", "institution")]


def with_parent(entry: Entry, parent: Entry, for_biber: bool) -> Entry:
    inherited = {name: value for name, value in parent.fields.items() if name not in _NOT_INHERITED}
    if for_biber and parent.type == "xdata":  # its fields even replace the entry's own
        dates = _GROUPS[0][1:] if "date" in inherited else ()
        return entry._replace(
            fields={name: value for name, value in entry.fields.items() if name not in dates} | inherited
        )
    children, prefix = _TITLES.get(parent.type, ("", "")) if for_biber else ("", "")
    if entry.type in children.split():
        inherited |= _renamed(inherited, prefix)
        inherited = {name: value for name, value in inherited.items() if name not in _TITLE_PARTS}
        if parent.type.endswith("book") and entry.type in _PARTS_OF_A_BOOK.split() and "author" in inherited:
            inherited["bookauthor"] = inherited["author"]
    elif "title" in inherited and entry.type.startswith(("in", "conference")) and "title" in entry.fields:
        inherited = _renamed(inherited, "book") | inherited
        inherited = {name: value for name, value in inherited.items() if name not in _TITLE_PARTS}
    for group in (group for group in _GROUPS if for_biber and not entry.fields.keys().isdisjoint(group)):
        inherited = {name: value for name, value in inherited.items() if name not in group}
    return entry._replace(fields=inherited | entry.fields)


def _renamed(fields: dict[str, Source], prefix: str) -> dict[str, Source]:
    return {prefix + name: fields[name] for name in _TITLE_PARTS if name in fields}
