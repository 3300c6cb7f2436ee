"""Finds the references that TeX would print for a document: in its own lists, its .bbl files or its databases."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...core.decoding import clean, clean_quietly
from ...core.diagnostics import Diagnostic, Failure, Report
from ...core.fields import Value
from ...core.places import Place, Source
from ...references.bbl import Item, read_bbl
from ...references.bib import Database
from ...references.bibliography import Bibliography, CitationReader, read_bibliography
from ...references.cited_entries import cited_entries
from ...references.entry import CitedKey, Databases, Part
from ...references.hiding import without_hidden
from ..document.inputs import PaperInputs
from ..document.statements import Document, ReferenceList, Statement
from .databases import SharedBibliography, bbl_calls, databases_of, hiding_rules

# Keys that only set the options of a style
_CONTROL = r"(?i)(revtex|aps|aip|aapm)\w*\dcontrol|.*bstcontrol|(achemso|biblatex)-control"
# Commands whose argument is not a citation, even if a database has such a key
_NAMES_NO_WORK = (
    r"(?i)label|ref(?!er)|graphic|input|index|gls|^\\ac|url|link|target|colou?r|style|fig|pkg|code|tt|math|name"
)


class References(NamedTuple):
    """A document's references, and the problems in finding them."""

    bibliography: Bibliography
    problems: tuple[Diagnostic, ...]  # they matter only if the references are wanted
    is_bbl_alone: bool = False  # whether the .bbl gave them all, as it would beside a .rpi
    cited_papers: Sequence[Value] = ()  # of its own volume, by their paths from its folder


