"""Formats a reference that comes as fields alone. The text has one form, whatever the document's style:

Authors. Title. Journal 12(3), 101–118, 1998. Note. https://doi.org/...
Authors. Title. In: Book. Edited by Editors. Edition. Series 4. Place: Publisher, 1987, pp. 5–9.
"""

import re
from urllib.parse import unquote

from ..core.dates import MONTHS, month_number
from ..core.identifiers import unescape
from ..core.markup import UNDEFINED_STRING
from ..core.places import Source
from ..names.split import marked, split_name, unmarked
from ..tex import Converter
from .dois import field_doi, short_doi
from .entry import Entry, list_items
from .tagging import without_html

_SECONDARY_ROLES = """editora editorb editorc translator commentator annotator introduction foreword afterword
    holder""".split()
_PRINTED_TYPES = ("patent", "phdthesis", "mastersthesis", "techreport")  # types of entry that are printed as words
_COUNTRIES = {
    "de": ("German", "Germany"), "eu": ("European", "European Union"), "ep": ("European", "European Union"),
    "fr": ("French", "France"), "uk": ("British", "United Kingdom"), "us": ("U.S.", "United States"),
}  # fmt: skip
# The printed form of the keywords that biblatex allows in fields such as type and pubstate.
_TERMS = {
    "phdthesis": "PhD thesis", "mathesis": "Master’s thesis", "mastersthesis": "Master’s thesis",
    "bathesis": "Bachelor’s thesis", "candthesis": "Candidate thesis", "techreport": "Technical report",
    "resreport": "Research report", "software": "Computer software", "datacd": "CD-ROM", "audiocd": "Audio CD",
    "patent": "Patent", "patreq": "Patent request", "inpreparation": "In preparation", "inpress": "In press",
    "prepublished": "Pre-published", "submitted": "Submitted", "forthcoming": "Forthcoming", "newseries": "new series",
    "oldseries": "old series", "spring": "Spring", "summer": "Summer", "autumn": "Autumn", "winter": "Winter",
    "nodate": "n.d.", "arxiv": "arXiv", "jstor": "JSTOR", "pubmed": "PMID", "hdl": "HDL",
    "googlebooks": "Google Books",
    **{f"patent{code}": f"{adjective} patent" for code, (adjective, _) in _COUNTRIES.items()},
    **{f"patreq{code}": f"{adjective} patent request" for code, (adjective, _) in _COUNTRIES.items()},
    **{f"country{code}": name for code, (_, name) in _COUNTRIES.items()},
}  # fmt: skip
# What stands before the people of a field, or of an editor's type.
_ROLES = {
    "editor": "Edited by", "compiler": "Compiled by", "founder": "Founded by", "continuator": "Continued by",
    "redactor": "Redacted by", "reviser": "Revised by", "collaborator": "In collaboration with",
    "organizer": "Organized by", "director": "Directed by", "translator": "Translated by",
    "commentator": "With a commentary by", "annotator": "With annotations by",
    "introduction": "With an introduction by", "foreword": "With a foreword by", "afterword": "With an afterword by",
    "holder": "Held by",
}  # fmt: skip
# The labels of one page and of several, for each pagination.
_PAGINATIONS = {
    "page": ("p.", "pp."), "column": ("col.", "cols."), "line": ("l.", "ll."), "verse": ("v.", "vv."),
    "section": ("§", "§§"), "paragraph": ("par.", "par."), "none": ("", ""),
}  # fmt: skip


def _joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


def _labelled(label: str, text: str) -> str:
    return label + text if text else ""


def _term(text: str) -> str:
    return _TERMS.get(text, text)


