"""Reads fields with a form of their own: codes, identifiers, funders and abstracts.

A code or identifier that cannot be understood is reported and left empty.
"""

import re

from ..core.dates import month_number
from ..core.diagnostics import Report, choices, quoted
from ..core.fields import Value
from ..core.identifiers import bare_doi, funder_url, is_doi, is_web_address, ror_url, unescape
from ..core.languages.codes import language_code
from ..core.model import Abstract, Funding
from ..core.richtext import paragraphs
from ..core.schemas import PUBLICATION_TYPES
from ..core.vocabularies import license_url
from .field_text import FieldText, read_fragment


def read_language(value: Value, report: Report) -> str:
    """Return the code of the language that a value names."""
    if not (code := language_code(value.text)):
        statement = f"the language {quoted(value.text)} is unknown and was left out"
        report.warning(value.place, "bad-language", statement, "give its two-letter code")
    return code or ""


def read_license(value: Value, report: Report) -> str:
    """Return the URL of a licence that is given by its URL or its name."""
    address = unescape(value.text)
    if len(address) >= 10 and is_web_address(address):
        return address
    if not (url := license_url(value.text)):
        statement = f"the licence {quoted(value.text)} is unknown and was left out"
        report.warning(value.place, "bad-license", statement, "give its URL, or CC-BY-4.0")
    return url or ""


def read_month(value: Value, report: Report) -> str:
    """Return a month as two digits."""
    if not (number := month_number(value.text)):
        statement = f"{quoted(value.text)} is not a month"
        report.error(value.place, "bad-date", statement, "type a number from 1 to 12, or an English name")
    return f"{number:02}" if number else ""


def read_arxiv(value: Value, report: Report) -> str:
    """Return the bare arXiv identifier in a value, with its version if it has one."""
    label = r"(?:arxiv(?: preprint)?[: ]*)*|(?:https?://)?(?:www\.)?arxiv\.org/(?:abs|pdf)/|\S*10\.48550/arxiv\."
    identifier = r"([0-9]{4}\.[0-9]{4,}|[a-z.-]+/[0-9]{7})(v[0-9]+)?"
    form = rf"(?i)(?:{label}){identifier}(?:\.pdf|/|\.)?(?: *\[[\w.-]+\])?"
    if not (match := re.fullmatch(form, value.text)):
        statement = f"{quoted(value.text)} is not a valid arXiv identifier, and was left out"
        report.warning(value.place, "bad-arxiv", statement, "type it as 2601.01234")
    return match[1] + (match[2] or "") if match else ""


def read_publication_type(value: Value, report: Report) -> str:
    """Return Crossref's publication type, or "" for the value omit."""
    kind = value.text.lower()
    if kind not in (*PUBLICATION_TYPES, "omit"):
        hint = choices(kind, [*PUBLICATION_TYPES, "omit"])
        report.error(value.place, "bad-publication-type", f"publicationType cannot be {quoted(kind)}", hint)
    return kind if kind in PUBLICATION_TYPES else ""


def read_ror(value: Value, report: Report) -> str:
    """Return a ROR id as a URL."""
    if not value.text:
        return ""
    if not (url := ror_url(value.text)):
        statement = f"{quoted(value.text)} is not a valid ROR ID, and was left out"
        report.warning(value.place, "bad-ror", statement, "type it as at ror.org: 05f950310")
    return url or ""


def read_funding(values: list[Value], texts: FieldText) -> tuple[Funding, ...]:
    """Return one Funding for each funder, with all of its grants."""
    funders: dict[tuple[str, str, str], Funding] = {}
    for grant in (_grant(value if value.parts else _split_sponsor_line(value), texts) for value in values):
        if not any(identity := (grant.name, grant.funder_id, grant.ror)):
            texts.report.warning(grant.place, "missing-name", "this funder has no name and was left out", "add it")
            continue
        first = funders.setdefault(identity, grant)
        funders[identity] = first._replace(awards=tuple(dict.fromkeys(first.awards + grant.awards)))
    return tuple(funders.values())


def _split_sponsor_line(line: Value) -> Value:
    name, *rest = re.split(r",\s*(grantid|fundref|ror)\s*=", line.text)
    pairs = [("name", name), *zip(rest[::2], rest[1::2], strict=True)]
    return line._replace(parts=tuple((key, line.with_text(text.strip())) for key, text in pairs))


def _award(value: Value, texts: FieldText) -> str:
    """Return a grant's number. A DOI is taken as typed, because TeX would make a dash of two hyphens."""
    doi = bare_doi(value.text)
    return doi if is_doi(doi) and not re.search(r"[\\{\s]", doi) else texts.plain(value)


def _grant(value: Value, texts: FieldText) -> Funding:
    stated = value.part("fundref")
    funder_id = funder_url(stated.text) if stated.text else ""
    if funder_id is None:
        statement = f"{quoted(stated.text)} is not a valid Funder Registry ID, and was left out"
        texts.report.warning(stated.place, "bad-funder-id", statement, "type it as 100000001")
    name = texts.plain(value.part("name"))
    awards = (_award(part, texts) for key, part in value.parts if key == "grantid")
    ror = read_ror(value.part("ror"), texts.report)
    return Funding(value.place, name, funder_id or "", ror, tuple(filter(None, awards)))


def read_abstracts(value: Value, texts: FieldText) -> tuple[Abstract, ...]:
    """Return the abstracts in a value, which may mark one for each language."""
    unmarked, *rest = re.split(r"<begin\sabstract\s?([^<>]*)>", value.text)
    abstracts = []
    for language, text in [("", unmarked), *zip(rest[::2], rest[1::2], strict=True)]:
        part = value.with_text(re.sub(r"<end\sabstract[^<>]*>", " ", text))
        if not part.text.strip():
            continue
        is_xml = value.notation.is_xml and re.search(r"</\w|&#?\w+;", part.text)
        texts.warn_of_xml(part)
        runs = read_fragment(part.source, texts.report) if is_xml else texts.converter.runs(part.source, mathml=True)
        if content := paragraphs(runs):
            code = read_language(value.with_text(language), texts.report) if language.strip() else ""
            abstracts.append(Abstract(value.place, content, code))
    return tuple(abstracts)
