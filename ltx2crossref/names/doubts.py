"""Recognizes a name that may belong to several people or to a group."""

import re

from ..core import languages
from ..core.diagnostics import Diagnostic
from ..core.markup import GROUP_END, GROUP_START
from ..core.places import Place
from .split import SUFFIXES, Name

GROUP_WORDS = frozenset(
    """Association Collaboration Committee Consortium Council Editors Foundation Group Institute Project Society
    Team University""".split()
)
PARTICLES = languages.words("particles")
_SEPARATORS = rf" (?:{languages.pattern('ands')}|AND|And|&|with|\+) |[;；、，/]"
_INITIALS = r"(?:[^\W\d]\.-?)+"
_MOST_WORDS = 6
_WITH_TWO_SURNAMES = ("es", "gl", "ca", "pt")
_LINKS = PARTICLES | languages.words("surname_ands")


def looks_like_several(text: str, source: str) -> bool:
    """Return whether a name may be a list of people.

    `text` is marked for `split_name`, and `source` is how it was typed.
    """
    if text.count(" ") == 1 and text.replace(" ", "").isalpha():
        return False
    outside_braces = re.sub(f"{GROUP_START}[^{GROUP_END}]*{GROUP_END}", "X", text)
    if re.search(_SEPARATORS, outside_braces):
        return True
    parts = [part.split() for part in outside_braces.split(",") if part.strip() and part.strip() not in SUFFIXES]
    if len(parts) == 1:
        return _has_two_people(parts[0], source)
    if len(parts) > 2:
        return True
    return len(parts) == 2 and _could_be_a_whole_name(parts[0], parts[1])


def _has_two_people(words: list[str], source: str) -> bool:
    shape = "".join("i" if re.fullmatch(_INITIALS, word) else "w" for word in words if word.lower() not in PARTICLES)
    is_spaced_apart = len(words) > 3 and re.search(r"\\(\\|q?quad|And|AND|hfill|newline)", source)
    return bool(is_spaced_apart or re.fullmatch("(i+w){2,}", shape)) or len(shape) > _MOST_WORDS


def _could_be_a_whole_name(first: list[str], second: list[str]) -> bool:
    """Return whether "A B, C D" may be two people, and not a surname before its given names."""
    if len(first) < 2 or first[0].lower() in PARTICLES or first[0][0].islower():
        return False
    if re.fullmatch(_INITIALS, first[0]):
        return True
    ends_in_a_word = not re.fullmatch(_INITIALS, second[-1]) and second[-1].lower() not in PARTICLES
    return len(second) > 1 and ends_in_a_word


def looks_like_a_group(name: Name) -> bool:
    """Return whether a name that was split as a person's ends in a word such as Committee."""
    return bool(name.given_name) and name.surname.split(" ")[-1] in GROUP_WORDS


def may_have_two_surnames(name: Name, language: str) -> bool:
    """Return whether a name in a language with two surnames has a word that may belong to either side."""
    given, surname = ([word for word in part.split() if word.lower() not in _LINKS] for part in name[1::-1])
    has_an_open_word = len(given) > 1 and len(given[-1]) > 2 and "." not in given[-1] and len(surname) == 1
    return language in _WITH_TWO_SURNAMES and (has_an_open_word or len(surname) > 2)


def doubt_of_surnames(name: Name, place: Place) -> Diagnostic:
    """Make the warning that lists, for the whole run, the names that may have two surnames."""
    statement = "these names may have two surnames, and the surname that was used is in brackets"
    hint = "if one is wrong, type it as {Surname Surname}, Given in the column authors of a table"
    subject = f"{name.given_name} {name.surname} [{name.surname}]"
    return Diagnostic("warning", "doubtful-authors", place, statement, hint, subject=subject, is_listed=True)
