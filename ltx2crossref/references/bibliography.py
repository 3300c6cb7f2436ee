"""Makes a paper's citations from the parts of its bibliography, with what its .bib files add."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..config.settings import Settings
from ..core.diagnostics import Report
from ..core.model import Citation
from ..core.places import Place, Source
from ..tex import Converter, Labels
from .bbl import Item, read_bbl
from .dois import doi_in_text, dois_of_other_works
from .entry import Databases, Entry, Part
from .preprints import preprint_doi
from .same_authors import SameAuthors

if TYPE_CHECKING:
    from .bib_search import BibLibrary


_LONGEST_KEY = 128  # that the schema takes


class Bibliography(NamedTuple):
    """The parts of a paper's reference list, and where its .bib files are."""

    parts: list[Part]
    databases: Databases


def labels_of(parts: Sequence[Part]) -> Labels:
    r"""Return a function that gives the label which \cite prints for a key."""
    cited = {part.key: (number, part) for number, part in enumerate((p for p in parts if not isinstance(p, Source)), 1)}

    def label_of(key: str) -> str | None:
        number, part = cited.get(key, (0, None))
        if isinstance(part, Entry) and not part.label:
            from .cited_entries import author_year_label

            return author_year_label(part)
        return part and (part.label or str(number))

    return label_of


def read_bibliography(text: str, path: str, report: Report) -> list[Part]:
    """Return the parts of a .bbl, whether BibTeX, biber or amsrefs made it."""
    is_biblatex = "biblatex bbl format" in text[:500] or (r"\endentry" in text and r"\bibitem" not in text)
    parts: Sequence[Part]
    if is_biblatex or (r"\begin{biblist}" in text and r"\bibitem" not in text):
        from .amsrefs import read_amsrefs
        from .biblatex import read_biblatex

        parts = (read_biblatex if is_biblatex else read_amsrefs)(text, path, report)
    else:
        parts = read_bbl(text, path, report)
    if all(isinstance(part, Source) for part in parts):
        statement = "no reference was found, so none is deposited"
        report.warning(Place(path), "no-references", statement, r"run BibTeX again, or start each with \bibitem")
    return list(parts)


class CitationReader:
    """Makes the citations of each paper in a run. A .bib file that papers share is read once."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    @cached_property
    def library(self) -> "BibLibrary":
        """The .bib files of the run."""
        from .bib_search import BibLibrary

        return BibLibrary()

    def names_in(self, databases: Databases) -> str:
        """Return the authors and editors in a paper's .bib files, as one text in lower case."""
        database = self.library.database(databases, Report()) if databases.named else None
        return " ".join(file.names for file in database.files) if database else ""

    def read(self, bibliography: Bibliography, converter: Converter) -> tuple[Citation, ...]:
        """Return the citations of one paper, each with its text, DOI and tags."""
        parts, databases = bibliography
        if not parts:
            return ()
        items = [part for part in parts if isinstance(part, Item)]
        converter.prepare(item.source for item in items)  # a hook works on them while the .bib is read
        entries: dict[str, Entry] = {}
        may_have_tags = items and (databases.named or databases.files.exists(databases.stem + ".aux"))
        if may_have_tags and (database := self.library.database(databases, databases.files.report)):
            entries = database.entries([item.key for item in items if item.key])
            parts = [*database.preambles(), *parts]
        converter.use_labels(labels_of(parts))
        _prepare_entries([*entries.values(), *(part for part in parts if isinstance(part, Entry))], converter)
        printed = _printed_parts(parts, converter)
        citations = [_citation(part, number, text) for number, (part, text) in enumerate(printed, 1)]
        own_entries = [part if isinstance(part, Entry) else entries.get(part.key) for part, _ in printed]
        if any(own_entries):
            citations = self._with_fields(citations, own_entries, printed, converter)
        citations = [
            _with_doi(citation, part, entry, converter.report)
            for citation, (part, _), entry in zip(citations, printed, own_entries, strict=True)
        ]
        return tuple(citation for citation in citations if citation.text)

    def _with_fields(
        self,
        citations: list[Citation],
        entries: list[Entry | None],
        printed: list[tuple[Item | Entry, str]],
        converter: Converter,
    ) -> list[Citation]:
        """Add the DOI, type and tags from each citation's entry, and the text if no style has made one."""
        from .formatting import format_reference
        from .tagging import Tagger

        result = []
        for citation, entry, (part, _) in zip(citations, entries, printed, strict=True):
            if entry:
                with converter.in_language(entry.language):
                    tagger = Tagger(entry, converter, self.settings)
                    text = format_reference(entry, converter) if part is entry else citation.text
                    doi, kind, tags = tagger.doi(), tagger.type(), tagger.tags()
                citation = Citation(citation.place, citation.key, text, doi, kind, tags, entry.place)
            result.append(citation)
        return result


def _with_doi(citation: Citation, part: Item | Entry, entry: Entry | None, report: Report) -> Citation:
    """Add a missing DOI from the text or from an arXiv identifier. Report a reference that has no text."""
    if not citation.text:
        statement = f"the reference {citation.key} prints nothing and was left out"
        report.warning(citation.place, "empty-reference", statement, "complete or delete it")
    elif not citation.doi and "10." in citation.text:
        typed = part.source.text if isinstance(part, Item) else ""
        others = dois_of_other_works(entry) if entry else ()
        citation = citation._replace(doi=doi_in_text(citation, typed, others, report))
    if not citation.doi and entry and (doi := preprint_doi(entry)):
        return citation._replace(doi=doi)
    return citation


def _prepare_entries(entries: list[Entry], converter: Converter) -> None:
    if entries:
        from .tagging import texts_for_hook

        converter.prepare(source for entry in entries for source in texts_for_hook(entry))


def _printed_parts(parts: list[Part], converter: Converter) -> list[tuple[Item | Entry, str]]:
    """Return the items and entries that TeX would print, with their text. An entry has no text yet."""
    same_authors = SameAuthors(converter.report)
    found: list[tuple[Item | Entry, str]] = []
    for part in parts:
        if isinstance(part, Source):
            converter.define(part)
        elif isinstance(part, Entry):
            found.append((part, ""))
        elif converter.is_skipping:
            converter.define(part.source)
        else:
            text = same_authors.text(converter.item(part.source), part.source.place)
            found += [(part, text)] if part.is_listed else []
    if converter.is_skipping:
        statement = r"an \if here or below has no \fi, so the references after it are lost"
        hint = r"add the \fi"
        converter.report.error(_place_of(found[-1][0] if found else parts[0]), "unclosed-conditional", statement, hint)
        converter.stop_skipping()
    return found


def _place_of(part: Part) -> Place:
    return part.source.place if isinstance(part, Item) else part.place


def _citation(part: Item | Entry, number: int, text: str) -> Citation:
    ending = f"-{number}"
    key = part.key[: _LONGEST_KEY - len(ending)] + ending if part.key else str(number)
    return Citation(_place_of(part), key, text)
