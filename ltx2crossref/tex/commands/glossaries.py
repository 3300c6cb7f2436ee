"""Acronyms and terms, of the packages glossaries, acronym and acro. Each form of one is kept as a macro."""

from collections.abc import Mapping

from ...core.markup import LITERAL
from ..engine.interpreter import Engine
from ..engine.meanings import Macro, Primitive
from ..engine.tokens import key_values
from ..tables import Table, each

# The packages' names for the forms
_FORMS = {
    "name": "short", "short": "short", "text": "text", "long": "long", "first": "first", "description": "about",
    "plural": "shorts", "shortplural": "shorts", "short-plural-form": "shorts", "longplural": "longs",
    "long-plural-form": "longs", "firstplural": "firsts", "symbol": "symbol",
}  # fmt: skip


def _store(engine: Engine, key: str, stated: Mapping[str, list[str]]) -> None:
    forms = {_FORMS[name]: tokens for name, tokens in stated.items() if name in _FORMS}
    short = forms["short"] = forms.get("text") or forms.get("short") or [key]
    shorts = forms.setdefault("shorts", [*short, "s"])
    if long := forms.get("long"):
        forms.setdefault("first", [*long, " (", *short, ")"])
        forms.setdefault("firsts", [*forms.setdefault("longs", [*long, "s"]), " (", *shorts, ")"])
    elif first := forms.get("first"):
        forms.setdefault("firsts", [*first, "s"])
    for form, tokens in forms.items():
        engine.scope.define(f"\\term {form} {key}", Macro(body=tuple(tokens)), globally=True)


def _new_acronym(engine: Engine) -> None:
    stream = engine.stream
    options, key = key_values(stream.optional() or []), stream.name()
    _store(engine, key, {"short": stream.argument(), "long": stream.argument(), **options})


def _acrodef(engine: Engine) -> None:
    stream = engine.stream
    _store(engine, stream.name(), {"short": stream.optional() or [], "long": stream.argument()})


def _new_entry(engine: Engine) -> None:
    _store(engine, engine.stream.name(), key_values(engine.stream.argument()))


def _use(engine: Engine) -> None:
    r"""\@term{form}{key}. The form "next" is the first one at a term's first use, and then the short one."""
    form, key, meanings = engine.stream.name(), engine.expanded_name(), engine.scope.meanings
    ending = "s" if form.endswith("s") else ""
    if f"\\term short {key}" not in meanings and engine.use_fallback(f"\\term short {key}"):
        for other in set(_FORMS.values()):
            engine.use_fallback(f"\\term {other} {key}")
    if form.startswith("next"):
        form = ("short" if f"\\term used {key}" in meanings else "first") + ending
        engine.scope.define(f"\\term used {key}", Macro(), globally=True)
    names = [name for name in (f"\\term {form} {key}", f"\\term short{ending} {key}") if name in meanings]
    if not names:
        statement = f"the term {key} is not defined, so its key is printed"
        engine.listener.warn("unknown-term", statement, "supply its file")
    engine.stream.push(names[:1] or [LITERAL + key + ending])


COMMANDS = {
    **dict.fromkeys(["newacronym", "newabbreviation"], Primitive(_new_acronym, role="assignment")),
    **dict.fromkeys(["acrodef", "newacro"], Primitive(_acrodef, role="assignment")),
    **dict.fromkeys(["newglossaryentry", "DeclareAcronym"], Primitive(_new_entry, role="assignment")),
    "@term": Primitive(_use),
}
_USES = {
    "next": "gls ac cgls", "nexts": "glspl acp cglspl",
    "short": "acrshort acs glstext glsentrytext glsentryshort glsname glsentryname glsxtrshort glsfmtshort",
    "shorts": "acrshortpl acsp glsplural glsentryplural glsxtrshortpl",
    "long": "acrlong acl glsentrylong glsxtrlong glsfmtlong", "longs": "acrlongpl aclp glsxtrlongpl",
    "first": "acrfull acf glsfirst glsentryfull glsxtrfull", "firsts": "acrfullpl acfp glsfirstplural",
    "about": "glsdesc", "symbol": "glssymbol",
}  # fmt: skip
TERM_COMMANDS = frozenset(" ".join(_USES.values()).split())
MACROS: Table = each("glsresetall acresetall", "") | each("glslink glsdisp", "#3", "somm")
for _form, _names in _USES.items():
    MACROS |= each(_names, rf"\@term{{{_form}}}{{#2}}", "som")
    MACROS |= each(_names.title(), rf"\MakeTitlecase{{\@term{{{_form}}}{{#2}}}}", "som")
