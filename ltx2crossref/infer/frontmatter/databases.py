"""Finds the .bbl and .bib files that a document uses."""

import os
import re
from collections.abc import Callable, Iterable, Sequence

from ...core.diagnostics import Diagnostic, Report
from ...core.files import FileView
from ...core.places import Source
from ...references.bbl import Item
from ...references.entry import Databases, Part
from ...references.hiding import Rule
from ..document.inputs import PaperInputs
from ..document.statements import Document, Statement

_MAY_REPEAT_THE_AUTHORS = r"[\s{]*(?:\\(?:bysame|same\w*|[hv]?rule|leavevmode|underline|ditto)|---|——|___|\\_)"


def _of_role(document: Document, *roles: str) -> list[Statement]:
    return [statement for statement in document.statements if statement.role in roles]


def bbl_calls(document: Document, stem: str, files: FileView) -> dict[str, Statement]:
    r"""Return the first command that prints each .bbl, by that file's path.

    biblatex takes \bibliography in the preamble as the name of a database. A class may print the list itself.
    """
    calls = _of_role(document, "bbl")
    printing = [call for call in calls if call.stage != "preamble" or "biblatex" not in document.packages]
    if not printing and document.citations and not document.lists:
        printing = (calls or _of_role(document, "bibfiles"))[:1]
    paths: dict[str, Statement] = {}
    units = 0
    for call in printing:
        name, own_stem = call.arguments[1].typed() if call.role == "bbl" else "", stem
        if name == "bibunit":
            units += 1
            own_stem = os.path.join(os.path.dirname(stem), f"bu{units}")
            own_stem = own_stem if len(printing) > 1 or files.exists(own_stem + ".bbl") else stem
        elif name:  # multibib's
            own_stem = os.path.join(os.path.dirname(stem), os.path.basename(name))
        elif "chapterbib" in document.packages and any(file.path == call.place.file for file in document.files):
            own_stem = os.path.splitext(call.place.file)[0]
        paths.setdefault(own_stem + ".bbl", call)
    return paths


def databases_of(document: Document, stem: str, inputs: PaperInputs, report: Report) -> Databases:
    """Return the document's .bib files and style, and whether biber would read them."""
    styles = [statement.arguments[0].typed() for statement in _of_role(document, "bibstyle")]
    style = os.path.basename(styles[0]) if styles else ""
    # A class that is not here may load biblatex, and then only its commands show it.
    is_biblatex = "biblatex" in document.packages or (not styles and bool(_of_role(document, "hiding")))
    has_bibtex = any(re.match("backend *= *bibtex", option) for option in document.packages.get("biblatex", []))
    return Databases(
        inputs.files, stem, _bib_files(document, inputs, report), style, for_biber=is_biblatex and not has_bibtex
    )


def hiding_rules(document: Document) -> list[Rule]:
    """Return the biblatex rules by which the document hides entries or fields."""
    return [Rule(s.arguments[0].typed(), s.arguments[1].source(), s.place) for s in _of_role(document, "hiding")]


def _bib_files(document: Document, inputs: PaperInputs, report: Report) -> list[Source]:
    """Return the .bib files, named from the paper's folder. For one that a .tex writes, return that .tex."""
    names: dict[str, Source] = {}
    embedded = {statement.arguments[1].typed(): statement for statement in _of_role(document, "embedded")}
    for statement in _of_role(document, "bbl", "bibfiles"):
        for name in filter(None, (name.strip() for name in statement.arguments[0].typed().split(","))):
            path = inputs.find(file_name := name if name.lower().endswith(".bib") else f"{name}.bib")
            from_here = os.path.relpath(path, inputs.folder or os.curdir) if path else ""
            if (own := embedded.get(file_name)) and (not path or own.arguments[0].typed() in ("force", "overwrite")):
                name = os.path.relpath(own.place.file, inputs.folder or os.curdir)
            elif path and (reason := inputs.refusal(path, (".bib",))):
                report.add(inputs.refused(name, reason, statement.place))
                continue
            elif path and os.path.normpath(file_name) != from_here:
                name = from_here
            elif not path and (os.path.isabs(name) or os.pardir in name.split("/") or statement.is_of_a_package):
                continue
            names.setdefault(name, Source(name, statement.place))
    return list(names.values())


class SharedBibliography:
    """The reference list and databases that a master has for all its papers, and the papers' paths."""

    def __init__(
        self,
        parts: Sequence[Part],
        databases: Databases,
        hiding: Sequence[Rule],
        problems: Sequence[Diagnostic],
        papers: Iterable[str],
    ) -> None:
        self.databases, self.hiding, self.problems, self._parts = databases, hiding, problems, parts
        self._definitions = [index for index, part in enumerate(parts) if isinstance(part, Source)]
        self._indexes = {p.key.lower(): i for i, p in reversed(list(enumerate(parts))) if not isinstance(p, Source)}
        stems = (os.path.splitext(path)[0] for path in papers)
        self.papers = {os.path.relpath(stem, self._folder or os.curdir).replace(os.sep, "/"): stem for stem in stems}

    @property
    def _folder(self) -> str:
        return os.path.dirname(self.databases.stem)

    @property
    def is_empty(self) -> bool:
        """Whether the master has neither a list nor a database."""
        return not self._parts and not self.databases.named

    def databases_from(self, folder: str, exists: Callable[[str], bool]) -> list[Source]:
        """Return the names of the databases, relative to a paper's folder."""
        paths = ((name, os.path.join(self._folder, name.text)) for name in self.databases.named)
        return [
            name._replace(text=os.path.relpath(path, folder or os.curdir))
            if exists(path) or exists(f"{path}.bib")
            else name
            for name, path in paths
        ]

    def listed(self, keys: Iterable[str]) -> list[Part]:
        """Return the items with these keys, in the list's order.

        An item with a dash in place of its authors needs the items above it. Those are returned too, as not listed.
        """
        wanted = {self._indexes[key] for key in keys if key in self._indexes}
        chosen = {index: self._parts[index] for index in [*wanted, *self._definitions]} if wanted else {}
        for index in wanted:
            while (
                index and _repeats_the_authors(self._parts[index]) and isinstance(above := self._parts[index - 1], Item)
            ):
                index -= 1
                chosen.setdefault(index, above._replace(is_listed=False))
        return [chosen[index] for index in sorted(chosen)]


def _repeats_the_authors(part: Part) -> bool:
    return isinstance(part, Item) and re.match(_MAY_REPEAT_THE_AUTHORS, part.source.text) is not None
