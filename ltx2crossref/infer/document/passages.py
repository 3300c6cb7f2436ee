"""Cuts a document at its titles. Whether each passage is a paper is decided later, in `infer.volume`."""

from collections.abc import Sequence
from itertools import islice

from .statements import Document, Position, Statement

_STAGES = ["preamble", "front", "titled", "body"]
_MAY_PRECEDE_A_TITLE = ("author", "rpi", "field", "language", "running")


def states_a_title(statement: Statement) -> bool:
    """Return whether the statement gives a paper's main title, perhaps in a language that its command names."""
    if statement.role not in ("title", "tagged", "rpi") or not statement.arguments[1].source().strip():
        return False
    option = statement.arguments[0].source().strip()
    return option == "title" if statement.role == "rpi" else statement.role == "tagged" or "mode" not in option


def start_of_front_matter(statements: Sequence[Statement], passage: int, run: int, follows_text: bool) -> int:
    """Return the index from which the last statements belong to the paper that starts now.

    The passage before it starts at the index `passage`. Nothing is printed between the statements from `run` on.
    An author there is the new paper's, unless it signs a passage that has none.
    """
    earlier_roles = {statement.role for statement in statements[passage:run]}
    for index in range(run, len(statements)):
        role = statements[index].role
        if role in _MAY_PRECEDE_A_TITLE and (role in earlier_roles or (follows_text and role != "author")):
            return index
    return len(statements)


def end_of(document: Document) -> Position:
    """Return the position after all that the document has."""
    return Position(*(len(getattr(document, name)) for name in Position._fields))


def passage(document: Document, index: int, end: Position) -> Document:
    """Return the passage with that index, up to `end`, as a document by itself."""
    first = document.passages[index]
    start = first.position
    parts = {
        name: getattr(document, name)[getattr(start, name) : getattr(end, name)]
        for name in Position._fields
        if name != "mentions"
    }
    parts["lists"] = [(after - start.statements, found) for after, found in parts["lists"]]
    part = document._replace(
        **parts,
        mentions=dict(islice(document.mentions.items(), start.mentions, end.mentions)),
        passages=[],
        meanings=[document.meanings[index]],
    )
    if first.is_in_preamble:
        return part
    # The options of the packages are the whole document's, as they are for a file that it includes.
    return part._replace(packages={name: [] for name in document.packages}, headed_abstracts=[])


def joined(first: Document, second: Document) -> Document:
    """Return two passages as one paper, in which the front matter of the second comes late."""
    stage = "body" if "section" in first.marks else "titled"
    late = [s._replace(stage=max(s.stage, stage, key=_STAGES.index), command="") for s in second.statements]
    parts = {name: getattr(first, name) + getattr(second, name) for name in Position._fields if name != "mentions"}
    parts["statements"] = first.statements + late
    parts["lists"] = first.lists + [(after + len(first.statements), found) for after, found in second.lists]
    return first._replace(**parts, mentions=second.mentions | first.mentions)
