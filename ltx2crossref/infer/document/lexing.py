"""Cuts a whole file into tokens that know their line."""

import re

from ...core.languages import without_breaks_in_unspaced
from ...core.markup import COMMENT, FORBIDDEN
from ...core.places import Place
from ...tex.engine.source import blank_comments
from ...tex.engine.tokens import cut_plain_line, plain_characters, tokenize
from .statements import TexFile

# The engine has its own use for these. In their place goes one that is reported if it reaches a value.
_RESERVED = re.compile("[\x00-\x08\x0b\x0e-\x1f\ufdd0\ufdd1\U00100000-\U0010ffff]")
_NEEDS_CARE = re.compile(r"\\(?:verb|url|path|x\{|[OTL][A-Z0-9]+\\|$)|://|&#|\^\^|\xa0|  ")
_UNPLACED = frozenset("{}$^_&#() +-=,.")  # each is always beside a token that says more
_INLINE_CODE = r"\\(?:lstinline|mintinline\{\w+\}|Verb)(?:\[[^\]\n]*\])?(?:\{([^{}\n]*)\}|([^\w\s{])(.*?)\2)"


class Placed(str):
    """A token as it was typed. Slices of it are plain strings again."""

    __slots__ = ("place",)
    place: Place


def place_of(token: str) -> Place | None:
    """Return where a token was typed, if it comes from a file."""
    return token.place if isinstance(token, Placed) else None


def _as_verb(code: str) -> str:
    return f"\\verb¦{code}¦"


def file_tokens(file: TexFile, has_short_verb: bool, has_places: bool) -> list[str]:
    r"""Cut a file into tokens. With `has_short_verb`, |this| is verbatim, as after \MakeShortVerb."""
    text = _RESERVED.sub(FORBIDDEN, file.text).replace("\f", "\n")
    if "inline" in text or r"\Verb" in text:
        text = re.sub(_INLINE_CODE, lambda match: _as_verb(match[1] or match[3] or ""), text)
    if has_short_verb or ("ShortVerb" in text and re.search(r"(?m)^\s*\\(Make|Define)ShortVerb\*?\{?\\\|", text)):
        text = re.sub(r"\\verb\*?(.).*?\1|\\.|\|([^|\n]*\\[^|\n]*)\|", lambda m: _as_verb(m[2]) if m[2] else m[0], text)
    text = re.sub(r"(?m)^[ \t]*%(?!\w\w[^ \n]*\}).*", COMMENT, text)  # a class is mostly such lines
    text = without_breaks_in_unspaced(blank_comments(text).replace("\t", " "), f"{COMMENT}\n")
    tokens: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = line.lstrip(" ")
        if line == COMMENT:
            continue
        if not line:
            line = r"\par"
        elif COMMENT in line:
            line = line.replace(COMMENT, "")
        else:
            line = line.rstrip(" ") + " "
        found = tokenize(plain_characters(line)) if _NEEDS_CARE.search(line) else cut_plain_line(line)
        if not has_places:
            tokens += found
            continue
        place = Place(file.path, number)
        for token in found:
            if token not in _UNPLACED:
                token = Placed(token)
                token.place = place
            tokens.append(token)
    return tokens
