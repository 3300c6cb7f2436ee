"""Dates in any spelling that can be read only one way, and how a paper's dates fit together."""

import re
from collections.abc import Mapping

from ..diagnostics import Place, Report, quoted
from ..model import Date
from ..richtext import without_accents
from ..vocabularies import month_number
from .fields import Value

_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
# In Dutch, French, German, Italian, Portuguese and Spanish, without their accents
_OTHER_MONTHS = """januari janvier januar janner gennaio janeiro enero | februari fevrier februar febbraio fevereiro
    febrero | maart mrt mars marz maerz mrz marzo marco | avril aprile abril | mei mai maggio maio mayo
    | juni juin giugno junho junio | juli juillet luglio julho julio | augustus aout agosto
    | septembre settembre setembro septiembre | oktober octobre ottobre outubro octubre
    | novembre novembro noviembre | decembre dezember dicembre dezembro diciembre"""
_FILLERS = r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|de|the|(mon|tue|wed|thu|fri|sat|sun)[a-z]*)\b|[年月日]"
_TIME = r"(?<=\d)[t, ]+\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|utc|[-+]\d\d:?\d\d)?$"


def is_real(date: Date) -> bool:
    year, month = int(date.year), int(date.month or 0)
    if not re.fullmatch("[0-9]{2}", date.day) or not 1 <= month <= 12:
        return False
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return 1 <= int(date.day) <= (29 if month == 2 and is_leap else _DAYS[month - 1])


def named_month(word: str) -> int | None:
    name = without_accents(word.lower()).rstrip(".")
    if not name.isalpha() or len(name) < 3:
        return None
    months = enumerate(_OTHER_MONTHS.split("|"), 1)
    numbers = [number for number, names in months if any(full.startswith(name) for full in names.split())]
    return month_number(name) or (numbers[0] if len(numbers) == 1 else None)


def readings(text: str) -> list[Date]:
    """Each date that the text can mean. With full stops the day comes first, wherever they are usual.

    >>> [str(date) for text in ("3 April 2026", "3.4.2026", "3/4/2026") for date in readings(text)]
    ['2026-04-03', '2026-04-03', '2026-04-03', '2026-03-04']
    """
    typed = re.sub(_FILLERS, " ", re.sub(_TIME, "", without_accents(text[:80].lower())))
    typed = re.sub(r"^([0-9]{4})([0-9]{2})([0-9]{2})$", r"\1-\2-\3", typed)
    if not re.fullmatch(r"[a-z0-9\s,./‐-–-]*", typed):
        return []
    parts = re.findall("[0-9]+|[a-z]+", typed)
    years = [part for part in parts if len(part) == 4 and part.isdigit()]
    if len(years) != 1 or not 1400 <= int(years[0]) <= 2200 or len(parts) > 3:
        return []
    year, rest = years[0], [part for part in parts if part != years[0]]
    if len(rest) < 2:
        month = _month(rest[0]) if rest else ""
        return [Date(year, month)] if month or not rest else []
    if any(part.isalpha() for part in rest):
        orders = [sorted(rest, key=str.isdigit)]
    elif parts[0] == year:
        orders = [rest]
    else:
        orders = (
            [rest[::-1]] if re.fullmatch(r"\d+\. ?\d+\. ?\d+\.?", typed) and int(rest[1]) < 13 else [rest[::-1], rest]
        )
    dates = (Date(year, _month(month), day.zfill(2)) for month, day in orders)
    return list(dict.fromkeys(filter(is_real, dates)))


def _month(part: str) -> str:
    number = (int(part) if len(part) < 3 and int(part) < 13 else 0) if part.isdigit() else named_month(part)
    return f"{number:02}" if number else ""


def read_date(value: Value, report: Report) -> Date | None:
    dates = readings(value.text)
    if len(dates) == 1:
        return dates[0]
    if dates:
        message = f"the date {value.text} can be read two ways; type it as {dates[0]} or as {dates[1]}"
    else:
        message = f"{quoted(value.text)} is not a date with a year of four digits; type it as 2026-04-03"
    report.error(value.place, "bad-date", message)
    return None


def publication_dates(
    main: Date, medium: str, stated: Mapping[str, Date], places: Mapping[str, Place], report: Report
) -> tuple[tuple[str, Date], ...]:
    """`main` is what year, month and day say. It is the date in the journal's own medium, unless `stated` has one."""
    dates = dict(stated)
    own = dates.get(medium)
    if own is None and main.year:
        dates[medium] = main
    elif own and all(not ours or not theirs or ours == theirs for ours, theirs in zip(main, own, strict=True)):
        dates[medium] = Date(own.year, own.month or main.month, own.day or main.day)
    elif own and (main.month or medium == "print"):  # a paper may well be online in the year before its issue
        message = f"{medium}Date is {own}, and wins over the year, month and day, which say {main}; correct one"
        report.warning(places[f"{medium}Date"], "date-conflict", message)
    return tuple(sorted(dates.items()))
