"""Loads the inferring half only when a paper needs it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.model import Article
from ..readers.paper import RunContext

if TYPE_CHECKING:
    from ..infer.tex_papers import TexPapers


class Inference:
    """The way from a run to the readers of .tex files. A run on .rpi and .bbl files never takes it."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self._tex_papers: TexPapers | None = None

    @property
    def tex_papers(self) -> "TexPapers":
        """Return the reader of .tex files, and import it the first time."""
        if not self._tex_papers:
            from ..infer.tex_papers import TexPapers

            self._tex_papers = TexPapers(self._context)
        return self._tex_papers

    def report_unknown_commands(self, articles: Sequence[Article]) -> None:
        """Suggest mappings for the journal's own commands, and then definitions for unknown macros."""
        if self._tex_papers:
            self._tex_papers.advisor.advise(articles)
        self._context.environment.report_unknown()
