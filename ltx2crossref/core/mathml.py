"""The part of Presentation MathML that is known to pass Crossref's schema.

The schema itself takes seconds to compile and is not shipped, so formulas are held to this subset.
"""

import re

from .richtext import MathNode

_TOKENS = {"mi", "mn", "mo", "mtext", "ms"}
_ROWS = {"math", "mrow", "mstyle", "msqrt", "mphantom", "mpadded", "menclose", "mfenced", "mtd"}
_ARITY = {
    "mspace": 0, "mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3,
    "munderover": 3,
}  # fmt: skip
_ONLY_CHILD = {"mtable": "mtr", "mtr": "mtd"}

_LENGTH = r"-?[0-9]*\.?[0-9]+(em|ex|px|pt|in|cm|mm|pc|%)?|(negative)?(very){0,2}(thi(n|ck)|medium)mathspace"
_BOOLEAN = "true|false"
_VARIANT = (
    "normal|bold|italic|bold-italic|double-struck|(bold-)?(fraktur|script|sans-serif)"
    "|sans-serif-(bold-)?italic|monospace"
)
# For each attribute, the elements that take it and the values that it takes.
_ATTRIBUTES = {
    "display": ({"math"}, "block|inline"),
    "alttext": ({"math"}, "(?s).*"),
    "mathvariant": (_TOKENS | {"mstyle"}, _VARIANT),
    "displaystyle": ({"mstyle", "mtable"}, _BOOLEAN),
    "scriptlevel": ({"mstyle"}, "[+-]?[0-9]"),
    "form": ({"mo"}, "prefix|infix|postfix"),
    "width": ({"mspace"}, _LENGTH),
    "linethickness": ({"mfrac"}, f"{_LENGTH}|thin|medium|thick"),
    "columnalign": ({"mtable", "mtr", "mtd"}, "left|center|right"),
    "notation": ({"menclose"}, ".*"),
    "accent": ({"mo", "mover", "munderover"}, _BOOLEAN),
    "accentunder": ({"munder", "munderover"}, _BOOLEAN),
    "encoding": ({"annotation"}, ".*"),
    **dict.fromkeys(["open", "close", "separators"], ({"mfenced"}, ".*")),
    **dict.fromkeys(["stretchy", "fence", "separator", "largeop", "movablelimits"], ({"mo"}, _BOOLEAN)),
    **dict.fromkeys(["lspace", "rspace", "minsize", "maxsize"], ({"mo"}, _LENGTH)),
}


def allows_attribute(tag: str, name: str, value: str) -> bool:
    """Return whether an element may have this attribute with this value."""
    tags, pattern = _ATTRIBUTES.get(name, (set(), ""))
    return tag in tags and re.fullmatch(pattern, value) is not None


def is_valid(node: MathNode) -> bool:
    """Return whether an element and all that it contains are within the subset."""
    if not all(allows_attribute(node.tag, *attribute) for attribute in node.attributes):
        return False
    elements = [child for child in node.children if isinstance(child, MathNode)]
    if node.tag in _TOKENS or node.tag == "annotation":
        return not elements
    if any(isinstance(child, str) and child.strip(" ") for child in node.children):
        return False
    tags = [element.tag for element in elements]
    if node.tag in _ONLY_CHILD:
        fits = set(tags) <= {_ONLY_CHILD[node.tag]}
    elif node.tag == "semantics":
        fits = bool(tags) and _are_expressions(tags[:1]) and set(tags[1:]) <= {"annotation"}
    else:
        fits = (node.tag in _ROWS or _ARITY.get(node.tag) == len(tags)) and _are_expressions(tags)
    return fits and all(map(is_valid, elements))


def _are_expressions(tags: list[str]) -> bool:
    return not {"math", "mtr", "mtd", "annotation"}.intersection(tags)
