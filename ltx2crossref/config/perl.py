"""A configuration in Perl. Plain assignments are read here, and anything more is left to perl."""

import re
from collections.abc import Mapping
from contextlib import ExitStack

from ..core.diagnostics import Report
from ..core.places import Lines, Place
from .assignments import Assignment, warn_of_repeats
from .perl_process import PerlProcess

_GAP = r"(?:\s|\#.*)*+"
# A double-quoted string is plain only if nothing in it is interpolated.
_STATEMENT = rf"""(?x) {_GAP} (?:
    (?: \$main::macros\{{'(?P<macro>[^'\\]+)'\}} | (?:our\b\s*)? \$(?P<name>[A-Za-z]\w*) ) \s*=\s*
    (?: '(?P<single>(?:[^'\\]|\\[\s\S])*+)' | "(?P<double>(?:[^"\\$@]|\\[@$"\\'])*+)" | (?P<number>0|[1-9][0-9]*) )
  | 1 | use\s+(?:strict|warnings|utf8) | (?=;|\Z)
) {_GAP} (?:;|\Z)"""


def read_perl(text: str, path: str, report: Report, cleanup: ExitStack, presets: Mapping[str, str]) -> list[Assignment]:
    """Return the variables of a Perl configuration. If perl is started, `cleanup` ends it."""
    assignments = plain_assignments(text, path)
    if assignments is not None:
        warn_of_repeats(assignments, report)
        return assignments
    perl = cleanup.enter_context(PerlProcess(path))
    return [Assignment(name, value, _place_of(name, text, path)) for name, value in perl.load(text, presets)]


def plain_assignments(text: str, path: str) -> list[Assignment] | None:
    r"""Return the assignments, or None if the file holds anything else.

    >>> plain_assignments('our $a = "x\\@y"; # note\n1;', "j.cfg")[0].value
    'x@y'
    """
    if "\nsub " in text:  # spares the common hook the pattern's compilation
        return None
    assignments = []
    macros: dict[str, str] = {}
    position = 0
    lines = Lines(text, path)
    while position < len(text):
        if not (statement := re.compile(_STATEMENT).match(text, position)):
            return None
        position = statement.end()
        value = statement["number"] or re.sub(r"\\([\\'])", r"\1", statement["single"] or "")
        value = value or re.sub(r"\\(.)", r"\1", statement["double"] or "")
        if statement["name"]:
            assignments.append(Assignment(statement["name"], value, lines.place(statement.start("name"))))
        elif statement["macro"]:
            macros[statement["macro"]] = value
    return [*assignments, Assignment("macros", macros, Place(path))] if macros else assignments


def _place_of(name: str, text: str, path: str) -> Place:
    for number, line in reversed(list(enumerate(text.split("\n"), 1))):
        _, sign, rest = line.partition("#")[0].partition(name)
        if sign and rest.lstrip().startswith(("=", "{")):
            return Place(path, number)
    return Place(path)
