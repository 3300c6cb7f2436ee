"""Splits the names that follow a national custom which BibTeX does not know."""

import re
from functools import cache
from typing import TYPE_CHECKING

from ..core import languages
from ..core.markup import GROUP_START
from ..core.richtext import without_accents
from .lists import FIRST_SURNAME
from .split import Name, split_name

if TYPE_CHECKING:
    from nameparser import Parser


_HAN = "\u3400-\u9fff\uf900-\ufaff々"
_EAST_ASIAN = f"[\u3041-\u30ff{_HAN}\uac00-\ud7a3]"
_CYRILLIC = "[\u0400-\u04ff]"
_LATIN_NAME = r"[A-Za-zÀ-ɏḀ-ỿ][A-Za-zÀ-ɏḀ-ỿ .’'-]+"
_INITIALS_LAST = r"([^\s.]{2,}(?: [^\s.]{2,})?) ((?:[^\W\d_]{1,2}\.[ -]?){1,3}(?:[^\W\d_])?)"
_SLAVIC_ORDER = r"\w+(?:[oe]va?|ina?|sk(?:y|iy|ii|aya)|ko) \w+ \w+(?:[oe]vich|[oe]vna)"
_MOST_WORDS_WITH_SURNAME_FIRST = 5  # a longer text is unlikely to be one such name


def without_repetition(text: str) -> str:
    """Return only the first form of a name that is given again in another script.

    >>> without_repetition("Lan Wei (魏岚)"), without_repetition("Ида Перова / Ida Perova")
    ('Lan Wei', 'Ида Перова')
    """
    if _is_latin(text):
        return text
    other = f"(?:{_EAST_ASIAN}|{_CYRILLIC}|[\u0370-\u03ff\u0590-\u06ff])"
    other = rf"{other}(?:{other}|[ .・-])+"
    for first, second in ((_LATIN_NAME, other), (other, _LATIN_NAME)):
        found = re.fullmatch(rf"({first})[ /]*[(（]?({second})[)）]?", text)
        latin_group = 2 if first is other else 1
        if found and " " in found[latin_group].strip():
            return found[1].strip()
    return text


def split_natural_name(text: str, language: str) -> Name | None:
    """Split a name as its bearer writes it: in a .tex, in a table's cell or among the editors.

    A comma or braces say where the surname is. Return None if the name has too many commas.

    >>> split_natural_name("Ida Van Tessel", "").surname, split_natural_name("Van Tessel, Ida", "").surname
    ('Van Tessel', 'Van Tessel')
    """
    name = split_name(text)
    if not name or GROUP_START in text or text.count(",") > bool(name.suffix):
        return name
    return as_written(text, language) or _with_capitals_as_surname(name) or _with_capital_particle(name)


def as_written(text: str, language: str = "") -> Name | None:
    """Split a name by the custom that it shows, such as surname first. Return None if it shows none.

    >>> as_written("Quill I.M."), as_written("Ida Quill")
    (Name(surname='Quill', given_name='I.M.', suffix=''), None)
    """
    words = text.replace("\u3000", " ").split(" ")
    if "," in text or GROUP_START in text:
        return None
    if "." in words[-1] and (found := re.fullmatch(_INITIALS_LAST, text)) and found[2].istitle() | found[2].isupper():
        return None if found[2] in ("Jr.", "Sr.") or re.search(r"\b[JS]r\.", found[2]) else Name(found[1], found[2])
    if not _is_latin(text) and re.fullmatch(f"(?:{_EAST_ASIAN}|[ \u3000])+", text):
        if language == "zh":
            return _split_with_nameparser(text, "zh")
        return None if is_undivided(text) else _split_with_nameparser(text, "")
    surnames = languages.words("surnames", language) if language else ()
    starts_with_a_surname = surnames and without_accents(words[0].lower()).replace("đ", "d") in surnames
    if starts_with_a_surname and 1 < len(words) <= _MOST_WORDS_WITH_SURNAME_FIRST:
        return Name(words[0], " ".join(words[1:]))
    return _split_long_name(text, words) if len(words) >= 3 else None


def _split_long_name(text: str, words: list[str]) -> Name | None:
    """Split a name that has a patronymic, two joined surnames, or an ending such as Filho."""
    has_a_patronymic = not _is_latin(text) and re.search(rf"{_CYRILLIC}(?:вич|вна|ічна|ична|ьич)\b", text)
    if has_a_patronymic or re.fullmatch(_SLAVIC_ORDER, text):
        return _split_with_nameparser(text, "ru")
    has_an_and = len(words) > 3 and not languages.words("surname_ands").isdisjoint(words[2:-1])
    return _split_with_nameparser(text, "") if has_an_and or words[-1] in languages.words("suffixes") else None


def is_undivided(text: str) -> bool:
    """Return whether the name is in Chinese or Japanese characters, with no space after the surname.

    Only for Chinese can a list of surnames tell where the surname ends.
    """
    return not _is_latin(text) and re.fullmatch(f"[\u3041-\u309f{_HAN}]{{2,}}", text) is not None


def _is_latin(text: str) -> bool:
    """Return whether the text is in Latin script. The patterns for other scripts are slow to compile."""
    return text.isascii() or all(character < "\u0370" or "\u1e00" <= character <= "\u1eff" for character in text)


def _split_with_nameparser(text: str, locale: str) -> Name | None:
    """Return nameparser's split, or None if it lacks a part or has lost a character."""
    name = _parser(locale).parse(text)
    # In Brazil, Filho and similar words are cited as part of the surname.
    is_of_surname = name.suffix in languages.words("suffixes")
    surname, suffix = (f"{name.family} {name.suffix}", "") if is_of_surname else (name.family, name.suffix)
    parts = Name(surname, f"{name.given} {name.middle}".strip(), suffix)
    is_whole = sorted("".join("".join(parts).split())) == sorted("".join(text.replace("・", "").split()))
    return parts if name.family and name.given and is_whole else None


@cache
def _parser(locale: str) -> "Parser":
    from nameparser import Parser, locales, parser_for  # slow to load

    return parser_for(locales.get(locale)) if locale else Parser()


def _with_capitals_as_surname(name: Name) -> Name | None:
    """Take the words in capitals as the surname, as in "WANG Wei" and "Ida SOLANO VIDAL"."""
    parts = [*name.given_name.split(), *name.surname.split()]
    capitals = [word for word in parts if word.isupper() and len(word) > 2 and "." not in word]
    others = [word for word in parts if word not in capitals]
    if not capitals or not any(word.istitle() and len(word) > 2 for word in others) or name.surname[:1].islower():
        return None
    return Name(" ".join(capitals), " ".join(others), name.suffix)


def _with_capital_particle(name: Name) -> Name:
    """Start the surname at a particle with a capital letter, or at a usual first surname."""
    given = name.given_name.split()
    for index, word in enumerate(given):
        is_particle = word in languages.words("capital_particles") or (
            word.isupper() and word.title() in ("Van", "Von", "De", "Der")
        )
        is_first_surname = index == len(given) - 1 and re.fullmatch(FIRST_SURNAME, word)
        if index and (is_particle or (is_first_surname and re.search("[áéíóúñ]|ez", name.given_name + name.surname))):
            return name._replace(given_name=" ".join(given[:index]), surname=" ".join([*given[index:], name.surname]))
    return name
