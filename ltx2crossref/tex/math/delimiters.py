"""The commands that open a formula. The rest of this package is loaded at the first one."""

from functools import partial

from ..engine import Engine
from ..meanings import Primitive
from ..tokens import LITERAL

_ENVIRONMENTS = ["math", "displaymath", "equation", "align", "gather", "multline", "eqnarray"]
# Commands for formulas that turn up in text, where their meaning is still plain.
_ALPHABETS = ["mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathbb", "mathbbm", "mathcal", "mathfrak"]


def _formula(engine: Engine, closing: list[str]) -> None:
    """Print the formula that runs up to the tokens `closing`."""
    from .reader import print_formula

    print_formula(engine, closing)


def _dollar(engine: Engine) -> None:
    if "$" not in reversed(engine.stream.stack):
        engine.listener.warn("unclosed-formula", r"a $ opens a formula that never ends; type \$ to print one")
        engine.page.write("$")
    elif engine.stream.peek() == "$":
        engine.stream.next()
        _formula(engine, ["$", "$"])
    else:
        _formula(engine, ["$"])


def _slashed_fraction(engine: Engine) -> None:
    r"""\nicefrac and \sfrac in running text, where the parts may be words: km/h."""
    engine.stream.optional()
    above, below = (engine.printed(engine.stream.argument()) for _ in range(2))
    if above.isalpha() and below.isalpha():
        engine.page.write(f"{above}/{below}")
        return
    wants_mathml, engine.wants_mathml = engine.wants_mathml, False
    engine.stream.push([r"\frac", LITERAL + above, LITERAL + below, r"\)"])
    _formula(engine, [r"\)"])
    engine.wants_mathml = wants_mathml


def _ensuremath(engine: Engine, command: str = "") -> None:
    argument = engine.stream.argument()
    if engine.in_math and not command:
        engine.stream.push(argument)
        return
    engine.stream.push([command, "{", *argument, "}", r"\)"] if command else [*argument, r"\)"])
    _formula(engine, [r"\)"])


def _environment(engine: Engine, name: str) -> None:
    _formula(engine, [r"\end", "{", *name, "}"])
    engine.end_group()


DOLLAR = Primitive(_dollar)
COMMANDS = {
    "(": Primitive(partial(_formula, closing=[r"\)"])),
    "[": Primitive(partial(_formula, closing=[r"\]"])),
    **dict.fromkeys(["nicefrac", "sfrac"], Primitive(_slashed_fraction)),
    "ensuremath": Primitive(_ensuremath),
    **{name: Primitive(partial(_ensuremath, command="\\" + name)) for name in _ALPHABETS},
    **{name + star: Primitive(partial(_environment, name=name + star)) for name in _ENVIRONMENTS for star in ("", "*")},
}
