"""Reads a document and the titled files that it includes, each once, and cuts them into papers."""

import re
from collections import Counter
from collections.abc import Iterator

from ...core.diagnostics import Failure
from ...core.places import Place
from ...readers.paper import RunContext
from ..document.inputs import PaperInputs
from ..document.passages import end_of, joined, passage
from ..document.reader import read_document
from ..document.statements import Document, Include, InheritedState, PassageStart, Position
from ..frontmatter.classes import VOCABULARY
from .defaults import Defaults
from .pieces import Contents, Piece, Span, Summary, continues, is_title_page, summary_of

_DEEPEST_PART = 4  # a part of a volume, in a part of it


class Scanner:
    """Finds the papers in a document. A titled file is read by itself, so that it affects no other."""

    def __init__(self, context: RunContext) -> None:
        self._context = context
        self._files: dict[str, list[Piece]] = {}  # the papers in each file that was looked at
        self._open: list[str] = []

    def scan(self, inputs: PaperInputs, start: InheritedState | None = None) -> Contents:
        """Read a document, and cut it into papers."""
        self._open.append(inputs.path)
        try:
            document = read_document(
                inputs, VOCABULARY, self._context.environment, start, lambda one: self._has_papers(one, inputs)
            )
        finally:
            self._open.pop()
        return self._contents(document, inputs)

    def as_one_paper(self, contents: Contents, start: InheritedState | None = None) -> Document:
        """Return the whole document as one paper. It is read again only if it was cut, or a file was set aside."""
        document = contents.document
        if len(document.passages) > 1 or any(one.is_set_aside and one.is_input for one in document.includes):
            return self.read_whole(contents.inputs, start)
        return document

    def read_whole(self, inputs: PaperInputs, start: InheritedState | None) -> Document:
        """Read a document as one paper, with all that it includes."""
        return read_document(inputs, VOCABULARY, self._context.environment, start)

    def _has_papers(self, include: Include, outer: PaperInputs) -> bool:
        if include.path in self._open or len(self._open) > _DEEPEST_PART:
            return False
        if not include.is_input and not include.is_pdf and not stands_alone(include, outer):
            return False
        if include.path not in self._files:
            self._files[include.path] = self._papers_in(include, outer.of_part(include.path))
        return bool(self._files[include.path])

    def _papers_in(self, include: Include, inputs: PaperInputs) -> list[Piece]:
        """Return the papers of an included file. One that only includes papers has none, and is read in place."""
        unread = [Piece(Summary(Place(include.path), has_text=True), inputs, None, include, is_whole_file=True)]
        if inputs.has_metadata_file(include.path):
            return unread
        try:
            contents = self.scan(inputs, include.start)
            papers, has_title = contents.papers, bool(contents.document.passages)
            if len(papers) > 1:
                return Defaults(contents, self._context).papers() if has_title else []
            # A paper may keep its front matter in a file of its own.
            if not papers or not (has_title or papers[0].summary.is_bare):
                return []
            document = self.as_one_paper(contents, include.start)
        except Failure:
            return unread
        return [Piece(summary_of(document), inputs, document, include, is_whole_file=True)]

    def _contents(self, document: Document, inputs: PaperInputs) -> Contents:
        papers: list[Piece] = []
        spans: list[Span] = []
        skipped = []
        pieces = list(self._pieces(document, inputs))
        if has_title_page := len(pieces) > 1 and self._is_title_page(*(piece for piece, _ in pieces)):
            first, _ = pieces.pop(0)
            if first.is_whole_file:
                skipped.append((Place(first.inputs.path), "it is a title page"))
            elif first.summary.has_text and "contents" not in first.summary.marks:  # it could be an editorial
                skipped.append((first.summary.place, "it is the volume's title page"))
        own = [piece for piece, _ in pieces if piece.inputs is inputs]
        has_several = any(piece.summary.names and not continues(piece, own[0]) for piece in own[1:])
        appendix = document.marks.index("appendix") if "appendix" in document.marks else len(document.marks)
        for piece, span in pieces:
            if piece.is_whole_file and piece.document and span[0].marks > appendix and not piece.summary.names:
                skipped.append((Place(piece.inputs.path), "it is an appendix"))
            elif not (reason := continues(piece, papers[-1], has_several) if papers else ""):
                papers.append(piece)
                spans.append(span)
            elif piece.inputs is papers[-1].inputs:
                papers[-1], spans[-1] = _as_one(papers[-1], piece), (spans[-1][0], span[1])
            else:
                skipped.append((Place(piece.inputs.path), reason))
        return Contents(document, inputs, papers, spans, skipped, has_title_page)

    def _is_title_page(self, first: Piece, *others: Piece) -> bool:
        papers = [piece for piece in others if not continues(piece, first)]
        return bool(papers) and is_title_page(first, papers, self._context.settings.title)

    def _pieces(self, document: Document, inputs: PaperInputs) -> Iterator[tuple[Piece, Span]]:
        """Yield the passages and the papers of the files that were set aside, in the order of the document."""
        files = _titled_includes(document)
        starts: list[tuple[Position, int | Include]] = [(one.position, n) for n, one in enumerate(document.passages)]
        starts = sorted([*starts, *((one.position, one) for one in files)], key=lambda pair: pair[0].includes)
        ends = [*(position for position, _ in starts[1:]), end_of(document)]
        for (position, start), end in zip(starts, ends, strict=False):
            if isinstance(start, Include):
                for piece in self._files[start.path]:
                    yield piece._replace(include=piece.include or start, entry=start), (position, position)
                continue
            part, call = passage(document, start, end), document.passages[start].call
            own_file = _own_file(document, document.passages[start], part)
            part = _front_matter(part) if own_file and own_file.is_pdf else part
            summary = summary_of(part)
            # If the same command brings in a titled file, then that file is the paper.
            if summary.title and not (summary.is_bare and any(one.call == call for one in files)):
                yield Piece(summary, inputs, part, own_file=own_file), (position, end)


