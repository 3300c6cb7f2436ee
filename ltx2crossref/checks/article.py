"""Checks on one article's own fields."""

import re

from ..diagnostics import Report, quoted
from ..identifiers import DOI_PATTERN, is_web_address
from ..model import Article
from ..numbering import is_range, page_number
from ..schemas import Schema
from .people import check_contributor, check_orcids, check_ror
from .values import check_length, check_no_tex

_EXAMPLES = {"title": "A title", "year": "2026", "doi": "10.5555/abc", "paperUrl": "https://example.org/abc"}
_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def check_article(article: Article, schema: Schema, report: Report) -> None:
    required = {"title": article.title, "year": article.year, "doi": article.doi, "paperUrl": article.url}
    for key in (key for key, value in required.items() if not value):
        setting = ", or set url_template in the configuration" if key == "paperUrl" else ""
        message = (
            f"{key} is missing; add a line %{key}={_EXAMPLES[key]} to {article.name}.rpi, "
            f"or give --set {key}=...{setting}"
        )
        report.error(article.place_of(key), "missing-field", message)
    _check_doi(article, report)
    _check_url(article, report)
    _check_date(article, report)
    _check_numbers(article, report)
    for contributor in article.contributors:
        check_contributor(contributor, schema, report)
    for funder in article.funding:
        check_ror(funder.ror, funder.place, report)
    check_orcids(article.people, report)


def _check_doi(article: Article, report: Report) -> None:
    doi, place = article.doi, article.place_of("doi")
    if doi and (not re.fullmatch(DOI_PATTERN, doi) or " " in doi):
        message = (
            f"{quoted(doi)} is not a DOI; type 10., your prefix of 4 to 9 digits, a slash, "
            "and a suffix of 1 to 200 characters with no space"
        )
        report.error(place, "bad-doi", message)
    elif odd := re.search(r"[^A-Za-z0-9._;()/-]", doi):
        message = (
            f'the DOI {doi} holds "{odd[0]}" (U+{ord(odd[0]):04X}), which Crossref refuses in a new DOI; '
            "use only letters, digits and - . _ ; ( ) /"
        )
        report.warning(place, "doi-characters", message)


def _check_url(article: Article, report: Report) -> None:
    url, place = article.url, article.place_of("paperUrl")
    if url and check_length("paperUrl", url, 2048, place, report) and not is_web_address(url):
        message = f"the paperUrl {quoted(url)} is not a URL; start it with https://, and write a space as %20"
        report.error(place, "bad-url", message)


def _check_date(article: Article, report: Report) -> None:
    year, day = article.year, article.day
    if year and not (re.fullmatch("[0-9]{4}", year) and 1400 <= int(year) <= 2200):
        message = f"{quoted(year)} is not a year; type four digits, from 1400 to 2200"
        report.error(article.place_of("year"), "bad-date", message)
    elif year and day and not _is_real(int(year), int(article.month or 0), day):
        fault = f"there is no day {quoted(day)} in month {article.month} of {year}; correct it"
        report.error(
            article.place_of("day"),
            "bad-date",
            fault if article.month else "a day needs a month; add %month=",
        )


def _is_real(year: int, month: int, day: str) -> bool:
    if not re.fullmatch("[0-9]{2}", day) or not 1 <= month <= 12:
        return False
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    last_day = 29 if month == 2 and is_leap else _DAYS[month - 1]
    return 1 <= int(day) <= last_day


def _check_numbers(article: Article, report: Report) -> None:
    first, last = article.first_page, article.last_page
    numbers = {
        "volume": article.volume,
        "issue": article.issue,
        "startpage": first,
        "endpage": last,
        "articleNumber": article.article_number,
    }
    for key, value in numbers.items():
        check_length(key, value, 32, article.place_of(key), report)
        check_no_tex(key, value, article.place_of(key), report)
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
