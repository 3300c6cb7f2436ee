"""The masters of a run. Each is read once, for all its papers."""

import os
import re
from typing import NamedTuple

from ...core.diagnostics import Failure, Report
from ...core.files import SOURCES, FileView, Identity, archive_stem, listing, real_path
from ...core.places import Place
from ...readers.paper import RunContext
from ..document.statements import Include
from ..frontmatter.skimmed import SkimmedPaper
from .candidates import as_text, choose
from .scanner import MasterScanner


class Master(NamedTuple):
    """A document that brings in two or more papers."""

    path: str  # as it is named: its .tex, or its archive
    scanner: MasterScanner
    papers: dict[Identity, Include]
    parts: frozenset[Identity]  # those, and all else that it brings in


class Masters:
    """Tells masters from papers, and remembers the masters."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self._known: dict[str, Master | None] = {}

    def document_in(self, files: FileView) -> str:
        """Return the path of the paper or the master in the view's archive."""
        archive = files.archive
        files.log.append(archive)
        sources = {path: data for path, data in files.members().items() if path.endswith(SOURCES)}
        report = Report()
        paths = [one.path for one in choose(sources, self._context.environment, report)]
        # Documents that a master joins as PDFs, or by a macro, are still among these.
        shallowest = min((path.count(os.sep) for path in paths), default=0)
        outer = [path for path in paths if path.count(os.sep) == shallowest] if len(paths) > 2 else []
        masters = [path for path in outer if self._tried(path, files)]
        if len(paths := masters or paths) == 1:
            files.report.skipped.update(report.skipped)
            return paths[0]
        rivals = f"several documents could be the paper ({listing(paths, archive)})"
        statement = rivals if paths else "no .tex in it is a paper"
        raise Failure(Place(archive), "missing-paper", statement, "unpack it, and name the paper's .tex")

    def at(self, path: str) -> Master | None:
        """Return the master in that file or archive, if it is one."""
        if (key := real_path(path)) not in self._known:
            files = self._context.files.with_archive(path if archive_stem(path) is not None else "")
            try:
                self._known[key] = self._tried(self.document_in(files) if files.archive else path, files)
            except Failure:
                self._known[key] = None
        return self._known[key]

    def among(self, paths: list[str]) -> list[Master]:
        """Return the masters among a folder's documents. Only those that could be one are read for this."""
        return [master for path in paths if self._may_be_a_master(path) and (master := self.at(path))]

    def _may_be_a_master(self, path: str) -> bool:
        """Return whether the file is a whole document with no abstract and few citations."""
        try:
            preamble, begin, body = as_text(self._context.files.peek(path)).partition(r"\begin{document}")
        except Failure:
            return False
        has_abstract = re.search(r"\\(begin|input)\{[^{}]*abstract", body) or re.search(r"(?m)^\\abstract\{", preamble)
        return bool(begin) and not has_abstract and body.count("cite") < 10

    def _tried(self, path: str, files: FileView) -> Master | None:
        try:
            found = self.read(path, files.archive, files)
        except Failure:  # it is reported when the document is read as a paper
            return None
        return found if isinstance(found, Master) else None

    def read(self, path: str, container: str, files: FileView) -> Master | SkimmedPaper:
        """Read a document that may be a master or a paper. A paper then need not be read again."""
        named = container if archive_stem(container) else path
        if (master := self._known.get(key := real_path(named))) and master.scanner.path == path:
            return master
        scanner = MasterScanner(path, container, files, self._context)
        if not scanner.papers:
            return scanner.as_one_paper()
        master = self._known[key] = Master(named, scanner, scanner.papers, scanner.parts())
        return master
