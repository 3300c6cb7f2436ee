"""Makes the tags of a Crossref citation from an entry's fields. A bad field is left out, and the rest are kept."""

import html
import re
from collections.abc import Callable

from ..config.settings import Settings
from ..core.diagnostics import choices, quoted
from ..core.identifiers import ISSN_PATTERN, isbn_checks, issn_checks, tidy_issn
from ..core.markup import UNDEFINED_STRING
from ..core.places import Source
from ..core.richtext import squeeze
from ..core.schemas import CITATION_TYPES
from ..names.additions import printed_name
from ..names.split import split_name
from ..tex import Converter
from .dois import (
    can_be_registered,
    dois_of_other_works,
    field_doi,
    find_dois,
    is_of_another_work,
    short_doi,
    with_hyphens,
    without_tex,
)
from .entry import Entry, list_items
from .preprints import is_preprint

_ENTRY_TYPES = {
    "journal_article": "article suppperiodical review",
    "journal": "periodical",
    "book": "book mvbook booklet collection mvcollection reference mvreference commentary",
    "book_chapter": "inbook incollection bookinbook suppbook suppcollection inreference",
    "conference_paper": "inproceedings conference",
    "conference_proceedings": "proceedings mvproceedings",
    "dissertation": "thesis phdthesis mastersthesis",
    "report": "report techreport manual",
    "web_resource": "online electronic www webpage",
    **{name: name for name in ("patent", "software", "dataset", "standard", "preprint")},
}
_DEFAULT_TYPES = {name: kind for kind, names in _ENTRY_TYPES.items() for name in names.split()}
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split()
_TEXT_FIELDS = "title journal journaltitle booktitle series volume number issue pages year edition".split()
# The schema allows no more characters than these.
_LONGEST_NUMBER = 32
_LONGEST_ISBN = 17
_LONGEST_EDITION = 15
_PLACEHOLDER = (
    r"(?i)[-–—?.*x0 ]*|(?:n/?\.?a\.?[-– ]*)+|none|null|nil|tb[ad]|unknown|n\. ?[dp]\.|no pagination|pp\.?"
    r"|in press|in print|to appear|forthcoming|accepted|submitted|preprint|in preparation|early access"
    r"|(?:epub |online )?ahead[- ]of[- ]print|online first|just accepted"
)
# As in 12, xiv, S12, eabc1234, 12-1, 23:1, IV-3 and 012345B
_PAGE = r"(?:[^\W\d_]{1,4}[-.]?)?[0-9]+[A-Za-z]{0,2}[0-9]*(?:[-.:/][A-Za-z]?[0-9]{1,3})*|[ivxlc]+|[IVXLC]+"
_HTML_TAG = r"</?(?:i|b|u|em|strong|su[bp]|scp|sc|tt|span|br|p|italic|bold|(?:mml|jats):[\w-]+)(?: [^<>]*)?/?>"
_FOOTNOTE_MARK = r"(?<=[a-z]{3})[*∗⋆†‡☆★]+$"


class _UnusableFieldError(Exception):
    """A field's value cannot be deposited. The text says why."""


def texts_for_hook(entry: Entry) -> list[Source]:
    """Return the texts that tagging is likely to convert, so that the hook can have them in one call."""
    names = entry.first("author", "editor")
    first_name = list_items(names[1])[:1] if names else []
    sources = [entry.fields[name] for name in _TEXT_FIELDS if name in entry.fields] + first_name
    return [source for source in sources if source.text and UNDEFINED_STRING not in source.text]


