"""Finds the .bib files of a paper through its .aux, and reads each once in a run."""

import os
import re
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ....decoding import LARGEST_BIB, Files, search_path
from ....diagnostics import Failure, Place
from ....tex import Source
from .bib import BibFile, Database
from .bst import STANDARD_MACROS, read_macros


class BibLibrary:
    """Whatever goes wrong here costs only tags, and so is a warning."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._found: dict[tuple[str, str], str | None] = {}
        self._read: dict[str, BibFile | None] = {}
        self._styles: dict[tuple[str, str], Mapping[str, str]] = {}

    def database(self, aux_path: str, named: Sequence[Source] = ()) -> Database | None:
        """`named` are the files to use if the .aux names none."""
        folder = os.path.dirname(aux_path)
        names: dict[str, Place] = {}
        style = ""
        for command, name, place in self._aux_commands(aux_path, folder):
            if command == "bibdata":
                names.setdefault(name if name.endswith(".bib") else f"{name}.bib", place)
            else:
                style = style or name
        names = names or {name.removesuffix(".bib") + ".bib": place for name, place in named}
        if not names:
            return None
        files = (self._file(name, folder, place) for name, place in names.items())
        macros = partial(self._style_macros, style, folder)
        return Database([file for file in files if file], macros, self._files.report)

    def _warn(self, failure: Failure) -> None:
        self._files.report.add(failure.problem._replace(severity="warning"))

    def _aux_commands(self, aux_path: str, folder: str) -> Iterator[tuple[str, str, Place]]:
        waiting, seen = [aux_path], set()
        while waiting:
            path = waiting.pop(0)
            if not os.path.isfile(path) or os.path.realpath(path) in seen:
                continue
            seen.add(os.path.realpath(path))
            try:
                # Nothing in it is deposited, so its encoding is no one's concern.
                text = self._files.quietly(path)
            except Failure as failure:
                self._warn(failure)
                continue
            for command, names, place in _commands(text, path):
                if command == "@input":
                    waiting += [os.path.join(folder, name) for name in names if name.endswith(".aux")]
                else:
                    yield from ((command, name, place) for name in names)

    def _style_macros(self, style: str, folder: str) -> Mapping[str, str]:
        if (style, folder) not in self._styles:
            self._styles[style, folder] = STANDARD_MACROS
            if style and (path := _search(style.removesuffix(".bst") + ".bst", folder, "BSTINPUTS")):
                try:
                    self._styles[style, folder] = read_macros(self._files.quietly(path))
                except Failure as failure:
                    self._warn(failure)
        return self._styles[style, folder]

    def _file(self, name: str, folder: str, place: Place) -> BibFile | None:
        if (name, folder) not in self._found:
            self._found[name, folder] = _search(name, folder, "BIBINPUTS")
        if (path := self._found[name, folder]) is None:
            message = f"{name} was not found, so its references are not tagged; put it beside the paper or on BIBINPUTS"
            self._files.report.warning(place, "missing-bib", message)
            return None
        identity = os.path.realpath(path)
        if identity not in self._read:
            try:
                self._read[identity] = BibFile(self._files.undecided(path, LARGEST_BIB), path)
            except Failure as failure:
                self._warn(failure)
                self._read[identity] = None
        return self._read[identity]


def _commands(text: str, path: str) -> Iterator[tuple[str, list[str], Place]]:
    r"""Each \bibdata, \bibstyle and \@input of a .aux, with the names in its argument."""
    for number, line in enumerate(text.split("\n"), 1):
        for command, names in re.findall(r"\\(bibdata|bibstyle|@input)\s*\{([^{}]*)\}", line.partition("%")[0]):
            yield command, [name.strip().strip('"') for name in names.split(",") if name.strip()], Place(path, number)


def _search(name: str, paper_folder: str, variable: str) -> str | None:
    for folder in (paper_folder, "", *search_path(variable)):
        if os.path.isfile(path := os.path.join(folder, name)):
            return path
    return _kpsewhich(name)


def _kpsewhich(name: str) -> str | None:
    if name.startswith("-") or "$" in name:  # kpsewhich would see an option or a variable
        return None
    try:
        done = subprocess.run(["kpsewhich", name], stdin=subprocess.DEVNULL, capture_output=True, timeout=20)
    except (OSError, subprocess.TimeoutExpired):
        return None
    path = os.fsdecode(done.stdout).strip()
    return path if os.path.isfile(path) else None
