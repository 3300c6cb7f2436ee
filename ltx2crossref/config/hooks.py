"""Calls the configuration's hook, in either language, and reports what goes wrong in it."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout

from ..core.decoding import clean
from ..core.diagnostics import Report
from ..core.places import Source
from ..tex import Hook

_REDIRECTING = threading.RLock()  # all threads share sys.stdout, so they must restore it in turn


@contextmanager
def running_the_configuration() -> Iterator[None]:
    """Send what the configuration's code prints to standard error, since standard output may be carrying the XML."""
    with _REDIRECTING, redirect_stdout(sys.stderr):
        yield


class HookError(Exception):
    """The result for a text on which the hook failed. It is returned, and not raised."""

    def __init__(self, reason: str, hint: str = "") -> None:
        super().__init__(reason)
        self.hint = hint


class BatchHook:
    """A hook that takes many texts in one call."""

    def __call__(self, texts: Sequence[str]) -> Iterable[str | HookError]:
        """Return the results in order. They may still be read after the next call."""
        raise NotImplementedError


class _PythonHook(BatchHook):
    """Calls a Python function once for each text."""

    def __init__(self, function: Callable[..., object]) -> None:
        self._function = function

    def __call__(self, texts: Sequence[str]) -> list[str | HookError]:
        with running_the_configuration():
            return [self._one(text) for text in texts]

    def _one(self, text: str) -> str | HookError:
        try:
            result = self._function(text)
        except (Exception, SystemExit) as error:
            return HookError(f"{type(error).__name__}: {error}")
        if not isinstance(result, str):
            return HookError(f"it returned {type(result).__name__}, not text", 'end it with "return text"')
        return result


def reporting_hook(function: Callable[..., object], report: Report) -> Hook:
    """Wrap the configuration's hook so that its failures are reported and its results are cleaned."""
    batch = function if isinstance(function, BatchHook) else _PythonHook(function)

    def checked(source: Source, result: str | HookError) -> str:
        if isinstance(result, HookError):
            statement = f"the configuration's hook failed on this text: {' '.join(str(result).split())}"
            report.error(source.place, "hook-failed", statement, result.hint)
            return source.text
        return result if result == source.text else clean(result.replace("\n", " "), source.place, report)

    def hook(sources: Sequence[Source]) -> Iterator[str]:
        return map(checked, sources, batch([source.text for source in sources]))

    return hook
