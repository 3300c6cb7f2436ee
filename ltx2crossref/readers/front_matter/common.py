"""What a paper has in common with the others of its volume. A paper that stands alone has none of it."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ...diagnostics import Place, Problem
from ...tex import Source
from ..fields import Value
from ..references.bbl import Item
from ..references.citations import Part
from ..references.entry import Databases
from ..references.fielded import Rule

_MAY_REPEAT_THE_AUTHORS = r"[\s{]*(?:\\(?:bysame|same\w*|[hv]?rule|leavevmode|underline|ditto)|---|——|___|\\_)"


class CommonWorks:
    """One list or database for the whole volume, and the volume's own papers."""

    def __init__(
        self,
        parts: Sequence[Part],
        databases: Databases,
        hiding: Sequence[Rule],
        problems: Sequence[Problem],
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


class Common(NamedTuple):
    language: Value = Value("", Place())
    fields: Mapping[str, list[Value]] = MappingProxyType({})
    works: CommonWorks | None = None
