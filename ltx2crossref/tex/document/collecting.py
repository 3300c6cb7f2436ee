"""Takes the content of an environment as it stands, to be converted later."""

import re
from collections.abc import Collection
from itertools import islice

from ...diagnostics import Place
from ..meanings import Macro
from ..retyping import escaped
from ..statements import ReferenceList
from ..tokens import LITERAL, spelling
from .engine import DocumentEngine
from .lexing import place_of

_INPUTS = (r"\input", r"\include")
_DEFINERS = (r"\def", r"\let", r"\newcommand", r"\renewcommand", r"\providecommand", r"\gdef")


def coming_name(stack: list[str]) -> str:
    r"""The name after a \begin or \end that was just read, without reading it."""
    coming = [token for token in islice(reversed(stack), 4) if token != " "]
    return coming[1].strip() if coming[:1] == ["{"] and coming[2:3] == ["}"] else ""


def pass_over(engine: DocumentEngine, name: str) -> None:
    """Drop an environment in which nothing is markup."""
    stack = engine.stream.stack
    while stack and not (stack.pop() == r"\end" and coming_name(stack) == name):
        pass
    engine.stream.argument()


def collect(engine: DocumentEngine, name: str, stops: Collection[str]) -> tuple[list[str], bool]:
    r"""The tokens up to \end{name}, and whether that came before one of `stops` or the document's end."""
    stack = engine.stream.stack
    tokens: list[str] = []
    while stack:
        token = stack.pop()
        if token[0] != "\\":
            tokens.append(token)
        elif token == rf"\end{name}" and not _is_being_defined(tokens):
            return tokens, True
        elif token == r"\end" and coming_name(stack) == name:
            engine.stream.argument()
            return tokens, True
        elif (token in stops and not _is_being_defined(tokens)) or (
            token == r"\end" and coming_name(stack) == "document"
        ):
            stack.append(token)
            break
        elif token in _INPUTS or (_hides_structure(engine, token, name) and not _is_being_defined(tokens)):
            engine.execute(token)
        else:
            tokens.append(token)
    return tokens, False


def _is_being_defined(before: list[str]) -> bool:
    return any(token in _DEFINERS for token in before[-2:])


def _hides_structure(engine: DocumentEngine, token: str, name: str) -> bool:
    macro = engine.scope.meanings.get(token)
    if not isinstance(macro, Macro) or token in engine.from_packages:
        return False
    return r"\bibitem" in macro.body or name in macro.body


def as_list(engine: DocumentEngine, tokens: list[str]) -> ReferenceList:
    """The tokens as source again, with a line for each that they came from."""
    if r"\bibitem" not in tokens and r"\harvarditem" not in tokens and r"\bib" not in tokens:
        tokens = [part for token in tokens for part in _as_bibitem(token)]
    pieces: list[str] = []
    places: list[Place] = [engine.first_place(tokens)]
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if (place := place_of(token)) and place.line and place != places[-1]:
            places.append(place)
            pieces.append("\n" if pieces and pieces[-1].endswith(" ") else "%\n")
        if token == r"\par":
            pieces.append(" ")
        elif token[0] == LITERAL:
            pieces.append(escaped(token[1:]) if pieces[-2:-1] == [r"\texttt"] else spelling([token]))
        elif token == r"\verb":
            pieces.append(r"\texttt")
        else:
            needs_a_space = re.fullmatch(r"\\[A-Za-z@]+", token) and following[:1].isalpha()
            pieces.append(token + " " if needs_a_space else token)
    return ReferenceList("".join(pieces), places)


def _as_bibitem(token: str) -> list[str]:
    if token == r"\item":
        return [r"\bibitem", "{", "}"]
    return [r"\bibitem" if token == r"\reference" else token]
