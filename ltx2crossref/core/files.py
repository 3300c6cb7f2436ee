"""The file system, as one paper sees it. No reader opens a file or asks about one in any other way."""

import os
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from glob import glob
from typing import NamedTuple

from .decoding import LARGEST_FILE, MEGABYTE, clean, clean_quietly, decode, guess_bytes
from .diagnostics import Failure, Report
from .places import Place

METADATA_FILES = (".rpi", ".meta")
SOURCES = (".tex", ".ltx", ".TEX", ".Tex", ".LTX")
ARCHIVES = (".zip", ".tar.gz", ".tgz", ".tex.gz", ".gz")
_REFUSED_ARCHIVES = (".tar", ".tar.bz2", ".tbz2", ".tbz", ".tar.xz", ".txz", ".tar.zst", ".rar", ".7z", ".zipx", ".arj")

Identity = tuple[str, str]


class _ArchiveCache:
    """Holds the members of the archive that was used last, so that a run has only one in memory."""

    def __init__(self) -> None:
        self._path = ""
        self._members: Mapping[str, bytes] = {}

    def members(self, path: str) -> Mapping[str, bytes]:
        """Return the sources in an archive, and unpack it unless it is the one in memory."""
        if path != self._path:
            from .archives import unpack  # the libraries for archives are slow to load

            if kind := next((ending for ending in _REFUSED_ARCHIVES if path.lower().endswith(ending)), ""):
                hint = "unpack it, or pack it as .zip or .tar.gz"
                raise Failure(Place(path), "unreadable-file", f"a {kind} archive is not read", hint)
            self._path, self._members = "", {}
            self._path, self._members = path, unpack(path, archive_stem(path) or "")
        return self._members


class FileView(NamedTuple):
    """The files on disk, and the members of at most one archive as if that were a folder. A view never changes."""

    report: Report
    log: list[str]  # the files that the run has read, none of which its output may replace
    cache: _ArchiveCache
    encoding: str = ""  # the setting: that of files which are not UTF-8
    archive: str = ""

    @classmethod
    def of_disk(cls, report: Report) -> "FileView":
        """Make the first view of a run. Its other views are made from this one."""
        return cls(report, [], _ArchiveCache())

    def with_archive(self, path: str) -> "FileView":
        """Return a view that shows this archive, and no other. The archive is opened when it is first needed."""
        return self._replace(archive=path)

    def members(self) -> Mapping[str, bytes]:
        """Return the sources in the view's archive, by paths such as moths.zip/main.tex."""
        return self.cache.members(self.archive) if self.archive else {}

    def is_member(self, path: str) -> bool:
        """Return whether the path is that of a file in the view's archive."""
        return bool(self.archive) and os.path.normpath(path) in self.members()

    def is_file(self, path: str) -> bool:
        """Return whether the path is a file, on disk or in the archive."""
        return self.is_member(path) or os.path.isfile(path)

    def is_folder(self, path: str) -> bool:
        """Return whether the path is a folder on disk."""
        return os.path.isdir(path)

    def is_link(self, path: str) -> bool:
        """Return whether the path is a symbolic link."""
        return os.path.islink(path)

    def is_readable(self, path: str) -> bool:
        """Return whether the user may read the file."""
        return self.is_member(path) or os.access(path, os.R_OK)

    def exists(self, path: str) -> bool:
        """Return whether anything has that name. A broken link does, so that it is reported and not skipped."""
        return self.is_member(path) or os.path.lexists(path)

    def size(self, path: str) -> int:
        """Return the file's size in bytes."""
        return len(self.data(path)) if self.is_member(path) else os.path.getsize(path)

    def with_extension(self, stem: str, extensions: Sequence[str]) -> str | None:
        """Return the path of the first file that has this stem and one of the extensions."""
        paths = (stem + extension for extension in extensions)
        return next((path for path in paths if self.is_member(path) or os.path.exists(path)), None)

    def matching(self, pattern: str) -> list[str]:
        """Expand a pattern that the shell has left to us. A file's own name is no pattern."""
        return sorted(glob(pattern)) if re.search(r"[*?[]", pattern) and not self.exists(pattern) else []

    def names_in(self, folder: str) -> list[str]:
        """List a folder, or return nothing if that cannot be done."""
        start = os.path.join(folder, "")
        inside = (path for path in self.members() if folder and path.startswith(start))
        try:
            return [path[len(start) :].partition(os.sep)[0] for path in inside] or os.listdir(folder or os.curdir)
        except (OSError, ValueError):
            return []

    def paths_in(self, folder: str) -> list[str]:
        """List a folder that the user has named, in order and without hidden files."""
        try:
            return [os.path.join(folder, name) for name in sorted(os.listdir(folder)) if not name.startswith(".")]
        except OSError as error:
            statement = f"cannot read this folder ({error.strerror})"
            raise Failure(Place(folder), "unreadable-file", statement, "check its permissions") from None

    def text(self, path: str) -> str:
        """Return the file's text in NFC, with Unix line ends and no character that XML forbids."""
        return clean(self.undecided(path), Place(path, 1), self.report)

    def uncleaned(self, path: str) -> str:
        """Return the file's text as it is before `clean`."""
        return guess_bytes(self.undecided(path), Place(path, 1), self.report)

    def quietly(self, path: str) -> str:
        """Return the text of a file that holds only names and definitions, and report nothing about it."""
        return clean_quietly(self.undecided(path))

    def undecided(self, path: str, limit: int = LARGEST_FILE, encoding: str = "") -> str:
        """Return the text, with any bytes that are not UTF-8 as surrogates.

        This is for a file of which only parts are used. `clean` guesses at the bytes of those parts alone.
        """
        return decode(self.data(path, limit), path, encoding or self.encoding)

    def data(self, path: str, limit: int = LARGEST_FILE) -> bytes:
        """Return the file's bytes, and log it as an input."""
        self.log.append(path)
        return self.peek(path, limit)

    def peek(self, path: str, limit: int = LARGEST_FILE) -> bytes:
        """Return the bytes of a file that may turn out to be no input."""
        if not self.is_member(path):
            return read_bytes(path, limit)
        data = self.members()[os.path.normpath(path)]
        _check_size(len(data), limit, path)
        return data


