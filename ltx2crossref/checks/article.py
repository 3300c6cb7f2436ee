"""Checks on one article's own fields."""

import re

from ..diagnostics import Report, quoted
from ..keys import KEYS
from ..model import Article, Date
from ..numbering import is_range, page_number
from ..schemas import Schema
from .people import check_contributor, check_orcids, check_ror
from .values import check_doi, check_length, check_no_tex, check_not_far_ahead, check_url

_EXAMPLES = {"title": "A title", "year": "2026", "doi": "10.5555/abc", "paperUrl": "https://example.org/abc"}
_DATES = ("onlineDate", "printDate")


def check_article(article: Article, schema: Schema, report: Report) -> None:
    required = {"title": article.title, "year": article.year, "doi": article.doi, "paperUrl": article.url}
    if not article.year and any(("bad-date", article.place_of(key)) in report.faults for key in _DATES):
        del required["year"]  # that date would have given it
    if "title" in article.places and ("missing-field", article.places["title"]) in report.faults:
        del required["title"]  # its reader has said more
    for key in (key for key, value in required.items() if not value):
        report.error(article.place_of(key), "missing-field", f"{key} is missing; {_how_to_give(key, article)}")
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


def _how_to_give(key: str, article: Article) -> str:
    setting = f", or set {KEYS[key].template} in the configuration" if KEYS[key].template else ""
    if article.row:
        return f"fill in a column {key}, as with {_EXAMPLES[key]}{setting}"
    if article.place.file.endswith((".tex", ".ltx")):  # a .rpi with a title would stop the .tex from being read
        return f"give --set {key}={_EXAMPLES[key]} or a --table{setting}"
    return f"add a line %{key}={_EXAMPLES[key]} to {article.name}.rpi, or give --set {key}=...{setting}"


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
        if key in article.places and ("bad-date", article.places[key]) not in report.faults:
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
