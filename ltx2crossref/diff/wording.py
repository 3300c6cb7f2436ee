"""Describes differences in sentences for an editor."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ..core.diagnostics import counted, quoted
from .comparing import Change, Difference

_CONTEXT = 25  # characters around the part of a long text that differs
_MOST_NEW = 3  # references that are shown one by one
_HEADINGS = {"new": "new", "changed": "changed", "absent": "absent from the new file; its record stays as it is"}


def lines_about(differences: Sequence[Difference]) -> Iterator[str]:
    """Yield the lines that describe each record that differs, and then a line of totals."""
    for doi, status, title, changes in (found for found in differences if found.status != "unchanged"):
        yield f"{doi} {quoted(title)}: {_HEADINGS[status]}" if title else f"{doi}: {_HEADINGS[status]}"
        yield from (f"  {sentence}" for sentence in _sentences(changes))
        remedies = dict.fromkeys(change.remedy for change in changes if change.remedy)
        yield from (f"    {remedy[0].upper()}{remedy[1:]}." for remedy in remedies)
    counts = Counter(found.status for found in differences)
    parts = [f"{counts[status]} {status}" for status in ("new", "changed", "absent", "unchanged") if counts[status]]
    yield f"{counted(len(differences), 'DOI')}: {', '.join(parts)}"


def _sentences(changes: Sequence[Change]) -> Iterator[str]:
    """Yield a sentence for each change. References that only gain are counted, so that losses stand out."""
    references = {change: found[0] for change in changes if (found := re.match(r"reference \d+", change.field))}
    gaining = _references_to_count(references)
    yield from (_sentence(change) for change in changes if references.get(change) not in gaining)
    gains = Counter(
        change.field.partition(", ")[2] or _gain(change) for change, name in references.items() if name in gaining
    )
    if gains:
        yield f"{len(gaining)} references only gain ({', '.join(f'{what}: {count}' for what, count in gains.items())})"


def _references_to_count(references: dict[Change, str]) -> set[str]:
    """Return the references that only gain. A single one is shown in full, and so are a few new ones."""
    gaining = set(references.values()) - {name for change, name in references.items() if not _is_a_gain(change)}
    added = {name for change, name in references.items() if (change.field, change.change) == (name, "new")}
    if len(added) <= _MOST_NEW:
        gaining -= added
    return gaining if len(gaining) > 1 else set()


def _gain(change: Change) -> str:
    return "new" if change.change == "new" else "text"


def _is_a_gain(change: Change) -> bool:
    if change.change != "changed" or change.old == change.new:
        return change.change == "new"
    if change.field.endswith(", tags"):
        return set(change.old.split("; ")) <= set(change.new.split("; "))
    return "," not in change.field and change.old.rstrip(".") in change.new


def _sentence(change: Change) -> str:
    field, kind, old, new, _ = change
    if kind == "new":
        return f"{field} is new: {_shortened(new)}"
    if kind == "erased":
        return f"{field} will be erased: {_shortened(old)}"
    if kind == "absent":
        return f"{field} is absent, and Crossref keeps what it has: {_shortened(old)}"
    if old == new:
        return f"{field} changes only in its emphasis, formulas or paragraphs"
    return "{} changes from {} to {}".format(field, *_differing_parts(old, new))


def _shortened(text: str) -> str:
    return f'"{text}"' if len(text) <= 200 else f'"{text[:197]}..."'


def _differing_parts(old: str, new: str) -> list[str]:
    """Return both texts in quotes. Long ones are shown without what they share at either end."""
    if max(len(old), len(new)) <= 120:
        return [f'"{old}"', f'"{new}"']
    shared_start = _shared_length(old, new)
    shared_end = _shared_length(old[shared_start:][::-1], new[shared_start:][::-1])
    start, end = max(0, shared_start - _CONTEXT), max(0, shared_end - _CONTEXT)
    before, after = "..." if start else "", "..." if end else ""
    return [f'"{before}{text[start : len(text) - end]}{after}"' for text in (old, new)]


def _shared_length(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((index for index, (ours, theirs) in pairs if ours != theirs), min(len(one), len(other)))
