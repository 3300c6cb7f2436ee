"""What every command does at the terminal: messages, progress, and an orderly end."""

import contextlib
import io
import os
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import NoReturn

from ..core.diagnostics import Diagnostic, Failure, UsageError, printable
from ..core.messages import render_by_cause, render_one
from ..core.places import NOWHERE, Place
from .output import write_standard_output

_INTERRUPTED = 130


def say(text: str) -> None:
    """Print a line that is not the command's result."""
    if sys.stderr is not None:
        with contextlib.suppress(OSError):
            print(text, file=sys.stderr)


def show(text: str) -> None:
    """Print a line of the command's result."""
    write_standard_output(text.encode(errors="backslashreplace") + b"\n")


def say_problems(diagnostics: Iterable[Diagnostic], strict: bool = False) -> None:
    """Print errors and warnings, with one line for each cause. With `strict`, all are errors."""
    if lines := "\n".join(map(str, render_by_cause(diagnostics, strict))):
        say(lines)


class StatusLine:
    """One line that is rewritten in place: only on a terminal, and only once the work has taken a while."""

    def __init__(self, delay: float = 0.5) -> None:
        self._due = time.monotonic() + delay if sys.stderr and sys.stderr.isatty() else float("inf")
        self._width = 0

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            self._write("")

    def update(self, text: str) -> None:
        """Show this text in place of the last one, at most ten times a second."""
        if (now := time.monotonic()) >= self._due:
            self._due = now + 0.1
            self._write(text)

    def _write(self, text: str) -> None:
        print(f"\r{text:<{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(text)


def run_command(command: Callable[[Sequence[str]], int]) -> NoReturn:
    """Run a command on the process's arguments, and turn however it ends into an exit status."""
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(errors="backslashreplace")
    try:
        status = command(sys.argv[1:])
    except UsageError as error:
        name = os.path.basename(sys.argv[0]).replace("__main__.py", "ltx2crossref")
        say(printable(f"{Place(name)}: error: {error} (see {name} --help)"))
        status = 2
    except Failure as failure:
        say(str(render_one(failure.diagnostic)))
        status = 1
    except KeyboardInterrupt:
        say(f"{NOWHERE}: interrupted")
        status = _INTERRUPTED
    except BrokenPipeError:  # whoever was reading has had enough
        status = 1
    sys.exit(status)
