"""What is known of a paper. Readers fill it in, checks look at it, and writers render it.

An absent value is empty. Each part remembers its place, so that a problem can name it.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import quote

from .diagnostics import PaperOrigin
from .places import NOWHERE, Place
from .richtext import Text


class Affiliation(NamedTuple):
    """An institution to which a person belongs."""

    place: Place
    name: str = ""
    ror: str = ""
    department: str = ""
    street: str = ""
    city: str = ""
    state: str = ""
    postcode: str = ""
    country: str = ""
    country_code: str = ""

    @property
    def location(self) -> str:
        """The city, the state and the country, with commas between them."""
        return ", ".join(filter(None, [self.city, self.state, self.country or self.country_code]))

    @property
    def one_line(self) -> str:
        """The department, the name and the location, with commas between them."""
        return ", ".join(filter(None, [self.department, self.name, self.location]))


class Person(NamedTuple):
    """An author or another contributor who is a person."""

    place: Place
    surname: str
    given_name: str = ""
    suffix: str = ""
    orcid: str = ""
    orcid_place: Place = NOWHERE
    email: str = ""  # for the `require` setting; no writer uses it
    affiliations: tuple[Affiliation, ...] = ()
    role: str = "author"
    credit: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """The full name, with the given name first."""
        return " ".join(filter(None, [self.given_name, self.surname, self.suffix]))


class Organization(NamedTuple):
    """A contributor that is a group or an institution."""

    place: Place
    name: str
    role: str = "author"


Contributor = Person | Organization


class Funding(NamedTuple):
    """A funder, with the numbers of its awards."""

    place: Place
    name: str
    funder_id: str = ""
    ror: str = ""
    awards: tuple[str, ...] = ()


class Abstract(NamedTuple):
    """A paper's abstract in one language."""

    place: Place
    paragraphs: tuple[Text, ...]
    language: str = ""


class Citation(NamedTuple):
    """One entry of a paper's reference list."""

    place: Place
    key: str
    text: str
    doi: str = ""
    type: str = ""
    tags: tuple[tuple[str, str], ...] = ()  # Crossref's element names, with their text
    entry_place: Place | None = None  # in the .bib file


class Date(NamedTuple):
    """A date, in digits as they are deposited. Months 21 to 24 are the seasons, and 31 to 34 the quarters."""

    year: str
    month: str = ""
    day: str = ""

    def __str__(self) -> str:
        return "-".join(filter(None, self))

    def is_after(self, other: "Date") -> bool:
        """Return whether this date is later, by the parts that both have. A season or a quarter counts as no month."""
        parts = 3 if self.month <= "12" and other.month <= "12" else 1
        known = [(ours, theirs) for ours, theirs in zip(self[:parts], other, strict=False) if ours and theirs]
        return [ours for ours, _ in known] > [theirs for _, theirs in known]

    @property
    def is_a_day(self) -> bool:
        """Whether the date is complete and exists in the calendar."""
        year, month = int(self.year), int(self.month or 0)
        if not re.fullmatch("[0-9]{2}", self.day) or not 1 <= month <= 12:
            return False
        is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
        return 1 <= int(self.day) <= [31, 29 if is_leap else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1]


class Link(NamedTuple):
    """A link to a work that the paper updates, or is related to."""

    place: Place
    kind: str  # Crossref's name for the update or the relation
    target: str
    target_type: str = "doi"
    description: str = ""

    @property
    def address(self) -> str:
        """The URL of the target, or its identifier if it has none."""
        return address_of(self.target, self.target_type)


class Article(NamedTuple):
    """All that is known of one paper."""

    name: str  # the file name without folder or extension; none if the paper is only a table's row
    place: Place
    places: Mapping[str, Place]  # by .rpi key
    title: Text = ()
    subtitle: Text = ()
    contributors: tuple[Contributor, ...] = ()
    abstracts: tuple[Abstract, ...] = ()
    year: str = ""
    month: str = ""
    day: str = ""
    volume: str = ""
    issue: str = ""
    first_page: str = ""
    last_page: str = ""
    article_number: str = ""
    doi: str = ""
    url: str = ""
    publication_type: str = "full_text"
    language: str = ""
    license: str = ""
    arxiv: str = ""
    keywords: tuple[str, ...] = ()
    funding: tuple[Funding, ...] = ()
    citations: tuple[Citation, ...] = ()
    published: tuple[tuple[str, Date], ...] = ()  # by medium: online, print or both
    accepted: Date | None = None
    other_pages: str = ""
    pdf_url: str = ""
    translated_title: Text = ()
    original_title: Text = ()
    original_language: str = ""
    updates: tuple[Link, ...] = ()
    related: tuple[Link, ...] = ()
    issue_doi: str = ""
    issue_url: str = ""
    issue_title: Text = ()
    issue_date: Date | None = None
    issue_year: str = ""  # if it is not the paper's own
    origin: PaperOrigin = PaperOrigin()
    folder_name: str = ""
    position: int = 0  # in its master, from 1
    printed_at: Place | None = None  # a PDF, and which of its pages is the paper's first
    picture: bytes = b""  # the top of that page, as a PNG
    stem: str = ""  # its path without the extension
    cited_papers: tuple[tuple[str, Place], ...] = ()  # of the same run, by their paths from its folder

    @property
    def row(self) -> Place | None:
        """The paper's row in the table."""
        return self.origin.row

    @property
    def relations(self) -> tuple[Link, ...]:
        """The links to related works, including the arXiv preprint."""
        if not self.arxiv:
            return self.related
        return (Link(self.place_of("arxiv"), "hasPreprint", self.arxiv, "arxiv"), *self.related)

    @property
    def notice_date(self) -> Date | None:
        """The first day of publication that is known in full."""
        return min((date for _, date in self.published if date.day), default=None)

    @property
    def filed_year(self) -> str:
        """The year of the paper's issue or volume."""
        return self.issue_year or self.year

    @property
    def has_its_online_year(self) -> bool:
        """Whether the year is only that in which the paper went online, and so need not be its issue's."""
        date = dict(self.published).get("online")
        if not date or len(self.published) > 1 or date.year != self.year:
            return False
        return bool(date.day) or "year" not in self.places

    @property
    def people(self) -> list[Person]:
        """The contributors who are persons."""
        return [contributor for contributor in self.contributors if isinstance(contributor, Person)]

    def place_of(self, key: str) -> Place:
        """Return where a key was given, or else the paper's row or file."""
        return self.places.get(key) or self.row or self.place


class Volume(NamedTuple):
    """Proceedings or an edited book: what is known of it besides the settings that are deposited as typed."""

    number: str
    published: tuple[tuple[str, Date], ...]  # by medium
    editors: tuple[Contributor, ...]
    start: Date | None  # of the conference
    end: Date | None
    license: str = ""


def address_of(identifier: str, kind: str) -> str:
    """Return the URL of a DOI or an arXiv id. Any other identifier is returned as it is."""
    resolver = {"doi": "https://doi.org/", "arxiv": "https://arxiv.org/abs/"}.get(kind)
    return resolver + quote(identifier, safe="/:;()") if resolver else identifier