def _as_one(first: Piece, second: Piece) -> Piece:
    assert first.document
    assert second.document
    is_restated = first.summary.is_bare and "maketitle" not in first.summary.marks and not first.summary.names
    document = second.document if is_restated else joined(first.document, second.document)
    return first._replace(document=document, summary=summary_of(document), own_file=first.own_file or second.own_file)


def _titled_includes(document: Document) -> list[Include]:
    """Return the first include of each file that was set aside.

    An unknown command's argument may be a file's name by chance, as in a paper that lies beside 1.tex. It counts
    only if that command often names a paper.
    """
    aside = list({one.path: one for one in reversed(document.includes) if one.is_set_aside}.values())[::-1]
    uses, hits = (Counter(one.command for one in includes) for includes in (document.includes, aside))
    return [one for one in aside if one.is_input or one.is_pdf or 3 * hits[one.command] >= uses[one.command]]


def _own_file(document: Document, start: PassageStart, part: Document) -> Include | None:
    """Return the file that is a passage's body: one in the command of its title, or a PDF that follows at once."""
    for include in [*part.includes, *document.includes]:
        if include.call == start.call and (include.is_pdf or include.path):
            return include
    first = next((include for include in part.includes if include.is_pdf), None)
    between = document.marks[start.position.marks : first.position.marks] if first else []
    return first if not start.is_in_preamble and {*between} <= {"maketitle"} else None


def _front_matter(part: Document) -> Document:
    """Return a passage without the text that follows it. That is the master's, if the paper is a joined PDF."""
    statements = [statement for statement in part.statements if statement.role != "bbl"]
    return part._replace(statements=statements, lists=[], headed_lists=[], citations=[], running_text=[], marks=[])


def stands_alone(include: Include, inputs: PaperInputs) -> bool:
    """Return whether a command has its line to itself. One in a sentence or a formula brings in nothing."""
    line = inputs.line(include.place).partition("%")[0]
    for _ in range(10):
        line = re.sub(r"\{[^{}]*\}|\[[^\[\]]*\]", " ", line)
    return not re.search(r"[$=&^_+]|[^\W\d]{2}", re.sub(r"\\[A-Za-z@]+|\{.*", "", line))