class _Formatter:
    """Formats the fields of one entry as the sentences of a reference."""

    def __init__(self, entry: Entry, converter: Converter) -> None:
        self.entry = entry
        # The name of a @string that is not defined says more than nothing. Tagging reports it.
        self.fields = {
            name: Source(text.replace(UNDEFINED_STRING, "").strip(), place)
            for name, (text, place) in entry.fields.items()
        }
        self.converter = converter
        self._printed: dict[str, str] = {}

    def text(self, *names: str) -> str:
        """Return the plain text of the first of these fields that prints something."""
        for name in names:
            if name in self.fields and self.fields[name].text:
                if name not in self._printed:
                    self._printed[name] = without_html(self.converter.text(self.fields[name]))
                if self._printed[name]:
                    return self._printed[name]
        return ""

    def verbatim(self, name: str) -> str:
        """Return a field that is not TeX, such as url, without the braces around it."""
        if name not in self.fields:
            return ""
        return re.sub(r"^\\url *\{(.*)\}$|^\{(.*)\}$", r"\1\2", unescape(self.fields[name].text))

    def title(self, prefix: str) -> str:
        title, subtitle = self.text(f"{prefix}title"), self.text(f"{prefix}subtitle")
        if not subtitle and f"{prefix}titleaddon" not in self.fields:
            return title
        whole = _joined(" " if title.endswith(("?", "!", ":")) else ": ", title, subtitle)
        return _joined(". ", whole, self.text(f"{prefix}titleaddon"))

    def list_text(self, *names: str) -> str:
        """Return the members of list fields, such as publisher, without repetitions."""
        texts = []
        for items in (list_items(self.fields[name]) for name in names if name in self.fields):
            # biber braces each member of a list. In a .bib, "and" is as often part of one name.
            separator = ", " if all(item.text.startswith("{") for item in items) else " and "
            members = (_term(self.converter.text(item)) for item in items if item.text != "others")
            texts.append(separator.join(dict.fromkeys(members)))
        return _joined(", ", *dict.fromkeys(texts))

    def pages(self) -> str:
        return re.sub(r"^(\w+) *[-−–—‐]+ *(\w+)$", r"\1–\2", self.text("pages"))

    def people(self, role: str) -> str:
        if role not in self.fields:
            return ""
        names = []
        for item in list_items(self.fields[role]):
            name = split_name(text := marked(self.converter.runs(item, mark_groups=True)))
            names.append(
                _joined(", ", _joined(" ", name.given_name, name.surname), name.suffix) if name else unmarked(text)
            )
        if names[-1:] == ["others"]:
            return f"{', '.join(names[:-1])} et al."
        return _joined(" and ", ", ".join(names[:-1]), *names[-1:])

    def secondary_contributors(self, roles: list[str]) -> list[str]:
        """Return a sentence for each role. Someone with several is named once: "Edited and translated by"."""
        labels: dict[str, list[str]] = {}
        for role in roles:
            if people := self.people(role):
                kind = self.text(f"{role}type") or ("editor" if role.startswith("editor") else role)
                labels.setdefault(people, []).append(_ROLES.get(kind, f"{kind.capitalize()}:"))
        sentences = []
        for people, own in labels.items():
            label = _joined(" and ", ", ".join(label.removesuffix(" by") for label in own[:-1]), own[-1])
            sentences.append(f"{label.capitalize()} {people}")
        return sentences

    def years(self, prefix: str = "") -> str:
        first, last = self.text(f"{prefix}year") or self.text(f"{prefix}date")[:4], self.text(f"{prefix}endyear")
        day, month = self.text(f"{prefix}day"), month_number(self.text(f"{prefix}month"))
        if day and month and month <= len(MONTHS) and not last:  # a newspaper or a version is known by its day
            return f"{day} {MONTHS[month - 1]} {first}"
        return f"{first}–{last}" if f"{prefix}endyear" in self.fields and last != first else first

    def event(self) -> str:
        title = self.title("event")
        if title in self.title("book"):
            title = ""
        where = _joined(", ", self.text("venue"), self.years("event"))
        return _joined(" ", title, f"({where})" if title and where else where)

    def journal_details(self, journal: str) -> list[str]:
        series = _term(self.text("series"))
        issue = _joined(", ", *dict.fromkeys([self.text("number"), _term(self.text("issue"))]))
        numbers = self.text("volume") + (f"({issue})" if issue else "")
        where = _joined(" ", _joined(", ", journal, f"ser. {series}," if series.isdigit() else series), numbers)
        pages = dict.fromkeys([self.text("eid"), self.pages()])
        return [
            self.title("issue"),
            _joined(", ", where.rstrip(","), *pages, self.years()),
            _labelled("Version ", self.text("version")),
            self.text("howpublished"),
        ]

    def publisher_details(self) -> list[str]:
        edition, pages = self.text("edition"), self.pages()
        publishers = self.list_text("organization", "institution", "school", "publisher")
        imprint = _joined(": ", self.list_text("location", "address"), publishers)
        one_page, several = _PAGINATIONS.get(self.text("bookpagination"), _PAGINATIONS["page"])
        page_label = several if re.search("[–,-]", pages) else one_page
        volume = _joined(".", self.text("volume"), self.text("part"))
        kind = self.text("type") or (self.entry.type if self.entry.type in _PRINTED_TYPES else "")
        eid = self.text("eid") if self.text("eid") != pages else ""
        parts = [_labelled("chapter ", self.text("chapter")), eid, _labelled(f"{page_label} ", pages).strip()]
        return [
            _labelled("Edition " if edition.isdigit() else "", edition),
            _labelled("Version ", self.text("version")),
            _labelled("Vol. " if self.text("volume") else "Part ", volume),
            f"{self.text('volumes')} vols." if self.text("volumes") else "",
            _joined(" ", _joined(", ", _term(self.text("series")), _term(kind)), self.text("number")),
            self.text("howpublished"),
            _joined(", ", imprint, self.years(), *parts),
        ]

    def eprint(self) -> str:
        eprint, archive = self.verbatim("eprint"), self.text("eprinttype", "archiveprefix")
        subject = self.text("eprintclass", "primaryclass")
        label = _TERMS.get(archive.lower(), archive) or "eprint"
        if eprint in self.verbatim("url") and "://" in eprint:
            return ""
        is_labelled = "://" in eprint or eprint.lower().startswith("arxiv:")
        return _labelled("" if is_labelled else f"{label}:", eprint) + (f" [{subject}]" if eprint and subject else "")

    def sentences(self) -> list[str]:
        authors, editors, book_authors = self.people("author"), self.people("editor"), self.people("bookauthor")
        authors = authors or self.text("collaboration")
        abbreviation = "eds." if " and " in self.verbatim("editor") else "ed."
        journal = self.title("journal") or self.text("journal")
        container = _joined(". ", self.title("main"), self.title("book"))
        if container == self.title(""):
            container = ""
        if self.entry.type == "periodical" and not journal:
            title, journal = "", self.title("")
        else:
            title = self.title("")
        return [
            authors or (editors and f"{editors}, {abbreviation}"),
            self.text("nameaddon"),
            title,
            _labelled("In: ", _joined(". ", container, self.event())) if title else container,
            _labelled("By ", book_authors if book_authors != authors else ""),
            *self.secondary_contributors(["editor", *_SECONDARY_ROLES] if authors else _SECONDARY_ROLES),
            *(self.journal_details(journal) if journal else self.publisher_details()),
            self.text("note"),
            self.text("addendum"),
            _term(self.text("pubstate")),
            _labelled("ISBN ", self.text("isbn")),
            _labelled("ISRN ", self.text("isrn")),
            _labelled("ISSN ", self.text("issn")),
            self.eprint(),
        ]


def format_reference(entry: Entry, converter: Converter) -> str:
    """Return the text of the reference for an entry, with its URL and DOI at the end."""
    formatter = _Formatter(entry, converter)
    sentences = [s if s.rstrip("”’").endswith((".", "?", "!")) else f"{s}." for s in formatter.sentences() if s]
    text, url, typed_doi = " ".join(sentences), formatter.verbatim("url"), formatter.verbatim("doi")
    doi = field_doi(typed_doi) or short_doi(typed_doi)
    if url in text or (doi and unquote(url).lower().rstrip("/").endswith(doi.lower())):
        url = ""
    link = f"https://doi.org/{doi}" if doi else _labelled("" if ":" in typed_doi else "DOI: ", typed_doi)
    return _joined(" ", text, url, "" if doi and f"doi.org/{doi}" in text else link)
