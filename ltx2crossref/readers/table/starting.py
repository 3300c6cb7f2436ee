"""A new table, with a row for each paper and what its files already say."""

import csv
import io
import os
import re
from collections.abc import Iterable

from ...diagnostics import Failure, Place, Report
from ...tex import Converter
from ..fields import text_of
from ..paper import fields_of
from ..sources.files import Paper
from .columns import FILE

_KEYS = ("doi", "paperUrl", "year", "volume", "issue", "startpage", "endpage", "onlineDate")
# The title is only a reminder. As a key, it would hide every later correction of the paper.
_HEADER = [FILE, *_KEYS, "# title"]


def first_rows(papers: Iterable[Paper], path: str) -> list[dict[str, str]]:
    """A paper that cannot be read is reported, and has its row all the same."""
    return [row for paper in papers if (row := _row(paper, os.path.dirname(path) or os.curdir))]


def new_table(papers: list[dict[str, str]], path: str) -> bytes:
    header = [*_HEADER, *(["master"] if any(paper.get("master") for paper in papers) else [])]
    rows = [header, *([paper.get(column, "") for column in header] for paper in papers)]
    if path.lower().endswith(".xlsx"):
        return _workbook(rows)
    text = io.StringIO()
    csv.writer(text, delimiter="\t" if path.lower().endswith(".tsv") else ",", quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="surrogateescape")  # without the mark, Excel guesses wrongly


def _row(paper: Paper, folder: str) -> dict[str, str]:
    if not (file := paper.archive or paper.record_path or paper.tex_path):
        message = "there is no .rpi, .meta or .tex of this name; correct it"
        paper.report.error(Place(paper.stem), "missing-paper", message)
        return {}
    row = {FILE: _as_a_path(os.path.relpath(file, folder)), "master": _as_a_path(paper.master_from(folder))}
    try:
        fields = {} if paper.has_failed else fields_of(paper)
    except Failure as failure:
        paper.report.add(failure.problem)
        return row
    converter = Converter(paper.shared.journal.quiet_copy(Report()))
    title = converter.text(fields["title"][-1].source) if fields.get("title") else ""
    return row | {key: _inert(text_of(fields, key)) for key in _KEYS} | {"# title": _inert(title)}


def _as_a_path(name: str) -> str:
    name = name.replace(os.sep, "/")
    return name if not name or name[0].isalnum() or name[0] == "." else f"./{name}"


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
