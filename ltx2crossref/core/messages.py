"""Renders diagnostics as the messages that users read. No other code puts a message together or takes one apart."""

import shlex
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from .diagnostics import MACROS, Diagnostic, PaperOrigin, Remedy, Severity, printable
from .keys import KEYS
from .markup import BACKSLASH
from .places import Place

_MOST_APART = 3  # warnings of one cause that each get a line, if they say different things
_MOST_SUBJECTS = 20
_EXAMPLES = {
    "title": "A title",
    "year": "2026",
    "month": "6",
    "license": "CC-BY-4.0",
    "doi": "10.5555/abc",
    "paperUrl": "https://example.org/abc",
}


class Problem(NamedTuple):
    """One error or warning. `code` is its entry in docs/messages.md."""

    severity: Severity
    code: str
    message: str
    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return printable(f"{Place(self.file, self.line)}: {self.severity}: {self.message} [{self.code}]")


def render(diagnostics: Iterable[Diagnostic], strict: bool = False) -> tuple[Problem, ...]:
    """Make the messages of a run: paper by paper, each once, and with a count where one about a macro repeats.

    With `strict`, every warning becomes an error.
    """
    return tuple(problem for problem, _ in rendered(diagnostics, strict))


def rendered(diagnostics: Iterable[Diagnostic], strict: bool = False) -> list[tuple[Problem, Diagnostic]]:
    """Return the messages of `render`, each with its diagnostic."""
    distinct: dict[Problem, Diagnostic] = {}
    for diagnostic in _with_lists(_paper_by_paper(diagnostics)):
        distinct.setdefault(render_one(diagnostic), diagnostic)
    repeat_counts = Counter(_repeat_key(diagnostic) for diagnostic in distinct.values() if diagnostic.field == MACROS)
    pairs = []
    for problem, diagnostic in distinct.items():
        if diagnostic.field != MACROS:
            pairs.append((problem, diagnostic))
        elif count := repeat_counts.pop(_repeat_key(diagnostic), 0):
            pairs.append((render_one(diagnostic, count), diagnostic))
    return [(problem._replace(severity="error") if strict else problem, one) for problem, one in pairs]


def render_by_cause(diagnostics: Iterable[Diagnostic], strict: bool = False) -> list[Problem]:
    """Make the messages for a terminal, where a cause with many places is one message, with a count."""
    causes: dict[object, list[tuple[Problem, Diagnostic]]] = {}
    for problem, diagnostic in (pairs := rendered(diagnostics, strict)):
        causes.setdefault(_cause(diagnostic), []).append((problem, diagnostic))
    problems = []
    for problem, diagnostic in pairs:
        alike = causes[_cause(diagnostic)]
        if len(alike) <= (1 if all(one.statement == diagnostic.statement for _, one in alike[:9]) else _MOST_APART):
            problems.append(problem)
        elif problem is alike[0][0]:
            problems.append(_for_all([one for _, one in alike])._replace(severity=problem.severity))
    return problems


def _cause(diagnostic: Diagnostic) -> object:
    """Return what the diagnostics of one cause share. Errors must each be corrected, so they say the same too."""
    statement = diagnostic.statement if diagnostic.severity == "error" else ""
    return diagnostic.severity, diagnostic.code, diagnostic.field, diagnostic.hint, statement


def _for_all(alike: list[Diagnostic]) -> Problem:
    first, *others = alike
    subjects = [one.subject for one in others if one.subject and one.subject != first.subject]
    names = list(dict.fromkeys(subjects or (str(one.place) for one in others)))
    shown = _MOST_SUBJECTS if subjects else _MOST_APART
    more = ", ...; check --format json lists all" if len(names) > shown else ""
    say_the_same = subjects or all(one.statement == first.statement for one in others)
    kind = "like this" if say_the_same else "of this kind, each with its own text"
    statement = f"{first.statement} (and {len(others)} more {kind}: {', '.join(names[:shown])}{more})"
    settings = dict.fromkeys(one.setting for one in alike if one.setting)
    # The hint is for all of them, and so names no row.
    paper = first.paper and first.paper.row and first.paper._replace(row=Place(first.paper.row.file))
    return render_one(first._replace(statement=statement, setting="\n".join(settings), paper=paper or first.paper))


