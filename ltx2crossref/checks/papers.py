"""Checks on one article's own fields."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ..config.settings import Settings
from ..core.diagnostics import Remedy, Report, quoted
from ..core.keys import KEYS
from ..core.messages import how_to_supply
from ..core.model import Article, Date
from ..core.numbering import is_range, page_number
from ..core.places import Place
from ..core.schemas import SCHEMAS, Schema
from .formats import check_doi, check_length, check_no_tex, check_not_far_ahead, check_url
from .people import check_contributor, check_repeats, check_ror
from .schema_filter import SchemaFilter

_NO_PAGE = r"(?i)[\W_]+|.*\?.*|0{2,}|x{4,}|n{2,}|y{2,}|z{2,}|p{2,}|tb[acd]|n/?a|todo"
_DATES = ("onlineDate", "printDate")


class _Missing(NamedTuple):
    """Something that a paper lacks, which is an error if the `require` setting names its policy."""

    policy: str
    place: Place
    statement: str
    hint: str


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
            kept = _without_placeholder_pages(kept, report)
            _check_required_fields(kept, report)
            _check_main_fields(kept, SCHEMAS[settings.schema], report)
            _check_optional_fields(kept, settings if schema_filter else None, report)
        checked.append(kept)
    return checked


def _without_placeholder_pages(article: Article, report: Report) -> Article:
    """Leave out a page that was never filled in. Without a first page, the last one goes too."""
    first, last = article.first_page, article.last_page
    for key, page, other in (("startpage", first, last), ("endpage", last, first)):
        # In a range of roman numerals, xx is a page.
        is_a_letter = re.fullmatch("(?i)x{2,3}", page) and (other.isdigit() or other == page)
        if is_a_letter or re.fullmatch(_NO_PAGE, page) or page == other == "0":
            statement = f"the {key} {quoted(page)} is a placeholder, and was left out"
            report.warning(article.place_of(key), "bad-page", statement, "give the page's number")
            return article._replace(first_page="" if key == "startpage" else first, last_page="")
    return article


def _check_required_fields(article: Article, report: Report) -> None:
    required = {"title": article.title, "year": article.year, "doi": article.doi, "paperUrl": article.url}
    if not article.year and any(report.has("bad-date", article.place_of(key)) for key in _DATES):
        del required["year"]  # that date would have given it
    if "title" in article.places and report.has("missing-field", article.places["title"]):
        del required["title"]  # its reader has said more
    for key in (key for key, value in required.items() if not value):
        report.error(article.place_of(key), "missing-field", f"{key} is missing", Remedy.SUPPLY, field=key)


def _check_main_fields(article: Article, schema: Schema, report: Report) -> None:
    check_doi(article.doi, article.place_of("doi"), report, (article.volume, article.issue, article.first_page))
    check_url("paperUrl", article.url, article.place_of("paperUrl"), report, article.doi)
    _check_date(article, report)
    _check_future(article, report)
    _check_numbers(article, report)
    _check_pages(article, report)
    for contributor in article.contributors:
        check_contributor(contributor, schema, report)
    for funder in article.funding:
        check_ror(funder.ror, funder.place, report)
    check_repeats(article.people, report)


def _check_date(article: Article, report: Report) -> None:
    year, day = article.year, article.day
    if year and not (re.fullmatch("[0-9]{4}", year) and 1400 <= int(year) <= 2200):
        statement = f"{quoted(year)} is not a year"
        report.error(article.place_of("year"), "bad-date", statement, "type four digits, from 1400 to 2200")
    elif year and day and not Date(year, article.month, day).is_a_day:
        place = article.place_of("day")
        if article.month:
            statement = f"there is no day {quoted(day)} in month {article.month} of {year}"
            report.error(place, "bad-date", statement, "correct it")
        else:
            report.error(place, "bad-date", "a day needs a month", Remedy.SUPPLY, field="month")


def _check_future(article: Article, report: Report) -> None:
    years = {f"{medium}Date": date.year for medium, date in article.published}
    years |= {"year": article.year, "acceptedDate": article.accepted.year if article.accepted else ""}
    for key, year in years.items():
        if key in article.places and not report.has("bad-date", article.places[key]):
            check_not_far_ahead(year, article.places[key], report)


def _check_numbers(article: Article, report: Report) -> None:
    for key in ("volume", "issue", "startpage", "endpage", "articleNumber"):
        value, place = getattr(article, KEYS[key].attribute), article.place_of(key)
        check_length(key, value, 32, place, report)
        check_no_tex(key, value, place, report)


def _check_pages(article: Article, report: Report) -> None:
    first, last = article.first_page, article.last_page
    for key, page in (("startpage", first), ("endpage", last)):
        if is_range(page, other=last if key == "startpage" else first):
            statement = f"{key} {quoted(page)} looks like a range"
            hint = "give one page in startpage and one in endpage"
            report.warning(article.place_of(key), "page-range", statement, hint)
    start, end = page_number(first), page_number(last)
    if last and not first:
        statement = "endpage was left out, since there is no first page"
        report.warning(article.place_of("endpage"), "page-order", statement, Remedy.SUPPLY, field="startpage")
    elif start and end and end < start:
        statement = f"endpage {last} comes before startpage {first}"
        hint = "correct one, and type the last page in full"
        report.warning(article.place_of("endpage"), "page-order", statement, hint)


def _check_optional_fields(article: Article, settings: Settings | None, report: Report) -> None:
    """Check the fields that a paper may lack. Without `settings`, the record is not for Crossref."""
    if article.pdf_url:
        check_url("pdfUrl", article.pdf_url, article.place_of("pdfUrl"), report)
    if article.issue_doi or article.issue_url:
        check_doi(article.issue_doi, article.place_of("issueDoi"), report, (article.volume, article.issue))
        check_url("issueUrl", article.issue_url, article.place_of("issueUrl"), report, article.issue_doi)
    if article.other_pages:
        place = article.place_of("otherPages")
        check_length("otherPages", article.other_pages, 100, place, report)
        check_no_tex("otherPages", article.other_pages, place, report)
        if not article.first_page:
            statement = "otherPages was left out, since there is no first page"
            report.warning(place, "page-order", statement, "add startpage")
    if article.original_language and not article.original_title:
        statement = "originalLanguage was left out, since there is no originalTitle"
        report.warning(article.place_of("originalLanguage"), "unpaired-key", statement, "add that")
    if article.accepted:
        _check_acceptance(article, report)
    if settings:
        _check_updates(article, settings, report)
    for link in (link for link in article.related if link.target.lower() == article.doi.lower()):
        report.warning(link.place, "bad-relation", "this is the paper's own DOI", "give the other work's DOI")


def _check_updates(article: Article, settings: Settings, report: Report) -> None:
    for link in article.updates:
        if not settings.crossmark_policy:
            statement = f"a {link.kind} is registered through Crossmark"
            report.error(link.place, "bad-update", statement, "set crossmark_policy in the configuration")
        if not article.notice_date:
            statement = f"a {link.kind} needs the full date of this notice, with its month and day"
            report.error(link.place, "bad-update", statement, "add onlineDate, or month and day")


def _check_acceptance(article: Article, report: Report) -> None:
    assert article.accepted
    for medium, date in article.published:
        if article.accepted.is_after(date):
            statement = f"acceptedDate {article.accepted} is later than the {medium} date {date}"
            report.warning(article.place_of("acceptedDate"), "date-conflict", statement, "correct one")


def _check_policies(article: Article, required: Collection[str], report: Report) -> None:
    for policy, place, statement, hint in chain(_missing_from_authors(article), _missing_from_paper(article)):
        if policy in required:
            report.error(place, "required", statement, f'{hint}, or take "{policy}" out of the require setting')


def _missing_from_authors(article: Article) -> Iterator[_Missing]:
    for person in article.people:
        details = {"orcid": person.orcid, "email": person.email, "affiliation": person.affiliations}
        for policy in (policy for policy, value in details.items() if not value):
            yield _Missing(policy, person.place, f"{person.name} has no {policy}", f"put |{policy}=... after the name")
        for affiliation in person.affiliations:
            name, place = affiliation.name or affiliation.ror, affiliation.place
            if not affiliation.city:
                yield _Missing("city", place, f"{name} has no city", "add it (in a .rpi: |city=...)")
            if not affiliation.country and not affiliation.country_code:
                for policy in ("country", "city"):  # metacapture's cityrequired asks for both
                    yield _Missing(policy, place, f"{name} has no country", "add it (in a .rpi: |country=...)")
    if not any(person.email for person in article.people):
        place = article.place_of("authors")
        yield _Missing("one_email", place, "no author has an email", "put |email=... after a name")


def _missing_from_paper(article: Article) -> Iterator[_Missing]:
    if not article.license:
        hint = how_to_supply("license", article.origin) + ", or set license in the configuration"
        yield _Missing("license", article.place, "the paper has no license", hint)
    if not article.abstracts:
        hint = how_to_supply("abstract", article.origin) + f", or write {article.name}.abstract"
        yield _Missing("abstract", article.place, "the paper has no abstract", hint)
