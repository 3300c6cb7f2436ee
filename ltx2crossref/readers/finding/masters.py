"""The masters of a run. Each is read once, for all its papers."""

import os
import re
from typing import TYPE_CHECKING, NamedTuple

from ...diagnostics import Failure, Place, Report
from ...tex import Call, Converter, Journal
from ..references.citations import CitationReader
from .choosing import choose, listing
from .found import SOURCES, Identity, archive_stem

if TYPE_CHECKING:
    from ..front_matter.manuscript import Skimmed
    from .survey import Survey


class Master(NamedTuple):
    """A document that brings in two or more papers."""

    path: str  # as it is named: its .tex, or its archive
    survey: "Survey"
    papers: dict[Identity, Call]
    parts: frozenset[Identity]  # those, and all else that it brings in
    packed: dict[str, bytes]


class Masters:
    def __init__(self, journal: Journal, citations: CitationReader) -> None:
        self._journal, self._citations, self._files = journal, citations, citations.files
        self._known: dict[str, Master | None] = {}
        self.own_commands = {re.sub(r".*\\|\*| plain", "", name) for name in journal.own_macros}

    def document_in(self, archive: str) -> str:
        """Open the archive, and give the path of its paper or master."""
        from .archives import unpack

        files = self._files
        files.paths.append(archive)
        files.packed = unpack(archive)
        sources = {path: data for path, data in files.packed.items() if path.endswith(SOURCES)}
        report = Report()
        paths = [one.path for one in choose(sources, self.own_commands, report)]
        # Documents that a master joins as PDFs, or by a macro, are still among these.
        shallowest = min((path.count(os.sep) for path in paths), default=0)
        outer = [path for path in paths if path.count(os.sep) == shallowest] if len(paths) > 2 else []
        masters = [path for path in outer if isinstance(self._tried(path, archive), Master)]
        if len(paths := masters or paths) == 1:
            files.report.passed_over.update(report.passed_over)
            return paths[0]
        fault = (
            f"several documents could be the paper ({listing(paths, archive)})" if paths else "no .tex in it is a paper"
        )
        raise Failure(Place(archive), "missing-paper", f"{fault}; unpack it, and name the paper's .tex")

    def at(self, path: str) -> Master | None:
        """The master in that file or archive, if it is one."""
        if (key := os.path.realpath(path)) not in self._known:
            outer, is_packed = self._files.packed, archive_stem(path) is not None
            try:
                found = self._tried(self.document_in(path), path) if is_packed else self._tried(path, "")
            except Failure:
                found = None
            self._known[key] = found if isinstance(found, Master) else None
            self._files.packed = outer
        return self._known[key]

    def _tried(self, path: str, package: str) -> "Master | Skimmed | None":
        try:
            return self.read(path, package, Converter(self._journal))
        except Failure:  # it is reported when the document is read as a paper
            return None

    def read(self, path: str, package: str, converter: Converter) -> "Master | Skimmed":
        """One reading shows which it is, so that a paper need not be read again."""
        from .survey import Survey

        named = package if archive_stem(package) else path
        if (master := self._known.get(key := os.path.realpath(named))) and master.survey.path == path:
            return master
        survey = Survey(path, package, self._citations, converter)
        if not survey.papers:
            return survey.as_one_paper()
        master = self._known[key] = Master(named, survey, survey.papers, survey.parts(), self._files.packed)
        return master
