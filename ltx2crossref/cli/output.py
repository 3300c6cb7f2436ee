"""Writes a result whole or not at all."""

import contextlib
import os
import stat
import sys
from collections.abc import Iterable

from ..core.diagnostics import Failure
from ..core.files import ARCHIVES
from ..core.places import Place

_INPUT_EXTENSIONS = (
    *".rpi .meta .abstract .bbl .aux .bib .tex .ltx .sty .cls .pdf".split(),
    *(extension for extension in ARCHIVES if extension != ".gz"),
)
_STANDARD_OUTPUT = (None, "-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")


def write_output(data: bytes, path: str | None, inputs: Iterable[str] = ()) -> None:
    """Write to the path, or to standard output if there is none. An input file is never overwritten."""
    if path in _STANDARD_OUTPUT:
        write_standard_output(data)
        return
    assert path is not None
    try:
        existing = os.stat(path) if os.path.exists(path) else None
        if existing and not stat.S_ISREG(existing.st_mode):  # a device or a pipe, which cannot be replaced
            with open(path, "wb") as file:
                file.write(data)
            return
        if existing and _is_input(path, existing, inputs):
            statement = "this file is an input, and was not changed"
            raise Failure(Place(path), "output-is-input", statement, "name another after -o")
        _replace(os.path.realpath(path), data, existing)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot_write(path, error) from None


def write_new_file(data: bytes, path: str) -> None:
    """Create a file. Raise a Failure if one of that name exists."""
    try:
        with open(path, "xb") as file:
            try:
                file.write(data)
                file.flush()
            except BaseException:
                os.unlink(path)
                raise
    except FileExistsError:
        raise Failure(Place(path), "file-exists", "this file exists, and was not changed", "name another") from None
    except OSError as error:
        raise _cannot_write(path, error) from None


def write_standard_output(data: bytes) -> None:
    """Write the bytes directly, so that neither the locale nor the platform's line ends change them."""
    if sys.stdout is None:
        raise Failure(Place("standard output"), "cannot-write", "it is closed", "name a file with -o")
    try:
        sys.stdout.flush()
        view = memoryview(data)
        while view:  # an unbuffered stream may take only a part
            view = view[sys.stdout.buffer.write(view) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        # Otherwise Python tries again at exit, and reports that too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise (error if isinstance(error, BrokenPipeError) else _cannot_write("standard output", error)) from None


def _cannot_write(name: str, error: OSError) -> Failure:
    hint = (
        "create its folder first"
        if isinstance(error, FileNotFoundError)
        else "free some disk space, or name another file"
    )
    return Failure(Place(name), "cannot-write", f"cannot write the result ({error.strerror})", hint)


def _is_input(path: str, existing: os.stat_result, inputs: Iterable[str]) -> bool:
    # In "-o *.rpi", the file that would be lost is not even among the papers.
    if path.lower().endswith(_INPUT_EXTENSIONS):
        return True
    for name in dict.fromkeys(inputs):
        with contextlib.suppress(OSError):
            if os.path.samestat(existing, os.stat(name)):
                return True
    return False


def _replace(path: str, data: bytes, existing: os.stat_result | None) -> None:
    if existing and not os.access(path, os.W_OK):
        raise PermissionError(0, "the file is read-only")
    temporary = os.path.join(os.path.dirname(path), f".ltx2crossref-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            file.write(data)
        if existing:
            os.chmod(temporary, stat.S_IMODE(existing.st_mode))
        os.replace(temporary, path)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
