"""Superscripts and subscripts in plain text, alike for formulas and for running text."""

import re

_SIGNS = "0123456789+-−"
_TRANSLATIONS = {
    "sup": str.maketrans(_SIGNS, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻"),
    "sub": str.maketrans(_SIGNS, "₀₁₂₃₄₅₆₇₈₉₊₋₋"),
}
_MARKS = {"sup": "^", "sub": "_"}
_ALREADY_RAISED = {"∘": "°", "TM": "™", "SM": "℠"}
_RAISED_SYMBOLS = "′″*∗†‡§¶®©™°ºª"
ENGLISH_ORDINALS = ("st", "nd", "rd", "th")
_ORDINALS = {
    *ENGLISH_ORDINALS,
    *"e d o a er re es os as ers res ere ère eme ème èmes ieme ième nde de me ter bis".split(),
}
_ABBREVIATIONS = frozenset(
    """Mc Mac Mr Mrs Ms Mme Mmes Mlle Mlles Mgr Me Ma Dr Dre Dra Da Dña Pr Profa St Ste Sta Sto Sr Sra Srta Jr
    Wm Thos Chas Jas No Nos no nos Nr Cie Co Ltd Bd Éts ye""".split()
)


def as_script(text: str, face: str) -> str | None:
    """Return digits and signs as Unicode superscripts or subscripts, or None for any other text."""
    return None if text.strip(_SIGNS) else text.translate(_TRANSLATIONS[face])


def raised_character(text: str) -> str | None:
    """Return what a superscript prints if it needs no raising, as a degree or a prime does, or else None."""
    return _ALREADY_RAISED.get(text) or (None if text.strip(_RAISED_SYMBOLS) else text)


def flat_script(face: str, text: str, after_word: str = "") -> str:
    """Return a script as plain text. `after_word` is the running text before it, which it may complete.

    >>> flat_script("sup", "-3"), flat_script("sup", "3.5"), flat_script("sup", "nd", "the 2")
    ('⁻³', '^(3.5)', 'nd')
    """
    text = text.strip(" ")
    if face == "sup" and (raised := raised_character(text)) is not None:
        return raised
    if (digits := as_script(text, face)) is not None:
        return digits
    if face == "sup" and _completes_a_word(after_word, text):
        return text
    is_one_symbol = re.fullmatch(r".[\u0300-\u036f\u20d7′]*|\([^()]*\)", text)
    return _MARKS[face] + (text if is_one_symbol else f"({text})")


def _completes_a_word(before: str, ending: str) -> bool:
    word = re.search(r"(\d+|[^\W\d_]+)\.?$", before)
    if not word:
        return ending in ENGLISH_ORDINALS  # after a bracket, or after a formula
    ending = ending.removesuffix(".")
    is_roman = len(word[1]) > 1 and not word[1].upper().strip("IVXLC")
    if word[1].isdecimal() or is_roman or word[1] in ("I", "V", "X"):
        return ending.lower() in _ORDINALS
    return ending in ("th", "ième", "ème") or word[1] + ending in _ABBREVIATIONS


def spaced_after_script(script: str, following: str) -> str:
    """Return the text after a flat script, with a space if it would otherwise read as part of the script."""
    is_open = script[:1] in ("^", "_") and not script.endswith(")")
    return f" {following}" if is_open and following[:1].isalnum() else following
