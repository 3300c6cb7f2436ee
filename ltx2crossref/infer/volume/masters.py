"""The masters of a run. Each is read once, for all its papers."""

import os
from collections.abc import Callable, Collection
from functools import cached_property

from ...core.diagnostics import Failure, Report, counted
from ...core.fields import Row
from ...core.files import SOURCES, FileView, Identity, archive_stem, identity, listing, real_path
from ...core.places import Place
from ...readers.paper import RunContext
from ..document.inputs import PaperInputs
from ..document.statements import Document, Include
from ..frontmatter.skimmed import SkimmedPaper
from .candidates import choose
from .defaults import Defaults
from .members import Member, members_of
from .pieces import Contents, Piece, summary_of
from .scanner import Scanner
from .untitled import Untitled, seems_a_master, untitled_files

_MOST_SECTIONS = 10  # in the preface and the other pages of a master's own
_MOST_KEPT = 100  # papers that were read to see whether they are masters, and need not be read again


class Master:
    """A document that holds or brings in papers."""

    def __init__(self, path: str, contents: Contents, scanner: Scanner, context: RunContext) -> None:
        self.path = path  # as it is named: its .tex, or its archive
        self.contents, self._scanner = contents, scanner
        self._defaults = Defaults(contents, context)
        self.untitled, self._others = untitled_files(contents, self._read)
        members = members_of(contents, self._defaults.papers(), self.untitled)
        self.members = {identity(member.stem): member for member in members}

    @cached_property
    def parts(self) -> frozenset[Identity]:
        """Its papers, and all else that it brings in."""
        document = self.contents.document
        paths = [file.path for file in document.files[1:]] + [include.path for include in document.includes]
        paths += [piece.inputs.path for piece in self.contents.papers if piece.entry]
        return frozenset([*self.members, *(identity(os.path.splitext(path)[0]) for path in paths if path)])

    def _read(self, include: Include) -> Document:
        return self._scanner.read_whole(self.contents.inputs.of_part(include.path), include.start)

    def member_for(self, name: Identity, row: Row | None) -> Member | None:
        """Return the paper with a name. If that is the name of a file with several papers, the row's title decides."""
        if name in self.members or not row or not row.shown_title:
            return self.members.get(name)
        alike = [
            member
            for member in self.members.values()
            if identity(os.path.splitext(member.entry.tex_path)[0]) == name and member.has_the_title(row.shown_title)
        ]
        return alike[0] if len(alike) == 1 else None

    def skimmed(self, member: Member) -> SkimmedPaper:
        """Return one of its papers, with what that takes from the master."""
        source = member.source
        if isinstance(source, Untitled):
            inputs = self.contents.inputs.of_part(source.include.path)
            document = self._scanner.read_whole(inputs, source.include.start)
            return SkimmedPaper(document, inputs, self._defaults.at(source.include))
        assert source.document or source.include
        document = source.document or self._scanner.read_whole(source.inputs, source.include and source.include.start)
        return SkimmedPaper(document, source.inputs, source.defaults, "" if source.is_whole_file else member.stem)

    def account(self, left_out: Collection[Member], report: Report) -> None:
        """Say what became of each file that is called for and gave no paper. Those `left_out` could be papers."""
        inputs, document = self.contents.inputs, self.contents.document
        in_papers = {id(p) for piece in self.contents.papers if piece.document for p in piece.document.problems}
        report.extend([*inputs.problems, *(problem for problem in document.problems if id(problem) not in in_papers)])
        for place, reason in self.contents.skipped:
            report.skip(place, reason)
        for include in self._others:
            reason = "it states no title" if include.path else f"{include.name} has no .tex beside it"
            report.skip(Place(include.path) if include.path else include.place, reason)
        missing = {name for name, _ in inputs.missing}
        for include in (one for one in document.includes if one.is_input and not one.path and one.name in missing):
            statement = f"{include.name} was not found, so a paper may be missing"
            report.warning(include.place, "missing-input", statement, "supply the file, or name its .rpi too")
        self._warn_of_switched_off(report)
        if left_out and len(left_out) < len(self.members):
            first = next(iter(left_out)).entry
            statement = f"no title was found for {self.describe(left_out)}, so no record was made"
            hint = "if that is wrong, run ltx2crossref init --table, and type the title and authors in the table"
            report.warning(first.place, "passed-over", statement, hint)

    def describe(self, members: Collection[Member]) -> str:
        """List the files of some members for a message."""
        names = listing([member.entry.file for member in members], self.contents.inputs.folder or os.curdir)
        return names if len(members) == 1 else f"{counted(len(members), 'file')} ({names})"

    def _warn_of_switched_off(self, report: Report) -> None:
        r"""Warn of papers that \includeonly or \excludeonly keeps out of the printed volume."""
        included = [piece.entry for piece in self.contents.papers if piece.entry and piece.entry.command == r"\include"]
        for statement in [s for s in self.contents.document.statements if s.role == "only"][-2:]:
            command, typed = (argument.typed() for argument in statement.arguments)
            listed = {_plain_name(name) for name in typed.split(",")}
            off = [one.name for one in included if (_plain_name(one.name) in listed) == (command == "excludeonly")]
            if off:
                names = ", ".join(dict.fromkeys(off[:10]))
                fault = rf"the deposit includes {names}, which \{command} leaves out of the printed volume"
                hint = rf"remove \{command}, or remove the \include of a paper that is withdrawn"
                report.warning(statement.place, "switched-off", fault, hint)


