"""Reads a paper: its sources in order, and then its references."""

import os

from ..diagnostics import Failure, Place
from ..model import Article
from ..tex import Source
from .article import build_article, is_wanted
from .fields import Fields, merge, text_of
from .references.bbl import read_bbl
from .references.citations import Bibliography, CitationReader, Part, read_bibliography
from .sources.abstract_file import from_abstract_file
from .sources.files import Paper, Shared
from .sources.meta import from_meta
from .sources.options import from_set, from_settings
from .sources.rpi import from_rpi
from .sources.tex import from_tex
from .templates import landing_page
from .texts import Texts

# A later one wins, field by field. All win over the .tex, and that over the settings.
_SOURCES = [from_meta, from_abstract_file, from_rpi, from_set]


def paper_stem(path: str) -> str:
    """A paper's path without its extension. In `paper.v2`, beside paper.v2.rpi, there is none to remove."""
    stem = os.path.splitext(path)[0]
    if _has_metadata(stem):
        return stem
    return path if _has_metadata(path) or os.path.isfile(path + ".tex") else stem


def _has_metadata(stem: str) -> bool:
    return os.access(stem + ".rpi", os.F_OK) or os.access(stem + ".meta", os.F_OK)


class PaperReader:
    """Reads the papers of one run."""

    def __init__(self, shared: Shared) -> None:
        self._shared = shared
        self._citations = CitationReader(shared.files, shared.settings)

    def read(self, stem: str) -> Article:
        """The article, as complete as its files allow. Their faults go to the report."""
        paper, settings = Paper(stem, self._shared), self._shared.settings
        blank = Article(os.path.basename(stem), _main_file(paper), {})
        stated = merge(source(paper) for source in _SOURCES)
        fields = merge([from_settings(paper), from_tex(paper, stated), stated])
        article = build_article(blank, fields, Texts(paper.converter, settings.markup), settings)
        if is_wanted("references", settings):
            article = article._replace(
                citations=self._citations.read(bibliography_of(paper, fields), stem, paper.converter)
            )
        return article if article.url else landing_page(article, fields, settings, paper.report)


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
    for extension in (".rpi", ".meta"):
        if paper.text(extension) is not None:
            return Place(paper.stem + extension)
    if paper.tex_path:
        return Place(paper.tex_path)
    name = os.path.basename(paper.stem)
    message = f"there is no such file, no {name}.meta and no {name}.tex; correct the name, or write the .rpi by hand"
    raise Failure(Place(paper.stem + ".rpi"), "missing-paper", message)
