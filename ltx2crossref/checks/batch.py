"""Checks that compare the papers of a run."""

from collections.abc import Sequence

from ..config.settings import Settings
from ..core.diagnostics import Report
from ..core.keys import KEYS
from ..core.model import Article
from ..core.numbering import by_issue, issue_of
from ..core.places import Place
from ..core.schemas import size_fault

_ISSUE_KEYS = {key: KEYS[key].attribute for key in ("issueDoi", "issueUrl", "issueTitle", "issueDate")}


def check_deposit(articles: Sequence[Article], settings: Settings, for_crossref: bool, report: Report) -> None:
    """Check the papers of a run against each other."""
    _check_dois(articles, settings, report)
    _check_issues(articles, report)
    if for_crossref and not settings.is_volume:
        _check_journal_is_named(articles, settings, report)


def _check_dois(articles: Sequence[Article], settings: Settings, report: Report) -> None:
    claims = [(settings.journal_doi, settings.place_of("journal_doi"), "the journal")]
    claims += [(settings.volume_doi, settings.place_of("volume_doi"), "the volume")]
    issues = {(a.issue_doi.lower(), issue_of(a)): a for a in reversed(articles) if a.issue_doi}
    claims += [(a.issue_doi, a.place_of("issueDoi"), f"the issue of {a.place}") for a in reversed(issues.values())]
    claims += [(article.doi, article.place_of("doi"), str(article.place)) for article in articles]
    owners: dict[str, str] = {}
    prefixes: list[str] = []
    for doi, place, owner in (claim for claim in claims if claim[0].startswith("10.")):
        if doi.lower() in owners:
            message = (
                f"{owner} has the DOI {doi}, and so has {owners[doi.lower()]} (DOIs ignore case); give each its own"
            )
            report.error(place, "repeated-doi", message)
        owners.setdefault(doi.lower(), owner)
        if (prefix := doi.partition("/")[0]) not in prefixes:
            prefixes.append(prefix)
            if len(prefixes) > 1:
                message = (
                    f"the prefix {prefix} differs from {prefixes[0]}, and Crossref may take only one "
                    "in a file; correct it, or convert these papers apart"
                )
                report.warning(place, "mixed-prefixes", message)


def _check_issues(articles: Sequence[Article], report: Report) -> None:
    """Any paper may speak for its issue, as long as none says otherwise."""
    for issue in by_issue(a for a in articles if a.issue_doi or a.issue_url or a.issue_title or a.issue_date):
        first: dict[str, Article] = {}
        for key, attribute in _ISSUE_KEYS.items():
            for article in (article for article in issue if getattr(article, attribute)):
                other = first.setdefault(key, article)
                if getattr(article, attribute) != getattr(other, attribute):
                    message = f"{key} differs from that at {other.place_of(key)}, for the same issue; correct one"
                    report.error(article.place_of(key), "issue-conflict", message)
        if "issueDoi" in first and "issueUrl" not in first:
            message = "issueUrl is missing, and the issue's DOI must lead somewhere; add it"
            report.error(first["issueDoi"].place_of("issueDoi"), "missing-field", message)
        elif "issueUrl" in first and "issueDoi" not in first:
            message = "issueUrl was left out, since there is no issueDoi; add that"
            report.warning(first["issueUrl"].place_of("issueUrl"), "unpaired-key", message)


def _check_journal_is_named(articles: Sequence[Article], settings: Settings, report: Report) -> None:
    if not settings.has_issn and len(set(map(issue_of, articles))) > 1:
        message = (
            "the journal has no ISSN, and a file may give its DOI only once, so Crossref may refuse all but "
            "the first issue; convert each issue apart"
        )
        report.warning(settings.place_of("journal_doi"), "journal-unnamed", message)


def check_size(xml: bytes, place: Place, report: Report) -> None:
    if fault := size_fault(xml):
        report.warning(place, "deposit-too-large", *fault)
