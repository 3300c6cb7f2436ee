"""The sources in a .zip or a .tar.gz. They are read into memory, so that no member can be written anywhere."""

import gzip
import io
import os
import stat
import tarfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO, NamedTuple

from ..decoding import MEGABYTE
from ..diagnostics import Failure, Place

MOST_MEMBERS = 10_000
LARGEST_UNPACKED = 500 * MEGABYTE
LARGEST_SOURCES = 100 * MEGABYTE
_SOURCES = (".tex", ".ltx", ".sty", ".cls", ".clo", ".def", ".bbl", ".bib", ".bst", ".aux", ".meta", ".abstract")
_UTF8_NAMES = 0x800  # a flag of a zip's member


class _Member(NamedTuple):
    name: str
    size: int
    open: Callable[[], IO[bytes] | None] | None  # none for a folder, a link or a device


class _TooLargeError(Exception):
    """Says which limit was passed."""


def unpack(path: str) -> dict[str, bytes]:
    """By their paths, as if the archive were a folder."""
    try:
        with open(path, "rb") as file:
            is_zip = file.read(2) == b"PK"  # whatever its name says
            file.seek(0)
            return _sources(_zip_members(file) if is_zip else _tar_members(file), path)
    except _TooLargeError as error:
        message = f"the archive has more than {error}; unpack it, and name the paper's .tex"
        raise Failure(Place(path), "file-too-large", message) from None
    except (OSError, EOFError, ValueError, RuntimeError, zlib.error, tarfile.TarError, zipfile.BadZipFile) as error:
        reason = "it has a password" if "encrypted" in str(error) else getattr(error, "strerror", None) or error
        message = f"cannot read this archive ({reason}); unpack it, and name the paper's .tex"
        raise Failure(Place(path), "unreadable-file", message) from None


def _sources(members: Iterator[_Member], path: str) -> dict[str, bytes]:
    wanted: dict[str, bytes] = {}
    total = of_sources = 0
    for count, (name, size, opener) in enumerate(members, 1):
        parts = [
            part for part in unicodedata.normalize("NFC", name).replace("\\", "/").split("/") if part not in ("", ".")
        ]
        is_hidden = any(part.startswith(".") or part == "__MACOSX" for part in parts)  # ".." too
        is_source = name.lower().endswith(_SOURCES) and not is_hidden
        total, of_sources = total + size, of_sources + (size if is_source else 0)
        if count > MOST_MEMBERS:
            raise _TooLargeError(f"{MOST_MEMBERS:,} members")
        if total > LARGEST_UNPACKED or of_sources > LARGEST_SOURCES:
            raise _TooLargeError(f"{LARGEST_UNPACKED // MEGABYTE} MB, or {LARGEST_SOURCES // MEGABYTE} MB of sources")
        if is_source and opener and (file := opener()):
            with file:
                wanted[os.path.normpath(os.sep.join([path, *parts]))] = file.read(size)
    return wanted


def _zip_members(file: IO[bytes]) -> Iterator[_Member]:
    with zipfile.ZipFile(file) as archive:
        for member in archive.infolist():
            name = member.filename
            if not member.flag_bits & _UTF8_NAMES:
                with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
                    name = name.encode("cp437").decode()
            is_file = not member.is_dir() and not stat.S_ISLNK(member.external_attr >> 16)
            yield _Member(name, member.file_size, partial(archive.open, member) if is_file else None)


class _BoundedGzip(gzip.GzipFile):
    """A tar's own headers can be of any length, and are read before any member's size is known."""

    def read(self, size: int | None = -1) -> bytes:
        if size is None or not 0 <= size <= LARGEST_SOURCES or self.tell() > LARGEST_UNPACKED:
            raise _TooLargeError(f"{LARGEST_UNPACKED // MEGABYTE} MB")
        return super().read(size)


def _tar_members(file: io.BufferedReader) -> Iterator[_Member]:
    is_compressed = file.peek(2).startswith(b"\x1f\x8b")  # a browser may have undone that
    with tarfile.open(fileobj=_BoundedGzip(fileobj=file) if is_compressed else file, mode="r:") as archive:
        for member in archive:
            yield _Member(member.name, member.size, partial(archive.extractfile, member) if member.isreg() else None)
