"""Reads a command line as Perl's Getopt::Long does, so that existing scripts keep working."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..diagnostics import UsageError, nearest


class Option(NamedTuple):
    name: str
    takes_value: bool = False


def _spellings(name: str, *aliases: str, takes_value: bool = False) -> dict[str, Option]:
    return dict.fromkeys([name, *aliases], Option(name, takes_value))


# A letter that scripts may use as an abbreviation is a spelling, so that no other option makes it ambiguous.
CONVERT_OPTIONS = {
    **_spellings("config", "c", takes_value=True),
    **_spellings("output", "o", takes_value=True),
    **_spellings("rpi-is-xml", "input-is-xml"),
    **_spellings("no-rpi-is-xml", "norpi-is-xml", "no-input-is-xml", "noinput-is-xml"),
    **_spellings("debug"),
    **_spellings("no-debug", "nodebug"),
    **_spellings("version", "v"),
    **_spellings("help", "?"),
    **_spellings("markup"),
    **_spellings("no-markup"),
    **_spellings("from-tex"),
    **_spellings("no-from-tex"),
    **_spellings("strict"),
    **_spellings("timestamp", "t", takes_value=True),
    **{name: Option(name, True) for name in ("schema", "set", "batch-id", "table", "changed-since")},
}
CHECK_OPTIONS = CONVERT_OPTIONS | _spellings("format", "f", takes_value=True)
CHECK_OPTIONS |= _spellings("online") | _spellings("api-url", takes_value=True)


class Arguments(NamedTuple):
    options: list[tuple[str, str | None]]  # by full name, in order
    files: list[str]


def parse(words: Sequence[str], known: Mapping[str, Option]) -> Arguments:
    """One dash or two, any letter case, any unique abbreviation, and files anywhere.

    >>> parse(["a.tex", "-conf=j.cfg", "--rpi"], CONVERT_OPTIONS)
    Arguments(options=[('config', 'j.cfg'), ('rpi-is-xml', None)], files=['a.tex'])
    """
    arguments = Arguments([], [])
    rest = iter(words)
    for word in rest:
        if word == "--":
            arguments.files.extend(rest)
        elif not word.startswith("-") or word == "-":
            arguments.files.append(word)
        else:
            typed, equals, attached = word.partition("=")
            option = _option(typed, known)
            if equals and not option.takes_value:
                raise UsageError(f"--{option.name} takes no value")
            value = (attached if equals else next(rest, "")) if option.takes_value else None
            if value == "":
                raise UsageError(f"--{option.name} needs a value")
            arguments.options.append((option.name, value))
    return arguments


def _option(typed: str, known: Mapping[str, Option]) -> Option:
    name = typed.removeprefix("-").removeprefix("-").lower()
    if name in known:
        return known[name]
    matches = sorted({option for spelling, option in known.items() if name and spelling.startswith(name)})
    if len(matches) > 1:
        raise UsageError(f"{typed} is ambiguous; write {' or '.join('--' + match.name for match in matches)}")
    if not matches:
        suggestion = nearest(name, known)
        raise UsageError(f"there is no option {typed}" + (f"; did you mean --{suggestion}?" if suggestion else ""))
    return matches[0]


def field_values(assignments: Sequence[str]) -> dict[str, str]:
    """The KEY=VALUE pairs of --set."""
    pairs = [assignment.partition("=") for assignment in assignments]
    for key, equals, _ in pairs:
        if not equals:
            raise UsageError(f"--set needs KEY=VALUE; write --set {key}=...")
    return {key.strip().removeprefix("%"): value for key, _, value in pairs}
