"""Recognizes a paper by its title and authors, whatever DOI it has."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from ..core import languages
from ..core.model import Article
from ..core.numbering import page_number
from ..core.richtext import plain, without_accents
from .facts import Record

_SHORT_TITLE, _LONGEST_HEADING = 2, 5  # words
_SIMILAR, _MISTYPED, _NEARLY_EQUAL = 0.6, 0.75, 0.9  # shares of the letters of two titles, words and abstracts


class Description(NamedTuple):
    """What tells one paper from another, in an article or in a registered record."""

    doi: str
    titles: tuple[str, ...]  # the main one first
    subtitle: str
    names: frozenset[str]  # the words of the authors' names, without initials
    issue: tuple[str, str]  # the volume and the number
    years: frozenset[str]
    first_page: str
    url: str
    abstract: str
    references: int

    @classmethod
    def of_article(cls, article: Article) -> "Description":
        """Describe a paper of this run."""
        titles = filter(None, map(plain, [article.title, article.translated_title, article.original_title]))
        abstract = " ".join(plain(paragraph) for one in article.abstracts[:1] for paragraph in one.paragraphs)
        return cls(
            article.doi,
            tuple(titles),
            _letters(plain(article.subtitle)),
            _name_words(contributor.name for contributor in article.contributors),
            (article.volume, article.issue),
            frozenset([article.year]),
            article.first_page,
            article.url,
            _letters(abstract),
            len(article.citations),
        )

    @classmethod
    def of_record(cls, record: Record) -> "Description":
        """Describe a paper in a deposit, or one that is registered."""
        return cls(
            record.doi,
            tuple(filter(None, record.titles or [record.title])),
            _letters(record.text("subtitle")),
            _name_words(item.fact.text for item in record.lists.get("author", [])),
            (record.text("volume"), record.text("issue")),
            frozenset(fact.text[:4] for label, fact in record.facts.items() if label.endswith(" date")),
            record.text("first page"),
            record.text("address"),
            _letters(record.text("abstract")),
            len(record.lists.get("reference", [])),
        )

    @property
    def title(self) -> str:
        """The main title, or ""."""
        return self.titles[0] if self.titles else ""

    @property
    def has_a_short_title(self) -> bool:
        """Whether the title is so short that an author may use it twice."""
        return len(words_of(self.title)) <= _SHORT_TITLE and not re.search(f"{languages.UNSPACED}{{6}}", self.title)

    @property
    def is_a_column(self) -> bool:
        """Whether the title may be the heading of many pieces, as "Book review" is."""
        is_short = len(words_of(self.title)) <= _LONGEST_HEADING
        return is_short and bool(re.search(rf"(?i)\b(?:{languages.pattern('columns')})", self.title))


def words_of(text: str) -> list[str]:
    """Return the words and numbers of a text, in lower case and without accents."""
    return re.findall(r"[^\W\d_]+|\d+", without_accents(text.casefold()))


def _letters(text: str) -> str:
    return "".join(words_of(text[:1000]))[:500]


def _name_words(names: Iterable[str]) -> frozenset[str]:
    return frozenset(word for name in names for word in words_of(name) if len(word) > 1)


def _similarity(one: str, other: str) -> float:
    return 1 if one == other else SequenceMatcher(None, one, other, autojunk=False).ratio()


def titles_differ(ours: Iterable[str], theirs: Iterable[str]) -> bool:
    """Return whether no title on one side could be a correction of one on the other."""

    def are_similar(one: str, other: str) -> bool:
        is_part = (one in other or other in one) and min(len(one), len(other)) > 5
        return is_part or _similarity(one, other) >= _SIMILAR

    own, others = (set(map(_letters, titles)) - {""} for titles in (ours, theirs))
    return not any(are_similar(one, other) for one in own for other in others)


def have_other_authors(ours: Description, theirs: Description) -> bool:
    """Return whether both papers have authors, and no word of their names is the same."""
    return bool(ours.names and theirs.names) and ours.names.isdisjoint(theirs.names)


def is_another_paper(ours: Description, registered: Description) -> bool:
    """Return whether the registered record is clearly of another paper.

    A correction changes only part of a record: the title stays similar, and the paper stays in its place.
    """
    if not ours.titles or not registered.titles:
        return False
    if titles_differ(ours.titles, registered.titles):
        return True
    if ours.url == registered.url:
        return False
    # Editorials share their title, and the parts of a series nearly so.
    has_new_title = set(map(_letters, ours.titles)).isdisjoint(map(_letters, registered.titles))
    differences = _issue_differences(ours, registered) + _differ(ours.first_page, registered.first_page)
    return have_other_authors(ours, registered) or differences + has_new_title > 1


def is_same_paper(ours: Description, theirs: Description) -> bool:
    """Return whether two descriptions are clearly of one paper.

    A column has the same heading and author in every issue, so a title that many may have needs more evidence.
    """
    if 2 * len(ours.names & theirs.names) < max(len(ours.names), len(theirs.names)):
        return False
    if not _have_one_title(ours.title, theirs.title) or _differ(ours.subtitle, theirs.subtitle):
        return False
    if ours.is_a_column or not ours.names:
        return not _issue_differences(ours, theirs) and _share_a_place(ours, theirs)
    has_one_abstract = bool(ours.abstract) and _similarity(ours.abstract, theirs.abstract) >= _NEARLY_EQUAL
    if _issue_differences(ours, theirs):
        return has_one_abstract and ours.references == theirs.references
    return has_one_abstract or not ours.has_a_short_title or not _differ(ours.abstract, theirs.abstract)


def is_repeated(ours: Description, theirs: Description) -> bool:
    """Return whether two papers of one run are the same. Both are there, so a short title alone does not show it."""
    has_evidence = not ours.has_a_short_title or bool(ours.abstract and theirs.abstract)
    return has_evidence and ours.doi.lower() != theirs.doi.lower() and is_same_paper(ours, theirs)


def _have_one_title(one: str, other: str) -> bool:
    """Return whether two titles are the same, but for a typing error. "Part I" and "Part II" are not."""
    ours, theirs = words_of(one), words_of(other)
    own, others = ([word for word in side if word not in rest] for side, rest in [(ours, theirs), (theirs, ours)])
    if any(page_number(word) or len(word) == 1 for word in own + others):
        return False
    is_a_typo = len(own) == len(others) <= 1 and _similarity("".join(own), "".join(others)) >= _MISTYPED
    return bool(ours) and is_a_typo and len(ours) == len(theirs)


def _share_a_place(ours: Description, theirs: Description) -> bool:
    return ours.url == theirs.url or ours.first_page == theirs.first_page != ""


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and one != other


def _issue_differences(ours: Description, theirs: Description) -> int:
    """Count how many of the volume, the issue and the year differ."""
    other_year = bool(ours.years and theirs.years) and ours.years.isdisjoint(theirs.years)
    return sum(map(_differ, ours.issue, theirs.issue)) + other_year
