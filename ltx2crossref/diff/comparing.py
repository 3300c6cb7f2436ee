"""Works out what sending one record in place of another would change."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..core.diagnostics import counted
from .facts import KIND, Fact, Facts, Item, Record, Records
from .pairing import pair, unpaired
from .redeposit_rules import redeposit_rule, still_registered

_ORDERED_LISTS = ("author", "editor", "issue's editor", "series' editor", "reference")
_KIND_IS_FIXED = "Crossref refuses this, since a DOI cannot change its kind; correct record_type, or ask its support"


class Change(NamedTuple):
    """What a deposit would do to one field of a record."""

    field: str
    change: Literal["new", "changed", "erased", "absent"]  # what is absent stays as Crossref has it
    old: str = ""
    new: str = ""
    remedy: str = ""  # where the deposit alone does not make the change


class Difference(NamedTuple):
    """What a deposit would do to the record of one DOI."""

    doi: str
    status: Literal["new", "changed", "absent", "unchanged"]
    title: str
    changes: tuple[Change, ...] = ()


def compare(old: Records, new: Records, old_is_registered: bool = False) -> list[Difference]:
    """Return a difference for each DOI, in the order of the new file. Those that it lacks come last."""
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
    """Finds the changes between two records of one DOI."""

    def __init__(self, old_is_registered: bool) -> None:
        self._old_is_registered = old_is_registered

    def records(self, old: Record, new: Record) -> Iterator[Change]:
        for change in self._facts("", old.facts, new.facts):
            yield change._replace(remedy=_KIND_IS_FIXED) if change.field == KIND else change
        for label in {**old.lists, **new.lists}:
            before, after = old.lists.get(label, []), new.lists.get(label, [])
            name = "reference list" if label == "reference" else label
            if remaining := still_registered(label, old, new):
                yield from (Change(name, "new", "", _summary(label, [item])) for item in after if item not in before)
                yield Change(name, "absent", _summary(label, remaining), remedy=_how_to_remove(label))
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
            elif label == "sequence":  # of a contributor: it is a fact only where it is not the usual one
                yield Change(prefix + label, "changed", *(facts.get(label, Fact("usual")).text for facts in (old, new)))
            elif label in old:
                yield Change(prefix + label, "erased", old[label].text)
            else:
                yield Change(prefix + label, "new", "", new[label].text)

    def _fact(self, label: str, old: Fact, new: Fact) -> Iterator[Change]:
        if self._key(old) != self._key(new):
            yield Change(label, "changed", old.text, new.text)

    def _items(self, label: str, old: list[Item], new: list[Item]) -> Iterator[Change]:
        pairs = dict(sorted(pair(old, new).items()))
        if label in _ORDERED_LISTS and list(pairs.values()) != sorted(pairs.values()):
            yield Change(f"order of the {label}s", "changed", *("; ".join(i.fact.text for i in s) for s in (old, new)))
        removed, added = unpaired(old, new, pairs)
        members: list[tuple[int, Item | None, Item | None]] = [(now, old[was], new[now]) for now, was in pairs.items()]
        members += [(was, old[was], None) for was in removed] + [(now, None, new[now]) for now in added]
        for index, before, after in sorted(members, key=lambda member: member[0]):
            yield from self._item(f"{label} {index + 1}" if label in _ORDERED_LISTS else label, before, after)

    def _item(self, name: str, old: Item | None, new: Item | None) -> Iterator[Change]:
        if old and new and name.startswith("reference"):
            # The fact of one that has no text only repeats its tags or its DOI.
            for change in self._facts(f"{name}, ", old.details, new.details):
                yield change._replace(field=name) if change[:2] == (f"{name}, text", "changed") else change
        elif old and new:
            yield from self._fact(name, old.fact, new.fact)
            yield from self._facts(f"{name} ({new.fact.text}), ", old.details, new.details)
        elif old:
            yield Change(name, "erased", old.fact.text)
        elif new:
            yield Change(name, "new", "", new.fact.text)


def _how_to_remove(label: str) -> str:
    rule = redeposit_rule(label)
    assert rule
    return (
        f"to remove that, make two deposits, the first of them a copy with an empty {rule.empty_element} and the "
        "second with a larger timestamp, or ask Crossref's support"
    )


def _summary(label: str, items: list[Item]) -> str:
    if label == "reference":
        return counted(len(items), label) if items else ""
    details = [", ".join(f"{name} {fact.text}" for name, fact in item.details.items()) for item in items]
    return "; ".join(item.fact.text + (more and f" ({more})") for item, more in zip(items, details, strict=True))
