"""Compiles and checks the journal's `macros` setting."""

import re
from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from .builtins import compile_macro
from .engine.meanings import Macro, Parameter
from .engine.source import one_line
from .engine.tokens import is_command

# writer*[]{}{}, piece, \begin{piece}{}{} or \def\articleDOI
_KEY = r"""(?x) \\? (?: (?P<side>begin|end) \{ (?P<environment>[^{}*]+) (?P<starred>\*?) \}
    | def [\ \\]+ (?P<kept>[^\s{]+) | (?P<name>.[^*\[{]*) ) (?P<shape> (?: \s* (?:\*|\[[^\]]*\]|\{[^{}]*\}) )* )"""
_OWN_ENVIRONMENTS = ("abstract", "keywords", "references", "thebibliography")
KEPT = r"\def "  # before a macro's name, it makes the name of the mapping for that macro's value


class Mapped(str):
    """A command in a mapping's text. It means what the manual says, even where a paper redefines it."""

    __slots__ = ()


class _Key(NamedTuple):
    """A key of the `macros` setting, taken apart."""

    name: str
    has_star: bool
    kinds: str  # of its arguments, if the key shows them


def _key(typed: str) -> _Key:
    if not (key := re.fullmatch(_KEY, typed)):
        return _Key("\\" + typed.removeprefix("\\"), False, "")
    if key["kept"]:
        return _Key(f"{KEPT}\\{key['kept']}", False, "m")
    name = (key["name"] or "").rstrip() or f"{'end' * (key['side'] == 'end')}{key['environment'] or ' '}"
    shape = re.findall(r"\[[^\]]*\]|\{[^{}]*\}", key["shape"])
    kinds = "".join("o" if part[0] == "[" else "m" for part in shape)
    return _Key("\\" + name, bool(key["starred"]) or key["shape"].lstrip().startswith("*"), kinds)


def _macro(key: _Key, text: str) -> Macro:
    macro = compile_macro((key.kinds, one_line(text)) if key.kinds else one_line(text))
    body = (r"\@@rpi" if part == r"\rpi" else part for part in macro.body)
    return macro._replace(body=tuple(Mapped(p) if isinstance(p, str) and is_command(p) else p for p in body))


def compile_mapping(macros: Mapping[str, str]) -> dict[str, Macro]:
    """Return the macros of the `macros` setting, by name.

    A key with a star serves the plain form too, unless that has a key of its own.
    """
    keys = [(_key(typed), text) for typed, text in macros.items()]
    compiled = {key.name: _macro(key, text) for key, text in keys if not key.has_star}
    for key, text in (pair for pair in keys if pair[0].has_star):
        starred = compiled[key.name + "*"] = _macro(key, text)
        if key.name in compiled:
            compiled[key.name + " plain"] = compiled[key.name]
            compiled[key.name] = Macro(body=(r"\@ifstar", key.name + "*", key.name + " plain"), robust=True)
        else:
            compiled[key.name] = starred._replace(parameters=(Parameter("s"), *starred.parameters), robust=True)
    return compiled


def mapping_error(macros: Mapping[str, str]) -> tuple[str, str] | None:
    r"""Return a statement and a hint if the `macros` setting cannot work, or else None.

    The statement is worded to follow the setting's name.

    >>> mapping_error({"a": r"\b", "b": r"x\begin{a}"})[0][:33]
    'leads from a back to itself (a → '
    """
    leads_to: dict[str, set[str]] = {}
    for typed, text in macros.items():
        key = _key(typed)
        highest = max(map(int, re.findall(r"(?<![#\\])#([1-9])", text)), default=0)
        if 0 < len(key.kinds) < highest:
            return f"uses #{highest} for {typed}, which shows fewer arguments", "add a {} to the key for each"
        called = set(re.findall(r"\\([A-Za-z@]+|.)", text))
        for side, name in re.findall(r"\\(begin|end)\s*\{([^{}*]*)\*?\}", text):
            called |= {"end" * (side == "end") + name} if name not in _OWN_ENVIRONMENTS else set()
        leads_to.setdefault(key.name[1:], set()).update(called)
    try:
        TopologicalSorter(leads_to).prepare()
    except CycleError as error:
        way = error.args[1][::-1]
        statement = f"leads from {way[0]} back to itself ({' → '.join(way)}), and would never end"
        return statement, "use another command there"
    return None
