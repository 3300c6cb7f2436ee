"""Finds one entry in a large .bib file and splits a value into pieces, which bibtexparser does not do.

BibTeX knows no comments and no escapes: an @ outside an entry starts one, wherever it stands, and
after an error it goes on at the next @. biber skips the rest of a line after a %, and skips @comment{...}.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..core.places import Lines, Place

NAME = r"""[^\s"#%'(),={}0-9][^\s"#%'(),={}]*+"""
_OPENING = re.compile(rf"@\s*+(?:(?i:comment)(?![^\s{{(])|({NAME})\s*+(?:\{{\s*+([^\s,}}]*+)|\(\s*+([^\s,]*+)))?")
_COMMENT = re.compile(r"@\s*+(?i:comment)\s*+\{")
_VALUE_OR_END = re.compile(r'(?:[=#]\s*+|(?<=[{(])\s*+)([{"])|[@})%]|\Z')
_PIECE = re.compile(rf'\s*+(?:([{{"])|([0-9]++)|({NAME}))')
_USUAL_GAP = re.compile(r",\s*\w*\s*")
_CLOSERS = {"{": "}", '"': '"'}
# What can be skipped in one step after each opener: other characters, and groups that hold no further one.
_INSIDE = {opener: re.compile(rf"(?:[^{{}}{opener}]++|\{{[^{{}}]*+\}})*+") for opener in _CLOSERS}

Body = list[str]  # a command's text, cut so that every second part is what stands inside a {value} or a "value"


class BibSyntaxError(Exception):
    """An entry cannot be read. The text says why."""


class Command(NamedTuple):
    """An entry, a @string or a @preamble."""

    kind: str  # in lower case
    key: str
    start: int  # of the @
    place: Place
    body: int  # where an entry's key ends, or the content of the others starts


class Piece(NamedTuple):
    """One of the parts of a value that # joins."""

    text: str
    is_name: bool = False  # of a string


def commands(text: str, path: str, for_biber: bool) -> Iterator[Command]:
    """Yield each command that BibTeX or biber would see."""
    start, lines = text.find("@"), Lines(text, path)
    while start >= 0:
        if for_biber and (end := _end_of_comment(text, start)):
            start = text.find("@", end)
            continue
        opening = _OPENING.match(text, start)
        assert opening  # all but the @ is optional
        if not opening[1]:
            start = text.find("@", opening.end())
            continue
        key_group, kind = 2 if opening[2] is not None else 3, opening[1].lower()
        body = opening.start(key_group) if kind in ("string", "preamble") else opening.end()
        yield Command(kind, opening[key_group], start, lines.place(start), body)
        following = text.find("@", body)
        is_closed = key_group == 2 and text.count("{", start, following) == text.count("}", start, following)
        if following >= 0 and not is_closed:  # that @ may stand inside a value
            following = text.find("@", body + sum(map(len, split_body(text, body))))
        start = following


def _end_of_comment(text: str, start: int) -> int:
    """Return the end of the comment that the @ at `start` opens or stands in, or 0 if there is none."""
    before = text[max(0, start - 2000) : start].rpartition("\n")[2]
    if before.lstrip().startswith("%") or "%" in before.rpartition("}")[2]:
        return end if (end := text.find("\n", start)) > 0 else len(text)
    comment = _COMMENT.match(text, start)
    return _end_of_value(text, comment.end(), "{") if comment else 0


def split_body(text: str, position: int) -> Body:
    """Return a command's body, cut at the delimiters of its values.

    It ends where BibTeX stops reading: at the closing bracket, or at a character that belongs only in a value.

    >>> split_body('@misc{key, note = "a {b}", year = 2020}', 9)
    [', note = "', 'a {b}', '", year = 2020']
    """
    body, end = [], position
    while (found := _VALUE_OR_END.search(text, position)) and found[1]:
        body.append(text[end : found.end()])
        end = _end_of_value(text, found.end(), found[1])
        body.append(text[found.end() : end])
        position = end + text.startswith(_CLOSERS[found[1]], end)
    return [*body, text[end : found.start() if found else None]]


def repaired_body(text: str, position: int) -> Body:
    """Return an entry's body without comment lines, which biber allows, and with one comma between fields."""
    body: Body = []
    closer = gap = ""
    while found := _VALUE_OR_END.search(text, position):
        gap += text[position : found.start()]
        if found[0] == "%":
            position = end if (end := text.find("\n", found.start())) > 0 else len(text)
            continue
        if not _USUAL_GAP.fullmatch(gap):
            gap = re.sub(rf"(^|=\s*\w+)(\s+{NAME}\s*(?:=|$))", r"\1,\2", re.sub(r",(?=\s*,)", "", gap))
        if not found[1]:
            break
        end = _end_of_value(text, found.end(), found[1])
        body += closer + gap + found[0], text[found.end() : end]
        position, closer, gap = end + 1, text[end : end + 1], ""
    return [*body, closer + gap]


def _end_of_value(text: str, position: int, opener: str) -> int:
    """Return where a value ends: at its closing delimiter, at an unmatched brace, or at the end of the text."""
    depth = 0
    while skipped := _INSIDE["{" if depth else opener].match(text, position):
        position = skipped.end()
        if text.startswith("{", position):
            depth += 1
        elif depth and position < len(text):
            depth -= 1
        else:
            break
        position += 1
    return position


def pieces(value: str) -> list[Piece]:
    """Split a value at each # into texts and names of strings.

    >>> pieces('{a} # "b" # c')
    [Piece(text='a', is_name=False), Piece(text='b', is_name=False), Piece(text='c', is_name=True)]
    """
    found, position = [], 0
    while piece := _PIECE.match(value, position):
        end = _end_of_value(value, piece.end(), piece[1]) + 1 if piece[1] else piece.end()
        if piece[1] and value[end - 1 : end] != _CLOSERS[piece[1]]:
            raise BibSyntaxError("a brace or quote is never closed")
        found.append(Piece(value[piece.end() : end - 1] if piece[1] else piece[2] or piece[3], bool(piece[3])))
        if not (rest := value[end:].lstrip()):
            return found
        if rest[0] != "#":
            raise BibSyntaxError("a comma or a closing brace is missing")
        position = len(value) - len(rest) + 1
    raise BibSyntaxError("a value is missing")
