"""A paper that is ready to be read, and what it shares with the others of its run."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from ..config.settings import Settings
from ..core.diagnostics import PaperOrigin, Report
from ..core.fields import Row
from ..core.files import SOURCES, FileView
from ..core.places import Place
from ..references.bibliography import CitationReader
from ..tex import MacroEnvironment
from .rpi import RpiFile

PASSAGE_MARK = "--"


class RunContext(NamedTuple):
    """What the papers of one run share."""

    settings: Settings
    environment: MacroEnvironment
    files: FileView  # of the disk alone
    citations: CitationReader
    overrides: Mapping[str, str]  # --set
    rpi_is_xml: bool

    @property
    def report(self) -> Report:
        """The report of the run."""
        return self.files.report


class MasterEntry(NamedTuple):
    """What a master says of one of its papers."""

    position: int  # from 1
    name: str  # for {name}
    file: str  # by which a row names it: a .tex, a PDF, or a .tex with # and a label
    place: Place
    tex_path: str  # of the file that states its title, or could; none for a PDF with no title
    is_untitled: bool = False  # and so is a paper only if the editor gives it a title
    contents_line: str = ""  # what the master prints of such a paper


def passage_stem(path: str, label: str) -> str:
    """Return the stem of a paper that shares its file with others. Its .rpi has that name."""
    return f"{os.path.splitext(path)[0]}{PASSAGE_MARK}{label}"


class Paper(NamedTuple):
    """The files and the row of one paper. Its files lie beside `stem`, or else in its archive."""

    context: RunContext
    files: FileView
    number: int  # in the run, from 1
    stem: str  # its path without the extension; none for a row that is a paper by itself
    source_stem: str  # that of the files which TeX and BibTeX read and write
    row: Row | None = None
    rpi: RpiFile = RpiFile()
    container: str = ""  # the archive or the folder that stands for it
    archive: str = ""  # the same, if it is an archive
    master_path: str = ""
    entry: MasterEntry | None = None  # if its master was read, and has it

    @property
    def report(self) -> Report:
        """The report for problems in this paper's files."""
        return self.files.report

    @property
    def origin(self) -> PaperOrigin:
        """Which paper this is and where it can be corrected, for its diagnostics."""
        rpi = os.path.basename(self.stem) + ".rpi" if self.metadata_path else ""
        return PaperOrigin(self.number, self.row.place if self.row else None, rpi, bool(self.entry))

    @property
    def metadata_path(self) -> str | None:
        """The path of its .rpi, or else of its .meta."""
        if self.rpi.path:
            return self.rpi.path
        return path if self.stem and self.files.exists(path := self.path(".meta")) else None

    @property
    def tex_path(self) -> str | None:
        """The path of its LaTeX source, or None if it has none."""
        if self.entry:
            return self.entry.tex_path or None
        paths = (self.source_stem + extension for extension in SOURCES if self.stem)
        return next(filter(self.files.is_file, paths), None)

    @property
    def name(self) -> str:
        """Its name for the templates: that of its file, without the extension."""
        return self.entry.name if self.entry else os.path.basename(self.stem)

    def path(self, extension: str) -> str:
        """Return the path of its file of that kind. One beside its archive is used in place of one inside."""
        is_beside = not self.archive or self.files.exists(self.stem + extension)
        return (self.stem if is_beside else self.source_stem) + extension

    def text(self, extension: str) -> str | None:
        """Read its file of that kind, or return None if it has none."""
        path = self.path(extension)
        return self.files.text(path) if self.stem and self.files.exists(path) else None

    def master_from(self, folder: str) -> str:
        """Return the path of its master as seen from a folder, for the key master."""
        return os.path.relpath(self.master_path, folder or os.curdir).replace(os.sep, "/") if self.master_path else ""
