"""Decides whether a reference is clearly not about the work that its DOI names. In doubt, the answer is no."""

import re

from ..deposit.works import Work
from ..diff.recognition import words_of

_STOP_WORDS = frozenset("the and for with from des der die und les una del von van".split())


def cites_another_work(reference: str, work: Work) -> bool:
    """Return whether the text of a reference is clearly not about the work.

    Many styles print no title, and some no page, so any one of several agreements is enough.
    """
    words = words_of(re.sub(r"(?i)(https?://|doi:? ?|10\.\d{4,9}/)\S+", " ", reference))
    present = set(words)
    joined = "".join(words)
    if len(words) < 5 or not (work.titles or work.names):
        return False
    titles = work.titles + (work.containers if work.kind != "journal-article" else [])
    if any(_contains_title(title, present, joined) for title in titles):
        return False
    has_name = any(len(word) > 1 and word in present for name in work.names[:3] for word in words_of(name)[-1:])
    has_year = any(str(int(year) + shift) in present for year in work.years if year.isdecimal() for shift in (-1, 0, 1))
    has_volume = bool(work.volume) and set(words_of(work.volume)) <= present
    has_page = any(page and set(words_of(page)) <= present for page in work.first_pages)
    has_journal = any(_contains_abbreviation(container, words) for container in work.containers)
    if has_name:
        return not (has_year or has_page or has_volume)
    # A work without names is cited by its place alone, and a name may be transliterated.
    return has_year + has_volume + has_page + has_journal < (3 if work.names else 2)


def _contains_title(title: str, present: set[str], joined: str) -> bool:
    words = words_of(title)
    significant = {word for word in words if len(word) > 2} - _STOP_WORDS
    is_whole = len("".join(words)) > 7 and "".join(words) in joined
    return is_whole or (bool(significant) and len(significant & present) >= 0.6 * len(significant))


def _contains_abbreviation(name: str, words: list[str]) -> bool:
    """Return whether the words contain the name, with each of its words whole or cut short."""
    parts = [word for word in words_of(name) if len(word) > 2 and word not in _STOP_WORDS]
    return bool(parts) and all(
        any(part.startswith(word) and (len(word) > 2 or part == "journal") for word in words) for part in parts
    )
