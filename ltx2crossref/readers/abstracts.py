"""Abstracts, with aomart's markers for several languages."""

import re

from ..model import Abstract
from ..richtext import paragraphs
from .fields import Value
from .texts import Texts
from .values import read_language
from .xml_text import read_fragment


def read_abstracts(value: Value, texts: Texts) -> tuple[Abstract, ...]:
    unmarked, *rest = re.split(r"<begin\sabstract\s?([^<>]*)>", value.text)
    abstracts = []
    for language, text in [("", unmarked), *zip(rest[::2], rest[1::2], strict=True)]:
        part = value.with_text(re.sub(r"<end\sabstract[^<>]*>", " ", text))
        if not part.text.strip():
            continue
        is_xml = value.notation.is_xml and re.search(r"</\w|&#?\w+;", part.text)
        texts.warn_of_xml(part)
        runs = read_fragment(part.source, texts.report) if is_xml else texts.converter.runs(part.source, mathml=True)
        if content := paragraphs(runs):
            code = read_language(value.with_text(language), texts.report) if language.strip() else ""
            abstracts.append(Abstract(value.place, content, code))
    return tuple(abstracts)
