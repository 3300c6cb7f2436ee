"""Reads dates and months, and combines the dates of a paper."""

import re
from collections.abc import Mapping

from .diagnostics import Report, quoted
from .fields import Value
from .languages.table import LANGUAGES
from .model import Date
from .places import Place
from .richtext import without_accents

MONTHS = "January February March April May June July August September October November December".split()
# Crossref counts the seasons as months 21 to 24.
_SEASONS = {"spring": 21, "summer": 22, "autumn": 23, "fall": 23, "winter": 24}
_MONTH_NUMBERS = frozenset([*range(1, 13), *range(21, 25), *range(31, 35)])
_MONTH_NAMES = [
    (without_accents(name), number)
    for language in LANGUAGES
    for number, names in enumerate(language.months.split("|"), 1)
    for name in names.split()
]
_EARLIEST_YEAR, _LATEST_YEAR = 1400, 2200  # other numbers of four digits are not taken for years
_FILLERS = r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|de|the|(mon|tue|wed|thu|fri|sat|sun)[a-z]*)\b|[年月日]"
_TIME = r"(?<=\d)[t, ]+\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|utc|[-+]\d\d:?\d\d)?$"


def month_number(value: str) -> int | None:
    """Return Crossref's number for a month or a season, typed in digits or in English, or None."""
    name = value.lower().rstrip(".")
    if re.fullmatch("[0-9]{1,2}", name):
        return int(name) if int(name) in _MONTH_NUMBERS else None
    numbers = (n for n, month in enumerate(MONTHS, 1) if len(name) >= 3 and month.lower().startswith(name))
    return next(numbers, _SEASONS.get(name))


def named_month(word: str) -> int | None:
    """Return the number of a month from its name or abbreviation in any known language, or None."""
    name = without_accents(word.lower()).rstrip(".")
    if not name.isalpha() or len(name) < 3:
        return None
    numbers = {number for full, number in _MONTH_NAMES if full.startswith(name)}
    return month_number(name) or (numbers.pop() if len(numbers) == 1 else None)


def readings(text: str) -> list[Date]:
    """Return each date that the text can mean. In a date with full stops, such as 3.4.2026, the day comes first.

    >>> [str(date) for text in ("3 April 2026", "3.4.2026", "3/4/2026") for date in readings(text)]
    ['2026-04-03', '2026-04-03', '2026-04-03', '2026-03-04']
    """
    typed = _without_extras(text)
    if not re.fullmatch(r"[a-z0-9\s,./‐-–-]*", typed):
        return []
    parts = re.findall("[0-9]+|[a-z]+", typed)
    years = [part for part in parts if len(part) == 4 and part.isdigit()]
    if len(years) != 1 or not _EARLIEST_YEAR <= int(years[0]) <= _LATEST_YEAR or len(parts) > 3:
        return []
    year, rest = years[0], [part for part in parts if part != years[0]]
    if len(rest) < 2:
        month = _month(rest[0]) if rest else ""
        return [Date(year, month)] if month or not rest else []
    orders = _month_and_day_orders(rest, typed, is_year_first=parts[0] == year)
    dates = (Date(year, _month(month), day.zfill(2)) for month, day in orders)
    return list(dict.fromkeys(date for date in dates if date.is_a_day))


def _without_extras(text: str) -> str:
    """Return a date in lower case, without a time, a weekday or words such as "of"."""
    typed = re.sub(_FILLERS, " ", re.sub(_TIME, "", without_accents(text[:80].lower())))
    return re.sub(r"^([0-9]{4})([0-9]{2})([0-9]{2})$", r"\1-\2-\3", typed)


def _month_and_day_orders(pair: list[str], typed: str, is_year_first: bool) -> list[list[str]]:
    """Return each way to read two parts of a date as [month, day]."""
    if any(part.isalpha() for part in pair):
        return [sorted(pair, key=str.isdigit)]
    if is_year_first:
        return [pair]
    if re.fullmatch(r"\d+\. ?\d+\. ?\d+\.?", typed) and int(pair[1]) < 13:
        return [pair[::-1]]
    return [pair[::-1], pair]


def _month(part: str) -> str:
    number = (int(part) if len(part) < 3 and int(part) < 13 else 0) if part.isdigit() else named_month(part)
    return f"{number:02}" if number else ""


def read_date(value: Value, report: Report) -> Date | None:
    """Return the date, or report an error and return None if the value is not exactly one date."""
    dates = readings(value.text)
    if len(dates) == 1:
        return dates[0]
    if dates:
        statement, hint = f"the date {value.text} can be read two ways", f"type it as {dates[0]} or as {dates[1]}"
    else:
        statement, hint = f"{quoted(value.text)} is not a date with a year of four digits", "type it as 2026-04-03"
    report.error(value.place, "bad-date", statement, hint)
    return None


def publication_dates(
    main: Date, medium: str, stated: Mapping[str, Date], places: Mapping[str, Place], report: Report
) -> tuple[tuple[str, Date], ...]:
    """Return a paper's dates of publication by medium, and warn if they conflict.

    `main` is what year, month and day say. It is the date in the journal's own medium, unless `stated` has one.
    """
    dates = dict(stated)
    own = dates.get(medium)
    if own is None and main.year:
        dates[medium] = main
    elif own and all(not ours or not theirs or ours == theirs for ours, theirs in zip(main, own, strict=True)):
        dates[medium] = Date(own.year, own.month or main.month, own.day or main.day)
    elif own and (main.month or medium == "print"):  # a paper may well be online in the year before its issue
        statement = f"{medium}Date is {own}, and is used in place of the year, month and day, which say {main}"
        report.warning(places[f"{medium}Date"], "date-conflict", statement, "correct one")
    return tuple(sorted(dates.items()))
