r"""TeX's \if...\else...\fi, and LaTeX's tests that choose between two arguments."""

import operator
from collections.abc import Callable
from functools import partial

from ...core.markup import LITERAL
from ..engine import quantities
from ..engine.interpreter import Engine
from ..engine.meanings import Macro, Primitive
from ..engine.tokens import characters, is_command, spelling
from .definitions import NO_VALUE, RELAX, is_defined, same_macro

_RELATIONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt}


def role_of(engine: Engine, token: str) -> str:
    """Return the `Primitive.role` of a command that was just read."""
    meaning = engine.meaning_in_test(token)
    if isinstance(meaning, Primitive):
        return meaning.role
    return "if" if _looks_conditional(engine, token) else ""


def _looks_conditional(engine: Engine, token: str) -> bool:
    r"""Whether an undefined name is some package's \newif, and so will have its own \fi."""
    if not token.startswith(r"\if") or engine.stream.peek() in ("{", "}"):  # biblatex has: test {\ifciteseen}
        return False
    return engine.meaning(token) is None and not token.startswith((r"\ifdef", r"\ifcs", r"\ifstr"))


def skip(engine: Engine, stop_at: tuple[str, ...], depth: int = 1) -> str:
    r"""Skip a branch up to its \fi or one of `stop_at`, and return which of them ended it."""
    stack = engine.stream.stack
    while stack:
        token = stack.pop()
        if token[0] != "\\":
            continue
        role = role_of(engine, token)
        if role == "if":
            depth += 1
        elif role == "fi":
            depth -= 1
        if not depth:
            del engine.conditions[-1:]
            return "fi"
        if depth == 1 and role in stop_at:
            return role
    engine.skipping = depth
    return ""


def _open(engine: Engine, test: Callable[[Engine], int]) -> int:
    position = len(engine.conditions)
    engine.conditions.append(False)
    result = test(engine)
    if position < len(engine.conditions):
        engine.conditions[position] = True
    else:  # the test used up a \fi
        engine.conditions.append(True)
    return result


def _if(engine: Engine, test: Callable[[Engine], bool], negate: bool = False) -> None:
    if _open(engine, test) == negate:
        skip(engine, ("else",))


def _ifcase(engine: Engine) -> None:
    case = _open(engine, quantities.number)
    while case and skip(engine, ("else", "or")) == "or":
        case -= 1


def _end_branch(engine: Engine, role: str) -> None:
    if not engine.conditions:
        return
    if not engine.conditions[-1]:  # met while the test is still reading a number: TeX ends that first
        engine.stream.push([r"\relax", "\\" + role])
    elif role == "fi":
        engine.conditions.pop()
    else:
        skip(engine, ())


def _ifx(engine: Engine) -> bool:
    names = engine.stream.next(), engine.stream.next()
    first, second = (engine.meaning_in_test(name) if is_command(name) else name for name in names)
    if isinstance(first, Macro) and isinstance(second, Macro):
        engine.stream.spend((len(first.body) + len(second.body)) * 10)
        return same_macro(first, second)
    return first == second


def _character(engine: Engine) -> str:
    token = engine.next_expanded()
    meaning = engine.meaning(token) if is_command(token) else token
    if not isinstance(meaning, str):
        return "command"
    if meaning[:1] == LITERAL:
        engine.stream.unread(meaning[2:] and LITERAL + meaning[2:])
        return meaning[1:2]
    return meaning


def _category(engine: Engine) -> str:
    character = _character(engine)
    if character in ("command", *"{}$&#^_ "):
        return character
    return "letter" if character.isalpha() else "other"


def _compare(engine: Engine, read: Callable[[Engine], float]) -> bool:
    left = read(engine)
    while (relation := engine.next_expanded()) == " ":
        pass
    return bool(_RELATIONS.get(relation, operator.eq)(left, read(engine)))


def _ifcsname(engine: Engine) -> bool:
    return is_defined(engine, "\\" + spelling(engine.expanded(engine.stream.until([r"\endcsname"]) or [])))


