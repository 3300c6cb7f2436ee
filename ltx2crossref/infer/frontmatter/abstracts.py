"""Reads a paper's abstracts, one for each language, and its keywords."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core.diagnostics import Diagnostic, doubt, quoted
from ...core.fields import Fields, Value
from ...core.languages.codes import language_code
from ...core.places import Lines, Place
from ...core.richtext import without_accents
from ..document.statements import Argument, Document, Statement
from .argument_text import TextReader, value_of
from .common_commands import ABSTRACT_WORDS
from .language import checked_language, recognized_language

_NOT_A_TEXT = r"(?i)name|font|head|title|label|style|width|skip|graphic|short"
_SHORTEST_FURTHER_ABSTRACT = 80  # characters; a shorter text after the first abstract is only a remark
_BARE_PERCENTAGE = r"(?<=[0-9])(?:%[ ,.;)]+\S|%[,.;)]| % [a-z])"
_DECLARED_ABSENT = r"(?i)\\(?:no|without|empty|skip|omit|hide)_?abstract"
_UNKNOWN = " "  # a language that is not the paper's either


class _Abstract(NamedTuple):
    """One abstract, with its language and the keywords that end it."""

    value: Value
    language: str  # none if it is not known, and then taken to be the paper's
    keywords: str
    is_recognized: bool  # by its words


def read_abstracts(document: Document, keywords: Sequence[Statement], language: str, texts: TextReader) -> Fields:
    """Return the fields abstract and keywords. `language` is the paper's."""
    marked = [statement for statement in document.statements if statement.role == "abstract"]
    abstracts = _find_abstracts(document, marked, language, texts)
    fields = {"abstract": [_joined(abstracts, language)]} if abstracts else _unread_abstract(document, marked)
    if abstracts and (place := _percent_sign(document, marked)):
        statement = "the % after a number starts a comment, so the rest of this line is not in the abstract"
        cut = Diagnostic("warning", "doubtful-abstract", place, statement, r"if it is a percentage, type \%")
        fields["abstract"] = [value._replace(problems=(*value.problems, cut)) for value in fields["abstract"]]
    return fields | _keywords(abstracts, keywords, texts)


def _percent_sign(document: Document, marked: Sequence[Statement]) -> Place | None:
    """Return the first line of an abstract in which a percentage was typed without its backslash."""
    for file in (file for file in document.files if any(s.arguments[1].place.file == file.path for s in marked)):
        lines = Lines(file.text, file.path)
        signs = (found.start() for found in re.finditer(_BARE_PERCENTAGE, file.text))
        places = [lines.place(index) for index in signs if not _is_in_a_comment(file.text, index)]
        own = {place for statement in marked if places for place in statement.arguments[1].places()}
        if place := next((place for place in places if place in own), None):
            return place
    return None


def _is_in_a_comment(text: str, index: int) -> bool:
    return re.search(r"(?<!\\)%", text[text.rfind("\n", 0, index) + 1 : index]) is not None


def _find_abstracts(document: Document, marked: list[Statement], language: str, texts: TextReader) -> list[_Abstract]:
    """Return one abstract for each language, the paper's own first. A heading counts only if no command marks one."""
    found: dict[str, _Abstract] = {}
    for statement in marked:
        abstract = _read_abstract(statement.arguments[1], _stated_language(statement), language, texts)
        is_aside = statement.stage == "body" and found and len(abstract.value.text) < _SHORTEST_FURTHER_ABSTRACT
        if (abstract.value.text or abstract.value.problems) and not is_aside:
            _add(abstract, found, abstract.language or language or "en")
    for argument in document.headed_abstracts if not marked else ():
        if (abstract := _read_abstract(argument, "", language, texts)).value.text:
            end = quoted(abstract.value.text[-40:])
            message = f"the abstract has only a heading and no clear end, so it was read up to {end}"
            found[""] = abstract._replace(value=_with_warning(abstract.value, message))
    return [found[code] for code in sorted(found, key=lambda code: code != (language or "en"))]


