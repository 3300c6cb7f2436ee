"""TeX source before it is cut into tokens: comments, line ends and braces."""

import re
from collections.abc import Iterator

from ...core.markup import COMMENT

_DEPTH_CHANGES = {"{": 1, "}": -1}

_COMMENT_ENVIRONMENT = r"\\begin\{comment\} .*? (?: \\end\{comment\} | \Z )"
_LINK_COMMAND = r"\\(?:url|path|nolinkurl|href|doi|burl|Eprint) \s* \{ [^{}\s%]* (?: %(?:\n|(?=\w)) [^{}\s%]* )*+ \}"
_PERCENT_ESCAPE = "%[0-9A-Fa-f]{2}"
_UNBROKEN = r"(?: [^{}\s%\\] | \\[^\s] | (?<=\S) %\n (?=[^\s{}\\]) )"
# The argument of a journal's own link macro: one word with a percent escape, and then the closing brace.
_ADDRESS_ARGUMENT = rf"\{{ {_UNBROKEN}++ (?: {_PERCENT_ESCAPE} {_UNBROKEN}*+ )++ \}}"
_VERB = r"\\verb\*? (?P<verb>[^A-Za-z\s*@]) [^\n]{0,2000}? (?P=verb)"
_DELIMITED_LINK = r"""\\(?:url|path) (?P<link>[|=+!"]) [^\n]{0,2000}? (?P=link)"""
_BARE_ADDRESS = rf":// [^\s{{}}%\\]* (?: (?:{_PERCENT_ESCAPE}|\\.) [^\s{{}}%\\]* )*+"
_CONTROL_SYMBOL = r"\\[\\%{:]"  # those whose second character could start one of the others
_LINE_COMMENT = r"%[^\n]*"
_COMMENT_OR_VERBATIM = "(?sx)" + "|".join(
    [
        _COMMENT_ENVIRONMENT, _LINK_COMMAND, _ADDRESS_ARGUMENT, _VERB, _DELIMITED_LINK, _BARE_ADDRESS,
        _CONTROL_SYMBOL, _LINE_COMMENT,
    ]
)  # fmt: skip


def blank_comments(source: str) -> str:
    """Take the text out of comments, but keep every line. A % inside an address starts none."""
    if "%" not in source and "{comment}" not in source:
        return source

    def blank(match: re.Match[str]) -> str:
        text = match[0]
        if text.startswith(("%", r"\begin{comment}")):
            return f"{COMMENT}\n" * text.count("\n") + COMMENT
        # BibTeX breaks a word that is too long for its line with a percent sign.
        return text if text == "\\%" else text.replace("%\n", f"{COMMENT}\n")

    return re.sub(_COMMENT_OR_VERBATIM, blank, source)


def one_line(source: str) -> str:
    r"""Join lines as TeX does: a line end is a space, unless a comment hides it.

    >>> one_line(blank_comments("a% note\n  b \\TeX%\nc\nd"))
    'ab \\TeX c d'
    """
    if COMMENT in source:
        source = re.sub(rf"(\\[A-Za-z@]+){COMMENT}", lambda match: f"{match[1]} {COMMENT}", source)
        source = re.sub(rf"{COMMENT}(?:\n[ \t]*(?![ \t\n]))?", "", source)
    return source.replace("\n", " ").strip(" \t")


def argument_end(source: str, start: int) -> int | None:
    """Return the index after the {group} or [option] that opens at `start`, or None if it never closes."""
    closer = "}" if source[start] == "{" else "]"
    depth = 0
    for mark in re.compile(r"\\.|[{}\]]").finditer(source, start + 1):
        if mark[0] == closer and not depth:
            return mark.end()
        depth += _DEPTH_CHANGES.get(mark[0], 0)
    return None


def arguments(source: str, start: int) -> Iterator[tuple[str, int]]:
    """Yield each {group} or [option] that follows `start`, with its brackets, and the index after it."""
    opening = re.compile(rf"[\s{COMMENT}]*[{{\[]")
    while (found := opening.match(source, start)) and (end := argument_end(source, found.end() - 1)):
        yield source[found.end() - 1 : end], end
        start = end


def split_outside_braces(source: str, separator: str) -> list[str]:
    """Split at the pattern `separator`, except inside braces."""
    parts = []
    depth = start = 0
    others = r"|\\.|[{}]" if "{" in source or "\\" in source else ""  # without them, the search is much quicker
    for mark in re.finditer(f"({separator}){others}", source):
        if mark[1] is None:
            depth = max(0, depth + _DEPTH_CHANGES.get(mark[0], 0))
        elif not depth:
            parts.append(source[start : mark.start()])
            start = mark.end()
    return [*parts, source[start:]]
