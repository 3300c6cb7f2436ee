"""journal_article."""

from ...model import Article
from ...schemas import Schema
from ..elements import CROSSREF_FACES, Element, add, add_abstract, add_if, add_rich
from .citations import add_citations
from .contributors import add_contributors
from .programs import add_funding, add_license, add_preprint


def add_article(journal: Element, article: Article, schema: Schema, timestamp: str) -> None:
    element = add(journal, "journal_article", publication_type=article.publication_type, language=article.language)
    titles = add(element, "titles")
    add_rich(titles, "title", article.title, CROSSREF_FACES)
    if article.subtitle:
        add_rich(titles, "subtitle", article.subtitle, CROSSREF_FACES)
    add_contributors(element, article.contributors, schema)
    for abstract in article.abstracts:
        add_abstract(element, "jats:abstract", abstract)
    add_date(element, article.year, article.month, article.day)
    if article.first_page:
        pages = add(element, "pages")
        add(pages, "first_page", article.first_page)
        add_if(pages, "last_page", article.last_page)
    if article.article_number:
        add(
            add(element, "publisher_item"),
            "item_number",
            article.article_number,
            item_number_type="article_number",
        )
    add_funding(element, article.funding)
    add_license(element, article.license)
    add_preprint(element, article.arxiv)
    doi_data = add(element, "doi_data")
    add(doi_data, "doi", article.doi)
    add(doi_data, "timestamp", timestamp)
    add(doi_data, "resource", article.url)
    add_citations(element, article.citations, schema)


def add_date(parent: Element, year: str, month: str = "", day: str = "") -> None:
    date = add(parent, "publication_date", media_type="print")
    add_if(date, "month", month)
    add_if(date, "day", day)
    add(date, "year", year)
