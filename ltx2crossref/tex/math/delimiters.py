"""The commands that open a formula."""

from functools import partial

from ...core.markup import LITERAL
from ..engine.interpreter import Engine
from ..engine.meanings import Primitive
from .formula import print_formula

_ENVIRONMENTS = ["math", "displaymath", "equation", "align", "gather", "multline", "eqnarray"]
# Commands for formulas that turn up in text, where their meaning is still plain.
_ALPHABETS = ["mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathbb", "mathbbm", "mathcal", "mathfrak"]


def _dollar(engine: Engine) -> None:
    if "$" not in reversed(engine.stream.stack):
        engine.listener.warn("unclosed-formula", "a $ opens a formula that never ends", r"type \$ to print one")
        engine.page.write("$")
    elif engine.stream.peek() == "$":
        engine.stream.next()
        print_formula(engine, ["$", "$"])
    else:
        print_formula(engine, ["$"])


def _slashed_fraction(engine: Engine) -> None:
    r"""\nicefrac and \sfrac in running text, where the parts may be words: km/h."""
    engine.stream.optional()
    above, below = (engine.printed(engine.stream.argument()) for _ in range(2))
    if above.isalpha() and below.isalpha():
        engine.page.write(f"{above}/{below}")
        return
    wants_mathml, engine.wants_mathml = engine.wants_mathml, False
    engine.stream.push([r"\frac", LITERAL + above, LITERAL + below, r"\)"])
    print_formula(engine, [r"\)"])
    engine.wants_mathml = wants_mathml


def _ensuremath(engine: Engine, command: str = "") -> None:
    argument = engine.stream.argument()
    if engine.in_math and not command:
        engine.stream.push(argument)
        return
    engine.stream.push([command, "{", *argument, "}", r"\)"] if command else [*argument, r"\)"])
    print_formula(engine, [r"\)"])


def _environment(engine: Engine, name: str) -> None:
    print_formula(engine, [r"\end", "{", *name, "}"])
    engine.end_group()


DOLLAR = Primitive(_dollar)
COMMANDS = {
    "(": Primitive(partial(print_formula, closing=[r"\)"])),
    "[": Primitive(partial(print_formula, closing=[r"\]"])),
    **dict.fromkeys(["nicefrac", "sfrac"], Primitive(_slashed_fraction)),
    "ensuremath": Primitive(_ensuremath),
    **{name: Primitive(partial(_ensuremath, command="\\" + name)) for name in _ALPHABETS},
    **{name + star: Primitive(partial(_environment, name=name + star)) for name in _ENVIRONMENTS for star in ("", "*")},
}
