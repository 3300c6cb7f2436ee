"""Reads a run's documents again with more mappings, to see what those would give."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...core.diagnostics import Failure, Report
from ...core.model import Person
from ...readers.authors import read_contributors
from ...readers.field_text import FieldText
from ...readers.paper import RunContext
from ...references.bibliography import CitationReader
from ...tex import Converter
from ..document.inputs import PaperInputs
from ..document.statements import Document, TexFile
from ..frontmatter.skimmed import SkimmedPaper
from ..manuscript import Manuscript
from ..volume.pieces import Contents, Summary, summary_of
from ..volume.scanner import Scanner
from .mappings import is_a_title


class Need(NamedTuple):
    """What one paper lacks, and the files in which a command may hold it."""

    keys: frozenset[str]
    files: Sequence[TexFile]
    master: PaperInputs | None = None  # if the file is a master's own, where a command may stand for a whole paper


class _Found(NamedTuple):
    """A paper that a trial gives."""

    summary: Summary
    document: Document
    inputs: PaperInputs


Reading = Contents | SkimmedPaper  # of a master, or of a paper by itself


class Trial:
    """The papers that some documents give under some mappings."""

    def __init__(self, readings: Sequence[Reading], context: RunContext, macros: Mapping[str, str]) -> None:
        self._readings, self._context, self.macros = readings, context, macros
        self.needs: list[Need] = []
        self.cited: set[str] = set()
        self._papers: list[_Found] = []
        for reading in readings:
            if isinstance(reading, Contents):
                self._add_master(reading)
            else:
                self._add_paper(reading.document, reading.inputs)
        self.titles = sum(is_a_title(paper.summary.title) for paper in self._papers)
        self.with_authors = sum(bool(paper.summary.names) for paper in self._papers)

    def with_macros(self, macros: Mapping[str, str]) -> "Trial":
        """Read the documents again with more mappings. Nothing of that is reported."""
        report = Report()
        environment = self._context.environment.with_macros(macros, report)
        context = self._context._replace(environment=environment)
        readings: list[Reading] = []
        for reading in self._readings:
            scanner = Scanner(context)
            with suppress(Failure):
                contents = scanner.scan(reading.inputs.anew(report))
                is_a_master = isinstance(reading, Contents)
                readings.append(
                    contents if is_a_master else SkimmedPaper(scanner.as_one_paper(contents), contents.inputs)
                )
        return Trial(readings, context, {**self.macros, **macros})

    def _add_paper(self, document: Document, inputs: PaperInputs) -> None:
        summary = summary_of(document)
        self._papers.append(_Found(summary, document, inputs))
        self.cited |= {citation.key for citation in document.citations}
        if lacking := ["title"] * (not summary.title) + ["authors"] * (not summary.names):
            self.needs.append(Need(frozenset(lacking), document.files[:4]))

    def _add_master(self, contents: Contents) -> None:
        document, inputs = contents.document, contents.inputs
        self.cited |= {citation.key for citation in document.citations}
        has_several = len(contents.papers) > 1
        for piece in contents.papers:
            if piece.document and (has_several or piece.entry or piece.summary.command):
                self._add_paper(piece.document, piece.inputs)
        untitled = (one.path for one in document.includes if one.path and not one.is_set_aside)
        for path in dict.fromkeys(path for path in untitled if path != inputs.path):
            file = inputs.read(path)
            has_authors = any(s.role == "author" and s.place.file == path for s in document.statements)
            self.needs.append(Need(frozenset(["title"] + ["authors"] * (not has_authors)), [file]))
        self.needs += (Need(frozenset(["title", "authors"]), [file], inputs) for file in document.files[:1])

    def is_better_than(self, other: "Trial") -> bool:
        """Return whether more papers have a plausible title or authors, and nothing is lost or said twice."""
        has_gained = self.titles + self.with_authors > other.titles + other.with_authors
        has_lost = self.titles < other.titles or self.with_authors < other.with_authors or other.cited - self.cited
        return has_gained and not has_lost and self._faults() <= other._faults() + len(self._papers) // 5

    def _faults(self) -> int:
        """Count the papers with an implausible or repeated title, or with one author's command twice."""
        titles = {paper.summary.title for paper in self._papers if is_a_title(paper.summary.title)}
        untitled = sum(not paper.summary.title for paper in self._papers)
        authors = ([s.arguments[1].source() for s in p.document.statements if s.role == "author"] for p in self._papers)
        return len(self._papers) - untitled - len(titles) + sum(len(set(names)) < len(names) for names in authors)

    def example(self) -> tuple[str, list[str]]:
        """Return the title and the authors of the first paper that has both, as they would be read."""
        mapped = [paper for paper in self._papers if any(s.command for s in paper.document.statements)]
        first = max(mapped or self._papers, key=lambda paper: bool(paper.summary.names))
        # A reader of its own, since the run's reports a faulty database only once
        fields = Manuscript(SkimmedPaper(first.document, first.inputs), CitationReader(self._context.settings)).fields
        texts = FieldText(Converter(self._context.environment), markup=False)
        people = read_contributors([value for value in fields.get("authors", []) if value.text], [], texts)
        title = texts.plain(fields["title"][0]) if "title" in fields else ""
        return title, [
            ", ".join(filter(None, [p.surname, p.given_name])) if isinstance(p, Person) else p.name for p in people
        ]
