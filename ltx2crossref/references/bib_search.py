"""Finds the .bib files of a paper by their names or through its .aux, and reads each once in a run."""

import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from functools import partial

from ..core.decoding import LARGEST_BIB
from ..core.diagnostics import Failure, Report
from ..core.files import real_path, search_path
from ..core.places import Place
from .bib import BibFile, Database
from .entry import Databases

_TEX_EXTENSIONS = (".tex", ".ltx")
_GENERATED = r".*(Notes|-blx)\.bib|acs-.*"  # by REVTeX, biblatex and achemso, for their own use
_FILE_CONTENTS = r"(?ms)^[^%\n]*\\begin\{filecontents\*?\}[^\n]*?\.bib\s*\}(.*?)\\end\{filecontents"
# The macros of plain, unsrt, alpha and the many styles that descend from them.
_STANDARD_MACROS = {
    "acmcs": "ACM Computing Surveys",
    "acta": "Acta Informatica",
    "cacm": "Communications of the ACM",
    "ibmjrd": "IBM Journal of Research and Development",
    "ibmsj": "IBM Systems Journal",
    "ieeese": "IEEE Transactions on Software Engineering",
    "ieeetc": "IEEE Transactions on Computers",
    "ieeetcad": "IEEE Transactions on Computer-Aided Design of Integrated Circuits",
    "ipl": "Information Processing Letters",
    "jacm": "Journal of the ACM",
    "jcss": "Journal of Computer and System Sciences",
    "scp": "Science of Computer Programming",
    "sicomp": "SIAM Journal on Computing",
    "tcs": "Theoretical Computer Science",
    "tocs": "ACM Transactions on Computer Systems",
    "tods": "ACM Transactions on Database Systems",
    "tog": "ACM Transactions on Graphics",
    "toms": "ACM Transactions on Mathematical Software",
    "toois": "ACM Transactions on Office Information Systems",
    "toplas": "ACM Transactions on Programming Languages and Systems",
}


class BibLibrary:
    """Finds and caches the .bib files and styles of a run.

    A record can do without its .bib, so whatever goes wrong here is a warning.
    """

    def __init__(self) -> None:
        self._archive = ""  # the one whose databases are among those that were read
        self._found: dict[tuple[str, str], str | None] = {}
        self._read: dict[tuple[str, bool], BibFile | None] = {}
        self._styles: dict[tuple[str, str], Mapping[str, str]] = {}

    def database(self, where: Databases, report: Report) -> Database | None:
        """Return the .bib files of one paper as a database, or None if the paper names none."""
        self._forget_other_archives(where.files.archive)
        names, style = _names_and_style(where, report)
        if not names:
            return None
        files = (self._file(name, where, place, report) for name, place in names.items())
        macros = partial(self._style_macros, style, where, report)
        return Database([file for file in files if file], macros, where, report)

    def _style_macros(self, style: str, where: Databases, report: Report) -> Mapping[str, str]:
        folder = os.path.dirname(where.stem)
        if (style, folder) not in self._styles:
            self._styles[style, folder] = _STANDARD_MACROS
            if style and (path := _find_file(style.removesuffix(".bst") + ".bst", where, "BSTINPUTS")):
                try:
                    self._styles[style, folder] = _read_macros(where.files.quietly(path))
                except Failure as failure:
                    report.add(failure.diagnostic.as_warning())
        return self._styles[style, folder]

    def _file(self, name: str, where: Databases, place: Place, report: Report) -> BibFile | None:
        folder = os.path.dirname(where.stem)
        if (name, folder) not in self._found:
            self._found[name, folder] = _find_file(name, where, "BIBINPUTS")
        if (path := self._found[name, folder]) is None:
            if where.are_optional and not re.fullmatch(_GENERATED, name):
                report.skip(place, f"{name} was not found, so the references have no tags from it")
            elif not re.fullmatch(_GENERATED, name):
                statement = f"{name} was not found, so its entries were not read"
                report.warning(place, "missing-bib", statement, "put it beside the paper or on BIBINPUTS")
            return None
        identity = real_path(path), where.for_biber
        if identity not in self._read:
            try:
                text = where.files.undecided(path, LARGEST_BIB)
                text = _embedded_databases(text) if path.endswith(_TEX_EXTENSIONS) else text
                self._read[identity] = BibFile(text, path, where.for_biber)
            except Failure as failure:
                report.add(failure.diagnostic.as_warning())
                self._read[identity] = None
        return self._read[identity]

    def _forget_other_archives(self, archive: str) -> None:
        """Drop the databases of the archive that was read before, which would add up over a run."""
        if self._archive not in ("", archive):
            inside = os.path.join(real_path(self._archive), "")
            self._read = {key: file for key, file in self._read.items() if not key[0].startswith(inside)}
        self._archive = archive


