"""The commands that mean something only inside a formula."""

from ..tables.symbols import character


def _commands(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


FUNCTIONS = _commands(
    """arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf limsup ln
    log max min Pr sec sin sinh sup tan tanh mod bmod"""
)
# The part of a character's Unicode name that says its style. Other styles carry no meaning in plain text.
ALPHABETS = {
    **dict.fromkeys(_commands("mathbb Bbb mathds mathbbm"), "DOUBLE-STRUCK"),
    **dict.fromkeys(_commands("mathcal mathscr"), "SCRIPT"),
    **dict.fromkeys(_commands("mathfrak frak"), "FRAKTUR"),
    **dict.fromkeys(_commands("mathrm mathit mathbf mathsf mathtt mathnormal boldsymbol bm pmb bold"), ""),
}
# Old font switches, which act on the rest of their group.
SWITCHES = {
    r"\rm": r"\mathrm", r"\it": r"\mathit", r"\bf": r"\mathbf", r"\sf": r"\mathsf", r"\tt": r"\mathtt",
    r"\cal": r"\mathcal", r"\mit": r"\mathit",
}  # fmt: skip
ACCENTS = {
    r"\hat": "\u0302", r"\widehat": "\u0302", r"\tilde": "\u0303", r"\widetilde": "\u0303", r"\bar": "\u0304",
    r"\overline": "\u0305", r"\dot": "\u0307", r"\ddot": "\u0308", r"\check": "\u030c", r"\breve": "\u0306",
    r"\acute": "\u0301", r"\grave": "\u0300", r"\mathring": "\u030a", r"\vec": "\u20d7",
    r"\overrightarrow": "\u20d7", r"\underline": "\u0332",
}  # fmt: skip
FRACTIONS = _commands("frac dfrac tfrac cfrac")
BINOMIALS = _commands("binom dbinom tbinom")
STACKS = {r"\overset": "^", r"\stackrel": "^", r"\underset": "_"}
LABELLED_ARROWS = {r"\xrightarrow": "→", r"\xleftarrow": "←"}
SIZES = _commands("left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm")
SPACES = _commands(", ; : > quad qquad") | {"\\ ", "~"}
TEXT_BOXES = _commands("text mbox hbox textrm textit textbf textsf texttt textsc textsl textup textnormal emph")
# These change only the layout, and are dropped before either writer sees them.
LAYOUT = _commands(
    """! displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag mathstrut mathop
    mathbin mathrel mathord mathopen mathclose mathpunct mathinner ensuremath boldmath begingroup endgroup"""
)
STRUCTURE = frozenset().union(
    FUNCTIONS, ALPHABETS, ACCENTS, FRACTIONS, BINOMIALS, STACKS, LABELLED_ARROWS, SIZES, SPACES,
    _commands("sqrt operatorname not pmod over choose underbrace overbrace substack"), {"\\\\"},
)  # fmt: skip
SHORT_PACKAGE_SYMBOLS = _commands("ion sun degr upmu upnu uppi upxi bra ket set si num qty unit ang ce pu")
# Other names for commands that latex2mathml knows.
SYNONYMS = {
    r"\Bbb": r"\mathbb", r"\mathds": r"\mathbb", r"\frak": r"\mathfrak", r"\bm": r"\boldsymbol",
    r"\bold": r"\mathbf", r"\sp": "^", r"\sb": "_", r"\mathbbm": r"\mathbb", r"\mathbbmss": r"\mathbb",
    r"\nicefrac": r"\frac", r"\sfrac": r"\frac",
}  # fmt: skip
# pylatexenc lacks these, or has another character.
_SYMBOLS = {
    "|": "‖", "colon": ":", "dotsb": "⋯", "prime": "′", "ast": "*", "gets": "←", "ne": "≠", "iff": "⟺",
    "implies": "⟹", "land": "∧", "lor": "∨", "hbar": "ℏ", "Re": "ℜ", "Im": "ℑ",
}  # fmt: skip


def symbol(command: str) -> str | None:
    """Return the character that a command prints in a formula, or None."""
    name = command[1:]
    return _SYMBOLS.get(name) or character(name)


def latex2mathml_symbol(command: str) -> str | None:
    """Return a command's character from latex2mathml's table, which is slow to load, or None."""
    from latex2mathml.symbols_parser import convert_symbol

    code = convert_symbol(command)
    return chr(int(code, 16)) if code else None
