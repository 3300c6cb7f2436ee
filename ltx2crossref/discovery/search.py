"""From what the user names (files, folders, patterns, archives, masters and a table) to the papers of a run."""

import os
import re
from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING

from ..core.diagnostics import Report
from ..core.fields import Row, text_of
from ..core.files import ARCHIVES, METADATA_FILES, SOURCES, FileView, Identity, archive_stem, identity, listing
from ..core.places import Place
from ..readers.paper import PASSAGE_MARK, RunContext, passage_stem
from .folders import Folders, PaperEntry
from .inference import Inference

if TYPE_CHECKING:
    from ..infer.volume.masters import Master

_PASSAGE = r"(?i)(.*\.(?:tex|ltx))#([^/\\]*)"


def _one_paper(path: str, files: FileView) -> PaperEntry | None:
    """Return the paper that a path names. In `paper.v2`, beside paper.v2.rpi, there is no extension to remove."""
    stem = os.path.splitext(path)[0]
    if (of_archive := archive_stem(path)) is not None and files.is_file(path):
        return PaperEntry(of_archive, container=path)
    for name in (stem, path):
        if files.with_extension(name, METADATA_FILES):
            return PaperEntry(name, has_metadata_file=True)
    if files.with_extension(path, [".tex"]):
        return PaperEntry(path)
    if files.with_extension(stem, SOURCES):
        return PaperEntry(stem)
    archive = None if files.is_folder(path) else files.with_extension(path, ARCHIVES)
    return PaperEntry(path, container=archive) if archive else None


