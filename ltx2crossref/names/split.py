"""Splits a person's name as BibTeX does, but on the printed text, so that letters of any script count."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..core.markup import GROUP_END, GROUP_START, HELD_COMMA, HELD_SPACE
from ..core.richtext import PARAGRAPH_BREAK, Run, compose
from ..tex import BRACED, GROUP

# Braces hold spaces and commas inside a word, and hide the case of a word that they enclose.
_PROTECTED = str.maketrans({" ": HELD_SPACE, ",": HELD_COMMA, PARAGRAPH_BREAK: HELD_SPACE})
SUFFIXES = {"Jr", "Jr.", "Sr", "Sr.", "jr.", "sr.", "Jnr", "Snr", "2nd", "3rd", "II", "III", "IV"}


class Name(NamedTuple):
    """The parts of a person's name."""

    surname: str  # with its particle
    given_name: str = ""
    suffix: str = ""


def marked(runs: Sequence[Run]) -> str:
    r"""Return the text of a name, with marks around the words that `split_name` must keep together.

    These are words typed in braces, and a last part in a font of its own: Ida \textsc{Solano Vidal}.
    """
    runs = [run for run in runs if run.text]
    if len(runs) == 1 and not runs[0].faces:
        return runs[0].text.replace(PARAGRAPH_BREAK, " ")
    start = len(runs)
    while start and (GROUP in runs[start - 1].faces or not runs[start - 1].text.strip()):
        start -= 1
    styled_end = range(start, len(runs)) if start else range(0)
    pieces = []
    for index, run in enumerate(runs):
        is_protected = BRACED in run.faces or (index in styled_end and GROUP in run.faces)
        pieces.append(GROUP_START + run.text.translate(_PROTECTED) + GROUP_END if is_protected else run.text)
    return "".join(pieces).replace(GROUP_END + GROUP_START, "").replace(PARAGRAPH_BREAK, " ")


def unmarked(text: str) -> str:
    """Return the plain text of a name, without the marks that `marked` added."""
    if text.isalpha():
        return compose(text)
    text = text.replace(HELD_SPACE, " ").replace(HELD_COMMA, ",").replace(GROUP_START, "").replace(GROUP_END, "")
    return compose(" ".join(filter(None, text.split(" "))))


def split_name(text: str) -> Name | None:
    """Split a name that has one of BibTeX's three forms. Return None if it has too many commas.

    >>> split_name("Jean de La Fontaine")
    Name(surname='de La Fontaine', given_name='Jean', suffix='')
    >>> split_name("Sample, Jr., Bo") == split_name("Bo Sample Jr.")
    True
    """
    parts = [
        words for part in text.split(",") if (words := [w for w in part.split(" ") if w[:1].isalpha() or unmarked(w)])
    ]
    suffix: list[str] = []
    if len(parts) > 1 and len(parts[-1]) == 1 and unmarked(parts[-1][0]) in SUFFIXES:
        suffix = parts.pop()
    elif len(parts) == 3:
        suffix = parts.pop(1)
    elif len(parts) in (1, 2) and len(parts[0]) > 1 and parts[0][-1] in SUFFIXES:
        suffix = [parts[0].pop()]
    if len(parts) > 2:
        return None
    if len(parts) == 2:
        surname, given = parts
    else:
        words = parts[0] if parts else []
        start = next((i for i, word in enumerate(words[:-1]) if _is_particle(word)), len(words) - 1)
        given, surname = words[:start], words[start:]
    return Name(*(unmarked(" ".join(words)) for words in (surname, given, suffix)))


def _is_particle(word: str) -> bool:
    if word[0].isalpha():
        return word[0].islower()
    if word[0] == GROUP_START and re.fullmatch(f"{GROUP_START}[^{GROUP_END}]{{2,}}{GROUP_END}", word):
        return False
    return next((character.islower() for character in word if character.isalpha()), False)


def with_stated_surname(name: str, surname: str) -> Name | None:
    """Split a name around a known surname. Return None if the name does not contain it.

    >>> with_stated_surname("Zhang Wei", "Zhang")
    Name(surname='Zhang', given_name='Wei', suffix='')
    """
    places = list(re.finditer(rf"(?<![^\s,]){re.escape(surname)}(?![^\s,])", name, re.IGNORECASE))
    if not places:
        return None
    rest = f"{name[: places[-1].start()]} {name[places[-1].end() :]}".replace(",", " ").split()
    suffixes = [word for word in rest if word in SUFFIXES]
    return Name(surname, " ".join(word for word in rest if word not in SUFFIXES), " ".join(suffixes))
