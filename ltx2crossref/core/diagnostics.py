"""Errors and warnings as data. They are collected here, and `messages` turns them into text."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from enum import Enum, auto
from typing import Literal, NamedTuple

from .places import Place

Severity = Literal["error", "warning"]
MACROS = "macros"  # the field of a warning about a command, which one line of that setting corrects for all papers


class Remedy(Enum):
    """A hint whose wording depends on how the paper was read."""

    CORRECT = auto()  # the field may be wrong
    SUPPLY = auto()  # the field is missing


class PaperOrigin(NamedTuple):
    """Which paper of the run this is, and where the editor can correct it."""

    number: int = 0  # from 1
    row: Place | None = None  # in the table
    rpi: str = ""  # the name of its .rpi, unless the paper is read from its .tex
    has_master: bool = False


class Diagnostic(NamedTuple):
    """One error or warning. Code may look at every part of it but `statement` and `hint`."""

    severity: Severity
    code: str  # its name in docs/messages.md
    place: Place
    statement: str  # what is wrong
    hint: str | Remedy = ""  # what to do about it
    field: str = ""  # the paper's key that corrects it, or MACROS
    subject: str = ""  # the value or command that it is about
    setting: str = ""  # lines that the editor can add to the configuration
    paper: PaperOrigin | None = None  # the report fills this in
    is_listed: bool = False  # one message lists the subjects of all that are like it

    def as_warning(self) -> "Diagnostic":
        """Return the same diagnostic as a warning."""
        return self._replace(severity="warning")


def doubt(place: Place, code: str, statement: str, field: str, subject: str = "") -> Diagnostic:
    """Make a warning that an inferred field may be wrong."""
    return Diagnostic("warning", code, place, statement, Remedy.CORRECT, field, subject)


class Failure(Exception):
    """An error after which the work in hand (a file, a paper, an upload) cannot go on."""

    def __init__(self, place: Place, code: str, statement: str, hint: str = "", *, field: str = "") -> None:
        self.diagnostic = Diagnostic("error", code, place, statement, hint, field)
        super().__init__(f"{place}: {statement}; {hint} [{code}]" if hint else f"{place}: {statement} [{code}]")


class UsageError(ValueError):
    """The call or the command line is wrong, whatever the files hold."""


class Report:
    """Collects the diagnostics of one run, in the order in which they are found."""

    def __init__(self) -> None:
        self._diagnostics: dict[Diagnostic, None] = {}
        self._places: dict[str, set[Place]] = {}  # by code
        self._downgraded: list[Diagnostic] | None = None
        self._paper: PaperOrigin | None = None
        self.skipped: dict[Place, str] = {}  # documents that became no paper, each with the reason

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """All that was reported so far, without repeats."""
        return tuple(self._diagnostics)

    @property
    def has_errors(self) -> bool:
        """Whether any error was reported."""
        return any(diagnostic.severity == "error" for diagnostic in self._diagnostics)

    def has(self, code: str, place: Place | None = None) -> bool:
        """Return whether the code was reported at that place, or with no place, anywhere."""
        return code in self._places and (place is None or place in self._places[code])

    def add(self, diagnostic: Diagnostic) -> None:
        """Report a diagnostic, and note which paper it is about."""
        if self._downgraded is not None and diagnostic.severity == "error":
            self._downgraded.append(diagnostic)
            diagnostic = diagnostic.as_warning()
        self._places.setdefault(diagnostic.code, set()).add(diagnostic.place)
        self._diagnostics[diagnostic._replace(paper=self._paper)] = None

    def extend(self, diagnostics: Iterable[Diagnostic]) -> None:
        """Report several diagnostics."""
        for diagnostic in diagnostics:
            self.add(diagnostic)

    def error(self, place: Place, code: str, statement: str, hint: str | Remedy = "", *, field: str = "") -> None:
        """Report that no true record can be made."""
        self.add(Diagnostic("error", code, place, statement, hint, field))

    def warning(self, place: Place, code: str, statement: str, hint: str | Remedy = "", *, field: str = "") -> None:
        """Report that a record needs a look."""
        self.add(Diagnostic("warning", code, place, statement, hint, field))

    def skip(self, place: Place, reason: str) -> None:
        """Note why a document is no paper. `check` and the preview list these notes."""
        self.skipped[place] = reason

    @contextmanager
    def about(self, paper: PaperOrigin) -> Iterator[None]:
        """Attribute what is reported inside the block to one paper."""
        outer, self._paper = self._paper, paper
        try:
            yield
        finally:
            self._paper = outer

    @contextmanager
    def errors_as_warnings(self) -> Iterator[list[Diagnostic]]:
        """Turn errors into warnings, for work that a true record can do without. The list collects them."""
        outer, self._downgraded = self._downgraded, []
        try:
            yield self._downgraded
        finally:
            self._downgraded = outer


def printable(text: str) -> str:
    r"""Spell out whatever a terminal would obey or hide.

    >>> printable("red\x1b[31m")
    'red<U+001B>[31m'
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\xa0" else f"<U+{ord(c):04X}>" for c in text)


def quoted(value: str) -> str:
    """Quote a user's value for a message, cut to a readable length."""
    return f'"{value}"' if len(value) <= 80 else f'"{value[:77]}..."'


def nearest(word: str, known: Iterable[str]) -> str | None:
    """Return the known name of which `word` is probably a misspelling, or None."""
    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower()[:80], by_lower_case, n=1, cutoff=0.75)
    return by_lower_case[matches[0]] if matches else None


def choices(word: str, known: Iterable[str], listed_in: str = "") -> str:
    """Return the hint for an unknown name: the nearest known name, or else the manual's page or the list of all."""
    names = list(known)
    if match := nearest(word, names):
        return f"did you mean {match}?"
    return f"the manual lists the names in {listed_in}" if listed_in else f"use one of {', '.join(names)}"


def counted(number: int, noun: str) -> str:
    """Return a number with its noun, as in "1 use" or "2 uses"."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
