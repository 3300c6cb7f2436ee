"""Reads the text of XML elements, so that two ways of writing the same thing compare as equal."""

import re
import unicodedata

from lxml import etree

from .facts import Fact

Element = etree._Element
_SAME_FACES = {"italic": "i", "bold": "b", "underline": "u", "overline": "ovl", "sc": "scp", "monospace": "tt"}
_BLOCKS = ("p", "title", "sec", "list-item")


def name_of(element: Element) -> str:
    """Return the element's name without its namespace."""
    return str(element.tag).rpartition("}")[2]


def children(element: Element | None, name: str = "") -> list[Element]:
    """Return the child elements, or only those with the name."""
    if element is None:
        return []
    return [child for child in element if isinstance(child.tag, str) and name in ("", name_of(child))]


def normalize_space(text: str | None) -> str:
    """Return the text in Unicode's composed form, with single spaces and none at the ends."""
    return unicodedata.normalize("NFC", re.sub(r"[ \t\r\n]+", " ", text or "").strip(" "))


def text_of(element: Element | None, name: str = "") -> str:
    """Return the plain text of the element, or of its first child with the name."""
    found = element if not name else next(iter(children(element, name)), None)
    return "" if found is None else fact_of(found).text


def fact_of(element: Element) -> Fact:
    """Return the element's text, both plain and with its markup."""
    if not len(element):
        return Fact(normalize_space(element.text))
    text, markup = (normalize_space(_flatten(element, with_faces)) for with_faces in (False, True))
    return Fact(text, markup if markup != text else "")


def _flatten(element: Element, with_faces: bool, in_formula: bool = False) -> str:
    def own(text: str | None) -> str:
        return (text or "").strip() if in_formula else text or ""

    parts = [own(element.text)]
    for child in element:
        if isinstance(child.tag, str):
            name = name_of(child)
            inside = _flatten(child, with_faces, in_formula or name == "math")
            if name in _BLOCKS:
                inside = f" {'¶ ' if with_faces else ''}{inside} "
            elif with_faces:
                attribute_values = sorted(attributes(child, "id").items() - {("display", "inline")})
                inside = f"<{_SAME_FACES.get(name, name)}{attribute_values or ''}>{inside}</>"
            parts.append(inside)
        parts.append(own(child.tail))
    return "".join(parts)


def all_values(element: Element) -> str:
    """Return all the texts and attribute values in an element that has no label of its own."""
    parts = []
    for node in element.iter(etree.Element):
        parts += [*(str(value) for _, value in sorted(node.attrib.items())), normalize_space(node.text)]
        parts += (normalize_space(child.tail) for child in node)
    return ", ".join(filter(None, parts))


def attributes(element: Element, *known: str) -> dict[str, str]:
    """Return the attributes under labels in words, except the `known` ones, which are read elsewhere."""
    found = {str(name).rpartition("}")[2]: str(value) for name, value in element.attrib.items() if name not in known}
    return {"language" if name == "lang" else re.sub("[-_]", " ", name): value for name, value in found.items()}
