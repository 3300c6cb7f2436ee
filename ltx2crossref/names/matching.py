"""Decides whether two spellings name the same person, and copies details from one to the other."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher

from ..core.model import Contributor, Person
from ..core.richtext import without_accents

_SHORTEST_VARIANT = 4  # shorter names that are nearly the same belong to different people
_LEAST_SIMILARITY = 0.8  # one letter in five may differ


def folded(text: str) -> tuple[str, ...]:
    """Return the words of a text for comparison: in lower case, without accents or punctuation."""
    return tuple(re.findall(r"[^\W_]+", without_accents(text.casefold())))


def people_named(name: str, people: Sequence[Person]) -> list[Person]:
    """Return the people whose name has the same words in any order, or else those whom it abbreviates."""
    words = folded(name)
    same = [person for person in people if sorted(folded(person.name)) == sorted(words)]
    same = same or [
        person for person in people if "".join(words) == "".join(folded(person.surname + person.given_name))
    ]
    return same or [person for person in people if _is_short_form(words, person)]


def _is_short_form(words: tuple[str, ...], person: Person) -> bool:
    """Return whether the words are the person's name, allowing for initials and missing given names."""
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
    return bool(people_named(ours.name, [theirs]) or people_named(theirs.name, [ours])) or _is_a_part(ours, theirs)


def _is_a_part(ours: Person, theirs: Person) -> bool:
    return len(words := set(folded(ours.name))) > 1 and words < set(folded(theirs.name))


def _is_spelling_variant(ours: Person, theirs: Person) -> bool:
    """Return whether one part of the names is the same, and the other is nearly the same."""
    parts = [(ours.surname, theirs.surname), (ours.given_name, theirs.given_name)]
    pairs = [("".join(folded(a)), "".join(folded(b))) for a, b in parts]
    differing = [(a, b) for a, b in pairs if a != b]
    if len(differing) != 1 or min(map(len, differing[0])) < _SHORTEST_VARIANT:
        return False
    return SequenceMatcher(None, *differing[0]).ratio() >= _LEAST_SIMILARITY


def _match_people(people: dict[int, Person], earlier: dict[int, Person]) -> dict[int, int]:
    """Map the index of each person to that of the same person in `earlier`.

    The surest test comes first. A match counts only if neither person has a second one.
    """
    pairs: dict[int, int] = {}
    tests: list[Callable[[Person, Person], bool]] = [_has_the_same_letters, _is_shorter_or_longer, _is_spelling_variant]
    for is_alike in tests:
        free = [other for other in earlier if other not in pairs.values()]
        alike = [(n, m) for n in people if n not in pairs for m in free if is_alike(people[n], earlier[m])]
        alike = [(n, m) for n, m in alike if is_alike is not _is_spelling_variant or n == m]
        pairs |= {n: m for n, m in alike if sum(n == a or m == b for a, b in alike) == 1}
    return pairs


def merge_details(typed: Sequence[Contributor], read: Sequence[Contributor]) -> tuple[list[Contributor], list[str]]:
    """Copy ORCIDs and affiliations from the authors that were `read` to the corrected ones that were `typed`.

    Also return the details that matched no author, each as a phrase for a message.
    """
    people, earlier = ({n: one for n, one in enumerate(side) if isinstance(one, Person)} for side in (typed, read))
    pairs, merged = _match_people(people, earlier), list(typed)
    orcids = {person.orcid for person in people.values()}
    for index, person in people.items():
        if index in pairs:
            merged[index] = _with_details_of(earlier[pairs[index]], person, orcids)
        elif len(wholes := [old for old in earlier.values() if _is_a_part(person, old)]) == 1:  # two were read as one
            merged[index] = person._replace(affiliations=person.affiliations or wholes[0].affiliations)
    unmatched = [old for index, old in earlier.items() if index not in pairs.values()]
    lost = [f"the ORCID {old.orcid[-19:]}" for old in unmatched if old.orcid and old.orcid not in orcids]
    if not any(person.affiliations for index, person in people.items() if index not in pairs):
        lost += _lost_affiliations(unmatched, merged)
    return merged, lost


def _with_details_of(old: Person, person: Person, typed_orcids: set[str]) -> Person:
    """Fill in what `person` lacks. An ORCID that was typed for another author is not copied."""
    if not person.orcid and old.orcid not in typed_orcids:
        person = person._replace(orcid=old.orcid, orcid_place=old.orcid_place)
    return person._replace(
        email=person.email or old.email,
        credit=person.credit or old.credit,
        affiliations=person.affiliations or old.affiliations,
    )


def _lost_affiliations(unmatched: list[Person], merged: list[Contributor]) -> list[str]:
    used = {a.one_line for one in merged if isinstance(one, Person) for a in one.affiliations}
    return [f"the affiliation of {old.name}" for old in unmatched if {a.one_line for a in old.affiliations} - used]
