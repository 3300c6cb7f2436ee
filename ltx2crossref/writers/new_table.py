"""Writes a new table, with a row for each paper and what its files already say."""

import csv
import io
import os
import re
from collections.abc import Iterable

from lxml import etree

from ..core.diagnostics import Diagnostic, Failure
from ..core.fields import SHOWN_TITLE, text_of
from ..core.markup import BACKSLASH
from ..core.model import Article, Contributor, Organization
from ..core.places import Place
from ..core.richtext import plain
from ..readers.draft import Draft
from ..readers.table.columns import FILE

_KEYS = ("doi", "paperUrl", "year", "volume", "issue", "startpage", "endpage", "onlineDate")
# These are only notes. As keys, they would hide every later correction of the paper.
_NOTES = (SHOWN_TITLE, "# authors", "# doubts")
_TO_TYPE = ("title", "authors", "# in the master")  # for files that state no title
_PATHS = (FILE, "master")
_NOT_IN_XML = "[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
Cells = dict[str, str]


def file_cell(path: str, folder: str) -> Cells:
    """Start the row of a paper's file, for a table in that folder."""
    return {FILE: _path_for_cell(os.path.relpath(path, folder))}


def draft_cells(draft: Draft, diagnostics: Iterable[Diagnostic], master: str) -> Cells:
    """Return the cells for what a paper's files say, and for the warnings that it may be wrong."""
    doubts = (diagnostic.statement for diagnostic in diagnostics if diagnostic.code.startswith("doubtful-"))
    notes = plain(draft.article.title), "; ".join(map(_name_for_cell, draft.article.contributors)), ". ".join(doubts)
    cells = {key: text_of(draft.fields, key) for key in _KEYS}
    cells |= {column: text.replace(BACKSLASH, "\\") for column, text in zip(_NOTES, notes, strict=True)}
    return cells | {"master": _path_for_cell(master)}


def final_cells(article: Article) -> Cells:
    """Return the cells that may come from a PDF or a template: the pages and the DOI."""
    return {"startpage": article.first_page, "endpage": article.last_page, "doi": article.doi}


def untitled_cells(contents_line: str) -> Cells:
    """Return the cells of a file that states no title: empty ones to fill in, and what its master says of it."""
    return dict(zip(_TO_TYPE, ["", "", contents_line.replace(BACKSLASH, "\\")], strict=True))


def new_table(papers: list[Cells], path: str) -> bytes:
    """Return the content of a table with these rows: .xlsx, .tsv or .csv, as the path's extension says."""
    to_type = [column for column in _TO_TYPE if any(column in paper for paper in papers)]
    header = [FILE, *to_type, *_KEYS, *_NOTES, *(["master"] if any(paper.get("master") for paper in papers) else [])]
    rows = [header, *([paper.get(column, "") for column in header] for paper in papers)]
    if path.lower().endswith(".xlsx"):
        return _workbook(rows, path)
    rows = [
        [text if column in _PATHS else _without_formula(text) for column, text in zip(header, row, strict=True)]
        for row in rows
    ]
    text = io.StringIO()
    csv.writer(text, delimiter="\t" if path.lower().endswith(".tsv") else ",", quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="surrogateescape")  # without the mark, Excel guesses wrongly


def _name_for_cell(one: Contributor) -> str:
    """Write a name so that it splits in the same way when it is copied to the column authors."""
    if isinstance(one, Organization):
        return f"|organization|{{{one.name}}}" if ";" in one.name else f"|organization|{one.name}"
    surname = f"{{{one.surname}}}" if " " in one.surname or not one.given_name else one.surname
    return ", ".join(filter(None, [surname, one.suffix, one.given_name]))


def _path_for_cell(name: str) -> str:
    name = name.replace(os.sep, "/")
    return name if not name or name[0].isalnum() or name[0] == "." else f"./{name}"


def _without_formula(text: str) -> str:
    """Put an apostrophe before what a spreadsheet would run as a formula.

    A formula can also start after a separator of the spreadsheet's own locale, or after invisible characters.
    """

    def guarded(part: re.Match[str]) -> str:
        first = next((character for character in part[0] if character.isprintable() and character != " "), "")
        return f"'{part[0]}" if first in ("-", "=", "+", "@") else part[0]

    return re.sub("[^;,]+", guarded, re.sub(r"[\t\r\n ]+", " ", text))


def _workbook(rows: list[list[str]], path: str) -> bytes:
    from openpyxl import Workbook

    book, file = Workbook(), io.BytesIO()
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = book.worksheets[0].cell(number, column, re.sub(_NOT_IN_XML, "", text) or None)
            cell.number_format = "@"  # so that an issue 1-2 that is typed later does not become a date
            if cell.value:
                cell.data_type = "s"  # and never a formula or an error's code
    try:
        book.save(file)
    except (OSError, etree.SerialisationError) as error:  # openpyxl writes each sheet to a temporary file
        statement = f"cannot write the workbook's temporary file ({getattr(error, 'strerror', None) or error})"
        raise Failure(Place(path), "cannot-write", statement, "free some disk space") from None
    return file.getvalue()
