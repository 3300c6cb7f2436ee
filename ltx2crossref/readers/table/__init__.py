"""Reads the editor's spreadsheet, which has a row for each paper and a column for each key."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from ...core.decoding import MOST_LINES, clean, decode, guess_bytes
from ...core.diagnostics import Failure, Report, quoted
from ...core.fields import SHOWN_TITLE, Row
from ...core.files import FileView
from ...core.places import Place
from .cells import Cell, Grid, fields_in, holds_tex
from .columns import FILE, HEADER_SEARCH_ROWS, find_header, header_score, is_header, read_header

_ZIP_SIGNATURE = b"PK\x03\x04"
_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an .xls file, or has a password", b"%PDF": "a PDF file"}


def read_table(path: str, files: FileView) -> list[Row]:
    """Return the rows of a CSV or .xlsx file. Raise Failure if it has no header or no paper."""
    grid = _grid(path, files)
    start = find_header(grid)
    if start is None:
        statement = "no row names the columns"
        raise Failure(Place(path), "bad-table", statement, "add one at the top, such as: file,doi,year,volume,pages")
    titles = [cell.text for cell in grid[start]]
    body = grid[start + 1 :]
    columns = read_header(titles, body, Place(path, start + 1), files.report)
    found = (_row(cells, titles, columns, Place(path, number)) for number, cells in enumerate(body, start + 2))
    if not (rows := [row for row in found if row]):
        raise Failure(Place(path), "bad-table", "the table has no paper", "add a row for each under the header")
    return rows


def _grid(path: str, files: FileView) -> Grid:
    data = files.data(path)
    if data.startswith(_ZIP_SIGNATURE):
        from .workbook import read_workbook

        return read_workbook(data, path, files.report)
    if kind := _OTHER_FORMATS.get(data[:4]):
        raise Failure(Place(path), "bad-table", f"this is {kind}", "save it as a plain .xlsx, or as CSV")
    return _read_delimited(decode(data, path, files.encoding), path, files.report)


def _row(cells: Sequence[Cell], titles: list[str], columns: list[str], place: Place) -> Row | None:
    if is_header(cells, titles):  # that of a table pasted below
        return None
    report = Report()
    if surplus := next((cell.text for cell in cells[len(columns) :] if cell.text), ""):
        statement = f"{quoted(surplus)} is to the right of the last column"
        report.error(place, "bad-table", statement, "put quotation marks around a cell with a separator")
    pairs = zip(columns, cells, strict=False)
    filled = [(name, _cleaned(cell, name, place, report)) for name, cell in pairs if name and cell.text]
    if not filled and not surplus:
        return None
    file = next((cell.text for name, cell in filled if name == FILE), "")
    fields = fields_in([pair for pair in filled if pair[0] != FILE], place, report)
    shown = next((cell.text for title, cell in zip(titles, cells, strict=False) if title.strip() == SHOWN_TITLE), "")
    return Row(place, file, fields, tuple(problem._replace(place=place) for problem in report.diagnostics), shown)


def _cleaned(cell: Cell, column: str, place: Place, report: Report) -> Cell:
    text = cell.with_scripts if cell.with_scripts and holds_tex(column) else cell.text
    return Cell(clean(text, place, report), cell.is_date)


def _read_delimited(text: str, path: str, report: Report) -> Grid:
    """Return the cells of a CSV text. Unless it states its separator, use the one that gives the best header."""
    text = guess_bytes(text, Place(path, 1), report)
    if stated := re.match(r'(?i)"?sep=([^\w\n"])"?[,;\t]*(?=\n)', text):
        text, separator = text[stated.end() :], stated[1]
    else:
        separator = max(",;\t", key=lambda candidate: _best_header_score(text, candidate))
    grid: Grid = []
    try:
        for cells in _rows(text, separator, strict=True):
            grid.append(cells)
            if len(grid) > MOST_LINES:
                raise Failure(Place(path), "file-too-large", f"the table has more than {MOST_LINES:,} rows", "split it")
    except csv.Error as error:
        statement = f"this row cannot be read ({error})"
        hint = "check its quotation marks, and double those inside a cell"
        raise Failure(Place(path, len(grid) + 1), "bad-table", statement, hint) from None
    return grid


def _rows(text: str, separator: str, strict: bool) -> Iterator[list[Cell]]:
    for texts in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict):
        yield [Cell(typed.strip()) for typed in texts]


def _best_header_score(text: str, separator: str) -> tuple[int, int]:
    try:
        return max(
            map(header_score, islice(_rows(text[:100_000], separator, False), HEADER_SEARCH_ROWS)), default=(0, 0)
        )
    except csv.Error:
        return 0, 0
