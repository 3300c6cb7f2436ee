"""Lines that name another work: "correction 10.5555/a", and "isSupplementedBy 10.5555/b The data"."""

import re
from collections.abc import Sequence

from ..core.diagnostics import choices, quoted
from ..core.fields import Value
from ..core.identifiers import bare_doi, is_doi, is_web_address, unescape
from ..core.keys import loose
from ..core.model import Link
from ..core.schemas import INTER_WORK_RELATIONS, INTRA_WORK_RELATIONS, UPDATE_TYPES
from .field_text import FieldText

_LINE = r"(?i)(.*?)[\s:,]*((?:doi:? *)?10\.\d+/\S+|(?:https?|ftp)://\S+|(?:dx\.)?doi\.org/\S+|arxiv: *\S+)(.*)"


def read_updates(values: list[Value], texts: FieldText) -> tuple[Link, ...]:
    """A notice that lost its link would leave the paper uncorrected, so a fault here is an error."""
    links = []
    for value in values:
        typed, target, target_type, rest = _parts(value.text)
        if target_type != "doi" or rest:
            message = f"updates cannot be {quoted(value.text)}; give a kind and one DOI: correction 10.5555/abc"
            texts.report.error(value.place, "bad-update", message)
        elif kind := _known(typed, UPDATE_TYPES):
            links.append(Link(value.place, kind, target))
        else:
            message = f"{quoted(typed)} is no kind of update; {choices(typed, UPDATE_TYPES)}"
            texts.report.error(value.place, "bad-update", message)
    return _distinct(links)


def read_related(values: list[Value], texts: FieldText) -> tuple[Link, ...]:
    relations = INTER_WORK_RELATIONS + INTRA_WORK_RELATIONS
    links = []
    for value in values:
        typed, target, target_type, rest = _parts(value.text)
        if not target_type or _parts(rest)[2]:
            message = f"{quoted(value.text)} was left out; give a relation and one DOI or address: references 10.5555/a"
            texts.report.warning(value.place, "bad-relation", message)
        elif kind := _known(typed, relations):
            links.append(Link(value.place, kind, target, target_type, texts.plain(value.with_text(rest))))
        else:
            message = f"{quoted(typed)} is no relation, so this link was left out; {choices(typed, relations)}"
            texts.report.warning(value.place, "bad-relation", message)
    return _distinct(links)


def _parts(text: str) -> tuple[str, str, str, str]:
    """The kind, the target, the target's type, and what follows."""
    if len(text) > 4000 or not (match := re.fullmatch(_LINE, text)):
        return text, "", "", ""
    kind, typed, rest = match[1], unescape(match[2]).rstrip(",;"), match[3].strip()
    if is_doi(doi := bare_doi(typed).rstrip(".")):
        return kind, doi, "doi", rest
    if typed.lower().startswith("arxiv:"):
        return kind, typed[6:].strip(), "arxiv", rest
    return kind, typed, "uri" if is_web_address(typed) else "", rest


def _known(typed: str, names: Sequence[str]) -> str | None:
    return next((name for name in names if loose(name) == loose(typed)), None)


def _distinct(links: list[Link]) -> tuple[Link, ...]:
    return tuple({(link.kind, link.target.lower()): link for link in links}.values())
