"""Makes a person from a name."""

import re

from ...diagnostics import Place, Report, quoted
from ...identifiers import orcid_url
from ...model import Person
from ..fields import Value
from ..texts import Texts
from .doubts import looks_like_a_group, looks_like_several
from .lists import split_at_short_ands
from .printed import printed_name
from .split import Name, split_name, unmarked, with_stated_surname
from .written import as_written, is_undivided, without_repetition


def read_person(name: Value, texts: Texts) -> Person:
    """The name's parts may state its surname, givenname, orcid and email."""
    how_to_divide = name.notation.between_authors
    text, left_out, links = printed_name(texts.name(name), name.notation.has_natural_names)
    once = without_repetition(text)
    parts, written = split_name(text), as_written(once, texts.language)
    if name.parts and (surname := texts.plain(name.part("surname"))):
        parts = _stated(text, surname, texts.plain(name.part("givenname")), name.part("surname").place, texts.report)
    elif parts is None:
        message = f"the name {quoted(unmarked(text))} has too many commas; {how_to_divide}"
        texts.report.error(name.place, "bad-name", message)
        parts = Name(unmarked(text))
    elif written and len(split_at_short_ands(text, "")[0]) == 1 and name.notation.has_natural_names:
        parts = written
    elif written not in (None, parts) or once != text:
        message = f"{quoted(unmarked(text))} was split as BibTeX does, with the surname {quoted(parts.surname)}"
        texts.report.warning(name.place, "doubtful-name", f"{message}; if that is wrong, type it as Surname, Given")
    elif doubt := _doubt(text, name.text, parts, how_to_divide):
        texts.report.warning(name.place, "doubtful-name", f"{quoted(unmarked(text))} {doubt}")
    if left_out:
        message = f"the name {quoted(unmarked(text))} was taken without {' and '.join(left_out)}; remove that"
        texts.report.warning(name.place, "doubtful-name", message)
    linked = name.text.partition(r"\orcidlink")[2].partition("}")[0].strip("{ ")
    linked = linked or next((link for link in links if re.search(r"orcid\.org/.", link)), "")
    if not name.parts:
        return Person(name.place, *parts, orcid_url(linked), name.place)
    stated = name.part("orcid")
    orcid = orcid_url(stated.text or linked)
    return Person(name.place, *parts, orcid=orcid, orcid_place=stated.place, email=name.part("email").text)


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
    if is_undivided(text):
        return "was read as a surname alone; type it as Surname, Given"
    if len(split_at_short_ands(text, "")[0]) > 1:
        return f"was read as one person; {how_to_divide}, or braces around the surname"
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
