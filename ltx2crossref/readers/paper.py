"""Reads a paper: its sources in order, and then its references."""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..diagnostics import Failure, Place, Problem
from ..model import Article
from ..tex import Source
from .article import build_article, is_wanted
from .fields import Fields, merge, text_of
from .finding import Found
from .references.bbl import Item, read_bbl
from .references.citations import Bibliography, CitationReader, Part, read_bibliography
from .sources.abstract_file import from_abstract_file
from .sources.files import Paper, Shared
from .sources.meta import from_meta
from .sources.options import from_set, from_settings
from .sources.rpi import from_rpi
from .sources.table import from_row
from .sources.tex import from_tex
from .templates import apply_templates
from .texts import Texts

# A later one wins, field by field. All win over the .tex, and that over the settings.
_SOURCES = [from_meta, from_abstract_file, from_rpi, from_row, from_set]


class _Opened(NamedTuple):
    paper: Paper
    blank: Article
    fields: Fields
    bibliography: Bibliography | None = None


class PaperReader:
    """Reads the papers of one run."""

    def __init__(self, shared: Shared) -> None:
        self._shared, self._report = shared, shared.files.report
        self._citations = CitationReader(shared.files, shared.settings)
        self._wants_references = is_wanted("references", shared.settings)
        # Where the fields are XML a hook gets only references, and can work on the next paper's meanwhile.
        self._works_ahead = shared.rpi_is_xml and shared.journal.hook is not None and self._wants_references

    def read(self, papers: Sequence[Found]) -> Iterator[Article | None]:
        """Each article, as complete as its files allow, or None. Their faults go to the report."""
        waiting: deque[tuple[_Opened | None, Iterable[Problem]]] = deque()
        for found in papers:
            with self._report.held_back() as problems:
                waiting.append((self._open(found), problems))
            if not self._works_ahead or len(waiting) > 1:
                yield self._finish(*waiting.popleft())
        if waiting:
            yield self._finish(*waiting.popleft())

    def _open(self, found: Found) -> _Opened | None:
        paper = Paper(found, self._shared)
        try:
            blank = Article(os.path.basename(paper.stem), _main_file(paper), {}, row=paper.row and paper.row.place)
            fields = fields_of(paper)
            if not self._works_ahead or paper.manuscript:
                return _Opened(paper, blank, fields)
            bibliography = bibliography_of(paper, fields)
            paper.converter.prepare([part.source for part in bibliography.parts if isinstance(part, Item)])
            return _Opened(paper, blank, fields, bibliography)
        except Failure as failure:
            self._report.add(failure.problem)
            return None

    def _finish(self, opened: _Opened | None, problems: Iterable[Problem]) -> Article | None:
        for problem in problems:
            self._report.add(problem)
        try:
            return opened and self._article(*opened)
        except Failure as failure:
            self._report.add(failure.problem)
            return None

    def _article(self, paper: Paper, blank: Article, fields: Fields, bibliography: Bibliography | None) -> Article:
        settings = self._shared.settings
        article = build_article(blank, fields, Texts(paper.converter, settings.markup), settings)
        if paper.stem and self._wants_references:
            citations = self._citations.read(
                bibliography or bibliography_of(paper, fields), paper.stem, paper.converter
            )
            article = article._replace(citations=citations)
        return apply_templates(article, fields, settings, paper.report)


def fields_of(paper: Paper) -> Fields:
    stated = merge(source(paper) for source in _SOURCES)
    return merge([from_settings(paper), from_tex(paper, stated), stated])


def bibliography_of(paper: Paper, fields: Fields) -> Bibliography:
    parts: list[Part] = []
    if r"\bibitem" in (text := paper.text(".rpi") or "") or r"\harvarditem" in text:
        parts += read_bbl(text, paper.stem + ".rpi", paper.report)
    elif r"\begin{biblist}" in text:
        parts += read_bibliography(text, paper.stem + ".rpi", paper.report)
    if paper.manuscript and all(isinstance(part, Source) for part in parts):
        for problem in paper.manuscript.reference_problems:
            paper.report.add(problem)
        paper.converter.use_document_macros()
        return paper.manuscript.bibliography
    uses_bbl = text_of(fields, "useBbl").lower() not in ("no", "false", "0")
    if uses_bbl and (bbl := paper.text(".bbl")) is not None:
        parts += read_bibliography(bbl, paper.stem + ".bbl", paper.report)
    named = [
        Source(name.strip(), value.place) for value in fields.get("bibFiles", []) for name in value.text.split(",")
    ]
    return Bibliography(parts, [name for name in named if name.text])


def _main_file(paper: Paper) -> Place:
    if path := paper.record_path or paper.tex_path:
        return Place(path)
    if paper.row and not paper.stem:
        return paper.row.place
    name = os.path.basename(paper.stem)
    message = f"there is no such file, no {name}.meta and no {name}.tex; correct the name, or write the .rpi by hand"
    raise Failure(Place(paper.stem + ".rpi"), "missing-paper", message)
