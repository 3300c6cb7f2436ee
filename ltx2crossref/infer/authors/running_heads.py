"""Finds where surnames start, from the short names in running heads and from the paper's own .bib."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ...core import languages
from ...core.diagnostics import quoted
from ...core.places import Place
from ...core.richtext import without_accents
from ...names.matching import folded
from ...names.split import Name
from . import words
from .author_list import Author, AuthorList


class ShortName(NamedTuple):
    """A name in a running head, such as "I. Robledo Marsh"."""

    place: Place
    head: str  # the whole running head
    text: str
    initials: str  # folded for comparison
    words: tuple[str, ...]  # the words that are not initials, also folded


def short_names(heads: Iterable[tuple[str, Place]]) -> list[ShortName]:
    """Return the names in the running heads."""
    found = []
    for head, place in heads:
        head = re.sub(r"(?i)(?:\bet\.? al\b|\bu\. ?a\.|\bи др|:).*", "", head)
        for text in re.split(rf"[,;&]| (?:{languages.pattern('ands')}) ", head, flags=re.IGNORECASE):
            initials = "".join(re.findall(r"(?<![^\W\d_])([^\W\d_])[^\W\d_]?\.", text))
            rest = re.sub(r"(?<![^\W\d_])-?[^\W\d_]{1,2}\.", " ", text).strip()
            if rest and words.could_be_a_person(rest):
                found.append(ShortName(place, head, text.strip(), "".join(folded(initials)), folded(rest)))
    return found


def refers_to(short_name: ShortName, author: Author) -> bool:
    """Return whether a short name shares a word with the author's name."""
    return not set(short_name.words).isdisjoint(folded(author.printed))


def with_confirmed_surnames(
    author_list: AuthorList, heads: Sequence[ShortName], names_in_bib: Callable[[], str]
) -> AuthorList:
    """Correct the start of each surname that a running head or the .bib shows, or warn of a conflict."""
    cited_names = cache(names_in_bib)
    for index, author in enumerate(author_list.authors):
        if not (name := author.name) or not name.given_name or author.has_stated_surname:
            continue
        parts = author.printed.split()
        mentioned = (
            short_name
            for short_name in heads
            if sum(refers_to(short_name, other) for other in author_list.authors) == 1
        )
        starts = {start for short_name in mentioned if (start := _start_in(short_name, parts)) is not None}
        if not starts and " " in name.given_name:
            starts = set(_starts_in_bib(parts, len(name.given_name.split()), cited_names))
        if starts == {0}:
            message = f"the running head has {quoted(parts[0])} as the surname of {author.printed}"
            author_list = author_list.with_author_warning(author.place, f"{message}, and {name.surname} was taken")
        elif len(starts) == 1:
            start = min(starts.pop(), len(name.given_name.split()))  # a head may leave a particle out
            settled = Name(" ".join(parts[start:]), " ".join(parts[:start]), name.suffix)
            author_list = author_list.with_author(index, author._replace(name=settled, has_stated_surname=True))
    return author_list


def _start_in(short_name: ShortName, parts: list[str]) -> int | None:
    """Return the index of the word where a short name shows the surname to start, or None."""
    for start in range(len(parts)):
        rest, others = folded(" ".join(parts[start:])), folded(" ".join(parts[:start] or parts[1:]))
        is_short = bool(short_name.initials) or len(short_name.words) < len(folded(" ".join(parts)))
        if rest[: len(short_name.words)] == short_name.words and is_short and (start or len(short_name.words) == 1):
            return start if "".join(others).startswith(short_name.initials[:1]) else None
    return None


def _starts_in_bib(parts: list[str], usual: int, cited_names: Callable[[], str]) -> Iterator[int]:
    """Yield the index of each word before `usual` where the .bib has the surname start.

    Programs make "Holm, Frida Lindqvist" of any name, so only a longer surname tells something.
    """
    initial = without_accents(parts[0].casefold())[:1]
    for start in (start for start in range(1, usual) if "." not in parts[start]):
        surname = without_accents(" ".join(parts[start:]).casefold())
        name, names = f"{surname}, {initial}", cited_names()
        if name in names and re.search(rf'(?:^|and |[" ,])(?<!\w\. ){re.escape(name)}', names):
            yield start
