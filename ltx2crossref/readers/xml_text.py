"""Titles and names that are XML fragments, under --rpi-is-xml."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from ..diagnostics import Place, Report
from ..mathml import is_valid
from ..richtext import BACKSLASH, FACES, MathNode, Run
from ..schemas import NAMESPACES
from ..tex import Source

_DEEPEST = 100
_MATHML = "{" + NAMESPACES["mml"] + "}"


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
        root = fromstring(document)
    except ParseError as error:
        reason = str(error).partition(": line")[0]
        message = f"this is not well-formed XML ({reason}); close each tag, and type & as &amp; and < as &lt;"
        report.error(place, "bad-xml", message)
        return [Run(text)]
    if _depth(root) > _DEEPEST:
        report.error(place, "bad-xml", f"the tags are nested more than {_DEEPEST} deep; remove some")
        return [Run(text)]
    return _runs(root, (), place, report)


def _depth(root: Element) -> int:
    depth, level = 0, list(root)
    while level:
        depth, level = depth + 1, [child for element in level for child in element]
    return depth


def _runs(element: Element, faces: tuple[str, ...], place: Place, report: Report) -> list[Run]:
    runs = [Run(_spaced(element.text), faces)]
    for child in element:
        tag = child.tag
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


def _formula(element: Element, place: Place, report: Report) -> MathNode:
    node = _node(element)
    if not is_valid(node):
        message = "this MathML is written as typed, but may not be valid; check the result: ltx2crossref validate"
        report.warning(place, "unchecked-mathml", message)
    return node


def _node(element: Element) -> MathNode:
    children: list[MathNode | str | None] = [element.text]
    for child in element:
        children += [_node(child), child.tail]
    return MathNode(element.tag.rpartition("}")[2], tuple(element.attrib.items()), tuple(filter(None, children)))
