"""The citing commands of LaTeX, natbib, biblatex, apacite, harvard, chicago, amsrefs and a few classes."""

import re
from functools import partial
from typing import NamedTuple

from ..engine.interpreter import Engine
from ..engine.meanings import Primitive
from ..engine.tokens import spelling, tokenize

CITATION = "citation"  # the role of these commands


class _Form(NamedTuple):
    """How a label of an author and a year is printed."""

    pattern: str
    brackets: str = ""


_TEXTUAL = """cite citet citeN citeA citeasnoun shortciteN shortciteA fullciteA textcite ocite newcite fullcite bibentry
    citetalias maskcite maskciteA textcitetv citetv"""
_NAMES = {
    _Form("{} ({})"): f"{_TEXTUAL} textcites",
    _Form("{}, {}", "()"): """citep shortcite parencite autocite smartcite supercite citepalias citeaffixed cites
        parencites autocites smartcites supercites volcite pvolcite tvolcite avolcite svolcite volcites pvolcites
        tvolcites avolcites svolcites mcite mparencite mtextcite msupercite mautocite""",
    _Form("{}, {}"): "citealp citeNP shortciteNP fullciteNP",
    _Form("{} {}"): "citealt onlinecite citenum citeonline citen",
    _Form("{}’s ({})"): "possessivecite",
    _Form("{0}"): """citeauthor citefullauthor citeANP shortciteANP citeauthorNP shortciteauthor fullciteauthor
        shortciteauthorNP fullciteauthorNP citeauthoronline citetitle citeurl citefield citelist""",
    _Form("{1}"): "citeyear citeyearNP citedate",
    _Form("{1}", "()"): "citeyearpar ycite",
    _Form(""): """nocite nocitemeta notecite pnotecite fnotecite footcite footcitetext footfullcite fvolcite footcites
        footcitetexts fvolcites ftvolcite ftvolcites mfootcite mfootcitetext headlessfullcite""",
}
_WITHOUT_BRACKETS = {"onlinecite", "citenum", "citealp", "citealt", "citen"}
_WITH_EXTRA_ARGUMENT = {"citeaffixed", "citefield", "citelist"}


class Cite(NamedTuple):
    """The keys and the notes of one citation."""

    keys: list[str]  # as tokens
    notes: list[list[str]]


def read_cites(engine: Engine, name: str) -> list[Cite]:
    r"""Read the arguments of a citing command. Commands such as \cites have several citations."""
    stream = engine.stream
    stream.take("*")
    has_several = name.endswith(("cites", "citetexts"))
    while has_several and stream.take("("):
        stream.until([")"])
    cites: list[Cite] = []
    while not cites or (has_several and stream.peek() in ("[", "{")):
        before = stream.until([">"]) if stream.take("<") else None  # apacite's
        notes = _options(engine)
        if "volcite" in name:
            stream.argument()
            notes = _options(engine)
        cites.append(Cite(stream.argument(), [before, *(notes or [[]])] if before else notes))
    if name in _WITH_EXTRA_ARGUMENT:
        stream.optional()
        stream.argument()
    return cites


def _options(engine: Engine) -> list[list[str]]:
    return [note for _ in range(2) if (note := engine.stream.optional()) is not None]


def keys_in(engine: Engine, cite: Cite) -> list[str]:
    """Return the keys of a citation, with their macros expanded.

    A star before a key joins its work to the one before, in REVTeX and mciteplus. REVTeX also has [notes] there.
    """
    typed = spelling(engine.expanded(cite.keys))
    typed = (
        re.sub(r"(^|,)[ *]*(?:\[(?:[^\]{]|\{(?:[^{}]|\{[^{}]*\})*+\})*+\] *)+", r"\1", typed) if "[" in typed else typed
    )
    keys = (key.strip() for key in typed.split(","))
    return [key.removeprefix("*") or key for key in keys if key]


def _label(engine: Engine, key: str) -> str:
    if (label := engine.label_of(key)) is None:
        statement = rf"\cite{{{key}}} has no label here, so its key is printed"
        engine.listener.warn("unknown-citation", statement, "type what it should print")
        return key
    return engine.printed(tokenize(label))


def _cite(engine: Engine, name: str, form: _Form) -> None:
    cites = read_cites(engine, name)
    if engine.only_defines:
        for cite in cites:
            engine.note_citation(keys_in(engine, cite), cite.keys)
    elif form.pattern:
        printed = [_printed(engine, cite, name, form) for cite in cites]
        if text := "; ".join(filter(None, (text for text, _ in printed))):
            brackets = printed[-1][1]
            engine.page.write(brackets[:1] + text + brackets[1:])


def _printed(engine: Engine, cite: Cite, name: str, form: _Form) -> tuple[str, str]:
    """Return a citation's text, and the brackets that go around it."""
    before, after = ["", "", *map(engine.printed, cite.notes)][-2:]
    parts, brackets, separator = [], form.brackets, "; "
    for label in (_label(engine, key) for key in keys_in(engine, cite)):
        if author_year := re.match(r"([^(]+)\((.*?)\)", label):
            author, year = author_year[1].strip(), author_year[2].strip()
            parts.append(form.pattern.format(author, year) if year or "{1}" in form.pattern else author)
        else:
            parts.append(label)
            brackets, separator = "" if name in _WITHOUT_BRACKETS else "[]", ", "
    return ", ".join(filter(None, [f"{before} {separator.join(parts)}".strip(), after])), brackets


def _author_year_label(engine: Engine) -> None:
    r"""Print \citeauthoryear, which has two or three arguments, in the form of a natbib label."""
    parts: list[list[str]] = [[], []]
    while engine.stream.take("{"):
        parts.append(engine.stream.rest_of_group())
    engine.stream.push([*parts[-2], "(", *parts[-1], ")"])


COMMANDS = {"citeauthoryear": Primitive(_author_year_label)} | {
    spelt: Primitive(partial(_cite, name=name, form=form), role=CITATION)
    for form, names in _NAMES.items()
    for name in names.split()
    for spelt in (name, name[0].upper() + name[1:])
}
