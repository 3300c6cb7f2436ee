"""Turns a value into text, by its notation."""

import re
from collections.abc import Sequence

from lxml import etree

from ..core.diagnostics import Report
from ..core.fields import Value
from ..core.markup import BACKSLASH
from ..core.mathml import is_valid
from ..core.places import Place, Source
from ..core.richtext import FACES, MathNode, Run, Text, plain, tidy
from ..core.schemas import NAMESPACES
from ..tex import BRACED, Converter

_XML = r"(?i)</[a-z:]+>|<br ?/?>|(?<!\\)&[a-z]{2,8};"
_MATHML = "{" + NAMESPACES["mml"] + "}"
_PARSER = etree.XMLParser(remove_comments=True, remove_pis=True)


class FieldText:
    def __init__(self, converter: Converter, markup: bool, language: str = "") -> None:
        self.language = language  # the paper's, or else the journal's
        self.converter = converter
        self.report = converter.report
        self._markup = markup

    def prepare(self, values: Sequence[Value]) -> None:
        self.converter.prepare([value.source for value in values if not value.notation.is_xml])

    def plain(self, value: Value) -> str:
        if not value.text:
            return ""
        if value.notation.is_xml:
            return plain(read_fragment(value.source, self.report))
        return self.converter.text(value.source)

    def title(self, value: Value) -> Text:
        if value.notation.is_xml:
            return tidy(read_fragment(value.source, self.report))
        self.warn_of_xml(value)
        runs = self.converter.runs(value.source, mathml=self._markup)
        return tidy(runs if self._markup else [Run(plain(runs))])

    def name(self, value: Value) -> list[Run]:
        """The runs of a name, with its braces marked."""
        if not value.notation.is_xml:
            return self.converter.runs(value.source, mark_groups=True)
        runs = []
        for run in read_fragment(value.source, self.report):
            for index, part in enumerate(re.split(r"\{([^{}]*)\}", run.text) if "{" in run.text else [run.text]):
                runs.append(Run(part, (*run.faces, BRACED) if index % 2 else run.faces))
        return runs

    def warn_of_xml(self, value: Value) -> None:
        if not value.notation.is_xml and (xml := re.search(_XML, value.text)):
            option = "give --rpi-is-xml, or " if value.notation.has_xml_option else ""
            message = f"{xml[0]} looks like XML, and would be deposited as text; {option}type it as TeX"
            self.report.warning(value.place, "xml-left", message)


def read_fragment(source: Source, report: Report) -> list[Run]:
    text, place = source
    if "<" not in text and "&" not in text and "\\" not in text:
        return [Run(text)]
    if macro := re.search(r"\\(?:[A-Za-z]+|[^\s<])", text):
        message = (
            f"{macro[0]} looks like TeX, which --rpi-is-xml leaves as it is; type the text as XML "
            "(a backslash is &#x5c;), or drop the option"
        )
        report.warning(place, "tex-left", message)
    text = re.sub("&#(x0*5[cC]|0*92);", BACKSLASH, text)
    # Inside an element there can be no DOCTYPE, and so no entity to fetch or expand.
    document = f'<fragment xmlns:mml="{NAMESPACES["mml"]}">{text}</fragment>'
    try:
        root = etree.fromstring(document, _PARSER)
    except etree.XMLSyntaxError as error:
        reason = re.sub(r",? line \d+(, column \d+)?| and fragment", "", error.msg)
        message = f"this is not well-formed XML ({reason}); close each tag, and type & as &amp; and < as &lt;"
        report.error(place, "bad-xml", message)
        return [Run(text)]
    return _runs(root, (), place, report)


def _runs(element: etree._Element, faces: tuple[str, ...], place: Place, report: Report) -> list[Run]:
    runs = [Run(_spaced(element.text), faces)]
    for child in element:
        tag = str(child.tag)
        if tag in (_MATHML + "math", "math"):
            runs.append(Run("".join(child.itertext()) or " ", faces, math=_formula(child, place, report)))
        elif tag in FACES:
            runs += _runs(child, (*faces, tag), place, report)
        else:
            message = f"Crossref has no <{tag}>, so only its text is kept; use {', '.join(sorted(FACES))}"
            report.warning(place, "unknown-tag", message)
            runs += [Run(" " if tag == "br" else ""), *_runs(child, faces, place, report)]
        runs.append(Run(_spaced(child.tail), faces))
    return runs


def _spaced(text: str | None) -> str:
    return (text or "").replace("\r", " ").replace("\n", " ").replace("\t", " ")


def _formula(element: etree._Element, place: Place, report: Report) -> MathNode:
    node = _node(element)
    if not is_valid(node):
        message = "this MathML is written as typed, but may not be valid; check the result: ltx2crossref validate"
        report.warning(place, "unchecked-mathml", message)
    return node


def _node(element: etree._Element) -> MathNode:
    children: list[MathNode | str | None] = [element.text]
    for child in element:
        children += [_node(child), child.tail]
    return MathNode(etree.QName(element).localname, tuple(element.attrib.items()), tuple(filter(None, children)))
