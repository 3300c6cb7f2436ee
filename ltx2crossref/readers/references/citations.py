"""Gathers a paper's references: the items of its .rpi and .bbl, with what its .bib files add."""

from collections.abc import Sequence

from ...config.settings import Settings
from ...diagnostics import Place, Report
from ...model import Citation
from ...tex import Converter, Source
from .amsrefs import read_amsrefs
from .bbl import Item, read_bbl
from .bib import Database
from .biblatex import read_biblatex
from .compose import compose_reference
from .dois import can_be_registered, find_dois, is_of_another_work, with_hyphens, without_tex
from .entry import Entry
from .same_authors import SameAuthors
from .tagging import Tagger, hook_texts

_LONGEST_KEY = 128  # that the schema takes
Part = Item | Entry | Source  # a Source holds definitions


def read_bibliography(text: str, path: str, report: Report) -> list[Part]:
    """The parts of a .bbl, in whichever format it is."""
    parts: Sequence[Part]
    if "biblatex bbl format" in text[:500] or (r"\endentry" in text and r"\bibitem" not in text):
        parts = read_biblatex(text, path, report)
    elif r"\begin{biblist}" in text and r"\bibitem" not in text:
        parts = read_amsrefs(text, path, report)
    else:
        parts = read_bbl(text, path, report)
    if all(isinstance(part, Source) for part in parts):
        message = r"no reference was found, so none is deposited; run BibTeX again, or start each with \bibitem"
        report.warning(Place(path), "no-references", message)
    return list(parts)


def read_citations(
    parts: list[Part], database: Database | None, converter: Converter, settings: Settings
) -> list[Citation]:
    report = converter.report
    items = [part for part in parts if isinstance(part, Item)]
    entries = database.entries([item.key for item in items if item.key]) if database else {}
    converter.use_labels({item.key: item.label or str(number) for number, item in enumerate(items, 1)})
    converter.prepare([item.source for item in items] + _field_texts(parts, entries))
    same_authors = SameAuthors(report)
    found: list[tuple[Item | Entry, str]] = []
    for part in (database.preambles() if database else []) + parts:
        if isinstance(part, Source):
            converter.define(part)
        elif isinstance(part, Entry):
            found.append((part, ""))
        elif converter.is_skipping:
            converter.define(part.source)
        else:
            found.append((part, same_authors.text(converter.item(part.source), part.source.place)))
    if converter.is_skipping:
        last = found[-1][0] if found else parts[0]
        message = r"an \if here or below has no \fi, so the references after it are lost; add the \fi"
        report.error(last.source.place if isinstance(last, Item) else last.place, "unclosed-conditional", message)
        converter.stop_skipping()
    citations = [
        _citation(part, number, text, entries.get(part.key), converter, settings)
        for number, (part, text) in enumerate(found, 1)
    ]
    for citation in citations:
        if not citation.text:
            message = f"the reference {citation.key} prints nothing and was left out; complete or delete it"
            report.warning(citation.place, "empty-reference", message)
    return [citation for citation in citations if citation.text]


def _field_texts(parts: list[Part], entries: dict[str, Entry]) -> list[Source]:
    every = [*entries.values(), *(part for part in parts if isinstance(part, Entry))]
    return [source for entry in every for source in hook_texts(entry)]


def _citation(
    part: Item | Entry, number: int, text: str, entry: Entry | None, converter: Converter, settings: Settings
) -> Citation:
    key = part.key[: _LONGEST_KEY - len(f"-{number}")] + f"-{number}" if part.key else str(number)
    source, entry = (part.source, entry) if isinstance(part, Item) else (Source("", part.place), part)
    citation = Citation(source.place, key, text)
    if entry:
        tagger = Tagger(entry, converter, settings)
        doi = tagger.doi()
        text = text if isinstance(part, Item) else compose_reference(entry, converter)
        citation = Citation(source.place, key, text, doi, tagger.type(), tagger.tags(), entry.place)
    if citation.doi or "10." not in text:
        return citation
    return citation._replace(doi=_doi_in_text(citation, source.text, converter.report))


def _doi_in_text(citation: Citation, source: str, report: Report) -> str:
    dois = {}
    found = find_dois(citation.text)
    for doi in [doi for doi in found if "–" not in doi] or found:
        typed = doi.replace("–", "--")  # outside \url, TeX prints two hyphens as a dash
        doi = with_hyphens(typed if typed in without_tex(source) else doi)
        if can_be_registered(doi):
            dois[doi.lower()] = doi
    if len(dois) > 1:
        message = (
            f"the reference {citation.key} has several DOIs ({', '.join(list(dois.values())[:3])}), so none is "
            "tagged; give its own in the doi field of its .bib entry, or make one reference of each"
        )
        report.warning(citation.place, "several-dois", message)
    only = next(iter(dois.values())) if len(dois) == 1 else ""
    return "" if only and is_of_another_work(only, citation.text) else only