class Tagger:
    """Reads the type, the DOI and the tags of a citation from one entry."""

    def __init__(self, entry: Entry, converter: Converter, settings: Settings) -> None:
        self._entry = entry
        self._converter = converter
        self._settings = settings
        self._is_preprint = is_preprint(entry)

    def type(self) -> str:
        """Return Crossref's citation type for the entry."""
        usual = _DEFAULT_TYPES.get(self._entry.type, "other")
        default = self._settings.citation_types.get(self._entry.type, usual)
        if default == usual and self._is_preprint:
            default = "preprint"
        elif default == usual == "book" and "booktitle" in self._entry.fields and "article_title" in dict(self.tags()):
            default = "book_chapter"
        return self._field("crossrefentrytype", _citation_type, raw=True) or default

    def doi(self) -> str:
        """Return the DOI from the doi field, or else from a link in another field, or ""."""
        if doi := self._field("doi", _doi, raw=True):
            return doi if can_be_registered(doi) else ""
        for name in ("url", "note", "howpublished"):
            text = without_tex(self._entry.fields[name].text) if name in self._entry.fields else ""
            links = find_dois(text) if re.search(r"(?i)doi\.(\w+\.)?org/", text) else []
            if len(links) != 1 or is_of_another_work(links[0], text) or not can_be_registered(links[0]):
                continue
            if (doi := with_hyphens(links[0])).lower() not in dois_of_other_works(self._entry):
                return doi
        return ""

    def tags(self) -> tuple[tuple[str, str], ...]:
        """Return the tags as (element, text), or none if Crossref could not match them with a work."""
        if self._is_preprint:  # it is in no journal or book, and Crossref matches tags only with those
            return ()
        entry = self._entry
        kind = _DEFAULT_TYPES.get(entry.type)
        title = self._title_with_subtitle("title", "subtitle")
        journal = self._field("journal journaltitle")
        book = "" if journal else self._field("booktitle maintitle")
        if entry.type == "inbook" and not book:  # BibTeX's own @inbook has the book's title as its title
            kind = "book"
        is_part = kind in ("journal_article", "book_chapter", "conference_paper") or (journal and kind != "journal")
        is_whole = book == title or (kind in ("book", "conference_proceedings") and not entry.first("author"))
        is_part = is_part or (title and book and "booktitle" in entry.fields and not is_whole)
        whole_work = "" if kind == "journal" else title or book
        tags = {
            "issn": self._field("issn", _issn),
            "journal_title": journal or (title if kind == "journal" else ""),
            "author": self._field("author editor", self._first_surname, raw=True),
            "volume": self._field("volume", _volume_or_issue),
            "issue": self._field("number issue", _volume_or_issue),
            "first_page": self._field("pages", _first_page),
            "elocation_id": self._field("eid articleno article-number elocation-id", _without_arxiv_id),
            "cYear": self._field("year date", _year),
            "isbn": self._field("isbn isbn-13", _isbn),
            "series_title": self._field("series") if not journal else "",
            "volume_title": book if is_part else whole_work,
            "edition_number": self._field("edition", _edition),
            "article_title": title if is_part else "",
        }
        # Crossref cannot match less than this, and reports the reference as an error.
        has_container = tags["journal_title"] or tags["issn"] or tags["volume_title"]
        if not has_container or (is_part and not tags["author"] and not tags["first_page"]):
            return ()
        return tuple((name, text) for name, text in tags.items() if text)

    def _title_with_subtitle(self, title_name: str, subtitle_name: str) -> str:
        title = re.sub(_FOOTNOTE_MARK, "", self._field(title_name))
        subtitle = self._field(subtitle_name) if title else ""
        return f"{title}{'' if title.endswith(('?', '!', ':')) else ':'} {subtitle}" if subtitle else title

    def _field(self, names: str, repair: Callable[[str], str] = str, raw: bool = False) -> str:
        """Return the first filled field of `names` after `repair`, or "" with a warning if it is unusable.

        With `raw`, the value is not converted from TeX.
        """
        if (found := self._entry.first(*names.split())) is None:
            return ""
        name, source = found
        try:
            if UNDEFINED_STRING in source.text:
                undefined = source.text.partition(UNDEFINED_STRING)[2].partition(" ")[0]
                raise _UnusableFieldError(f"uses {undefined}, which no @string defines")
            with self._converter.report.errors_as_warnings() as errors:
                text = source.text if raw else without_html(self._converter.text(source))
                value = repair(text) if text else ""
            return "" if errors else value
        except _UnusableFieldError as error:
            statement = f"the {name} of {self._entry.key} {error}, and was left out"
            self._converter.report.warning(source.place, "bad-field", statement, "correct or delete the field")
            return ""

    def _first_surname(self, text: str) -> str:
        found = self._entry.first("author", "editor")
        first = list_items(found[1])[:1] if found else []
        if not first:
            return ""
        printed = without_html(printed_name(self._converter.runs(first[0], mark_groups=True)).text)
        if not (name := split_name(printed)):
            raise _UnusableFieldError(f'has too many commas in {quoted(text)} (put "and" between names)')
        is_nobody = name.surname == "others" or not re.search(r"\w", name.surname)
        # BibTeX reads "I. Quill, B. Marsh" as one name, whose surname is no one's.
        return "" if is_nobody or re.match(r"\w\. ?\w", name.surname) or ";" in printed else name.surname


