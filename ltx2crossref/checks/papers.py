"""Checks on one article's own fields."""

import re
from collections.abc import Collection, Iterator, Sequence

from ..config.settings import Settings
from ..core.diagnostics import Remedy, Report, quoted
from ..core.keys import KEYS
from ..core.model import Article, Date
from ..core.numbering import is_range, page_number
from ..core.places import Place
from ..core.schemas import SCHEMAS, Schema
from .formats import check_doi, check_length, check_no_tex, check_not_far_ahead, check_url
from .people import check_contributor, check_orcids, check_ror
from .schema_filter import SchemaFilter

_DATES = ("onlineDate", "printDate")


def check_papers(
    articles: Sequence[Article], settings: Settings, schema_filter: SchemaFilter | None, report: Report
) -> list[Article]:
    """Check each paper by itself, and return what its record can hold. With no filter, it is not for Crossref."""
    checked = []
    for article in articles:
        with report.about(article.origin):
            if settings.require:
                _check_policies(article, settings.require, report)
            kept = schema_filter.filter(article) if schema_filter else article
            _check_main_fields(kept, SCHEMAS[settings.schema], report)
            _check_optional_fields(kept, settings if schema_filter else None, report)
        checked.append(kept)
    return checked


def _check_main_fields(article: Article, schema: Schema, report: Report) -> None:
    required = {"title": article.title, "year": article.year, "doi": article.doi, "paperUrl": article.url}
    if not article.year and any(report.has("bad-date", article.place_of(key)) for key in _DATES):
        del required["year"]  # that date would have given it
    if "title" in article.places and report.has("missing-field", article.places["title"]):
        del required["title"]  # its reader has said more
    for key in (key for key, value in required.items() if not value):
        report.error(article.place_of(key), "missing-field", f"{key} is missing", Remedy.SUPPLY, field=key)
    check_doi(article.doi, article.place_of("doi"), report)
    check_url("paperUrl", article.url, article.place_of("paperUrl"), report)
    _check_date(article, report)
    _check_future(article, report)
    _check_numbers(article, report)
    for contributor in article.contributors:
        check_contributor(contributor, schema, report)
    for funder in article.funding:
        check_ror(funder.ror, funder.place, report)
    check_orcids(article.people, report)


def _check_date(article: Article, report: Report) -> None:
    year, day = article.year, article.day
    if year and not (re.fullmatch("[0-9]{4}", year) and 1400 <= int(year) <= 2200):
        message = f"{quoted(year)} is not a year; type four digits, from 1400 to 2200"
        report.error(article.place_of("year"), "bad-date", message)
    elif year and day and not Date(year, article.month, day).is_a_day:
        fault = f"there is no day {quoted(day)} in month {article.month} of {year}; correct it"
        report.error(
            article.place_of("day"), "bad-date", fault if article.month else "a day needs a month; add %month="
        )


def _check_future(article: Article, report: Report) -> None:
    years = {f"{medium}Date": date.year for medium, date in article.published}
    years |= {"year": article.year, "acceptedDate": article.accepted.year if article.accepted else ""}
    for key, year in years.items():
        if key in article.places and not report.has("bad-date", article.places[key]):
            check_not_far_ahead(year, article.places[key], report)


def _check_numbers(article: Article, report: Report) -> None:
    first, last = article.first_page, article.last_page
    for key in ("volume", "issue", "startpage", "endpage", "articleNumber"):
        value, place = getattr(article, KEYS[key].attribute), article.place_of(key)
        check_length(key, value, 32, place, report)
        check_no_tex(key, value, place, report)
    for key, page in (("startpage", first), ("endpage", last)):
        if is_range(page, other=last if key == "startpage" else first):
            message = f"{key} {quoted(page)} looks like a range; give one page in startpage and one in endpage"
            report.warning(article.place_of(key), "page-range", message)
    start, end = page_number(first), page_number(last)
    if last and not first:
        message = "endpage was left out, since there is no first page; add %startpage="
        report.warning(article.place_of("endpage"), "page-order", message)
    elif start and end and end < start:
        message = f"endpage {last} comes before startpage {first}; correct one, and type the last page in full"
        report.warning(article.place_of("endpage"), "page-order", message)


def _check_optional_fields(article: Article, settings: Settings | None, report: Report) -> None:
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


def _check_policies(article: Article, required: Collection[str], report: Report) -> None:
    for policy, place, fault in _gaps(article):
        if policy in required:
            report.error(place, "required", f'{fault}, or take "{policy}" out of the require setting')


def _gaps(article: Article) -> Iterator[tuple[str, Place, str]]:
    for person in article.people:
        lacks = {"orcid": person.orcid, "email": person.email, "affiliation": person.affiliations}
        for policy in (policy for policy, value in lacks.items() if not value):
            yield policy, person.place, f"{person.name} has no {policy}; put |{policy}=... after the name"
        for affiliation in person.affiliations:
            name = affiliation.name or affiliation.ror
            if not affiliation.city:
                yield "city", affiliation.place, f"{name} has no city; add it (in a .rpi: |city=...)"
            if not affiliation.country and not affiliation.country_code:
                for policy in ("country", "city"):  # metacapture's cityrequired asks for both
                    yield (policy, affiliation.place, f"{name} has no country; add it (in a .rpi: |country=...)")
    if not any(person.email for person in article.people):
        yield ("one_email", article.place_of("authors"), "no author has an email; put |email=... after a name")
    if not article.license:
        yield ("license", article.place, "the paper has no license; add %license=CC-BY-4.0 to its .rpi, or set license")
    if not article.abstracts:
        yield (
            "abstract",
            article.place,
            f"the paper has no abstract; add %abstract= to its .rpi, or write {article.name}.abstract",
        )
