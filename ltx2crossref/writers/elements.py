"""Building blocks for the XML writers."""

from collections.abc import Mapping
from itertools import groupby

from lxml import etree

from ..model import Abstract
from ..richtext import BACKSLASH, FACES, MathNode, Run, Text
from ..schemas import NAMESPACES

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XLINK_HREF = "{" + NAMESPACES["xlink"] + "}href"
CROSSREF_FACES = {face: face for face in FACES}
JATS_FACES = {
    "i": "italic", "em": "italic", "b": "bold", "strong": "bold", "u": "underline", "ovl": "overline",
    "sup": "sup", "sub": "sub", "scp": "sc", "tt": "monospace",
}  # fmt: skip


def add(parent: Element, name: str, text: str | None = None, /, **attributes: str) -> Element:
    """Append an element. It is in its parent's namespace, unless `name` has a prefix. Empty attributes
    are left out."""
    if ":" in name:
        prefix, _, name = name.partition(":")
        namespace = "{" + NAMESPACES[prefix] + "}"
    else:
        tag = str(parent.tag)
        namespace = tag[: tag.find("}") + 1]
    element = etree.SubElement(parent, namespace + name)
    if text is not None:
        element.text = text
    for key, value in attributes.items():
        if value:
            element.set(key, value)
    return element


def add_if(parent: Element, name: str, text: str, /, **attributes: str) -> None:
    """The same, but only if there is a text: no schema here takes an empty element."""
    if text:
        add(parent, name, text, **attributes)


def append_text(element: Element, text: str) -> None:
    try:
        last = element[-1]
    except IndexError:
        element.text = (element.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def add_rich(parent: Element, name: str, text: Text, faces: Mapping[str, str], **attributes: str) -> Element:
    """Append an element of mixed content. `faces` gives the element for each face."""
    # An empty text node keeps the serializer from indenting inside the element, which would add spaces.
    element = add(parent, name, "", **attributes)
    _fill(element, list(text), faces, 0)
    return element


def add_abstract(parent: Element, name: str, abstract: Abstract) -> None:
    element = add(parent, name, **{XML_LANG: abstract.language})
    for paragraph in abstract.paragraphs:
        add_rich(element, "p", paragraph, JATS_FACES)


def _fill(element: Element, runs: list[Run], faces: Mapping[str, str], depth: int) -> None:
    for face, group in groupby(runs, key=lambda run: run.faces[depth : depth + 1]):
        if face:
            _fill(add(element, faces[face[0]]) if face[0] in faces else element, list(group), faces, depth + 1)
            continue
        for run in group:
            if run.math:
                _add_math(add(element, "inline-formula") if faces is JATS_FACES else element, run.math)
            else:
                append_text(element, run.text)


def _add_math(parent: Element, node: MathNode) -> None:
    element = add(parent, ("mml:" if "mml" in parent.nsmap else "") + node.tag)
    element.attrib.update(dict(node.attributes))
    for child in node.children:
        if isinstance(child, str):
            append_text(element, child)
        else:
            _add_math(element, child)


def serialize(root: Element, doctype: str | None = None) -> bytes:
    xml = etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True, doctype=doctype)
    return with_backslashes(xml)


def with_backslashes(document: bytes) -> bytes:
    return document.replace(BACKSLASH.encode(), b"&#x5C;")
