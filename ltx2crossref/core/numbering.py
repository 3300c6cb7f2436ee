"""The order of pages, articles and issues, and what an issue's papers have in common."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from .model import Article, Date

_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_NaturalKey = list[tuple[int, int, str]]


def page_number(page: str) -> tuple[int, int] | None:
    """Return a page's sort key, roman numerals first, or None for a page such as "e12".

    >>> page_number("xiv") < page_number("3")
    True
    """
    if page.isascii() and page.isdigit() and len(page) < 33:
        return 1, int(page)
    if not page or page.lower().strip("ivxlcdm"):
        return None
    digits = [_ROMAN_DIGITS[letter] for letter in page.lower()]
    return 0, sum(-d if d < following else d for d, following in zip(digits, [*digits[1:], 0], strict=True))


def page_range(first: str, last: str) -> tuple[str, range] | None:
    """Return the series of page numbers that a paper is in, and its pages there. Return None if they are unclear.

    >>> page_range("S3", "S5"), page_range("ii", "iv"), page_range("ii", "4")
    (('S', range(3, 6)), ('roman', range(2, 5)), None)
    """
    prefix = first.rstrip("0123456789") if first[-1:].isdigit() else ""
    start, end = (page_number(page.removeprefix(prefix)) for page in (first, last))
    if not start or not end or start[0] != end[0]:
        return None
    return prefix if start[0] else "roman", range(start[1], end[1] + 1)


def is_range(page: str, other: str) -> bool:
    """Return whether one page field holds several pages. Pages may be numbered 12-1 to 12-9, as `other` shows."""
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
    """Return the year, the volume and the number that identify an article's issue."""
    return article.filed_year, article.volume, article.issue


def _place_in_issue(article: Article) -> tuple[object, ...]:
    page = page_number(article.first_page) or (2 if article.first_page else 3, 0)
    return page, _natural(article.first_page or article.article_number)


def _order(article: Article) -> tuple[object, ...]:
    issue = issue_of(article)
    return [_natural(part) for part in issue], issue, _place_in_issue(article)


def by_page(articles: Iterable[Article]) -> list[Article]:
    """Sort the articles of one issue by first page or article number."""
    return sorted(articles, key=_place_in_issue)


def by_issue(articles: Iterable[Article]) -> list[list[Article]]:
    """Group articles into issues in natural order, each with its articles in the order of their pages."""
    return [list(issue) for _, issue in groupby(sorted(articles, key=_order), key=issue_of)]


def shared_dates(articles: Sequence[Article], year: str, medium: str) -> tuple[tuple[str, Date], ...]:
    """Return the dates of an issue or a volume, by medium: as much as its papers agree on.

    A medium counts if all the papers appeared in it in that year. If none does, the result is the year alone,
    in the papers' only medium or else in `medium`.
    """
    dates = []
    for its_medium, _ in articles[0].published:
        own = [date for article in articles if (date := dict(article.published).get(its_medium))]
        if len(own) == len(articles) and {date.year for date in own} == {year}:
            has_one_month = len({date.month for date in own}) == 1
            date = own[0] if len(set(own)) == 1 else Date(year, own[0].month if has_one_month else "")
            dates.append((its_medium, date))
    media = {its_medium for article in articles for its_medium, _ in article.published}
    return tuple(dates) or ((media.pop() if len(media) == 1 else medium, Date(year)),)


def with_issue_years(articles: Sequence[Article]) -> list[Article]:
    """Return the articles with the year of their issue filled in.

    Papers go online one by one, so a year that only says when one did makes no issue of its own. The issue
    has the year of its own date, or that which its other papers state, or else that of its last paper.
    """
    groups: dict[tuple[str, ...], list[Article]] = {}
    for article in (article for article in articles if any(_name_of_issue(article))):
        groups.setdefault(_name_of_issue(article), []).append(article)
    years = {name: _year_of_one_issue(group) for name, group in groups.items()}
    return [
        article._replace(issue_year=year) if (year := years.get(_name_of_issue(article))) else article
        for article in articles
    ]


def _name_of_issue(article: Article) -> tuple[str, ...]:
    return (article.volume, article.issue) if article.volume or article.issue else (article.issue_doi.lower(),)


def _year_of_one_issue(articles: Sequence[Article]) -> str:
    """Return the year of the issue that these papers share, or "" if each keeps its own year."""
    years = {article.year for article in articles}
    dated = {article.issue_date.year for article in articles if article.issue_date}
    if len(dated) == 1 and (articles[0].volume or len(years) == 1 or all(article.issue_date for article in articles)):
        return dated.pop()
    stated = {article.year for article in articles if not article.has_its_online_year}
    if len(years) == 1 or len(stated) > 1:
        return ""
    has_one_doi = articles[0].issue_doi and len({article.issue_doi.lower() for article in articles}) == 1
    # Where there are no volumes, the numbers may start anew each year.
    return max(stated or years) if articles[0].volume or has_one_doi or _are_half_a_year_apart_at_most(articles) else ""


def _are_half_a_year_apart_at_most(articles: Sequence[Article]) -> bool:
    dates = [date for article in articles for _, date in article.published]
    if not all(date.year.isdecimal() and len(date.year) == 4 and "01" <= date.month <= "12" for date in dates):
        return False
    months = [int(date.year) * 12 + int(date.month) for date in dates]
    return bool(months) and max(months) - min(months) <= 6
