"""Checks against what Crossref already holds."""

import re
from collections.abc import Callable, Iterator, Sequence

from ..config.settings import PLACEHOLDERS, Settings
from ..core.diagnostics import Failure, Report, quoted
from ..core.identifiers import is_doi
from ..core.model import Article, Citation
from ..core.places import NOWHERE, Place
from ..core.schemas import is_timestamp
from ..deposit.public_api import PublicApi, batches
from ..deposit.works import Work
from ..diff.changed_since import timestamp_above
from ..diff.facts import KIND, Record, Records
from ..diff.moved_dois import MovedDoi, moved_dois, papers_in
from ..diff.recognition import Description, is_another_paper, titles_differ
from .similarity import cites_another_work

_Progress = Callable[[str], None]
# For each record_type, the kind of a paper and that of the whole
_KINDS = {
    "journal": ("journal article", "journal"),
    "conference": ("conference paper", "volume of proceedings"),
    "book": ("chapter", "book"),
}


def check_online(
    articles: Sequence[Article], settings: Settings, base: str, report: Report, progress: _Progress
) -> None:
    """Compare the papers, their links and their references with Crossref's records.

    If the server cannot be asked, that is a warning, and the findings so far are kept.
    """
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
    articles: Sequence[Article], settings: Settings, api: PublicApi, report: Report, progress: _Progress
) -> None:
    """Compare the deposit with what is registered under its own DOIs and its ISSN."""
    records = _check_paper_dois(articles, settings, api, report, progress)
    if volume_record := _check_volume_doi(settings, api, report):
        records.append(volume_record)
    container_dois = sorted({article.issue_doi for article in articles} | {settings.journal_doi})
    containers = [record for doi in container_dois if is_doi(doi) and (record := api.registered(doi))]
    _check_timestamp(records + containers, settings, report)
    for record in records:
        _check_title_record(record, settings, report)
    if not records:
        _check_issn(settings, api, report)


def _check_paper_dois(
    articles: Sequence[Article], settings: Settings, api: PublicApi, report: Report, progress: _Progress
) -> list[Record]:
    """Report each DOI that belongs to something else, and each paper that has another DOI already.

    Return the records that are of these same papers.
    """
    paper_kind, _ = _KINDS[settings.record_type]
    by_doi = {article.doi.lower(): article for article in articles if is_doi(article.doi)}
    papers = {doi: Description.of_article(article) for doi, article in by_doi.items()}
    registered: Records = {}
    taken: dict[str, MovedDoi] = {}
    try:
        for number, (doi, paper) in enumerate(papers.items(), 1):
            progress(f"Asking Crossref about paper {number} of {len(papers)}")
            if record := registered.get(doi) or api.registered(paper.doi):
                registered[doi] = record
                if is_another_paper(paper, Description.of_record(record)):
                    taken[doi] = MovedDoi(paper.doi, paper.title, registered_title=record.title)
            if not record or doi in taken:
                registered |= api.registered_with_title(paper, registered)
    finally:  # what was found so far is reported even if the server fails
        of_this_kind = {doi: record for doi, record in registered.items() if record.text(KIND) == paper_kind}
        moved = taken | {one.doi.lower(): one for one in moved_dois(papers_in(of_this_kind), papers)}
        for doi in (doi for doi in papers if doi in moved):
            warning = moved[doi].warning(by_doi[doi].place_of("doi"))
            report.add(warning._replace(severity="error") if doi in taken else warning)
    own = [(registered[doi], by_doi[doi].place_of("doi")) for doi in papers if doi in registered and doi not in moved]
    return [record for record, place in own if _check_kind(record, paper_kind, place, report)]


def _check_volume_doi(settings: Settings, api: PublicApi, report: Report) -> Record | None:
    """Report a DOI that belongs to something else. Return the record if it is of this same volume."""
    if not is_doi(settings.volume_doi) or not (record := api.registered(settings.volume_doi)):
        return None
    place = settings.place_of("volume_doi")
    if titles_differ([settings.volume_title], [record.title]):
        statement = f"{record.doi} is registered for another work, {quoted(record.title)}"
        report.error(place, "doi-taken", statement, "give the volume its own DOI")
        return None
    _, volume_kind = _KINDS[settings.record_type]
    return record if _check_kind(record, volume_kind, place, report) else None


def _check_issn(settings: Settings, api: PublicApi, report: Report) -> None:
    """Compare the settings with the journal that is registered under their ISSN."""
    issn = settings.issn or settings.eissn
    if issn in ("", PLACEHOLDERS["issn"]) or not (journal := api.journal(issn)):
        return
    title, issns = journal
    if settings.is_volume:
        statement = f"{issn} is the ISSN of the journal {quoted(title)}, so Crossref may refuse it for a series"
        report.warning(settings.place_of("record_type"), "kind-differs", statement, "correct it, or record_type")
    else:
        _check_journal(title, issns, settings, report)


def _check_kind(record: Record, kind: str, place: Place, report: Report) -> bool:
    """Report a DOI that is registered as another kind of work. Return whether the kind is the same."""
    if record.text(KIND) != kind:
        statement = f"{record.doi} is registered as a {record.text(KIND)}, and a DOI cannot change its kind to a {kind}"
        report.error(place, "kind-differs", statement, "correct record_type, or ask Crossref's support")
    return record.text(KIND) == kind


