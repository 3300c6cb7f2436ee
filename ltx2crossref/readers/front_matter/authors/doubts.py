"""Whether what was taken as an author is one, and whether its surname could start elsewhere."""

import re

from .... import languages
from ....diagnostics import quoted
from ...names.doubts import PARTICLES
from ...names.lists import FIRST_SURNAME
from ...names.split import Name
from ...names.written import is_undivided
from . import words
from .model import Author, Roster

_INITIALS_AND_REST = r"((?:[^\W\d_]{1,2}\.[ -]*)+)([^.]*)"


def in_the_style_of_initials(roster: Roster) -> Roster:
    """Where everyone else has only initials, "F. Lucas Quill" has two surnames."""
    names = {index: a.name for index, a in enumerate(roster.authors) if a.name and not a.has_stated_surname}
    splits = {index: m for index, name in names.items() if (m := re.fullmatch(_INITIALS_AND_REST, name.given_name))}
    with_initials = sum(not match[2] for match in splits.values())
    if with_initials < max(3, 0.75 * len(names)):
        return roster
    for index, match in (pair for pair in splits.items() if pair[1][2]):
        name = Name(f"{match[2]} {names[index].surname}", match[1].strip(), names[index].suffix)
        roster = roster.with_author(index, roster.authors[index]._replace(name=name, has_stated_surname=True))
    return roster


def with_names_doubted(roster: Roster) -> Roster:
    for author in roster.authors:
        if author.stretch is not None and (message := _doubt_about(author, roster.language)):
            roster = roster.doubting(author.place, message)
    return roster


def _doubt_about(author: Author, language: str) -> str:
    text, name = quoted(author.printed), author.name
    if re.search(words.PLACEHOLDER, author.printed):
        return f"{text} looks like a placeholder, and was taken as an author"
    if name is None:
        may_start_with_a_person = re.search(r"\w \S+ [a-z ]*\bthe ", author.group)
        is_plain = any(re.search(kind, author.group) for kind in (words.COLLABORATION, words.GROUP, words.STUDY))
        return "" if is_plain and not may_start_with_a_person else f"{text} was taken as a group among the authors"
    if not words.could_be_a_person(author.printed):
        return f"{text} does not look like a name, and was taken as one"
    if is_undivided(author.printed):
        return f"nothing shows where the surname of {text} ends, so it was taken as a whole"
    has_capitals = author.printed != author.printed.lower()  # scripts without them often have no spaces either
    if not name.given_name and not author.is_marked and (has_capitals or author.printed.isascii()):
        return f"{text} was taken as a whole name"
    is_spanish_custom = language == "es" and name.surname.istitle() and len(name.surname.split()) == 2
    if not author.has_stated_surname and not is_spanish_custom and _may_be_split_otherwise(name):
        return f"{text} was taken as one person, with the surname {name.surname}"
    return ""


def _may_be_split_otherwise(name: Name) -> bool:
    given = name.given_name.split()
    full_words = [word for word in given if len(word) > 2 and "." not in word and word not in PARTICLES]
    ends_in_initials = re.fullmatch(r"(\w\.-?)+|[A-Z]{1,2}", name.surname)
    # In "Ida Lucas Gómez" and "Ida Gómez Quill", the middle word may belong to either side.
    has_open_middle = len(given) > 1 and given[-1] in full_words and _is_hispanic(name)
    middle = name.surname.split()[0] if " " in name.surname else given[-1] if len(given) > 1 else ""
    is_two_surnames = re.fullmatch(FIRST_SURNAME, middle)
    starts_with_and = name.surname.split()[0] in languages.words("short_ands")
    return starts_with_and or len(full_words) > 2 or bool(ends_in_initials or has_open_middle or is_two_surnames)


def _is_hispanic(name: Name) -> bool:
    return re.fullmatch(FIRST_SURNAME, name.surname) is not None or "ñ" in name.surname
