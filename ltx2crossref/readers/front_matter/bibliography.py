"""The references that TeX would print for a document: its own lists, and the .bbl or the cited entries."""

import os
from typing import NamedTuple

from ...decoding import clean, clean_quietly
from ...diagnostics import Failure, Place, Problem, Report
from ...tex import Cited, Document, Source, Statement
from ..references.citations import Bibliography, CitationReader, Part, read_bibliography
from ..references.entry import Databases
from ..references.fielded import cited_entries
from .inputs import PaperInputs
from .lists import list_parts


class References(NamedTuple):
    bibliography: Bibliography
    problems: tuple[Problem, ...]  # they matter only if the references are wanted
    is_bbl_alone: bool = False  # whether the .bbl gave them all, as it would beside a .rpi


def bbl_call(document: Document) -> Statement | None:
    r"""biblatex takes \bibliography in the preamble as the name of a database. A class may print the list itself."""
    calls = [statement for statement in document.statements if statement.role == "bbl"]
    printing = [call for call in calls if call.stage != "preamble" or "biblatex" not in document.packages]
    if not printing and document.citations and not document.lists:
        printing = calls or [statement for statement in document.statements if statement.role == "bibfiles"]
    return next(iter(printing), None)


class ReferenceFinder:
    def __init__(self, document: Document, stem: str, inputs: PaperInputs, reader: CitationReader) -> None:
        self._document, self._inputs, self._reader = document, inputs, reader
        self._call, self._bbl_path = bbl_call(document), stem + ".bbl"
        self._report = Report()
        self._databases = Databases(stem, self._bib_files() if self._call else (), self._style())
        self._lists_text = "".join(found.text for _, found in document.lists)

    def references(self) -> References:
        document, call = self._document, self._call
        position = document.statements.index(call) if call else 0
        lists = [(after, list_parts(found, self._report)) for after, found in document.lists]
        before = [part for after, parts in lists if after <= position for part in parts]
        later = [part for after, parts in lists if after > position for part in parts]
        try:
            parts = before + (self._called_for(call, before + later) if call else []) + later
        except Failure as failure:
            self._report.add(failure.problem)
            parts = []
        if not call and _keys(parts):
            self._warn_of_absent_keys(parts, "the list of references")
        parts = parts if _keys(parts) else self._under_a_heading() or parts
        if not _keys(parts):
            self._warn_of_none()
        is_bbl_alone = self._databases.follows_bibtex and not document.lists
        return References(Bibliography(parts, self._databases), self._report.problems(), is_bbl_alone)

    def _called_for(self, call: Statement, own: list[Part]) -> list[Part]:
        path, name, files = self._bbl_path, os.path.basename(self._bbl_path), self._reader.files
        if not files.exists(path) or (reason := self._inputs.refusal(path, (".bbl",))):
            if files.exists(path):
                self._report.add(self._inputs.refused(path, reason, call.place))
            entries = self._cited(own, self._report)
            if entries is None and not own:
                message = (
                    f"there is no {name} and no database, so the references are missing; supply the .bib or the .bbl"
                )
                self._report.warning(call.place, "missing-bbl", message)
            elif entries is None:
                self._warn_of_absent_keys(own, "the list of references")
            return entries or []
        of_bbl, of_bib = Report(), Report()
        text = clean(files.undecided(path, encoding=self._inputs.encoding), Place(path, 1), of_bbl)
        parts = read_bibliography(text, path, of_bbl)
        cited = {citation.key.lower() for citation in self._document.citations}
        entries = self._cited(own, of_bib) if cited.isdisjoint(_keys(parts)) else None
        if entries and _keys(entries) and _keys(entries).isdisjoint(_keys(parts)):
            message = "none of its items is cited, so the references were taken from the .bib; delete this file"
            of_bib.warning(Place(path), "stale-bbl", message)
            self._report.extend(of_bib.problems())
            return entries
        self._report.extend(of_bbl.problems())
        self._databases, self._lists_text = self._databases._replace(follows_bibtex=True), self._lists_text + text
        if _keys(parts):
            self._warn_of_absent_keys(own + parts, name)
        return parts

    def _cited(self, own: list[Part], report: Report) -> list[Part] | None:
        """The entries that the paper's own lists lack, or None if there is no database."""
        of_files = Report()
        database = self._reader.library.database(self._databases, of_files) if self._databases.named else None
        if not database or not database.files:
            report.extend(problem for problem in of_files.problems() if problem.code != "missing-bib")
            return None
        listed = _keys(own)
        entries = cited_entries(
            [c for c in self._document.citations if c.key.lower() not in listed], database, of_files
        )
        report.extend(of_files.problems())
        return [*database.preambles(), *entries]

    def _warn_of_absent_keys(self, parts: list[Part], name: str) -> None:
        listed = _keys(parts)
        absent: dict[str, Cited] = {}
        for citation in (citation for citation in self._document.citations if citation.is_sure):
            if (key := clean_quietly(citation.key)).lower() not in listed and key != "*":
                absent.setdefault(key, citation)
        # biber also writes entries that are not printed, and aliases.
        keys = [key for key in list(absent)[:1000] if f"{{{key}}}" not in self._lists_text]
        if keys and listed != {""}:
            more = f" and {len(keys) - 5} more" if len(keys) > 5 else ""
            message = (
                f"{name} lacks the cited {', '.join(keys[:5])}{more}, and was deposited as it is; "
                "correct the key, add the item, or delete an old .bbl"
            )
            self._report.warning(absent[keys[0]].place, "stale-bbl", message)

    def _under_a_heading(self) -> list[Part]:
        for found in reversed(self._document.headed_lists):
            if r"\bibitem" in found.text and _keys(parts := list_parts(found, self._report)):
                if not found.is_marked:
                    message = r"each paragraph under this heading was taken as a reference; check them, or use \bibitem"
                    self._report.warning(found.places[0], "doubtful-references", message)
                return parts
        return []

    def _warn_of_none(self) -> None:
        document = self._document
        if any(code in ("missing-bbl", "no-references") for code, _ in self._report.faults):
            return
        signs = [citation.place for citation in document.citations if citation.is_sure]
        signs += [found.places[0] for found in document.headed_lists] + ([self._call.place] if self._call else [])
        if not self._call and self._reader.files.exists(self._bbl_path):
            message = r"the paper has no \bibliography that calls for this file, so it was not read; add one, or a .rpi"
            self._report.warning(Place(self._bbl_path), "no-references", message)
        elif signs:
            message = r"no reference was found for this paper; check its \bibliography and its citing commands"
            self._report.warning(signs[0], "no-references", message)

    def _of_role(self, *roles: str) -> list[Statement]:
        return [statement for statement in self._document.statements if statement.role in roles]

    def _style(self) -> str:
        styles = [statement.arguments[0].typed() for statement in self._of_role("bibstyle")]
        return os.path.basename(styles[0]) if styles else ""

    def _bib_files(self) -> list[Source]:
        """By names that lead to them from the paper's folder. One that the paper writes is named by its .tex."""
        inputs = self._inputs
        names: dict[str, Source] = {}
        embedded = {statement.arguments[1].typed(): statement for statement in self._of_role("embedded")}
        for statement in self._of_role("bbl", "bibfiles"):
            for name in filter(None, (name.strip() for name in statement.arguments[0].typed().split(","))):
                path = inputs.find(file_name := name.removesuffix(".bib") + ".bib")
                if (own := embedded.get(file_name)) and (
                    not path or own.arguments[0].typed() in ("force", "overwrite")
                ):
                    name = os.path.relpath(own.place.file, inputs.folder or os.curdir)
                elif path and (reason := inputs.refusal(path, (".bib",))):
                    self._report.add(inputs.refused(name, reason, statement.place))
                    continue
                elif path and os.path.normpath(file_name) not in (
                    path,
                    os.path.relpath(path, inputs.folder or os.curdir),
                ):
                    name = os.path.relpath(path, inputs.folder or os.curdir)
                elif not path and (os.path.isabs(name) or os.pardir in name.split("/")):
                    continue
                names.setdefault(name, Source(name, statement.place))
        return list(names.values())


def _keys(parts: list[Part]) -> set[str]:
    return {part.key.lower() for part in parts if not isinstance(part, Source)}