class Search:
    """Finds the papers and masters that the arguments and the table name. The result is `found`."""

    def __init__(self, paths: Sequence[str], table: str | None, context: RunContext, inference: Inference) -> None:
        self._table, self._files, self._report, self._inference = table, context.files, context.report, inference
        self._folders = Folders(context)
        self._rows: dict[Identity, Row] = {}
        self._needs_rows = table is not None and bool(paths)
        named: dict[Identity, PaperEntry] = {}
        for found in (found for path in paths for found in self._named(path)):
            first = named.setdefault(key := identity(found.stem), found)
            named[key] = first._replace(
                container=first.container or found.container, folder=first.folder and found.folder
            )
        self.found = self._without_rivals(self._without_parts_of_masters(named))
        if table is not None:
            from ..readers.table import read_table

            listed = self._listed(read_table(table, self._files), os.path.dirname(table), not paths)
            self.found = [self.with_row(found) for found in self.found] if paths else listed

    def with_row(self, found: PaperEntry) -> PaperEntry:
        """Return the entry with its row of the table.

        A row may name a master's paper by its folder, and the master's own row serves the papers that have none.
        """
        if not self._rows:
            return found
        names = [found.stem, os.path.dirname(found.stem) + "/"] if found.master else [found.stem]
        return found._replace(row=next(filter(None, (self._rows.get(identity(name)) for name in names)), found.row))

    def match_rows(self, master: "Master") -> None:
        """Let a row that names a file with several papers stand for the one whose title it shows."""
        for name, row in list(self._rows.items()):
            if (member := master.member_for(name, row)) and identity(member.stem) not in self._rows:
                self._rows[identity(member.stem)] = self._rows.pop(name)

    def check_has_row(self, found: PaperEntry) -> None:
        """Report a paper that the table does not list."""
        if self._needs_rows and not found.row:
            statement = f"{found.stem} has no row, so only its own files were read"
            self._report.warning(Place(self._table or ""), "not-in-table", statement, "add it to the column file")

    def check_rows_of(self, master: str, members: Collection[Identity], files: Collection[str]) -> None:
        """Report the rows that name one of a master's `files`, or a passage in one, and fit none of its papers."""
        stems = {identity(os.path.splitext(path)[0]) for path in files if path}
        for key, row in self._rows.items():
            of_file = key[0], key[1].rpartition(PASSAGE_MARK)[0] if "#" in row.file else key[1]
            if of_file in stems and key not in members and key != identity(os.path.splitext(master)[0]):
                hint = "copy the paper's name from a new table of ltx2crossref init --table"
                self._report.error(row.place, "missing-paper", f"{row.file} names no paper of {master}", hint)

    def _named(self, path: str) -> list[PaperEntry]:
        if found := _one_paper(path, self._files):
            return [found]
        if self._files.is_folder(path):
            if not (papers := self._folders.papers_in(path)):
                statement = "there is no .rpi, .meta, archive or paper's .tex here or one level below"
                self._report.error(Place(path), "missing-paper", statement, "name the papers")
            return papers
        return [found for match in self._files.matching(path) for found in self._named(match)] or [
            PaperEntry(os.path.splitext(path)[0])
        ]

    def _without_parts_of_masters(self, named: dict[Identity, PaperEntry]) -> list[PaperEntry]:
        """Remove what a master brings in or leaves out, since it says which documents in its folder are papers."""
        plain = [found for found in named.values() if not found.has_metadata_file and not found.container]
        paths = [path for found in plain if (path := self._files.with_extension(found.stem, SOURCES))]
        has_choice = paths and len(named) + len(self._folders.deeper) > 1
        masters = self._inference.tex_papers.masters.among(paths) if has_choice else []
        parts = {key for master in masters for key in master.parts}
        own = {identity(os.path.splitext(master.path)[0]) for master in masters}
        homes = tuple(os.path.join(home, "") for home, _ in own)
        kept = []
        for key, found in named.items():
            is_beside_a_master = found.folder and os.path.join(key[0], "").startswith(homes)
            if key in own or not (key in parts or is_beside_a_master):
                kept.append(found)
            elif key not in parts:
                path = found.container or self._files.with_extension(found.stem, METADATA_FILES + SOURCES) or ""
                self._warn_of_left_out(path, "no master in its folder includes this document")
        for path in self._folders.deeper:
            if (key := identity(archive_stem(path) or os.path.splitext(path)[0])) not in parts and key not in named:
                self._warn_of_left_out(path, "this lies more than one folder down")
        return kept

    def _warn_of_left_out(self, path: str, reason: str) -> None:
        statement = f"{reason}, so it was left out"
        self._report.warning(Place(path), "passed-over", statement, "if it is a paper, name it too")

    def _without_rivals(self, papers: list[PaperEntry]) -> list[PaperEntry]:
        """Keep, of several versions of a paper, those that the user named. If none was named, report that."""
        for paths in self._folders.rivals:
            stems = [os.path.splitext(path)[0] for path in paths]
            rivals = [found for found in papers if found.stem in stems]
            if len(rivals) > 1 and all(found.folder for found in rivals):
                folder = os.path.dirname(paths[0])
                fault = f"several documents by the same authors could be the paper ({listing(paths, folder)})"
                self._report.error(
                    Place(folder),
                    "missing-paper",
                    fault,
                    "name the right ones on the command line, as well as the folder",
                )
            if len(rivals) > 1:
                papers = [found for found in papers if found not in rivals or not found.folder]
        return papers

    def _listed(self, rows: Iterable[Row], folder: str, needs_all: bool) -> list[PaperEntry]:
        found: list[PaperEntry] = []
        for row in rows:
            path = os.path.normpath(os.path.join(folder, row.file.replace("\\", "/")))
            if passage := re.fullmatch(_PASSAGE, path):
                path = passage_stem(passage[1], passage[2]) + ".tex"
            if not row.file:
                found.append(PaperEntry("", row))
            elif not (paper := self._in_row(row, path, self._report if needs_all else Report())):
                self._rows.setdefault(
                    identity(path + "/" if self._files.is_folder(path) else os.path.splitext(path)[0]), row
                )
            elif (first := self._rows.setdefault(identity(paper.stem), row)) is row:
                found.append(paper._replace(row=row))
            else:
                statement = f"{row.file} is also in row {first.place.line}"
                self._report.error(row.place, "repeated-row", statement, "delete one row")
        return found

    def _in_row(self, row: Row, path: str, report: Report) -> PaperEntry | None:
        if found := _one_paper(path, self._files):
            return found
        if text_of(row.fields, "master") not in ("", "yes", "no") and not self._files.is_folder(path):
            return PaperEntry(os.path.splitext(path)[0])  # it may be a passage or a PDF, or lie in an archive
        files = self._folders.one_in(path) if self._files.is_folder(path) else []
        if len(files) == 1 and (found := _one_paper(files[0], self._files)):
            return found._replace(container=found.container or path)
        fault = f"{row.file} holds several papers ({listing(files, path)})"
        fault = fault if files else f"there is no .rpi, .meta or .tex for {row.file}"
        report.error(row.place, "missing-paper", fault, "name the paper's file, relative to the table's folder")
        return None
