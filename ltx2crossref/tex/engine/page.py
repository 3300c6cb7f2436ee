"""Where printed text collects. Ligatures form here, as they do in TeX's fonts."""

import re

from ...core.languages.shorthands import LANGUAGE_FACES, apply_shorthands
from ...core.richtext import MathNode, Run, flattened
from .stream import LONGEST_TEXT, LimitError

# Faces that readers and ligatures look at. They never reach a record.
GROUP = "group"  # inside any group
BRACED = "braced"  # inside braces that were typed to hold the words of a name together
KEEP_CASE = "keep-case"
PLAIN_TILDE = "plain-tilde"  # ~ is no tie
BLOCK = Run("", ("block",))  # where \newblock divides a reference
RULE = "⸻"  # a printed horizontal rule, which in a bibliography stands for the same authors

_LIGATURES = [
    ("---", "—"), ("--", "–"), ("``", "“"), ("''", "”"), ("!`", "¡"), ("?`", "¿"), ("`", "‘"), ("'", "’"),
]  # fmt: skip


def _separates_words(before: str, after: str) -> bool:
    r"""Whether a thin space divides words (5\,kg). Where it only loosens punctuation or an
    abbreviation (3\,:\,16, Ph.\,D.), a full space would misread."""
    if before == "." and re.match(r"[^\W\d]{1,2}\.", after):
        return False
    return before not in tuple("/:([–—-“‘") and after[0] not in "/:;!?)]–—-”’"


class Page:
    """The runs that were printed so far, and the faces of the next text."""

    def __init__(self, faces: tuple[str, ...] = ()) -> None:
        self.faces = faces
        self.runs: list[Run] = []
        self.typed: list[str] = []  # text that may still form a ligature with what follows
        self.thin_space = False  # whether one comes before the next text
        self._room = 2 * LONGEST_TEXT

    def settle(self) -> None:
        """Turn the typed characters into a run, with their ligatures. No later text can join those ligatures."""
        if not self.typed:
            return
        text = "".join(self.typed)
        self.typed.clear()
        for face in self.faces:
            if face in LANGUAGE_FACES:
                text = apply_shorthands(face, text)
        if ("--" in text or "'" in text or "`" in text) and "tt" not in self.faces:
            for typed, printed in _LIGATURES:
                text = text.replace(typed, printed)
        if "~" in text and PLAIN_TILDE not in self.faces:
            text = text.replace("~", " ")
        self._append(Run(text, self.faces))

    def write(self, text: str, link: str = "", math: MathNode | None = None) -> None:
        """Print text as it is, in the current faces."""
        self.settle()
        self._append(Run(text, self.faces, link, math))

    def extend(self, runs: list[Run]) -> None:
        """Print runs in their own faces."""
        self.settle()
        for run in runs:
            self._append(run)

    def _append(self, run: Run) -> None:
        if self.thin_space and run.text:
            self.thin_space = False
            if self.runs and _separates_words(self.runs[-1].text[-1:], run.text):
                self.runs.append(Run(" ", run.faces))
        self._room -= len(run.text)
        if self._room < 0:
            raise LimitError(f"macros print more than {2 * LONGEST_TEXT:,} characters")
        self.runs.append(run)

    def switch(self, on: str = "", off: tuple[str, ...] = ()) -> None:
        """Turn some faces off and one on, for the text that follows."""
        self.settle()
        faces = tuple(face for face in self.faces if face not in off) if off else self.faces
        is_new = on not in faces or on in ("sup", "sub")  # a script can have one of its own
        self.faces = (*faces, on) if on and is_new else faces

    def unskip(self) -> None:
        """Remove the spaces at the end of the page."""
        self.settle()
        for index in range(len(self.runs) - 1, -1, -1):
            run = self.runs[index]
            if run == BLOCK:
                continue
            if text := run.text.rstrip(" "):
                self.runs[index] = run._replace(text=text)
                return
            del self.runs[index]

    def ending(self) -> str:
        """Return the text of the last few runs."""
        self.settle()
        return flattened(self.runs[-5:])
