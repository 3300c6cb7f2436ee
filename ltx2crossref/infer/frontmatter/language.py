"""Finds a paper's language: from its class, babel or polyglossia, and from the words of its text."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import filterfalse

from ...core.diagnostics import doubt
from ...core.fields import Value
from ...core.languages import UNSPACED, words
from ...core.languages.codes import is_language_name, language_code
from ...core.languages.table import LANGUAGES
from ...core.places import Place
from ..document.statements import Document

_WORD = re.compile(r"(?:[^\W\d_]|[\udc80-\udcff])+")  # a byte that is not decoded yet counts as a letter
_PROSE = re.compile(rf"(?:[^\W\d_][,.;:]? +\w.*?){{3}}|{UNSPACED}{{4}}")
_MOST_RUNS = 400  # of a long paper, evenly spread
_SHORT_WORD = 3  # letters
_LEAD = 1.1  # a language whose words are this many times as frequent as another's rules that one out
_KNOWN_SHARE = 0.6  # of a text's short words, for it to be in a language
_FOREIGN_SHARE = 0.25  # with fewer, it is surely not in that language
_FEWEST_TO_CONTRADICT = 15  # short words
_SHORTEST_PAPER = 40  # characters of running text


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


def declared_language(document: Document) -> Value:
    """Return the main language that the paper selects, with an empty text if there is none.

    What is selected for each of several abstracts is not the paper's language. What holds after them is.
    """
    values = _in_options(document)
    abstracts = [s for s in document.statements if s.role == "abstract" and s.stage != "body"]
    has_several = len({statement.language for statement in abstracts}) > 1
    early = [statement for statement in document.statements if statement.stage != "body"]
    if has_several and abstracts[-1].stage == "titled":
        # With no section after it, the last one may be a summary that ends the paper.
        last = next(index for index, statement in enumerate(early) if statement is abstracts[-1])
        has_several = "section" in document.marks or any(statement.role == "language" for statement in early[last:])
    for statement in early:
        is_early = statement.stage != "titled" or has_several
        if statement.role == "language" and is_early and not statement.depth:
            values.append(Value(statement.arguments[0].typed(), statement.place))
        elif statement.role == "abstract" and statement.stage != "preamble" and not has_several:
            break
    return _last(values)


def paper_language(document: Document, declared: Value, of_journal: str) -> Value:
    """Return the language of the paper's running text. The declared one counts where the text leaves it open."""
    text = _prose(document.running_text)
    if len(text) < _SHORTEST_PAPER:
        return declared
    code, place = checked_language(declared.text, text), Place(document.files[0].path)
    if code == declared.text or (not declared.text and code == of_journal == "en"):
        return declared
    if code:
        return Value(code, place)
    statement = f"the paper declares the language {declared.text}, but its text is in another, so none was given"
    return Value("", place, problems=(doubt(place, "doubtful-language", statement, "language"),))


def _prose(runs: Sequence[str]) -> str:
    """Join the runs that have several words. Keys, formulas and the cells of tables have few."""
    prose = [run for run in runs if run.count(" ") > 2 or not run.isascii()]
    return " ".join(filter(_PROSE.search, prose[:: len(prose) // _MOST_RUNS + 1]))


def checked_language(declared: str, text: str) -> str:
    """Return the language of a text that is declared to be in one, or "" if it is in an unknown other one.

    >>> checked_language("pl", "We count the pebbles."), checked_language("pl", "Pebbles")
    ('en', 'pl')
    """
    uses = _word_counts(text)
    possible = _possible_languages(text, uses)
    has_words = bool(declared and words("common", declared))
    if declared in possible:
        return declared
    # Without its words, we cannot tell the declared language from a neighbour. English has none.
    if possible and (not declared or has_words or possible == ["en"]):
        return possible[0] if len(possible) == 1 else ""
    known, short = _short_words(uses, declared) if has_words else (0, 0)
    return "" if short >= _FEWEST_TO_CONTRADICT and known < _FOREIGN_SHARE * short else declared


def recognized_language(text: str) -> str:
    """Return the code of the language that a text is clearly in, or "".

    >>> recognized_language("We count the pebbles."), recognized_language("Contamos os seixos em um dos rios.")
    ('en', 'pt')
    """
    return checked_language("", text)


def _word_counts(text: str) -> Counter[str]:
    """Count the words in lower case. Acronyms, initials and the letters of formulas are left out."""
    found = _WORD.findall(text)
    return Counter(map(str.lower, found if text.isupper() else filterfalse(str.isupper, found)))


def _possible_languages(text: str, uses: Counter[str]) -> list[str]:
    """Return the languages that fit a text best, or nothing if none fits well.

    A neighbour that we lack shares some short words with a language, but not most of them.
    """
    for language in (language for language in LANGUAGES if language.letters):
        if len(re.findall(f"[{language.letters}]", text)) > len(text) / 6:
            return [language.code]
    counts = {row.code: sum(uses[word] for word in words("common", row.code) & uses.keys()) for row in LANGUAGES}
    most = max(counts.values())
    best = [code for code, count in counts.items() if count * _LEAD > most]
    if most < max(2, uses.total() / 12):
        return []
    shares = (_short_words(uses, code) for code in best)
    return best if any(known >= _KNOWN_SHARE * short for known, short in shares) else []


def _short_words(uses: Counter[str], code: str) -> tuple[int, int]:
    """Return how many of the short words are common in a language, and how many there are."""
    short = {word: count for word, count in uses.items() if len(word) <= _SHORT_WORD}
    return sum(short[word] for word in words("common", code) & short.keys()), sum(short.values())
