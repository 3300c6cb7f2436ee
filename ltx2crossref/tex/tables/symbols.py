"""Accents and single characters. pylatexenc knows the characters, but for a few that it lacks or has otherwise."""

import re
from functools import cache

# The combining mark, and what the accent prints with no letter under it.
ACCENTS = {
    "`": ("\u0300", "`"), "'": ("\u0301", "´"), "^": ("\u0302", "^"), "~": ("\u0303", "~"),
    "=": ("\u0304", "¯"), "u": ("\u0306", "˘"), ".": ("\u0307", "˙"), '"': ("\u0308", "¨"),
    "r": ("\u030a", "˚"), "H": ("\u030b", "˝"), "v": ("\u030c", "ˇ"), "d": ("\u0323", "."),
    "c": ("\u0327", "¸"), "k": ("\u0328", "˛"), "b": ("\u0331", "ˍ"), "t": ("\u0361", "⁀"),
    "h": ("\u0309", ""), "horn": ("\u031b", ""), "textcommabelow": ("\u0326", ","),
    "textogonekcentered": ("\u0328", "˛"), "polhk": ("\u0328", "˛"),
}  # fmt: skip

# What \char prints from the part of TeX's text fonts where ASCII has control characters.
FONT_SLOTS = {
    **dict(enumerate([*"ΓΔΘΛΞΠΣΥΦΨΩ", "ff", "fi", "fl", "ffi", "ffl", *"ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ"])),
    94: "^", 126: "~", 127: "¨",
}  # fmt: skip

_PAIRS = """
    SS SS  & &  % %  $ $  # #  _ _  { {  } }  S §  P ¶  ddag ‡  copyright ©  pounds £  slash /  lq ‘  rq ’  lbrack [
    rbrack ]  textquotedbl "  guillemetleft «  guillemetright »  @backslashchar \\  textasciicircum ^  textbar |
    textunderscore _  textless <  textgreater >  textbraceleft {  textbraceright }  @percentchar %
    textperiodcentered ·  textasteriskcentered *  textminus −  minus −  plus +  equal =  less <  greater >  percent %
    ampersand &  comma ,  period .  semicolon ;  question ?  exclam !  vertbar |  degree °  permil ‰  perthousand ‰
    celsius ℃  micro µ  ohm Ω  euro €  sterling £  yen ¥  cent ¢  increment ∆  hyphen -  endash –  emdash —
""".split()
_OWN = dict(zip(_PAIRS[::2], _PAIRS[1::2], strict=True))
# Every LaTeX document has these, so a file's fallback for one goes unused.
KERNEL_SYMBOLS = frozenset(_OWN).union(
    """aa AA ae AE oe OE o O l L ss i j dh DH dj DJ th TH ng NG ij IJ dag dots ldots textellipsis textendash textemdash
    textquoteleft textquoteright textquotedblleft textquotedblright textquotesingle guillemotleft guillemotright
    guilsinglleft guilsinglright quotedblbase quotesinglbase textbackslash textasciitilde textdollar textregistered
    texttrademark textcopyright textdegree textbullet textsection textparagraph textdagger textsterling texteuro
    textexclamdown textquestiondown textvisiblespace textordfeminine textordmasculine textnumero texttimes""".split()
)


def character(name: str) -> str | None:
    """Return the character that a command prints in text, or None. `name` has no backslash."""
    return _OWN.get(name) or (_pylatexenc_symbols().get(name) if name.isalpha() else None)


@cache
def _pylatexenc_symbols() -> dict[str, str]:
    """Each macro that prints one character. The library is slow to load, and many runs have no such macro."""
    from pylatexenc.latex2text import get_default_latex_context_db
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    symbols: dict[str, str] = {}
    for code, source in get_builtin_uni2latex_dict().items():
        if match := re.fullmatch(r"(?:\\ensuremath\{)?\\([A-Za-z]+)\}?", source):
            symbols.setdefault(match[1], chr(code))
    for macro in get_default_latex_context_db().iter_macro_specs():
        if isinstance(text := macro.simplify_repl, str) and len(text) == 1 and macro.macroname.isalpha():
            symbols[macro.macroname] = text
    return {name: text for name, text in symbols.items() if text.isprintable() and text != " "}
