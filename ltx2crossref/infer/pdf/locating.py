"""Finds a paper's title in a PDF, and tells it from the contents, a running head, a summary or a citation."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...core import languages
from ...core.model import Article, Person
from ...core.richtext import plain
from .page_text import MAJORITY, SAME_BASELINE, Page, Pdf, letters, unnumbered

LARGER = 1.08  # times the size of the text; the least step between type sizes is from 11 to 12 points
LONGEST_MARK = 1  # letters; a note's mark or a dropped capital is no word
_NAMES_AFTER = 16  # rows below the title; the authors may follow a long subtitle or an abstract
_NAMES_BESIDE = 3  # rows above a title, or below one in ordinary type; a name further off is in the text
_DISTINCTIVE_LENGTH = 25  # a title of so many letters is no section's heading by chance
_SHARE_OF_WORDS = 0.75  # that a title still has after a correction in proof; with fewer it is another title
_SHORTEST_WORD = 3  # letters; shorter ones come from formulas, and are found anywhere
_UNSPACED_WORD = 2  # characters, as most words of Chinese and Japanese have
_LEADING_AUTHORS = 3  # one of whom a page with a changed title must name; of hundreds, some name is on every page
_MOST_PLACES = 2000  # on one page, which bounds the work for a title of one letter
_LABEL_LETTERS = 9  # before a title, as in "Chapter 3"; more are words of another title
_LABEL_DIGITS = 3  # in such a label; four are a year
_HEADING_ROWS = 3  # at a page's top, where "Contents" may follow the journal's name and the issue's
_FEWEST_DOTS = 4  # that lead to a page's number; three are an ellipsis
_FEWEST_ENTRIES = 3  # lines that end in rising numbers make a table of contents; two do so by chance
_LINES_OF_AN_ENTRY = 5  # an entry in the contents has fewer, with its authors
_ENTRY_DIGITS = 4  # a longer number at a line's end is a postcode
_LINE_NUMBER_STEP = 5  # lines are numbered one by one, or in fives
# Under such a heading, a paper's title stands for the paper.
_LISTS_OF_PAPERS = frozenset(map(letters, languages.words("contents") | languages.words("notices")))
_LABEL = rf"([a-z]{{0,{_LABEL_LETTERS}}}\d{{1,{_LABEL_DIGITS}}})?"
_LEADERS = rf"(?:[.·…] ?){{{_FEWEST_DOTS},}}\w+$"
_SEQUEL = r"(?i)\W*(?:(?:part|teil|partie|parte|част[ьи]\w*|część)\b|(?-i:I[IVX]+|V)\b|[2-9]\b)"


class TitleQuery(NamedTuple):
    """The title and surnames to search for, each in the form that `letters` gives."""

    title: str
    words: list[str]  # of the title, without the short ones that a formula gives
    surnames: list[str]
    subtitle: str


class TitleMatch(NamedTuple):
    """A place in a PDF where a paper's title is printed."""

    page: int  # its index
    lines: range  # of the title
    size: float
    y: float  # of its first line
    rank: int  # 3: larger type and the names; 2: lines of its own and the names; 1: larger type

    @property
    def order(self) -> tuple[int, int]:
        """A key that sorts places as the PDF has them."""
        return self.page, self.lines.start


def title_query(article: Article) -> TitleQuery:
    """Make the query that finds an article in a PDF."""
    title = plain(article.title)
    spaced = rf"(?:(?!{languages.UNSPACED})[^\W\d_]){{{_SHORTEST_WORD},}}"
    words = re.findall(rf"{languages.UNSPACED}{{{_UNSPACED_WORD}}}|{spaced}", title)
    names = (one.surname if isinstance(one, Person) else one.name for one in article.contributors)
    words, surnames = (list(filter(None, map(letters, texts))) for texts in (words, names))
    return TitleQuery(letters(title), words, surnames, letters(plain(article.subtitle)))


def find_title(pdf: Pdf, query: TitleQuery, is_exact: bool) -> list[TitleMatch]:
    """Return the best matches of a title, in the PDF's order. Without `is_exact`, most of its words are enough."""
    places = (_exact_places if is_exact else _similar_places)(pdf, query) if query.title else ()
    matches = [match for place in places if (match := _ranked_match(pdf, query, *place, is_exact))]
    best = max((match.rank for match in matches), default=0)
    matches = list({match.page: match for match in reversed(matches) if match.rank == best}.values())[::-1]
    # A running head in the text's own type is as good as a title, but comes later and stands in the first row.
    later = [one for one in matches[1:] if best != 2 or one.y < pdf.pages[one.page].rows[0].y - SAME_BASELINE]
    return matches[:1] + later


def in_order(choices: Sequence[Sequence[TitleMatch]]) -> list[list[TitleMatch]]:
    """Keep, for each paper of a master, the matches that let most papers stand in the master's order."""

    def longest(all_choices: Sequence[Sequence[TitleMatch]], sign: int) -> list[list[int]]:
        ends: list[tuple[int, ...]] = []  # the earliest end of a series of each length
        lengths = []
        for matches in all_choices:
            keys = [tuple(sign * part for part in match.order) for match in matches]
            lengths.append([bisect_left(ends, key) for key in keys])
            for key, length in zip(keys, lengths[-1], strict=True):
                ends[length : length + 1] = [min([key, *ends[length : length + 1]])]
        return lengths

    before, after = longest(choices, 1), longest(choices[::-1], -1)[::-1]
    totals = [list(map(sum, zip(*pair, strict=True))) for pair in zip(before, after, strict=True)]
    most = max((total for own in totals for total in own), default=0)
    return [
        [match for match, total in zip(matches, own, strict=True) if total == most]
        for matches, own in zip(choices, totals, strict=True)
    ]