def _names_and_style(where: Databases, report: Report) -> tuple[dict[str, Place], str]:
    """Return the names of a paper's .bib files, and its style. The .aux wins if BibTeX was run."""
    names = {
        name if name.lower().endswith((*_TEX_EXTENSIONS, ".bib")) else f"{name}.bib": place
        for name, place in where.named
    }
    if names and not where.follows_bibtex:
        return names, where.style
    commands = list(_aux_commands(where, report))
    style = next((name for command, name, _ in commands if command == "bibstyle"), where.style)
    stated = {name.removesuffix(".bib") + ".bib": place for command, name, place in commands if command == "bibdata"}
    return stated or names, style


def _aux_commands(where: Databases, report: Report) -> Iterator[tuple[str, str, Place]]:
    """Yield each database and style that the paper's .aux files name, as (command, name, place)."""
    folder, waiting, seen = os.path.dirname(where.stem), [where.stem + ".aux"], set()
    while waiting:
        path = waiting.pop(0)
        if not where.files.is_file(path) or real_path(path) in seen:
            continue
        seen.add(real_path(path))
        try:
            # Nothing in it is deposited, so its encoding does not matter.
            text = where.files.quietly(path)
        except Failure as failure:
            report.add(failure.diagnostic.as_warning())
            continue
        for command, names, place in _commands(text, path):
            if command == "@input":
                waiting += [os.path.join(folder, name) for name in names if name.endswith(".aux")]
            else:
                yield from ((command, name, place) for name in names)


def _find_file(name: str, where: Databases, variable: str) -> str | None:
    """Find a file as BibTeX does: beside the paper, in the current folder, on a search path, or with kpsewhich."""
    paths = (os.path.join(folder, name) for folder in (os.path.dirname(where.stem), "", *search_path(variable)))
    if path := next(filter(where.files.is_file, paths), None):
        return path
    return path if (path := _kpsewhich(name)) and where.files.is_file(path) else None


def _embedded_databases(source: str) -> str:
    """Return the .bib files in a .tex file's filecontents environments, keeping their line numbers."""
    text = ""
    for found in re.finditer(_FILE_CONTENTS, source):
        text += "\n" * (source.count("\n", 0, found.start(1)) - text.count("\n")) + found[1]
    return text


def _commands(text: str, path: str) -> Iterator[tuple[str, list[str], Place]]:
    r"""Yield each \bibdata, \bibstyle and \@input of a .aux, with the names in its argument."""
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
    return os.fsdecode(done.stdout).strip()


def _read_macros(style: str) -> dict[str, str]:
    """Return the macros that a .bst file defines, by lower-case name.

    >>> _read_macros('MACRO {JIR} {"J. Inv. Res."} % macro {no} {"No"}')
    {'jir': 'J. Inv. Res.'}
    """
    code = re.sub(r'("[^"\n]*")|%.*', lambda match: match[1] or "", style)
    found = re.findall(r'(?i)\bmacro\s*\{\s*([^\s{}]+)\s*\}\s*\{\s*"([^"\n]*)"\s*\}', code)
    return {name.lower(): text for name, text in reversed(found)}
