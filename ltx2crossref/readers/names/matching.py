"""Whether two spellings are of one person."""

import re
from collections.abc import Sequence

from ...model import Person
from ...richtext import without_accents


def folded(text: str) -> tuple[str, ...]:
    """Words, as they compare."""
    return tuple(re.findall(r"[^\W_]+", without_accents(text.casefold())))


def people_called(name: str, people: Sequence[Person]) -> list[Person]:
    """Those with the very same words in any order, or else those whom a shorter form fits."""
    words = folded(name)
    same = [person for person in people if sorted(folded(person.name)) == sorted(words)]
    same = same or [
        person for person in people if "".join(words) == "".join(folded(person.surname + person.given_name))
    ]
    return same or [person for person in people if _fits(words, person)]


def _fits(words: tuple[str, ...], person: Person) -> bool:
    surname, given = folded(person.surname), folded(person.given_name)
    rest = [word for word in words if word not in (*surname, *folded(person.suffix))]
    is_alike = all(a == b or (a[0] == b[0] and 1 in (len(a), len(b))) for a, b in zip(rest, given, strict=False))
    return set(surname) <= set(words) and is_alike
