"""Reads a paper: its sources in order, and then its references."""

import os

from ..diagnostics import Failure, Place
from ..model import Article
from ..tex import Source
from .article import build_article, is_wanted
from .fields import Fields, merge, text_of
from .finding import Found
from .references.bbl import read_bbl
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


class PaperReader:
    """Reads the papers of one run."""

    def __init__(self, shared: Shared) -> None:
        self._shared = shared
        self._citations = CitationReader(shared.files, shared.settings)

    def read(self, found: Found) -> Article | None:
        """The article, as complete as its files allow. Their faults go to the report."""
        try:
            return self._article(Paper(found, self._shared))
        except Failure as failure:
            self._shared.files.report.add(failure.problem)
            return None

    def _article(self, paper: Paper) -> Article:
        settings = self._shared.settings
        blank = Article(os.path.basename(paper.stem), _main_file(paper), {}, row=paper.row and paper.row.place)
        fields = fields_of(paper)
        article = build_article(blank, fields, Texts(paper.converter, settings.markup), settings)
        if paper.stem and is_wanted("references", settings):
            citations = self._citations.read(bibliography_of(paper, fields), paper.stem, paper.converter)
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