def without_html(text: str) -> str:
    """Remove HTML tags and decode entities. Publishers' exports have them, often escaped twice."""
    for _ in range(2):
        if "&" in text:
            text = re.sub(r"&#?\w{2,8};", _character, text)
    return squeeze(re.sub(_HTML_TAG, "", text)).strip(" ") if "<" in text else text


def _character(entity: re.Match[str]) -> str:
    character = html.unescape(entity[0])
    return character if character.isprintable() else " "


def _is_placeholder(text: str) -> bool:
    return re.fullmatch(_PLACEHOLDER, text) is not None and text not in ("x", "X", "xx", "XX")


def _citation_type(text: str) -> str:
    if text.lower() not in CITATION_TYPES:
        raise _UnusableFieldError(f"cannot be {quoted(text)} ({choices(text, CITATION_TYPES)})")
    return text.lower()


def _doi(text: str) -> str:
    doi = field_doi(text)
    if doi is None and not _is_placeholder(text) and not text.lower().startswith("arxiv:") and not short_doi(text):
        raise _UnusableFieldError(f"is not a DOI: {quoted(text)}")
    return doi or ""


def _without_arxiv_id(text: str) -> str:
    return "" if text.lower().startswith(("arxiv", "abs/")) else text


def _volume_or_issue(text: str) -> str:
    if _is_placeholder(_without_arxiv_id(text)):
        return ""
    if len(text) > _LONGEST_NUMBER:
        raise _UnusableFieldError(f"is longer than {_LONGEST_NUMBER} characters: {quoted(text)}")
    return text


def _first_page(text: str) -> str:
    """Return the first page, or "" for a book's length (xvi+496, 312 pp.) and for a placeholder such as 1--1."""
    if re.search(r"\w *\+ *\w|\b(pp?|pages?)\.?$", text.partition("–")[0]) or re.fullmatch("1 *[-–] *1", text):
        return ""
    text = re.sub(r"^pp?\. *", "", _without_arxiv_id(text))
    # With a real dash in the range, a hyphen belongs to the page's own number: 12-1--12-9.
    page = re.split("[–—−,;(]" if re.search("[–—−]", text) else "[-,;(]", text)[0].strip(" +")
    page = re.sub(r"(?<=[0-9]) ?ff?\.?$", "", page)
    is_page = len(page) <= _LONGEST_NUMBER and re.fullmatch(_PAGE, page)
    return page if is_page and not _is_placeholder(page) and not re.fullmatch("(?i)x+[-– ]+[xy]+", text) else ""


def _year(text: str) -> str:
    year = re.search("(?<![0-9])[12][0-9]{3}(?![0-9])", text)
    if not year and re.fullmatch("[0-9]+", text) and not _is_placeholder(text):
        raise _UnusableFieldError(f"has no year of four digits: {quoted(text)}")
    return year[0] if year else ""


def _issn(text: str) -> str:
    """Return the first ISSN. Databases often list the print and the electronic one, and either finds the journal."""
    if _is_placeholder(text) or re.fullmatch(r"[0-9]{1,7}", text):  # an export dropped its zeros or its X
        return ""
    match = re.search(r"(?<![0-9])[0-9]{4}[- ‐‑–—−]*[0-9]{3}[0-9Xx](?![0-9])", text)
    issn = tidy_issn(match[0]) if match else ""
    if not re.fullmatch(ISSN_PATTERN, issn) or not issn_checks(issn):
        raise _UnusableFieldError(f"is not a valid ISSN: {quoted(text)}")
    return issn


def _isbn(text: str) -> str:
    text = re.sub("[‐‑–—−]+", "-", text).upper()
    match = re.search(r"(?<![0-9])(97[89][ -]?)?[0-9]([ -]?[0-9]){8}[ -]?[0-9X](?![0-9])", text)
    if not match or re.match("[0-9]{4}-[0-9]{3}[0-9X] ", text):  # exports put ISSNs and other ids here
        return ""
    if not isbn_checks(match[0]):
        raise _UnusableFieldError(f"is not a valid ISBN: {quoted(text)}")
    return match[0] if len(match[0]) <= _LONGEST_ISBN else re.sub("[ -]", "", match[0])


def _edition(text: str) -> str:
    """Return the edition as a number where possible, as the schema asks."""
    word = re.sub(r"\s+(ed|edn|edition)\.?$", "", text.lower())
    if word in _ORDINALS:
        return str(_ORDINALS.index(word) + 1)
    if number := re.fullmatch(r"([0-9]{1,4})(st|nd|rd|th|\.)?", word):
        return number[1]
    return text if len(text) <= _LONGEST_EDITION and not _is_placeholder(text) else ""
