"""A new table, with a row for each paper and what its files already say."""

import csv
import io
import os
import re
from collections.abc import Iterable, Sequence

from ...diagnostics import Failure, Place, Report
from ...model import Contributor, Organization
from ...richtext import BACKSLASH, plain
from ..drafts import finished
from ..fields import text_of
from ..paper import Draft, sketch_of
from ..sources.files import Paper
from .columns import FILE

_KEYS = ("doi", "paperUrl", "year", "volume", "issue", "startpage", "endpage", "onlineDate")
# These are only notes. As keys, they would hide every later correction of the paper.
_NOTES = ("# title", "# authors", "# doubts")
Cells = dict[str, str]


def first_rows(papers: Iterable[Paper], path: str, pdfs: Sequence[str]) -> list[Cells]:
    """A paper that cannot be read is reported, and has its row all the same."""
    folder, rows, shared = os.path.dirname(path) or os.curdir, [], None
    read: list[tuple[Cells, Draft]] = []
    for paper in papers:
        shared = paper.shared
        if not (file := paper.archive or paper.record_path or paper.tex_path):
            message = "there is no .rpi, .meta or .tex of this name; correct it"
            paper.report.error(Place(paper.stem), "missing-paper", message)
            continue
        rows.append({FILE: _as_a_path(os.path.relpath(file, folder))})
        try:
            read += [] if paper.has_failed else [(rows[-1], _fill(rows[-1], paper, folder))]
        except Failure as failure:
            paper.report.add(failure.problem)
    articles = finished([draft for _, draft in read], shared, pdfs, with_pictures=False) if shared else ()
    for (row, _), article in zip(read, articles, strict=True):
        row |= {"startpage": _inert(article.first_page), "endpage": _inert(article.last_page)}
    return rows


def _fill(row: Cells, paper: Paper, folder: str) -> Draft:
    own = Report()
    draft = sketch_of(paper, own)
    doubts = (problem.message.rpartition("; ")[0] for problem in own.problems() if problem.code.startswith("doubtful-"))
    notes = plain(draft.article.title), "; ".join(map(_as_in_a_cell, draft.article.contributors)), ". ".join(doubts)
    row |= {key: _inert(text_of(draft.fields, key)) for key in _KEYS}
    row |= {column: _inert(text.replace(BACKSLASH, "\\")) for column, text in zip(_NOTES, notes, strict=True)}
    row["master"] = _as_a_path(paper.master_from(folder))
    return draft


def _as_in_a_cell(one: Contributor) -> str:
    """So that it splits in the same way when it is copied to the column authors."""
    if isinstance(one, Organization):
        return f"|organization|{{{one.name}}}" if ";" in one.name else f"|organization|{one.name}"
    surname = f"{{{one.surname}}}" if " " in one.surname or not one.given_name else one.surname
    return ", ".join(filter(None, [surname, one.suffix, one.given_name]))


def _as_a_path(name: str) -> str:
    name = name.replace(os.sep, "/")
    return name if not name or name[0].isalnum() or name[0] == "." else f"./{name}"


def new_table(papers: list[Cells], path: str) -> bytes:
    header = [FILE, *_KEYS, *_NOTES, *(["master"] if any(paper.get("master") for paper in papers) else [])]
    rows = [header, *([paper.get(column, "") for column in header] for paper in papers)]
    if path.lower().endswith(".xlsx"):
        return _workbook(rows)
    text = io.StringIO()
    csv.writer(text, delimiter="\t" if path.lower().endswith(".tsv") else ",", quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="surrogateescape")  # without the mark, Excel guesses wrongly


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that starts as a formula does, also after a separator of its own locale."""
    return re.sub(r"(?:^|(?<=[;,\t]))(?= *[-=+@])", "'", " ".join(text.split()))


def _workbook(rows: list[list[str]]) -> bytes:
    from openpyxl import Workbook

    book, file = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for row in rows:
        sheet.append(["".join(filter(str.isprintable, text)) or None for text in row])
    for cells in sheet.iter_rows():
        for cell in cells:
            cell.number_format = "@"  # text, so that the issue 1-2 does not become a date
    book.save(file)
    return file.getvalue()
