"""Whether two spellings are of one person."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher

from ..core.model import Contributor, Person
from ..core.richtext import without_accents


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


def _has_the_same_letters(ours: Person, theirs: Person) -> bool:
    words, others = folded(ours.name), folded(theirs.name)
    return sorted(words) == sorted(others) or "".join(others) in (
        "".join(words),
        "".join(folded(ours.surname + ours.given_name)),
    )


def _is_shorter_or_longer(ours: Person, theirs: Person) -> bool:
    return bool(people_called(ours.name, [theirs]) or people_called(theirs.name, [ours])) or _is_a_part(ours, theirs)


def _is_a_part(ours: Person, theirs: Person) -> bool:
    return len(words := set(folded(ours.name))) > 1 and words < set(folded(theirs.name))


def _is_respelt(ours: Person, theirs: Person) -> bool:
    """One part is the same, and the other nearly. Short names that are nearly the same are other people's."""
    pairs = [
        ("".join(folded(a)), "".join(folded(b)))
        for a, b in [(ours.surname, theirs.surname), (ours.given_name, theirs.given_name)]
    ]
    differing = [(a, b) for a, b in pairs if a != b]
    return (
        len(differing) == 1 and min(map(len, differing[0])) > 3 and SequenceMatcher(None, *differing[0]).ratio() >= 0.8
    )


def _pairs(people: dict[int, Person], earlier: dict[int, Person]) -> dict[int, int]:
    """From the surest likeness to the least sure. One counts only if neither side has another like it."""
    pairs: dict[int, int] = {}
    tests: list[Callable[[Person, Person], bool]] = [_has_the_same_letters, _is_shorter_or_longer, _is_respelt]
    for is_alike in tests:
        free = [other for other in earlier if other not in pairs.values()]
        alike = [(n, m) for n in people if n not in pairs for m in free if is_alike(people[n], earlier[m])]
        alike = [(n, m) for n, m in alike if is_alike is not _is_respelt or n == m]
        pairs |= {n: m for n, m in alike if sum(n == a or m == b for a, b in alike) == 1}
    return pairs


def merge_details(typed: Sequence[Contributor], read: Sequence[Contributor]) -> tuple[list[Contributor], list[str]]:
    """Also what reached no one, each as a phrase for a message."""
    people, earlier = ({n: one for n, one in enumerate(side) if isinstance(one, Person)} for side in (typed, read))
    pairs, kept = _pairs(people, earlier), list(typed)
    orcids = {person.orcid for person in people.values()}
    for index, person in people.items():
        if index in pairs:
            old = earlier[pairs[index]]
            if not person.orcid and old.orcid not in orcids:
                person = person._replace(orcid=old.orcid, orcid_place=old.orcid_place)
            person = person._replace(email=person.email or old.email, credit=person.credit or old.credit)
            kept[index] = person._replace(affiliations=person.affiliations or old.affiliations)
        elif len(wholes := [old for old in earlier.values() if _is_a_part(person, old)]) == 1:  # two were read as one
            kept[index] = person._replace(affiliations=person.affiliations or wholes[0].affiliations)
    unpaired = [old for index, old in earlier.items() if index not in pairs.values()]
    reached = {a.one_line for one in kept if isinstance(one, Person) for a in one.affiliations}
    lost = [f"the ORCID {old.orcid[-19:]}" for old in unpaired if old.orcid and old.orcid not in orcids]
    if not any(person.affiliations for index, person in people.items() if index not in pairs):
        lost += [
            f"the affiliation of {old.name}" for old in unpaired if {a.one_line for a in old.affiliations} - reached
        ]
    return kept, lost
