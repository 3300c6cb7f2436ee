"""Reads an .xlsx file, with each cell as the spreadsheet shows it."""

import datetime
import re
import warnings
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape

from ...core.diagnostics import Failure, Report, quoted
from ...core.markup import LOWERED, RAISED, SCRIPT_END
from ...core.places import Place
from .cells import Cell, Grid
from .columns import find_header
from .xlsx_repair import MONTH_OR_DAY, repaired_workbook

_MOST_CELLS = 5_000_000
_MOST_MERGED = 10_000
_MOST_FILLED_COLUMNS = 500
_SCRIPTS = {ord(RAISED): r"\textsuperscript{", ord(LOWERED): r"\textsubscript{", ord(SCRIPT_END): "}"}
_EMPTY = Cell("")
# A formula with no value after it. One of the type "str" has a result, which is an empty text.
_WITHOUT_RESULT = r"""(?x) <(?:\w+:)?c\ r="(\w+)" (?![^<>]*t="str") [^<>]*> \s*
    <(?:\w+:)?f\b[^<>]*? (?: /> | >[^<]*</[\w:]+> ) \s* (?: <v\s*/> | <v></v> )? \s* </"""


def read_workbook(data: bytes, path: str, report: Report) -> Grid:
    """Return the cells of the first visible sheet that has a header."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            sheets = load_workbook(repaired_workbook(data, path), read_only=True, data_only=True).worksheets
            grids = {sheet.title: _grid(sheet, path) for sheet in sheets if sheet.sheet_state == "visible"}
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        if isinstance(error, Failure) and error.diagnostic.place.file == path:
            raise
        cause = quoted(" ".join(str(error.__cause__ or error).split()))
        statement = f"this is not an .xlsx file, or it is damaged ({cause})"
        raise Failure(Place(path), "bad-table", statement, "save it again as .xlsx, or as CSV") from None
    titles = [title for title, grid in grids.items() if find_header(grid) is not None]
    if len(titles) > 1:
        statement = f"the sheet {quoted(titles[0])} was read, and {quoted(titles[1])} was not"
        report.warning(Place(path), "other-sheets", statement, "hide all but one")
    return grids[titles[0]] if titles else []


def _grid(sheet: Any, path: str) -> Grid:
    sheet.reset_dimensions()  # some programs state them wrongly
    grid: Grid = []
    count = 0
    for cells in sheet.iter_rows():
        grid.append([_cell(cell) for cell in cells])
        count += len(cells) + 1
        if count > _MOST_CELLS:
            raise Failure(Place(path), "file-too-large", f"a sheet has over {_MOST_CELLS:,} cells", "save it as CSV")
    # In the mode that is safe for large files, openpyxl tells of neither merged cells nor missing results.
    with sheet._get_source() as source:
        xml = source.read().decode(errors="replace")
    for name in re.findall(_WITHOUT_RESULT, xml):
        _fill(grid, name, Cell("#UNCALCULATED"))
    for area in re.findall(r'<(?:\w+:)?mergeCell ref="([\w:]+)"', xml)[:_MOST_MERGED]:
        _fill(grid, area, None)
    if (header := find_header(grid)) is not None:  # a cell under no title is no sign of a stray separator here
        grid[header] += [_EMPTY] * (max(map(len, grid)) - len(grid[header]))
    return grid


def _fill(grid: Grid, area: str, cell: Cell | None) -> None:
    """Put a cell in the area's first column. By default it is the top one: merged rows share their value."""
    column, top, _, bottom = (number or 1 for number in range_boundaries(area))
    rows = grid[top - 1 : bottom]
    if rows and column <= min(len(rows[0]), _MOST_FILLED_COLUMNS):
        value = cell or rows[0][column - 1]
        for cells in rows:
            cells += [_EMPTY] * (column - len(cells))
            cells[column - 1] = value


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return _EMPTY
    if isinstance(value, str):
        marked = unescape(value).strip()
        text = marked.translate(dict.fromkeys(_SCRIPTS))
        return Cell(text, with_scripts=marked.translate(_SCRIPTS) if text != marked else "")
    shown_as = re.sub(r'"[^"]*"|\[[^]]*\]', "", cell.number_format or "").lower()
    if isinstance(value, datetime.date):
        has_year = re.search("[ye]", shown_as)  # "e" is the year of an era
        has_day = "d" in shown_as and (shown_as != MONTH_OR_DAY or value.day > 1)
        parts = 3 if has_day or not has_year else 2 if "m" in shown_as else 1
        return Cell("-".join(value.isoformat()[:10].split("-")[:parts]), is_date=parts > 1)
    if isinstance(value, datetime.time | datetime.timedelta):
        return Cell(str(value), is_date=True)
    if zeros := re.fullmatch(r"0+\.?(0*)", shown_as):  # as in the article number 007, and the issue 1.10
        text = f"{value:0{len(shown_as)}.{len(zeros[1])}f}"
        if float(text) == value:
            return Cell(text)
    return Cell(str(int(value) if isinstance(value, float) and value.is_integer() else value))
