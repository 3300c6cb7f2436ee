"""From what the user names (files, folders, patterns and a table) to the papers of a run."""

import os
import re
from collections.abc import Iterable, Sequence
from glob import escape, glob
from typing import NamedTuple

from ..decoding import LARGEST_FILE, Files, read_bytes
from ..diagnostics import Failure, Place, Report
from .choosing import candidates
from .fields import Row

_METADATA = (".rpi", ".meta")
SOURCES = (".tex", ".ltx", ".TEX")
ARCHIVES = (".zip", ".tar.gz", ".tgz")
_DEEPEST_PAPER = 4  # folders below the one that a row names
# A figure or a chapter may have a class of its own, and is no paper.
_PAPERS_CLASS = rb"(?m)^[^%\n]*\\document(?:class|style)\s*+(?:\[[^\]]*\]\s*+)?+(?!\{(?:standalone|subfiles)\})"


class Found(NamedTuple):
    stem: str  # none for a row that is a paper by itself
    row: Row | None = None
    package: str = ""  # the archive or the folder that stands for it


def paper_stem(path: str) -> str:
    """A paper's path without its extension. In `paper.v2`, beside paper.v2.rpi, there is none to remove."""
    stem = os.path.splitext(path)[0]
    if _has(stem, _METADATA):
        return stem
    return path if _has(path, (*_METADATA, ".tex")) else stem


def _has(stem: str, extensions: Sequence[str]) -> bool:
    return any(os.path.exists(stem + extension) for extension in extensions)


def _is_paper(stem: str) -> bool:
    return _has(stem, _METADATA + SOURCES)


def find_papers(paths: Sequence[str], table: str | None, files: Files) -> list[Found]:
    named: dict[tuple[str, str], Found] = {}
    for found in (found for path in paths for found in _named(path, files.report)):
        first = named.setdefault(identity := _identity(found.stem), found)
        if found.package and not first.package:
            named[identity] = first._replace(package=found.package)
    if table is None:
        return list(named.values())
    from .table import read_table

    listed = _listed(read_table(table, files), os.path.dirname(table), files.report, not paths)
    if not paths:
        return listed
    rows = {_identity(found.stem): found.row for found in listed if found.stem}
    for found in (found for identity, found in named.items() if identity not in rows):
        message = f"{found.stem} has no row, so only its own files were read; add it to the column file"
        files.report.warning(Place(table), "not-in-table", message)
    return [found._replace(row=rows.get(identity)) for identity, found in named.items()]


def _one_paper(path: str) -> Found | None:
    for extension in ARCHIVES:
        if path.lower().endswith(extension) and os.path.isfile(path):
            return Found(path[: -len(extension)], package=path)
    if _is_paper(stem := paper_stem(path)):
        return Found(stem)
    archives = [] if os.path.isdir(path) else [path + extension for extension in ARCHIVES if _has(path, [extension])]
    return Found(path, package=archives[0]) if archives else None


def _identity(stem: str) -> tuple[str, str]:
    """The same for two paths that lead to one paper."""
    folder, name = os.path.split(stem)
    return os.path.realpath(folder), os.path.normcase(name)


def _named(path: str, report: Report) -> list[Found]:
    if found := _one_paper(path):
        return [found]
    if os.path.isdir(path):
        if not (stems := _papers_in(path)):
            message = r"there is no .rpi, .meta or .tex with a \documentclass here or one level below; name the papers"
            report.error(Place(path), "missing-paper", message)
        return list(map(Found, stems))
    # Some shells and Makefiles leave a pattern to us.
    matches = sorted(glob(path)) if re.search(r"[*?[]", path) and not os.path.lexists(path) else []
    return [found for match in matches for found in _named(match, report)] or [Found(paper_stem(path))]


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
        elif not (paper := _in_row(row, folder, report if needs_all else Report())):
            continue
        elif (first := first_rows.setdefault(_identity(paper.stem), row)) is row:
            found.append(paper._replace(row=row))
        else:
            report.error(row.place, "repeated-row", f"{row.file} is also in row {first.place.line}; delete one row")
    return found


def _in_row(row: Row, folder: str, report: Report) -> Found | None:
    path = os.path.normpath(os.path.join(folder, row.file.replace("\\", "/")))
    if found := _one_paper(path):
        return found
    stems = _candidates_in(path) if os.path.isdir(path) else []
    if len(stems) == 1:
        return Found(stems[0], package=path)
    names = ", ".join(os.path.relpath(_file_of(stem), path) for stem in stems[:10])
    fault = f"{row.file} holds several papers ({names})" if stems else f"there is no .rpi, .meta or .tex for {row.file}"
    report.error(row.place, "missing-paper", f"{fault}; name the paper's file, as seen from the table's folder")
    return None


def _file_of(stem: str) -> str:
    return next(
        stem + extension for extension in _METADATA + SOURCES if _has(stem, [extension]) or extension == SOURCES[-1]
    )


def _candidates_in(folder: str) -> list[str]:
    """A folder that stands for one paper. What lies below counts only if the folder itself has none."""
    stems = _papers_in(folder, 0)
    if recorded := [stem for stem in stems if _has(stem, _METADATA)]:
        return recorded
    for levels in (0, _DEEPEST_PAPER):
        patterns = (os.path.join(escape(folder), *["*"] * level, "*") for level in range(levels + 1))
        paths = (
            path
            for pattern in patterns
            for path in glob(pattern)
            if path.endswith(SOURCES) and _is_inside(path, folder)
        )
        if chosen := candidates({path: read_bytes(path, LARGEST_FILE) for path in paths}):
            return [os.path.splitext(path)[0] for path in chosen]
    return stems


def _is_inside(path: str, folder: str) -> bool:
    """Whether it is a file to which no link leads."""
    return os.path.isfile(path) and os.path.realpath(path) == os.path.join(
        os.path.realpath(folder), os.path.relpath(path, folder)
    )
