"""The one table of a paper's keys. Reading, --set, suggestions, templates and `omit` follow from it."""

from enum import IntEnum, auto
from typing import NamedTuple


class Kind(IntEnum):
    """How a value is read. `readers/article.py` has a function for each."""

    AS_TYPED = auto()
    TITLE = auto()
    AUTHORS = auto()
    ABSTRACT = auto()
    KEYWORDS = auto()
    FUNDING = auto()
    MONTH = auto()
    DAY = auto()
    DOI = auto()
    URL = auto()
    PUBLICATION_TYPE = auto()
    LANGUAGE = auto()
    LICENSE = auto()
    ARXIV = auto()
    DATE = auto()
    UPDATES = auto()
    RELATED = auto()
    FILES = auto()
    PAPERS = auto()


_RUNNING_TEXT = (Kind.TITLE, Kind.AUTHORS, Kind.ABSTRACT)
_TEX = (*_RUNNING_TEXT, Kind.KEYWORDS, Kind.FUNDING)


class Key(NamedTuple):
    """One key of a paper: how its value is read, and where it goes."""

    name: str
    kind: Kind = Kind.AS_TYPED
    attribute: str = ""  # of the Article; with none, only templates and other keys use the value
    repeats: bool = False
    omit_as: str = ""
    is_deposited: bool = True
    template: str = ""  # the setting that makes the value for a paper that states none

    @property
    def is_running_text(self) -> bool:
        """Whether the value is running text, which may span lines and is XML under --rpi-is-xml."""
        return self.kind in _RUNNING_TEXT

    @property
    def is_tex(self) -> bool:
        """Whether the value is converted from TeX."""
        return self.kind in _TEX

    @property
    def names_files(self) -> bool:
        """Whether the value names files. Only the editor may give such a value, and never a paper."""
        return self.kind in (Kind.FILES, Kind.PAPERS)


# Keys are read in this order. The language comes first, since it says how the others are typed.
_TABLE = [
    Key("articlelanguage", Kind.LANGUAGE),
    Key("language", Kind.LANGUAGE, "language"),
    Key("title", Kind.TITLE, "title"),
    Key("subtitle", Kind.TITLE, "subtitle", omit_as="subtitle"),
    Key("translatedTitle", Kind.TITLE, "translated_title"),
    Key("originalTitle", Kind.TITLE, "original_title"),
    Key("originalLanguage", Kind.LANGUAGE, "original_language"),
    Key("authors", Kind.AUTHORS, "contributors"),
    Key("authors.information", Kind.AUTHORS),
    Key("orcids", repeats=True),
    Key("abstract", Kind.ABSTRACT, "abstracts", omit_as="abstract"),
    Key("year", attribute="year"),
    Key("month", Kind.MONTH, "month"),
    Key("day", Kind.DAY, "day"),
    Key("onlineDate", Kind.DATE, "online"),
    Key("printDate", Kind.DATE, "print"),
    Key("acceptedDate", Kind.DATE, "accepted"),
    Key("volume", attribute="volume"),
    Key("issue", attribute="issue"),
    Key("issueTitle", Kind.TITLE, "issue_title"),
    Key("issueDate", Kind.DATE, "issue_date"),
    Key("issueDoi", Kind.DOI, "issue_doi"),
    Key("issueUrl", Kind.URL, "issue_url"),
    Key("startpage", attribute="first_page"),
    Key("endpage", attribute="last_page"),
    Key("otherPages", attribute="other_pages"),
    Key("articleNumber", attribute="article_number"),
    Key("doi", Kind.DOI, "doi", template="doi_template"),
    Key("paperUrl", Kind.URL, "url", template="url_template"),
    Key("pdfUrl", Kind.URL, "pdf_url", template="pdf_url_template"),
    Key("publicationType", Kind.PUBLICATION_TYPE, "publication_type"),
    Key("license", Kind.LICENSE, "license", omit_as="license"),
    Key("arxiv", Kind.ARXIV, "arxiv", omit_as="relations"),
    Key("related", Kind.RELATED, "related", repeats=True, omit_as="relations"),
    Key("updates", Kind.UPDATES, "updates", repeats=True),
    Key("keywords", Kind.KEYWORDS, "keywords", omit_as="keywords", is_deposited=False),
    Key("sponsor", Kind.FUNDING, "funding", repeats=True, omit_as="funding"),
    Key("citedPapers", Kind.PAPERS, "cited_papers", repeats=True, omit_as="references"),
    Key("bibFiles", Kind.FILES),
    Key("bibStyle"),
    Key("useBbl"),
    Key("sourceArchive", Kind.FILES),
    Key("master", Kind.FILES),
    Key("paper"),
    Key("subjects"),
    Key("mr"),
    Key("zbl"),
]
KEYS = {key.name: key for key in _TABLE}


def loose(name: str) -> str:
    """Normalize a key's spelling, so that letter case and separators do not matter."""
    return name.lower().replace("_", "").replace("-", "").replace(" ", "").replace("licence", "license")


KEYS_PAGE = "docs/input.md"  # the page of the manual that lists them
_BY_LOOSE_SPELLING = {loose(name): key for name, key in KEYS.items()}


def known_key(name: str) -> Key | None:
    """Return the key that a name means, however it is spelt, or None."""
    return KEYS.get(name) or _BY_LOOSE_SPELLING.get(loose(name))
