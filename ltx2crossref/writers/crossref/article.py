"""Writes a paper: journal_article, conference_paper or content_item."""

from ...config.settings import Settings
from ...core.model import Article, Date
from ...core.schemas import SCHEMAS
from ..elements import CROSSREF_FACES, Element, add, add_abstract, add_if, add_rich
from .citations import add_citations
from .contributors import add_contributors
from .programs import add_crossmark, add_funding, add_license, add_relations

_ELEMENTS = {"journal": "journal_article", "conference": "conference_paper", "book": "content_item"}


def add_article(parent: Element, article: Article, settings: Settings) -> None:
    """Append the record of one paper, in the element that the record type asks for."""
    schema = SCHEMAS[settings.schema]
    element = add(
        parent,
        _ELEMENTS[settings.record_type],
        component_type="chapter" if settings.record_type == "book" else "",
        publication_type=article.publication_type,
        language=article.language,
    )
    if settings.is_volume:
        add_contributors(element, article.contributors, schema)
        _add_titles(element, article)
    else:
        _add_titles(element, article)
        add_contributors(element, article.contributors, schema)
    for abstract in article.abstracts:
        add_abstract(element, "jats:abstract", abstract)
    _add_dates_and_pages(element, article)
    if settings.crossmark_policy:
        add_crossmark(element, article, settings.crossmark_policy)
    else:
        add_funding(element, article.funding)
        add_license(element, article.license)
    add_relations(element, article.relations)
    doi_data = add_doi_data(element, article.doi, article.url, settings.timestamp)
    if article.pdf_url:
        _add_full_text(doi_data, article.pdf_url)
    add_citations(element, article.citations, schema)


def _add_titles(element: Element, article: Article) -> None:
    titles = add(element, "titles")
    add_rich(titles, "title", article.title, CROSSREF_FACES)
    if article.subtitle:
        add_rich(titles, "subtitle", article.subtitle, CROSSREF_FACES)
    if original := article.original_title:
        add_rich(titles, "original_language_title", original, CROSSREF_FACES, language=article.original_language)
    if article.translated_title:
        add_rich(add(element, "titles"), "title", article.translated_title, CROSSREF_FACES)


def _add_dates_and_pages(element: Element, article: Article) -> None:
    for medium, date in article.published:
        add_date(element, "publication_date", date, medium)
    if article.accepted:
        add_date(element, "acceptance_date", article.accepted)
    if article.first_page:
        pages = add(element, "pages")
        add(pages, "first_page", article.first_page)
        add_if(pages, "last_page", article.last_page)
        add_if(pages, "other_pages", article.other_pages)
    if article.article_number:
        add(add(element, "publisher_item"), "item_number", article.article_number, item_number_type="article_number")


def add_date(parent: Element, name: str, date: Date, medium: str = "") -> None:
    """Append a date, with its parts in the schema's order."""
    element = add(parent, name, media_type=medium)
    add_if(element, "month", date.month)
    add_if(element, "day", date.day)
    add(element, "year", date.year)


def add_doi_data(parent: Element, doi: str, url: str, timestamp: str = "") -> Element:
    """Append the doi_data that registers a DOI for an address, and return it."""
    doi_data = add(parent, "doi_data")
    add(doi_data, "doi", doi)
    add_if(doi_data, "timestamp", timestamp)
    add(doi_data, "resource", url)
    return doi_data


def _add_full_text(doi_data: Element, url: str) -> None:
    for_similarity_check = add(add(doi_data, "collection", property="crawler-based"), "item", crawler="iParadigms")
    add(for_similarity_check, "resource", url)
    for_mining = add(add(doi_data, "collection", property="text-mining"), "item")
    add(for_mining, "resource", url, mime_type="application/pdf")
