"""Proceedings or an edited book, from the settings and from its papers."""

from collections.abc import Sequence

from ..config.settings import Settings
from ..diagnostics import Report
from ..model import Article, Contributor, Date, Volume
from ..numbering import shared_dates
from ..tex import Converter, Journal
from .dates import read_date
from .fields import Value
from .names.authors import read_contributors
from .table.cells import names_as_typed
from .texts import Texts
from .values import read_license


def read_volume(articles: Sequence[Article], settings: Settings, journal: Journal) -> Volume:
    texts = Texts(Converter(journal), markup=False, language=settings.language_code)
    year = max((article.filed_year for article in articles), default="")
    return Volume(
        number=next((article.volume for article in articles if article.volume), ""),
        published=shared_dates(articles, year, settings.medium) if year else (),
        editors=_editors(settings, texts),
        start=_date("conference_start", settings, texts.report),
        end=_date("conference_end", settings, texts.report),
        license=_license(settings, texts.report),
    )


def _editors(settings: Settings, texts: Texts) -> tuple[Contributor, ...]:
    names = names_as_typed(settings.editors, settings.place_of("editors"))
    return tuple(editor._replace(role="editor") for editor in read_contributors([names], [], texts))


def _license(settings: Settings, report: Report) -> str:
    has_one = settings.license and settings.record_type == "book" and "license" not in settings.omit
    return read_license(Value(settings.license, settings.place_of("license")), report) if has_one else ""


def _date(name: str, settings: Settings, report: Report) -> Date | None:
    text = getattr(settings, name)
    return read_date(Value(text, settings.place_of(name)), report) if text else None
