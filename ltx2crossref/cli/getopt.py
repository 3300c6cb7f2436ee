"""Reads a command line as Perl's Getopt::Long does, so that existing scripts keep working."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..core.diagnostics import UsageError, nearest
from .options import Option


class GivenOption(NamedTuple):
    """An option that the command line has, with its value."""

    option: Option
    value: str | bool

    @property
    def flag(self) -> str:
        """The option's full spelling, without its value."""
        return f"--{'no-' if self.value is False else ''}{self.option.name}"

    def __str__(self) -> str:
        """Return the option in the one form that typer knows."""
        return f"{self.flag}={self.value}" if self.option.metavar else self.flag


def parse(words: Sequence[str], options: Sequence[Option]) -> tuple[list[GivenOption], list[str]]:
    """Split a command line into its options and its files.

    An option may have one dash or two, any letter case and any unique abbreviation. Files may stand anywhere.

    >>> from .options import READING
    >>> given, files = parse(["a.tex", "-conf=j.cfg", "--norpi"], READING)
    >>> list(map(str, given)), files
    (['--config=j.cfg', '--no-rpi-is-xml'], ['a.tex'])
    """
    given: list[GivenOption] = []
    files: list[str] = []
    known, rest = _spellings(options), iter(words)
    for word in rest:
        if word == "--":
            files.extend(rest)
        elif not word.startswith("-") or word == "-":
            files.append(word)
        else:
            typed, equals, attached = word.partition("=")
            found = _option(typed, known)
            if found.option.metavar:
                found = found._replace(value=attached if equals else next(rest, ""))
            elif equals:
                raise UsageError(f"{found.flag} takes no value")
            if found.value == "":
                raise UsageError(f"{found.flag} needs a value")
            given.append(found)
    return given, files


def _spellings(options: Sequence[Option]) -> dict[str, GivenOption]:
    known: dict[str, GivenOption] = {}
    for option in options:
        names = [option.name, *option.aliases]
        known |= {name.lower(): GivenOption(option, True) for name in [*names, option.letter] if name}
        known |= {prefix + name: GivenOption(option, False) for name in names for prefix in option.negations}
    return known


def _option(typed: str, known: Mapping[str, GivenOption]) -> GivenOption:
    name = typed.removeprefix("-").removeprefix("-").lower()
    if name in known:
        return known[name]
    matches = sorted({option for spelling, option in known.items() if name and spelling.startswith(name)})
    if len(matches) > 1:
        raise UsageError(f"{typed} is ambiguous; write {' or '.join(match.flag for match in matches)}")
    if not matches:
        suggestion = nearest(name, known)
        raise UsageError(f"there is no option {typed}" + (f"; did you mean --{suggestion}?" if suggestion else ""))
    return matches[0]
