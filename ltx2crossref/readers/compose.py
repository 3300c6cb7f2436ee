"""The text of a reference that comes as fields alone. It has one form, whatever the document's style:

Authors. Title. Journal 12(3), 101–118, 1998. Note. https://doi.org/...
Authors. Title. In: Book. Edited by Editors. Edition. Series 4. Place: Publisher, 1987, pp. 5–9.
"""

import re

from .entry import Entry, list_items
from .names import split_name, unmarked
from .texts import Texts

_KINDS = {
    "phdthesis": "PhD thesis", "mathesis": "Master’s thesis", "mastersthesis": "Master’s thesis",
    "candthesis": "Candidate thesis", "techreport": "Technical report", "resreport": "Research report",
    "software": "Computer software", "datacd": "CD-ROM", "audiocd": "Audio CD", "patent": "Patent",
    "patentde": "German patent", "patenteu": "European patent", "patentfr": "French patent",
    "patentuk": "British patent", "patentus": "U.S. patent", "patreq": "Patent request",
    "patreqde": "German patent request", "patreqeu": "European patent request",
    "patreqfr": "French patent request", "patrequk": "British patent request", "patrequs": "U.S. patent request",
    "inpreparation": "In preparation", "inpress": "In press", "prepublished": "Pre-published",
    "submitted": "Submitted", "forthcoming": "Forthcoming", "newseries": "new series", "oldseries": "old series",
}  # fmt: skip


def _joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


def _labelled(label: str, text: str) -> str:
    return label + text if text else ""


class _Composer:
    def __init__(self, entry: Entry, texts: Texts) -> None:
        self.fields = entry.fields
        self.texts = texts

    def text(self, *names: str) -> str:
        return next((text for name in names if (text := self.texts.plain(self.fields.get(name)))), "")

    def term(self, name: str) -> str:
        return _KINDS.get(text := self.text(name), text)

    def verbatim(self, name: str) -> str:
        return self.fields[name].text if name in self.fields else ""

    def title(self, prefix: str) -> str:
        title, subtitle = self.text(f"{prefix}title"), self.text(f"{prefix}subtitle")
        whole = _joined(" " if title.endswith(("?", "!", ":")) else ": ", title, subtitle)
        return _joined(". ", whole, self.text(f"{prefix}titleaddon"))

    def listed(self, *names: str) -> str:
        items = next((list_items(self.fields[name]) for name in names if name in self.fields), [])
        return ", ".join(self.texts.plain(item) for item in items if item.text != "others")

    def people(self, role: str) -> str:
        names = []
        for item in list_items(self.fields[role]) if role in self.fields else []:
            name = split_name(text := self.texts.name(item))
            names.append(_joined(", ", _joined(" ", name[1], name[0]), name[2]) if name else unmarked(text))
        if names[-1:] == ["others"]:
            return f"{', '.join(names[:-1])} et al."
        return _joined(" and ", ", ".join(names[:-1]), *names[-1:])

    def publication(self) -> list[str]:
        year, pages = self.text("year") or self.text("date")[:4], self.text("pages")
        if journal := self.title("journal") or self.text("journal"):
            issue = self.text("number", "issue")
            numbers = self.text("volume") + (f"({issue})" if issue else "")
            where = _joined(" ", _joined(", ", journal, self.term("series")), numbers)
            return [self.title("issue"), _joined(", ", where, self.text("eid"), pages, year)]
        edition, kind = self.text("edition"), self.term("type")
        publisher = self.listed("publisher", "institution", "school", "organization")
        imprint = _joined(": ", self.listed("location", "address"), publisher)
        page_label = "pp. " if re.search("[–,-]", pages) else "p. "
        return [
            _labelled("Edition " if edition.isdigit() else "", edition),
            _labelled("Version ", self.text("version")),
            _labelled("Vol. ", _joined(".", self.text("volume"), self.text("part"))),
            _joined(" ", _joined(", ", self.text("series"), kind), self.text("number")),
            self.text("howpublished"),
            _joined(", ", imprint, year, _labelled("chapter ", self.text("chapter")), _labelled(page_label, pages)),
        ]

    def sentences(self) -> list[str]:
        authors, editors = self.people("author"), self.people("editor")
        several = " and " in self.verbatim("editor")
        return [
            authors or (editors and f"{editors}, {'eds.' if several else 'ed.'}"),
            self.title(""),
            _labelled("In: ", _joined(". ", self.title("main"), self.title("book")) or self.title("event")),
            _labelled("By ", self.people("bookauthor") * (self.people("bookauthor") != authors)),
            _labelled("Edited by ", editors if authors else ""),
            _labelled("Translated by ", self.people("translator")),
            *self.publication(),
            self.text("note"),
            self.text("addendum"),
            self.term("pubstate"),
            _labelled("ISBN ", self.text("isbn")),
            _labelled(f"{self.text('eprinttype').replace('arxiv', 'arXiv') or 'eprint'}:", self.verbatim("eprint")),
        ]


def compose_reference(entry: Entry, doi: str, texts: Texts) -> str:
    composer = _Composer(entry, texts)
    sentences = (s if s.rstrip("”’").endswith((".", "?", "!")) else f"{s}." for s in composer.sentences() if s)
    url = composer.verbatim("url")
    repeats_doi = bool(doi) and url.lower().endswith(doi.lower())
    return _joined(" ", *sentences, "" if repeats_doi else url, _labelled("https://doi.org/", doi))
