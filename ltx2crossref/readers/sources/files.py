"""A paper, as its sources get it."""

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from ...config.settings import Settings
from ...decoding import Files
from ...diagnostics import Failure, Place
from ...tex import Converter, Journal
from ..choosing import candidates
from ..finding import ARCHIVES, SOURCES, Found
from ..references.citations import CitationReader

if TYPE_CHECKING:
    from ..front_matter.manuscript import Manuscript


class Shared:
    """What the papers of one run share."""

    def __init__(
        self, settings: Settings, journal: Journal, files: Files, overrides: Mapping[str, str], rpi_is_xml: bool
    ) -> None:
        self.settings, self.journal, self.files, self.rpi_is_xml = settings, journal, files, rpi_is_xml
        self.overrides = overrides  # --set
        self.citations = CitationReader(files, settings)


class Paper:
    """Its files lie beside `stem`, or else in its archive."""

    def __init__(self, found: Found, shared: Shared) -> None:
        self.stem, self.row, self.package = found
        self.shared = shared
        self.report = shared.files.report
        self.converter = Converter(shared.journal, self.read_preamble)
        self.manuscript: Manuscript | None = None
        self._texts: dict[str, str | None] = {}
        shared.files.packed = {}

    @property
    def archive(self) -> str:
        return self.package if self.package.lower().endswith(ARCHIVES) and os.path.isfile(self.package) else ""

    @cached_property
    def source_stem(self) -> str:
        """That of the files that TeX and BibTeX read and write."""
        if not self.archive:
            return self.stem
        from ..archives import unpack

        files = self.shared.files
        files.paths.append(self.archive)
        files.packed = unpack(self.archive)
        paths = candidates({path: data for path, data in files.packed.items() if path.endswith(SOURCES)})
        if len(paths) == 1:
            return os.path.splitext(paths[0])[0]
        names = ", ".join(os.path.relpath(path, self.archive) for path in paths[:10])
        fault = f"several documents could be the paper ({names})" if paths else "no .tex in it is a paper"
        raise Failure(Place(self.archive), "missing-paper", f"{fault}; unpack it, and name the paper's .tex")

    def path(self, extension: str) -> str:
        """A .rpi speaks for the editor, and so never comes from the archive."""
        is_beside = not self.archive or extension == ".rpi" or os.path.lexists(self.stem + extension)
        return (self.stem if is_beside else self.source_stem) + extension

    def text(self, extension: str) -> str | None:
        """The paper's file of that kind, or None if it has none."""
        if extension not in self._texts:
            path, files = self.path(extension), self.shared.files
            self._texts[extension] = files.text(path) if self.stem and files.exists(path) else None
        return self._texts[extension]

    @property
    def record_path(self) -> str | None:
        """That of its .rpi, or else of its .meta."""
        return next((self.path(extension) for extension in (".rpi", ".meta") if self.text(extension) is not None), None)

    @cached_property
    def tex_path(self) -> str | None:
        paths = [self.source_stem + extension for extension in SOURCES if self.stem]
        return next(filter(self.shared.files.is_file, paths), None)

    def read_manuscript(self) -> "Manuscript":
        from ..front_matter.manuscript import Manuscript

        assert self.tex_path
        self.manuscript = Manuscript(self.tex_path, self.package, self.shared.citations, self.converter)
        return self.manuscript

    def read_preamble(self, converter: Converter) -> None:
        if self.tex_path:
            from ..front_matter.manuscript import read_preamble

            read_preamble(self.tex_path, self.package, self.shared.files, converter)
