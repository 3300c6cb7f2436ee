"""Titles and names that are XML fragments, under --rpi-is-xml."""

import re

from lxml import etree

from ..diagnostics import Place, Report
from ..mathml import is_valid
from ..richtext import BACKSLASH, FACES, MathNode, Run
from ..schemas import NAMESPACES
from ..tex import Source

_MATHML = "{" + NAMESPACES["mml"] + "}"
_PARSER = etree.XMLParser(remove_comments=True, remove_pis=True)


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
