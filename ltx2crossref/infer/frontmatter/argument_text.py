"""Converts a title, an abstract or keywords to TeX that needs none of the paper's macros."""

import re
from collections.abc import Mapping, Sequence

from ...core import languages
from ...core.diagnostics import Diagnostic
from ...core.fields import Value
from ...core.places import Place
from ...core.richtext import PARAGRAPH_BREAK, Run, plain
from ...tex import RULE, VERBATIM, as_tex
from ..document.statements import Argument, Piece, Statement

_DEEPEST = 20  # unknown macros inside each other
_FONTS = ("b", "i", "scp")
_TITLE_MARK = "[*∗⋆★†‡§¶☆]+"
_KEYWORDS_LABEL = rf"\s*(?i:{languages.pattern('keywords')})\s*[:：.—–{PARAGRAPH_BREAK}-]+\s*"
_HEADINGS = "|".join(sorted(languages.words("abstract")))
_OTHER_LABEL = r"\s*(?:\(?\d{4}\)? )?(?:AMS|MSC|PACS|JEL|Math\w*\.? Subject)\b[^:]{0,50}[:.]"


def value_of(text: str, argument: Argument) -> Value:
    """Make a field's value from a text, with the place and the problems of its argument."""
    return Value(text, argument.place, problems=tuple(argument.problems))


def plain_text(argument: Argument) -> str:
    """Return what an argument prints, without markup and notes."""
    return plain(piece for piece in argument.text() if isinstance(piece, Run))


class TextReader:
    """Converts arguments to TeX, and collects the unknown macros and the recorded commands inside them."""

    def __init__(self, numbers: Mapping[str, str]) -> None:
        self._numbers = numbers  # what \ref prints for each label
        self.unknown: dict[str, Place] = {}
        self.nested: list[Statement] = []

    def runs(self, argument: Argument, pieces: Sequence[Piece] | None = None, depth: int = 0) -> list[Run]:
        """Return an argument's text without notes. An unknown macro stays, to be reported later."""
        runs = []
        for piece in argument.text() if pieces is None else pieces:
            if isinstance(piece, Run):
                runs.append(piece._replace(text=piece.text.replace(RULE, "")))
            elif piece.role == "unknown" and depth < _DEEPEST:
                self.unknown.setdefault(piece.command, piece.place)
                typed = "".join(f"{{{as_tex(self.runs(part, None, depth + 1))}}}" for part in piece.arguments)
                runs.append(Run(piece.command + (typed or " "), (VERBATIM,)))
            elif piece.role == "ref":
                runs.append(self._reference(piece, argument))
            else:
                self.nested.append(piece)
        return runs

    def _reference(self, statement: Statement, argument: Argument) -> Run:
        label = statement.arguments[0].typed()
        if label not in self._numbers:
            message = rf"\ref{{{label}}} has no number here, so ?? is printed"
            hint = "compile the paper, and keep its .aux"
            argument.add_problem(Diagnostic("warning", "unknown-citation", statement.place, message, hint))
        return Run(self._numbers.get(label, "??"))

    def title(self, argument: Argument, pieces: Sequence[Piece]) -> str:
        """Return a title as one line, without a final note mark and without a font that all of it has."""
        runs = [run._replace(text=run.text.replace(PARAGRAPH_BREAK, " ")) for run in self.runs(argument, pieces)]
        return as_tex(_without_overall_font(_without_final_mark(runs)))

    def abstract(self, argument: Argument) -> tuple[str, str]:
        """Return the abstract without its heading, and the keywords that end it."""
        runs = _without_overall_font(self.runs(argument))
        text = "".join(run.text for run in runs)
        keywords = ""
        if label := re.search(f"(?<=[.?!。．{PARAGRAPH_BREAK}])(?:{_KEYWORDS_LABEL}|{_OTHER_LABEL})", text):
            runs, rest = _cut(runs, label.start())
            if found := re.search(_KEYWORDS_LABEL, plain(rest)):
                keywords = as_tex([Run(re.split(_OTHER_LABEL, plain(rest)[found.end() :])[0].rstrip(". "))])
        if heading := re.match(rf"(?i)[\s{PARAGRAPH_BREAK}]*(?:{_HEADINGS})\s*(?:[:：.—–{PARAGRAPH_BREAK}])", text):
            runs = _cut(runs, heading.end())[1]
        return as_tex(runs), keywords

    def keywords(self, argument: Argument) -> str:
        r"""Return the keywords without their label. Dashes and \and between them become semicolons."""
        # \and prints a run of its own, and divides keywords.
        runs = [run._replace(text="; ") if run.text == " and " else run for run in self.runs(argument)]
        text = as_tex(_without_overall_font(runs))
        text = re.sub(r" [—–·](?= )|\\par\b", ";", text)
        return re.sub(_KEYWORDS_LABEL, "", text).strip(" .;")


def _cut(runs: list[Run], position: int) -> tuple[list[Run], list[Run]]:
    for index, run in enumerate(runs):
        if position < len(run.text):
            if run.math:
                return runs[:index], runs[index:]
            head, tail = run._replace(text=run.text[:position]), run._replace(text=run.text[position:])
            return [*runs[:index], head], [tail, *runs[index + 1 :]]
        position -= len(run.text)
    return runs, []


def _without_overall_font(runs: list[Run]) -> list[Run]:
    """Remove a font that the whole text has, since it is layout and not emphasis."""
    printed = [run for run in runs if run.text.strip() and VERBATIM not in run.faces]
    overall = {face for face in _FONTS if all(face in run.faces for run in printed)}
    return [run._replace(faces=tuple(face for face in run.faces if face not in overall)) for run in runs]


def _without_final_mark(runs: list[Run]) -> list[Run]:
    """Remove the note mark from "Moths*", but not the star from "Searching with A*"."""
    text = "".join(run.text for run in runs).rstrip()
    mark = not text[-1:].isalnum() and re.search(rf"(?:(?<=[^\W\dA-Z]{{2}})|(?<=[)?!]))\s*{_TITLE_MARK}$", text)
    return _cut(runs, mark.start())[0] if mark else runs
