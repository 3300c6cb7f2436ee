"""What the paper says of its authors a second time: in running heads, and in its own .bib."""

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


class Mention(NamedTuple):
    """A short name, such as "I. Robledo Marsh"."""

    place: Place
    head: str  # all of it
    text: str
    initials: str  # as they compare
    words: tuple[str, ...]  # the others


def mentions(heads: Iterable[tuple[str, Place]]) -> list[Mention]:
    found = []
    for head, place in heads:
        head = re.sub(r"(?i)(?:\bet\.? al\b|\bu\. ?a\.|\bи др|:).*", "", head)
        for text in re.split(rf"[,;&]| (?:{languages.pattern('ands')}) ", head, flags=re.IGNORECASE):
            initials = "".join(re.findall(r"(?<![^\W\d_])([^\W\d_])[^\W\d_]?\.", text))
            rest = re.sub(r"(?<![^\W\d_])-?[^\W\d_]{1,2}\.", " ", text).strip()
            if rest and words.could_be_a_person(rest):
                found.append(Mention(place, head, text.strip(), "".join(folded(initials)), folded(rest)))
    return found


def is_of(mention: Mention, author: Author) -> bool:
    return not set(mention.words).isdisjoint(folded(author.printed))


def with_surnames_settled(
    author_list: AuthorList, heads: Sequence[Mention], names_in_bib: Callable[[], str]
) -> AuthorList:
    cited_names = cache(names_in_bib)
    for index, author in enumerate(author_list.authors):
        if not (name := author.name) or not name.given_name or author.has_stated_surname:
            continue
        parts = author.printed.split()
        mentioned = (mention for mention in heads if sum(is_of(mention, other) for other in author_list.authors) == 1)
        starts = {start for mention in mentioned if (start := _start_in(mention, parts)) is not None}
        if not starts and " " in name.given_name:
            starts = set(_starts_in_bib(parts, len(name.given_name.split()), cited_names))
        if starts == {0}:
            message = f"the running head has {quoted(parts[0])} as the surname of {author.printed}"
            author_list = author_list.doubting(author.place, f"{message}, and {name.surname} was taken")
        elif len(starts) == 1:
            start = min(starts.pop(), len(name.given_name.split()))  # a head may leave a particle out
            settled = Name(" ".join(parts[start:]), " ".join(parts[:start]), name.suffix)
            author_list = author_list.with_author(index, author._replace(name=settled, has_stated_surname=True))
    return author_list


def _start_in(mention: Mention, parts: list[str]) -> int | None:
    """Where a short name shows the surname to start. The whole name again shows nothing."""
    for start in range(len(parts)):
        rest, others = folded(" ".join(parts[start:])), folded(" ".join(parts[:start] or parts[1:]))
        is_short = bool(mention.initials) or len(mention.words) < len(folded(" ".join(parts)))
        if rest[: len(mention.words)] == mention.words and is_short and (start or len(mention.words) == 1):
            return start if "".join(others).startswith(mention.initials[:1]) else None
    return None


def _starts_in_bib(parts: list[str], usual: int, cited_names: Callable[[], str]) -> Iterator[int]:
    """Programs make "Holm, Frida Lindqvist" of any name, so only a longer surname tells something."""
    initial = without_accents(parts[0].casefold())[:1]
    for start in (start for start in range(1, usual) if "." not in parts[start]):
        surname = without_accents(" ".join(parts[start:]).casefold())
        name, names = f"{surname}, {initial}", cited_names()
        if name in names and re.search(rf'(?:^|and |[" ,])(?<!\w\. ){re.escape(name)}', names):
            yield start
