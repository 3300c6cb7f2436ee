"""Text with emphasis, formulas and links: what the readers produce and each writer renders."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from .superscripts import flat_script, spaced_after_script

PARAGRAPH_BREAK = "\u2029"
# Crossref's face markup. A run may carry other faces, which only the readers look at.
FACES = frozenset({"b", "i", "u", "ovl", "sup", "sub", "scp", "tt", "em", "strong", "font"})


class MathNode(NamedTuple):
    """A MathML element. `tag` has no namespace."""

    tag: str
    attributes: tuple[tuple[str, str], ...] = ()
    children: tuple["MathNode | str", ...] = ()


class Run(NamedTuple):
    """A stretch of text in one style. For a formula, `text` is its plain form."""

    text: str
    faces: tuple[str, ...] = ()  # the outermost first
    link: str = ""
    math: MathNode | None = None


Text = tuple[Run, ...]


def compose(text: str) -> str:
    """Return NFC. TeX and biber put accents on a dotless i or j, where Unicode uses the dotted letter."""
    if text.isascii():
        return text
    if "ı" in text or "ȷ" in text:
        text = re.sub("[ıȷ](?=[\u0300-\u0314])", lambda letter: "i" if letter[0] == "ı" else "j", text)
    return unicodedata.normalize("NFC", text)


def squeeze(text: str) -> str:
    """Reduce runs of blanks to one space. Unlike `str.split`, this leaves no-break spaces alone."""
    text = text.replace("\n", " ").replace("\t", " ")
    while "  " in text:
        text = text.replace("  ", " ")
    return text


def plain(runs: Iterable[Run]) -> str:
    """Return the text on one line, without markup.

    >>> plain([Run(" H"), Run("2", ("sub",)), Run("O  ", ("i",)), Run(" ice")])
    'H₂O ice'
    """
    return compose(squeeze(flattened(runs).replace(PARAGRAPH_BREAK, " ")).strip(" "))


def flattened(runs: Iterable[Run]) -> str:
    """Return the text with its spaces as they are, and its superscripts and subscripts spelt out."""
    runs = list(runs)
    if not [run for run in runs if "sup" in run.faces or "sub" in run.faces]:
        return "".join([run.text for run in runs])
    text = ""
    last_script = ""
    for face, group in groupby((run for run in runs if run.text), key=_outer_script):
        if face:
            inner = flattened(_without_face(run, face) for run in group)
            last_script = flat_script(face, inner, after_word=text[-20:])
            text += last_script
        else:
            text += spaced_after_script(last_script, "".join(run.text for run in group))
    return text


def _outer_script(run: Run) -> str:
    return next((face for face in run.faces if face in ("sup", "sub")), "")


def _without_face(run: Run, face: str) -> Run:
    index = run.faces.index(face)
    return run._replace(faces=run.faces[:index] + run.faces[index + 1 :])


def tidy(runs: Iterable[Run]) -> Text:
    """Return one paragraph with like runs joined, single spaces, and no faces but Crossref's."""
    styled = (_with_only_crossrefs_faces(run) for run in runs if run.text)
    result: list[Run] = []
    for (faces, link, math), group in groupby(styled, key=lambda run: run[1:]):
        if math:
            result.extend(group)
            continue
        text = squeeze("".join(run.text for run in group).replace(PARAGRAPH_BREAK, " "))
        if not result or result[-1].text.endswith(" "):
            text = text.lstrip(" ")
        if text:
            result.append(Run(compose(text), faces, link))
    if result and result[-1].text.endswith(" ") and not result[-1].math:
        last = result.pop()
        if last.text != " ":
            result.append(last._replace(text=last.text[:-1]))
    return tuple(result)


def _with_only_crossrefs_faces(run: Run) -> Run:
    return run if FACES.issuperset(run.faces) else run._replace(faces=tuple(f for f in run.faces if f in FACES))


def paragraphs(runs: Iterable[Run]) -> tuple[Text, ...]:
    """Split runs into tidy paragraphs, and drop the empty ones."""
    groups = groupby(runs, key=lambda run: run.text == PARAGRAPH_BREAK)
    return tuple(text for _, group in groups if (text := tidy(group)))


def without_accents(text: str) -> str:
    """Return the text without its combining accents."""
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
