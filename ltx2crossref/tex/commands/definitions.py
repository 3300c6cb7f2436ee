r"""\def, \let, \newcommand and the other ways of giving a name a meaning."""

from collections.abc import Callable
from functools import partial

from ...core.markup import LITERAL
from ..engine import quantities
from ..engine.interpreter import Engine
from ..engine.meanings import Macro, Meaning, Parameter, Primitive, Register, macro_body
from ..engine.page import PLAIN_TILDE
from ..engine.tokens import characters, is_command, spelling

RELAX = Primitive(lambda engine: None)
NO_VALUE = LITERAL + "-NoValue-"


def is_defined(engine: Engine, name: str) -> bool:
    r"""Return whether a name has a meaning other than \relax, as LaTeX's tests see it."""
    return engine.meaning_in_test(name) not in (None, RELAX)


def _name(engine: Engine) -> str:
    tokens = [token for token in engine.stream.argument() if token.strip(" ")]
    return tokens[0] if tokens else ""


def _define_macro(
    engine: Engine, name: str, parameters: list[Parameter], body: list[str], overrule: bool = False
) -> None:
    if name == r"\doi" and parameters == [Parameter("m")]:
        parameters = [Parameter("v")]  # the class's \doi, which this one stands in for, is verbatim
    count = sum(parameter.kind != "p" for parameter in parameters)
    macro = Macro(tuple(parameters), macro_body(body, count), "protected" in engine.prefixes)
    engine.define(name, macro, overrule)


def _parameter_text(engine: Engine) -> list[Parameter]:
    stream = engine.stream
    delimiters: list[list[str]] = [[]]
    while (token := stream.next()) not in ("{", ""):
        if token != "#":
            delimiters[-1].append(token)
        elif stream.peek() == "{":
            delimiters[-1].append("{")
        else:
            stream.next()
            delimiters.append([])
    prefix, *following = delimiters
    parameters = [Parameter("u", tuple(delimiter)) if delimiter else Parameter("m") for delimiter in following[:9]]
    if prefix and prefix != ["{"]:
        parameters.insert(0, Parameter("p", tuple(prefix)))
    return parameters


def _def(engine: Engine, globally: bool = False, expand: bool = False) -> None:
    engine.stream.skip_spaces()
    name = engine.stream.next()
    if "@" in name:
        engine.stream.skip_spaces()
    parameters = _parameter_text(engine)
    body = engine.stream.rest_of_group()
    body = engine.expanded(body) if expand else body
    if globally:
        engine.prefixes.add("global")
    _define_macro(engine, name, parameters, body)


def _meaning_of(engine: Engine, token: str) -> Meaning | None:
    return engine.meaning(token) if is_command(token) else token or None


def _let(engine: Engine) -> None:
    stream = engine.stream
    name = stream.next()
    stream.take("=")
    stream.skip_spaces()
    engine.define(name, _meaning_of(engine, stream.next()))


def _futurelet(engine: Engine) -> None:
    name, first = engine.stream.next(), engine.stream.next()
    engine.define(name, _meaning_of(engine, engine.stream.peek()))
    engine.stream.unread(first)


def _latex_parameters(engine: Engine) -> list[Parameter]:
    """Read the [count][default] of a LaTeX definition."""
    count = spelling(engine.stream.optional() or []).strip()
    parameters = [Parameter("m")] * (int(count) if count in list("123456789") else 0)
    if (default := engine.stream.optional()) is not None and parameters:
        parameters[0] = Parameter("o", tuple(default))
    return parameters


def _two_options(engine: Engine) -> list[Parameter]:
    """Read the [count][default][default] of a definition with the package twoopt."""
    parameters = _latex_parameters(engine)
    if (default := engine.stream.optional()) is not None and len(parameters) > 1:
        parameters[1] = Parameter("o", tuple(default))
    return parameters


def _xparse_parameters(engine: Engine) -> list[Parameter]:
    """Read an argument specification such as {s O{x} m}."""
    stream = engine.stream
    stream.push([*stream.argument(), "}"])
    parameters = []
    while (letter := stream.next()) not in ("}", ""):
        if letter == "{":
            stream.rest_of_group()
        elif letter in "oO":
            parameters.append(Parameter("o", (NO_VALUE,) if letter == "o" else tuple(stream.argument())))
        elif letter in "mvs":
            parameters.append(Parameter("b" if letter == "s" else letter))
    return parameters[:9]


def _may_define(engine: Engine, name: str, mode: str) -> bool:
    if mode == "new":  # TeX reports a second definition, and keeps the first
        return engine.scope.meanings.get(name) in (None, RELAX) or engine.is_inherited(name)
    return mode != "provide" or not is_defined(engine, name)


def _newcommand(engine: Engine, mode: str, read: Callable[[Engine], list[Parameter]] = _latex_parameters) -> None:
    engine.stream.take("*")
    name = _name(engine)
    parameters = read(engine)
    body = engine.stream.argument()
    if _may_define(engine, name, mode):
        # Only \renewcommand shows that the real command is there and is being changed on purpose.
        _define_macro(engine, name, parameters, body, overrule=mode == "renew")


def _newenvironment(engine: Engine, mode: str) -> None:
    engine.stream.take("*")
    name = engine.stream.name()
    parameters = _latex_parameters(engine)
    opening, closing = engine.stream.argument(), engine.stream.argument()
    if _may_define(engine, "\\" + name, mode):
        _define_macro(engine, "\\" + name, parameters, opening)
        _define_macro(engine, r"\end" + name, [], closing)