TESTS: dict[str, Callable[[Engine], bool]] = {
    "ifx": _ifx,
    "if": lambda engine: _character(engine) == _character(engine),
    "ifcat": lambda engine: _category(engine) == _category(engine),
    "ifnum": partial(_compare, read=quantities.number),
    "ifdim": partial(_compare, read=quantities.dimension),
    "ifodd": lambda engine: quantities.number(engine) % 2 == 1,
    "ifdefined": lambda engine: engine.meaning_in_test(engine.stream.next()) is not None,
    "ifcsname": _ifcsname,
    "ifmmode": lambda engine: engine.in_math,
    **dict.fromkeys(["iftrue", "ifhmode", "ifpdf", "ifbtxprintISBN", "ifbtxprintISSN"], lambda engine: True),
    **dict.fromkeys(
        ["iffalse", "ifvmode", "ifinner", "if@tempswa", "if@filesw", "ifNAT@numbers"], lambda engine: False
    ),
}


def _unless(engine: Engine) -> None:
    meaning = engine.meaning(engine.stream.next())
    if test := next((test for name, test in TESTS.items() if COMMANDS[name] is meaning), None):
        _if(engine, test, negate=True)


def _choose(engine: Engine, test: Callable[[Engine], bool]) -> None:
    result = test(engine)
    yes, no = engine.stream.argument(), engine.stream.argument()
    engine.stream.push(yes if result else no)


def _ifnextchar(engine: Engine) -> None:
    stream = engine.stream
    wanted, yes, no = stream.argument(), stream.argument(), stream.argument()
    stream.skip_spaces()
    found = wanted == [stream.peek()] or (wanted == [r"\bgroup"] and stream.peek() == "{")
    stream.push(yes if found else no)


def _ifstar(engine: Engine) -> None:
    yes, no = engine.stream.argument(), engine.stream.argument()
    engine.stream.push(yes if engine.stream.take("*") else no)


def _ifthen_test(engine: Engine) -> bool:
    r"""The test of \ifthenelse, whose \and and \or go from left to right."""
    stream = engine.stream

    def term() -> bool:
        stream.skip_spaces()
        token = stream.next()
        if token in (r"\not", r"\NOT"):
            return not term()
        if token == r"\(":
            return expression()
        if token == r"\equal":
            return engine.expanded_name() == engine.expanded_name()
        if token == r"\isempty":
            return not stream.name()
        if token == r"\isundefined":
            return not is_defined(engine, stream.name())
        if token == r"\boolean":
            return engine.meaning(r"\if" + stream.name()) == COMMANDS["iftrue"]
        stream.unread(token)
        return _compare(engine, quantities.number)

    def expression() -> bool:
        result = term()
        stream.skip_spaces()
        while (joint := stream.next().lower()) in (r"\and", r"\or"):
            result = term() and result if joint == r"\and" else term() or result
            stream.skip_spaces()
        return result

    test = stream.argument()
    outer, stream.stack = stream.stack, test[::-1]
    result = expression()
    stream.stack = outer
    return result


_CHOICES: dict[str, Callable[[Engine], bool]] = {
    "@ifundefined": lambda engine: not is_defined(engine, "\\" + engine.expanded_name()),
    "@ifknown": lambda engine: engine.meaning("\\" + engine.expanded_name(), rare=False) is not None,
    "@ifempty": lambda engine: not engine.stream.name(),
    "@ifnumber": lambda engine: engine.expanded_name().isdecimal(),
    "ifthenelse": _ifthen_test,
    "ifblank": lambda engine: not engine.stream.name(),
    "ifstrempty": lambda engine: not engine.stream.argument(),
    "ifstrequal": lambda engine: characters(engine.stream.argument()) == characters(engine.stream.argument()),
    "ifdef": lambda engine: engine.meaning_in_test(engine.stream.name()) not in (None, RELAX),
    "IfNoValueTF": lambda engine: engine.stream.argument() == [NO_VALUE],
    "IfBooleanTF": lambda engine: engine.stream.argument() == [r"\BooleanTrue"],
}
COMMANDS = {
    **{name: Primitive(partial(_if, test=test), True, "if") for name, test in TESTS.items()},
    **{name: Primitive(partial(_choose, test=test), True) for name, test in _CHOICES.items()},
    **{role: Primitive(partial(_end_branch, role=role), True, role) for role in ("else", "or", "fi")},
    "ifcase": Primitive(_ifcase, True, "if"),
    "unless": Primitive(_unless, True),
    "@ifnextchar": Primitive(_ifnextchar),
    "kernel@ifnextchar": Primitive(_ifnextchar),
    "@ifstar": Primitive(_ifstar),
}
