"""Addresses and links."""

import re

from ...core.richtext import plain
from ..engine.interpreter import Engine
from ..engine.meanings import Primitive
from ..engine.verbatim import read_verbatim


def _with_one_resolver(address: str) -> str:
    """Remove a DOI resolver that a style has put before a doi field which holds one already."""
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
    elif not address or not engine.prints_targets or (address in text and address != text):
        page.extend(runs)
    elif address.endswith(text):
        label = address[: len(address) - len(text)]  # "pmid:" may have been printed just before
        page.write(text if text and label and page.ending().endswith(label) else address, link=address)
    else:
        page.extend(runs)
        page.write(" (")
        page.write(address, link=address)
        page.write(")")


COMMANDS = {"url": Primitive(_url), "Url": Primitive(_url_in_group), "href": Primitive(_href)}