class ReferenceFinder:
    """Finds the references of one paper, or those that a master has for its papers."""

    def __init__(
        self,
        document: Document,
        stem: str,
        inputs: PaperInputs,
        reader: CitationReader,
        shared: SharedBibliography | None,
    ) -> None:
        self._document, self._inputs, self._reader, self._shared = document, inputs, reader, shared
        self._report = Report()
        self._calls = bbl_calls(document, stem, inputs.files)
        self._databases = databases_of(document, stem, inputs, self._report if self._calls else Report())
        self._databases = self._databases if self._calls else self._databases._replace(named=())
        self._lists_text = "".join(found.text for _, found in document.lists)
        self._used_bbls: list[str] = []  # the .bbl files that were used
        siblings = shared.papers if shared else {}
        self._citations = [
            citation._replace(is_sure=False) if citation.key in siblings or _is_a_control(citation.key) else citation
            for citation in document.citations
        ]

    def references(self) -> References:
        """Return the references that the paper prints, in their order."""
        try:
            parts = self._listed_and_cited()
        except Failure as failure:
            self._report.add(failure.diagnostic)
            parts = []
        parts = parts if _keys(parts) else self._under_a_heading() or parts
        cited_papers = self._cited_papers(_keys(parts))
        if not _keys(parts) and not cited_papers:
            self._warn_of_no_references()
        rules = hiding_rules(self._document)
        has_own_list = any(rule.kind == "list" for rule in rules)
        rules += [r for r in self._shared.hiding if r.kind != "list" or not has_own_list] if self._shared else []
        printed = without_hidden(parts, rules, self._report)
        is_bbl_alone = self._databases.follows_bibtex and self._used_bbls == [self._databases.stem + ".bbl"]
        is_bbl_alone &= not self._document.lists and not self._shared and printed == parts
        return References(Bibliography(printed, self._databases), self._report.diagnostics, is_bbl_alone, cited_papers)

    def for_its_papers(self, paths: Iterable[str]) -> SharedBibliography:
        """Return what a master has for the papers that have no list or database of their own."""
        document, stem = self._document, self._databases.stem
        databases = databases_of(document, stem, self._inputs, self._report)
        parts = [part for _, found in document.lists for part in _list_parts(found, self._report)]
        # Only the papers may print lists, and then the master has no command that calls for its .bbl.
        for path in dict.fromkeys([*self._calls, stem + ".bbl"]):
            try:
                parts += self._read_bbl(path, Place(self._inputs.path), self._report) or []
            except Failure as failure:
                self._report.add(failure.diagnostic)
        problems = [problem for problem in self._report.diagnostics if problem.code != "no-references"]
        return SharedBibliography(parts, databases, hiding_rules(document), problems, paths)

    def _listed_and_cited(self) -> list[Part]:
        """Return all lists in the paper's order, with cited entries in place of a missing .bbl."""
        statements = self._document.statements
        lists = [(after - 0.5, _list_parts(found, self._report)) for after, found in self._document.lists]
        lacking: dict[str, Statement] = {}
        for path, call in self._calls.items():
            own = [part for _, parts in lists for part in parts]
            if (parts := self._read_bbl_unless_stale(path, call, own)) is None:
                lacking[path] = call
            else:  # a work may stand in two lists
                earlier = _keys(own) - {""} if len(self._used_bbls) > 1 else set()
                lists.append((statements.index(call), [p for p in parts if _keys([p]).isdisjoint(earlier)]))
        listed = [part for _, parts in lists for part in parts]
        first = next(iter(lacking.values()), None)
        lists.append((statements.index(first) if first else len(statements), self._unlisted(listed, lacking)))
        if self._used_bbls and not lacking:
            self._databases = self._databases._replace(follows_bibtex=True, are_optional=True)
        return [part for _, parts in sorted(lists, key=lambda pair: pair[0]) for part in parts]

    def _unlisted(self, listed: list[Part], lacking: dict[str, Statement]) -> list[Part]:
        """Return the cited works that the paper's lists lack, from its volume's list or a database."""
        shared, more = self._shared, []
        needs_volume_databases = shared is not None and not _keys(listed) and self._may_cite(shared)
        if shared and not self._databases.named:
            more = shared.listed({citation.key.lower() for citation in self._citations} - _keys(listed))
        if shared and needs_volume_databases:
            self._report.extend(shared.problems)
            self._databases = self._with_volume_databases(shared, are_optional=bool(more))
        entries = self._cited(listed + more, self._report) if lacking or needs_volume_databases else None
        if entries is None and _keys(listed + more):
            name = os.path.basename(self._used_bbls[0]) if self._used_bbls and not lacking else "the list of references"
            self._warn_of_absent_keys(listed + more, name)
        elif entries is None and lacking:
            path, call = next(iter(lacking.items()))
            fault = f"there is no {os.path.basename(path)} and no database, so the references are missing"
            self._report.warning(call.place, "missing-bbl", fault, "supply the .bib or the .bbl")
        return more + (entries or [])

    def _may_cite(self, shared: SharedBibliography) -> bool:
        """Return whether the paper cites, if only by an unknown command that holds a key of its volume's databases."""
        if self._citations or not self._document.mentions:
            return bool(self._citations)
        databases = self._with_volume_databases(shared, are_optional=True)
        database = self._reader.library.database(databases, Report()) if databases.named else None
        return bool(database and self._with_mentions(database, set(), Report()))

    def _with_volume_databases(self, shared: SharedBibliography, are_optional: bool) -> Databases:
        """Return the paper's databases, followed by those of its volume."""
        own, files = self._databases, self._inputs.files
        named = [*own.named, *shared.databases_from(self._inputs.folder, files.is_file)]
        style = own.style or shared.databases.style
        for_biber = own.for_biber if own.named else shared.databases.for_biber
        return Databases(files, own.stem, named, style, for_biber=for_biber, are_optional=are_optional)

    def _read_bbl(self, path: str, place: Place, report: Report) -> list[Part] | None:
        files = self._inputs.files
        if not files.exists(path):
            return None
        if reason := self._inputs.refusal(path, (".bbl",)):
            report.add(self._inputs.refused(path, reason, place))
            return None
        text = clean(files.undecided(path, encoding=self._inputs.encoding), Place(path, 1), report)
        self._lists_text += text
        return read_bibliography(text, path, report)

    def _read_bbl_unless_stale(self, path: str, call: Statement, own: list[Part]) -> list[Part] | None:
        """Read a .bbl. Return None if it is missing, or if it is old and the .bib replaces it."""
        of_bbl = Report()
        parts = self._read_bbl(path, call.place, of_bbl)
        is_uncited = parts is not None and _keys(parts).isdisjoint(citation.key.lower() for citation in self._citations)
        entries = _keys(self._cited(own, Report()) or []) if is_uncited and len(self._calls) == 1 else set()
        if parts is not None and entries and entries.isdisjoint(_keys(parts)):
            message = "none of its items is cited, so the references were taken from the .bib"
            self._report.warning(Place(path), "stale-bbl", message, "delete this file")
            return None
        self._report.extend(of_bbl.diagnostics)
        self._used_bbls += [] if parts is None else [path]
        return parts

    def _cited(self, own: list[Part], report: Report) -> list[Part] | None:
        """Return the cited entries that the lists lack, or None if there is no database."""
        of_files = Report()
        database = self._reader.library.database(self._databases, of_files) if self._databases.named else None
        if not database or not database.files:
            report.extend(problem for problem in of_files.diagnostics if problem.code != "missing-bib")
            return None
        listed = _keys(own)
        citations = self._with_mentions(database, listed, report)
        entries = cited_entries([c for c in citations if c.key.lower() not in listed], database, of_files)
        report.extend(of_files.diagnostics)
        return [*database.preambles(), *(entry for entry in entries if entry.key.lower() not in listed)]

    def _with_mentions(self, database: Database, listed: set[str], report: Report) -> list[CitedKey]:
        """Return the citations, with the database's keys that unknown commands hold. One in a listing is reported."""
        cited = listed | {citation.key.lower() for citation in self._citations}
        after: dict[int, list[CitedKey]] = {}  # by the index of the citation that they follow
        indexes = {id(citation): index for index, citation in enumerate(self._document.citations)}
        for argument, (command, place, follows) in self._document.mentions.items():
            keys = [key.strip() for key in argument.split(",") if len(key) > 2]
            keys = [key for key in keys if database.own_key(key) == key]
            if not keys or re.search(_NAMES_NO_WORK, command.replace("alltt", "")):
                continue
            if "{" not in command:
                after.setdefault(indexes.get(id(follows), -1), []).extend(CitedKey(key, place, False) for key in keys)
            elif keys := [key for key in keys if key.lower() not in cited]:
                statement = (
                    f"{command} is not a known citing command, so no reference was made of its {', '.join(keys[:5])}"
                )
                report.warning(place, "unknown-citation", statement, r"if it does cite, add a \nocite")
        citations = after.get(-1, [])
        for index, citation in enumerate(self._citations):
            citations += [citation, *after.get(index, [])]
        return citations

    def _cited_papers(self, listed: set[str]) -> list[Value]:
        siblings = self._shared.papers if self._shared else {}
        places = {c.key: c.place for c in self._citations[::-1] if c.key in siblings and c.key.lower() not in listed}
        paths = {key: os.path.relpath(siblings[key], self._inputs.folder or os.curdir) for key in places}
        return [Value(paths[key].replace(os.sep, "/"), places[key]) for key in sorted(places, key=places.__getitem__)]

    def _warn_of_absent_keys(self, parts: list[Part], name: str) -> None:
        listed = _keys(parts)
        absent: dict[str, CitedKey] = {}
        for citation in (citation for citation in self._citations if citation.is_sure):
            if (key := clean_quietly(citation.key)).lower() not in listed and key != "*":
                absent.setdefault(key, citation)
        # biber also writes entries that are not printed, and aliases.
        keys = [key for key in list(absent)[:1000] if f"{{{key}}}" not in self._lists_text]
        if keys and listed != {""}:
            more = f" and {len(keys) - 5} more" if len(keys) > 5 else ""
            message = f"{name} lacks the cited {', '.join(keys[:5])}{more}, and was deposited as it is"
            hint = "correct the key, add the item, or delete an old .bbl"
            self._report.warning(absent[keys[0]].place, "stale-bbl", message, hint)

    def _under_a_heading(self) -> list[Part]:
        for found in reversed(self._document.headed_lists):
            if r"\bibitem" in found.text and _keys(parts := _list_parts(found, self._report)):
                if not found.is_marked:
                    message = "each paragraph under this heading was taken as a reference"
                    self._report.warning(
                        found.places[0], "doubtful-references", message, r"check them, or use \bibitem"
                    )
                return parts
        return []

    def _warn_of_no_references(self) -> None:
        document, bbl_path = self._document, self._databases.stem + ".bbl"
        if self._report.has("missing-bbl") or self._report.has("no-references"):
            return
        signs = [citation.place for citation in self._citations if citation.is_sure]
        signs += [found.places[0] for found in document.headed_lists] + [call.place for call in self._calls.values()]
        if not self._calls and self._inputs.files.exists(bbl_path):
            message = r"the paper has no \bibliography that names this file, so it was not read"
            self._report.warning(Place(bbl_path), "no-references", message, "add one, or a .rpi")
        elif signs:
            hint = r"check its \bibliography and its citing commands"
            self._report.warning(signs[0], "no-references", "no reference was found for this paper", hint)


