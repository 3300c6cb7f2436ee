"""Which files a paper may read. It comes from a stranger, and what it reads may be published."""

import os
import re
import unicodedata
from functools import cached_property

from ...core.decoding import codec_name
from ...core.diagnostics import Diagnostic, Failure, Report
from ...core.files import METADATA_FILES, FileView, real_path, search_path
from ...core.places import Place
from .statements import TexFile

_KINDS = (".tex", ".ltx", ".sty", ".cls", ".clo", ".def", ".bbl")
_PICTURES = (".tikz", ".pgf", ".pdf_tex", ".eps_tex", ".pdf_t", ".pstex_t", ".pdftex_t", ".pspdftex", ".latex", ".pic")
# Every TeX installation has these, and none holds anything for a record.
_INSTALLED = (
    r"(epsf|psfig|xy|xypic|colordvi|glyphtounicode|amssym|pictex|(pre|post)pictex|rotate|miniltx|pdfcolor)(\..*)?"
)


class PaperInputs:
    """Finds and reads the files that one document inputs, and notes those that are missing or refused."""

    def __init__(self, path: str, container: str, files: FileView, outer: "PaperInputs | None" = None) -> None:
        """`container` is the archive or the folder in which the paper came, if any. `outer` are those of its master."""
        self.path, self._container, self.files, self._outer = path, container, files, outer
        self.folder = os.path.dirname(path)
        self.encoding: str = outer.encoding if outer else ""  # what inputenc names
        self._has_own_encoding = False
        self.problems: list[Diagnostic] = []
        self.missing: list[tuple[str, Place]] = []
        self.missing_in_class: list[tuple[str, Place]] = []  # most of these are parts of TeX
        self._texts: dict[str, str] = {}
        self._lines: dict[str, list[str]] = {}
        self._listings: dict[str, dict[str, str]] = outer._listings if outer else {}

    def of_part(self, path: str) -> "PaperInputs":
        """Return the inputs of a file that this document includes."""
        return PaperInputs(path, self._container, self.files, self)

    def anew(self, report: Report) -> "PaperInputs":
        """Return inputs for another reading of the document, which leaves no trace in the run."""
        return PaperInputs(self.path, self._container, self.files._replace(report=report, log=[]))

    def main(self) -> TexFile:
        """Return the document's own file, and start a new reading."""
        self.problems.clear()
        self.missing.clear()
        self.missing_in_class.clear()
        return self.read(self.path)

    def has_metadata_file(self, path: str) -> bool:
        """Return whether a .rpi or a .meta lies beside the file."""
        return any(self.files.is_file(os.path.splitext(path)[0] + extension) for extension in METADATA_FILES)

    def use_encoding(self, name: str) -> bool:
        """Take the encoding that inputenc names. Return whether the document must be read again."""
        codec = "" if (codec := codec_name(name)) in ("utf-8", "ascii", None) else codec
        if self._has_own_encoding or not codec:
            return False
        self._has_own_encoding = True
        if codec == self.encoding:
            return False
        self.encoding = codec
        must_read_again = not all(text.isascii() for text in self._texts.values())
        self._texts.clear()
        return must_read_again

    def open(self, name: str, place: Place, is_needed: bool) -> TexFile | None:
        """Find and read a file by the name that TeX is given. Return None if it is missing or not allowed."""
        if name.lower().endswith(_PICTURES):
            return None
        names = [name] if name.lower().endswith(_KINDS) else [f"{name}.tex", name]
        path = next((found for candidate in names if (found := self.find(candidate))), None)
        if path is None:
            if is_needed and not re.fullmatch(_INSTALLED, name) and not name.endswith((".sty", ".def", ".clo")):
                self.missing.append((name, place))
            return None
        if reason := self.refusal(path, _KINDS):
            if is_needed or name.endswith((".sty", ".cls")):
                self.problems.append(self.refused(name, reason, place))
            return None
        try:
            return self.read(path)
        except Failure as failure:
            self.problems.append(failure.diagnostic.as_warning())
            return None

    def refused(self, name: str, reason: str, place: Place) -> Diagnostic:
        """Make the warning for a file that may not be read."""
        hint = "if it belongs to the paper, copy it into the paper's folder"
        return Diagnostic("warning", "input-refused", place, f"{name} was not read, since {reason}", hint)

    def read(self, path: str) -> TexFile:
        """Read a file in the document's encoding."""
        outer = self._outer
        if outer and outer.encoding == self.encoding and path in outer._texts:
            return outer.read(path)
        if path not in self._texts:
            self._texts[path] = self.files.undecided(path, encoding=self.encoding)
        return TexFile(path, self._texts[path])

    def line(self, place: Place) -> str:
        """Return the text of a line in one of the document's files."""
        if place.file not in self._lines:
            self._lines[place.file] = self.read(place.file).text.split("\n")
        return "".join(self._lines[place.file][place.line - 1 : place.line])

    def find(self, name: str) -> str | None:
        """Return the path of a file, looking where TeX would."""
        if not name.isprintable() or len(name) > 1000:
            return None
        for folder in self._folders:
            path = os.path.normpath(os.path.join(folder, name))
            if self.files.exists(path) and not self.files.is_folder(path):
                return path
            if (match := self._in_any_case(path)) and self.files.is_file(match):
                return match
        return None

    def _in_any_case(self, path: str) -> str | None:
        """Find a path as the author's system may have: Text/Intro.tex as text/intro.tex, with accents in any form."""
        folder, name = os.path.split(path)
        if name in ("", os.curdir, os.pardir):
            return path
        if not self._listing(folder) and (folder := self._in_any_case(folder) or "") == "":
            return None
        match = self._listing(folder).get(_folded(name))
        return os.path.join(folder, match) if match else None

    def _listing(self, folder: str) -> dict[str, str]:
        if folder not in self._listings:
            self._listings[folder] = {_folded(entry): entry for entry in self.files.names_in(folder)}
        return self._listings[folder]

    @cached_property
    def subfolders(self) -> list[str]:
        """Return the names of the first few folders beside the document."""
        names = self._listing(self.folder).values()
        return [name for name in names if "." not in name and self._listing(os.path.join(self.folder, name))][:20]

    @property
    def search_folder(self) -> str:
        """The folder in which TeX runs, and looks for a file first."""
        return self._folders[0]

    def is_inside(self, path: str) -> bool:
        """Return whether a path, which need not exist, lies in a folder that the document may read."""
        real = real_path(path) if path.isprintable() else ""
        ways = (_below(real, folder) for folder in self._real_folders)
        return bool(real) and any(way is not None and not _is_hidden(way) for way in ways)

    @cached_property
    def _folders(self) -> list[str]:
        """Return the folders to search. A fragment starts in its master's, and a whole document in its own."""
        if outer := self._outer:
            is_whole = r"\documentclass" in self.read(self.path).text
            return list(dict.fromkeys([self.folder if is_whole else outer.folder, *outer._folders, self.folder]))
        way = (_below(self.folder or os.curdir, self._container) or []) if self._container else []
        wrapping = [os.path.join(self._container, *way[:depth]) for depth in reversed(range(len(way)))]
        return list(dict.fromkeys([self.folder, *wrapping, self._container, "", *search_path("TEXINPUTS")]))

    @cached_property
    def _real_folders(self) -> list[str]:
        """Return the folders that may be read. A master's paper has only the master's, as it may be a link."""
        return self._outer._real_folders if self._outer else list(map(real_path, self._folders))

    def refusal(self, path: str, kinds: tuple[str, ...]) -> str:
        """Return why a file may not be read, or "" if it may."""
        real = real_path(path)
        if not path.lower().endswith(kinds) or not real.lower().endswith(kinds):
            return "it is not one of TeX's own kinds of file"
        ways = [way for folder in self._real_folders if (way := _below(real, folder)) is not None]
        if not ways:
            return "it lies outside the paper's folder, the current folder and TEXINPUTS"
        typed_ways = [way for folder in self._folders if (way := _below(path, folder or ".")) is not None]
        if all(map(_is_hidden, ways)) or (typed_ways and all(map(_is_hidden, typed_ways))):
            return "it is hidden, or in a hidden folder"
        return "" if self.files.is_file(path) else "it is not an ordinary file"


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower()


def _below(path: str, folder: str) -> list[str] | None:
    """Return the names that lead from the folder to the path, or None if the path is outside it."""
    try:
        names = os.path.relpath(path, folder).split(os.sep)
    except ValueError:  # another drive
        return None
    return None if names[0] == os.pardir else names


def _is_hidden(names: list[str]) -> bool:
    return any(name.startswith(".") for name in names)
