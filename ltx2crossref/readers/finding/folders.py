"""The papers in a folder: one that holds many, or one that stands for a single paper."""

import os
from collections.abc import Collection, Iterator

from ...decoding import LARGEST_FILE, read_bytes
from ...diagnostics import Failure, Place, Report
from .choosing import Candidate, choose
from .found import RECORDS, SOURCES, Found, archive_stem, file_of, has

_DEEPEST_PAPER = 4  # folders below the one that stands for it


def _entries(folder: str) -> list[str]:
    try:
        return [os.path.join(folder, name) for name in sorted(os.listdir(folder)) if not name.startswith(".")]
    except OSError as error:
        message = f"cannot read this folder ({error.strerror}); check its permissions"
        raise Failure(Place(folder), "unreadable-file", message) from None


def _below(folder: str, levels: int) -> Iterator[str]:
    """Files to which no link leads."""
    for path in (path for path in _entries(folder) if not os.path.islink(path)):
        if not os.path.isdir(path):
            yield path
        elif levels and os.access(path, os.R_OK) and os.path.basename(path) != "__MACOSX":
            yield from _below(path, levels - 1)


class Folders:
    def __init__(self, own_commands: Collection[str], report: Report) -> None:
        self._own_commands, self._report = own_commands, report
        self.deeper: list[str] = []  # documents in subfolders that gave no paper
        self.rivals: list[list[str]] = []  # documents of which content cannot tell which is the paper

    def papers_in(self, folder: str) -> list[Found]:
        """Those in it, and one level below."""
        paths = _entries(folder)
        own, found = self._at_one_level(paths, is_for_one=False), []
        for path in paths:
            if path in own:
                found.append(own[path])
            elif os.path.isdir(path) and not (below := self._at_one_level(_entries(path), is_for_one=True).values()):
                deep = [other for other in _below(path, _DEEPEST_PAPER) if os.path.dirname(other) != path]
                self.deeper += [one.path for one in self._chosen(deep, Report())] or [
                    other for other in deep if other.endswith(RECORDS) or archive_stem(other)
                ]
            elif os.path.isdir(path):
                found += below
        homes = {os.path.dirname(one.stem) for one in found}
        for copy in [one for one in found if one.package and one.stem in homes]:
            found.remove(copy)
            self._report.pass_over(Place(copy.package), "the folder of its name was read")
        return [one._replace(folder=folder) for one in found]

    def _at_one_level(self, paths: list[str], is_for_one: bool) -> dict[str, Found]:
        """By the path that sets each one's place in the order. A subfolder is mostly one submission."""
        records = {os.path.splitext(path)[0]: path for path in reversed(paths) if path.endswith(RECORDS)}
        found = {path: Found(stem, has_record=True) for stem, path in records.items()}
        chosen = self._chosen([path for path in paths if os.path.splitext(path)[0] not in records], self._report)
        found |= {one.path: Found(os.path.splitext(one.path)[0]) for one in chosen}
        self._note_rivals(chosen, is_for_one)
        stems = {one.stem for one in found.values()}
        for path in paths:
            if (stem := archive_stem(path)) is None or not os.path.isfile(path) or stem in records:
                continue
            if stem in stems or (is_for_one and (chosen or records)):
                self._report.pass_over(Place(path), "the paper beside it was read")
            else:
                found[path] = Found(stem, package=path)
        return {path: found[path] for path in paths if path in found}

    def _note_rivals(self, chosen: list[Candidate], is_for_one: bool) -> None:
        """By the same authors, and in a folder that holds many papers, with the same title too."""
        alike: dict[tuple[object, ...], list[str]] = {}
        for one in (one for one in chosen if one.authors and one.title):
            alike.setdefault((one.authors, is_for_one or one.title), []).append(one.path)
        self.rivals += [paths for paths in alike.values() if len(paths) > 1]

    def _chosen(self, paths: list[str], report: Report) -> list[Candidate]:
        sources = {
            path: read_bytes(path, LARGEST_FILE) for path in paths if path.endswith(SOURCES) and os.path.isfile(path)
        }
        return choose(sources, self._own_commands, report) if sources else []

    def one_in(self, folder: str) -> list[str]:
        """The files that could be the paper for which it stands. What lies below counts only if it has none itself."""
        stems = dict.fromkeys(os.path.splitext(path)[0] for path in _entries(folder))
        if recorded := [file_of(stem) or stem for stem in stems if has(stem, RECORDS)]:
            return recorded
        for levels in (0, _DEEPEST_PAPER):
            if chosen := self._chosen(list(_below(folder, levels)), self._report):
                return [one.path for one in chosen]
        return [path for path in _below(folder, 0) if archive_stem(path)]
