"""Reads a document to see whether it is a master: which of the files that it brings in are papers."""

import os
import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

from ...core.diagnostics import Failure, Report
from ...core.files import FileView, Identity, identity
from ...core.places import Place
from ...names.matching import folded
from ...readers.paper import RunContext
from ...tex import blank_comments
from ..document.inputs import PaperInputs
from ..document.reader import read_document
from ..document.statements import Document, Include, Statement, TexFile
from ..frontmatter.argument_text import TextReader
from ..frontmatter.classes import VOCABULARY
from ..frontmatter.databases import SharedBibliography
from ..frontmatter.language import language_at
from ..frontmatter.publication import of_a_volume, stated_keys
from ..frontmatter.reference_list import ReferenceFinder
from ..frontmatter.skimmed import SkimmedPaper, VolumeDefaults
from ..frontmatter.titles import is_titled_as_a_supplement

_DEEPEST_PART = 4  # a part of a volume, in a part of it
_NO_PAPERS_PDF = r"(?i)cover|title|front|back|toc|contents|index|impress|logo"
_SIGN_OF_A_PAPER = r"\\(?:author\b|bibitem|begin\{abstract\}|begin\{document\}|[a-z]*cite[a-z]*[\[{])"


class _IncludedFile(NamedTuple):
    """What a file states of itself."""

    title: str = ""
    authors: tuple[str, ...] = ()  # their words
    cites: bool = False
    is_bare: bool = False  # it is nothing but front matter
    is_sure: bool = False  # it has a record, or a fault that its own reading will report

    @property
    def counts(self) -> bool:
        return self.is_sure or bool(self.authors)


