"""Converts the value of a field to text, from TeX or from XML."""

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
    """Converts the values of one paper to text, each by its own notation."""

    def __init__(self, converter: Converter, markup: bool, language: str = "") -> None:
        self.language = language  # the paper's, or else the journal's
        self.converter = converter
        self.report = converter.report
        self._markup = markup

    def prepare(self, values: Sequence[Value]) -> None:
        """Send the TeX values to the hook in one call, before they are converted."""
        self.converter.prepare([value.source for value in values if not value.notation.is_xml])

    def plain(self, value: Value) -> str:
        """Return the value as plain text."""
        if not value.text:
            return ""
        if value.notation.is_xml:
            return plain(read_fragment(value.source, self.report))
        return self.converter.text(value.source)

    def title(self, value: Value) -> Text:
        """Return the value as rich text for a title. TeX keeps its markup only if the setting markup is on."""
        if value.notation.is_xml:
            return tidy(read_fragment(value.source, self.report))
        self.warn_of_xml(value)
        runs = self.converter.runs(value.source, mathml=self._markup)
        return tidy(runs if self._markup else [Run(plain(runs))])

    def name(self, value: Value) -> list[Run]:
        """Return the runs of a name, with its braces marked."""
        if not value.notation.is_xml:
            return self.converter.runs(value.source, mark_groups=True)
        runs = []
        for run in read_fragment(value.source, self.report):
            for index, part in enumerate(re.split(r"\{([^{}]*)\}", run.text) if "{" in run.text else [run.text]):
                runs.append(Run(part, (*run.faces, BRACED) if index % 2 else run.faces))
        return runs

    def warn_of_xml(self, value: Value) -> None:
        """Report a TeX value that seems to contain XML."""
        if not value.notation.is_xml and (xml := re.search(_XML, value.text)):
            option = "give --rpi-is-xml, or " if value.notation.has_xml_option else ""
            statement = f"{xml[0]} looks like XML, and would be deposited as text"
            self.report.warning(value.place, "xml-left", statement, f"{option}type it as TeX")


def read_fragment(source: Source, report: Report) -> list[Run]:
    """Parse a value that is typed as XML into runs. If it is not well-formed, report that and return it as text."""
    text, place = source
    if "<" not in text and "&" not in text and "\\" not in text:
        return [Run(text)]
    if macro := re.search(r"\\(?:[A-Za-z]+|[^\s<])", text):
        statement = f"{macro[0]} looks like TeX, which --rpi-is-xml leaves as it is"
        report.warning(
            place, "tex-left", statement, "type the text as XML (a backslash is &#x5c;), or leave out that option"
        )
    text = re.sub("&#(x0*5[cC]|0*92);", BACKSLASH, text)
    # Inside an element there can be no DOCTYPE, and so no entity to fetch or expand.
    document = f'<fragment xmlns:mml="{NAMESPACES["mml"]}">{text}</fragment>'
    try:
        root = etree.fromstring(document, _PARSER)
    except etree.XMLSyntaxError as error:
        reason = re.sub(r",? line \d+(, column \d+)?| and fragment", "", error.msg)
        statement = f"this is not well-formed XML ({reason})"
        hint = "close each tag, and type & as &amp; and < as &lt;"
        report.error(place, "bad-xml", statement, hint)
        return [Run(text)]
    return _runs(root, (), place, report)


def _runs(element: etree._Element, faces: tuple[str, ...], place: Place, report: Report) -> list[Run]:
    runs = [Run(_on_one_line(element.text), faces)]
    for child in element:
        tag = str(child.tag)
        if tag in (_MATHML + "math", "math"):
            runs.append(Run("".join(child.itertext()) or " ", faces, math=_formula(child, place, report)))
        elif tag in FACES:
            runs += _runs(child, (*faces, tag), place, report)
        else:
            statement = f"Crossref has no <{tag}>, so only its text is kept"
            report.warning(place, "unknown-tag", statement, f"use {', '.join(sorted(FACES))}")
            runs += [Run(" " if tag == "br" else ""), *_runs(child, faces, place, report)]
        runs.append(Run(_on_one_line(child.tail), faces))
    return runs


def _on_one_line(text: str | None) -> str:
    return (text or "").replace("\r", " ").replace("\n", " ").replace("\t", " ")


def _formula(element: etree._Element, place: Place, report: Report) -> MathNode:
    node = _math_node(element)
    if not is_valid(node):
        statement = "this MathML is written as typed, but may not be valid"
        report.warning(place, "unchecked-mathml", statement, "check the result: ltx2crossref validate")
    return node


def _math_node(element: etree._Element) -> MathNode:
    children: list[MathNode | str | None] = [element.text]
    for child in element:
        children += [_math_node(child), child.tail]
    return MathNode(etree.QName(element).localname, tuple(element.attrib.items()), tuple(filter(None, children)))
