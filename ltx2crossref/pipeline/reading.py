"""The stages that know both halves: reading a paper, and adding the pages of its PDF."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..core.diagnostics import Failure, Report
from ..core.fields import text_of
from ..core.places import Source
from ..discovery.inference import Inference
from ..discovery.paper_iterator import OpenPaper
from ..readers.build_article import is_wanted
from ..readers.draft import Draft, list_in_rpi, make_draft, stated_bibliography
from ..readers.paper import RunContext
from ..readers.sources import Sources, needs_tex, read_sources
from ..references.bibliography import Bibliography
from ..tex import Converter, Definitions

if TYPE_CHECKING:
    from ..infer.manuscript import Manuscript
    from ..infer.pdf import PdfSet


def read_papers(papers: Iterable[OpenPaper], inference: Inference) -> list[Draft]:
    """Read each paper as completely as its files allow. One that cannot be read is reported and left out."""
    drafts = []
    for opened in (opened for opened in papers if not opened.has_failed):
        report = opened.paper.report
        with report.about(opened.paper.origin):
            try:
                drafts.append(PaperReader(opened, inference).read())
            except Failure as failure:
                report.add(failure.diagnostic)
    return drafts


def open_pdfs(patterns: Sequence[str], context: RunContext) -> "PdfSet | None":
    """Read the PDFs of --pdf, if there are any."""
    if not patterns:
        return None
    from ..infer.pdf import PdfSet

    return PdfSet(patterns, context.files)


class PaperReader:
    """Reads one paper: its exact sources first, and its .tex only if those leave a need for it."""

    def __init__(self, opened: OpenPaper, inference: Inference) -> None:
        self._paper, self._skimmed, self._inference = opened.paper, opened.skimmed, inference
        self._manuscript: Manuscript | None = None

    def read(self) -> Draft:
        """Return the paper's draft, with its references."""
        paper, converter = self._paper, self.new_converter()
        draft = self._draft(converter)
        if self._manuscript and not text_of(draft.stated, "language"):
            converter.use_language(self._manuscript.declared_language)
        if paper.stem and is_wanted("references", paper.context.settings):
            citations = paper.context.citations.read(self._bibliography(draft, converter), converter)
            draft = draft._replace(article=draft.article._replace(citations=citations))
        return draft

    def read_front_matter(self, report: Report) -> Draft:
        """Return a draft with no references, for a command that converts nothing. Its values' faults go to `report`."""
        return self._draft(self.new_converter().quiet_copy(report))

    def new_converter(self) -> Converter:
        """Return a converter that looks in the paper's preamble for a macro that it does not know."""
        return Converter(self._paper.context.environment, self._preamble_macros)

    def manuscript(self) -> "Manuscript":
        """Return what the paper's .tex says. It is read only once."""
        if not self._manuscript:
            self._manuscript = self._inference.tex_papers.manuscript(self._paper, self._skimmed)
        return self._manuscript

    def _preamble_macros(self) -> Definitions:
        return self._inference.tex_papers.preamble_macros(self._paper) if self._paper.tex_path else {}

    def _draft(self, converter: Converter) -> Draft:
        sources = read_sources(self._paper)
        if needs_tex(self._paper, sources):
            sources = self._with_tex(sources, converter)
        return make_draft(self._paper, sources, converter)

    def _with_tex(self, sources: Sources, converter: Converter) -> Sources:
        manuscript = self.manuscript()
        converter.use_document(manuscript.document.definitions, manuscript.unknown_macros)
        self._inference.tex_papers.note_gaps(self._paper, manuscript, sources.stated)
        return sources._replace(tex=manuscript.fields)

    def _bibliography(self, draft: Draft, converter: Converter) -> Bibliography:
        """Find the references. A list in the .rpi wins over those of the .tex."""
        paper, parts = self._paper, list_in_rpi(self._paper)
        if self._manuscript and all(isinstance(part, Source) for part in parts):
            paper.report.extend(self._manuscript.references.problems)
            converter.prefer_document_macros()
            return self._manuscript.references.bibliography
        return stated_bibliography(paper, draft.fields, parts, lambda: self._inference.tex_papers.hiding_rules(paper))
