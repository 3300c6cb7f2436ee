"""Finds the .bib files of a paper by their names or through its .aux, and reads each once in a run."""

import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from functools import partial

from ....decoding import LARGEST_BIB, Files, search_path
from ....diagnostics import Failure, Place, Report
from ..entry import Databases
from .bib import BibFile, Database
from .bst import STANDARD_MACROS, read_macros

_EMBEDDING = (".tex", ".ltx")
_GENERATED = r".*(Notes|-blx)\.bib|acs-.*"  # by REVTeX, biblatex and achemso, for their own use
_FILE_CONTENTS = r"(?ms)^[^%\n]*\\begin\{filecontents\*?\}[^\n]*?\.bib\s*\}(.*?)\\end\{filecontents"


class BibLibrary:
    """A record can do without its .bib, so whatever goes wrong here is a warning."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._found: dict[tuple[str, str], str | None] = {}
        self._read: dict[tuple[str, bool], BibFile | None] = {}
        self._styles: dict[tuple[str, str], Mapping[str, str]] = {}

    def database(self, where: Databases, report: Report) -> Database | None:
        folder = os.path.dirname(where.stem)
        names = {
            name if name.lower().endswith((*_EMBEDDING, ".bib")) else f"{name}.bib": place
            for name, place in where.named
        }
        style = where.style
        if where.follows_bibtex or not names:
            commands = list(self._aux_commands(where.stem + ".aux", folder, report))
            style = next((name for command, name, _ in commands if command == "bibstyle"), style)
            stated = {
                name.removesuffix(".bib") + ".bib": place for command, name, place in commands if command == "bibdata"
            }
            names = stated or names
        if not names:
            return None
        files = (self._file(name, where, place, report) for name, place in names.items())
        macros = partial(self._style_macros, style, folder, report)
        return Database([file for file in files if file], macros, where, report)

    def _aux_commands(self, aux_path: str, folder: str, report: Report) -> Iterator[tuple[str, str, Place]]:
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
                report.add(failure.problem._replace(severity="warning"))
                continue
            for command, names, place in _commands(text, path):
                if command == "@input":
                    waiting += [os.path.join(folder, name) for name in names if name.endswith(".aux")]
                else:
                    yield from ((command, name, place) for name in names)

    def _style_macros(self, style: str, folder: str, report: Report) -> Mapping[str, str]:
        if (style, folder) not in self._styles:
            self._styles[style, folder] = STANDARD_MACROS
            if style and (path := self._search(style.removesuffix(".bst") + ".bst", folder, "BSTINPUTS")):
                try:
                    self._styles[style, folder] = read_macros(self._files.quietly(path))
                except Failure as failure:
                    report.add(failure.problem._replace(severity="warning"))
        return self._styles[style, folder]

    def _file(self, name: str, where: Databases, place: Place, report: Report) -> BibFile | None:
        folder = os.path.dirname(where.stem)
        if (name, folder) not in self._found:
            self._found[name, folder] = self._search(name, folder, "BIBINPUTS")
        if (path := self._found[name, folder]) is None:
            message = f"{name} was not found, so its entries were not read; put it beside the paper or on BIBINPUTS"
            if where.are_optional and not re.fullmatch(_GENERATED, name):
                report.pass_over(place, f"{name} was not found, so the references have no tags from it")
            elif not re.fullmatch(_GENERATED, name):
                report.warning(place, "missing-bib", message)
            return None
        identity = os.path.realpath(path), where.for_biber
        if identity not in self._read:
            try:
                text = self._files.undecided(path, LARGEST_BIB)
                text = _embedded(text) if path.endswith(_EMBEDDING) else text
                self._read[identity] = BibFile(text, path, where.for_biber)
            except Failure as failure:
                report.add(failure.problem._replace(severity="warning"))
                self._read[identity] = None
        return self._read[identity]

    def _search(self, name: str, paper_folder: str, variable: str) -> str | None:
        paths = (os.path.join(folder, name) for folder in (paper_folder, "", *search_path(variable)))
        return next(filter(self._files.is_file, paths), None) or _kpsewhich(name)


def _embedded(source: str) -> str:
    """The databases in a .tex, each at its own lines."""
    text = ""
    for found in re.finditer(_FILE_CONTENTS, source):
        text += "\n" * (source.count("\n", 0, found.start(1)) - text.count("\n")) + found[1]
    return text


def _commands(text: str, path: str) -> Iterator[tuple[str, list[str], Place]]:
    r"""Each \bibdata, \bibstyle and \@input of a .aux, with the names in its argument."""
    for number, line in enumerate(text.split("\n"), 1):
        for command, names in re.findall(r"\\(bibdata|bibstyle|@input)\s*\{([^{}]*)\}", line.partition("%")[0]):
            yield command, [name.strip().strip('"') for name in names.split(",") if name.strip()], Place(path, number)


def _kpsewhich(name: str) -> str | None:
    if name.startswith("-") or "$" in name or "\0" in name:  # kpsewhich would see an option or a variable
        return None
    try:
        done = subprocess.run(["kpsewhich", name], stdin=subprocess.DEVNULL, capture_output=True, timeout=20)
    except (OSError, subprocess.TimeoutExpired):
        return None
    path = os.fsdecode(done.stdout).strip()
    return path if os.path.isfile(path) else None
