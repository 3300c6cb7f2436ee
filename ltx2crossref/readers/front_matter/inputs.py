"""Which files a paper may read. It comes from a stranger, and what it reads may be published."""

import os
import re
from functools import cached_property

from ...decoding import Files, codec_name, search_path
from ...diagnostics import Failure, Place, Problem
from ...tex import TexFile

_KINDS = (".tex", ".ltx", ".sty", ".cls", ".clo", ".def", ".bbl")
_PICTURES = (".tikz", ".pgf", ".pdf_tex", ".eps_tex", ".pdf_t", ".pstex_t", ".pdftex_t", ".pspdftex", ".latex", ".pic")
# Every TeX installation has these, and none holds anything for a record.
_INSTALLED = (
    r"(epsf|psfig|xy|xypic|colordvi|glyphtounicode|amssym|pictex|(pre|post)pictex|rotate|miniltx|pdfcolor)(\..*)?"
)


class PaperInputs:
    def __init__(self, path: str, package: str, files: Files) -> None:
        """`package` is the archive or the folder in which the paper came, if any."""
        self._path, self._package, self._files = path, package, files
        self.folder = os.path.dirname(path)
        self.encoding = ""  # what inputenc names
        self.problems: list[Problem] = []
        self.missing: list[tuple[str, Place]] = []
        self._texts: dict[str, str] = {}
        self._listings: dict[str, dict[str, str]] = {}

    def main(self) -> TexFile:
        self.problems.clear()
        self.missing.clear()
        return self._read(self._path)

    def use_encoding(self, name: str) -> bool:
        if self.encoding or not (codec := codec_name(name)) or codec in ("utf-8", "ascii"):
            return False
        self.encoding = codec
        must_read_again = not all(text.isascii() for text in self._texts.values())
        self._texts.clear()
        return must_read_again

    def open(self, name: str, place: Place, is_needed: bool) -> TexFile | None:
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
            return self._read(path)
        except Failure as failure:
            self.problems.append(failure.problem._replace(severity="warning"))
            return None

    def refused(self, name: str, reason: str, place: Place) -> Problem:
        message = f"{name} was not read, since {reason}; if it belongs to the paper, copy it into the paper's folder"
        return Problem("warning", "input-refused", message, *place)

    def _read(self, path: str) -> TexFile:
        if path not in self._texts:
            self._texts[path] = self._files.undecided(path, encoding=self.encoding)
        return TexFile(path, self._texts[path])

    def find(self, name: str) -> str | None:
        if not name.isprintable() or len(name) > 1000:
            return None
        for folder in self._folders:
            path = os.path.normpath(os.path.join(folder, name))
            if self._files.exists(path) and not os.path.isdir(path):
                return path
            if match := self._in_any_case(path):
                return match
        return None

    def _in_any_case(self, path: str) -> str | None:
        """TeX Live finds Intro.tex as intro.tex, as the author's own system may have done."""
        folder, name = os.path.split(path)
        if folder not in self._listings:
            self._listings[folder] = {entry.lower(): entry for entry in self._files.names_in(folder)}
        match = os.path.join(folder, self._listings[folder].get(name.lower(), ""))
        return match if self._files.is_file(match) else None

    @cached_property
    def _folders(self) -> list[str]:
        return list(dict.fromkeys([self.folder, self._package, "", *search_path("TEXINPUTS")]))

    def refusal(self, path: str, kinds: tuple[str, ...]) -> str:
        """Why a file may not be read, or "" if it may."""
        real = os.path.realpath(path)
        if not path.lower().endswith(kinds) or not real.lower().endswith(kinds):
            return "it is not one of TeX's own kinds of file"
        ways = [way for folder in self._folders if (way := _below(real, os.path.realpath(folder))) is not None]
        if not ways:
            return "it lies outside the paper's folder, the current folder and TEXINPUTS"
        typed_ways = [way for folder in self._folders if (way := _below(path, folder or ".")) is not None]
        if all(map(_is_hidden, ways)) or (typed_ways and all(map(_is_hidden, typed_ways))):
            return "it is hidden, or in a hidden folder"
        return "" if self._files.is_file(path) else "it is no ordinary file"


def _below(path: str, folder: str) -> list[str] | None:
    """The names that lead from the folder to the path, if that is inside it."""
    try:
        names = os.path.relpath(path, folder).split(os.sep)
    except ValueError:  # another drive
        return None
    return None if names[0] == os.pardir else names


def _is_hidden(names: list[str]) -> bool:
    return any(name.startswith(".") for name in names)
