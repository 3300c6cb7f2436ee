"""A formula as MathML, by way of latex2mathml."""

import html
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ...core.markup import BACKSLASH, LEFT_OVER, LITERAL
from ...core.mathml import allows_attribute, is_valid
from ...core.richtext import MathNode
from . import vocabulary

# Literal text goes through latex2mathml as private-use characters, which it cannot mistake for TeX.
_FIRST_STAND_IN = 0xF0000


def formula_mathml(tokens: list[str], aligned: bool) -> MathNode | None:
    """Return the `math` element, or None if it would not be valid."""
    texts: dict[int, str] = {}
    source = []
    for token in tokens:
        if token[0] == LITERAL or token in ("%", "#", "<", ">"):
            stand_in = _FIRST_STAND_IN + len(texts)
            texts[stand_in] = token.removeprefix(LITERAL)
            known = {"<": r"\lt ", ">": r"\gt "}
            source.append(known.get(token, rf"{{\text{{{chr(stand_in)}}}}}"))
        else:
            source.append(token + " " if token[0] == "\\" and token[-1].isalpha() else token)
    if any(LEFT_OVER in text for text in texts.values()):
        return None
    formula = "".join(source).replace(r"\begin {", r"\begin{").replace(r"\end {", r"\end{")
    try:
        element = convert_to_element(rf"\begin{{matrix}}{formula}\end{{matrix}}" if aligned else formula)
        node = _node(element, texts)
    except Exception:  # latex2mathml's errors have no base class, and some are plain IndexErrors
        return None
    return node if is_valid(node) else None


def _node(element: Element, texts: dict[int, str]) -> MathNode:
    text = html.unescape(element.text or "")
    if len(text) > 1 and text[0] == "\\":
        if not (symbol := vocabulary.symbol(text)):
            raise LookupError(text)
        text = symbol
    children: list[MathNode | str] = [text.translate(texts).replace("\\", BACKSLASH)] if text else []
    children += [_node(child, texts) for child in element]
    # The attributes that the schema would refuse are all hints for layout.
    attributes = tuple(pair for pair in element.attrib.items() if allows_attribute(element.tag, *pair))
    return MathNode(element.tag, attributes, tuple(children))
