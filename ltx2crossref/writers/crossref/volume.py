"""Writes conference and book, each by itself or in a series."""

from collections.abc import Sequence

from ...config.settings import Settings
from ...core.model import Article, Volume
from ...core.numbering import by_page
from ...core.schemas import SCHEMAS
from ..elements import Element, add, add_if
from .article import add_article, add_date, add_doi_data
from .contributors import add_contributors
from .programs import add_license


def add_volume(body: Element, volume: Volume, articles: Sequence[Article], settings: Settings) -> None:
    """Append the book or the proceedings, with its papers in the order of their pages."""
    add_container = _add_book if settings.record_type == "book" else _add_conference
    container = add_container(body, volume, settings)
    for article in by_page(articles):
        add_article(container, article, settings)


def _add_conference(body: Element, volume: Volume, settings: Settings) -> Element:
    conference = add(body, "conference")
    add_contributors(conference, volume.editors, SCHEMAS[settings.schema])
    _add_event(conference, volume, settings)
    if settings.has_issn:
        metadata = add(conference, "proceedings_series_metadata")  # it has no language
        _add_series(metadata, settings)
    else:
        metadata = add(conference, "proceedings_metadata", language=settings.language_code)
    add(metadata, "proceedings_title", settings.volume_title)
    add_if(metadata, "volume", volume.number)
    add(add(metadata, "publisher"), "publisher_name", settings.publisher)
    # Of the schema's reasons for having no ISBN, "monograph" is for a book.
    _add_dates_and_isbns(metadata, volume, settings, reason="archive_volume")
    if settings.volume_doi:
        add_doi_data(metadata, settings.volume_doi, settings.volume_url)
    return conference


def _add_book(body: Element, volume: Volume, settings: Settings) -> Element:
    book = add(body, "book", book_type="edited_book")
    metadata = add(
        book, "book_series_metadata" if settings.has_issn else "book_metadata", language=settings.language_code
    )
    if settings.has_issn:
        _add_series(metadata, settings)
    add_contributors(metadata, volume.editors, SCHEMAS[settings.schema])
    titles = add(metadata, "titles")
    add(titles, "title", settings.volume_title)
    add_if(titles, "subtitle", settings.volume_subtitle)
    add_if(metadata, "volume", volume.number)
    add_if(metadata, "edition_number", settings.volume_edition)
    _add_dates_and_isbns(metadata, volume, settings, reason="monograph")
    add(add(metadata, "publisher"), "publisher_name", settings.publisher)
    add_license(metadata, volume.license)
    if settings.volume_doi:
        add_doi_data(metadata, settings.volume_doi, settings.volume_url)
    return book


def _add_event(conference: Element, volume: Volume, settings: Settings) -> None:
    event = add(conference, "event_metadata")
    add(event, "conference_name", settings.conference_name)
    add_if(event, "conference_acronym", settings.conference_acronym)
    add_if(event, "conference_location", settings.conference_location)
    dates = {side: date for side, date in [("start", volume.start), ("end", volume.end)] if date}
    if dates:
        parts = {f"{side}_{part}": text for side, date in dates.items() for part, text in date._asdict().items()}
        add(event, "conference_date", **parts)


def _add_series(metadata: Element, settings: Settings) -> None:
    series = add(metadata, "series_metadata")
    add(add(series, "titles"), "title", settings.full_title)
    add_if(series, "issn", settings.issn, media_type="print")
    add_if(series, "issn", settings.eissn, media_type="electronic")
    if settings.series_doi:
        add_doi_data(series, settings.series_doi, settings.journal_url)


def _add_dates_and_isbns(metadata: Element, volume: Volume, settings: Settings, reason: str) -> None:
    for medium, date in volume.published:
        add_date(metadata, "publication_date", date, medium)
    add_if(metadata, "isbn", settings.isbn, media_type="print")
    add_if(metadata, "isbn", settings.eisbn, media_type="electronic")
    if not settings.isbn and not settings.eisbn:
        add(metadata, "noisbn", reason="simple_series" if settings.has_issn else reason)
