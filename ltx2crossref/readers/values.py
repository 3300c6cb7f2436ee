"""Fields that hold a code, not text. One that cannot be understood is reported and left empty."""

import re

from ..diagnostics import Report, choices, quoted
from ..identifiers import is_web_address, unescape
from ..schemas import PUBLICATION_TYPES
from ..tex.converter import Source
from ..vocabularies import language_code, license_url, month_number


def read_language(source: Source | None, report: Report) -> str:
    if source is None or not source.text:
        return ""
    if not (code := language_code(source.text)):
        message = f"the language {quoted(source.text)} is unknown and was left out; give its two-letter code"
        report.warning(source.place, "bad-language", message)
    return code or ""


def read_license(source: Source | None, report: Report) -> str:
    if source is None:
        return ""
    address = unescape(source.text)
    if len(address) >= 10 and is_web_address(address):
        return address
    if not (url := license_url(source.text)):
        message = f"the licence {quoted(source.text)} is unknown and was left out; give its URL, or CC-BY-4.0"
        report.warning(source.place, "bad-license", message)
    return url or ""


def read_month(source: Source | None, report: Report) -> str:
    if source is None:
        return ""
    if not (number := month_number(source.text)):
        message = f"{quoted(source.text)} is not a month; type a number from 1 to 12, or an English name"
        report.error(source.place, "bad-date", message)
    return f"{number:02}" if number else ""


def read_arxiv(source: Source | None, report: Report) -> str:
    if source is None:
        return ""
    label = r"(?:arxiv(?: preprint)?[: ]*)*|(?:https?://)?(?:www\.)?arxiv\.org/(?:abs|pdf)/|\S*10\.48550/arxiv\."
    identifier = r"([0-9]{4}\.[0-9]{4,}|[a-z.-]+/[0-9]{7})(v[0-9]+)?"
    form = rf"(?i)(?:{label}){identifier}(?:\.pdf|/|\.)?(?: *\[[\w.-]+\])?"
    if not (match := re.fullmatch(form, source.text)):
        message = f"{quoted(source.text)} is no arXiv identifier and was left out; type it as 2601.01234"
        report.warning(source.place, "bad-arxiv", message)
    return match[1] + (match[2] or "") if match else ""


def read_publication_type(source: Source | None, report: Report) -> str:
    value = source.text.lower() if source else "full_text"
    if source and value not in (*PUBLICATION_TYPES, "omit"):
        advice = choices(value, [*PUBLICATION_TYPES, "omit"])
        report.error(source.place, "bad-publication-type", f"publicationType cannot be {quoted(value)}; {advice}")
    return value if value in PUBLICATION_TYPES else ""
