"""Finds a paper's language from its class, babel or polyglossia, and a text's language from its words."""

import re
from collections import Counter

from ...core.fields import Value
from ...core.languages import words
from ...core.languages.codes import is_language_name, language_code
from ...core.languages.table import LANGUAGES
from ...core.places import Place
from ..document.statements import Document


def _in_options(document: Document) -> list[Value]:
    options = [*next(iter(document.packages.values()), []), *document.packages.get("babel", [])]
    named = [option.removeprefix("main=") for option in sorted(options, key=lambda text: text.startswith("main="))]
    return [Value(name, Place(document.files[0].path)) for name in named]


def _last(values: list[Value]) -> Value:
    stated = [value for value in values if is_language_name(value.text.lower().partition(".")[0])]
    return stated[-1].with_text(language_code(stated[-1].text) or "") if stated else Value("", Place())


def language_at(document: Document, selected: str) -> Value:
    """Return the language at some point of a document, where `selected` was the last to be selected."""
    return _last([*_in_options(document), Value(selected, Place(document.files[0].path))])


def language_of(document: Document) -> Value:
    """Return the paper's main language, with an empty text if none is stated.

    What is selected for each of several abstracts is not the paper's language. What holds after them is.
    """
    values = _in_options(document)
    abstracts = [s for s in document.statements if s.role == "abstract" and s.stage != "body"]
    has_several = len({statement.language for statement in abstracts}) > 1
    early = [statement for statement in document.statements if statement.stage != "body"]
    if has_several and abstracts[-1].stage == "titled":
        # With no section after it, the last one may be a summary that ends the paper.
        last = next(index for index, statement in enumerate(early) if statement is abstracts[-1])
        has_several = document.has_sections or any(statement.role == "language" for statement in early[last:])
    for statement in early:
        is_early = statement.stage != "titled" or has_several
        if statement.role == "language" and is_early and not statement.depth:
            values.append(Value(statement.arguments[0].typed(), statement.place))
        elif statement.role == "abstract" and statement.stage != "preamble" and not has_several:
            break
    return _last(values)


def recognized_language(text: str) -> str:
    """Return the code of the language that a text is clearly in, or "".

    >>> recognized_language("We count the pebbles."), recognized_language("Contamos os seixos do rio.")
    ('en', 'pt')
    """
    for language in (language for language in LANGUAGES if language.letters):
        if len(re.findall(f"[{language.letters}]", text)) > len(text) / 6:
            return language.code
    typed = re.findall(r"\w+", text.lower())
    uses = Counter(typed)
    counts = [(sum(uses[word] for word in words("common", row.code)), row.code) for row in LANGUAGES]
    (second, _), (most, code) = sorted(counts)[-2:]
    return code if most > 1.25 * second and most >= max(2, len(typed) / 12) else ""
