"""Reads numbers, dimensions and glue.

Lengths are in points and only roughly right: all that text needs to know is whether one is wide enough
to be a space.
"""

from typing import TYPE_CHECKING

from ...core.markup import LITERAL
from .meanings import Register
from .tokens import is_command

if TYPE_CHECKING:
    from .interpreter import Engine


_LARGEST = 2**31 - 1
_POINTS = {
    "pt": 1, "em": 10, "ex": 4.3, "mm": 2.85, "cm": 28.5, "in": 72.3, "bp": 1, "pc": 12, "mu": 0.56,
    "sp": 1 / 65536, "dd": 1.07, "cc": 12.8, "px": 1, "filll": 10, "fill": 10, "fil": 10,
}  # fmt: skip
_BOX_SIZES = {r"\wd", r"\ht", r"\dp"}
_TABLES = {r"\catcode", r"\sfcode", r"\lccode", r"\uccode", r"\mathcode", r"\count", r"\dimen", r"\skip"}


def bounded(value: float) -> float:
    """Limit a value to the range of TeX's numbers."""
    return max(-_LARGEST, min(_LARGEST, value))


def _next_nonblank(engine: "Engine") -> str:
    while (token := engine.next_expanded()) == " ":
        pass
    return token


def keyword(engine: "Engine", word: str) -> bool:
    """Read `word` if it comes next, perhaps after spaces."""
    read = [_next_nonblank(engine)]
    while len(read) < len(word) and read[-1].lower() == word[len(read) - 1]:
        read.append(engine.next_expanded())
    if "".join(read).lower() == word:
        return True
    engine.stream.push([token for token in read if token])
    return False


def _optional_space(engine: "Engine") -> None:
    if (token := engine.next_expanded()) != " ":
        engine.stream.unread(token)


def _signed(engine: "Engine") -> tuple[int, str]:
    sign = 1
    while (token := _next_nonblank(engine)) in ("+", "-"):
        sign = -sign if token == "-" else sign
    return sign, token


def _digits(engine: "Engine", token: str, allowed: str) -> str:
    digits = ""
    while len(token) == 1 and token in allowed:
        digits = (digits + token)[:20]
        token = engine.next_expanded()
    if token != " ":
        engine.stream.unread(token)
    return digits


def internal_value(engine: "Engine", token: str) -> float | None:
    """Return the value of a register or of one of TeX's own tables, or None if `token` starts neither."""
    if token == r"\value":
        return engine.scope.values.get(rf"\c@{engine.expanded_name()}", 0)
    if token in (r"\numexpr", r"\dimexpr"):
        return _expression(engine, is_length=token == r"\dimexpr")
    if token in _BOX_SIZES or token in _TABLES or token == r"\fontdimen":
        number(engine)
        if token == r"\fontdimen":
            engine.stream.argument()
        return 3
    meaning = engine.meaning(token) if is_command(token) else None
    return engine.scope.values.get(meaning.name, 0) if isinstance(meaning, Register) else None


def _expression(engine: "Engine", is_length: bool) -> float:
    def operand(length: bool) -> float:
        if not keyword(engine, "("):
            return dimension(engine) if length else number(engine)
        return _expression(engine, length)

    total, term = 0.0, operand(is_length)
    while (operator := _next_nonblank(engine)) in ("+", "-", "*", "/"):
        if operator == "*":
            term = bounded(term * operand(False))
        elif operator == "/":
            term /= operand(False) or 1
            term = term if is_length else int(term + (0.5 if term > 0 else -0.5))
        else:
            total, term = total + term, operand(is_length) * (1 if operator == "+" else -1)
    if operator not in (r"\relax", ")"):
        engine.stream.unread(operator)
    return bounded(total + term)


def number(engine: "Engine") -> int:
    """Read an integer in any of TeX's notations."""
    sign, token = _signed(engine)
    if token == "`":
        character = engine.stream.next()[-1:] or " "
        _optional_space(engine)
        return sign * ord(character)
    if token == r"\char":  # how a name made by \chardef expands
        return sign * number(engine)
    if token[:1] == LITERAL and token[1:].isascii() and token[1:].isdigit():
        return sign * int(token[1:10])
    if (value := internal_value(engine, token)) is not None:
        return sign * int(value)
    base = {'"': 16, "'": 8}.get(token, 10)
    digits = _digits(engine, token if base == 10 else engine.next_expanded(), "0123456789ABCDEF"[:base])
    return int(bounded(sign * int(digits or "0", base)))


def dimension(engine: "Engine") -> float:
    """Read a length, and return it in points."""
    sign, token = _signed(engine)
    meaning = engine.meaning(token) if is_command(token) else None
    factor = internal_value(engine, token)
    if factor is None:
        whole, _, fraction = _digits(engine, token, "0123456789.,").replace(",", ".").partition(".")
        factor = float(f"0{whole}.{fraction.replace('.', '')}0")
    elif not isinstance(meaning, Register) or meaning.is_length:
        return sign * factor
    token = _next_nonblank(engine)
    if (unit := internal_value(engine, token)) is not None:
        return bounded(sign * factor * unit)
    engine.stream.unread(token)
    keyword(engine, "true")
    for name, points in _POINTS.items():
        if keyword(engine, name):
            _optional_space(engine)
            return bounded(sign * factor * points)
    return sign * factor


def glue(engine: "Engine") -> float:
    """Read glue, and return its natural width, or its stretch if it is there to fill a line."""
    width = dimension(engine)
    stretch = dimension(engine) if keyword(engine, "plus") else 0
    if keyword(engine, "minus"):
        dimension(engine)
    return stretch if stretch >= _POINTS["fil"] else width


def value_for(engine: "Engine", register: Register) -> float:
    """Read a value for a register: glue for a length, and otherwise a number."""
    return glue(engine) if register.is_length else number(engine)


def assign(engine: "Engine", register: Register) -> None:
    """Read a value, with or without "=", and store it in the register."""
    keyword(engine, "=")
    engine.scope.values[register.name] = value_for(engine, register)
    engine.prefixes.clear()
