"""Accents and single characters. The common ones are here; pylatexenc knows the other two thousand."""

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

_SYMBOLS = """
    aa å  AA Å  ae æ  AE Æ  oe œ  OE Œ  o ø  O Ø  l ł  L Ł  ss ß  SS SS  i ı  j ȷ  dh ð  DH Ð  dj đ  DJ Đ
    th þ  TH Þ  ng ŋ  NG Ŋ  ij ĳ  IJ Ĳ  & &  % %  $ $  # #  _ _  { {  } }  S §  P ¶  dag †  ddag ‡
    copyright ©  pounds £  dots …  ldots …  textellipsis …  textendash –  textemdash —  slash /  lq ‘  rq ’
    lbrack [  rbrack ]  textquoteleft ‘  textquoteright ’  textquotedblleft “  textquotedblright ”
    textquotedbl "  textquotesingle '  guillemotleft «  guillemotright »  guillemetleft «  guillemetright »
    guilsinglleft ‹  guilsinglright ›  quotedblbase „  quotesinglbase ‚  textbackslash \\  @backslashchar \\
    textasciitilde ~  textasciicircum ^  textunderscore _  textbar |  textless <  textgreater >
    textbraceleft {  textbraceright }  textdollar $  @percentchar %  textregistered ®  texttrademark ™
    textcopyright ©  textdegree °  textbullet •  textperiodcentered ·  textsection §  textparagraph ¶
    textdagger †  textsterling £  texteuro €  textexclamdown ¡  textquestiondown ¿  textvisiblespace ␣
    textasteriskcentered *  textordfeminine ª  textordmasculine º  textnumero №  textminus −  texttimes ×
""".split()
SYMBOLS = dict(zip(_SYMBOLS[::2], _SYMBOLS[1::2], strict=True))


# Formulas have these so often that they should not wait for pylatexenc, which has the same.
_FREQUENT = """
    alpha α  beta β  gamma γ  delta δ  epsilon ϵ  varepsilon ε  zeta ζ  eta η  theta θ  iota ι  kappa κ
    lambda λ  mu μ  nu ν  xi ξ  pi π  rho ρ  sigma σ  tau τ  upsilon υ  phi ϕ  varphi φ  chi χ  psi ψ  omega ω
    Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Upsilon Υ  Phi Φ  Psi Ψ  Omega Ω  pm ±  mp ∓
    times ×  cdot ·  approx ≈  leq ≤  geq ≥  ll ≪  gg ≫  in ∈  infty ∞  ell ℓ  partial ∂  nabla ∇  rightarrow →
    leftarrow ←  vee ∨  wedge ∧  cup ∪  cap ∩  subset ⊂  otimes ⊗  oplus ⊕  equiv ≡  simeq ≃  propto ∝  sum ∑
    int ∫  odot ⊙
""".split()
FREQUENT_SYMBOLS = dict(zip(_FREQUENT[::2], _FREQUENT[1::2], strict=True))


def rare_symbol(name: str) -> str | None:
    return FREQUENT_SYMBOLS.get(name) or (rare_symbols().get(name) if name.isalpha() else None)


@cache
def rare_symbols() -> dict[str, str]:
    """Each macro that pylatexenc knows to print one character. Loading it takes a few hundredths
    of a second, so it waits for a name that no other table has."""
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
