r"""Commands that no table lists, but whose names say what they hold: \resumo, \titleEN, \englishabstract."""

import re
from functools import cache

from ...languages import LANGUAGES, words
from ...richtext import without_accents
from ...tex import Definition

_TAGS = {tag: language.code for language in LANGUAGES for tag in words("tags", language.code)}


def spelt(field: str) -> dict[str, str]:
    """Each language's words without their accents. One that several languages have stands for none."""
    codes: dict[str, str] = {}
    for language in LANGUAGES:
        for word in map(without_accents, words(field, language.code)):
            # English names are the usual ones in any language.
            codes[word] = "" if word in codes or language.code == "en" else language.code
    return codes


ABSTRACT_WORDS, _TITLE_WORDS = spelt("abstract"), spelt("title")
_WORDS = re.compile("|".join(sorted(filter(str.isascii, [*ABSTRACT_WORDS, *_TITLE_WORDS]), key=len, reverse=True)))


@cache
def by_name(name: str) -> Definition | None:
    environment = name.removeprefix("begin ") if name.startswith("begin ") else ""
    typed = (environment or name).lower().rstrip("*")
    splits = ((word, typed.replace(word, "", 1)) for word in [*ABSTRACT_WORDS, *_TITLE_WORDS] if word in typed)
    word, tag = (
        next((pair for pair in splits if pair[1] in ("", *_TAGS)), ("", "")) if _WORDS.search(typed) else ("", "")
    )
    if word in ABSTRACT_WORDS and (environment or tag or ABSTRACT_WORDS[word]):
        language = f"#1 {_TAGS.get(tag) or ABSTRACT_WORDS[word]}"
        recorded = rf"\@@collect{{abstract}}{{{environment}}}" if environment else r"\@@abstract"
        return ("o" if environment else "og"), f"{recorded}{{{language}}}" + ("" if environment else "{#2}")
    # \jtitle and \ctitle are more often parts of a reference.
    if word in _TITLE_WORDS and not environment and tag not in ("j", "c") and (tag or word != "title"):
        return "og", rf"\@@tagged{{{_TAGS[tag]} {name}}}{{#2}}" if tag else r"\@@title{#1}{#2}"
    return None
