"""Numbers and units, as siunitx prints them with its default options."""

import re
from collections.abc import Callable
from functools import partial

from ...core.markup import LITERAL
from ..engine.interpreter import Engine
from ..engine.meanings import Macro, Primitive
from ..engine.tokens import characters, spelling
from ..tables import words

_PREFIXES = words(
    """quecto=q | ronto=r | yocto=y | zepto=z | atto=a | femto=f | pico=p | nano=n | micro=μ | milli=m | centi=c
    | deci=d | deca=da | deka=da | hecto=h | kilo=k | mega=M | giga=G | tera=T | peta=P | exa=E | zetta=Z
    | yotta=Y | ronna=R | quetta=Q | kibi=Ki | mebi=Mi | gibi=Gi | tebi=Ti"""
)
_UNITS = words(
    """ampere=A | candela=cd | kelvin=K | kilogram=kg | gram=g | metre=m | meter=m | mole=mol | second=s
    | becquerel=Bq | degreeCelsius=°C | celsius=°C | coulomb=C | farad=F | gray=Gy | hertz=Hz | henry=H | joule=J
    | katal=kat | lumen=lm | lux=lx | newton=N | ohm=Ω | pascal=Pa | radian=rad | siemens=S | sievert=Sv
    | steradian=sr | tesla=T | volt=V | watt=W | weber=Wb | astronomicalunit=au | bel=B | dalton=Da | day=d
    | decibel=dB | degree=° | electronvolt=eV | hectare=ha | hour=h | litre=L | liter=L | arcminute=′
    | minute=min | arcsecond=″ | neper=Np | tonne=t | percent=% | angstrom=Å | bar=bar | barn=b | knot=kn
    | mmHg=mmHg | atomicmassunit=u | clight=c | bit=bit | byte=B | kWh=kWh | dB=dB | kohm=kΩ | Mohm=MΩ | mohm=mΩ"""
)
_ABBREVIATED = "([fpnumcdhkMGT]?)(g|m|s|mol|A|l|L|Hz|N|Pa|V|W|J|eV|F|H|C|K|T)"
_POWERS_BEFORE = {"square": "2", "cubic": "3"}
_POWERS_AFTER = {"squared": "2", "cubed": "3"}
_UNSPACED = ("°", "′", "″")


def _raised(text: str) -> list[str]:
    return [r"\textsuperscript", "{", LITERAL + text.replace("-", "−"), "}"]


def _grouped(digits: str) -> str:
    return re.sub(r"(?<=\d)(?=(\d{3})+$)", " ", digits) if len(digits) > 4 else digits


def _number(tokens: list[str]) -> list[str]:
    typed = spelling(tokens).replace(" ", "").replace(r"\,", "").replace(r"\pm", "±").replace("+-", "±")
    if "x" in typed:
        return _joined([_number([factor]) for factor in typed.split("x") if factor], " × ", " × ")
    match = re.fullmatch(r"([-+±<>]?)(\d*)(?:[.,](\d*))?(\([\d.]+\)|±[\d.]+)?(?:[eEdD]\+?(-?\d+))?", typed)
    if not match or not typed:
        return [r"\ensuremath", "{", *tokens, "}"]
    sign, whole, decimals, uncertainty, exponent = match.groups("")
    text = _grouped(whole)
    if decimals:
        text = f"{text or '0'}.{_grouped(decimals[::-1])[::-1]}"
    text = sign.replace("-", "−") + text + uncertainty.replace("±", " ± ")
    if not exponent:
        return [LITERAL + text]
    if "±" in uncertainty:
        text = f"({text})"
    return [LITERAL + text + (" × 10" if whole or decimals else "10"), *_raised(str(int(exponent[:9])))]


def _symbol(name: str) -> str | None:
    if name in _UNITS:
        return str(_UNITS[name])
    match = re.fullmatch(_ABBREVIATED, name)
    return match[1].replace("u", "μ") + match[2] if match else None


