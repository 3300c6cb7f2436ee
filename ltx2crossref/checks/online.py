"""Checks against what Crossref already holds."""

import re
from collections.abc import Callable, Sequence

from ..config.settings import PLACEHOLDERS, Settings
from ..core.diagnostics import Failure, Report, quoted
from ..core.identifiers import is_doi
from ..core.model import Article, Citation
from ..core.places import NOWHERE, Place
from ..core.schemas import is_timestamp
from ..deposit.public_api import PublicApi, batches
from ..deposit.works import Work
from ..diff.changed_since import timestamp_above
from ..diff.facts import KIND, Record
from .similarity import cites_another_work, is_another_paper, is_another_volume

Progress = Callable[[str], None]
# For each record_type, the kind of a paper and that of the whole
_KINDS = {
    "journal": ("journal article", "journal"),
    "conference": ("conference paper", "volume of proceedings"),
    "book": ("chapter", "book"),
}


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
        cause = failure.diagnostic.as_warning()
        report.add(cause._replace(statement=f"the online check is unfinished: {cause.statement}"))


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
        elif _is_of_its_kind(record, _KINDS[settings.record_type][0], article.place_of("doi"), report):
            records.append(record)
    if is_doi(settings.volume_doi) and (record := api.registered(settings.volume_doi)):
        place = settings.place_of("volume_doi")
        if is_another_volume(settings.volume_title, record):
            message = (
                f"{record.doi} is registered for another work, {quoted(record.title)}; give the volume its own DOI"
            )
            report.error(place, "doi-taken", message)
        elif _is_of_its_kind(record, _KINDS[settings.record_type][1], place, report):
            records.append(record)
    issue_dois = sorted({article.issue_doi for article in articles} | {settings.journal_doi})
    others = [record for doi in issue_dois if is_doi(doi) and (record := api.registered(doi))]
    _check_timestamp(records + others, settings, report)
    for record in records:
        _check_title_record(record, settings, report)
    issn = settings.issn or settings.eissn
    if not records and issn not in ("", PLACEHOLDERS["issn"]) and (journal := api.journal(issn)):
        if settings.is_volume:
            message = f"{issn} is the ISSN of the journal {quoted(journal[0])}, so Crossref may refuse it for a series"
            report.warning(settings.place_of("record_type"), "kind-differs", f"{message}; correct it, or record_type")
        else:
            _check_journal(*journal, settings, report)


def _is_of_its_kind(record: Record, kind: str, place: Place, report: Report) -> bool:
    if record.text(KIND) != kind:
        message = (
            f"{record.doi} is registered as a {record.text(KIND)}, and a DOI cannot change its kind to a {kind}; "
            "correct record_type, or ask Crossref's support"
        )
        report.error(place, "kind-differs", message)
    return record.text(KIND) == kind


def _check_title_record(record: Record, settings: Settings, report: Report) -> None:
    """The first deposit fixed the title, the numbers and the DOI of the journal or the volume."""
    if title := record.text("journal") or record.text("series' title"):
        _check_journal(title, [fact.text for label, fact in record.facts.items() if "ISSN" in label], settings, report)
    owner = "volume" if settings.is_volume else "journal"
    if record.container_doi and getattr(settings, f"{owner}_doi").lower() not in ("", record.container_doi):
        message = f"the {owner}'s DOI is registered as {record.container_doi}; set {owner}_doi to that"
        report.warning(settings.place_of(f"{owner}_doi"), "journal-differs", message)
    if (title := record.text("volume's title")) and title != settings.volume_title:
        message = (
            f"the volume is registered as {quoted(title)}, and Crossref may refuse any other; set volume_title to it"
        )
        report.warning(settings.place_of("volume_title"), "journal-differs", message)
    isbns = [fact.text for label, fact in record.facts.items() if re.match(r"(print|electronic) ISBN", label)]
    for name in ("isbn", "eisbn"):
        if isbns and (isbn := re.sub("[- ]", "", getattr(settings, name))) and isbn not in isbns:
            message = (
                f"the volume is registered with the ISBN {' and '.join(isbns[:4])}; correct {name}, unless it is new"
            )
            report.warning(settings.place_of(name), "journal-differs", message)


