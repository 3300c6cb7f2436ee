"""Makes people and institutions from their fields, for every format that has them."""

import re

from ..diagnostics import Place, Report, quoted
from ..identifiers import orcid_url, ror_url
from ..model import Person
from ..tex.converter import Source
from .keys import Fields, text_of
from .name_doubts import looks_like_a_group, looks_like_several
from .names import Name, split_name, unmarked, with_stated_surname
from .texts import Texts

_BETWEEN_AUTHORS = r"put \and between authors"


def read_person(name: Source, fields: Fields, texts: Texts, how_to_divide: str = _BETWEEN_AUTHORS) -> Person:
    """`fields` may hold surname, givenname, orcid and email."""
    text, left_out, links = texts.name(name)
    parts = split_name(text)
    if surname := texts.plain(fields.get("surname")):
        parts = _stated(text, surname, texts.plain(fields.get("givenname")), fields["surname"].place, texts.report)
    elif parts is None:
        message = f"the name {quoted(unmarked(text))} has too many commas; {how_to_divide}"
        texts.report.error(name.place, "bad-name", message)
        parts = Name(unmarked(text))
    elif doubt := _doubt(text, name.text, parts, how_to_divide):
        texts.report.warning(name.place, "doubtful-name", f"{quoted(unmarked(text))} {doubt}")
    if left_out:
        message = f"the name {quoted(unmarked(text))} was taken without {' and '.join(left_out)}; remove that"
        texts.report.warning(name.place, "doubtful-name", message)
    place = fields["orcid"].place if "orcid" in fields else name.place
    linked = name.text.partition(r"\orcidlink")[2].partition("}")[0].strip("{ ")
    linked = linked or next((link for link in links if re.search(r"orcid\.org/.", link)), "")
    orcid = orcid_url(text_of(fields, "orcid") or linked)
    return Person(name.place, *parts, orcid=orcid, orcid_place=place, email=text_of(fields, "email"))


def _doubt(text: str, source: str, parts: Name, how_to_divide: str) -> str:
    """Why a name may not have been meant as it was split."""
    if looks_like_a_group(parts) and not text.endswith("\x04"):
        return "was read as a person; put |organization| before the name of a group, or braces around a surname"
    if looks_like_several(text, source):
        return (
            f"was read as one person, with the surname {quoted(parts.surname)}; {how_to_divide}, "
            "or braces around a name's part that has several words"
        )
    if parts.given_name and parts.surname[-1:].isdigit():
        return "ends in the mark of a footnote or an affiliation, which would be part of the surname; remove it"
    if not parts.given_name and text[1:2] == ".":
        return "was read as a surname alone; put a space after the initials"
    return ""


def _stated(text: str, surname: str, given_name: str, place: Place, report: Report) -> Name:
    parts = with_stated_surname(unmarked(text), surname)
    if parts is None and not given_name:
        message = f"the surname {quoted(surname)} is not in the name {quoted(unmarked(text))}; correct one"
        report.warning(place, "doubtful-name", message)
    parts = parts or split_name(text) or Name("")
    return Name(surname, given_name or parts.given_name, parts.suffix)


def read_ror(source: Source | None, report: Report) -> str:
    if source is None or not source.text:
        return ""
    if not (url := ror_url(source.text)):
        message = f"{quoted(source.text)} is no ROR id and was left out; type it as at ror.org: 05f950310"
        report.warning(source.place, "bad-ror", message)
    return url or ""
