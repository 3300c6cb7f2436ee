"""The order of pages, articles and issues."""

import re
from collections.abc import Iterable
from itertools import groupby

from .model import Article

_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_NaturalKey = list[tuple[int, int, str]]


def page_number(page: str) -> tuple[int, int] | None:
    """A page's place in a volume, roman numerals first, or None for a page such as "e12".

    >>> page_number("xiv") < page_number("3")
    True
    """
    if page.isascii() and page.isdigit() and len(page) < 33:
        return 1, int(page)
    if not page or page.lower().strip("ivxlcdm"):
        return None
    digits = [_ROMAN_DIGITS[letter] for letter in page.lower()]
    return 0, sum(-d if d < following else d for d, following in zip(digits, [*digits[1:], 0], strict=True))


def is_range(page: str, other: str) -> bool:
    """Whether one page field holds several pages. Pages may be numbered 12-1 to 12-9, as `other` shows."""
    if page.isalnum() or not page:
        return False
    if re.search(r"\w *(--|[–—,]) *\w", page):
        return True
    parts = page.replace(" ", "").split("-")
    return len(parts) == 2 and all(map(page_number, parts)) and (page == other or "-" not in other)


def _natural(text: str) -> _NaturalKey:
    """Compare the numbers in a text by value, so that 9 comes before 10 and IX before XI."""
    if number := page_number(text):
        return [(0, number[1], "")]
    parts = re.findall("([0-9]{1,32})|([^0-9]+)", text.lower())
    return [(0, int(digits), "") if digits else (1, 0, letters) for digits, letters in parts]


def issue_of(article: Article) -> tuple[str, str, str]:
    return article.year, article.volume, article.issue


def _order(article: Article) -> tuple[object, ...]:
    page = page_number(article.first_page) or (2 if article.first_page else 3, 0)
    issue = issue_of(article)
    return (
        [_natural(part) for part in issue],
        issue,
        page,
        _natural(article.first_page or article.article_number),
    )


def by_issue(articles: Iterable[Article]) -> list[list[Article]]:
    """The issues in natural order, each with its articles in the order of their pages."""
    return [list(issue) for _, issue in groupby(sorted(articles, key=_order), key=issue_of)]
