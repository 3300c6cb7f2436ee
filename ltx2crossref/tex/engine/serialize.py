"""Writes converted text as TeX again, free of the paper's own macros."""

import re
from collections.abc import Iterable
from itertools import groupby

from ...core.markup import BACKSLASH
from ...core.richtext import PARAGRAPH_BREAK, Run, squeeze

FORMULA_SOURCE = "tex"  # the tag of a MathNode that holds a formula as TeX
_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "{}$&#_%"},
        **dict.fromkeys(["\\", BACKSLASH], r"\textbackslash{}"),
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        '"': r"\textquotedbl{}",
        "'": r"\textquotesingle{}",
        "`": r"\`{}",
        "|": r"\textbar{}",
        PARAGRAPH_BREAK: r"\par ",
    }
)
_COMMANDS = {
    "i": "textit", "b": "textbf", "scp": "textsc", "tt": "texttt", "u": "underline", "sup": "textsuperscript",
    "sub": "textsubscript",
}  # fmt: skip
VERBATIM = "as-typed"  # the face of a run that is TeX already


def escaped(text: str) -> str:
    r"""Return TeX that prints the text.

    >>> escaped("R&D -- 5%")
    'R\\&D -{}- 5\\%'
    """
    return re.sub(r"([-<>])(?=\1)", r"\1{}", text.translate(_ESCAPES))


def as_tex(runs: Iterable[Run]) -> str:
    """Return TeX that prints the runs, with their faces and formulas."""
    styled = [
        run._replace(faces=tuple(face for face in run.faces if face in _COMMANDS or face == VERBATIM))
        for run in runs
        if run.text
    ]
    text = squeeze(_nested(styled, 0)).strip(" ")
    return re.sub(r"( ?\\par\b ?)+", r"\\par ", text).removeprefix(r"\par ").removesuffix(r"\par ").strip(" ")


def _nested(runs: list[Run], depth: int) -> str:
    text = ""
    for face, group in groupby(runs, key=lambda run: run.faces[depth : depth + 1]):
        members = list(group)
        if face and face[0] in _COMMANDS:
            inner = _nested(members, depth + 1)
            text += rf"\{_COMMANDS[face[0]]}{{{inner}}}" if inner.strip() else inner
        elif face:
            text += "".join(run.text for run in members)
        else:
            text += _unstyled(members)
    return text


def _unstyled(runs: list[Run]) -> str:
    text = ""
    for is_formula, group in groupby(runs, key=lambda run: run.math is not None):
        if is_formula:
            text += "{}".join(f"${run.math.children[0]}$" for run in group if run.math)
        else:
            text += escaped("".join(run.text for run in group))
    return text
