"""The one perl process of a run. It runs the configuration and stays to answer hook calls.

Both directions carry messages of the same form: the length in bytes, a newline, and UTF-8 fields
separated by NUL. bridge.pl is the other end.
"""

import os
import re
import subprocess
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Self

from ..diagnostics import Failure, Place
from .hooks import BatchHook, HookError

_BRIDGE = os.path.join(os.path.dirname(__file__), "bridge.pl")


class PerlProcess(BatchHook):
    def __init__(self, path: str) -> None:
        self._path = path
        try:
            self._process = subprocess.Popen(["perl", _BRIDGE], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError:
            raise Failure(
                Place(path),
                "no-perl",
                "this configuration holds Perl code, and perl was not found; install perl, or port the file "
                f"to Python: run `ltx2crossref init --from {path}`, then rewrite its hook as convert_hook",
            ) from None
        assert self._process.stdin
        assert self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type:
            self._process.kill()  # it may be caught in a hook that never returns
        with suppress(OSError):
            self._requests.close()
        self._answers.close()
        self._process.wait()

    def _ask(self, fields: Iterable[str]) -> list[str] | None:
        """Send one message and read the answer. None means that perl has ended."""
        request = "\0".join(fields).encode(errors="replace")
        try:
            self._requests.write(b"%d\n%b" % (len(request), request))
            self._requests.flush()
            return self._answers.read(int(self._answers.readline())).decode(errors="replace").split("\0")
        except (OSError, ValueError):
            return None

    def load(self, text: str, presets: Mapping[str, str]) -> Iterator[tuple[str, object]]:
        """Run the configuration, and yield each variable that it set."""
        answer = self._ask([self._path, text, *(part for preset in presets.items() for part in preset)])
        status, *fields = answer or ["failed", "perl ended before the end of the file"]
        if status == "failed":
            line = re.search(rf"at {re.escape(self._path)} line (\d+)", fields[0])
            message = f"perl stopped in the configuration: {' '.join(fields[0].split())}"
            raise Failure(Place(self._path, int(line[1]) if line else 0), "config-failed", message)
        rest = iter(fields)
        for name, kind, count in zip(rest, rest, rest, strict=True):
            items = [_mended(next(rest), text) for _ in range(int(count))]
            if kind == "hash":
                yield name, dict(zip(items[::2], items[1::2], strict=True))
            elif kind == "array":
                yield name, items
            elif kind == "hook":
                yield name, self
            elif items[0] != presets.get(name):
                yield name, items[0]

    def __call__(self, texts: Sequence[str]) -> list[str | HookError]:
        answer = self._ask(texts)
        if answer is None:
            raise Failure(Place(self._path), "hook-failed", "perl ended inside the hook; remove its exit")
        return [
            _mended(result[1:], text) if result[0] == "+" else HookError(result[1:])
            for text, result in zip(texts, answer, strict=True)
        ]


def _mended(result: str, original: str) -> str:
    """A file that the configuration loads without `use utf8` gives its UTF-8 as separate bytes."""
    if result.isascii():
        return result

    def decoded(match: re.Match[str]) -> str:
        with suppress(UnicodeError):
            return match[0] if match[0] in original else match[0].encode("latin-1").decode()
        return match[0]

    return re.sub("[\xc2-\xf4][\x80-\xbf]+", decoded, result)
