"""Makes references to other papers of the same volume, which a chapter cites by their file names."""

import os
from collections.abc import Sequence

from ..core.diagnostics import Report
from ..core.files import identity
from ..core.model import Article, Citation
from ..core.richtext import plain


def with_cited_papers(articles: Sequence[Article], container: str, report: Report) -> list[Article]:
    """Return the articles with a citation for each paper in their citedPapers. `container` is the volume's title."""
    if not any(article.cited_papers for article in articles):
        return list(articles)
    known = {identity(article.stem): article for article in articles if article.stem}
    result = []
    for article in articles:
        citations = list(article.citations)
        for name, place in article.cited_papers:
            if cited := known.get(identity(os.path.normpath(os.path.join(os.path.dirname(article.stem), name)))):
                key = f"{name.lstrip('./')[-100:]}-{len(citations) + 1}"
                citations.append(Citation(place, key, _reference_text(cited, container), cited.doi))
            else:
                statement = f"the cited paper {name} is not in this run, so its reference is missing"
                report.warning(place, "unknown-citation", statement, "name the master")
        result.append(article._replace(citations=tuple(citations)))
    return result


def _reference_text(article: Article, container: str) -> str:
    *others, last = [contributor.name for contributor in article.contributors] or [""]
    names = f"{', '.join(others)} and {last}" if others else last
    pages = "–".join(filter(None, [article.first_page, article.last_page]))
    source = ", ".join(filter(None, [f"In: {container}", article.year, pages and f"pp. {pages}"]))
    sentences = (s if s.endswith((".", "?", "!")) else f"{s}." for s in (names, plain(article.title), source) if s)
    return " ".join([*sentences, f"https://doi.org/{article.doi}"])
