"""Matches the members of an old list with those of the new one."""

import re
from collections import deque
from collections.abc import Callable, Hashable

from .facts import Item

_MOST_COMPARISONS = 250_000  # beyond this, comparing each item with each other is too slow
_LEAST_SIMILARITY = 0.3  # the share of common words; unrelated items have a few in common too
Pairs = dict[int, int]  # for an index in the new list, that in the old one


def _detail(label: str) -> Callable[[Item], Hashable]:
    return lambda item: item.details.get(label)


def _letters(item: Item) -> str:
    return re.sub(r"\W+", "", item.fact.text.casefold())


# What two items may have in common, from the most reliable to the least
_MATCH_KEYS = [
    lambda item: (item.fact, *sorted(item.details.items())),
    _detail("DOI"),
    lambda item: item.fact,
    _letters,
    _detail("tags"),
    _detail("ORCID"),
]


def pair(old: list[Item], new: list[Item]) -> Pairs:
    """Match the items of two lists: by what they share exactly, then by similarity, then by position."""
    pairs: Pairs = {}
    for match_key in _MATCH_KEYS:
        was, now = unpaired(old, new, pairs)
        waiting: dict[Hashable, deque[int]] = {}
        for index in was:
            waiting.setdefault(match_key(old[index]), deque()).append(index)
        for index in now:
            if (key := match_key(new[index])) and waiting.get(key):
                pairs[index] = waiting[key].popleft()
    pairs |= _by_similarity(old, new, pairs)
    return pairs | _by_position(old, new, pairs)


def unpaired(old: list[Item], new: list[Item], pairs: Pairs) -> tuple[list[int], list[int]]:
    """Return the indexes of the old items and of the new items that are in no pair."""
    taken = set(pairs.values())
    return [i for i in range(len(old)) if i not in taken], [i for i in range(len(new)) if i not in pairs]


def _words(item: Item) -> set[str]:
    tags = item.details["tags"].text if "tags" in item.details else ""
    return set(re.findall(r"\w+", f"{item.fact.text} {tags}".casefold()))


def _by_similarity(old: list[Item], new: list[Item], pairs: Pairs) -> Pairs:
    was, now = unpaired(old, new, pairs)
    if len(was) * len(now) > _MOST_COMPARISONS:
        return {}
    theirs, ours = {i: _words(old[i]) for i in was}, {i: _words(new[i]) for i in now}
    scores = [(len(theirs[i] & ours[j]) / (len(theirs[i] | ours[j]) or 1), i, j) for i in was for j in now]
    found: Pairs = {}
    for _, i, j in sorted((score for score in scores if score[0] > _LEAST_SIMILARITY), key=lambda score: -score[0]):
        if j not in found and i not in found.values():
            found[j] = i
    return found


def _by_position(old: list[Item], new: list[Item], pairs: Pairs) -> Pairs:
    """Pair the items that follow the same pair, where both lists have equally many left there."""
    theirs = _gaps(len(old), {was: now for now, was in pairs.items()})
    ours = _gaps(len(new), {now: now for now in pairs})
    alike = [behind for behind in ours if len(ours[behind]) == len(theirs.get(behind, []))]
    return {now: was for behind in alike for now, was in zip(ours[behind], theirs[behind], strict=True)}


def _gaps(length: int, names_of_pairs: dict[int, int]) -> dict[int, list[int]]:
    gaps: dict[int, list[int]] = {}
    behind = -1
    for index in range(length):
        if index in names_of_pairs:
            behind = names_of_pairs[index]
        else:
            gaps.setdefault(behind, []).append(index)
    return gaps
