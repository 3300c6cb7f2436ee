"""Writes journal, with its journal_metadata and journal_issue."""

from collections.abc import Sequence, Set

from ...config.settings import Settings
from ...core.model import Article
from ...core.numbering import by_issue, shared_dates
from ..elements import CROSSREF_FACES, Element, add, add_if, add_rich
from .article import add_article, add_date, add_doi_data


def add_journals(body: Element, articles: Sequence[Article], settings: Settings, only: Set[str] | None) -> None:
    """Append a journal element for each issue, with its papers. With `only`, write just those DOIs."""
    # The schema allows one issue in a journal element.
    for issue in by_issue(articles):
        wanted = [article for article in issue if only is None or article.doi.lower() in only]
        if not wanted and not any(article.issue_doi.lower() in (only or ()) for article in issue):
            continue
        journal = add(body, "journal")
        _add_metadata(journal, settings, with_doi=len(body) == 1)  # Crossref refuses a DOI's second mention
        _add_issue(journal, issue, settings.medium)
        for article in wanted:
            add_article(journal, article, settings)
    if not len(body):
        _add_metadata(add(body, "journal"), settings, with_doi=True)


def _add_metadata(journal: Element, settings: Settings, with_doi: bool) -> None:
    metadata = add(journal, "journal_metadata", language=settings.language_code)
    add(metadata, "full_title", settings.full_title)
    add_if(metadata, "abbrev_title", settings.abbrev_title)
    add_if(metadata, "issn", settings.issn, media_type="print" if settings.eissn else "")
    add_if(metadata, "issn", settings.eissn, media_type="electronic")
    add_if(metadata, "coden", settings.coden)
    if with_doi and settings.journal_doi:
        add_doi_data(metadata, settings.journal_doi, settings.journal_url)


def _add_issue(journal: Element, articles: Sequence[Article], medium: str) -> None:
    first = articles[0]
    doi = next((article.issue_doi for article in articles if article.issue_doi), "")
    title = next((article.issue_title for article in articles if article.issue_title), ())
    stated = next((article.issue_date for article in articles if article.issue_date), None)
    if not (first.volume or first.issue or doi or title or stated):
        return
    issue = add(journal, "journal_issue")
    if title:
        add_rich(add(issue, "titles"), "title", title, CROSSREF_FACES)
    shared = [
        (date_medium, date._replace(day="")) for date_medium, date in shared_dates(articles, first.filed_year, medium)
    ]
    for date_medium, date in [(medium, stated)] if stated else shared:
        add_date(issue, "publication_date", date, date_medium)
    if first.volume:
        add(add(issue, "journal_volume"), "volume", first.volume)
    add_if(issue, "issue", first.issue)
    if doi:
        add_doi_data(issue, doi, next(article.issue_url for article in articles if article.issue_url))