class MasterScanner:
    """Reads a document and finds the papers that it includes. `papers` is empty if it is no master."""

    def __init__(self, path: str, container: str, files: FileView, context: RunContext) -> None:
        self.path, self._reader, self._environment = path, context.citations, context.environment
        self._inputs = PaperInputs(path, container, files)
        self._files: dict[str, _IncludedFile | None] = {}
        self._open = [path]
        self._lines: dict[str, list[str]] = {}
        self._skipped: list[tuple[Include, str]] = []
        self._document = read_document(self._inputs, VOCABULARY, self._environment, sets_aside=self._is_titled)
        self.papers = self._papers()

    def as_one_paper(self) -> SkimmedPaper:
        """Return the document as one paper, with all the files that it includes."""
        if any(include.start and include.is_input for include in self._document.includes):  # such as its title page
            includes = self._document.includes
            self._document = read_document(self._inputs, VOCABULARY, self._environment)._replace(includes=includes)
        return SkimmedPaper(self._document, self._inputs, VolumeDefaults())

    def _is_titled(self, include: Include) -> bool:
        if include.path in self._open or len(self._open) > _DEEPEST_PART:
            return False
        if not include.is_input and include.command != r"\includepdf" and not self._stands_alone(include):
            return False
        if include.path not in self._files:
            self._open.append(include.path)
            try:
                self._files[include.path] = (
                    _IncludedFile(is_sure=True)
                    if self._inputs.has_metadata_file(include.path)
                    else self._probe(include)
                )
            except Failure:
                self._files[include.path] = _IncludedFile(is_sure=True)
            self._open.pop()
        return self._files[include.path] is not None

    def _stands_alone(self, include: Include) -> bool:
        """An unknown command in a sentence or a formula brings in nothing, whatever its argument."""
        if include.place.file not in self._lines:
            self._lines[include.place.file] = self._inputs.read(include.place.file).text.split("\n")
        line = "".join(self._lines[include.place.file][include.place.line - 1 : include.place.line]).partition("%")[0]
        return not re.search(r"[$=&^_+]|[^\W\d]{2}", _outside_arguments(line))

    def _probe(self, include: Include) -> _IncludedFile | None:
        """None for a file with no title of its own, and for one that only wraps papers."""
        inputs = self._inputs.of_part(include.path)
        document = read_document(inputs, VOCABULARY, self._environment, include.start, self._is_titled)
        inner = [file for _, file in self._titled_files(document)]
        if sum(file.counts and not is_titled_as_a_supplement(file.title) for file in inner) > 1:
            return None
        own = _summary(document)
        if own.title or len(inner) != 1 or not inner[0].is_bare:
            return own._replace(authors=own.authors or (inner[0].authors if inner else ())) if own.title else None
        return inner[0]._replace(cites=own.cites, is_bare=False)  # its front matter has a file of its own

    def _titled_files(self, document: Document) -> list[tuple[Include, _IncludedFile]]:
        """An unknown command's argument may be a file's name by chance, as in a paper that lies beside 1.tex."""
        includes = {include.path: include for include in document.includes if include.start}.values()
        uses, hits = (
            Counter(include.command for include in document.includes),
            Counter(include.command for include in includes),
        )
        is_a_paper = len({citation.key for citation in document.citations}) > 10 + 2 * len(includes)
        return [
            (include, file)
            for include in includes
            if (file := self._files[include.path])
            and (
                include.is_input
                or include.command == r"\includepdf"
                or (3 * hits[include.command] >= uses[include.command] and not is_a_paper)
            )
        ]

    def _papers(self) -> dict[Identity, Include]:
        files = self._titled_files(self._document)
        if len(files) < 2:
            return {}
        own = _summary(self._document)
        are_all_bare = 2 * sum(file.is_bare for _, file in files) > len(files)
        papers: dict[Identity, Include] = {}
        before, counted = own, []
        for include, file in files:
            if _supplements(file, before):
                self._skipped.append((include, "it is a supplement"))
            elif file.is_bare and not papers and not are_all_bare:
                self._skipped.append((include, "it is a title page"))
            else:
                papers.setdefault(identity(os.path.splitext(include.path)[0]), include)
                before = file
                counted += [file] if file.counts else []
        # A paper may keep its front matter in two files, one for each language.
        is_one_paper = own.cites and len(counted) == 2 and not any(file.cites or file.is_sure for file in counted)
        return papers if len(counted) > 1 and not is_one_paper else {}

    def parts(self) -> frozenset[Identity]:
        """Return all the files that the master includes."""
        paths = [file.path for file in self._document.files[1:]] + [include.path for include in self._document.includes]
        return frozenset(identity(os.path.splitext(path)[0]) for path in paths if path)

    def others(self) -> list[TexFile]:
        """Return the included files that gave no paper."""
        paths = dict.fromkeys(include.path for include in self._document.includes if include.path and not include.start)
        return [self._inputs.read(path) for path in paths]

    def account(self, report: Report) -> None:
        """Say what became of each file that is called for and is no paper."""
        includes = self._document.includes
        report.extend([*self._inputs.problems, *self._document.problems])
        missing = {name for name, _ in self._inputs.missing}
        uses, hits = (
            Counter(include.command for include in includes),
            Counter(include.command for include in self.papers.values()),
        )
        wrappers = {include.place.file for include in self.papers.values()}
        for include, reason in self._skipped:
            report.skip(Place(include.path), reason)
        for include in (include for include in includes if not include.start):
            is_like_the_papers = 2 * hits[include.command] >= uses[include.command]
            if include.path and include.path not in wrappers and (include.is_input or is_like_the_papers):
                self._account_for_untitled(include, report)
            elif include.path or (include.is_input and include.name not in missing):
                continue
            elif include.is_input or (is_like_the_papers and not re.search(_NO_PAPERS_PDF, include.name)):
                statement = f"no .tex was found for {include.name}, so a paper may be missing"
                report.warning(include.place, "missing-input", statement, "supply it, or name its .rpi too")
            elif include.command == r"\includepdf":
                report.skip(include.place, f"{include.name} has no .tex beside it")

    def _account_for_untitled(self, include: Include, report: Report) -> None:
        place, typed = Place(include.path), self._inputs.read(include.path).text
        text = blank_comments(typed)
        signs = re.findall(_SIGN_OF_A_PAPER, text)
        is_the_masters_list = r"\bibitem" in signs and len(set(signs)) == 1
        is_empty = not typed.strip()  # as after a copy that failed
        is_like_a_paper = (r"\author" in signs or len(signs) > 2) and "{standalone}" not in text
        if is_empty or (is_like_a_paper and not is_the_masters_list):
            warn_of_untitled(place, report)
        else:
            report.skip(place, "it states no title")

    def skimmed(self, include: Include, only_preamble: bool = False) -> SkimmedPaper:
        """Read one of the papers, with what it takes from the master."""
        inputs, statements = self._inputs.of_part(include.path), self._document.statements
        document = read_document(inputs, VOCABULARY, self._environment, include.start, only_preamble=only_preamble)
        since = self._previous_counts[include.path]
        own = [statement for statement in statements[since : include.statement_count] if statement.stage != "preamble"]
        fields = of_a_volume(self._stated, include.statement_count) | stated_keys(own, TextReader({}))
        return SkimmedPaper(
            document, inputs, VolumeDefaults(language_at(self._document, include.language), fields, self._works)
        )

    @cached_property
    def _previous_counts(self) -> dict[str, int]:
        includes = list(self.papers.values())
        return {
            include.path: before
            for include, before in zip(includes, [0, *(c.statement_count for c in includes)], strict=False)
        }

    @cached_property
    def _stated(self) -> list[tuple[int, Statement]]:
        return [(n, s) for n, s in enumerate(self._document.statements) if s.role in ("field", "rpi")]

    @cached_property
    def _works(self) -> SharedBibliography:
        finder = ReferenceFinder(self._document, os.path.splitext(self.path)[0], self._inputs, self._reader, None)
        return finder.for_its_papers([include.path for include in self.papers.values()])


def warn_of_untitled(place: Place, report: Report) -> None:
    """Report a file of a master that looks like a paper, but has no title."""
    statement = "the master brings this in, but it states no title and was left out"
    report.warning(place, "passed-over", statement, "if it is a paper, map or add its title")


def _summary(document: Document) -> _IncludedFile:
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
    return _IncludedFile(title, folded(words("author", "authors")), cites, not (has_text or has_more))


def _outside_arguments(text: str) -> str:
    for _ in range(10):
        text = re.sub(r"\{[^{}]*\}|\[[^\[\]]*\]", " ", text)
    return re.sub(r"\\[A-Za-z@]+|\{.*", "", text)


def _supplements(file: _IncludedFile, before: _IncludedFile) -> bool:
    is_related = file.authors in ((), before.authors) or " ".join(folded(before.title)) in " ".join(folded(file.title))
    return is_related and is_titled_as_a_supplement(file.title)
