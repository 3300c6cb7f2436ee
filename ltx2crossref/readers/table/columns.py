"""Finds a table's header, and what each column holds."""

import re
from collections.abc import Sequence

from ...core.diagnostics import Failure, Report, nearest, quoted
from ...core.keys import KEYS
from ...core.places import Place
from .cells import DATE, PAGES, Cell, Grid

FILE = "file"
HEADER_SEARCH_ROWS = 50  # the header is among so many first rows
_SYNONYMS = {
    FILE: "filename files path source sourcefile tex texfile folder",
    PAGES: "page pagerange pagenumbers pp",
    DATE: "published publicationdate datepublished dateofpublication pubdate",
    "title": "articletitle papertitle",
    "authors": "author authornames",
    "orcids": "orcid orcidid orcidids",
    "translatedTitle": "secondtitle titletranslation",
    "paperUrl": "url link landingpage articleurl webpage weblink resource",
    "pdfUrl": "pdf pdflink fulltext fulltexturl",
    "startpage": "firstpage frompage pagefrom pagestart fpage",
    "endpage": "lastpage topage pageto pageend lpage",
    "volume": "vol volumenumber",
    "issue": "issuenumber issueno",
    "articleNumber": "articleno artno elocationid",
    "year": "publicationyear",
    "onlineDate": "online publishedonline dateonline onlinepublicationdate onlinefirst",
    "printDate": "print publishedinprint dateprint printpublicationdate",
    "acceptedDate": "accepted acceptance acceptancedate dateaccepted",
    "sponsor": "sponsors funder funders funding",
    "license": "licence licenseurl licenceurl",
    "language": "lang",
    "keywords": "keyword",
    "arxiv": "arxivid",
    "related": "relation relations",
    "updates": "update",
}
_NOTES = r"(?i)#.*|(note|comment|remark)s?\b.*"


def _normalized(title: str) -> str:
    """Return a column's title for comparison, without a note in brackets as in "Online date (YYYY-MM-DD)"."""
    return re.sub(r"\([^()]*\)|[\W_]", "", title[:200].lower())


_COLUMNS = {
    _normalized(spelling): name for name in [*KEYS, *_SYNONYMS] for spelling in (name, *_SYNONYMS.get(name, "").split())
}


def _column(title: str) -> str:
    name = _COLUMNS.get(_normalized(title), "")
    numbered = _COLUMNS.get(_normalized(title).rstrip("0123456789"), "")  # Author 1, Author 2
    return "" if re.fullmatch(_NOTES, title) else name or (numbered if _may_repeat(numbered) else "")


def _may_repeat(name: str) -> bool:
    return name == "authors" or (name in KEYS and KEYS[name].repeats)


def header_score(cells: Sequence[Cell]) -> tuple[int, int]:
    """Return a score that is higher the more a row looks like a header."""
    known = {_column(cell.text) for cell in cells} - {""}
    return len(known), sum(bool(cell.text) for cell in cells) if len(known) == 1 else 0


def find_header(grid: Grid) -> int | None:
    """Return the index of the header row, or None if no row names a known column."""
    scores = [header_score(cells) for cells in grid[:HEADER_SEARCH_ROWS]]
    return scores.index(max(scores)) if scores and max(scores)[0] else None


def is_header(cells: Sequence[Cell], titles: list[str]) -> bool:
    """Return whether a row repeats the header."""
    return [cell.text for cell in cells] == titles


def read_header(titles: list[str], body: Grid, place: Place, report: Report) -> list[str]:
    """Return the name of each column, or "" for a column that is not read."""
    columns = [_column(title) for title in titles]
    for index, (title, name) in enumerate(zip(titles, columns, strict=True)):
        if name and not _may_repeat(name) and (first := columns.index(name)) < index:
            statement = f"the columns {quoted(titles[first])} and {quoted(title)} both give {name}"
            raise Failure(place, "bad-table", statement, "delete one")
        is_filled = not name and any(len(cells) > index and cells[index].text for cells in body)
        if not name and (title or is_filled) and not re.fullmatch(_NOTES, title):
            suggestion = nearest(_normalized(title), _COLUMNS)
            hint = f"did you mean {_COLUMNS[suggestion]}?" if suggestion else "if it is for notes, start it with #"
            shown = quoted(title) if title else f"{index + 1}, which has no name,"
            report.warning(place, "unknown-column", f"the column {shown} is not a known key, and was ignored", hint)
    return columns
