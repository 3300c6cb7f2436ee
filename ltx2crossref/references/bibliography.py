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
    parts: list[Part]
    databases: Databases


def labels_of(parts: Sequence[Part]) -> Labels:
    cited = {part.key: (number, part) for number, part in enumerate((p for p in parts if not isinstance(p, Source)), 1)}

    def label_of(key: str) -> str | None:
        number, part = cited.get(key, (0, None))
        if isinstance(part, Entry) and not part.label:
            from .cited_entries import author_year_label

            return author_year_label(part)
        return part and (part.label or str(number))

    return label_of


def read_bibliography(text: str, path: str, report: Report) -> list[Part]:
    """The parts of a .bbl, in whichever format it is."""
    is_biblatex = "biblatex bbl format" in text[:500] or (r"\endentry" in text and r"\bibitem" not in text)
    parts: Sequence[Part]
    if is_biblatex or (r"\begin{biblist}" in text and r"\bibitem" not in text):
        from .amsrefs import read_amsrefs
        from .biblatex import read_biblatex

        parts = (read_biblatex if is_biblatex else read_amsrefs)(text, path, report)
    else:
        parts = read_bbl(text, path, report)
    if all(isinstance(part, Source) for part in parts):
        message = r"no reference was found, so none is deposited; run BibTeX again, or start each with \bibitem"
        report.warning(Place(path), "no-references", message)
    return list(parts)


class CitationReader:
    """Serves the papers of one run, which may share their .bib files."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    @cached_property
    def library(self) -> "BibLibrary":
        from .bib_search import BibLibrary

        return BibLibrary()

    def names_in(self, databases: Databases) -> str:
        database = self.library.database(databases, Report()) if databases.named else None
        return " ".join(file.names for file in database.files) if database else ""

    def read(self, bibliography: Bibliography, converter: Converter) -> tuple[Citation, ...]:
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
        _prepare([*entries.values(), *(part for part in parts if isinstance(part, Entry))], converter)
        printed = _printed(parts, converter)
        citations = [_citation(part, number, text) for number, (part, text) in enumerate(printed, 1)]
        own_entries = [part if isinstance(part, Entry) else entries.get(part.key) for part, _ in printed]
        if any(own_entries):
            citations = self._with_fields(citations, own_entries, printed, converter)
        for index, (citation, (part, _)) in enumerate(zip(citations, printed, strict=True)):
            if not citation.text:
                message = f"the reference {citation.key} prints nothing and was left out; complete or delete it"
                converter.report.warning(citation.place, "empty-reference", message)
            elif not citation.doi and "10." in citation.text:
                typed = part.source.text if isinstance(part, Item) else ""
                others = dois_of_other_works(entry) if (entry := own_entries[index]) else ()
                citations[index] = citation._replace(doi=doi_in_text(citation, typed, others, converter.report))
            if not citations[index].doi and (entry := own_entries[index]) and (doi := preprint_doi(entry)):
                citations[index] = citation._replace(doi=doi)
        return tuple(citation for citation in citations if citation.text)

    def _with_fields(
        self,
        citations: list[Citation],
        entries: list[Entry | None],
        printed: list[tuple[Item | Entry, str]],
        converter: Converter,
    ) -> list[Citation]:
        from .formatting import compose_reference
        from .tagging import Tagger

        result = []
        for citation, entry, (part, _) in zip(citations, entries, printed, strict=True):
            if entry:
                with converter.in_language(entry.language):
                    tagger = Tagger(entry, converter, self.settings)
                    text = compose_reference(entry, converter) if part is entry else citation.text
                    doi, kind, tags = tagger.doi(), tagger.type(), tagger.tags()
                citation = Citation(citation.place, citation.key, text, doi, kind, tags, entry.place)
            result.append(citation)
        return result


def _prepare(entries: list[Entry], converter: Converter) -> None:
    if entries:
        from .tagging import hook_texts

        converter.prepare(source for entry in entries for source in hook_texts(entry))


def _printed(parts: list[Part], converter: Converter) -> list[tuple[Item | Entry, str]]:
    """The items that TeX would print, with their text. An entry has none yet."""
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
        message = r"an \if here or below has no \fi, so the references after it are lost; add the \fi"
        converter.report.error(_place_of(found[-1][0] if found else parts[0]), "unclosed-conditional", message)
        converter.stop_skipping()
    return found


def _place_of(part: Part) -> Place:
    return part.source.place if isinstance(part, Item) else part.place


def _citation(part: Item | Entry, number: int, text: str) -> Citation:
    ending = f"-{number}"
    key = part.key[: _LONGEST_KEY - len(ending)] + ending if part.key else str(number)
    return Citation(_place_of(part), key, text)
