"""Finds a paper's title in a PDF, and tells it from the table of contents, a running head or a citation."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...core import languages
from ...core.model import Article, Person
from ...core.richtext import plain
from .page_text import Page, Pdf, letters

LARGER = 1.08  # times the size of the text
_CONTENTS = frozenset(map(letters, languages.words("contents")))
_NAMES_BEFORE, _NAMES_AFTER, _NAMES_BESIDE = 300, 1200, 150  # letters from the title
_DISTINCTIVE_LENGTH = 25  # a title of so many letters is no section's heading by chance
_MOST_PLACES = 2000


class TitleQuery(NamedTuple):
    """The title and surnames to search for, each in the form that `letters` gives."""

    title: str
    words: list[str]  # of the title, without the short ones that a formula gives
    surnames: list[str]


class TitleMatch(NamedTuple):
    """A place in a PDF where a paper's title is printed."""

    page: int  # its index
    lines: range  # of the title
    size: float
    rank: int  # 3: larger type and the names; 2: lines of its own and the names; 1: larger type
    is_sure: bool = True  # if not, another place is as good


def title_query(article: Article) -> TitleQuery:
    """Make the query that finds an article in a PDF."""
    title = plain(article.title)
    words = re.findall(rf"{languages.UNSPACED}{{2}}|(?:(?!{languages.UNSPACED})[^\W\d_]){{3,}}", title)
    names = (one.surname if isinstance(one, Person) else one.name for one in article.contributors)
    return TitleQuery(letters(title), list(filter(None, map(letters, words))), list(filter(None, map(letters, names))))


def find_title(pdf: Pdf, query: TitleQuery, is_exact: bool) -> TitleMatch | None:
    """Return the best match of a title in the PDF, or None. Without `is_exact`, most of its words are enough."""
    places = (_exact_places if is_exact else _similar_places)(pdf, query) if query.title else ()
    starts = [start for place in places if (start := _ranked_match(pdf, query, *place))]
    if not starts:
        return None

    def score(start: TitleMatch) -> tuple[int, bool, float]:
        has_text = len(pdf.pages[start.page].letters) > 300 + len(query.title)  # a cover has none
        return start.rank, has_text, start.size

    best = max(starts, key=score)
    rivals = (start for start in starts if score(start) == score(best) and abs(start.page - best.page) > 1)
    # A running head in the text's own type is as good, but comes later and stands on the first line.
    return best._replace(is_sure=not any(best.rank != 2 or rival.lines.start for rival in rivals))


def _exact_places(pdf: Pdf, query: TitleQuery) -> Iterator[tuple[int, int, int]]:
    """Yield the page index, start and end of each place that has all the title's letters."""
    for index, page in enumerate(pdf.pages):
        if query.title in page.letters:
            for found in list(re.finditer(re.escape(query.title), page.letters))[:_MOST_PLACES]:
                yield index, *found.span()


def _similar_places(pdf: Pdf, query: TitleQuery) -> Iterator[tuple[int, int, int]]:
    """Yield the places in larger type that hold most of the title's words, on pages that name an author."""
    total = sum(map(len, query.words))
    for index, page in enumerate(pdf.pages if total else ()):
        if any(surname in page.letters for surname in query.surnames[:3]):
            large = [line for line, size in enumerate(page.sizes) if size >= LARGER * pdf.body_size]
            for first in large:
                start = page.starts[first]
                window = page.letters[start : start + len(query.title) * 5 // 4 + 10]
                found = [word for word in query.words if word in window]
                if 4 * sum(map(len, found)) >= 3 * total and any(word in page.keys[first] for word in found):
                    yield index, start, start + max(window.index(word) + len(word) for word in found)
                    break


def _ranked_match(pdf: Pdf, query: TitleQuery, index: int, start: int, end: int) -> TitleMatch | None:
    """Rank one place where the title's text stands. Return None if no paper starts there."""
    page = pdf.pages[index]
    lines = range(page.line_at(start), page.line_at(end - 1) + 1)
    size = page.sizes[max(lines, key=lambda line: len(page.keys[line]))]
    before, after = page.letters[page.starts[lines.start] : start], page.letters[end : page.starts[lines.stop]]
    if _is_in_contents(page, lines) or not re.fullmatch(r"[a-z]{0,9}\d{0,3}", before):  # as in "Chapter 3"
        return None

    def is_near_a_name(back: int, forward: int) -> bool:
        around = page.letters[max(0, start - back) : start] + " " + page.letters[end : end + forward]
        return any(surname in around for surname in query.surnames)

    if size < LARGER * pdf.body_size:
        has_own_lines = not before and len(after) < 2 and not re.search(r"[.,]$| \d+$", page.lines[lines[-1]])
        is_headed = has_own_lines and size > 0.95 * pdf.body_size and is_near_a_name(_NAMES_BESIDE, _NAMES_BESIDE)
        return TitleMatch(index, lines, size, 2) if is_headed else None
    is_distinctive = len(query.title) >= _DISTINCTIVE_LENGTH
    if not is_distinctive and len(before) + len(after) > 2 and not re.search("[:–—?]|^\\w+ \\d", page.lines[lines[-1]]):
        return None  # a part of another title
    if is_near_a_name(_NAMES_BEFORE, _NAMES_AFTER):
        return TitleMatch(index, lines, size, 3)
    is_the_largest = lines.start < 6 and size >= max(page.sizes) and not before
    return TitleMatch(index, lines, size, 1) if is_distinctive or is_the_largest else None


def _is_in_contents(page: Page, lines: range) -> bool:
    if page.has_heading(_CONTENTS, among_first=min(3, lines.start)):
        return True
    if any(re.search(r"(?:[.·…] ?){4,}\w+$", line) for line in page.lines[lines.start : lines.stop + 1]):
        return True
    numbers = [int(found[1]) for line in page.lines[1:-1] if (found := re.search(r"\D (\d{1,4})$", line))]
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    are_of_lines = 2 * steps.count(1) > len(steps) or set(steps) == {5}
    return len(steps) > 1 and 5 * len(numbers) > len(page.lines) and min(steps) > 0 and not are_of_lines
