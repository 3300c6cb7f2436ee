"""Finds the .bib files of a paper through its .aux, and reads each once in a run."""

import os
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..decoding import LARGEST_BIB, Files
from ..diagnostics import Failure, Place

if TYPE_CHECKING:
    from .bib import BibFile, Database


class BibLibrary:
    def __init__(self, files: Files) -> None:
        self._files = files
        self._found: dict[tuple[str, str], str | None] = {}
        self._read: dict[str, BibFile | None] = {}

    def database(self, aux_path: str) -> "Database | None":
        folder = os.path.dirname(aux_path)
        names = dict(self._names(aux_path, folder))
        if not names:
            return None
        from .bib import Database  # importing bibtexparser takes longer than converting an article

        files = (self._file(name, folder, place) for name, place in names.items())
        return Database([file for file in files if file], self._files.report)

    def _names(self, aux_path: str, folder: str) -> Iterator[tuple[str, Place]]:
        waiting, seen = [aux_path], set()
        while waiting:
            path = waiting.pop(0)
            if not os.path.isfile(path) or os.path.realpath(path) in seen:
                continue
            seen.add(os.path.realpath(path))
            for command, names, place in _commands(self._files.text(path), path):
                if command == "bibdata":
                    yield from ((name if name.endswith(".bib") else f"{name}.bib", place) for name in names)
                else:
                    waiting += [os.path.join(folder, name) for name in names if name.endswith(".aux")]

    def _file(self, name: str, folder: str, place: Place) -> "BibFile | None":
        from .bib import BibFile

        if (name, folder) not in self._found:
            self._found[name, folder] = _search(name, folder)
        if (path := self._found[name, folder]) is None:
            message = f"{name} was not found, so its references are not tagged; put it beside the paper or on BIBINPUTS"
            self._files.report.warning(place, "missing-bib", message)
            return None
        identity = os.path.realpath(path)
        if identity not in self._read:
            try:
                self._read[identity] = BibFile(self._files.uncleaned(path, LARGEST_BIB), path)
            except Failure as failure:
                self._files.report.add(failure.problem)
                self._read[identity] = None
        return self._read[identity]


def _commands(text: str, path: str) -> Iterator[tuple[str, list[str], Place]]:
    r"""Each \bibdata and \@input of a .aux, with the names in its argument."""
    for number, line in enumerate(text.split("\n"), 1):
        for command, names in re.findall(r"\\(bibdata|@input)\s*\{([^{}]*)\}", line.partition("%")[0]):
            yield command, [name.strip().strip('"') for name in names.split(",") if name.strip()], Place(path, number)


def _search(name: str, paper_folder: str) -> str | None:
    for folder in _folders(paper_folder):
        if os.path.isfile(path := os.path.join(folder, name)):
            return path
    return _kpsewhich(name)


def _folders(paper_folder: str) -> Iterator[str]:
    yield from (paper_folder, "")
    for entry in filter(None, os.environ.get("BIBINPUTS", "").split(os.pathsep)):
        folder = os.path.expanduser(entry.removeprefix("!!"))
        if folder.endswith("//"):  # TeX's mark for a folder with all below it
            yield from (below for below, _, _ in os.walk(folder[:-2]))
        else:
            yield folder


def _kpsewhich(name: str) -> str | None:
    import subprocess

    if name.startswith("-") or "$" in name:  # kpsewhich would see an option or a variable
        return None
    try:
        done = subprocess.run(["kpsewhich", name], stdin=subprocess.DEVNULL, capture_output=True, timeout=20)
    except (OSError, subprocess.TimeoutExpired):
        return None
    path = os.fsdecode(done.stdout).strip()
    return path if os.path.isfile(path) else None
