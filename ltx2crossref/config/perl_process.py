"""The one perl process of a run. It runs the configuration and stays to answer hook calls.

Both directions carry messages of the same form: the length in bytes, a newline, and UTF-8 fields
separated by NUL. A request holds many texts and each gets an answer of its own, so that perl
works on the next while the last is being converted. bridge.pl is the other end.
"""

import os
import re
import subprocess
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Self

from ..core.diagnostics import Failure
from ..core.places import Place
from .hooks import BatchHook, HookError

_BRIDGE = os.path.join(os.path.dirname(__file__), "bridge.pl")


class PerlProcess(BatchHook):
    """A running perl, which loads the configuration and then serves as its hook."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._unread = 0
        # Answers to the last request that had to be read before their turn
        self._read_ahead: deque[str | None] = deque()
        try:
            self._perl = subprocess.Popen(["perl", _BRIDGE], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError:
            raise Failure(
                Place(path),
                "no-perl",
                "this configuration holds Perl code, and perl was not found",
                "install perl, or port the file "
                f"to Python: run `ltx2crossref init --from {path}`, then rewrite its hook as convert_hook",
            ) from None
        assert self._perl.stdin
        assert self._perl.stdout
        self._requests, self._answers = self._perl.stdin, self._perl.stdout

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type is not None:
            self._perl.kill()  # it may be caught in a hook that never returns
        with suppress(OSError):
            self._requests.close()
        self._answers.close()
        self._perl.wait()

    def _send(self, fields: Iterable[str], answer_count: int) -> None:
        while self._unread:  # perl reads nothing until it has written them all
            self._read_ahead.append(self._receive())
        self._unread, self._read_ahead = answer_count, deque()
        request = "\0".join(fields).encode(errors="replace")
        with suppress(OSError):  # that perl has ended shows in `_receive`
            self._requests.write(b"%d\n%b" % (len(request), request))
            self._requests.flush()

    def _receive(self) -> str | None:
        """Return the next answer, or None if perl has ended."""
        self._unread -= 1
        length = self._answers.readline()
        return self._answers.read(int(length)).decode(errors="replace") if length.strip().isdigit() else None

    def load(self, text: str, presets: Mapping[str, str]) -> Iterator[tuple[str, object]]:
        """Run the configuration, and yield each variable that it set."""
        self._send([self._path, text, *(part for preset in presets.items() for part in preset)], 1)
        status, *fields = (self._receive() or "failed\0perl ended before the end of the file").split("\0")
        if status == "failed":
            line = re.search(rf"at {re.escape(self._path)} line (\d+)", fields[0])
            statement = f"perl stopped in the configuration: {' '.join(fields[0].split())}"
            raise Failure(Place(self._path, int(line[1]) if line else 0), "config-failed", statement)
        rest = iter(fields)
        for name, kind, count in zip(rest, rest, rest, strict=True):
            items = [_repair_utf8(next(rest), text) for _ in range(int(count))]
            if kind == "hash":
                yield name, dict(zip(items[::2], items[1::2], strict=True))
            elif kind == "array":
                yield name, items
            elif kind == "hook":
                yield name, self
            elif items[0] != presets.get(name):
                yield name, items[0]

    def __call__(self, texts: Sequence[str]) -> Iterator[str | HookError]:
        self._send(texts, len(texts))
        read_ahead = self._read_ahead
        return (_result(text, read_ahead.popleft() if read_ahead else self._receive()) for text in texts)


def _result(text: str, answer: str | None) -> str | HookError:
    if not answer:
        return HookError("perl has ended", "remove the exit from the hook")
    return _repair_utf8(answer[1:], text) if answer[0] == "+" else HookError(answer[1:])


def _repair_utf8(result: str, original: str) -> str:
    """Decode the UTF-8 that a file without `use utf8` gives as separate bytes."""
    if result.isascii():
        return result

    def decoded(match: re.Match[str]) -> str:
        with suppress(UnicodeError):
            return match[0] if match[0] in original else match[0].encode("latin-1").decode()
        return match[0]

    return re.sub("[\xc2-\xf4][\x80-\xbf]+", decoded, result)
