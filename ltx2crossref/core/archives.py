"""The sources in a .zip, a .tar.gz or a gzipped .tex. They are read into memory, and never written anywhere."""

import contextlib
import gzip
import importlib
import io
import lzma
import os
import re
import stat
import tarfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, NamedTuple

from .decoding import MEGABYTE, codec_name
from .diagnostics import Failure
from .places import Place

MOST_MEMBERS = 50_000
LARGEST_UNPACKED = 2000 * MEGABYTE
LARGEST_SOURCES = 150 * MEGABYTE
# Those of Windows: first what its zip folders write, and then what other programs do.
_CODE_PAGES = "cp437 cp850 cp852 cp866 cp857 cp737 cp775 gbk cp932 cp949 cp950 cp1252 cp1250 cp1251".split()
_DAMAGED: tuple[type[Exception], ...] = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
)
with contextlib.suppress(ImportError):  # zipfile reads Zstandard since Python 3.14
    _DAMAGED += (importlib.import_module("compression.zstd").ZstdError,)
_SOURCES = (".tex", ".ltx", ".sty", ".cls", ".clo", ".def", ".bbl", ".bib", ".bst", ".aux", ".meta", ".abstract")
_UTF8_NAMES = 0x800  # a flag of a zip's member


class _Member(NamedTuple):
    """One entry of an archive."""

    name: bytes
    size: int
    open: Callable[[], IO[bytes] | None] | None  # none for a folder, a link or a device


class _TooLargeError(Exception):
    """An archive passes a limit. The text names the limit."""


def unpack(path: str, stem: str) -> dict[str, bytes]:
    """Return the sources by their paths, as if the archive were a folder. `stem` is its path without extension."""
    try:
        with open(path, "rb") as file:
            is_zip = file.read(2) == b"PK"  # whatever its name says
            file.seek(0)
            sources = _sources(_zip_members(file) if is_zip else _tar_members(file, stem))
    except _TooLargeError as error:
        statement = f"the archive has more than {error}"
        raise Failure(Place(path), "file-too-large", statement, "unpack it, and name the paper's .tex") from None
    except _DAMAGED as error:
        reason = "it has a password" if "encrypted" in str(error) else getattr(error, "strerror", None) or error
        statement = f"cannot read this archive ({reason})"
        raise Failure(Place(path), "unreadable-file", statement, "unpack it, and name the paper's .tex") from None
    code_page = _code_page(sources)
    named = ((_parts(name, code_page), data) for name, data in sources.items())
    return {
        os.path.normpath(os.sep.join([path, *parts])): data
        for parts, data in named
        if not any(part.startswith(".") or part == "__MACOSX" for part in parts)  # ".." too
    }


def _parts(name: bytes, code_page: str) -> list[str]:
    """Split a member's name into its folders and its file name, with the extension in lower case."""
    stem, extension = os.path.splitext(name.decode() if _is_utf8(name) else name.decode(code_page, "replace"))
    path = unicodedata.normalize("NFC", stem + extension.lower()).replace("\\", "/")
    return [part for part in path.split("/") if part not in ("", ".")]


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _code_page(sources: dict[bytes, bytes]) -> str:
    """Guess the encoding of the members' names.

    An archive does not state it. The right one gives the names by which its files include each other.
    """
    if not (names := [name for name in sources if not _is_utf8(name)][:50]):
        return "utf-8"
    typed = b"\n".join(data for name, data in sources.items() if name.lower().endswith(b".tex"))[: 2 * MEGABYTE]
    stated = re.search(rb"\[([\w-]+)\]\{inputenc\}", typed)
    encoding = "utf-8" if _is_utf8(typed) else (stated and codec_name(stated[1].decode())) or "cp1252"
    text = unicodedata.normalize("NFC", typed.decode(encoding, "replace")).lower()

    def matches(code_page: str) -> int:
        words = {os.path.splitext(part)[0].lower() for name in names for part in _parts(name, code_page)}
        return sum(word in text for word in words if not word.isascii())

    return max(_CODE_PAGES, key=matches)


def _sources(members: Iterator[_Member]) -> dict[bytes, bytes]:
    wanted: dict[bytes, bytes] = {}
    total = of_sources = 0
    for count, (name, size, opener) in enumerate(members, 1):
        is_source = name.decode("latin-1").lower().endswith(_SOURCES)
        total, of_sources = total + size, of_sources + (size if is_source else 0)
        if count > MOST_MEMBERS:
            raise _TooLargeError(f"{MOST_MEMBERS:,} members")
        if total > LARGEST_UNPACKED or of_sources > LARGEST_SOURCES:
            raise _TooLargeError(f"{LARGEST_UNPACKED // MEGABYTE} MB, or {LARGEST_SOURCES // MEGABYTE} MB of sources")
        if is_source and opener and (file := opener()):
            with file:
                wanted[name] = file.read(size)
    return wanted


def _zip_members(file: IO[bytes]) -> Iterator[_Member]:
    with zipfile.ZipFile(file) as archive:
        for member in archive.infolist():
            name = member.filename.encode("utf-8" if member.flag_bits & _UTF8_NAMES else "cp437", "ignore")
            name = name if member.filename == member.orig_filename else member.filename.encode()
            is_file = not name.endswith(b"/") and not stat.S_ISLNK(member.external_attr >> 16)
            yield _Member(name, member.file_size, partial(archive.open, member) if is_file else None)


class _BoundedGzip(gzip.GzipFile):
    """A gzip file that refuses to unpack more than the limits allow.

    A tar's own headers can be of any length, and are read before any member's size is known.
    """

    def read(self, size: int | None = -1) -> bytes:
        if size is None or not 0 <= size <= LARGEST_SOURCES or self.tell() > LARGEST_UNPACKED:
            raise _TooLargeError(f"{LARGEST_UNPACKED // MEGABYTE} MB")
        return super().read(size)


def _tar_members(file: io.BufferedReader, stem: str) -> Iterator[_Member]:
    is_compressed = file.peek(2).startswith(b"\x1f\x8b")  # a browser may have undone that
    content = _BoundedGzip(fileobj=file) if is_compressed else file
    start = content.read(tarfile.BLOCKSIZE)
    if is_compressed and b"\0" not in start:  # arXiv packs a paper of one file without tar
        data = start + content.read(LARGEST_SOURCES)
        name = os.path.basename(stem) or "paper"
        yield _Member(f"{name}.tex".encode(errors="replace"), len(data), partial(io.BytesIO, data))
        return
    content.seek(0)
    with tarfile.open(fileobj=content, mode="r:", encoding="utf-8") as archive:
        for member in archive:
            opener = partial(archive.extractfile, member) if member.isreg() else None
            yield _Member(member.name.encode(errors="surrogateescape"), member.size, opener)
