"""Checks on the whole deposit: the papers against each other, and the size of the file."""

from collections.abc import Sequence
from typing import NamedTuple

from ..config.settings import Settings
from ..core.diagnostics import Report, quoted
from ..core.keys import KEYS
from ..core.model import Article
from ..core.numbering import by_issue, issue_of, page_range
from ..core.places import Place
from ..core.richtext import plain
from ..core.schemas import size_fault

_MOST_ALIKE = 20  # earlier papers with its title, against which a paper is held
_ISSUE_KEYS = {key: KEYS[key].attribute for key in ("issueDoi", "issueUrl", "issueTitle", "issueDate")}


class _Claim(NamedTuple):
    """A DOI that the deposit registers, where it was given, and for what."""

    doi: str
    place: Place
    owner: str


def check_deposit(articles: Sequence[Article], settings: Settings, for_crossref: bool, report: Report) -> None:
    """Check the papers of a run against each other."""
    _check_dois(articles, settings, report)
    _check_issues(articles, report)
    _check_repeated_papers(articles, report)
    _check_overlapping_pages(articles, report)
    if for_crossref and not settings.is_volume:
        _check_journal_is_named(articles, settings, report)


def _doi_claims(articles: Sequence[Article], settings: Settings) -> list[_Claim]:
    """Return every DOI that the deposit registers, with the papers' last."""
    claims = [
        _Claim(settings.journal_doi, settings.place_of("journal_doi"), "the journal"),
        _Claim(settings.volume_doi, settings.place_of("volume_doi"), "the volume"),
    ]
    issues = {(a.issue_doi.lower(), issue_of(a)): a for a in reversed(articles) if a.issue_doi}
    claims += [
        _Claim(a.issue_doi, a.place_of("issueDoi"), f"the issue of {a.place}") for a in reversed(issues.values())
    ]
    claims += [_Claim(article.doi, article.place_of("doi"), str(article.place)) for article in articles]
    return [claim for claim in claims if claim.doi.startswith("10.")]


def _check_dois(articles: Sequence[Article], settings: Settings, report: Report) -> None:
    owners: dict[str, str] = {}
    prefixes: list[str] = []
    for doi, place, owner in _doi_claims(articles, settings):
        if doi.lower() in owners:
            statement = f"{owner} has the DOI {doi}, and so has {owners[doi.lower()]} (DOIs ignore case)"
            report.error(place, "repeated-doi", statement, "give each its own")
        owners.setdefault(doi.lower(), owner)
        if (prefix := doi.partition("/")[0]) not in prefixes:
            prefixes.append(prefix)
            if len(prefixes) > 1:
                statement = f"the prefix {prefix} differs from {prefixes[0]}, and Crossref may take only one in a file"
                report.warning(
                    place, "mixed-prefixes", statement, "correct it, or convert these papers in separate runs"
                )


def _check_repeated_papers(articles: Sequence[Article], report: Report) -> None:
    """Warn of a paper that stands twice in the run, under two DOIs."""
    by_title: dict[str, list[Article]] = {}
    for article in articles:
        by_title.setdefault("".join(filter(str.isalnum, plain(article.title).casefold())), []).append(article)
    for alike in (alike for alike in by_title.values() if len(alike) > 1):
        from ..diff.recognition import Description, is_repeated  # most runs have no two titles alike

        earlier: list[tuple[Article, Description]] = []
        for article in alike:
            own = Description.of_article(article)
            if first := next((first for first, other in earlier if is_repeated(own, other)), None):
                statement = (
                    f"{quoted(own.title)} is also at {first.place_of('title')}, by the same authors, "
                    f"so it would get both {first.doi} and {article.doi}"
                )
                report.warning(
                    article.place_of("title"), "repeated-paper", statement, "remove one, or correct its title"
                )
            else:
                earlier = [*earlier[-_MOST_ALIKE:], (article, own)]


def _check_overlapping_pages(articles: Sequence[Article], report: Report) -> None:
    """Warn of papers in one issue that share more than one page."""
    issues: dict[tuple[object, ...], list[tuple[range, Article]]] = {}
    for article in articles:
        # A paper with an article number has its own page numbers.
        if not article.article_number and (found := page_range(article.first_page, article.last_page)):
            series, pages = found
            issues.setdefault((issue_of(article), series), []).append((pages, article))
    for ranges in issues.values():
        if all(pages.start == 1 for pages, _ in ranges):  # so do these
            continue
        ranges.sort(key=lambda pair: pair[0].start)
        earlier, other = ranges[0]
        for pages, article in ranges[1:]:
            if min(earlier.stop, pages.stop) - pages.start > 1:
                statement = (
                    f"the pages {article.first_page}–{article.last_page} overlap the pages "
                    f"{other.first_page}–{other.last_page} of {other.place_of('startpage')}, in the same issue"
                )
                report.warning(article.place_of("startpage"), "page-overlap", statement, "correct one")
            if pages.stop > earlier.stop:
                earlier, other = pages, article


def _check_issues(articles: Sequence[Article], report: Report) -> None:
    """Check each issue's own fields. Any paper may give them, as long as no other paper disagrees."""
    for issue in by_issue(a for a in articles if a.issue_doi or a.issue_url or a.issue_title or a.issue_date):
        first: dict[str, Article] = {}
        for key, attribute in _ISSUE_KEYS.items():
            for article in (article for article in issue if getattr(article, attribute)):
                other = first.setdefault(key, article)
                if getattr(article, attribute) != getattr(other, attribute):
                    statement = f"{key} differs from that at {other.place_of(key)}, for the same issue"
                    report.error(article.place_of(key), "issue-conflict", statement, "correct one")
        if "issueDoi" in first and "issueUrl" not in first:
            statement = "issueUrl is missing, and the issue's DOI needs a web page"
            report.error(first["issueDoi"].place_of("issueDoi"), "missing-field", statement, "add it")
        elif "issueUrl" in first and "issueDoi" not in first:
            statement = "issueUrl was left out, since there is no issueDoi"
            report.warning(first["issueUrl"].place_of("issueUrl"), "unpaired-key", statement, "add that")


def _check_journal_is_named(articles: Sequence[Article], settings: Settings, report: Report) -> None:
    if not settings.has_issn and len(set(map(issue_of, articles))) > 1:
        statement = (
            "the journal has no ISSN, and a file may give its DOI only once, "
            "so Crossref may refuse all but the first issue"
        )
        report.warning(settings.place_of("journal_doi"), "journal-unnamed", statement, "convert each issue apart")


def check_size(xml: bytes, place: Place, report: Report) -> None:
    """Warn if the deposit is larger than Crossref accepts."""
    if fault := size_fault(xml):
        report.warning(place, "deposit-too-large", *fault)
