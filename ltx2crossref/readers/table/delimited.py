"""A table that was saved as text, with commas, semicolons or tabs."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from ...decoding import MOST_LINES, guess_bytes
from ...diagnostics import Failure, Place, Report
from .cells import Cell, Grid
from .columns import ROWS_FOR_A_TITLE, likeness


def read_delimited(text: str, path: str, report: Report) -> Grid:
    text = guess_bytes(text, Place(path, 1), report)
    if stated := re.match(r'(?i)"?sep=([^\w\n"])"?[,;\t]*(?=\n)', text):
        text, separator = text[stated.end() :], stated[1]
    else:
        separator = max(",;\t", key=lambda candidate: _best_header(text, candidate))
    grid: Grid = []
    try:
        for cells in _rows(text, separator, strict=True):
            grid.append(cells)
            if len(grid) > MOST_LINES:
                raise Failure(Place(path), "file-too-large", f"the table has more than {MOST_LINES:,} rows; split it")
    except csv.Error as error:
        message = f"this row cannot be read ({error}); check its quotation marks, and double those inside a cell"
        raise Failure(Place(path, len(grid) + 1), "bad-table", message) from None
    return grid


def _rows(text: str, separator: str, strict: bool) -> Iterator[list[Cell]]:
    for texts in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict):
        yield [Cell(typed.strip()) for typed in texts]


def _best_header(text: str, separator: str) -> tuple[int, int]:
    try:
        return max(map(likeness, islice(_rows(text[:100_000], separator, False), ROWS_FOR_A_TITLE)), default=(0, 0))
    except csv.Error:
        return 0, 0
