"""Abstracts: a .rpi's line, with aomart's markers for several languages, or a .abstract file."""

import re

from ..diagnostics import Place
from ..model import Abstract
from ..richtext import paragraphs
from ..tex.converter import Source
from ..tex.source import blank_comments
from .texts import Texts
from .values import read_language


def abstract_file(text: str, path: str) -> Source:
    """The file is never typeset, so nothing showed its author that "50% of" starts a comment."""
    text = blank_comments(re.sub(r"(?<=[0-9])( ?)%(?!\n)", r"\1\\%", text))
    return Source(re.sub(r"\n[ \t]*\n", "\n\\\\par\n", text), Place(path, 1))


def read_abstracts(source: Source, texts: Texts) -> tuple[Abstract, ...]:
    unmarked, *rest = re.split(r"<begin\sabstract\s?([^<>]*)>", source.text)
    abstracts = []
    for language, text in [("", unmarked), *zip(rest[::2], rest[1::2], strict=True)]:
        part = source._replace(text=re.sub(r"<end\sabstract[^<>]*>", " ", text))
        is_xml = texts.is_xml and re.search(r"</\w|&#?\w+;", part.text)
        if not part.text.strip():
            continue
        runs = texts.fragment(part) if is_xml else texts.converter.runs(part, mathml=True)
        if content := paragraphs(runs):
            code = read_language(source._replace(text=language), texts.report)
            abstracts.append(Abstract(source.place, content, code))
    return tuple(abstracts)
