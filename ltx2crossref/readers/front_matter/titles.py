"""The title, the subtitle, and the title in a second language."""

import re
from collections.abc import Sequence

from ... import languages
from ...diagnostics import Place, Problem, quoted
from ...richtext import Run
from ...tex import Argument, Journal, Piece, Statement
from ..fields import Fields, Value
from ..names.matching import folded
from .texts import REMEDY, TextReader, value_of

_PLACEHOLDER = r"(?i)(the |your |paper |article |full |insert |a )*(title|untitled)( here| goes here| of .{0,20})?"
_MODES = {"sub": "subtitle", "title": "title", "trans": "translatedTitle", "alt": ""}  # Elsevier's


def doubt_of_title(place: Place, message: str) -> Problem:
    return Problem("warning", "doubtful-title", f"{message}; {REMEDY}", *place)


def read_titles(statements: Sequence[Statement], language: str, texts: TextReader) -> Fields:
    fields: Fields = {}
    tagged: list[tuple[str, Value]] = []
    for statement in statements:
        argument = statement.arguments[-1]
        mode = statement.arguments[0].options().get("mode") if statement.role == "title" else None
        key = _MODES.get(mode.typed(), "") if mode else statement.role
        if not key or not (value := _title(argument, texts)):
            continue
        if key == "tagged":
            tagged.append((statement.arguments[0].typed(), value))
        elif key in fields and folded(fields[key][0].text) != folded(value.text):
            fields |= _of_two(key, fields[key][0], value, language)
        else:
            fields[key] = [value]
    for code, value in sorted(tagged, key=lambda pair: pair[0] != (language or "en")):
        key = "translatedTitle" if "title" in fields else "title"
        if key not in fields and (key == "title" or folded(value.text) not in ((), folded(fields["title"][0].text))):
            fields[key] = [_by_its_name(key, value) if code else value]
    return fields


def _by_its_name(key: str, value: Value) -> Value:
    command = r"\title" if key == "title" else r"\translatedtitle"
    message = (
        f"{quoted(value.text)} was taken as the {key} for its command's name alone; "
        f"if that is right, map the command to {command} in the setting macros"
    )
    return value._replace(problems=(*value.problems, Problem("warning", "doubtful-title", message, *value.place)))


def _of_two(key: str, first: Value, second: Value, language: str) -> Fields:
    """The later one wins, as in TeX, unless they are the same title in two languages."""
    codes = [languages.recognized(value.text) for value in (first, second)]
    if key == "title" and all(codes) and codes[0] != codes[1] and language in codes:
        own, other = (first, second) if codes[0] == language else (second, first)
        message = f"the paper also states the title {quoted(other.text)}, which was taken as a translation"
        own = own._replace(problems=(*own.problems, doubt_of_title(other.place, message)))
        return {key: [own], "translatedTitle": [other]}
    message = f"the paper also states the {key} {quoted(first.text)}, and this later one was taken"
    return {key: [second._replace(problems=(*second.problems, doubt_of_title(second.place, message)))]}


def _title(argument: Argument, texts: TextReader) -> Value | None:
    pieces = argument.text(with_targets=False)
    text = texts.title(argument, pieces)
    if re.fullmatch(_PLACEHOLDER, text):
        argument.add_problem(doubt_of_title(argument.place, f"{quoted(text)} looks like a placeholder"))
    if len(lines := _by_size(pieces)) > 1:
        message = f"{quoted(lines[1])} is set in another size than {quoted(lines[0])}, and both were taken as one title"
        argument.add_problem(doubt_of_title(argument.place, message))
    return value_of(text, argument) if text or argument.problems else None


def _by_size(pieces: Sequence[Piece]) -> list[str]:
    """The text in each size. A letter or a word by itself is only a logo, or small capitals made by hand."""
    texts: dict[str, str] = {}
    runs = [piece for piece in pieces if isinstance(piece, Run)]
    for run in runs:
        size = "".join(face for face in run.faces if face.startswith("size:"))
        texts[size] = texts.get(size, "") + run.text
    lines = [" ".join(text.split()) for text in texts.values()]
    return [line for line in lines if re.search(rf"\w\w+\W+\w\w|{languages.UNSPACED}{{4}}", line)]


def missing_title(unknown: Sequence[Statement], journal: Journal, file: Place) -> Fields:
    """The error, if the paper has unknown commands that could hold its title."""
    typed = {statement.command: statement.arguments[0].typed() for statement in unknown}
    named = [name for name, text in typed.items() if re.search("(?i)tit[lerou]|tytu|head", name) and " " in text]
    wordy = [name for name, text in typed.items() if re.match(r"[^\W\d]\S+( +[^\s=]+){1,40}$", text)]
    if not (names := list(dict.fromkeys(named + wordy))[:6]):
        return {}
    line = journal.setting_line(names[0], r"\title{#1}")
    message = (
        f"title is missing, and may stand in one of the unknown commands {', '.join(names)}; for the first, add to "
        f"the end of the configuration: {line}"
    )
    return {"title": [Value("", file, problems=(Problem("error", "missing-field", message, *file),))]}
