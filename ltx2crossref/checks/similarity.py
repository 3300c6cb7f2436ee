"""Decides whether two descriptions are clearly of different works. If it is not clear, the answer is no."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from ..core.model import Article
from ..core.richtext import plain, without_accents
from ..deposit.works import Work
from ..diff.facts import Record

_STOP_WORDS = frozenset("the and for with from des der die und les una del von van".split())


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", without_accents(text.casefold()))


def is_another_paper(article: Article, record: Record) -> bool:
    """Return whether the registered record is clearly of another paper.

    A correction changes only part of a record: the title stays similar, and the paper stays in its place.
    """
    ours = _normalized_titles(map(plain, [article.title, article.translated_title, article.original_title]))
    theirs = _normalized_titles(record.titles or [record.title])
    if not ours or not theirs:
        return False
    if _all_differ(ours, theirs):
        return True
    if article.url == record.text("address"):
        return False
    # Editorials share their title, and the parts of a series nearly so.
    differences = _numbering_differences(article, record) + ours.isdisjoint(theirs)
    return _has_other_authors(article, record) or differences > 1


def _has_other_authors(article: Article, record: Record) -> bool:
    names = {word for contributor in article.contributors for word in _words(contributor.name) if len(word) > 1}
    registered = {word for item in record.lists.get("author", []) for word in _words(item.fact.text)}
    return bool(names and registered) and names.isdisjoint(registered)


def _numbering_differences(article: Article, record: Record) -> int:
    """Count how many of the volume, the issue, the first page and the year differ."""
    numbers = {"volume": article.volume, "issue": article.issue, "first page": article.first_page}
    count = sum(bool(own and record.text(label)) and own != record.text(label) for label, own in numbers.items())
    years = {fact.text[:4] for label, fact in record.facts.items() if label.endswith(" date")}
    return count + (bool(years) and article.year not in years)


def is_another_volume(title: str, record: Record) -> bool:
    """Return whether the registered record has a title that is clearly not this volume's."""
    return _all_differ(_normalized_titles([title]), _normalized_titles([record.title]))


def _normalized_titles(titles: Iterable[str]) -> set[str]:
    return {"".join(_words(title))[:500] for title in titles} - {""}


def _all_differ(ours: set[str], theirs: set[str]) -> bool:
    return not any(_are_similar(one, other) for one in ours for other in theirs)


def _are_similar(one: str, other: str) -> bool:
    is_part = (one in other or other in one) and min(len(one), len(other)) > 5
    return is_part or SequenceMatcher(None, one, other, autojunk=False).ratio() >= 0.6


def cites_another_work(reference: str, work: Work) -> bool:
    """Return whether the text of a reference is clearly not about the work.

    Many styles print no title, and some no page, so any one of several agreements is enough.
    """
    words = _words(re.sub(r"(?i)(https?://|doi:? ?|10\.\d{4,9}/)\S+", " ", reference))
    present = set(words)
    joined = "".join(words)
    if len(words) < 5 or not (work.titles or work.names):
        return False
    titles = work.titles + (work.containers if work.kind != "journal-article" else [])
    if any(_contains_title(title, present, joined) for title in titles):
        return False
    has_name = any(len(word) > 1 and word in present for name in work.names[:3] for word in _words(name)[-1:])
    has_year = any(str(int(year) + shift) in present for year in work.years if year.isdecimal() for shift in (-1, 0, 1))
    has_volume = bool(work.volume) and set(_words(work.volume)) <= present
    has_page = any(page and set(_words(page)) <= present for page in work.first_pages)
    has_journal = any(_contains_abbreviation(container, words) for container in work.containers)
    if has_name:
        return not (has_year or has_page or has_volume)
    # A work without names is cited by its place alone, and a name may be transliterated.
    return has_year + has_volume + has_page + has_journal < (3 if work.names else 2)


def _contains_title(title: str, present: set[str], joined: str) -> bool:
    words = _words(title)
    significant = {word for word in words if len(word) > 2} - _STOP_WORDS
    is_whole = len("".join(words)) > 7 and "".join(words) in joined
    return is_whole or (bool(significant) and len(significant & present) >= 0.6 * len(significant))


def _contains_abbreviation(name: str, words: list[str]) -> bool:
    """Return whether the words contain the name, with each of its words whole or cut short."""
    parts = [word for word in _words(name) if len(word) > 2 and word not in _STOP_WORDS]
    return bool(parts) and all(
        any(part.startswith(word) and (len(word) > 2 or part == "journal") for word in words) for part in parts
    )