def real_path(path: str) -> str:
    """Return the absolute path, with its symbolic links followed."""
    return os.path.realpath(path)


def identity(stem: str) -> Identity:
    """Return a key that is the same for any two paths to one paper."""
    folder, name = os.path.split(stem)
    return real_path(folder), os.path.normcase(name)


def read_bytes(path: str, limit: int) -> bytes:
    """Read a file on disk. One that is unreadable or larger than `limit` is a Failure."""
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe or a device has no size to go by.
            data = file.read(size or limit + 1) if size <= limit else b""
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        statement = f"cannot read this file ({reason})"
        raise Failure(Place(path), "unreadable-file", statement, "check its name and permissions") from None
    _check_size(max(size, len(data)), limit, path)
    return data


def _check_size(size: int, limit: int, path: str) -> None:
    if size > limit:
        statement = f"the file is larger than the limit of {limit // MEGABYTE} MB"
        raise Failure(Place(path), "file-too-large", statement, "split it")


def search_path(variable: str) -> Iterator[str]:
    """Yield the folders in one of TeX's environment variables."""
    for entry in filter(None, os.environ.get(variable, "").split(os.pathsep)):
        folder = os.path.expanduser(entry.removeprefix("!!"))
        if not folder.endswith("//"):
            yield folder
            continue
        for below, names, _ in os.walk(folder[:-2]):  # TeX's mark for a folder with all below it
            names[:] = sorted(name for name in names if not name.startswith("."))
            yield below


def archive_stem(path: str) -> str | None:
    """Return an archive's path without its extension, or None for any other file.

    Kinds that are not read count too, so that the error can name them.

    >>> archive_stem("a/moths.TAR.GZ"), archive_stem("2601.01234.gz"), archive_stem("counts.csv.gz")
    ('a/moths', '2601.01234', None)
    """
    extension = next((ending for ending in ARCHIVES + _REFUSED_ARCHIVES if path.lower().endswith(ending)), None)
    if not extension or (extension == ".gz" and re.search(r"\.[A-Za-z]+\.[gG][zZ]$", path)):
        return None
    return path[: -len(extension)]


def listing(paths: Collection[str], folder: str) -> str:
    """List a few paths for a message, as seen from a folder."""
    return ", ".join(os.path.relpath(path, folder) for path in list(paths)[:10])
