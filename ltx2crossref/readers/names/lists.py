"""Where one name ends and the next begins, in a list that was typed for people to read."""

import re
from collections.abc import Callable

from ... import languages

# A word of this kind before the last is more often the first of two surnames than a given name.
FIRST_SURNAME = r"""(?x:\w{2,}(ez|íaz|iaz|uiz|tiz|ñoz)|Garc[ií]a|Moreno|Romero|Navarro|Torres|Ramos|Serrano|Molina
    |Castro|Morales|Ortega|Delgado|Vargas|Flores|Herrera|Medina|Aguilar|Reyes|Rojas|Silva|Santos|Oliveira|Pereira
    |Ferreira)"""
FOR_A_GROUP = r"(?i:for the) (?=\S.*\w)"
_SHORT_AND = "( (?:{}) )".format("|".join(sorted(languages.words("short_ands"))))


def split_at_short_ands(text: str, language: str, bare: Callable[[str], str] = str) -> tuple[list[str], bool]:
    """The parts, and whether that is certain. Such a word parts two names only if both are whole.

    >>> split_at_short_ands("Ida Solano y Luis Marisma y Sal", "es")
    (['Ida Solano', 'Luis Marisma y Sal'], True)
    """
    first, *rest = re.split(_SHORT_AND, text)
    parts, is_certain = [first], True
    for joint, part in zip(rest[::2], rest[1::2], strict=True):
        before, after = bare(parts[-1]).split(), bare(part).split()
        is_in_surnames = joint.strip() in languages.words("surname_ands")
        goes_on = bool(after) and (after[0].islower() or (is_in_surnames and re.fullmatch(FIRST_SURNAME, after[0])))
        if len(after) > 1 and len(before) != 1 and not goes_on:
            parts.append(part)
            is_certain &= joint.strip() in languages.words("short_ands", language) or "." in after[0] or not before
        else:
            parts[-1] += joint + part
    return parts, is_certain