def _plain_name(name: str) -> str:
    return os.path.normpath(name.strip().removesuffix(".tex"))


class Masters:
    """Tells masters from papers, and remembers the masters."""

    def __init__(self, context: RunContext, has_unmapped_papers: Callable[[Contents], bool]) -> None:
        self._context, self._has_unmapped_papers = context, has_unmapped_papers
        self._known: dict[str, Master] = {}
        self._papers: dict[tuple[str, str], SkimmedPaper] = {}  # by path and container

    def document_in(self, files: FileView) -> str:
        """Return the path of the paper or the master in the view's archive."""
        archive = files.archive
        files.log.append(archive)
        sources = {path: data for path, data in files.members().items() if path.endswith(SOURCES)}
        report = Report()
        paths = [one.path for one in choose(sources, self._context.environment, report)]
        # Documents that a master joins as PDFs, or by a macro, are still among these.
        shallowest = min((path.count(os.sep) for path in paths), default=0)
        outer = [path for path in paths if path.count(os.sep) == shallowest] if len(paths) > 2 else []
        masters = [path for path in outer if self._tried(path, files)]
        if len(paths := masters or paths) == 1:
            files.report.skipped.update(report.skipped)
            return paths[0]
        rivals = f"several documents could be the paper ({listing(paths, archive)})"
        statement = rivals if paths else "none of the .tex files in it is a paper"
        raise Failure(Place(archive), "missing-paper", statement, "unpack it, and name the paper's .tex")

    def at(self, path: str) -> Master | None:
        """Return the document in that file or archive as a master, or None if it cannot be read."""
        if (key := real_path(path)) not in self._known:
            files = self._context.files.with_archive(path if archive_stem(path) is not None else "")
            try:
                self.read(self.document_in(files) if files.archive else path, files.archive, files, is_master=True)
            except Failure:
                return None
        return self._known[key]

    def among(self, paths: list[str]) -> list[Master]:
        """Return the masters among a folder's documents. What one of them brings in is not read again."""
        files = self._context.files
        masters: list[Master] = []
        sizes = {path: files.size(path) if files.is_file(path) else 0 for path in paths}  # a master is short
        for path in sorted(paths, key=lambda path: (path.count(os.sep), sizes[path])):
            key = identity(os.path.splitext(path)[0])
            if not any(key in master.parts for master in masters) and (master := self._tried(path, files)):
                masters.append(master)
        return masters

    def _tried(self, path: str, files: FileView) -> Master | None:
        try:
            found = self.read(path, files.archive, files)
        except Failure:  # it is reported when the document is read as a paper
            return None
        if isinstance(found, Master):
            return found
        if len(self._papers) < _MOST_KEPT:
            self._papers[path, files.archive] = found
        return None

    def read(
        self, path: str, container: str, files: FileView, is_master: bool = False, has_a_title: bool = False
    ) -> Master | SkimmedPaper:
        """Read a document that may be a master or a paper.

        With `is_master`, the editor has said that it is one. If the editor gives it a title, only several titles
        in it make it a master.
        """
        named = container if archive_stem(container) else path
        if (master := self._known.get(key := real_path(named))) and master.contents.inputs.path == path:
            return master
        if not is_master and (paper := self._papers.pop((path, container), None)):
            return paper
        scanner = Scanner(self._context)
        contents = scanner.scan(PaperInputs(path, container, files))
        if not _has_several_papers(contents):
            rest = _without_title_page(contents)
            if not is_master and (has_a_title or not self._is_a_volume(contents, rest, scanner)):
                return SkimmedPaper(scanner.as_one_paper(contents), contents.inputs)
            contents = rest
        master = self._known[key] = Master(named, contents, scanner, self._context)
        return master

    def _is_a_volume(self, contents: Contents, rest: Contents, scanner: Scanner) -> bool:
        """Return whether a document is a master, although at most one paper in it has a title that we know."""
        document = contents.document
        abstracts = {statement.place.file for statement in document.statements if statement.role == "abstract"}
        if len(abstracts) == 1 and contents.papers:
            return False
        untitled, _ = untitled_files(rest, lambda one: scanner.read_whole(rest.inputs.of_part(one.path), one.start))
        own = summary_of(document)
        own = own._replace(title=own.title or (contents.papers[0].summary.title if contents.papers else ""))
        return seems_a_master(rest, own, untitled) or self._has_unmapped_papers(contents)


def _has_several_papers(contents: Contents) -> bool:
    """Return whether a document has two papers, or a title page and one paper with authors and a text."""
    titles = len(contents.papers) + contents.has_title_page
    if titles != 2:
        return titles > 2
    paper = contents.papers[-1]
    if paper.entry and contents.document.passages and contents.document.marks.count("section") > _MOST_SECTIONS:
        return False  # a long text with one titled file in it, such as an example
    is_whole = paper.own_file or (paper.entry and paper.summary.has_text and paper.summary.names)
    return not contents.has_title_page or bool(is_whole)


def _without_title_page(contents: Contents) -> Contents:
    """Return the contents of a volume that has one title at most. That is its own, unless a paper goes with it."""

    def is_a_paper(piece: Piece) -> bool:
        return bool(piece.own_file or piece.summary.command or (piece.entry and not piece.summary.is_bare))

    return contents if all(map(is_a_paper, contents.papers)) else contents._replace(papers=[], spans=[])
