"""Reads the title, the subtitle, and the title in a second language."""

import re
from collections.abc import Sequence

from ...core import languages
from ...core.diagnostics import MACROS, Diagnostic, doubt, quoted
from ...core.fields import Fields, Value
from ...core.places import Place
from ...core.richtext import Run
from ...names.matching import folded
from ..document.statements import Argument, Piece, Statement
from .argument_text import TextReader, value_of
from .language import recognized_language

PLACEHOLDER = r"(?i:(the |your |paper |article |full |insert |a )*(title|untitled)( here| goes here| of .{0,20})?)"
_MODES = {"sub": "subtitle", "title": "title", "trans": "translatedTitle", "alt": ""}  # Elsevier's
_NORMAL_SIZE = 4
_MOST_BEFORE = 300  # characters, such as the journal's name
_LONGEST_BYLINE_TEXT = 250  # characters without a line break; more are running text


def doubt_of_title(place: Place, statement: str) -> Diagnostic:
    """Make a warning that the title may be wrong."""
    return doubt(place, "doubtful-title", statement, "title")


def read_titles(statements: Sequence[Statement], language: str, texts: TextReader) -> Fields:
    """Return the fields title, subtitle and translatedTitle. `language` is the paper's."""
    fields: Fields = {}
    tagged: list[tuple[str, Value]] = []  # each with its language and its command, if the one tells the other
    for statement in statements:
        argument = statement.arguments[-1]
        mode = statement.arguments[0].options().get("mode") if statement.role == "title" else None
        key = _MODES.get(mode.typed(), "") if mode else statement.role
        if not key or not (value := _title(argument, texts)):
            continue
        if key == "tagged":
            tagged.append((statement.arguments[0].typed(), value))
        elif key in fields and folded(fields[key][0].text) != folded(value.text):
            fields |= _choose_title(key, fields[key][0], value, language)
        else:
            fields[key] = [value]
    for code, value in sorted(tagged, key=lambda pair: pair[0].partition(" ")[0] != (language or "en")):
        key = "translatedTitle" if "title" in fields else "title"
        if key not in fields and (key == "title" or folded(value.text) not in ((), folded(fields["title"][0].text))):
            fields[key] = [_with_mapping_question(key, code.partition(" ")[2], value) if code else value]
    return fields


def _with_mapping_question(key: str, name: str, value: Value) -> Value:
    """Add a warning that only the name of its command shows the value to be a title."""
    target = r"\title" if key == "title" else r"\translatedtitle"
    statement = rf"\{name} was taken as the {key} only because of its name"
    hint = f"if that is right, map it to {target} in the setting macros"
    question = Diagnostic("warning", "doubtful-title", value.place, statement, hint, MACROS, rf"\{name}")
    return value._replace(problems=(*value.problems, question))


def _choose_title(key: str, first: Value, second: Value, language: str) -> Fields:
    """Choose between two titles. The later one wins, as in TeX, unless one is a translation."""
    codes = [recognized_language(value.text) for value in (first, second)]
    if key == "title" and all(codes) and codes[0] != codes[1] and language in codes:
        own, other = (first, second) if codes[0] == language else (second, first)
        message = f"the paper also states the title {quoted(other.text)}, which was taken as a translation"
        own = own._replace(problems=(*own.problems, doubt_of_title(other.place, message)))
        return {key: [own], "translatedTitle": [other]}
    message = f"the paper also states the {key} {quoted(first.text)}, and this later one was used"
    return {key: [second._replace(problems=(*second.problems, doubt_of_title(second.place, message)))]}


def _title(argument: Argument, texts: TextReader) -> Value | None:
    pieces = argument.text(with_targets=False)
    text = texts.title(argument, pieces)
    if re.fullmatch(PLACEHOLDER, text):
        argument.add_problem(doubt_of_title(argument.place, f"{quoted(text)} looks like a placeholder"))
    if len(lines := _by_size(pieces)) > 1:
        message = f"{quoted(lines[1])} is set in another size than {quoted(lines[0])}, and both were taken as one title"
        argument.add_problem(doubt_of_title(argument.place, message))
    return value_of(text, argument) if text or argument.problems else None


def _by_size(pieces: Sequence[Piece]) -> list[str]:
    """Return the text in each type size. A single word is ignored, since it is a logo or hand-made small capitals."""
    texts: dict[str, str] = {}
    runs = [piece for piece in pieces if isinstance(piece, Run)]
    for run in runs:
        size = "".join(face for face in run.faces if face.startswith("size:"))
        texts[size] = texts.get(size, "") + run.text
    lines = [" ".join(text.split()) for text in texts.values()]
    return [line for line in lines if re.search(rf"\w\w+\W+\w\w|{languages.UNSPACED}{{4}}", line)]


def _prominence(run: Run) -> tuple[int, bool]:
    sizes = [int(face.removeprefix("size:")) for face in run.faces if face.startswith("size:")]
    return sizes[-1] if sizes else _NORMAL_SIZE, "b" in run.faces


def title_and_rest(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    r"""Find the title of a paper without \title by its type. Return it, and the lines before the running text."""
    span = _title_span(pieces)
    if not span:
        return [], []
    title = [Run(" ") if _is_a_line_break(piece) else piece for piece in pieces[span.start : span.stop]]
    return [piece for piece in title if not _is_a_note_mark(piece)], _before_running_text(pieces[span.stop :])


def _title_span(pieces: list[Piece]) -> range | None:
    """Return the indexes of the first text in the largest or boldest type, if that can be a title."""
    words = {index: run for index, run in enumerate(pieces) if isinstance(run, Run) and run.text.strip()}
    top = max(map(_prominence, words.values()), default=(0, False))
    if top <= (_NORMAL_SIZE, False):
        return None
    start = next(index for index, run in words.items() if _prominence(run) == top)
    end = next((i for i, run in words.items() if i > start and _prominence(run) != top), len(pieces))
    last = max(index for index in words if index < end)
    text = "".join(run.text for index, run in words.items() if start <= index <= last)
    before = sum(len(run.text) for index, run in words.items() if index < start)
    if before > _MOST_BEFORE or 2 * sum(map(str.isalpha, text)) <= len(text):  # a number in a table, or a bold word
        return None
    return range(start, last + 1)


def _is_a_line_break(piece: Piece) -> bool:
    return isinstance(piece, Statement) and piece.role == "line"


def _is_a_note_mark(piece: Piece) -> bool:
    return isinstance(piece, Run) and piece.text.endswith(",") and "sup" in piece.faces


def _before_running_text(pieces: list[Piece]) -> list[Piece]:
    """Return the pieces before the abstract's heading, or before the first long paragraph."""
    lines: list[Piece] = []
    length = 0
    for piece in pieces:
        if isinstance(piece, Run) and piece.text.strip(" .:").lower() in ("abstract", "summary"):
            break
        length = length + len(piece.text) if isinstance(piece, Run) else 0
        if length > _LONGEST_BYLINE_TEXT:
            while lines and isinstance(lines[-1], Run):
                lines.pop()
            break
        lines.append(piece)
    return lines


def is_titled_as_a_supplement(title: str) -> bool:
    """Return whether a title is like "Supplementary material for ..."."""
    return re.search(rf"(?im)(?:^|[:(—–-])\s*(?:{languages.pattern('supplements')})", title) is not None
