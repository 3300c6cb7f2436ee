"""A paper's abstracts, one for each language, and the keywords that end them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core import languages
from ...core.diagnostics import doubt, quoted
from ...core.fields import Fields, Value
from ...core.languages.codes import language_code
from ...core.richtext import without_accents
from ..document.statements import Argument, Document, Statement
from .argument_text import TextReader, value_of
from .common_commands import ABSTRACT_WORDS
from .language import recognized_language

_NOT_A_TEXT = r"(?i)name|font|head|title|label|style|width|skip|graphic|short"

_UNKNOWN = " "  # a language that is not the paper's either


class _Found(NamedTuple):
    value: Value
    language: str  # none if it is not known, and then taken to be the paper's
    keywords: str
    is_recognized: bool  # by its words


def read_abstracts(document: Document, keywords: Sequence[Statement], language: str, texts: TextReader) -> Fields:
    marked = [statement for statement in document.statements if statement.role == "abstract"]
    found: dict[str, _Found] = {}
    for statement in marked:
        abstract = _abstract(statement.arguments[1], _stated_language(statement), language, texts)
        is_aside = statement.stage == "body" and found and len(abstract.value.text) < 80
        if (abstract.value.text or abstract.value.problems) and not is_aside:
            _add(abstract, found, abstract.language or language or "en")
    for argument in document.headed_abstracts if not marked else ():
        if (abstract := _abstract(argument, "", language, texts)).value.text:
            message = f"the abstract is known only by its heading, and was ended at {quoted(abstract.value.text[-40:])}"
            found[""] = abstract._replace(value=_doubted(abstract.value, message))
    abstracts = [found[code] for code in sorted(found, key=lambda code: code != (language or "en"))]
    fields = {"abstract": [_joined(abstracts, language)]} if abstracts else _announced(document, marked)
    terms = [Value(abstract.keywords, abstract.value.place) for abstract in abstracts[:1]]
    for statement in [*keywords, *(nested for nested in texts.nested if nested.role == "keywords")]:
        terms.append(value_of(texts.keywords(statement.arguments[0]), statement.arguments[0]))
    if terms := [value for value in terms if value.text]:
        fields["keywords"] = [terms[0]._replace(text="; ".join(value.text for value in terms))]
    return fields


def _add(abstract: _Found, found: dict[str, _Found], code: str) -> None:
    """Of two that seem to be in one language, one is in another that is not known, unless both are plainly English."""
    if (first := found.setdefault(code, abstract)) is abstract or first.value.text == abstract.value.text:
        return
    if code == "en" and first.is_recognized and (abstract.is_recognized or len(abstract.value.text) < 80):
        return
    if abstract.is_recognized and not first.is_recognized:
        found[code], abstract = abstract, first
    found[f"unknown {len(found)}"] = abstract._replace(language=_UNKNOWN)


def _stated_language(statement: Statement) -> str:
    """By its command's option, by the command's name, or by what is selected around it."""
    hints = without_accents(statement.arguments[0].typed().lower()).split()
    codes = (ABSTRACT_WORDS.get(hint) or language_code(hint) for hint in [*hints, statement.language])
    return next(filter(None, codes), "")


def _abstract(argument: Argument, stated: str, of_paper: str, texts: TextReader) -> _Found:
    r"""Its words win over its markup: \begin{abstract} holds the English one in a Portuguese paper too."""
    text, keywords = texts.abstract(argument)
    expected = stated or of_paper
    recognized = recognized_language(re.sub(r"\$[^$]*\$|\\[A-Za-z]+", " ", text))
    could_be_told = not expected or recognized == "en" or languages.words("common", expected)
    is_recognized = bool(recognized and could_be_told)
    return _Found(value_of(text, argument), recognized if is_recognized else stated, keywords, is_recognized)


def _joined(abstracts: list[_Found], of_paper: str) -> Value:
    """With the markers that a .rpi has for several languages. One abstract in the paper's language needs none."""
    first = abstracts[0]
    if len(abstracts) == 1 and (not of_paper or first.language in ("", of_paper)):
        return first.value
    marked = (
        f"<begin abstract {(one.language or of_paper).strip()}>{one.value.text}<end abstract>" for one in abstracts
    )
    problems = tuple(problem for abstract in abstracts for problem in abstract.value.problems)
    return first.value._replace(text="".join(marked), problems=problems)


def _announced(document: Document, marked: list[Statement]) -> Fields:
    """No abstract came out. Say so if the paper seems to have one."""
    unknown = (statement for statement in document.unknown if not re.search(_NOT_A_TEXT, statement.command))
    named = [s for s in unknown if any(word in s.command.lower() for word in ABSTRACT_WORDS if len(word) > 4)]
    if not (statements := named + marked):
        return {}
    message = f"{statements[0].command or 'this'} announces an abstract, and none was read"
    return {"abstract": [_doubted(Value("", statements[0].place), message)]}


def _doubted(value: Value, statement: str) -> Value:
    return value._replace(problems=(*value.problems, doubt(value.place, "doubtful-abstract", statement, "abstract")))
