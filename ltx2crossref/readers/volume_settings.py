"""Reads the description of proceedings or an edited book."""

from collections.abc import Sequence

from ..config.settings import Settings
from ..core.dates import read_date
from ..core.diagnostics import Report
from ..core.fields import Value
from ..core.model import Article, Contributor, Date, Volume
from ..core.numbering import shared_dates
from ..tex import Converter, MacroEnvironment
from .authors import read_contributors
from .field_text import FieldText
from .table.cells import author_list_value
from .values import read_license


def read_volume(articles: Sequence[Article], settings: Settings, environment: MacroEnvironment) -> Volume:
    """Return the volume, with its number and dates from the papers, and the rest from the settings."""
    texts = FieldText(Converter(environment), markup=False, language=settings.language_code)
    year = max((article.filed_year for article in articles), default="")
    return Volume(
        number=next((article.volume for article in articles if article.volume), ""),
        published=shared_dates(articles, year, settings.medium) if year else (),
        editors=_editors(settings, texts),
        start=_date("conference_start", settings, texts.report),
        end=_date("conference_end", settings, texts.report),
        license=_license(settings, texts.report),
    )


def _editors(settings: Settings, texts: FieldText) -> tuple[Contributor, ...]:
    names = author_list_value(settings.editors, settings.place_of("editors"))
    return tuple(editor._replace(role="editor") for editor in read_contributors([names], [], texts))


def _license(settings: Settings, report: Report) -> str:
    has_one = settings.license and settings.record_type == "book" and "license" not in settings.omit
    return read_license(Value(settings.license, settings.place_of("license")), report) if has_one else ""


def _date(name: str, settings: Settings, report: Report) -> Date | None:
    text = getattr(settings, name)
    return read_date(Value(text, settings.place_of(name)), report) if text else None
