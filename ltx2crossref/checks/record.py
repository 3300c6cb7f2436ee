"""Checks on the parts of a record that most papers do without."""

from ..config.settings import Settings
from ..diagnostics import Report
from ..model import Article
from .values import check_doi, check_length, check_no_tex, check_url


def check_record(article: Article, settings: Settings | None, report: Report) -> None:
    """Without `settings`, the record is not for Crossref."""
    if article.pdf_url:
        check_url("pdfUrl", article.pdf_url, article.place_of("pdfUrl"), report)
    if article.issue_doi or article.issue_url:
        check_doi(article.issue_doi, article.place_of("issueDoi"), report)
        check_url("issueUrl", article.issue_url, article.place_of("issueUrl"), report)
    if article.other_pages:
        place = article.place_of("otherPages")
        check_length("otherPages", article.other_pages, 100, place, report)
        check_no_tex("otherPages", article.other_pages, place, report)
        if not article.first_page:
            report.warning(place, "page-order", "otherPages was left out, since there is no first page; add startpage")
    if article.original_language and not article.original_title:
        message = "originalLanguage was left out, since there is no originalTitle; add that"
        report.warning(article.place_of("originalLanguage"), "unpaired-key", message)
    if article.accepted:
        _check_acceptance(article, report)
    for link in article.updates:
        if settings and not settings.crossmark_policy:
            message = f"a {link.kind} is registered through Crossmark; set crossmark_policy in the configuration"
            report.error(link.place, "bad-update", message)
        if settings and not article.notice_date:
            message = f"a {link.kind} is dated as this notice is, to the day; add onlineDate, or month and day"
            report.error(link.place, "bad-update", message)
    for link in (link for link in article.related if link.target.lower() == article.doi.lower()):
        report.warning(link.place, "bad-relation", "this relates the paper to itself; give the other work's DOI")


def _check_acceptance(article: Article, report: Report) -> None:
    assert article.accepted
    for medium, date in article.published:
        if article.accepted.is_after(date):
            message = f"acceptedDate {article.accepted} is later than the {medium} date {date}; correct one"
            report.warning(article.place_of("acceptedDate"), "date-conflict", message)