def _check_timestamp(records: list[Record], settings: Settings, report: Report) -> None:
    latest = max(records, key=lambda record: record.timestamp, default=None)
    if latest and is_timestamp(settings.timestamp) and latest.timestamp >= int(settings.timestamp):
        message = (
            f"{latest.doi} is registered with the timestamp {latest.timestamp}, so Crossref will refuse "
            f"{settings.timestamp}; give --timestamp {timestamp_above(settings.timestamp, latest.timestamp)}"
        )
        report.warning(NOWHERE, "stale-timestamp", message)


def _check_journal(title: str, issns: list[str], settings: Settings, report: Report) -> None:
    owner = "series" if settings.is_volume else "journal"
    if title != settings.full_title:
        message = (
            f"the {owner} is registered as {quoted(title)}, and Crossref may refuse any other; set full_title to it"
        )
        report.warning(settings.place_of("full_title"), "journal-differs", message)
    known = {issn.replace("-", "") for issn in issns}
    for name in ("issn", "eissn"):
        if known and (issn := getattr(settings, name)) and issn.replace("-", "") not in known:
            message = (
                f"the {owner} is registered with the ISSN {' and '.join(issns[:4])}, and not with {issn}; "
                f"correct {name}, unless that ISSN is new"
            )
            report.warning(settings.place_of(name), "journal-differs", message)


def _check_other_works(
    articles: Sequence[Article], settings: Settings, api: PublicApi, report: Report, progress: Progress
) -> None:
    """The links come first, since one of those can fail a whole record."""
    # What this very deposit registers need not exist yet.
    own = {doi.lower() for article in articles for doi in (article.doi, article.issue_doi)}
    own |= {settings.journal_doi.lower(), settings.volume_doi.lower()}
    links = [link for a in articles for link in (*a.updates, *a.related) if link.target_type == "doi"]
    cited: dict[str, list[tuple[Article, Citation]]] = {}
    for article in articles:
        for citation in (citation for citation in article.citations if citation.doi):
            cited.setdefault(citation.doi.lower(), []).append((article, citation))
    dois = [doi for doi in dict.fromkeys([*(link.target.lower() for link in links), *cited]) if doi not in own]
    done = 0
    for batch in batches(dois):
        works = api.works(batch)
        for doi in batch:
            done += 1
            progress(f"Asking Crossref about cited DOI {done} of {len(dois)}")
            if work := works.get(doi) or api.work(doi):
                for article, citation in cited.get(doi, []):
                    _check_citation(citation, work, article, report)
                continue
            if api.exists(doi):
                continue
            for link in (link for link in links if link.target.lower() == doi):
                message = f"{link.target} does not exist, and Crossref may refuse the whole record for it; correct it"
                report.warning(link.place, "unknown-doi", message)
            for _, citation in cited.get(doi, []):
                report.warning(citation.place, "unknown-doi", f"the DOI {citation.doi} does not exist; correct it")


def _check_citation(citation: Citation, work: Work, article: Article, report: Report) -> None:
    notices = work.retractions or work.partial_retractions
    if cites_another_work(citation.text, work):
        about = ", ".join([*work.names[:1], *map(quoted, work.titles[:1]), *work.years[:1]])
        message = f"{citation.doi} names another work than this reference does ({about[:200]}); correct the DOI"
        report.warning(citation.place, "other-work", message)
    elif notices and all(link.target.lower() not in (work.doi, citation.doi.lower()) for link in article.updates):
        state = "retracted" if work.retractions else "partially retracted"
        message = f"{citation.doi} is {state} (see {notices[0][:200]}); make sure that the authors know"
        report.warning(citation.place, "retracted-work", message)
