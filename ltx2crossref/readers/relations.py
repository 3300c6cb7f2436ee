"""Reads lines that name another work: "correction 10.5555/a", and "isSupplementedBy 10.5555/b The data"."""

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
_LONGEST_LINE = 4000  # the pattern is slow on a longer one


def read_updates(values: list[Value], texts: FieldText) -> tuple[Link, ...]:
    """Return the links to the works that this paper corrects or retracts.

    A notice that lost its link would leave the work uncorrected, so a fault here is an error.
    """
    links = []
    for value in values:
        typed, target, target_type, rest = _split_line(value.text)
        if target_type != "doi" or rest:
            statement = f"updates cannot be {quoted(value.text)}"
            texts.report.error(value.place, "bad-update", statement, "give a kind and one DOI: correction 10.5555/abc")
        elif kind := _known_name(typed, UPDATE_TYPES):
            links.append(Link(value.place, kind, target))
        else:
            statement = f"{quoted(typed)} is not a kind of update"
            texts.report.error(value.place, "bad-update", statement, choices(typed, UPDATE_TYPES))
    return _distinct(links)


def read_related(values: list[Value], texts: FieldText) -> tuple[Link, ...]:
    """Return the links to related works. A faulty line is reported and left out."""
    relations = INTER_WORK_RELATIONS + INTRA_WORK_RELATIONS
    links = []
    for value in values:
        typed, target, target_type, rest = _split_line(value.text)
        if not target_type or _split_line(rest)[2]:
            statement = f"{quoted(value.text)} was left out"
            hint = "give a relation and one DOI or address: references 10.5555/a"
            texts.report.warning(value.place, "bad-relation", statement, hint)
        elif kind := _known_name(typed, relations):
            links.append(Link(value.place, kind, target, target_type, texts.plain(value.with_text(rest))))
        else:
            statement = f"{quoted(typed)} is not a known relation, so this link was left out"
            texts.report.warning(value.place, "bad-relation", statement, choices(typed, relations))
    return _distinct(links)


def _split_line(text: str) -> tuple[str, str, str, str]:
    """Return the kind, the target, the target's type, and the text that follows."""
    if len(text) > _LONGEST_LINE or not (match := re.fullmatch(_LINE, text)):
        return text, "", "", ""
    kind, typed, rest = match[1], unescape(match[2]).rstrip(",;"), match[3].strip()
    if is_doi(doi := bare_doi(typed).rstrip(".")):
        return kind, doi, "doi", rest
    if typed.lower().startswith("arxiv:"):
        return kind, typed[6:].strip(), "arxiv", rest
    return kind, typed, "uri" if is_web_address(typed) else "", rest


def _known_name(typed: str, names: Sequence[str]) -> str | None:
    return next((name for name in names if loose(name) == loose(typed)), None)


def _distinct(links: list[Link]) -> tuple[Link, ...]:
    return tuple({(link.kind, link.target.lower()): link for link in links}.values())
