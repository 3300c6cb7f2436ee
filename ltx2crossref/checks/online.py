"""Checks against what Crossref already holds."""

from collections.abc import Callable, Sequence

from ..config.settings import PLACEHOLDERS, Settings
from ..deposit.public_api import PublicApi, batches
from ..deposit.works import Work
from ..diagnostics import NOWHERE, Failure, Report, quoted
from ..identifiers import is_doi
from ..model import Article, Citation
from ..records.model import Record
from ..records.redeposit import timestamp_above
from ..schemas import is_timestamp
from .likeness import cites_another_work, is_another_paper

Progress = Callable[[str], None]


def check_online(
    articles: Sequence[Article], settings: Settings, base: str, report: Report, progress: Progress
) -> None:
    if not articles:
        return
    try:
        with PublicApi(base, settings.depositor_email) as api:
            _check_own_records(articles, settings, api, report, progress)
            _check_other_works(articles, settings, api, report, progress)
    except Failure as failure:
        problem = failure.problem
        report.add(problem._replace(severity="warning", message=f"the online check is unfinished: {problem.message}"))


def _check_own_records(
    articles: Sequence[Article], settings: Settings, api: PublicApi, report: Report, progress: Progress
) -> None:
    records = []
    for number, article in enumerate(articles, 1):
        progress(f"Asking Crossref about paper {number} of {len(articles)}")
        if not is_doi(article.doi) or not (record := api.registered(article.doi)):
            continue
        if is_another_paper(article, record):
            message = (
                f"{article.doi} is registered for another paper, {quoted(record.title)}, which this deposit would "
                "overwrite; give this paper its own DOI"
            )
            report.error(article.place_of("doi"), "doi-taken", message)
        else:
            records.append(record)
    issue_dois = sorted({article.issue_doi for article in articles} | {settings.journal_doi})
    others = [record for doi in issue_dois if is_doi(doi) and (record := api.registered(doi))]
    _check_timestamp(records + others, settings, report)
    for record in (record for record in records if record.text("journal")):
        issns = [fact.text for label, fact in record.facts.items() if "ISSN" in label]
        _check_journal(record.text("journal"), issns, settings, report)
        if (doi := record.text("journal's DOI")) and settings.journal_doi.lower() not in ("", doi):
            message = f"the journal's DOI is registered as {doi}; set journal_doi to that"
            report.warning(settings.place_of("journal_doi"), "journal-differs", message)
    issn = settings.issn or settings.eissn
    if not records and issn not in ("", PLACEHOLDERS["issn"]) and (journal := api.journal(issn)):
        _check_journal(*journal, settings, report)


def _check_timestamp(records: list[Record], settings: Settings, report: Report) -> None:
    latest = max(records, key=lambda record: record.timestamp, default=None)
    if latest and is_timestamp(settings.timestamp) and latest.timestamp >= int(settings.timestamp):
        message = (
            f"{latest.doi} is registered with the timestamp {latest.timestamp}, so Crossref will refuse "
            f"{settings.timestamp}; give --timestamp {timestamp_above(settings.timestamp, latest.timestamp)}"
        )
        report.warning(NOWHERE, "stale-timestamp", message)


def _check_journal(title: str, issns: list[str], settings: Settings, report: Report) -> None:
    if title != settings.full_title:
        message = (
            f"the journal is registered as {quoted(title)}, and Crossref may refuse any other; set full_title to it"
        )
        report.warning(settings.place_of("full_title"), "journal-differs", message)
    known = {issn.replace("-", "") for issn in issns}
    for name in ("issn", "eissn"):
        if known and (issn := getattr(settings, name)) and issn.replace("-", "") not in known:
            message = (
                f"the journal is registered with the ISSN {' and '.join(issns[:4])}, and not with {issn}; "
                f"correct {name}, unless that ISSN is new"
            )
            report.warning(settings.place_of(name), "journal-differs", message)


def _check_other_works(
    articles: Sequence[Article], settings: Settings, api: PublicApi, report: Report, progress: Progress
) -> None:
    """The links come first, since one of those can fail a whole record."""
    # What this very deposit registers need not exist yet.
    own = {doi.lower() for article in articles for doi in (article.doi, article.issue_doi, settings.journal_doi)}
    links = [link for a in articles for link in (*a.updates, *a.related) if link.target_type == "doi"]
    cited: dict[str, list[tuple[Article, Citation]]] = {}
    for article in articles:
        for citation in (citation for citation in article.citations if citation.doi):
            cited.setdefault(citation.doi.lower(), []).append((article, citation))
    dois = [doi for doi in dict.fromkeys([*(link.target.lower() for link in links), *cited]) if doi not in own]
    done = 0
    for batch in batches(dois):
        progress(f"Asking Crossref about cited DOI {done + 1} of {len(dois)}")
        works = api.works(batch)
        for doi in batch:
            done += 1
            if doi in works:
                for article, citation in cited.get(doi, []):
                    _check_citation(citation, works[doi], article, report)
                continue
            progress(f"Asking Crossref about cited DOI {done} of {len(dois)}")
            if api.exists(doi):
                continue
            for link in (link for link in links if link.target.lower() == doi):
                message = f"{link.target} does not exist, and Crossref may refuse the whole record for it; correct it"
                report.warning(link.place, "unknown-doi", message)
            for _, citation in cited.get(doi, []):
                report.warning(citation.place, "unknown-doi", f"the DOI {citation.doi} does not exist; correct it")


def _check_citation(citation: Citation, work: Work, article: Article, report: Report) -> None:
    if cites_another_work(citation.text, work):
        about = ", ".join([*work.names[:1], *map(quoted, work.titles[:1]), *work.years[:1]])
        message = f"{citation.doi} names another work than this reference does ({about[:200]}); correct the DOI"
        report.warning(citation.place, "other-work", message)
    elif work.retractions and all(link.target.lower() != work.doi for link in article.updates):
        message = f"{citation.doi} is retracted (see {work.retractions[0][:200]}); make sure that the authors know"
        report.warning(citation.place, "retracted-work", message)
