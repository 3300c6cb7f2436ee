"""What sending one record in place of another would do."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Literal, NamedTuple

from ..diagnostics import counted
from .model import KEPT_LISTS, Fact, Facts, Item, Record, Records

_ORDERED_LISTS = ("author", "reference")


class Change(NamedTuple):
    field: str
    change: Literal["new", "changed", "erased", "absent"]  # what is absent stays as Crossref has it
    old: str = ""
    new: str = ""


class Difference(NamedTuple):
    doi: str
    status: Literal["new", "changed", "absent", "unchanged"]
    title: str
    changes: tuple[Change, ...] = ()

    @property
    def needs_a_deposit(self) -> bool:
        return self.status == "new" or any(change.change != "absent" for change in self.changes)


def compare(old: Records, new: Records, old_is_registered: bool = False) -> list[Difference]:
    """One for each DOI, in the order of the new file."""
    comparer = _Comparer(old_is_registered)
    differences = []
    for doi, record in new.items():
        changes = tuple(comparer.records(old[doi], record)) if doi in old else ()
        status: Literal["new", "changed", "unchanged"] = "changed" if changes else "unchanged" if doi in old else "new"
        differences.append(Difference(record.doi, status, record.title, changes))
    return differences + [
        Difference(record.doi, "absent", record.title) for doi, record in old.items() if doi not in new
    ]


class _Comparer:
    def __init__(self, old_is_registered: bool) -> None:
        self._old_is_registered = old_is_registered

    def records(self, old: Record, new: Record) -> Iterator[Change]:
        yield from self._facts("", old.facts, new.facts)
        for label in {**old.lists, **new.lists}:
            before, after = old.lists.get(label, []), new.lists.get(label, [])
            name = "reference list" if label == "reference" else label
            if label in KEPT_LISTS and label not in new.lists:
                yield from [Change(name, "absent", _summary(label, before))] if before else []
            elif label == "reference" and bool(before) != bool(after):
                yield Change(name, "erased" if before else "new", *(_summary(label, s) for s in (before, after)))
            else:
                yield from self._items(label, before, after)

    def _key(self, fact: Fact) -> str:
        text = fact.markup or fact.text
        # Crossref indents inside a text that has markup, and so adds spaces.
        return text.replace(" ", "") if self._old_is_registered and fact.markup else text

    def _facts(self, prefix: str, old: Facts, new: Facts) -> Iterator[Change]:
        for label in {**old, **new}:
            if label in old and label in new:
                yield from self._fact(prefix + label, old[label], new[label])
            elif label == "kind":  # of a reference: only the newer schemas have it
                continue
            elif label in old:
                yield Change(prefix + label, "erased", old[label].text)
            else:
                yield Change(prefix + label, "new", "", new[label].text)

    def _fact(self, label: str, old: Fact, new: Fact) -> Iterator[Change]:
        if self._key(old) != self._key(new):
            yield Change(label, "changed", old.text, new.text)

    def _items(self, label: str, old: list[Item], new: list[Item]) -> Iterator[Change]:
        if label not in _ORDERED_LISTS:
            old, new = (sorted(items, key=lambda item: item.fact) for items in (old, new))
        old_keys, new_keys = ([self._key(item.fact) for item in items] for items in (old, new))
        if old_keys != new_keys and sorted(old_keys) == sorted(new_keys):
            yield Change(f"order of the {label}s", "changed", *("; ".join(i.fact.text for i in s) for s in (old, new)))
            waiting: dict[str, list[Item]] = {}
            for key, item in zip(old_keys, old, strict=True):
                waiting.setdefault(key, []).append(item)
            old, old_keys = [waiting[key].pop(0) for key in new_keys], new_keys
        for _, start, end, new_start, new_end in SequenceMatcher(None, old_keys, new_keys).get_opcodes():
            for was, now in _paired(old, range(start, end), new, range(new_start, new_end)):
                number = now if now is not None else was
                name = f"{label} {number + 1}" if label in _ORDERED_LISTS and number is not None else label
                yield from self._item(name, None if was is None else old[was], None if now is None else new[now])

    def _item(self, name: str, old: Item | None, new: Item | None) -> Iterator[Change]:
        if old and new:
            yield from self._fact(name, old.fact, new.fact)
            whose = name if name.startswith("reference") else f"{name} ({new.fact.text})"
            yield from self._facts(f"{whose}, ", old.details, new.details)
        elif old:
            yield Change(name, "erased", old.fact.text)
        elif new:
            yield Change(name, "new", "", new.fact.text)


def _paired(old: list[Item], was: range, new: list[Item], now: range) -> list[tuple[int | None, int | None]]:
    """Where one side has more members, those that are most alike belong together."""
    if len(was) == len(now) or len(was) * len(now) > 10_000:
        return list(zip_longest(was, now))
    left = list(was)
    pairs: list[tuple[int | None, int | None]] = []
    for index in now:
        likeness, best = max(((_likeness(old[i], new[index]), -i) for i in left), default=(0, 0))
        pairs.append((-best if likeness > 0.3 else None, index))
        left = [i for i in left if i != pairs[-1][0]]
    return pairs + [(index, None) for index in left]


def _likeness(one: Item, other: Item) -> float:
    ours, theirs = set(one.fact.text.split()), set(other.fact.text.split())
    return len(ours & theirs) / (len(ours | theirs) or 1)


def _summary(label: str, items: list[Item]) -> str:
    if label == "reference":
        return counted(len(items), label) if items else ""
    return "; ".join(item.fact.text for item in items)