def _exact_places(pdf: Pdf, query: TitleQuery) -> Iterator[tuple[int, int, int]]:
    """Yield the page index, start and end of each place that has all the title's letters."""
    for index, page in enumerate(pdf.pages):
        if query.title in page.letters:
            for found in list(re.finditer(re.escape(query.title), page.letters))[:_MOST_PLACES]:
                yield index, *found.span()


def _similar_places(pdf: Pdf, query: TitleQuery) -> Iterator[tuple[int, int, int]]:
    """Yield the places in larger type that hold most of the title's words, on pages that name an author.

    A page that has the whole title was judged already.
    """
    total, surnames = sum(map(len, query.words)), query.surnames[:_LEADING_AUTHORS]
    for index, page in enumerate(pdf.pages if total else ()):
        if query.title not in page.letters and any(surname in page.letters for surname in surnames):
            for first in (n for n, line in enumerate(page.lines) if line.size >= LARGER * pdf.body_size):
                start = page.starts[first]
                window = page.letters[start : start + int(len(query.title) / _SHARE_OF_WORDS)]
                found = [word for word in query.words if word in window]
                if sum(map(len, found)) >= _SHARE_OF_WORDS * total and any(word in page.keys[first] for word in found):
                    yield index, start, start + max(window.index(word) + len(word) for word in found)
                    break


def _ranked_match(pdf: Pdf, query: TitleQuery, index: int, start: int, end: int, is_exact: bool) -> TitleMatch | None:
    """Rank one place where the title's text stands. Return None if no paper starts there."""
    page = pdf.pages[index]
    lines = range(page.line_at(start), page.line_at(end - 1) + 1)
    size, y = page.lines[max(lines, key=lambda line: len(page.keys[line]))].size, page.lines[lines.start].y
    before = page.letters[page.starts[lines.start] : start]
    if size * LARGER <= pdf.body_size or not re.fullmatch(_LABEL, before):
        return None
    rest = _rest_of_heading(page, lines, end, size if size >= LARGER * pdf.body_size else 0)
    is_a_subtitle = bool(query.subtitle) and letters(rest).startswith(query.subtitle)
    if (rest and not is_a_subtitle and _is_another_title(rest, query, is_exact)) or _is_in_a_list(page, lines):
        return None

    def is_near_a_name(rows_below: int) -> bool:
        at = sum(row.y > y + SAME_BASELINE for row in page.rows)
        around = "".join(row.key for row in page.rows[max(0, at - _NAMES_BESIDE) : at + len(lines) + rows_below])
        return any(surname in around.replace(query.title, " ", 1) for surname in query.surnames)

    if size < LARGER * pdf.body_size:
        has_own_lines = not before and not rest and not page.lines[lines[-1]].text.endswith((".", ","))
        is_headed = has_own_lines and is_near_a_name(_NAMES_BESIDE)
        return TitleMatch(index, lines, size, y, 2) if is_headed else None
    if is_near_a_name(_NAMES_AFTER):
        return TitleMatch(index, lines, size, y, 3)
    is_the_largest = not before and all(line.size <= size for line in page.lines)
    return TitleMatch(index, lines, size, y, 1) if len(query.title) >= _DISTINCTIVE_LENGTH or is_the_largest else None


def _rest_of_heading(page: Page, lines: range, end: int, size: float) -> str:
    """Return the words after a title on its last line, or else the next line if that has this size.

    A colon comes first if a sign or a line's end parts them from the title.
    """
    words, count = page.lines[lines[-1]].text.split(), page.starts[lines.stop] - end
    rest: list[str] = []
    while words and count >= len(letters(words[-1])):  # a note's mark is joined to the last word, and stays there
        rest.insert(0, words.pop())
        count -= len(letters(rest[0]))
    if letters("".join(rest)):
        return (":" if words and words[-1].endswith((":", "?", ".")) else "") + " ".join(rest)
    return "".join(f":{line.text}" for line in page.lines[lines.stop : lines.stop + 1] if line.size == size)


def _is_another_title(rest: str, query: TitleQuery, is_exact: bool) -> bool:
    """Return whether the words after a title make it that of a sequel, a correction, or a longer one."""
    if re.match(_SEQUEL, rest) or any(letters(word) in _LISTS_OF_PAPERS for word in rest.split()):
        return True
    goes_on = len(letters(rest)) > LONGEST_MARK and rest[0] not in ":–—-("
    return is_exact and goes_on and len(query.title) < _DISTINCTIVE_LENGTH


def _is_in_a_list(page: Page, lines: range) -> bool:
    """Return whether a title stands in the contents, among summaries, or in a correction."""
    above = (row for row in page.rows[:_HEADING_ROWS] if row.y > page.lines[lines.start].y)
    if any(unnumbered(row.key).removesuffix("to") in _LISTS_OF_PAPERS for row in above):
        return True
    if any(re.search(_LEADERS, line.text) for line in page.lines[lines.start : lines.stop + 1]):
        return True
    ends = (line.text.rpartition(" ") for line in page.lines[1:-1])
    numbers = [
        int(end)
        for text, _, end in ends
        if end.isdecimal() and len(end) <= _ENTRY_DIGITS and not text[-1:].isdigit() and text
    ]
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    are_of_lines = steps.count(1) > MAJORITY * len(steps) or set(steps) == {_LINE_NUMBER_STEP}
    are_many = len(numbers) >= _FEWEST_ENTRIES and _LINES_OF_AN_ENTRY * len(numbers) > len(page.lines)
    return are_many and min(steps) > 0 and not are_of_lines
