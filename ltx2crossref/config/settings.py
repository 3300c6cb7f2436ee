"""The table of settings: each one's type, default, comment and example."""

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Annotated, Any, NamedTuple

from ..core.keys import KEYS
from ..core.languages.codes import language_code
from ..core.places import NOWHERE, Place
from ..core.schemas import DEFAULT_SCHEMA, SCHEMAS
from . import kinds

OMITTABLE = [
    *dict.fromkeys(key.omit_as for key in KEYS.values() if key.omit_as and key.is_deposited),
    *"affiliations ror credit orcid".split(),
]
REQUIRABLE = "orcid email one_email affiliation country city license abstract".split()
RECORD_TYPES = ("journal", "conference", "book")
_JOURNAL, _CONFERENCE, _BOOK, _VOLUME = ("journal",), ("conference",), ("book",), ("conference", "book")
_NOTHING: Mapping[Any, Any] = MappingProxyType({})


class About(NamedTuple):
    """What is known of a setting besides its name, type and default."""

    comment: str
    example: object
    kind: kinds.Kind = kinds.line
    perl_name: str = ""
    used_by: tuple[str, ...] = RECORD_TYPES


class Settings(NamedTuple):
    """The journal's settings. Reading, the file that init writes and config.example.py follow from this table."""

    depositor_name: Annotated[str, About("Who uploads the deposits.", "Lantern Press", perl_name="depositorName")] = (
        "DEPOSITOR_NAME"
    )
    depositor_email: Annotated[
        str, About("Crossref mails the result of each deposit here.", "doi@example.org", perl_name="depositorEmail")
    ] = "DEPOSITOR_EMAIL"
    registrant: Annotated[str, About("The organization that is responsible for the records.", "Lantern Press")] = (
        "REGISTRANT"
    )
    full_title: Annotated[
        str,
        About(
            "The title of the journal or series, exactly as Crossref has it.",
            "Journal of Invented Results",
            perl_name="fullTitle",
        ),
    ] = "FULL TITLE"
    issn: Annotated[str, About("The print ISSN of the journal or series.", "2049-3630", kinds.issn)] = "0000-0000"
    eissn: Annotated[str, About("The electronic ISSN of the journal or series.", "2049-3649", kinds.issn)] = ""
    abbrev_title: Annotated[
        str, About("The abbreviated title.", "J. Invent. Res.", perl_name="abbrevTitle", used_by=_JOURNAL)
    ] = ""
    coden: Annotated[str, About("The journal's CODEN.", "JINRES", used_by=_JOURNAL)] = ""
    language: Annotated[str, About("The main language, as a code such as en, de or pt.", "en")] = ""
    journal_doi: Annotated[
        str, About("The DOI of the journal or series. A journal with no ISSN needs one.", "10.5555/jir", kinds.doi)
    ] = ""
    journal_url: Annotated[str, About("The web page to which the volume's DOI leads.", "https://example.org/")] = ""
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
    doi_template: Annotated[
        str, About("The DOI for each paper that does not have its own.", "10.5555/jir.{year}.{name}")
    ] = ""
    url_template: Annotated[
        str, About("The web page for each paper that does not have its own.", "https://example.org/{volume}/{name}")
    ] = ""
    pdf_url_template: Annotated[
        str,
        About(
            "The full text's address for each paper that does not have its own.",
            "https://example.org/{year}/{name}.pdf",
        ),
    ] = ""
    license: Annotated[str, About("The licence for each paper that does not have its own.", "CC-BY-4.0")] = ""
    omit: Annotated[
        tuple[str, ...],
        About(
            'What to leave out of the deposit, such as ["abstract"]. Crossref makes abstracts public.',
            [],
            kinds.some_of(OMITTABLE),
        ),
    ] = ()
    require: Annotated[
        tuple[str, ...], About('What every paper must have, such as ["orcid"].', [], kinds.some_of(REQUIRABLE))
    ] = ()
    batch_id: Annotated[
        str, About("The deposit's batch ID. If it is not set, each run makes a new one.", None, perl_name="batchId")
    ] = ""
    timestamp: Annotated[str, About("The deposit's timestamp. If it is not set, the current time is used.", None)] = ""
    convert_hook: Annotated[
        Callable[..., object] | None,
        About(
            "A function that changes each title, name and reference. It gets TeX and returns TeX.",
            None,
            kinds.function,
            "LaTeX_ToUnicode_convert_hook",
        ),
    ] = None
    record_type: Annotated[
        str,
        About(
            "What the papers are part of: journal (the default), conference or book.",
            "journal",
            kinds.one_of(RECORD_TYPES),
        ),
    ] = "journal"
    volume_title: Annotated[str, About("The title of the volume.", "Night Insects", used_by=_VOLUME)] = ""
    volume_subtitle: Annotated[str, About("The book's subtitle.", "A Field Guide", used_by=_BOOK)] = ""
    volume_edition: Annotated[
        str, About("The number of the book's edition, if it is not the first.", "2", used_by=_BOOK)
    ] = ""
    publisher: Annotated[str, About("Who publishes the volume.", "Lantern Press", used_by=_VOLUME)] = ""
    editors: Annotated[
        str,
        About(
            "The volume's editors, with semicolons between them.", "Ida Quill; Bo Marsh", kinds.names, used_by=_VOLUME
        ),
    ] = ""
    isbn: Annotated[str, About("The ISBN of the printed volume.", "979-10-90636-07-1", kinds.isbn, used_by=_VOLUME)] = (
        ""
    )
    eisbn: Annotated[
        str, About("The ISBN of the electronic volume.", "979-10-90636-08-8", kinds.isbn, used_by=_VOLUME)
    ] = ""
    volume_doi: Annotated[str, About("The volume's own DOI.", "10.5555/night", kinds.doi, used_by=_VOLUME)] = ""
    volume_url: Annotated[
        str, About("The web page to which the volume's DOI leads.", "https://example.org/night", used_by=_VOLUME)
    ] = ""
    conference_name: Annotated[
        str, About('The event, without "Proceedings of".', "Workshop on Night Insects", used_by=_CONFERENCE)
    ] = ""
    conference_acronym: Annotated[str, About("The short name of the conference.", "WONI", used_by=_CONFERENCE)] = ""
    conference_location: Annotated[
        str, About("Where the conference was held.", "Tromsø, Norway", used_by=_CONFERENCE)
    ] = ""
    conference_start: Annotated[
        str,
        About("The first day of the conference, such as 2026-09-14.", "2026-09-14", kinds.date, used_by=_CONFERENCE),
    ] = ""
    conference_end: Annotated[
        str, About("The last day of the conference.", "2026-09-16", kinds.date, used_by=_CONFERENCE)
    ] = ""
    # Not a setting: where each was made. The key "" is the configuration as a whole.
    places: Mapping[str, Place] = _NOTHING

    @property
    def is_perl(self) -> bool:
        """Whether the configuration is a Perl file."""
        file = self.place_of("").file
        return file not in ("", "configuration") and not file.lower().endswith(".py")

    @property
    def is_volume(self) -> bool:
        """Whether the papers are part of proceedings or a book, and not of a journal."""
        return self.record_type in _VOLUME

    @property
    def has_issn(self) -> bool:
        """Whether there is a print or an electronic ISSN. A volume with one is in a series."""
        return bool(self.issn or self.eissn)

    @property
    def series_doi(self) -> str:
        """The DOI of the volume's series, or "" unless the series also has an ISSN and a URL."""
        return self.journal_doi if self.has_issn and self.journal_url else ""

    @property
    def title(self) -> str:
        """The title of the journal or the volume."""
        return self.volume_title if self.is_volume else self.full_title

    @property
    def medium(self) -> str:
        """The medium, "print" or "online", of a date that names none."""
        printed, electronic = (self.isbn, self.eisbn) if self.isbn or self.eisbn else (self.issn, self.eissn)
        return "online" if electronic and not printed else "print"

    @property
    def language_code(self) -> str:
        """The code of the journal's language, or "" if the schema has none for it."""
        code = language_code(self.language or "en") or ""
        return "" if code in SCHEMAS[self.schema].lacks_languages else code

    def place_of(self, name: str) -> Place:
        """Return where a setting was made, or else the configuration file."""
        return self.places.get(name) or self.places.get("", NOWHERE)


ABOUT: dict[str, About] = {
    name: annotation.__metadata__[0] for name, annotation in Settings.__annotations__.items() if name != "places"
}
NAMES = list(ABOUT)
PLACEHOLDERS: dict[str, str] = {name: Settings._field_defaults[name] for name in NAMES[:5]}
