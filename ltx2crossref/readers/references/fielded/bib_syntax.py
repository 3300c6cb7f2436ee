"""The syntax of a .bib file, as BibTeX itself reads it.

BibTeX knows no comments and no escapes: an @ outside an entry starts one, wherever it stands, and
after an error it goes on at the next @. The libraries that were tried differ from it on legal files.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

_NAME = r"""[^\s"#%'(),={}0-9][^\s"#%'(),={}]*+"""
_OPENING = re.compile(rf"@\s*+(?:(?i:comment)(?![^\s{{(])|({_NAME})\s*+(?:\{{\s*+([^\s,}}]*+)|\(\s*+([^\s,]*+)))?")
_FIELD = re.compile(rf"\s*+({_NAME})\s*+=")
_FLAT = r"[^{}]*+(?:\{[^{}]*+\}[^{}]*+)*+"  # text with groups, but no group within one
_PIECE = re.compile(rf"""\s*+(?:\{{({_FLAT})\}}|"([^{{}}"]*+)"|([0-9]++)|({_NAME})|([{{"]))""")
_NEXT = re.compile(r"\s*+(.?)")
_DELIMITERS = re.compile(r'[{}"]')


class BibSyntaxError(Exception):
    def __init__(self, reason: str, position: int) -> None:
        super().__init__(reason)
        self.position = position


class Command(NamedTuple):
    """An entry, a @string or a @preamble."""

    kind: str  # in lower case
    key: str
    start: int  # of the @
    body: int  # where an entry's key ends, or the content of the others starts
    closer: str


class Piece(NamedTuple):
    text: str
    is_name: bool = False  # of a string


class Field(NamedTuple):
    name: str  # in lower case
    position: int
    value: list[Piece]


def commands(text: str) -> Iterator[Command]:
    """Each command that BibTeX would see. Most are not parsed, but only shown to end before the next @."""
    start = text.find("@")
    while start >= 0:
        opening = _OPENING.match(text, start)
        assert opening  # all but the @ is optional
        following = text.find("@", opening.end())
        if opening[1]:
            key_group, closer = (2, "}") if opening[2] is not None else (3, ")")
            kind = opening[1].lower()
            body = opening.start(key_group) if kind in ("string", "preamble") else opening.end()
            command = Command(kind, opening[key_group], start, body, closer)
            yield command
            following = text.find("@", body)
            is_closed = closer == "}" and text.count("{", start, following) == text.count("}", start, following)
            if following >= 0 and not is_closed:
                following = text.find("@", _end_of(command, text))
        start = following


def _end_of(command: Command, text: str) -> int:
    parser = Parser(text, command)
    try:
        if command.kind == "preamble":
            parser.value()
        elif command.kind == "string":
            parser.field()
        else:
            for _ in parser.fields():
                pass
    except BibSyntaxError as error:
        return error.position
    return parser.position


class Parser:
    """Reads the content of one command."""

    def __init__(self, text: str, command: Command) -> None:
        self.text, self.position, self.closer = text, command.body, command.closer

    def _next(self) -> re.Match[str]:
        following = _NEXT.match(self.text, self.position)
        assert following  # it matches the end of the text too
        return following

    def _error(self, reason: str) -> BibSyntaxError:
        return BibSyntaxError(reason, self._next().start(1))

    def fields(self) -> Iterator[Field]:
        while (following := self._next())[1] != self.closer:
            if following[1] != ",":
                raise self._error("a comma or a closing brace is missing")
            self.position = following.end()
            if self._next()[1] != self.closer:
                yield self.field()

    def field(self) -> Field:
        if not (name := _FIELD.match(self.text, self.position)):
            raise self._error("a field's name or its = is missing")
        self.position = name.end()
        return Field(name[1].lower(), name.start(1), self.value())

    def value(self) -> list[Piece]:
        pieces = [self._piece()]
        while (following := self._next())[1] == "#":
            self.position = following.end()
            pieces.append(self._piece())
        return pieces

    def _piece(self) -> Piece:
        if not (piece := _PIECE.match(self.text, self.position)):
            raise self._error("a value is missing")
        self.position = piece.end()
        if piece[5]:
            return Piece(self._delimited("}" if piece[5] == "{" else '"'))
        return Piece(piece[piece.lastindex or 0], is_name=bool(piece[4]))

    def _delimited(self, closer: str) -> str:
        start, depth = self.position, 0
        for mark in _DELIMITERS.finditer(self.text, start):
            if not depth and mark[0] == closer:
                self.position = mark.end()
                return self.text[start : mark.start()]
            if mark[0] == "{":
                depth += 1
            elif mark[0] == "}" and not depth:
                raise BibSyntaxError("a brace in a quoted value closes nothing", mark.start())
            elif mark[0] == "}":
                depth -= 1
        raise BibSyntaxError("a brace or quote is never closed", len(self.text))
