"""Commands that make tokens out of other tokens, and those that count."""

from collections.abc import Callable
from functools import partial

from ...core.markup import LEFT_OVER, LITERAL
from ..engine import quantities
from ..engine.interpreter import Engine
from ..engine.meanings import Macro, Primitive, Register
from ..engine.tokens import NOT_TEXT, is_command, spelling
from .definitions import RELAX

_ROMAN = [
    (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"),
    (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
]  # fmt: skip


def _name_until_endcsname(engine: Engine) -> str:
    parts = []
    while (token := engine.next_expanded()) not in (r"\endcsname", ""):
        parts.append(token)
    name = "\\" + (spelling(parts) or "csname")
    engine.stream.spend(len(name))
    return name


def _expandafter(engine: Engine) -> None:
    first, second = engine.stream.next(), engine.stream.next()
    if (first, second) == (r"\ifx", r"\csname"):
        # Asking whether a name exists must not make it \relax, as it does in TeX: the name may
        # belong to the paper's class, and would then vanish without a warning.
        name = _name_until_endcsname(engine)
        engine.stream.unread(r"\relax" if engine.meaning_in_test(name) is None else name)
    elif not engine.expand(second):
        engine.stream.unread(second)
    engine.stream.unread(first)


def _csname(engine: Engine) -> None:
    name = _name_until_endcsname(engine)
    if engine.meaning(name) is None:
        engine.scope.define(name, RELAX)
    engine.stream.unread(name)


def _push_text(engine: Engine, text: str) -> None:
    engine.stream.spend(len(text))
    engine.stream.unread(text)


def _string(engine: Engine) -> None:
    token = engine.stream.next()
    _push_text(engine, LITERAL + spelling([token]) if token[:1] in NOT_TEXT or token == "~" else token)


def _the(engine: Engine) -> None:
    value = quantities.internal_value(engine, engine.next_expanded()) or 0
    _push_text(engine, str(int(value)))


def roman(number: int) -> str:
    """Return a number as a roman numeral in lower case."""
    numeral = ""
    number = min(max(number, 0), 100_000)
    for value, letters in _ROMAN:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral


def _letter(number: int) -> str:
    return chr(ord("a") + number - 1) if 1 <= number <= 26 else ""


def _ordinal(number: int) -> str:
    endings = {} if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def _print_ordinal(engine: Engine) -> None:
    text = engine.printed(engine.stream.argument())
    engine.page.write(_ordinal(int(text)) if text.isdecimal() and len(text) < 10 else text)


def _numeral(engine: Engine, style: Callable[[int], str]) -> None:
    _push_text(engine, style(quantities.number(engine)))


def _change_case(engine: Engine, change: Callable[[str], str]) -> None:
    r"""TeX's \uppercase changes the characters that were typed, not those that macros print."""
    engine.stream.skip_spaces()
    engine.stream.unread(engine.next_expanded())
    engine.stream.push([t if t[0] in NOT_TEXT else change(t) for t in engine.stream.argument()])


def _arithmetic(engine: Engine, operation: str) -> None:
    token = engine.next_expanded()
    register = engine.meaning(token) if is_command(token) else None
    register = register if isinstance(register, Register) else Register("", is_length=True)
    quantities.keyword(engine, "by")
    value = engine.scope.values.get(register.name, 0)
    if operation == "advance":
        value += quantities.value_for(engine, register)
    elif operation == "multiply":
        value *= quantities.number(engine)
    else:
        value = int(value / (quantities.number(engine) or 1))
    engine.scope.values[register.name] = quantities.bounded(value)
    engine.prefixes.clear()


def _set_counter(engine: Engine, add: bool) -> None:
    name = rf"\c@{engine.expanded_name()}"
    engine.stream.push([*engine.stream.argument(), r"\relax"])
    value = quantities.number(engine) + (engine.scope.values.get(name, 0) if add else 0)
    engine.scope.values[name] = quantities.bounded(value)


def _loop_over(engine: Engine, commas: bool) -> None:
    r"""\@for\item:=a,b\do{...} and \@tfor\item:=ab\do{...}."""
    stream = engine.stream
    name = stream.next()
    stream.until([":", "="])
    source = stream.until([r"\do"]) or []
    body = stream.argument()
    outer, stream.stack = stream.stack, source[::-1]
    if commas and not engine.expand(first := stream.next()):
        stream.unread(first)
    if commas and stream.stack:
        stream.stack.insert(0, ",")
    tokens: list[str] = []
    while stream.stack:
        item = stream.until([","]) if commas else stream.argument()
        if item is None or (not item and stream.peek() == "}"):
            break
        stream.spend(len(body))
        tokens += [r"\def", name, "{", *item, "}", *body]
    stream.stack = outer
    stream.push(tokens)


def _xspace(engine: Engine) -> None:
    following = engine.stream.peek()
    if following and following not in (*",.'/?;:!~-)}{ ", "\\ ", r"\/", r"\footnote", r"\xspace"):
        engine.stream.unread(" ")


def _begin(engine: Engine) -> None:
    name = "\\" + engine.expanded_name()
    if engine.meaning(name) is None and engine.use_fallback(name):
        engine.use_fallback(rf"\end{name[1:]}")
    if engine.meaning(name) is None:
        engine.listener.note_unknown(name, -1)
        engine.page.write(f"{LEFT_OVER}begin{{{name[1:]}}}")
    engine.begin_group()
    if engine.meaning(name) is not None:
        engine.stream.unread(name)


def _end(engine: Engine) -> None:
    name = engine.expanded_name()
    closing = engine.meaning(r"\end" + name)
    engine.stream.unread(r"\endgroup")
    if isinstance(closing, Macro):
        engine.stream.unread(r"\end" + name)
    elif engine.meaning("\\" + name) is None:
        engine.page.write(f"{LEFT_OVER}end{{{name}}}")


def _input(engine: Engine) -> None:
    """Skip the file's name, with a warning. A paper's text never opens a file."""
    stream = engine.stream
    stream.skip_spaces()
    if stream.peek() == "{":
        name = stream.name()
    else:
        name = ""
        while stream.peek() not in ("", " ", "~") and stream.peek()[0] not in NOT_TEXT - {"_"}:
            name += stream.next()
    statement = rf"\input {name} was skipped"
    engine.listener.warn("input-ignored", statement, "type its text here, or name the file in macro_files")


COMMANDS = {
    "expandafter": Primitive(_expandafter, True),
    "csname": Primitive(_csname, True),
    "endcsname": Primitive(lambda engine: None),
    "string": Primitive(_string, True),
    "detokenize": Primitive(lambda e: _push_text(e, LITERAL + spelling(e.stream.argument())), True),
    "the": Primitive(_the, True),
    "number": Primitive(partial(_numeral, style=str), True),
    "romannumeral": Primitive(partial(_numeral, style=roman), True),
    "@Roman": Primitive(partial(_numeral, style=lambda number: roman(number).upper()), True),
    "@alph": Primitive(partial(_numeral, style=_letter), True),
    "@Alph": Primitive(partial(_numeral, style=lambda number: _letter(number).upper()), True),
    "@ordinal": Primitive(_print_ordinal),
    "uppercase": Primitive(partial(_change_case, change=str.upper)),
    "lowercase": Primitive(partial(_change_case, change=str.lower)),
    **{name: Primitive(partial(_arithmetic, operation=name)) for name in ("advance", "multiply", "divide")},
    "setcounter": Primitive(partial(_set_counter, add=False)),
    "addtocounter": Primitive(partial(_set_counter, add=True)),
    "@for": Primitive(partial(_loop_over, commas=True)),
    "@tfor": Primitive(partial(_loop_over, commas=False)),
    "xspace": Primitive(_xspace),
    "begin": Primitive(_begin),
    "end": Primitive(_end),
    "begingroup": Primitive(Engine.begin_group),
    "endgroup": Primitive(Engine.end_group),
    "input": Primitive(_input),
    "include": Primitive(_input),
}
