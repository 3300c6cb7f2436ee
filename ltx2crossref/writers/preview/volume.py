"""Proceedings or a book on the page."""

from ...config.settings import Settings
from ...model import Volume
from ..elements import Element, add
from .article import add_names
from .html import add_facts, labelled_dates


def add_volume(element: Element, volume: Volume, settings: Settings) -> None:
    add(element, "h2", "The edited book" if settings.record_type == "book" else "The proceedings")
    if volume.editors:
        add_names(element, volume.editors)
    values = {
        "Subtitle": settings.volume_subtitle,
        "Edition": settings.volume_edition,
        "Conference": settings.conference_name,
        "Acronym": settings.conference_acronym,
        "Held in": settings.conference_location,
        "First day": str(volume.start or ""),
        "Last day": str(volume.end or ""),
        "Series": settings.full_title if settings.has_issn else "",
        "Volume": volume.number,
        "Publisher": settings.publisher,
        **labelled_dates(volume.published),
        "Print ISBN": settings.isbn,
        "Electronic ISBN": settings.eisbn,
        "Licence": volume.license,
        "DOI": settings.volume_doi,
        "Leads to": settings.volume_url,
    }
    add_facts(add(element, "dl"), values)
