r"""Finds the items of a bibliography made of \bibitem, in a .bbl or a .rpi."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..core.diagnostics import Report
from ..core.places import Lines, Source
from ..tex import arguments, blank_comments, one_line

_BOUNDARY = re.compile(
    r"\\(?:(bibitem|harvarditem)(?![A-Za-z@])|(begin|end)\s*\{\w*(?:bibliography|references)\*?\})"
    r"|\\endthebibliography(?![A-Za-z@])(?=\s*$)|\\(?:def|gdef|let|(?:re)?newcommand\*?\{?)\s*\\\w+|\\\\",
    re.MULTILINE,
)
_SIMPLE_KEY = re.compile(r"\{([\w:./+-]*)\}")


class Item(NamedTuple):
    r"""One \bibitem: a reference that a style has already formatted."""

    key: str
    label: str  # as TeX source; natbib's form, Author(Year), where the item has those
    source: Source
    is_listed: bool = True  # if not, it is there only to give its authors to the next


class _Boundary(NamedTuple):
    """A command that starts an item, or starts or ends the list."""

    start: int
    end: int
    kind: str  # "item", "begin" or "end"
    key: str = ""
    label: str = ""


def read_bbl(text: str, path: str, report: Report) -> list[Item | Source]:
    """Return the items in order, and between them the text that holds only definitions."""
    text = blank_comments(text)
    boundaries = [_Boundary(0, 0, "end"), *_boundaries(text, path, report)]
    parts: list[Item | Source] = []
    lines = Lines(text, path)
    for boundary, end in zip(boundaries, [b.start for b in boundaries[1:]] + [len(text)], strict=True):
        body = text[boundary.end : end]
        start = end - len(body.lstrip()) if body.strip() else boundary.start
        source = Source(body.strip(), lines.place(start))
        if boundary.kind == "item":
            parts.append(Item(boundary.key, boundary.label, source))
        elif source.text:
            parts.append(source)
    if boundaries[-1].kind != "end":
        statement = r"the bibliography has no \end{thebibliography}, so it may be cut short"
        report.error(lines.last(), "cut-short", statement, "run BibTeX again, or add it")
    return parts


def _boundaries(text: str, path: str, report: Report) -> Iterator[_Boundary]:
    position, lines = 0, Lines(text, path)
    while match := _BOUNDARY.search(text, position):
        position = match.end()
        if match[2] or match[0] == r"\endthebibliography":
            yield _Boundary(match.start(), position, match[2] or "end")
        elif match[1] and not _is_being_defined(text[position : position + 20]):
            item = _read_item_command(text, match)
            if item is None and match[1] == "bibitem" and not text[position:].lstrip().startswith(("[", "{")):
                statement = r"this \bibitem has no {key}, so its number is used as its key"
                report.warning(lines.place(position), "bad-item", statement, "add a key")
                item = _Boundary(match.start(), position, "item")
            if item is None:
                statement = rf"this \{match[1]} has no {{key}}, or its brackets never close"
                report.error(lines.place(position), "bad-item", statement, "complete it")
                yield _Boundary(match.start(), position, "end")
                return
            position = item.end
            if not item.key.startswith("#"):
                yield item


def _is_being_defined(following: str) -> bool:
    return following.lstrip().startswith(("}", "\\", "[#", "{#"))


def _read_item_command(text: str, command: re.Match[str]) -> _Boundary | None:
    r"""Read the key and label of a \bibitem or \harvarditem. Return None if it is incomplete."""
    if command[1] == "bibitem" and (simple := _SIMPLE_KEY.match(text, command.end())):
        return _Boundary(command.start(), simple.end(), "item", simple[1])
    option = None
    groups: list[str] = []
    for argument, end in arguments(text, command.end()):
        content = one_line(argument[1:-1])
        if argument[0] == "[":
            option = content
            continue
        groups.append(content)
        if command[1] == "bibitem":
            return _Boundary(command.start(), end, "item", content, option or "")
        if len(groups) == 3:
            return _Boundary(command.start(), end, "item", content, f"{option or groups[0]}({groups[1]})")
    return None
