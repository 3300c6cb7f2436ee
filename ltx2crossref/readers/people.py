"""Makes people and institutions from their fields, for every format that has them."""

from ..diagnostics import Place, Report, quoted
from ..identifiers import orcid_url, ror_url
from ..model import Person
from ..tex.converter import Source
from .keys import Fields, text_of
from .names import Name, split_name, unmarked, with_stated_surname
from .texts import Texts

_GROUP_WORDS = frozenset(
    """Association Collaboration Committee Consortium Council Editors Foundation Group Institute Project Society
    Team University""".split()
)
_NOTE_MARKS = tuple("0123456789⁰¹²³⁴⁵⁶⁷⁸⁹*†‡")
_TITLES = frozenset({"Dr.", "Dr", "Prof.", "Prof", "PhD", "Ph.D.", "MSc"})


def read_person(name: Source, fields: Fields, texts: Texts) -> Person:
    """`fields` may hold surname, givenname, orcid and email."""
    text = texts.name(name)
    parts = split_name(text)
    if surname := texts.plain(fields.get("surname")):
        parts = _stated(text, surname, texts.plain(fields.get("givenname")), fields["surname"].place, texts.report)
    elif parts is None:
        message = rf"the name {quoted(unmarked(text))} has too many commas; put \and between authors"
        texts.report.error(name.place, "bad-name", message)
        parts = Name(unmarked(text))
    elif doubt := _doubt(text, parts):
        texts.report.warning(name.place, "doubtful-name", f"{quoted(unmarked(text))} {doubt}")
    place = fields["orcid"].place if "orcid" in fields else name.place
    linked = name.text.partition(r"\orcidlink")[2].partition("}")[0].strip("{ ")
    orcid = orcid_url(text_of(fields, "orcid") or linked)
    return Person(name.place, *parts, orcid=orcid, orcid_place=place, email=text_of(fields, "email"))


def _doubt(text: str, parts: Name) -> str:
    """Why a name may not have been meant as it was split."""
    if " and " in text or " & " in text or (parts.given_name and parts.surname.split(" ")[-1] in _GROUP_WORDS):
        return r"was read as one person; put \and between authors, or |organization| before the name of a group"
    if parts.surname.endswith(_NOTE_MARKS):
        return "ends in the mark of a footnote or an affiliation, which would be part of the surname; remove it"
    if _TITLES.intersection(text.replace(",", " ").split(" ")):
        return "holds a title or a degree, which Crossref does not want in a name; remove it"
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