def _keywords(abstracts: list[_Abstract], keywords: Sequence[Statement], texts: TextReader) -> Fields:
    """Join the keywords that end the first abstract with those that have a command."""
    terms = [Value(abstract.keywords, abstract.value.place) for abstract in abstracts[:1]]
    for statement in [*keywords, *(nested for nested in texts.nested if nested.role == "keywords")]:
        terms.append(value_of(texts.keywords(statement.arguments[0]), statement.arguments[0]))
    terms = [value for value in terms if value.text]
    return {"keywords": [terms[0]._replace(text="; ".join(value.text for value in terms))]} if terms else {}


def _add(abstract: _Abstract, found: dict[str, _Abstract], code: str) -> None:
    """Store an abstract under its language code, unless it repeats the one that is there.

    If two seem to be in one language, one of them is in an unknown language, unless both are plainly English.
    """
    if (first := found.setdefault(code, abstract)) is abstract or first.value.text == abstract.value.text:
        return
    if (
        code == "en"
        and first.is_recognized
        and (abstract.is_recognized or len(abstract.value.text) < _SHORTEST_FURTHER_ABSTRACT)
    ):
        return
    if abstract.is_recognized and not first.is_recognized:
        found[code], abstract = abstract, first
    found[f"unknown {len(found)}"] = abstract._replace(language=_UNKNOWN)


def _stated_language(statement: Statement) -> str:
    """Return the language that the command's option or name states, or else the selected one."""
    hints = without_accents(statement.arguments[0].typed().lower()).split()
    codes = (ABSTRACT_WORDS.get(hint) or language_code(hint) for hint in [*hints, statement.language])
    return next(filter(None, codes), "")


def _read_abstract(argument: Argument, stated: str, of_paper: str, texts: TextReader) -> _Abstract:
    r"""Read one abstract. Its words decide its language, since \begin{abstract} may hold a translation."""
    text, keywords = texts.abstract(argument)
    expected = stated or of_paper
    prose = re.sub(r"\$[^$]*\$|\\[A-Za-z]+", " ", text)
    code = checked_language(expected, prose)
    is_recognized = bool(code) and code == recognized_language(prose)
    language = code if is_recognized else _UNKNOWN if code != expected else stated
    return _Abstract(value_of(text, argument), language, keywords, is_recognized)


def _joined(abstracts: list[_Abstract], of_paper: str) -> Value:
    """Join the abstracts with the language markers of a .rpi. One abstract in the paper's language needs none."""
    first = abstracts[0]
    if len(abstracts) == 1 and (not of_paper or first.language in ("", of_paper)):
        return first.value
    marked = (
        f"<begin abstract {(one.language or of_paper).strip()}>{one.value.text}<end abstract>" for one in abstracts
    )
    problems = tuple(problem for abstract in abstracts for problem in abstract.value.problems)
    return first.value._replace(text="".join(marked), problems=problems)


def _unread_abstract(document: Document, marked: list[Statement]) -> Fields:
    """Return an empty abstract with a warning if the paper seems to have one that was not read."""
    unknown = (statement for statement in document.unknown if not re.search(_NOT_A_TEXT, statement.command))
    named = [s for s in unknown if any(word in s.command.lower() for word in ABSTRACT_WORDS if len(word) > 4)]
    statements = [
        s for s in named + marked if not re.search(_DECLARED_ABSENT, s.command + s.arguments[-1].source()[:80])
    ]
    if not statements:
        return {}
    message = f"{statements[0].command or 'this'} seems to start an abstract, but no abstract was read"
    return {"abstract": [_with_warning(Value("", statements[0].place), message)]}


def _with_warning(value: Value, statement: str) -> Value:
    return value._replace(problems=(*value.problems, doubt(value.place, "doubtful-abstract", statement, "abstract")))