def _document_environment(engine: Engine, mode: str) -> None:
    r"""Define an environment as xparse does. One that takes its body and never prints it works like \comment."""
    stream = engine.stream
    name, specification = stream.name(), stream.argument()
    stream.push(["{", *specification, "}"])
    parameters = _xparse_parameters(engine)
    opening, closing = stream.argument(), stream.argument()
    if spelling(specification).rstrip().endswith("b"):
        is_printed = f"#{len(parameters) + 1}" in spelling([*opening, *closing])
        opening, closing = [] if is_printed else [r"\comment"], []
    if _may_define(engine, "\\" + name, mode):
        _define_macro(engine, "\\" + name, parameters, opening)
        _define_macro(engine, r"\end" + name, [], closing)


def _newif(engine: Engine) -> None:
    name = _name(engine)
    engine.define(name, engine.meaning(r"\iffalse"))
    for value in ("true", "false"):
        engine.define(f"\\{name[3:]}{value}", Macro(body=(r"\let", name, rf"\if{value}")))


def _new_register(engine: Engine, is_length: bool) -> None:
    name = _name(engine)
    engine.define(name, Register(name, is_length))


def _newcounter(engine: Engine) -> None:
    name = engine.stream.name()
    engine.stream.optional()
    engine.define(rf"\c@{name}", Register(rf"\c@{name}"))
    engine.define(rf"\the{name}", Macro(body=(r"\number", rf"\c@{name}")))


def _chardef(engine: Engine) -> None:
    name = _name(engine)
    quantities.keyword(engine, "=")
    engine.define(name, Macro(body=(r"\char", f"{quantities.number(engine)} ")))


def _constant(engine: Engine) -> None:
    name = _name(engine)
    engine.define(name, Register(name))
    quantities.assign(engine, Register(name))


def _font(engine: Engine) -> None:
    name = _name(engine)
    quantities.keyword(engine, "=")
    engine.stream.skip_spaces()
    while engine.stream.peek().isalnum() or engine.stream.peek() == "-":
        engine.stream.next()
    if quantities.keyword(engine, "at") or quantities.keyword(engine, "scaled"):
        quantities.dimension(engine)
    engine.define(name, Macro())


def _add_to_macro(engine: Engine) -> None:
    name, addition = _name(engine), engine.stream.argument()
    if isinstance(macro := engine.meaning(name), Macro):
        engine.stream.spend(len(macro.body))
        engine.prefixes.add("global")
        engine.define(name, macro._replace(body=(*macro.body, *addition)))


def _catcode(engine: Engine) -> None:
    """Of the category codes, only making ~ or $ ordinary changes what is printed."""
    code = quantities.number(engine)
    quantities.keyword(engine, "=")
    category = quantities.number(engine)
    is_ordinary = category in (11, 12)
    if code == ord("$"):
        engine.scope.define("$", LITERAL + "$" if is_ordinary else engine.builtins.meaning("$"))
    elif code == ord("~"):
        engine.page.switch(PLAIN_TILDE if is_ordinary else "", off=(PLAIN_TILDE,))
    engine.prefixes.clear()


def same_macro(first: Macro, second: Macro) -> bool:
    r"""Return whether two macros have the same parameters and body, as \ifx asks."""

    def spelt(macro: Macro) -> list[str]:
        return characters(part if isinstance(part, str) else f"#{part}" for part in macro.body)

    return first.parameters == second.parameters and spelt(first) == spelt(second)


_ASSIGNMENTS: dict[str, Callable[[Engine], object]] = {
    "def": _def,
    "gdef": partial(_def, globally=True),
    "edef": partial(_def, expand=True),
    "protected@edef": partial(_def, expand=True),
    "xdef": partial(_def, globally=True, expand=True),
    "protected@xdef": partial(_def, globally=True, expand=True),
    "let": _let,
    "futurelet": _futurelet,
    "global": lambda engine: engine.prefixes.add("global"),
    "protected": lambda engine: engine.prefixes.add("protected"),
    "newcommand": partial(_newcommand, mode="new"),
    "renewcommand": partial(_newcommand, mode="renew"),
    "providecommand": partial(_newcommand, mode="provide"),
    "DeclareRobustCommand": partial(_newcommand, mode="declare"),
    "newrobustcmd": partial(_newcommand, mode="new"),
    **{
        f"{mode.title()}DocumentCommand": partial(_newcommand, mode=mode, read=_xparse_parameters)
        for mode in ("new", "renew", "provide", "declare")
    },
    **{f"{mode.title()}DocumentEnvironment": partial(_document_environment, mode=mode) for mode in ("new", "renew")},
    **{f"{mode}commandtwoopt": partial(_newcommand, mode=mode, read=_two_options) for mode in ("new", "renew")},
    "newenvironment": partial(_newenvironment, mode="new"),
    "renewenvironment": partial(_newenvironment, mode="renew"),
    "newif": _newif,
    "newcount": partial(_new_register, is_length=False),
    "newbox": partial(_new_register, is_length=False),
    "newdimen": partial(_new_register, is_length=True),
    "newskip": partial(_new_register, is_length=True),
    "newlength": partial(_new_register, is_length=True),
    "newcounter": _newcounter,
    "chardef": _chardef,
    "mathchardef": _constant,
    "font": _font,
    "g@addto@macro": _add_to_macro,
    "catcode": _catcode,
    "makeatletter": lambda engine: setattr(engine, "at_is_letter", True),
    "makeatother": lambda engine: setattr(engine, "at_is_letter", False),
}
COMMANDS = {"relax": RELAX} | {name: Primitive(run, role="assignment") for name, run in _ASSIGNMENTS.items()}
