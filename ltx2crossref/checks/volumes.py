"""Checks on proceedings and edited books."""

import re
from collections.abc import Sequence

from ..config.settings import Settings
from ..core.diagnostics import Report, quoted
from ..core.identifiers import ISBN_PATTERN, isbn_checks
from ..core.model import Article, Person, Volume
from ..core.schemas import SCHEMAS
from .formats import check_not_far_ahead
from .people import check_contributor, check_repeats

_REQUIRED = {
    "journal": (),
    "book": ("volume_title", "publisher"),
    "conference": ("volume_title", "publisher", "conference_name"),
}


def missing_settings(settings: Settings) -> list[str]:
    """Return the names of the settings that this record type needs and that are not set."""
    return [name for name in _REQUIRED[settings.record_type] if not getattr(settings, name)]


def check_volume_settings(settings: Settings, report: Report) -> None:
    """Check the settings that a book or proceedings needs, and its ISBNs."""
    place = settings.place_of("record_type")
    for name in missing_settings(settings):
        report.error(place, "missing-setting", f"{name} is missing, and a {settings.record_type} needs it", "set it")
    for name in (name for name in ("isbn", "eisbn") if getattr(settings, name)):
        isbn = getattr(settings, name)
        if not re.fullmatch(ISBN_PATTERN, isbn) or len(isbn) > 17:
            statement = f"the {name} {quoted(isbn)} is not an ISBN"
            report.error(settings.place_of(name), "bad-isbn", statement, "type it as 979-10-90636-07-1")
        elif not isbn_checks(isbn):
            statement = f"the {name} {isbn} has a wrong check digit"
            report.error(settings.place_of(name), "bad-isbn", statement, "look for a typing error")
    if settings.record_type == "book" and not settings.volume_doi and not settings.volume_url:
        statement = "Crossref asks that a book have a DOI before its chapters do"
        report.warning(place, "book-without-doi", statement, "set volume_doi and volume_url")


def check_volume(volume: Volume, settings: Settings, report: Report) -> None:
    """Check the editors and the conference dates."""
    for editor in volume.editors:
        check_contributor(editor, SCHEMAS[settings.schema], report)
    check_repeats([editor for editor in volume.editors if isinstance(editor, Person)], report)
    for name, date in [("conference_start", volume.start), ("conference_end", volume.end)]:
        check_not_far_ahead(date.year if date else "", settings.place_of(name), report)
    if volume.start and volume.end and volume.start.is_after(volume.end):
        statement = f"conference_end {volume.end} comes before conference_start {volume.start}"
        report.warning(settings.place_of("conference_end"), "date-conflict", statement, "correct one")


def check_one_volume(articles: Sequence[Article], report: Report) -> None:
    """Report papers that belong to different volumes.

    Any paper may give the number, as long as none gives another. Without one, the year tells volumes apart.
    """
    numbered = [article for article in articles if article.volume]
    for article in (article for article in numbered if article.volume != numbered[0].volume):
        statement = f"this is volume {article.volume}, and {numbered[0].place} is in volume {numbered[0].volume}"
        report.error(article.place_of("volume"), "several-volumes", statement, "convert each volume in a separate run")
    dated = [article for article in articles if article.year and not article.has_its_online_year]
    for article in (article for article in dated if article.year != dated[0].year):
        statement = f"this paper has the year {article.year}, and {dated[0].place} has {dated[0].year}"
        if not (article.volume and dated[0].volume):
            hint = "convert each volume in a separate run, or give onlineDate in place of year"
            report.error(article.place_of("year"), "several-volumes", statement, hint)
        elif article.volume == dated[0].volume:
            report.warning(article.place_of("year"), "date-conflict", statement, "the volume was given the later year")