def _is_a_control(key: str) -> bool:
    return key.endswith("ontrol") and re.fullmatch(_CONTROL, key) is not None


def _keys(parts: Iterable[Part]) -> set[str]:
    works = (part for part in parts if not isinstance(part, Source))
    return {work.key.lower() for work in works if not isinstance(work, Item) or work.is_listed}


def _list_parts(found: ReferenceList, report: Report) -> list[Part]:
    """Read a list that is typed in the document, and give each item and problem its place in the source."""

    def traced(line: int) -> Place:
        return found.places[min(max(line, 1), len(found.places)) - 1]

    own = Report()
    text = clean(found.text, Place("list", 1), own)
    parts: list[Part]
    if r"\bibitem" in text or r"\harvarditem" in text:
        parts = list(read_bbl(text + "\n" + r"\end{thebibliography}", "list", own))
    elif r"\bib" in text:
        parts = read_bibliography(r"\begin{biblist}" + text + r"\end{biblist}", "list", own)
    else:
        parts = []
        if len(text.split()) > 5:
            own.warning(Place(), "no-references", "this list was not read", r"start each reference with \bibitem")
    for problem in own.diagnostics:  # a fault in the list must not cost the record
        place = traced(problem.place.line)
        report.add(problem.as_warning()._replace(place=place))
    return [_with_places(part, traced) for part in parts]


def _with_places(part: Part, place_of_line: Callable[[int], Place]) -> Part:
    """Replace each place in a part by the one that `place_of_line` gives for its line."""
    if isinstance(part, Item):
        return part._replace(source=part.source._replace(place=place_of_line(part.source.place.line)))
    place = place_of_line(part.place.line)
    if isinstance(part, Source):
        return part._replace(place=place)
    return part._replace(place=place, fields={key: value._replace(place=place) for key, value in part.fields.items()})
