"""Splits a list of names that was typed for people to read, with commas and "and"."""

import re
from collections.abc import Callable

from ..core import languages
from ..tex import split_outside_braces
from .doubts import GROUP_WORDS
from .split import SUFFIXES

# A word of this kind before the last is more often the first of two surnames than a given name.
FIRST_SURNAME = r"""(?x:\w{2,}(ez|íaz|iaz|uiz|tiz|ñoz)|Garc[ií]a|Moreno|Romero|Navarro|Torres|Ramos|Serrano|Molina
    |Castro|Morales|Ortega|Delgado|Vargas|Flores|Herrera|Medina|Aguilar|Reyes|Rojas|Silva|Santos|Oliveira|Pereira
    |Ferreira)"""
FOR_A_GROUP = r"(?i:for the) (?=\S.*\w)"
_SHORT_AND = "( (?:{}) )".format("|".join(sorted(languages.words("short_ands"))))
_AND = rf",? (?:{languages.pattern('ands')}|AND|\\&) |[、，]"
_HANGUL = f"[{''.join(languages.words('letters', 'ko'))}]"
_INITIALS = r"(?:[^\W\d_]\.[ ~-]*)+"


def split_at_short_ands(text: str, language: str, bare: Callable[[str], str] = str) -> tuple[list[str], bool]:
    """Split at conjunctions such as "y" and "e". Return the parts, and whether the split is certain.

    Such a word separates two names only if both are whole. `bare` removes markup from a part.

    >>> split_at_short_ands("Ida Solano y Luis Marisma y Sal", "es")
    (['Ida Solano', 'Luis Marisma y Sal'], True)
    """
    first, *rest = re.split(_SHORT_AND, text)
    parts, is_certain = [first], True
    for conjunction, part in zip(rest[::2], rest[1::2], strict=True):
        before, after = bare(parts[-1]).split(), bare(part).split()
        word = conjunction.strip()
        if len(after) > 1 and len(before) != 1 and not _continues_a_name(word, after[0]):
            parts.append(part)
            is_certain &= word in languages.words("short_ands", language) or "." in after[0] or not before
        else:
            parts[-1] += conjunction + part
    return parts, is_certain


def _continues_a_name(conjunction: str, next_word: str) -> bool:
    joins_surnames = conjunction in languages.words("surname_ands")
    return next_word[0].islower() or (joins_surnames and re.fullmatch(FIRST_SURNAME, next_word) is not None)


def split_names(text: str, language: str) -> list[str]:
    """Return the names in a text that stood between semicolons. It is split only if each part is a whole name."""
    names, bar, directives = text.strip().partition("|")
    if not names or re.search(r"(?i)\|\s*organi[sz]ation", text):
        return [text]
    names, *groups = split_outside_braces(names, f"(?:^|,? ){FOR_A_GROUP}")
    pieces = split_outside_braces(names, _AND)
    has_and = len(pieces) > 1 or len(split_at_short_ands(names.rpartition(",")[2].strip(), language)[0]) > 1
    parts = [part for piece in pieces for part in _split_at_commas(piece, has_and)]
    splits = [split_at_short_ands(part, language) if "{" not in part else ([part], True) for part in parts]
    parts = [part.strip() for found, _ in splits for part in found if part.strip()]
    is_an_organization = not GROUP_WORDS.isdisjoint(names.split()) or re.search(languages.pattern("divisions"), names)
    are_whole = all(re.search(rf"\S[ ~.]+\S|{languages.UNSPACED}|{_HANGUL}", part) for part in parts)
    if is_an_organization or not are_whole or not all(is_certain for _, is_certain in splits):
        parts = [names] if names else []
    parts += (f"|organization|{group}" for group in groups)
    return [*parts[:-1], parts[-1] + bar + directives] if parts else [text]


def _split_at_commas(text: str, has_and: bool) -> list[str]:
    """Split at the commas of a list. A single comma may be that of "Solano Vidal, María José", and then stays."""
    parts: list[str] = []
    for part in (part.strip() for part in split_outside_braces(text, ",")):
        if parts and (part in SUFFIXES or re.fullmatch(_INITIALS, part)):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    is_a_list = has_and or len(parts) > 2 or all("." in part for part in parts)
    return parts if is_a_list and all(" " in part or "~" in part for part in parts) else [text]
