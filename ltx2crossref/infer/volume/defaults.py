"""What the papers of a document take from it: the language, the fields of the issue, and works to cite."""

import os

from ...readers.paper import RunContext
from ..document.statements import Document, Include
from ..frontmatter.argument_text import TextReader
from ..frontmatter.databases import SharedBibliography
from ..frontmatter.language import language_at
from ..frontmatter.publication import is_of_a_volume, of_a_volume, stated_keys
from ..frontmatter.reference_list import ReferenceFinder
from ..frontmatter.skimmed import VolumeDefaults
from .pieces import Contents, Piece

_FOR_ALL_PAPERS = ("bibfiles", "bibstyle", "hiding", "embedded")  # wherever they stand


class Defaults:
    """Gives each paper what its document states for all papers, or for the one that comes next."""

    def __init__(self, contents: Contents, context: RunContext) -> None:
        self._document = contents.document
        self._of_volume = [(n, s) for n, s in enumerate(self._document.statements) if is_of_a_volume(s)]
        self._papers, rest = _without_shared_list(contents)
        self._ends = [end.statements for _, end in contents.spans]
        self._starts = [start.statements for start, _ in contents.spans]
        stem = os.path.splitext(contents.inputs.path)[0]
        finder = ReferenceFinder(rest, stem, contents.inputs, context.citations, None)
        self._works: SharedBibliography = finder.for_its_papers([piece.inputs.path for piece in self._papers])

    def papers(self) -> list[Piece]:
        """Return the papers with their defaults. Those of a file with several papers win over its master's."""
        result, since = [], 0
        for piece, start, end in zip(self._papers, self._starts, self._ends, strict=True):
            if piece.entry:
                outer, since = self.at(piece.entry, since), piece.entry.statement_count
            else:
                outer, since = self._at(start, start, piece.summary.language), end
            inner = piece.defaults
            language = inner.language if inner.language.text else outer.language
            works = inner.works if inner.works and not inner.works.is_empty else outer.works
            result.append(piece._replace(defaults=VolumeDefaults(language, {**outer.fields, **inner.fields}, works)))
        return result

    def at(self, include: Include, since: int | None = None) -> VolumeDefaults:
        """Return the defaults of an included file. The keys that were set from the index `since` on are its own."""
        start = include.position.statements if since is None else since
        return self._at(start, include.statement_count, include.language)

    def _at(self, since: int, count: int, language: str) -> VolumeDefaults:
        own = [statement for statement in self._document.statements[since:count] if statement.stage != "preamble"]
        fields = of_a_volume([statement for n, statement in self._of_volume if n < count])
        fields |= stated_keys(own, TextReader({}))
        return VolumeDefaults(language_at(self._document, language), fields, self._works)


def _without_shared_list(contents: Contents) -> tuple[list[Piece], Document]:
    """Return the papers, and the document without what is theirs.

    A list after the last paper is the whole document's if earlier papers cite, and have none.
    """
    papers, document = list(contents.papers), contents.document
    own = [(piece, span) for piece, span in zip(papers, contents.spans, strict=True) if not piece.entry]
    last = papers[-1].document if papers and not papers[-1].entry else None
    earlier = [piece.document for piece in papers[:-1] if piece.document]
    if last and any(part.citations and not _has_references(part) for part in earlier) and _has_references(last):
        statements = [statement for statement in last.statements if statement.role != "bbl"]
        papers[-1] = papers[-1]._replace(document=last._replace(statements=statements, lists=[]))
        own.pop()
    taken = {index for _, (start, end) in own for index in range(start.statements, end.statements)}
    # A joined PDF has its references in it, so a list that follows it is not its own.
    typed = [span for piece, span in own if not (piece.own_file and piece.own_file.is_pdf)]
    lists = {index for start, end in typed for index in range(start.lists, end.lists)}
    in_typed = {index for start, end in typed for index in range(start.statements, end.statements)}
    taken -= {n for n, statement in enumerate(document.statements) if statement.role == "bbl"} - in_typed
    statements = [s for n, s in enumerate(document.statements) if n not in taken or s.role in _FOR_ALL_PAPERS]
    rest = document._replace(statements=statements, lists=[x for n, x in enumerate(document.lists) if n not in lists])
    return papers, rest


def _has_references(document: Document) -> bool:
    return "references" in document.marks
