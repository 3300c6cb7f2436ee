r"""Addresses and links, and \cite inside a reference."""

import re
from functools import partial

from ...richtext import plain
from ..engine import Engine
from ..meanings import Primitive
from ..tokens import tokenize
from ..verbatim import read_verbatim

# How each command prints a natbib label: the brackets around it all, and its author and year.
_CITATION_FORMS = {
    **dict.fromkeys("cite citet Citet citeN citeA citeasnoun shortciteN textcite".split(), ("", "{} ({})")),
    **dict.fromkeys("citep Citep shortcite parencite autocite".split(), ("()", "{}, {}")),
    **dict.fromkeys("citealp citeNP".split(), ("", "{}, {}")),
    **dict.fromkeys("citealt onlinecite citenum citeonline".split(), ("", "{} {}")),
    "citeauthor": ("", "{0}"),
    "citeyear": ("", "{1}"),
    "citeyearpar": ("()", "{1}"),
}
_WITHOUT_BRACKETS = {"onlinecite", "citenum", "citealp", "citealt"}


def _with_one_resolver(address: str) -> str:
    """A style puts the resolver before the doi field, which may hold one already."""
    return re.sub(r"^https?://(?:dx\.)?doi\.org/(?=https?://)", "", address)


def _url(engine: Engine) -> None:
    address = _with_one_resolver(read_verbatim(engine))
    engine.page.write(address, link=address)


def _url_in_group(engine: Engine) -> None:
    r"""The url package's \Url also closes the group that its caller opened."""
    _url(engine)
    engine.end_group()


def _href(engine: Engine) -> None:
    page = engine.page
    engine.stream.optional()
    address = _with_one_resolver(read_verbatim(engine))
    runs = engine.render(engine.stream.argument())
    text = plain(runs)
    if engine.marks_groups:  # in a name, a link prints its text, and the reader may want its target
        page.extend(runs)
        page.write("", link=address)
    elif not address or (address in text and address != text):
        page.extend(runs)
    elif address.endswith(text):
        label = address[: len(address) - len(text)]  # "pmid:" may have been printed just before
        page.write(text if text and label and page.ending().endswith(label) else address, link=address)
    else:
        page.extend(runs)
        page.write(" (")
        page.write(address, link=address)
        page.write(")")


def _label(engine: Engine, key: str) -> str:
    if key not in engine.labels:
        message = rf"\cite{{{key}}} has no label here, so its key is printed; type what it should print"
        engine.listener.warn("unknown-citation", message)
        return key
    return engine.printed(tokenize(engine.labels[key]))


def _cite(engine: Engine, name: str) -> None:
    stream = engine.stream
    stream.take("*")
    notes = [engine.printed(note) for _ in range(2) if (note := stream.optional()) is not None]
    before, after = ["", "", *notes][-2:]
    brackets, form = _CITATION_FORMS[name]
    parts = []
    separator = "; "
    for key in stream.name().split(","):
        label = _label(engine, key.strip())
        if author_year := re.match(r"([^(]+)\((.*?)\)", label):
            author, year = author_year[1].strip(), author_year[2].strip()
            parts.append(form.format(author, year) if year or "{1}" in form else author)
        else:
            parts.append(label)
            brackets, separator = "" if name in _WITHOUT_BRACKETS else "[]", ", "
    text = ", ".join(filter(None, [f"{before} {separator.join(parts)}".strip(), after]))
    if text:
        engine.page.write(brackets[:1] + text + brackets[1:])


def _author_year_label(engine: Engine) -> None:
    r"""Print \citeauthoryear, which has two or three arguments, in the form of a natbib label."""
    parts: list[list[str]] = [[], []]
    while engine.stream.take("{"):
        parts.append(engine.stream.rest_of_group())
    engine.stream.push([*parts[-2], "(", *parts[-1], ")"])


COMMANDS = {
    "url": Primitive(_url),
    "Url": Primitive(_url_in_group),
    "href": Primitive(_href),
    "citeauthoryear": Primitive(_author_year_label),
    **{name: Primitive(partial(_cite, name=name)) for name in _CITATION_FORMS},
}