class _Unit:
    r"""Reads \kilo\metre\per\second, or the literal km.s^{-1}."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.tokens: list[str] = []
        self.prefix = ""
        self.power = "1"
        self.is_divisor = False
        self.last_power = ""  # of the last named unit; it is written when the next begins

    def read(self, typed: list[str]) -> list[str]:
        """Return the tokens that print a unit."""
        stream = self.engine.stream
        outer, stream.stack = stream.stack, characters(typed)[::-1]
        while token := stream.next():
            if token[0] == "\\":
                self._command(token)
            elif token in ("^", "_"):
                text = self.engine.printed(stream.argument())
                self._add(_raised(text) if token == "^" else [r"\textsubscript", "{", LITERAL + text, "}"])
            elif token != " ":
                self._add([LITERAL + " " if token in (".", "~") else token])
        stream.stack = outer
        self._add([])
        return self.tokens

    def _add(self, tokens: list[str]) -> None:
        if self.last_power not in ("", "1"):
            self.tokens += _raised(self.last_power)
        self.tokens += [LITERAL + self.prefix, *tokens] if self.prefix else tokens
        self.prefix = self.last_power = ""

    def _command(self, token: str) -> None:
        name, stream = token[1:], self.engine.stream
        if name in _PREFIXES:
            self.prefix = str(_PREFIXES[name])
        elif name == "per":
            self.is_divisor = True
        elif name in _POWERS_BEFORE or name == "raiseto":
            self.power = _POWERS_BEFORE.get(name) or stream.name()
        elif name in _POWERS_AFTER or name == "tothe":
            sign = "-" if self.last_power.startswith("-") else ""
            self.last_power = sign + (_POWERS_AFTER.get(name) or stream.name())
        elif name == "of":
            self.tokens += [r"\textsubscript", "{", *stream.argument(), "}"]
        elif symbol := _symbol(name):
            self._named([LITERAL + symbol])
        elif self._is_made_of_units(token):
            self.engine.expand(token)
        elif token in self.engine.scope.meanings:  # a unit of the paper's own
            self._named([token])
        else:
            self._add([token])

    def _is_made_of_units(self, token: str) -> bool:
        meanings = self.engine.scope.meanings
        body = macro.body if isinstance(macro := meanings.get(token), Macro) else ()
        names = [part[1:] for part in body if isinstance(part, str) and part[0] == "\\"]
        takes_arguments = isinstance(macro, Macro) and bool(macro.parameters)
        return takes_arguments or any(
            name == "per" or name in _PREFIXES or _symbol(name) or "\\" + name in meanings for name in names
        )

    def _named(self, tokens: list[str]) -> None:
        follows_a_unit, prefix, self.prefix = bool(self.last_power), self.prefix, ""
        self._add([LITERAL + " "] if follows_a_unit else [])
        self.prefix = prefix
        self._add(tokens)
        self.last_power = f"-{self.power}" if self.is_divisor else self.power
        self.power, self.is_divisor = "1", False


def _joined(items: list[list[str]], separator: str, last_separator: str) -> list[str]:
    tokens: list[str] = []
    for index, item in enumerate(items):
        if index:
            tokens.append(LITERAL + (last_separator if index == len(items) - 1 else separator))
        tokens += item
    return tokens


def _one(engine: Engine) -> list[list[str]]:
    return [engine.expanded(engine.stream.argument())]


def _two(engine: Engine) -> list[list[str]]:
    return _one(engine) + _one(engine)


def _several(engine: Engine) -> list[list[str]]:
    return [[part] for part in spelling(_one(engine)[0]).split(";") if part]


def _print(engine: Engine, read: Callable[[Engine], list[list[str]]], has_unit: bool, last: str = " and ") -> None:
    stream = engine.stream
    stream.optional()
    numbers = [_number(tokens) if tokens else [] for tokens in read(engine)]
    before = (stream.optional() or []) if has_unit else []
    unit = _Unit(engine).read(stream.argument()) if has_unit else []
    if unit and any(numbers) and spelling(unit) not in _UNSPACED:
        unit = [LITERAL + " ", *unit]
    tokens = _joined([before + number + unit for number in numbers], ", ", last)
    stream.push([r"\mbox", "{", *tokens, "}"])


def _unit_alone(engine: Engine) -> None:
    _print(engine, lambda _: [[]], has_unit=True)


def _angle(engine: Engine) -> None:
    engine.stream.optional()
    parts = engine.expanded_name().split(";")
    engine.page.write("".join(part + mark for part, mark in zip(parts, _UNSPACED, strict=False) if part))


COMMANDS = {
    **dict.fromkeys(["num", "numproduct"], Primitive(partial(_print, read=_one, has_unit=False))),
    **dict.fromkeys(["SI", "qty"], Primitive(partial(_print, read=_one, has_unit=True))),
    **dict.fromkeys(["si", "unit"], Primitive(_unit_alone)),
    **dict.fromkeys(["SIrange", "qtyrange"], Primitive(partial(_print, read=_two, has_unit=True, last=" to "))),
    **dict.fromkeys(["SIlist", "qtylist"], Primitive(partial(_print, read=_several, has_unit=True))),
    "numrange": Primitive(partial(_print, read=_two, has_unit=False, last=" to ")),
    "numlist": Primitive(partial(_print, read=_several, has_unit=False)),
    "ang": Primitive(_angle),
}
