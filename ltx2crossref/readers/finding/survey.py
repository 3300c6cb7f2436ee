"""Reads a document to see whether it is a master: which of the files that it brings in are papers."""

import os
import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

from ...diagnostics import Failure, Place, Report
from ...tex import Call, Converter, Document, Statement, TexFile, blank_comments
from ..front_matter.bibliography import ReferenceFinder
from ..front_matter.classes import VOCABULARY
from ..front_matter.common import Common, CommonWorks
from ..front_matter.inputs import PaperInputs
from ..front_matter.manuscript import Skimmed
from ..front_matter.publication import of_a_volume, stated_keys
from ..front_matter.texts import TextReader
from ..front_matter.tongue import language_at
from ..names.matching import folded
from ..references.citations import CitationReader
from .choosing import is_titled_as_a_supplement
from .found import Identity, identity

_DEEPEST_PART = 4  # a part of a volume, in a part of it
_NO_PAPERS_PDF = r"(?i)cover|title|front|back|toc|contents|index|impress|logo"
_SIGN_OF_A_PAPER = r"\\(?:author\b|bibitem|begin\{abstract\}|begin\{document\}|[a-z]*cite[a-z]*[\[{])"


class _Piece(NamedTuple):
    """What a file states of itself."""

    title: str = ""
    authors: tuple[str, ...] = ()  # their words
    cites: bool = False
    is_bare: bool = False  # it is nothing but front matter
    is_sure: bool = False  # it has a record, or a fault that its own reading will report

    @property
    def counts(self) -> bool:
        return self.is_sure or bool(self.authors)


