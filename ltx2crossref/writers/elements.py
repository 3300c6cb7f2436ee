"""Building blocks for the XML writers.

A name carries its prefix, as in "jats:p", and the root declares the prefixes. lxml is not used here,
since loading it takes longer than converting an article.
"""

from collections.abc import Mapping
from itertools import groupby
from xml.etree import ElementTree

from ..model import Abstract
from ..richtext import BACKSLASH, FACES, MathNode, Run, Text

Element = ElementTree.Element
XML_LANG = "xml:lang"
XLINK_HREF = "xlink:href"
_IN_ATTRIBUTES = str.maketrans({'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#09;"})
CROSSREF_FACES = {face: face for face in FACES} | {"math": "mml:"}
JATS_FACES = {
    "i": "italic", "em": "italic", "b": "bold", "strong": "bold", "u": "underline", "ovl": "overline",
    "sup": "sup", "sub": "sub", "scp": "sc", "tt": "monospace", "math": "mml:",
}  # fmt: skip


def add(parent: Element, name: str, text: str | None = None, /, **attributes: str) -> Element:
    """Append an element. It is in its parent's namespace, unless `name` has a prefix. Empty attributes
    are left out."""
    if ":" in parent.tag and ":" not in name:
        name = f"{parent.tag.partition(':')[0]}:{name}"
    element = ElementTree.SubElement(parent, name)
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
    if len(element):
        element[-1].tail = (element[-1].tail or "") + text
    else:
        element.text = (element.text or "") + text


def add_rich(parent: Element, name: str, text: Text, faces: Mapping[str, str], **attributes: str) -> Element:
    """Append an element of mixed content. `faces` gives the element for each face, and for "math" its prefix."""
    # An empty text keeps `serialize` from indenting inside the element, which would add spaces.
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
                _add_math(add(element, "inline-formula") if faces is JATS_FACES else element, run.math, faces["math"])
            else:
                append_text(element, run.text)


def _add_math(parent: Element, node: MathNode, prefix: str) -> None:
    element = add(parent, prefix + node.tag)
    element.attrib.update(dict(node.attributes))
    for child in node.children:
        if isinstance(child, str):
            append_text(element, child)
        else:
            _add_math(element, child, prefix)


def serialize(root: Element, doctype: str = "") -> bytes:
    parts = ["<?xml version='1.0' encoding='UTF-8'?>\n", doctype and f"{doctype}\n"]
    _write(root, "\n", parts)
    return with_backslashes("".join(parts) + "\n")


def _write(element: Element, line_start: str, parts: list[str]) -> None:
    """ElementTree's own writer would indent mixed content, and takes three times as long."""
    tag, text = element.tag, element.text
    start = f"<{tag}"
    for name, value in element.items():
        start += f' {name}="{value if value.isalnum() else _escaped(value).translate(_IN_ATTRIBUTES)}"'
    if not len(element):
        parts.append(f"{start}>{_escaped(text)}</{tag}>" if text else f"{start}/>")
    elif text is None and line_start:
        parts.append(f"{start}>")
        inner = line_start + "  "
        for child in element:
            parts.append(inner)
            _write(child, inner, parts)
        parts.append(f"{line_start}</{tag}>")
    else:
        parts.append(f"{start}>{_escaped(text or '')}")
        for child in element:
            _write(child, "", parts)
            parts.append(_escaped(child.tail or ""))
        parts.append(f"</{tag}>")


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def with_backslashes(document: str) -> bytes:
    return document.replace(BACKSLASH, "&#x5C;").encode(errors="xmlcharrefreplace")
