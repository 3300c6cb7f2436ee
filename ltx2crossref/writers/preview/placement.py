"""Decides beside which part of the page each problem goes, from its file and line."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...core.messages import Problem
from ...core.model import Article
from ...core.places import Place

# A part of an article: "top", "title", "authors", "abstract", "facts", or a reference's index.
_Slot = str | int
SlotProblems = dict[_Slot, list[Problem]]

_SLOTS_OF_KEYS = {
    "title": "title", "subtitle": "title", "originalTitle": "title", "authors": "authors",
    "authors.information": "authors", "orcids": "authors", "translatedTitle": "title", "abstract": "abstract",
}  # fmt: skip


def _anchors(article: Article, common: set[Place]) -> Iterator[tuple[Place, _Slot]]:
    """Yield where each part starts in the files. What is in `common`, such as a setting, belongs to every paper."""
    stem = article.place.file.rpartition(".")[0]
    if article.name:
        yield from ((Place(stem + extension), "top") for extension in (".rpi", ".meta", ".tex", ".bbl", ".aux"))
    if article.row:
        yield article.row, "top"
    for key, place in article.places.items():
        if place not in common:
            yield place, _SLOTS_OF_KEYS.get(key, "facts")
    for person in article.people:
        yield from ((place, "authors") for place in (person.place, *(a.place for a in person.affiliations)))
    yield from ((funder.place, "facts") for funder in article.funding)
    for index, citation in enumerate(article.citations):
        yield from ((place, index) for place in (citation.place, citation.entry_place) if place)


def _owners_of_lines(articles: Sequence[Article], common: set[Place]) -> dict[str, dict[int, dict[int, _Slot]]]:
    """Return the slot that starts at each anchor, by file, line and the article's index.

    A .bib entry may be cited by several papers, so one line can have several owners.
    """
    owners: dict[str, dict[int, dict[int, _Slot]]] = defaultdict(lambda: defaultdict(dict))
    for index, article in enumerate(articles):
        for (file, line), slot in _anchors(article, common):
            owners[file][line].setdefault(index, slot)
    return owners


def _is_about_no_paper(problem: Problem) -> bool:
    is_about_a_whole_bib = problem.code in ("broken-entry", "guessed-encoding") and problem.file.endswith(".bib")
    return is_about_a_whole_bib or problem.file.startswith("--")


class Placement:
    """The problems of a run, sorted by the article and the part of it that each is about."""

    def __init__(self, articles: Sequence[Article], problems: Sequence[Problem], common: set[Place]) -> None:
        self.by_article: list[SlotProblems] = [defaultdict(list) for _ in articles]
        self.elsewhere: list[Problem] = []
        owners = _owners_of_lines(articles, common)
        lines = {file: sorted(starts) for file, starts in owners.items()}
        for problem in problems:
            position = bisect_right(lines.get(problem.file, []), problem.line)
            if not position or _is_about_no_paper(problem):
                self.elsewhere.append(problem)
                continue
            for index, slot in owners[problem.file][lines[problem.file][position - 1]].items():
                self.by_article[index][slot].append(problem)
