"""Names the papers of a master, so that a row of the table, a .rpi or a template can refer to each."""

import os
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...core.places import Place
from ...names.matching import folded
from ...readers.paper import MasterEntry, passage_stem
from ..document.inputs import PaperInputs
from ..document.statements import Include
from ..frontmatter.argument_text import plain_text
from .pieces import Contents, Piece
from .untitled import Untitled

_WORDS_IN_A_LABEL = 6


class Member(NamedTuple):
    """A paper of a master, or a file that becomes one when the editor gives it a title."""

    stem: str
    entry: MasterEntry
    source: Piece | Untitled

    def has_the_title(self, title: str) -> bool:
        """Return whether its title starts with the same words."""
        own = self.source.summary.title if self.source.summary else ""
        return folded(own)[:_WORDS_IN_A_LABEL] == folded(title)[:_WORDS_IN_A_LABEL]


def members_of(contents: Contents, papers: Sequence[Piece], untitled: Sequence[Untitled]) -> list[Member]:
    """Return the papers and the untitled files in the master's order. Both count, so a new title moves no paper."""
    labels = _labels(papers)
    bodies = Counter(_path_of(piece.own_file, piece.inputs) for piece in papers if piece.own_file)
    counts: Counter[str] = Counter()
    found: list[tuple[tuple[int, int], Member]] = []
    for piece, label, (start, _) in zip(papers, labels, contents.spans, strict=True):
        path, place = piece.inputs.path, piece.summary.place
        stem, file = os.path.splitext(path)[0], path
        name = os.path.basename(stem)
        body = _path_of(piece.own_file, piece.inputs) if piece.own_file else ""
        if bodies[body] == 1 and piece.inputs.is_inside(body):
            stem, file = os.path.splitext(body)[0], body
            name = os.path.basename(stem)
        elif not piece.is_whole_file:
            counts[path] += 1
            name += f"-{counts[path]}" if counts[path] > 1 else ""
            stem, file = passage_stem(path, label), f"{path}#{label}"
        entry = MasterEntry(0, name, file, Place(path) if piece.is_whole_file else place, path)
        index = contents.document.includes.index(piece.entry) if piece.entry else start.includes
        found.append(((index, 0), Member(stem, entry, piece)))
    for one in untitled:
        path = one.include.path if one.summary else _path_of(one.include, contents.inputs)
        stem, line = os.path.splitext(path)[0], plain_text(one.contents_line) if one.contents_line else ""
        entry = MasterEntry(0, os.path.basename(stem), path, one.place, path if one.summary else "", True, line)
        if contents.inputs.is_inside(path):
            found.append(((contents.document.includes.index(one.include), 1), Member(stem, entry, one)))
    ordered = (member for _, member in sorted(found, key=lambda pair: pair[0]))
    return [member._replace(entry=member.entry._replace(position=n)) for n, member in enumerate(ordered, 1)]


def _path_of(include: Include, inputs: PaperInputs) -> str:
    """Return the path of the .tex that an include brings in, or else of its PDF, which need not exist."""
    if include.path and include.is_input:
        return include.path
    name = include.name if include.name.lower().endswith(".pdf") else f"{include.name}.pdf"
    return os.path.normpath(os.path.join(inputs.search_folder, name))


def _labels(papers: Sequence[Piece]) -> list[str]:
    """Return for each paper words that tell it from the others in its file, and that no insertion can pass on.

    Papers with one title get their authors too. If those are the same as well, they get their number and their count.
    """

    def label(words: Sequence[str]) -> str:
        return "-".join(words)[:100]

    titles = [label(folded(piece.summary.title)[:_WORDS_IN_A_LABEL]) or "paper" for piece in papers]
    longer = [label([*folded(piece.summary.title)[:12], *piece.summary.names[:4]]) for piece in papers]
    files = [piece.inputs.path for piece in papers]
    short_counts, long_counts = (Counter(zip(files, texts, strict=True)) for texts in (titles, longer))
    labels = []
    seen: Counter[tuple[str, str]] = Counter()
    for file, title, long in zip(files, titles, longer, strict=True):
        seen[file, long] += 1
        number = f"-{seen[file, long]}-of-{long_counts[file, long]}" if long_counts[file, long] > 1 else ""
        labels.append(title if short_counts[file, title] == 1 else long + number)
    return labels
