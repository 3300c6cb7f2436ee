"""Takes the definitions from a class, a package or a preamble, and skips the rest.

A class tests options and packages of which nothing is known here, so a test may come out wrong.
A branch that is not taken is therefore read too, and gives the names that nothing else defines.
"""

from collections import ChainMap
from collections.abc import Callable

from .commands.conditionals import TESTS, role_of
from .engine.interpreter import Engine
from .engine.meanings import Macro, Meaning
from .engine.stream import LimitError
from .tables.kernel import DECLARATIONS

_CHOICES = ["@ifpackageloaded", "@ifclassloaded", "@ifundefined", "IfFileExists"]
_EXECUTED = {"\\" + name for name in [*DECLARATIONS, *_CHOICES]}
_STEPS_PER_DEFINITION = 20_000


def take_definitions(engine: Engine, follow: Callable[[str], bool] = lambda _: False) -> None:
    """Carry out the definitions in the engine's stream, and skip everything else.

    `follow` may carry out a command that names another file, and says whether it did.
    """
    stream, scope = engine.stream, engine.scope
    drop_unclosed_braces(stream.stack)
    taken = scope.meanings
    fallbacks: dict[str, Meaning | None] = {}
    branches: list[bool] = []  # for each open conditional, whether its current branch is taken
    while stream.stack:
        token = stream.stack.pop()
        if token == "{":
            stream.rest_of_group()  # the argument of something that is being skipped
        if token[0] != "\\":
            continue
        role = role_of(engine, token)
        if role == "if":
            branches.append(_is_true(engine, token))
        elif role == "else" and branches:
            branches[-1] = not branches[-1]
        elif role == "fi" and branches:
            branches.pop()
        elif token == r"\endinput" and not branches:
            break
        elif all(branches) and follow(token):
            continue
        elif role == "assignment" or _leads_to_a_definition(engine, token):
            scope.meanings = taken if all(branches) else ChainMap(fallbacks, taken)
            _try_definition(engine, token)
            scope.meanings = taken
    taken.update({name: meaning for name, meaning in fallbacks.items() if taken.get(name) is None})


def drop_unclosed_braces(stack: list[str]) -> None:
    """Replace each opening brace that is never closed with a space.

    Where a class changes category codes, as of %, a brace can seem to stay open to the end of the file.
    """
    opened = []
    for count, token in enumerate(reversed(stack), 1):
        if token == "{":
            opened.append(count)
        elif token == "}" and opened:
            opened.pop()
    for count in opened:
        stack[-count] = " "


def _is_true(engine: Engine, token: str) -> bool:
    if token in (r"\ifx", r"\ifdefined"):
        return TESTS[token[1:]](engine)
    return engine.meaning_in_test(token) == engine.meaning(r"\iftrue")


def _leads_to_a_definition(engine: Engine, token: str) -> bool:
    if token == r"\expandafter":
        return engine.stream.stack[-2:-1] == [r"\csname"]
    meaning = engine.meaning_in_test(token)
    is_switch = isinstance(meaning, Macro) and meaning.body[:1] == (r"\let",) and token.endswith(("true", "false"))
    return is_switch or token in _EXECUTED


def _try_definition(engine: Engine, token: str) -> None:
    r"""Carry out one definition, and give it up if it takes too many steps.

    An \edef can run away on the parts of LaTeX that are missing here. That costs only its own name.
    """
    stream = engine.stream
    stack, length, steps_left = stream.stack, len(stream.stack), stream.steps_left
    stream.steps_left = _STEPS_PER_DEFINITION
    try:
        engine.execute(token)
    except LimitError:
        stream.stack = stack
        del stack[length:]
    engine.skipping = 0
    engine.conditions.clear()
    spent, stream.steps_left = _STEPS_PER_DEFINITION - stream.steps_left, steps_left
    stream.spend(spent)