def _check_title_record(record: Record, settings: Settings, report: Report) -> None:
    """Compare the settings with the title, the numbers and the DOI that the first deposit fixed."""
    if title := record.text("journal") or record.text("series' title"):
        _check_journal(title, [fact.text for label, fact in record.facts.items() if "ISSN" in label], settings, report)
    owner = "volume" if settings.is_volume else "journal"
    if record.container_doi and getattr(settings, f"{owner}_doi").lower() not in ("", record.container_doi):
        statement = f"the {owner}'s DOI is registered as {record.container_doi}"
        report.warning(settings.place_of(f"{owner}_doi"), "journal-differs", statement, f"set {owner}_doi to that")
    if (title := record.text("volume's title")) and title != settings.volume_title:
        statement = f"the volume is registered as {quoted(title)}, and Crossref may refuse any other"
        report.warning(settings.place_of("volume_title"), "journal-differs", statement, "set volume_title to it")
    isbns = [fact.text for label, fact in record.facts.items() if re.match(r"(print|electronic) ISBN", label)]
    for name in ("isbn", "eisbn"):
        if isbns and (isbn := re.sub("[- ]", "", getattr(settings, name))) and isbn not in isbns:
            statement = f"the volume is registered with the ISBN {' and '.join(isbns[:4])}"
            report.warning(settings.place_of(name), "journal-differs", statement, f"correct {name}, unless it is new")


def _check_timestamp(records: list[Record], settings: Settings, report: Report) -> None:
    latest = max(records, key=lambda record: record.timestamp, default=None)
    if latest and is_timestamp(settings.timestamp) and latest.timestamp >= int(settings.timestamp):
        statement = (
            f"{latest.doi} is registered with the timestamp {latest.timestamp}, "
            f"so Crossref will refuse {settings.timestamp}"
        )
        hint = f"give --timestamp {timestamp_above(settings.timestamp, latest.timestamp)}"
        report.warning(NOWHERE, "stale-timestamp", statement, hint)


def _check_journal(title: str, issns: list[str], settings: Settings, report: Report) -> None:
    owner = "series" if settings.is_volume else "journal"
    if title != settings.full_title:
        statement = f"the {owner} is registered as {quoted(title)}, and Crossref may refuse any other"
        report.warning(settings.place_of("full_title"), "journal-differs", statement, "set full_title to it")
    known = {issn.replace("-", "") for issn in issns}
    for name in ("issn", "eissn"):
        if known and (issn := getattr(settings, name)) and issn.replace("-", "") not in known:
            statement = f"the {owner} is registered with the ISSN {' and '.join(issns[:4])}, and not with {issn}"
            hint = f"correct {name}, unless that ISSN is new"
            report.warning(settings.place_of(name), "journal-differs", statement, hint)


def _check_other_works(
    articles: Sequence[Article], settings: Settings, api: PublicApi, report: Report, progress: _Progress
) -> None:
    """Look up the linked and the cited DOIs. The links come first, since one of those can fail a whole record."""
    links = [link for a in articles for link in (*a.updates, *a.related) if link.target_type == "doi"]
    cited = _citations_by_doi(articles)
    own = _own_dois(articles, settings)  # what this very deposit registers need not exist yet
    dois = [doi for doi in dict.fromkeys([*(link.target.lower() for link in links), *cited]) if doi not in own]
    for doi, work in _look_up(dois, api, progress):
        if work:
            for article, citation in cited.get(doi, []):
                _check_citation(citation, work, article, report)
        elif not api.exists(doi):
            for link in (link for link in links if link.target.lower() == doi):
                statement = f"{link.target} does not exist, and Crossref may refuse the whole record for it"
                report.warning(link.place, "unknown-doi", statement, "correct it")
            for _, citation in cited.get(doi, []):
                report.warning(citation.place, "unknown-doi", f"the DOI {citation.doi} does not exist", "correct it")


def _own_dois(articles: Sequence[Article], settings: Settings) -> set[str]:
    dois = {doi.lower() for article in articles for doi in (article.doi, article.issue_doi)}
    return dois | {settings.journal_doi.lower(), settings.volume_doi.lower()}


def _citations_by_doi(articles: Sequence[Article]) -> dict[str, list[tuple[Article, Citation]]]:
    cited: dict[str, list[tuple[Article, Citation]]] = {}
    for article in articles:
        for citation in (citation for citation in article.citations if citation.doi):
            cited.setdefault(citation.doi.lower(), []).append((article, citation))
    return cited


def _look_up(dois: Sequence[str], api: PublicApi, progress: _Progress) -> Iterator[tuple[str, Work | None]]:
    """Yield each DOI with Crossref's work as soon as it is known, so that a later failure loses no finding."""
    done = 0
    for batch in batches(dois):
        works = api.works(batch)
        for doi in batch:
            done += 1
            progress(f"Asking Crossref about cited DOI {done} of {len(dois)}")
            yield doi, works.get(doi) or api.work(doi)


def _check_citation(citation: Citation, work: Work, article: Article, report: Report) -> None:
    notices = work.retractions or work.partial_retractions
    if cites_another_work(citation.text, work):
        about = ", ".join([*work.names[:1], *map(quoted, work.titles[:1]), *work.years[:1]])
        statement = f"{citation.doi} names another work than this reference does ({about[:200]})"
        report.warning(citation.place, "other-work", statement, "correct the DOI")
    elif notices and all(link.target.lower() not in (work.doi, citation.doi.lower()) for link in article.updates):
        state = "retracted" if work.retractions else "partially retracted"
        statement = f"{citation.doi} is {state} (see {notices[0][:200]})"
        report.warning(citation.place, "retracted-work", statement, "make sure that the authors know")
