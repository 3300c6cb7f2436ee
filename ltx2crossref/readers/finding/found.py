"""A paper that was found, and the names of the files that can stand for one."""

import os
import re
from collections.abc import Sequence
from glob import glob
from typing import NamedTuple

from ..fields import Row

RECORDS = (".rpi", ".meta")
SOURCES = (".tex", ".ltx", ".TEX", ".Tex", ".LTX")
ARCHIVES = (".zip", ".tar.gz", ".tgz", ".tex.gz", ".gz")
OTHER_ARCHIVES = (".tar", ".tar.bz2", ".tbz2", ".tbz", ".tar.xz", ".txz", ".tar.zst", ".rar", ".7z", ".zipx", ".arj")

Identity = tuple[str, str]


class Found(NamedTuple):
    stem: str  # none for a row that is a paper by itself
    row: Row | None = None
    package: str = ""  # the archive or the folder that stands for it
    master: str = ""  # the path of the one that brings it in
    folder: str = ""  # the one that was named, if the paper itself was not
    has_record: bool = False


def identity(stem: str) -> Identity:
    """The same for two paths that lead to one paper."""
    folder, name = os.path.split(stem)
    return os.path.realpath(folder), os.path.normcase(name)


def has(stem: str, extensions: Sequence[str]) -> bool:
    return file_of(stem, extensions) is not None


def file_of(stem: str, extensions: Sequence[str] = RECORDS + SOURCES) -> str | None:
    return next((stem + extension for extension in extensions if os.path.exists(stem + extension)), None)


def matching(path: str) -> list[str]:
    """Some shells and Makefiles leave a pattern to us. A file's own name is none."""
    return sorted(glob(path)) if re.search(r"[*?[]", path) and not os.path.lexists(path) else []


def archive_stem(path: str) -> str | None:
    """Also of a kind that is refused, so that it can be refused by its name.

    >>> archive_stem("a/moths.TAR.GZ"), archive_stem("2601.01234.gz"), archive_stem("counts.csv.gz")
    ('a/moths', '2601.01234', None)
    """
    extension = next((ending for ending in ARCHIVES + OTHER_ARCHIVES if path.lower().endswith(ending)), None)
    if not extension or (extension == ".gz" and re.search(r"\.[A-Za-z]+\.[gG][zZ]$", path)):
        return None
    return path[: -len(extension)]
