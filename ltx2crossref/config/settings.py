"""Every setting, and how a configuration's variables become them."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from difflib import SequenceMatcher
from functools import partial
from types import MappingProxyType
from typing import Annotated, Any, NamedTuple

from ..decoding import clean
from ..diagnostics import NOWHERE, Place, Report, nearest
from ..keys import KEYS
from ..schemas import DEFAULT_SCHEMA, SCHEMAS
from ..vocabularies import language_code
from . import kinds

OMITTABLE = [
    *dict.fromkeys(key.omit_as for key in KEYS.values() if key.omit_as and key.is_deposited),
    *"affiliations ror credit orcid references".split(),
]
REQUIRABLE = "orcid email one_email affiliation country city license abstract".split()
_NOTHING: Mapping[Any, Any] = MappingProxyType({})


class About(NamedTuple):
    """What is known of a setting besides its name, type and default."""

    comment: str
    example: object
    kind: kinds.Kind = kinds.line
    perl_name: str = ""


# The one table of the settings. Reading, the file that init writes and config.example.py follow from it.
class Settings(NamedTuple):
    depositor_name: Annotated[str, About("Who uploads the deposits.", "Lantern Press", perl_name="depositorName")] = (
        "DEPOSITOR_NAME"
    )
    depositor_email: Annotated[
        str, About("Crossref mails the result of each deposit here.", "doi@example.org", perl_name="depositorEmail")
    ] = "DEPOSITOR_EMAIL"
    registrant: Annotated[str, About("The organization that answers for the records.", "Lantern Press")] = "REGISTRANT"
    full_title: Annotated[
        str, About("The title, exactly as Crossref has it.", "Journal of Invented Results", perl_name="fullTitle")
    ] = "FULL TITLE"
    issn: Annotated[str, About("The ISSN of the printed journal.", "2049-3630", kinds.issn)] = "0000-0000"
    eissn: Annotated[str, About("The ISSN of the electronic journal.", "2049-3649", kinds.issn)] = ""
    abbrev_title: Annotated[str, About("The abbreviated title.", "J. Invent. Res.", perl_name="abbrevTitle")] = ""
    coden: Annotated[str, About("The journal's CODEN.", "JINRES")] = ""
    language: Annotated[str, About("The journal's language, if it is not English.", "en")] = ""
    journal_doi: Annotated[
        str, About("The journal's own DOI. It can stand in for an ISSN.", "10.5555/jir", kinds.doi)
    ] = ""
    journal_url: Annotated[str, About("Where the journal's own DOI leads.", "https://example.org/")] = ""
    crossmark_policy: Annotated[
        str, About("The DOI of the page about corrections. It turns Crossmark on.", "10.5555/policy", kinds.doi)
    ] = ""
    schema: Annotated[
        str, About(f"Crossref's schema: {', '.join(SCHEMAS)}.", DEFAULT_SCHEMA, kinds.one_of(list(SCHEMAS)))
    ] = DEFAULT_SCHEMA
    markup: Annotated[bool, About("Whether titles keep emphasis, and formulas as MathML.", False, kinds.switch)] = False
    from_tex: Annotated[
        bool, About("Whether a paper's .tex adds what its .rpi or .meta lacks.", False, kinds.switch)
    ] = False
    encoding: Annotated[str, About("The encoding of any input that is not UTF-8.", "cp1252", kinds.encoding)] = ""
    macros: Annotated[
        Mapping[str, str],
        About("The journal's own TeX macros. #1 is the first argument.", {"species": r"\emph{#1}"}, kinds.macros),
    ] = _NOTHING
    macro_files: Annotated[
        tuple[str, ...],
        About('Files with more macros, relative to this one, such as ["journal.cls"].', [], kinds.texts),
    ] = ()
    citation_types: Annotated[
        Mapping[str, str],
        About(
            "Crossref's citation type for a .bib entry type, where the default is not right.",
            {"unpublished": "preprint"},
            kinds.citation_types,
            "BibentryToCrossref",
        ),
    ] = _NOTHING
    doi_template: Annotated[str, About("The DOI of a paper that states none.", "10.5555/jir.{year}.{name}")] = ""
    url_template: Annotated[
        str, About("The landing page of a paper that states none.", "https://example.org/{volume}/{name}")
    ] = ""
    pdf_url_template: Annotated[
        str, About("The full text of a paper that states none.", "https://example.org/{year}/{name}.pdf")
    ] = ""
    license: Annotated[str, About("The licence of a paper that states none.", "CC-BY-4.0")] = ""
    omit: Annotated[
        tuple[str, ...],
        About('What to keep out, such as ["abstract"]. Crossref makes abstracts public.', [], kinds.some_of(OMITTABLE)),
    ] = ()
    require: Annotated[
        tuple[str, ...], About('What every paper must have, such as ["orcid"].', [], kinds.some_of(REQUIRABLE))
    ] = ()
    batch_id: Annotated[str, About("Each run makes its own unless this is set.", None, perl_name="batchId")] = ""
    timestamp: Annotated[str, About("Each run takes the time unless this is set.", None)] = ""
    convert_hook: Annotated[
        Callable[..., object] | None,
        About(
            "A function that changes each title, name and reference. It gets TeX and returns TeX.",
            None,
            kinds.function,
            "LaTeX_ToUnicode_convert_hook",
        ),
    ] = None
    # Not a setting: where each was made. The key "" is the configuration as a whole.
    places: Mapping[str, Place] = _NOTHING

    @property
    def is_perl(self) -> bool:
        file = self.place_of("").file
        return file not in ("", "configuration") and not file.lower().endswith(".py")

    @property
    def medium(self) -> str:
        """That of a date which names none."""
        return "online" if self.eissn and not self.issn else "print"

    @property
    def language_code(self) -> str:
        code = language_code(self.language or "en") or ""
        return "" if code in SCHEMAS[self.schema].lacks_languages else code

    def place_of(self, name: str) -> Place:
        return self.places.get(name) or self.places.get("", NOWHERE)


class Assignment(NamedTuple):
    name: str
    value: object
    place: Place


ABOUT: dict[str, About] = {
    name: annotation.__metadata__[0] for name, annotation in Settings.__annotations__.items() if name != "places"
}
NAMES = list(ABOUT)
PLACEHOLDERS: dict[str, str] = {name: Settings._field_defaults[name] for name in NAMES[:5]}
_OPTIONAL_PLACEHOLDERS = [("abbrev_title", "ABBR. TTL."), ("coden", "CODEN")]
_EXACT = {name: name for name in NAMES} | {about.perl_name: name for name, about in ABOUT.items() if about.perl_name}


def _loose(name: str) -> str:
    return name.replace("_", "").lower()


def build_settings(assignments: Iterable[Assignment], file: Place, folder: str, report: Report) -> Settings:
    loose = {_loose(name): setting for name, setting in _EXACT.items()} | {"licence": "license"}
    values: dict[str, Any] = {}
    places = {"": file}
    # Exact spellings come last, and so win.
    for name, value, place in sorted(assignments, key=lambda assignment: assignment.name in _EXACT):
        if setting := loose.get(_loose(name)):
            cleaned = partial(clean, place=place._replace(line=0), report=report)
            try:
                converted = None if value is None else ABOUT[setting].kind(value, cleaned)
            except ValueError as error:
                report.error(place, "bad-setting", f"{name} {error}")
                continue
            if converted not in (None, "") and (setting, converted) not in _OPTIONAL_PLACEHOLDERS:
                values[setting], places[setting] = converted, place
        elif not name.startswith("_") and (match := _meant(name, value)):
            report.warning(place, "unknown-setting", f"{name} is not a setting; did you mean {match}?")
    if ("eissn" in values or "journal_doi" in values) and values.get("issn") in (None, PLACEHOLDERS["issn"]):
        values["issn"] = ""  # a journal that is not printed
    values["macro_files"] = tuple(os.path.join(folder, name) for name in values.get("macro_files", ()))
    return Settings(**values, places=places)


def _meant(name: str, value: object) -> str | None:
    """A configuration has variables of its own. A misspelt setting has each of its words, and a value of its kind."""
    if not (match := nearest(name, _EXACT)):
        return None
    try:
        ABOUT[_EXACT[match]].kind(value, str)
    except ValueError:
        return None
    rest = _loose(name)
    for word in re.findall("[A-Z]?[a-z]+", match):
        *blocks, _ = SequenceMatcher(None, word.lower(), rest).get_matching_blocks()
        if sum(block.size for block in blocks) < 0.7 * len(word):
            return None
        rest = rest[blocks[-1].b + blocks[-1].size :]
    return match


def warn_of_repeats(statements: Iterable[Assignment], report: Report) -> None:
    lines: dict[str, int] = {}
    for name, _, place in statements:
        if (setting := _EXACT.get(name)) is not None:
            if setting in lines:
                message = f"{name} is also set on line {lines[setting]}, and this one wins; delete one"
                report.warning(place, "repeated-key", message)
            lines[setting] = place.line
