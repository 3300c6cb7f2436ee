"""Takes the definitions from a class, a package or a preamble, and passes over the rest."""

from .commands.conditionals import looks_conditional
from .engine import Engine
from .meanings import Macro, Primitive
from .tables.kernel import DECLARATIONS

_CARRIED_OUT = {"\\" + name for name in DECLARATIONS} | {r"\@ifpackageloaded", r"\@ifclassloaded"}


def take_definitions(engine: Engine) -> None:
    stream = engine.stream
    while stream.stack:
        token = stream.stack.pop()
        if token == "{":
            stream.rest_of_group()  # the argument of something that is being passed over
        elif token == r"\endinput" and not engine.conditions:
            stream.stack.clear()
        elif token[0] != "\\":
            continue
        elif token in _CARRIED_OUT or _defines_or_tests(engine, token):
            engine.execute(token)
        elif looks_conditional(engine, token):
            engine.execute(r"\iffalse")  # a switch that nothing has set


def _defines_or_tests(engine: Engine, token: str) -> bool:
    meaning = engine.stated_meaning(token)
    if isinstance(meaning, Macro):
        return meaning.body[:1] == (r"\let",) and token.endswith(("true", "false"))  # made by \newif
    return isinstance(meaning, Primitive) and (meaning.expandable or bool(meaning.role))