def render_one(diagnostic: Diagnostic, count: int = 1) -> Problem:
    """Make the message of one diagnostic, which stands for `count` like ones."""
    message = diagnostic.statement + (f" ({count} times)" if count > 1 else "")
    if diagnostic.is_listed:
        message += f": {diagnostic.subject}"
    if hint := _hint(diagnostic):
        message += f"; {hint}"
    if diagnostic.setting:
        message += ": " + "; ".join(diagnostic.setting.splitlines())
    return Problem(diagnostic.severity, diagnostic.code, message.replace(BACKSLASH, "\\"), *diagnostic.place)


def has_errors(problems: Iterable[Problem]) -> bool:
    """Return whether any of the problems is an error."""
    return any(problem.severity == "error" for problem in problems)


def _repeat_key(diagnostic: Diagnostic) -> tuple[object, ...]:
    return diagnostic.code, diagnostic.statement, diagnostic.setting


def _with_lists(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    """Replace the diagnostics that are listed together by their first one, which then names all their subjects."""
    subjects: dict[str, dict[str, None]] = {}
    for diagnostic in (diagnostic for diagnostic in diagnostics if diagnostic.is_listed):
        subjects.setdefault(diagnostic.statement, {})[diagnostic.subject] = None
    result = []
    for diagnostic in diagnostics:
        if not diagnostic.is_listed:
            result.append(diagnostic)
        elif listed := subjects.pop(diagnostic.statement, None):
            result.append(diagnostic._replace(subject=", ".join(listed)))
    return result


def _paper_by_paper(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Sort the diagnostics by paper. One that is about no paper follows the papers read before it."""
    ranked = []
    papers_so_far = 0
    for diagnostic in diagnostics:
        if diagnostic.paper:
            papers_so_far = max(papers_so_far, diagnostic.paper.number)
        ranked.append(((diagnostic.paper.number, 0) if diagnostic.paper else (papers_so_far, 1), diagnostic))
    return [diagnostic for _, diagnostic in sorted(ranked, key=lambda pair: pair[0])]


def _hint(diagnostic: Diagnostic) -> str:
    """Choose the hint that fits how the paper was read."""
    hint, field, paper = diagnostic.hint, diagnostic.field, diagnostic.paper or PaperOrigin()
    if hint is Remedy.SUPPLY:
        return how_to_supply(field, paper)
    if field in KEYS and paper.row and diagnostic.place.file != paper.row.file:
        row = f"row {paper.row.line} of " if paper.row.line else ""
        return f"if that is wrong, fill in the column {field} in {row}{paper.row.file}"
    if hint is not Remedy.CORRECT:
        return hint
    if paper.row:
        return f"if that is wrong, correct it in {paper.row.file}"
    if paper.has_master:
        return "if that is wrong, correct it in a table, which ltx2crossref init --table writes"
    return "if that is wrong, run ltx2crossref extract and correct the .rpi"


def how_to_supply(key: str, paper: PaperOrigin) -> str:
    """Return the hint for a missing field, which depends on where the editor keeps the paper's data."""
    example = _EXAMPLES.get(key, "")
    assignment = shlex.quote(f"{key}={example}")
    if paper.row:
        hint = f"fill in the column {key}" + (f", for example with {example}" if example else "")
    elif paper.rpi:
        hint = f"add a line %{key}={example} to {paper.rpi}" + (f", or give --set {key}=..." if example else "")
    else:  # a .rpi with a title would stop the .tex from being read
        hint = f"give --set {assignment} or a --table" if example else f"give {key} in a table"
        if key == "title" and not paper.has_master:
            hint += "; if this file is the master of a volume, give --set master=yes"
    return f"{hint}, or set {KEYS[key].template} in the configuration" if KEYS[key].template else hint
