"""Funders: lines of the form "Name, grantid=123", or the parts that a structured source gives."""

import re

from ..diagnostics import quoted
from ..identifiers import bare_doi, funder_url, is_doi
from ..model import Funding
from .fields import Value
from .texts import Texts
from .values import read_ror


def read_funding(values: list[Value], texts: Texts) -> tuple[Funding, ...]:
    """One for each funder, with all of its grants."""
    funders: dict[tuple[str, str, str], Funding] = {}
    for grant in (_grant(value if value.parts else _taken_apart(value), texts) for value in values):
        if not any(identity := (grant.name, grant.funder_id, grant.ror)):
            texts.report.warning(grant.place, "missing-name", "this funder has no name and was left out; add it")
            continue
        first = funders.setdefault(identity, grant)
        funders[identity] = first._replace(awards=tuple(dict.fromkeys(first.awards + grant.awards)))
    return tuple(funders.values())


def _taken_apart(line: Value) -> Value:
    name, *rest = re.split(r",\s*(grantid|fundref|ror)\s*=", line.text)
    pairs = [("name", name), *zip(rest[::2], rest[1::2], strict=True)]
    return line._replace(parts=tuple((key, line.with_text(text.strip())) for key, text in pairs))


def _award(value: Value, texts: Texts) -> str:
    """A DOI is taken as typed, where TeX would make a dash of two hyphens."""
    doi = bare_doi(value.text)
    return doi if is_doi(doi) and not re.search(r"[\\{\s]", doi) else texts.plain(value)


def _grant(value: Value, texts: Texts) -> Funding:
    stated = value.part("fundref")
    funder_id = funder_url(stated.text) if stated.text else ""
    if funder_id is None:
        message = f"{quoted(stated.text)} is no Funder Registry id and was left out; type it as 100000001"
        texts.report.warning(stated.place, "bad-funder-id", message)
    name = texts.plain(value.part("name"))
    awards = (_award(part, texts) for key, part in value.parts if key == "grantid")
    ror = read_ror(value.part("ror"), texts.report)
    return Funding(value.place, name, funder_id or "", ror, tuple(filter(None, awards)))
