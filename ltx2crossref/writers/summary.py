"""Counts how complete the records of a run are."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.model import Article


class Summary(NamedTuple):
    """The numbers of articles, references and authors, and of those that have each optional detail."""

    articles: int
    articles_with_abstract: int
    articles_with_license: int
    references: int
    references_with_doi: int
    references_tagged: int
    authors: int  # people, not organizations
    authors_with_orcid: int
    authors_with_affiliation: int


def summarize(articles: Sequence[Article]) -> Summary:
    """Count the articles, their references and their authors."""
    citations = [citation for article in articles for citation in article.citations]
    people = [person for article in articles for person in article.people]
    return Summary(
        articles=len(articles),
        articles_with_abstract=sum(bool(article.abstracts) for article in articles),
        articles_with_license=sum(bool(article.license) for article in articles),
        references=len(citations),
        references_with_doi=sum(bool(citation.doi) for citation in citations),
        references_tagged=sum(bool(citation.tags) for citation in citations),
        authors=len(people),
        authors_with_orcid=sum(bool(person.orcid) for person in people),
        authors_with_affiliation=sum(bool(person.affiliations) for person in people),
    )
