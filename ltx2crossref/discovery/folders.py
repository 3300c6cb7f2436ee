"""The papers in a folder: one that holds many, or one that stands for a single paper."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..core.diagnostics import Report
from ..core.fields import Row
from ..core.files import METADATA_FILES, SOURCES, archive_stem
from ..core.places import Place
from ..readers.paper import RunContext

if TYPE_CHECKING:
    from ..infer.volume.candidates import Candidate

_DEEPEST_PAPER = 4  # folders below the one that stands for it


class PaperEntry(NamedTuple):
    """A paper or a master that was named or found, before any of its files is read."""

    stem: str  # its path without the extension; none for a row that is a paper by itself
    row: Row | None = None
    container: str = ""  # the archive or the folder that stands for it
    master: str = ""  # the path of the one that brings it in
    folder: str = ""  # the one that was named, if the paper itself was not
    has_metadata_file: bool = False


class Folders:
    """Finds the papers in folders, and remembers the documents there that need a warning."""

    def __init__(self, context: RunContext) -> None:
        self._environment, self._files, self._report = context.environment, context.files, context.report
        self.deeper: list[str] = []  # documents in subfolders that gave no paper
        self.rivals: list[list[str]] = []  # documents of which content cannot tell which is the paper

    def papers_in(self, folder: str) -> list[PaperEntry]:
        """Return the papers in a folder and in its subfolders, one level down."""
        paths = self._files.paths_in(folder)
        own, found = self._at_one_level(paths, is_for_one=False), []
        for path in paths:
            if path in own:
                found.append(own[path])
            elif self._files.is_folder(path) and not (
                below := self._at_one_level(self._files.paths_in(path), is_for_one=True).values()
            ):
                deep = [other for other in self._below(path, _DEEPEST_PAPER) if os.path.dirname(other) != path]
                self.deeper += [one.path for one in self._chosen(deep, Report())] or [
                    other for other in deep if other.endswith(METADATA_FILES) or archive_stem(other)
                ]
            elif self._files.is_folder(path):
                found += below
        homes = {os.path.dirname(one.stem) for one in found}
        for copy in [one for one in found if one.container and one.stem in homes]:
            found.remove(copy)
            self._report.skip(Place(copy.container), "the folder with the same name was read instead")
        return [one._replace(folder=folder) for one in found]

    def _at_one_level(self, paths: list[str], is_for_one: bool) -> dict[str, PaperEntry]:
        """Return the papers among the paths, by the path that sets each one's place in the order.

        `is_for_one` says that the folder probably holds one submission.
        """
        records = {os.path.splitext(path)[0]: path for path in reversed(paths) if path.endswith(METADATA_FILES)}
        found = {path: PaperEntry(stem, has_metadata_file=True) for stem, path in records.items()}
        chosen = self._chosen([path for path in paths if os.path.splitext(path)[0] not in records], self._report)
        found |= {one.path: PaperEntry(os.path.splitext(one.path)[0]) for one in chosen}
        self._note_rivals(chosen, is_for_one)
        stems = {one.stem for one in found.values()}
        for path in paths:
            if (stem := archive_stem(path)) is None or not self._files.is_file(path) or stem in records:
                continue
            if stem in stems or (is_for_one and (chosen or records)):
                self._report.skip(Place(path), "the paper beside it was read instead")
            else:
                found[path] = PaperEntry(stem, container=path)
        return {path: found[path] for path in paths if path in found}

    def _note_rivals(self, chosen: list["Candidate"], is_for_one: bool) -> None:
        """Remember documents that may be versions of one paper.

        They have the same authors and, in a folder that holds many papers, the same title too.
        """
        alike: dict[tuple[object, ...], list[str]] = {}
        for one in (one for one in chosen if one.authors and one.title):
            alike.setdefault((one.authors, is_for_one or one.title), []).append(one.path)
        self.rivals += [paths for paths in alike.values() if len(paths) > 1]

    def _chosen(self, paths: list[str], report: Report) -> list["Candidate"]:
        """Return the .tex files among the paths that could be papers."""
        sources = {
            path: self._files.peek(path) for path in paths if path.endswith(SOURCES) and self._files.is_file(path)
        }
        if not sources:
            return []
        from ..infer.volume.candidates import choose

        return choose(sources, self._environment, report)

    def _below(self, folder: str, levels: int) -> Iterator[str]:
        """Yield the files in a folder and so many levels below it, without following links."""
        files = self._files
        for path in (path for path in files.paths_in(folder) if not files.is_link(path)):
            if not files.is_folder(path):
                yield path
            elif levels and files.is_readable(path) and os.path.basename(path) != "__MACOSX":
                yield from self._below(path, levels - 1)

    def one_in(self, folder: str) -> list[str]:
        """Return the files that could be the paper for which a folder stands.

        Subfolders count only if the folder itself has none.
        """
        stems = dict.fromkeys(os.path.splitext(path)[0] for path in self._files.paths_in(folder))
        if recorded := [path for stem in stems if (path := self._files.with_extension(stem, METADATA_FILES))]:
            return recorded
        for levels in (0, _DEEPEST_PAPER):
            if chosen := self._chosen(list(self._below(folder, levels)), self._report):
                return [one.path for one in chosen]
        return [path for path in self._below(folder, 0) if archive_stem(path)]
