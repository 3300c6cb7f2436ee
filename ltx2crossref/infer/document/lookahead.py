"""Takes the content of an environment as it stands, to be converted later."""

import re
from collections.abc import Collection
from itertools import islice

from ...tex.engine.meanings import Macro
from ...tex.engine.tokens import group_end
from .document_engine import DocumentEngine

_INPUTS = (r"\input", r"\include", r"\endinput", r"\import", r"\subimport")
_LONGEST_LOOK, _LONGEST_OPTION = 100, 12  # tokens
_LONGEST_ARGUMENTS = 40
_ARGUMENT = re.compile(r"\{((?:[^{}]|\{[^{}]*\})*+)\}")
_ARGUMENTS = re.compile(rf"\*?((?:(?:\[[^\]]*\] ?)*+{_ARGUMENT.pattern} ?)+)")  # as in *[3]{one}[4]{t{w}o}
_DEFINERS = (r"\def", r"\let", r"\newcommand", r"\renewcommand", r"\providecommand", r"\gdef")


def coming_name(stack: list[str]) -> str:
    r"""Return the name after a \begin or \end that was just read, without reading it."""
    coming = [token for token in islice(reversed(stack), 4) if token != " "]
    return coming[1].strip() if coming[:1] == ["{"] and coming[2:3] == ["}"] else ""


def coming_group(stack: list[str]) -> list[str] | None:
    """Return the start of the next argument, perhaps after an option, without reading it."""
    coming = stack[:-_LONGEST_LOOK:-1]
    start = coming.index("{") if "{" in coming[:_LONGEST_OPTION] else len(coming)
    if start == len(coming) or not re.fullmatch(r"\*? ?(\[.*\])? ?", "".join(coming[:start])):
        return None
    return coming[start + 1 : group_end(coming, start) - 1]


def coming_arguments(stack: list[str]) -> list[str]:
    """Return the short arguments in braces that come next, as typed and without reading them."""
    found = _ARGUMENTS.match("".join(stack[:-_LONGEST_ARGUMENTS:-1]))
    return _ARGUMENT.findall(re.sub(r"(?:^|(?<=[]}])) ?\[[^\]]*\]", "", found[1])) if found else []


def ends_soon(stack: list[str], name: str, within: int) -> bool:
    r"""Return whether the environment has its \end nearby. A heading before that end is then inside it."""
    coming = range(len(stack) - 1, max(4, len(stack) - within), -1)
    return any(stack[index] == r"\end" and coming_name(stack[index - 4 : index]) == name for index in coming)


def skip_environment(engine: DocumentEngine, name: str) -> list[str]:
    """Take an environment in which nothing is markup."""
    stack, tokens = engine.stream.stack, []
    while stack and not ((token := stack.pop()) == r"\end" and coming_name(stack) == name):
        tokens.append(token)
    engine.stream.argument()
    return tokens


def collect(engine: DocumentEngine, name: str, stops: Collection[str]) -> tuple[list[str], bool]:
    r"""Take the tokens up to \end{name}. Also return whether that came before one of `stops` or the document's end."""
    stack = engine.stream.stack
    tokens: list[str] = []
    while len(stack) > 1:  # the last token is not the document's
        token = stack.pop()
        if token[0] != "\\":
            tokens.append(token)
        elif token == rf"\end{name}" and not _is_being_defined(tokens):
            return tokens, True
        elif token == r"\end" and coming_name(stack) == name:
            engine.stream.argument()
            return tokens, True
        elif token == r"\end" and _is_mapped_to_an_end(engine, rf"\end{coming_name(stack)}", name):
            engine.execute(rf"\end{engine.stream.name()}")
        elif (_is_a_stop(engine, token, stops) and not _is_being_defined(tokens)) or (
            token == r"\end" and coming_name(stack) == "document"
        ):
            stack.append(token)
            break
        elif token in _INPUTS or (_hides_structure(engine, token, name) and not _is_being_defined(tokens)):
            engine.execute(token)
        else:
            tokens.append(token)
    return tokens, False


def _is_being_defined(before: list[str]) -> bool:
    return any(token in _DEFINERS for token in before[-2:])


def _is_a_stop(engine: DocumentEngine, token: str, stops: Collection[str]) -> bool:
    """Return whether a token is one of `stops`, or a macro or an environment that leads to one."""
    name = "\\" + coming_name(engine.stream.stack) if token == r"\begin" else token
    macro = engine.scope.meanings.get(name)
    return token in stops or (isinstance(macro, Macro) and any(stop in macro.body for stop in stops))


def _is_mapped_to_an_end(engine: DocumentEngine, closer: str, name: str) -> bool:
    macro = engine.scope.meanings.get(closer) if closer in engine.protected else None
    return isinstance(macro, Macro) and name in macro.body


def _hides_structure(engine: DocumentEngine, token: str, name: str) -> bool:
    macro = engine.scope.meanings.get(token)
    if not isinstance(macro, Macro) or token in engine.from_packages:
        return False
    return r"\bibitem" in macro.body or name in macro.body
