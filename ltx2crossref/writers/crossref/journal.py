"""journal_metadata and journal_issue."""

from collections.abc import Sequence

from ...config.settings import Settings
from ...model import Article, Date
from ..elements import CROSSREF_FACES, Element, add, add_if, add_rich
from .article import add_date, add_doi_data


def add_journal_metadata(journal: Element, settings: Settings, with_doi: bool) -> None:
    metadata = add(journal, "journal_metadata", language=settings.language_code)
    add(metadata, "full_title", settings.full_title)
    add_if(metadata, "abbrev_title", settings.abbrev_title)
    add_if(metadata, "issn", settings.issn, media_type="print" if settings.eissn else "")
    add_if(metadata, "issn", settings.eissn, media_type="electronic")
    add_if(metadata, "coden", settings.coden)
    if with_doi and settings.journal_doi:
        add_doi_data(metadata, settings.journal_doi, settings.journal_url)


def add_issue(journal: Element, articles: Sequence[Article], medium: str) -> None:
    first = articles[0]
    doi = next((article.issue_doi for article in articles if article.issue_doi), "")
    title = next((article.issue_title for article in articles if article.issue_title), ())
    if not (first.volume or first.issue or doi or title):
        return
    issue = add(journal, "journal_issue")
    if title:
        add_rich(add(issue, "titles"), "title", title, CROSSREF_FACES)
    for its_medium, date in _issue_dates(articles) or [(medium, Date(first.year))]:
        add_date(issue, "publication_date", date, its_medium)
    if first.volume:
        add(add(issue, "journal_volume"), "volume", first.volume)
    add_if(issue, "issue", first.issue)
    if doi:
        add_doi_data(issue, doi, next(article.issue_url for article in articles if article.issue_url))


def _issue_dates(articles: Sequence[Article]) -> list[tuple[str, Date]]:
    """In each medium in which all its papers appeared in its year, with the month if they agree on that too."""
    year, dates = articles[0].year, []
    for medium, _ in articles[0].published:
        own = [dict(article.published).get(medium) for article in articles]
        if all(date and date.year == year for date in own):
            months = {date.month for date in own if date}
            dates.append((medium, Date(year, months.pop() if len(months) == 1 else "")))
    return dates
