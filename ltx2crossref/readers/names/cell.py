"""The authors in a table's cell, where commas, "&" and "and" in any language part them too."""

import re

from ... import languages
from ...tex import split_outside_braces
from .doubts import GROUP_WORDS
from .lists import FOR_A_GROUP, split_at_short_ands
from .split import SUFFIXES

_AND = rf",? (?:{languages.pattern('ands')}|AND|\\&) |[、，]"
_HANGUL = f"[{''.join(languages.words('letters', 'ko'))}]"
_INITIALS = r"(?:[^\W\d_]\.[ ~-]*)+"


def names_in(text: str, language: str) -> list[str]:
    """`text` stood between semicolons. It stays whole unless each part is a whole name."""
    names, bar, directives = text.strip().partition("|")
    if not names or re.search(r"(?i)\|\s*organi[sz]ation", text):
        return [text]
    names, *groups = split_outside_braces(names, f"(?:^|,? ){FOR_A_GROUP}")
    pieces = split_outside_braces(names, _AND)
    has_and = len(pieces) > 1 or len(split_at_short_ands(names.rpartition(",")[2].strip(), language)[0]) > 1
    parts = [part for piece in pieces for part in _between_commas(piece, has_and)]
    splits = [split_at_short_ands(part, language) if "{" not in part else ([part], True) for part in parts]
    parts = [part.strip() for found, _ in splits for part in found if part.strip()]
    is_a_body = not GROUP_WORDS.isdisjoint(names.split()) or re.search(languages.pattern("divisions"), names)
    are_whole = all(re.search(rf"\S[ ~.]+\S|{languages.UNSPACED}|{_HANGUL}", part) for part in parts)
    if is_a_body or not are_whole or not all(is_certain for _, is_certain in splits):
        parts = [names] if names else []
    parts += (f"|organization|{group}" for group in groups)
    return [*parts[:-1], parts[-1] + bar + directives] if parts else [text]


def _between_commas(text: str, has_and: bool) -> list[str]:
    """One comma between two parts may be that of "Solano Vidal, María José"."""
    parts: list[str] = []
    for part in (part.strip() for part in split_outside_braces(text, ",")):
        if parts and (part in SUFFIXES or re.fullmatch(_INITIALS, part)):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    is_a_list = has_and or len(parts) > 2 or all("." in part for part in parts)
    return parts if is_a_list and all(" " in part or "~" in part for part in parts) else [text]
