"""Building blocks for the writers."""

from collections.abc import Mapping
from itertools import groupby

from lxml import etree

from ..core.markup import BACKSLASH
from ..core.model import Abstract
from ..core.richtext import FACES, MathNode, Run, Text
from ..core.schemas import NAMESPACES

Element = etree._Element
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XLINK_HREF = f"{{{NAMESPACES['xlink']}}}href"
CROSSREF_FACES = {face: face for face in FACES} | {"math": "mml:"}
JATS_FACES = {
    "i": "italic", "em": "italic", "b": "bold", "strong": "bold", "u": "underline", "ovl": "overline",
    "sup": "sup", "sub": "sub", "scp": "sc", "tt": "monospace", "math": "mml:",
}  # fmt: skip


def qualified(name: str) -> str:
    """Return a name with a prefix, such as "jats:p", as lxml spells it."""
    prefix, _, local = name.partition(":")
    return f"{{{NAMESPACES[prefix]}}}{local}"


def add(parent: Element, name: str, text: str | None = None, /, **attributes: str) -> Element:
    """Append an element, and return it.

    It is in its parent's namespace, unless `name` has a prefix. Empty attributes are left out.
    """
    namespace, brace, _ = str(parent.tag).rpartition("}")
    element = etree.SubElement(parent, qualified(name) if ":" in name else namespace + brace + name)
    element.text = text
    for key, value in attributes.items():
        if value:
            element.set(key, value)
    return element


def add_if(parent: Element, name: str, text: str, /, **attributes: str) -> None:
    """Append an element only if there is a text, since no schema here takes an empty element."""
    if text:
        add(parent, name, text, **attributes)


def append_text(element: Element, text: str) -> None:
    """Append text after all that the element already holds."""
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
    """Append an abstract, with its paragraphs in JATS markup."""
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


def serialize(root: Element, doctype: str | None = None) -> bytes:
    """Return the document as indented XML in UTF-8.

    Each element that holds no text has its children on lines of their own. Journals' scripts rely on that.
    """
    return with_backslashes(
        etree.tostring(root, encoding="UTF-8", xml_declaration=True, doctype=doctype, pretty_print=True)
    )


def with_backslashes(document: bytes) -> bytes:
    """Replace each marker for a literal backslash with the character reference for one."""
    return document.replace(BACKSLASH.encode(), b"&#x5C;")
