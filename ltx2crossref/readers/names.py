"""Splits a person's name as BibTeX does, but on the printed text, so that any script's letters count."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..richtext import PARAGRAPH_BREAK, Run, compose
from ..tex.page import GROUP

# Braces hold spaces and commas inside a word, and hide the case of a word that they enclose.
_HELD = str.maketrans({" ": "\x01", ",": "\x02", PARAGRAPH_BREAK: "\x01"})
_RELEASED = str.maketrans({"\x01": " ", "\x02": ",", "\x03": None, "\x04": None})
_SUFFIXES = {"Jr", "Jr.", "Sr", "Sr.", "jr.", "sr.", "Jnr", "Snr", "II", "III", "IV"}


class Name(NamedTuple):
    surname: str  # with its particle
    given_name: str = ""
    suffix: str = ""


def marked(runs: Iterable[Run]) -> str:
    """The text of a name, with what was inside braces marked for `split_name`."""
    pieces = (f"\x03{run.text.translate(_HELD)}\x04" if GROUP in run.faces else run.text for run in runs)
    return "".join(pieces).replace("\x04\x03", "").replace(PARAGRAPH_BREAK, " ")


def unmarked(text: str) -> str:
    if text.isalpha():
        return compose(text)
    return compose(" ".join(filter(None, text.translate(_RELEASED).split(" "))))


def split_name(text: str) -> Name | None:
    """The parts of a name in one of BibTeX's three forms, or None if it has too many commas.

    >>> split_name("Jean de La Fontaine")
    Name(surname='de La Fontaine', given_name='Jean', suffix='')
    >>> split_name("Sample, Jr., Bo") == split_name("Bo Sample Jr.")
    True
    """
    parts = [words for part in text.split(",") if (words := [w for w in part.split(" ") if unmarked(w)])]
    suffix: list[str] = []
    if len(parts) > 1 and len(parts[-1]) == 1 and unmarked(parts[-1][0]) in _SUFFIXES:
        suffix = parts.pop()
    elif len(parts) == 3:
        suffix = parts.pop(1)
    elif len(parts) in (1, 2) and len(parts[0]) > 1 and parts[0][-1] in _SUFFIXES:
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
    if word[0] == "\x03" and re.fullmatch("\x03[^\x04]{2,}\x04", word):
        return False
    return next((character.islower() for character in word if character.isalpha()), False)


def with_stated_surname(name: str, surname: str) -> Name | None:
    """Split around a surname that is known. The result is None if the name does not hold it.

    >>> with_stated_surname("Zhang Wei", "Zhang")
    Name(surname='Zhang', given_name='Wei', suffix='')
    """
    places = list(re.finditer(rf"(?<![^\s,]){re.escape(surname)}(?![^\s,])", name, re.IGNORECASE))
    if not places:
        return None
    rest = f"{name[: places[-1].start()]} {name[places[-1].end() :]}".replace(",", " ").split()
    suffixes = [word for word in rest if word in _SUFFIXES]
    return Name(surname, " ".join(word for word in rest if word not in _SUFFIXES), " ".join(suffixes))