class Survey:
    UNTITLED = (
        "the master brings this in, but it states no title and was left out; if it is a paper, map or add its title"
    )

    def __init__(self, path: str, package: str, reader: CitationReader, converter: Converter) -> None:
        self.path, self._reader, self._converter = path, reader, converter
        self._inputs = PaperInputs(path, package, reader.files)
        self._pieces: dict[str, _Piece | None] = {}
        self._open = [path]
        self._lines: dict[str, list[str]] = {}
        self._passed: list[tuple[Call, str]] = []
        self._document = converter.read_document(self._inputs, VOCABULARY, sets_aside=self._is_a_piece)
        self.papers = self._papers()

    def as_one_paper(self) -> Skimmed:
        if any(call.start and call.is_input for call in self._document.calls):  # such as its title page
            calls = self._document.calls
            self._document = self._converter.read_document(self._inputs, VOCABULARY)._replace(calls=calls)
        return Skimmed(self._document, self._inputs, Common())

    def _is_a_piece(self, call: Call) -> bool:
        if call.path in self._open or len(self._open) > _DEEPEST_PART:
            return False
        if not call.is_input and call.command != r"\includepdf" and not self._stands_alone(call):
            return False
        if call.path not in self._pieces:
            self._open.append(call.path)
            try:
                self._pieces[call.path] = (
                    _Piece(is_sure=True) if self._inputs.has_record(call.path) else self._probe(call)
                )
            except Failure:
                self._pieces[call.path] = _Piece(is_sure=True)
            self._open.pop()
        return self._pieces[call.path] is not None

    def _stands_alone(self, call: Call) -> bool:
        """An unknown command in a sentence or a formula brings in nothing, whatever its argument."""
        if call.place.file not in self._lines:
            self._lines[call.place.file] = self._inputs.read(call.place.file).text.split("\n")
        line = "".join(self._lines[call.place.file][call.place.line - 1 : call.place.line]).partition("%")[0]
        return not re.search(r"[$=&^_+]|[^\W\d]{2}", _outside_arguments(line))

    def _probe(self, call: Call) -> _Piece | None:
        """None for a file with no title of its own, and for one that only wraps papers."""
        inputs = self._inputs.of_part(call.path)
        document = Converter(self._converter.journal).read_document(inputs, VOCABULARY, call.start, self._is_a_piece)
        inner = [piece for _, piece in self._pieces_of(document)]
        if sum(piece.counts and not is_titled_as_a_supplement(piece.title) for piece in inner) > 1:
            return None
        own = _piece(document)
        if own.title or len(inner) != 1 or not inner[0].is_bare:
            return own._replace(authors=own.authors or (inner[0].authors if inner else ())) if own.title else None
        return inner[0]._replace(cites=own.cites, is_bare=False)  # its front matter has a file of its own

    def _pieces_of(self, document: Document) -> list[tuple[Call, _Piece]]:
        """An unknown command's argument may be a file's name by chance, as in a paper that lies beside 1.tex."""
        calls = {call.path: call for call in document.calls if call.start}.values()
        uses, hits = Counter(call.command for call in document.calls), Counter(call.command for call in calls)
        is_a_paper = len({citation.key for citation in document.citations}) > 10 + 2 * len(calls)
        return [
            (call, piece)
            for call in calls
            if (piece := self._pieces[call.path])
            and (
                call.is_input
                or call.command == r"\includepdf"
                or (3 * hits[call.command] >= uses[call.command] and not is_a_paper)
            )
        ]

    def _papers(self) -> dict[Identity, Call]:
        pieces = self._pieces_of(self._document)
        if len(pieces) < 2:
            return {}
        own = _piece(self._document)
        are_all_bare = 2 * sum(piece.is_bare for _, piece in pieces) > len(pieces)
        papers: dict[Identity, Call] = {}
        before, counted = own, []
        for call, piece in pieces:
            if _supplements(piece, before):
                self._passed.append((call, "it is a supplement"))
            elif piece.is_bare and not papers and not are_all_bare:
                self._passed.append((call, "it is a title page"))
            else:
                papers.setdefault(identity(os.path.splitext(call.path)[0]), call)
                before = piece
                counted += [piece] if piece.counts else []
        # A paper may keep its front matter in two files, one for each language.
        is_one_paper = own.cites and len(counted) == 2 and not any(piece.cites or piece.is_sure for piece in counted)
        return papers if len(counted) > 1 and not is_one_paper else {}

    def parts(self) -> frozenset[Identity]:
        paths = [file.path for file in self._document.files[1:]] + [call.path for call in self._document.calls]
        return frozenset(identity(os.path.splitext(path)[0]) for path in paths if path)

    def others(self) -> list[TexFile]:
        """The files that it brings in and that gave no paper."""
        paths = dict.fromkeys(call.path for call in self._document.calls if call.path and not call.start)
        return [self._inputs.read(path) for path in paths]

    def account(self, report: Report) -> None:
        """Say what became of each file that is called for and is no paper."""
        calls = self._document.calls
        report.extend([*self._inputs.problems, *self._document.problems])
        missing = {name for name, _ in self._inputs.missing}
        uses, hits = Counter(call.command for call in calls), Counter(call.command for call in self.papers.values())
        wrappers = {call.place.file for call in self.papers.values()}
        for call, reason in self._passed:
            report.pass_over(Place(call.path), reason)
        for call in (call for call in calls if not call.start):
            is_like_the_papers = 2 * hits[call.command] >= uses[call.command]
            if call.path and call.path not in wrappers and (call.is_input or is_like_the_papers):
                self._account_for_untitled(call, report)
            elif call.path or (call.is_input and call.name not in missing):
                continue
            elif call.is_input or (is_like_the_papers and not re.search(_NO_PAPERS_PDF, call.name)):
                message = (
                    f"no .tex was found for {call.name}, so a paper may be missing; supply it, or name its .rpi too"
                )
                report.warning(call.place, "missing-input", message)
            elif call.command == r"\includepdf":
                report.pass_over(call.place, f"{call.name} has no .tex beside it")

    def _account_for_untitled(self, call: Call, report: Report) -> None:
        place, typed = Place(call.path), self._inputs.read(call.path).text
        text = blank_comments(typed)
        signs = re.findall(_SIGN_OF_A_PAPER, text)
        is_the_masters_list = r"\bibitem" in signs and len(set(signs)) == 1
        is_empty = not typed.strip()  # as after a copy that failed
        is_like_a_paper = (r"\author" in signs or len(signs) > 2) and "{standalone}" not in text
        if is_empty or (is_like_a_paper and not is_the_masters_list):
            report.warning(place, "passed-over", self.UNTITLED)
        else:
            report.pass_over(place, "it states no title")

    def skimmed(self, call: Call, converter: Converter, only_preamble: bool = False) -> Skimmed:
        """One of its papers, with what that shares with the others."""
        inputs, statements = self._inputs.of_part(call.path), self._document.statements
        document = converter.read_document(inputs, VOCABULARY, call.start, only_preamble=only_preamble)
        since = self._previous_counts[call.path]
        own = [statement for statement in statements[since : call.statement_count] if statement.stage != "preamble"]
        fields = of_a_volume(self._stated, call.statement_count) | stated_keys(own, TextReader({}))
        return Skimmed(document, inputs, Common(language_at(self._document, call.language), fields, self._works))

    @cached_property
    def _previous_counts(self) -> dict[str, int]:
        calls = list(self.papers.values())
        return {
            call.path: before for call, before in zip(calls, [0, *(c.statement_count for c in calls)], strict=False)
        }

    @cached_property
    def _stated(self) -> list[tuple[int, Statement]]:
        return [(n, s) for n, s in enumerate(self._document.statements) if s.role in ("field", "rpi")]

    @cached_property
    def _works(self) -> CommonWorks:
        finder = ReferenceFinder(self._document, os.path.splitext(self.path)[0], self._inputs, self._reader, None)
        return finder.for_its_papers([call.path for call in self.papers.values()])


def _piece(document: Document) -> _Piece:
    def words(*roles: str) -> str:
        stated = (
            s for s in document.statements if s.role in roles or (s.role == "rpi" and s.arguments[0].typed() in roles)
        )
        return next(filter(None, (s.arguments[min(1, len(s.arguments) - 1)].typed() for s in stated)), "")

    cites = bool(document.lists) or any(citation.is_sure for citation in document.citations)
    text = document.files[0].text
    has_text = len(text) > 10_000 or re.search(r"[^\W\d_]{2}", _outside_arguments(blank_comments(text)))
    has_more = (
        cites or len(document.files) > 1 or any(statement.role == "abstract" for statement in document.statements)
    )
    title = " ".join(re.sub(r"\\[A-Za-z]+", " ", words("title", "tagged").replace("\\\\", ": ")).split())
    return _Piece(title, folded(words("author", "authors")), cites, not (has_text or has_more))


def _outside_arguments(text: str) -> str:
    for _ in range(10):
        text = re.sub(r"\{[^{}]*\}|\[[^\[\]]*\]", " ", text)
    return re.sub(r"\\[A-Za-z@]+|\{.*", "", text)


def _supplements(piece: _Piece, before: _Piece) -> bool:
    is_related = piece.authors in ((), before.authors) or " ".join(folded(before.title)) in " ".join(
        folded(piece.title)
    )
    return is_related and is_titled_as_a_supplement(piece.title)
