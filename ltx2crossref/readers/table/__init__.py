"""The editor's spreadsheet: a row for each paper, and a column for each key."""

from collections.abc import Sequence

from ...decoding import Files, clean
from ...diagnostics import Failure, Place, Report, quoted
from ..fields import Row
from .cells import Cell, Grid, fields_in, holds_tex
from .columns import FILE, find_header, is_header, read_header
from .delimited import read_delimited

_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an .xls file, or has a password", b"%PDF": "a PDF file"}


def read_table(path: str, files: Files) -> list[Row]:
    grid = _grid(path, files)
    start = find_header(grid)
    if start is None:
        message = "no row names the columns; add one at the top, such as: file,doi,year,volume,pages"
        raise Failure(Place(path), "bad-table", message)
    titles = [cell.text for cell in grid[start]]
    body = grid[start + 1 :]
    columns = read_header(titles, body, Place(path, start + 1), files.report)
    found = (_row(cells, titles, columns, Place(path, number)) for number, cells in enumerate(body, start + 2))
    if not (rows := [row for row in found if row]):
        raise Failure(Place(path), "bad-table", "the table has no paper; add a row for each under the header")
    return rows


def _grid(path: str, files: Files) -> Grid:
    data = files.data(path)
    if data.startswith(b"PK\x03\x04"):
        from .workbook import read_workbook

        return read_workbook(data, path, files.report)
    if kind := _OTHER_FORMATS.get(data[:4]):
        raise Failure(Place(path), "bad-table", f"this is {kind}; save it as a plain .xlsx, or as CSV")
    return read_delimited(files.decoded(data, path), path, files.report)


def _row(cells: Sequence[Cell], titles: list[str], columns: list[str], place: Place) -> Row | None:
    if is_header(cells, titles):  # that of a table pasted below
        return None
    report = Report()
    if surplus := next((cell.text for cell in cells[len(columns) :] if cell.text), ""):
        message = f"{quoted(surplus)} stands beyond the last column; put quotation marks around a cell with a separator"
        report.error(place, "bad-table", message)
    pairs = zip(columns, cells, strict=False)
    filled = [(name, _cleaned(cell, name, place, report)) for name, cell in pairs if name and cell.text]
    if not filled and not surplus:
        return None
    file = next((cell.text for name, cell in filled if name == FILE), "")
    fields = fields_in([pair for pair in filled if pair[0] != FILE], place, report)
    return Row(place, file, fields, tuple(problem._replace(line=place.line) for problem in report.problems()))


def _cleaned(cell: Cell, column: str, place: Place, report: Report) -> Cell:
    text = cell.with_scripts if cell.with_scripts and holds_tex(column) else cell.text
    return Cell(clean(text, place, report), cell.is_date)
