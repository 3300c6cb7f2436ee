r"""A paper with no \title, whose first page is mere layout."""

from ...richtext import Run
from ...tex import Piece, Statement

_NORMAL_SIZE = 4
_MOST_BEFORE = 300  # characters, such as the journal's name


def _prominence(run: Run) -> tuple[int, bool]:
    sizes = [int(face.removeprefix("size:")) for face in run.faces if face.startswith("size:")]
    return sizes[-1] if sizes else _NORMAL_SIZE, "b" in run.faces


def title_and_rest(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """The first stretch in the largest or boldest type, and the lines after it up to the running text."""
    words = {index: run for index, run in enumerate(pieces) if isinstance(run, Run) and run.text.strip()}
    top = max(map(_prominence, words.values()), default=(0, False))
    if top <= (_NORMAL_SIZE, False):
        return [], []
    start = next(index for index, run in words.items() if _prominence(run) == top)
    end = next((i for i, run in words.items() if i > start and _prominence(run) != top), len(pieces))
    last = max(index for index in words if index < end)
    text = "".join(run.text for index, run in words.items() if start <= index <= last)
    before = sum(len(run.text) for index, run in words.items() if index < start)
    if before > _MOST_BEFORE or 2 * sum(map(str.isalpha, text)) <= len(text):  # a number in a table, or a bold word
        return [], []
    title = [
        Run(" ") if isinstance(piece, Statement) and piece.role == "line" else piece
        for piece in pieces[start : last + 1]
    ]
    title = [
        piece for piece in title if not (isinstance(piece, Run) and piece.text.endswith(",") and "sup" in piece.faces)
    ]
    rest: list[Piece] = []
    length = 0
    for piece in pieces[last + 1 :]:
        if isinstance(piece, Run) and piece.text.strip(" .:").lower() in ("abstract", "summary"):
            break
        length = length + len(piece.text) if isinstance(piece, Run) else 0
        if length > 250:
            while rest and isinstance(rest[-1], Run):
                rest.pop()
            break
        rest.append(piece)
    return title, rest
