"""What bibtexparser leaves to us: finding one entry in a large file, and the pieces of a value.

BibTeX knows no comments and no escapes: an @ outside an entry starts one, wherever it stands, and
after an error it goes on at the next @.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

NAME = r"""[^\s"#%'(),={}0-9][^\s"#%'(),={}]*+"""
_OPENING = re.compile(rf"@\s*+(?:(?i:comment)(?![^\s{{(])|({NAME})\s*+(?:\{{\s*+([^\s,}}]*+)|\(\s*+([^\s,]*+)))?")
_VALUE_OR_END = re.compile(r'(?:[=#]\s*+|(?<=[{(])\s*+)([{"])|[@})%]|\Z')
_PIECE = re.compile(rf'\s*+(?:([{{"])|([0-9]++)|({NAME}))')
_USUAL_GAP = re.compile(r",\s*\w*\s*")
_DELIMITERS = re.compile(r'[{}"]')


class BibSyntaxError(Exception):
    """Says why an entry cannot be read."""


class Command(NamedTuple):
    """An entry, a @string or a @preamble."""

    kind: str  # in lower case
    key: str
    start: int  # of the @
    body: int  # where an entry's key ends, or the content of the others starts


class Piece(NamedTuple):
    text: str
    is_name: bool = False  # of a string


def commands(text: str) -> Iterator[Command]:
    """Each command that BibTeX would see."""
    start = text.find("@")
    while start >= 0:
        opening = _OPENING.match(text, start)
        assert opening  # all but the @ is optional
        following = text.find("@", opening.end())
        if opening[1]:
            key_group, kind = 2 if opening[2] is not None else 3, opening[1].lower()
            body = opening.start(key_group) if kind in ("string", "preamble") else opening.end()
            yield Command(kind, opening[key_group], start, body)
            following = text.find("@", body)
            is_closed = key_group == 2 and text.count("{", start, following) == text.count("}", start, following)
            if following >= 0 and not is_closed:  # that @ may stand inside a value
                following = text.find("@", end_of(text, body))
        start = following


def end_of(text: str, position: int) -> int:
    """Where BibTeX stops reading a command: at its closing bracket, or at a sign that belongs only in a value."""
    while (found := _VALUE_OR_END.search(text, position)) and found[1]:
        position = _closing(text, found.end(), found[1])
        position += text[position : position + 1] == ("}" if found[1] == "{" else '"')
    return found.start() if found else len(text)


def mended_body(text: str, position: int) -> str:
    """An entry's fields without its lines of comment, which biber allows, and with one comma between each two."""
    parts: list[str] = []
    gap = ""
    while found := _VALUE_OR_END.search(text, position):
        gap += text[position : found.start()]
        if found[0] == "%":
            position = end if (end := text.find("\n", found.start())) > 0 else len(text)
            continue
        if not _USUAL_GAP.fullmatch(gap):
            gap = re.sub(rf"(^|=\s*\w+)(\s+{NAME}\s*(?:=|$))", r"\1,\2", re.sub(r",(?=\s*,)", "", gap))
        if not found[1]:
            break
        position = _closing(text, found.end(), found[1]) + 1
        parts, gap = [*parts, gap, text[found.start() : position]], ""
    return "".join([*parts, gap])


def _closing(text: str, start: int, opener: str) -> int:
    end = text.find('"' if opener == '"' else "}", start, start + 5000)
    if end >= 0 and "{" not in (value := text[start:end]) and "}" not in value:  # as in most values
        return end
    depth = 0
    for mark in _DELIMITERS.finditer(text, start):
        if not depth and mark[0] in ("}", '"' if opener == '"' else ""):
            return mark.start()
        depth += {"{": 1, "}": -1}.get(mark[0], 0)
    return len(text)


def pieces(value: str) -> list[Piece]:
    """
    >>> pieces('{a} # "b" # c')
    [Piece(text='a', is_name=False), Piece(text='b', is_name=False), Piece(text='c', is_name=True)]
    """
    if value[:1] == "{" and value[-1] == "}" and "{" not in (text := value[1:-1]) and "}" not in text:  # most are
        return [Piece(text, is_name=False)]
    found, position = [], 0
    while piece := _PIECE.match(value, position):
        end = _closing(value, piece.end(), piece[1]) + 1 if piece[1] else piece.end()
        if piece[1] and value[end - 1 : end] != piece[1].replace("{", "}"):
            raise BibSyntaxError("a brace or quote is never closed")
        found.append(Piece(value[piece.end() : end - 1] if piece[1] else piece[2] or piece[3], bool(piece[3])))
        if not (rest := value[end:].lstrip()):
            return found
        if rest[0] != "#":
            raise BibSyntaxError("a comma or a closing brace is missing")
        position = len(value) - len(rest) + 1
    raise BibSyntaxError("a value is missing")
