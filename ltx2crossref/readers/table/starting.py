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


def first_rows(papers: Iterable[Paper], path: str) -> list[list[str]]:
    return [_row(paper, os.path.dirname(path) or os.curdir) for paper in papers]


def new_table(papers: list[list[str]], path: str) -> bytes:
    rows = [_HEADER, *papers]
    if path.lower().endswith(".xlsx"):
        return _workbook(rows)
    text = io.StringIO()
    csv.writer(text, delimiter="\t" if path.lower().endswith(".tsv") else ",", quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="surrogateescape")  # without the mark, Excel guesses wrongly


def _row(paper: Paper, folder: str) -> list[str]:
    if not (file := paper.archive or paper.record_path or paper.tex_path):
        raise Failure(Place(paper.stem), "missing-paper", "there is no .rpi, .meta or .tex of this name; correct it")
    fields = fields_of(paper)
    converter = Converter(paper.shared.journal.quiet_copy(Report()))
    title = converter.text(fields["title"][-1].source) if fields.get("title") else ""
    name = os.path.relpath(file, folder).replace(os.sep, "/")
    name = name if name[0].isalnum() or name[0] == "." else f"./{name}"
    return [name, *(_inert(text) for text in (*(text_of(fields, key) for key in _KEYS), title))]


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
