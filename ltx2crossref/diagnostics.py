"""Problems, each with its place and remedy. They are collected here and printed by the commands."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Literal, NamedTuple

from .richtext import BACKSLASH


class Place(NamedTuple):
    """A file and a line in it. Line 0 stands for the whole file, and no file for the whole run."""

    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file or "ltx2crossref"

    def down(self, lines: int) -> "Place":
        return Place(self.file, self.line + lines) if self.line else self


NOWHERE = Place()
IN_MACROS = "in the setting macros"  # it ends a question about a command, which one answer settles for all papers


class Lines:
    """Finds the place of each position in a file's text. It is quickest if asked in order."""

    def __init__(self, text: str, path: str) -> None:
        self._text, self._path = text, path
        self._position, self._line = 0, 1

    def place(self, position: int) -> Place:
        if position < self._position:
            self._position, self._line = 0, 1
        self._line += self._text.count("\n", self._position, position)
        self._position = position
        return Place(self._path, self._line)

    def last(self) -> Place:
        return self.place(len(self._text.rstrip()))


class Problem(NamedTuple):
    """One error or warning. `code` is its entry in docs/messages.md."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return printable(f"{Place(self.file, self.line)}: {self.severity}: {self.message} [{self.code}]")


Revision = Callable[[Problem], Problem | None]


class Failure(Exception):
    """An error after which the work in hand (a file, a paper, an upload) cannot go on."""

    def __init__(self, place: Place, code: str, message: str) -> None:
        self.problem = Problem("error", code, message, *place)
        super().__init__(str(self.problem))


class UsageError(ValueError):
    """The call or the command line is wrong, whatever the files hold."""


class Report:
    """The problems of one run in the order found, each once."""

    def __init__(self) -> None:
        self._problems: dict[Problem, None] = {}
        self.faults: set[tuple[str, Place]] = set()  # the code and place of each
        self.passed_over: dict[Place, str] = {}  # documents that became no paper, each with the reason
        self._excused: list[Problem] | None = None
        self._revise: Revision | None = None

    def add(self, problem: Problem) -> None:
        if not (revised := self._revise(problem) if self._revise else problem):
            return
        problem = revised
        if self._excused is not None and problem.severity == "error":
            self._excused.append(problem)
            problem = problem._replace(severity="warning")
        self.faults.add((problem.code, Place(problem.file, problem.line)))
        self._problems[problem._replace(message=problem.message.replace(BACKSLASH, "\\"))] = None

    def extend(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self.add(problem)

    @contextmanager
    def revising(self, revise: Revision | None) -> Iterator[None]:
        """For work whose caller knows a better remedy than those who find the problems."""
        self._revise = revise
        try:
            yield
        finally:
            self._revise = None

    @contextmanager
    def errors_as_warnings(self) -> Iterator[list[Problem]]:
        """For work that a true record can do without. The list collects what would have been errors."""
        outer, self._excused = self._excused, []
        try:
            yield self._excused
        finally:
            self._excused = outer

    def error(self, place: Place, code: str, message: str) -> None:
        self.add(Problem("error", code, message, *place))

    def warning(self, place: Place, code: str, message: str) -> None:
        self.add(Problem("warning", code, message, *place))

    def pass_over(self, place: Place, reason: str) -> None:
        self.passed_over[place] = reason

    def problems(self, strict: bool = False) -> tuple[Problem, ...]:
        asked = Counter(p.message for p in self._problems if p.message.endswith(IN_MACROS))
        problems = []
        for problem in self._problems:
            count = asked.pop(problem.message, 0) if problem.message.endswith(IN_MACROS) else 1
            if count > 1:
                problem = problem._replace(message=problem.message.replace(";", f" ({count} times);", 1))
            if count:
                problems.append(problem._replace(severity="error") if strict else problem)
        return tuple(problems)


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.severity == "error" for problem in problems)


def printable(text: str) -> str:
    r"""Spell out whatever a terminal would obey or hide.

    >>> printable("red\x1b[31m")
    'red<U+001B>[31m'
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\xa0" else f"<U+{ord(c):04X}>" for c in text)


def quoted(value: str) -> str:
    """A user's value for a message, cut to a readable length."""
    return f'"{value}"' if len(value) <= 80 else f'"{value[:77]}..."'


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known name of which `word` is probably a misspelling."""
    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower()[:80], by_lower_case, n=1, cutoff=0.75)
    return by_lower_case[matches[0]] if matches else None


def choices(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: what to type in its place."""
    names = list(known)
    match = nearest(word, names)
    return f"did you mean {match}?" if match else f"use one of {', '.join(names)}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
