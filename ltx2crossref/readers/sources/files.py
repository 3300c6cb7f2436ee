"""A paper, as its sources get it."""

import os
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from ...config.settings import Settings
from ...decoding import Files
from ...diagnostics import Failure, Place
from ...tex import Converter, Journal
from ..fields import Fields
from ..finding import SOURCES, Found, Master, Masters, identity
from ..finding.found import archive_stem
from ..references.citations import CitationReader

if TYPE_CHECKING:
    from ..front_matter.manuscript import Manuscript, Skimmed
    from ..house_style import HouseStyle


class Shared:
    """What the papers of one run share."""

    def __init__(
        self, settings: Settings, journal: Journal, files: Files, overrides: Mapping[str, str], rpi_is_xml: bool
    ) -> None:
        self.settings, self.journal, self.files, self.rpi_is_xml = settings, journal, files, rpi_is_xml
        self.overrides = overrides  # --set
        self.citations = CitationReader(files, settings)
        self.masters = Masters(journal, self.citations)
        self._house_style: HouseStyle | None = None

    @property
    def house_style(self) -> "HouseStyle":
        from ..house_style import HouseStyle  # a run whose papers all have a .rpi does without it

        self._house_style = self._house_style or HouseStyle(self.journal)
        return self._house_style

    def report_unknown_commands(self) -> None:
        if self._house_style:
            self._house_style.advise(self.files.report)
        self.journal.report_unknown()


class Paper:
    """Its files lie beside `stem`, or else in its archive."""

    def __init__(self, found: Found, shared: Shared) -> None:
        self.stem, self.row, self.package, self.master_path = found[:4]
        self.shared = shared
        self.report = shared.files.report
        self.converter = Converter(shared.journal, self.read_preamble)
        self.manuscript: Manuscript | None = None
        self.has_failed = False  # and that was reported
        self._may_be_a_master = not found.has_record and not found.master
        self._skimmed: Skimmed | None = None
        self._texts: dict[str, str | None] = {}
        shared.files.packed = {}
        self.use_master(self.row.fields if self.row else {})

    @property
    def archive(self) -> str:
        return self.package if archive_stem(self.package) is not None and os.path.isfile(self.package) else ""

    def use_master(self, fields: Fields) -> None:
        """The key master names it as seen from the file that has the key."""
        for value in (value for value in fields.get("master", []) if value.text and not self.master_path):
            self.master_path = os.path.normpath(os.path.join(os.path.dirname(value.place.file), value.text))
        if archive_stem(self.master_path) and (master := self.shared.masters.at(self.master_path)):
            self.shared.files.packed = master.packed

    def master_from(self, folder: str) -> str:
        return os.path.relpath(self.master_path, folder or os.curdir).replace(os.sep, "/") if self.master_path else ""

    def as_master(self) -> Master | None:
        if not self._may_be_a_master or self.master_path or "master" in self.shared.overrides:
            return None
        if self.record_path or not self.tex_path:
            return None
        read = self.shared.masters.read(self.tex_path, self.package, self.converter)
        if isinstance(read, Master):
            self.shared.files.packed = read.packed
            return read
        self._skimmed = read
        return None

    @cached_property
    def source_stem(self) -> str:
        """That of the files that TeX and BibTeX read and write."""
        return os.path.splitext(self.shared.masters.document_in(self.archive))[0] if self.archive else self.stem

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

        if not self.manuscript:
            skimmed = self._skimmed or self.skim(self.converter)
            self.manuscript = Manuscript(skimmed, self.shared.citations, self.converter)
        return self.manuscript

    def read_preamble(self, converter: Converter) -> None:
        """Only for its macros, so that no fault in it matters."""
        if self.tex_path:
            with suppress(Failure):
                self.skim(converter, only_preamble=True)

    def skim(self, converter: Converter, only_preamble: bool = False) -> "Skimmed":
        from ..front_matter.manuscript import skim

        assert self.tex_path
        master = self.shared.masters.at(self.master_path) if self.master_path else None
        if master and (call := master.papers.get(identity(self.stem))):
            return master.survey.skimmed(call, converter, only_preamble)
        if self.master_path:
            message = f"{self.master_path} is no master of this paper, which was read by itself; correct the key master"
            self.report.warning(self.row.place if self.row else Place(self.tex_path), "missing-input", message)
        return skim(self.tex_path, self.package, self.shared.files, converter, only_preamble)
