"""From what the user names (files, folders, patterns and a table) to the papers of a run."""

import os
import re
from collections.abc import Iterable, Sequence
from glob import glob
from typing import NamedTuple

from ..decoding import LARGEST_FILE, Files, read_bytes
from ..diagnostics import Failure, Place, Report
from .fields import Row

_METADATA = (".rpi", ".meta")
SOURCES = (".tex", ".ltx", ".TEX")
# A figure or a chapter may have a class of its own, and is no paper.
_PAPERS_CLASS = rb"(?m)^[^%\n]*\\document(?:class|style)\s*+(?:\[[^\]]*\]\s*+)?+(?!\{(?:standalone|subfiles)\})"


class Found(NamedTuple):
    stem: str  # none for a row that is a paper by itself
    row: Row | None = None


def paper_stem(path: str) -> str:
    """A paper's path without its extension. In `paper.v2`, beside paper.v2.rpi, there is none to remove."""
    stem = os.path.splitext(path)[0]
    if _has(stem, _METADATA):
        return stem
    return path if _has(path, (*_METADATA, ".tex")) else stem


def _has(stem: str, extensions: Sequence[str]) -> bool:
    return "\0" not in stem and any(os.access(stem + extension, os.F_OK) for extension in extensions)


def _is_paper(stem: str) -> bool:
    return _has(stem, _METADATA + SOURCES)


def find_papers(paths: Sequence[str], table: str | None, files: Files) -> list[Found]:
    stems: dict[tuple[str, str], str] = {}
    for stem in (stem for path in paths for stem in _stems(path, files.report)):
        stems.setdefault(_identity(stem), stem)
    if table is None:
        return [Found(stem) for stem in stems.values()]
    from .table import read_table

    listed = _listed(read_table(table, files), os.path.dirname(table), files.report, not paths)
    if not paths:
        return listed
    rows = {_identity(found.stem): found.row for found in listed if found.stem}
    for stem in (stem for identity, stem in stems.items() if identity not in rows):
        message = f"{stem} has no row, so only its own files were read; add it to the column file"
        files.report.warning(Place(table), "not-in-table", message)
    return [Found(stem, rows.get(identity)) for identity, stem in stems.items()]


def _identity(stem: str) -> tuple[str, str]:
    """The same for two paths that lead to one paper."""
    folder, name = os.path.split(stem)
    return os.path.realpath(folder), os.path.normcase(name)


def _stems(path: str, report: Report) -> list[str]:
    stem = paper_stem(path)
    if _is_paper(stem):
        return [stem]
    if os.path.isdir(path):
        if not (stems := _papers_in(path)):
            message = r"there is no .rpi, .meta or .tex with a \documentclass here or one level below; name the papers"
            report.error(Place(path), "missing-paper", message)
        return stems
    if re.search(r"[*?[]", path) and not os.path.lexists(path):  # some shells and Makefiles leave a pattern to us
        return [found for match in sorted(glob(path)) for found in _stems(match, report)] or [stem]
    return [stem]


def _papers_in(folder: str, levels_below: int = 1) -> list[str]:
    try:
        paths = [os.path.join(folder, name) for name in sorted(os.listdir(folder)) if not name.startswith(".")]
    except OSError as error:
        message = f"cannot read this folder ({error.strerror}); check its permissions"
        raise Failure(Place(folder), "unreadable-file", message) from None
    stems = []
    for path in paths:
        stem, extension = os.path.splitext(path)
        if os.path.isdir(path):
            stems += _papers_in(path, levels_below - 1) if levels_below else []
        elif extension in _METADATA or (extension in SOURCES and not _has(stem, _METADATA) and _has_a_class(path)):
            stems.append(stem)
    return list(dict.fromkeys(stems))


def _has_a_class(path: str) -> bool:
    # Without its zero bytes, UTF-16 can be searched too.
    data = read_bytes(path, LARGEST_FILE).replace(b"\0", b"").replace(b"\r", b"\n") if os.path.isfile(path) else b""
    return re.search(_PAPERS_CLASS, data) is not None


def _listed(rows: Iterable[Row], folder: str, report: Report, needs_all: bool) -> list[Found]:
    found: list[Found] = []
    first_rows: dict[tuple[str, str], Row] = {}
    for row in rows:
        if not row.file:
            found.append(Found("", row))
        elif not (stem := _stem_in_row(row, folder, report if needs_all else Report())):
            continue
        elif (first := first_rows.setdefault(_identity(stem), row)) is row:
            found.append(Found(stem, row))
        else:
            report.error(row.place, "repeated-row", f"{row.file} is also in row {first.place.line}; delete one row")
    return found


def _stem_in_row(row: Row, folder: str, report: Report) -> str | None:
    path = os.path.normpath(os.path.join(folder, row.file.replace("\\", "/")))
    stem = paper_stem(path)
    stems = [stem] if _is_paper(stem) else _papers_in(path, 0) if os.path.isdir(path) else []
    if len(stems) == 1:
        return stems[0]
    fault = f"{row.file} holds several papers" if stems else f"there is no .rpi, .meta or .tex for {row.file}"
    report.error(row.place, "missing-paper", f"{fault}; name the paper's file, as seen from the table's folder")
    return None
