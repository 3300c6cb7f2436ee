"""Fields that hold a code, not text. One that cannot be understood is reported and left empty."""

import re

from ..diagnostics import Report, choices, quoted
from ..identifiers import is_web_address, ror_url, unescape
from ..schemas import PUBLICATION_TYPES
from ..vocabularies import language_code, license_url, month_number
from .fields import Value


def read_language(value: Value, report: Report) -> str:
    if not (code := language_code(value.text)):
        message = f"the language {quoted(value.text)} is unknown and was left out; give its two-letter code"
        report.warning(value.place, "bad-language", message)
    return code or ""


def read_license(value: Value, report: Report) -> str:
    address = unescape(value.text)
    if len(address) >= 10 and is_web_address(address):
        return address
    if not (url := license_url(value.text)):
        message = f"the licence {quoted(value.text)} is unknown and was left out; give its URL, or CC-BY-4.0"
        report.warning(value.place, "bad-license", message)
    return url or ""


def read_month(value: Value, report: Report) -> str:
    if not (number := month_number(value.text)):
        message = f"{quoted(value.text)} is not a month; type a number from 1 to 12, or an English name"
        report.error(value.place, "bad-date", message)
    return f"{number:02}" if number else ""


def read_arxiv(value: Value, report: Report) -> str:
    label = r"(?:arxiv(?: preprint)?[: ]*)*|(?:https?://)?(?:www\.)?arxiv\.org/(?:abs|pdf)/|\S*10\.48550/arxiv\."
    identifier = r"([0-9]{4}\.[0-9]{4,}|[a-z.-]+/[0-9]{7})(v[0-9]+)?"
    form = rf"(?i)(?:{label}){identifier}(?:\.pdf|/|\.)?(?: *\[[\w.-]+\])?"
    if not (match := re.fullmatch(form, value.text)):
        message = f"{quoted(value.text)} is no arXiv identifier and was left out; type it as 2601.01234"
        report.warning(value.place, "bad-arxiv", message)
    return match[1] + (match[2] or "") if match else ""


def read_publication_type(value: Value, report: Report) -> str:
    kind = value.text.lower()
    if kind not in (*PUBLICATION_TYPES, "omit"):
        advice = choices(kind, [*PUBLICATION_TYPES, "omit"])
        report.error(value.place, "bad-publication-type", f"publicationType cannot be {quoted(kind)}; {advice}")
    return kind if kind in PUBLICATION_TYPES else ""


def read_ror(value: Value, report: Report) -> str:
    if not value.text:
        return ""
    if not (url := ror_url(value.text)):
        message = f"{quoted(value.text)} is no ROR id and was left out; type it as at ror.org: 05f950310"
        report.warning(value.place, "bad-ror", message)
    return url or ""
