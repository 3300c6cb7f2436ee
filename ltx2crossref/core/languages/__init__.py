"""What is known of each language: its words (`table`), its codes and names (`codes`), and babel's `shorthands`."""

import re
from functools import cache

from .table import LANGUAGES

# Scripts that put no space between words
UNSPACED = "[\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff\uff01-\uff9f]"


@cache
def pattern(field: str) -> str:
    """Return one field of all languages, as the alternatives of a regular expression."""
    return "|".join(filter(None, (getattr(language, field) for language in LANGUAGES)))


@cache
def words(field: str, code: str | None = None) -> frozenset[str]:
    """Return the words in a field of one language, or of all languages."""
    rows = (language for language in LANGUAGES if code in (None, language.code))
    return frozenset(word for language in rows for word in getattr(language, field).split("|") if word)


def without_breaks_in_unspaced(text: str, joint: str = "") -> str:
    """Replace the line breaks inside Chinese or Japanese text with `joint`, since they are not spaces."""
    if text.isascii() or not re.search(f"\n[ \t]*{UNSPACED}", text):
        return text
    return re.sub(f"(?<={UNSPACED})[ \t]*\n(?=[ \t]*{UNSPACED})[ \t]*", joint, text)
