"""The .bbl and .bib files that a document calls for."""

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
    r"""The first command that prints each .bbl, by that file's path.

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
    styles = [statement.arguments[0].typed() for statement in _of_role(document, "bibstyle")]
    style = os.path.basename(styles[0]) if styles else ""
    # A class that is not here may load biblatex, and then only its commands show it.
    is_biblatex = "biblatex" in document.packages or (not styles and bool(_of_role(document, "hiding")))
    has_bibtex = any(re.match("backend *= *bibtex", option) for option in document.packages.get("biblatex", []))
    return Databases(
        inputs.files, stem, _bib_files(document, inputs, report), style, for_biber=is_biblatex and not has_bibtex
    )


def hiding_rules(document: Document) -> list[Rule]:
    return [Rule(s.arguments[0].typed(), s.arguments[1].source(), s.place) for s in _of_role(document, "hiding")]


def _bib_files(document: Document, inputs: PaperInputs, report: Report) -> list[Source]:
    """By names that lead to them from the paper's folder. One that the paper writes is named by its .tex."""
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
    """One list or database for the whole volume, and the volume's own papers."""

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

    def named_from(self, folder: str, exists: Callable[[str], bool]) -> list[Source]:
        """The databases, by names that lead to them from a paper's folder."""
        paths = ((name, os.path.join(self._folder, name.text)) for name in self.databases.named)
        return [
            name._replace(text=os.path.relpath(path, folder or os.curdir))
            if exists(path) or exists(f"{path}.bib")
            else name
            for name, path in paths
        ]

    def listed(self, keys: Iterable[str]) -> list[Part]:
        """In the list's order. An item that has a rule for its authors needs those above it to be read too."""
        wanted = {self._indexes[key] for key in keys if key in self._indexes}
        chosen = {index: self._parts[index] for index in [*wanted, *self._definitions]} if wanted else {}
        for index in wanted:
            while index and _has_a_rule(self._parts[index]) and isinstance(above := self._parts[index - 1], Item):
                index -= 1
                chosen.setdefault(index, above._replace(is_listed=False))
        return [chosen[index] for index in sorted(chosen)]


def _has_a_rule(part: Part) -> bool:
    return isinstance(part, Item) and re.match(_MAY_REPEAT_THE_AUTHORS, part.source.text) is not None
