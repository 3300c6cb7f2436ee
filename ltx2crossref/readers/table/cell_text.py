"""Converts the text of a cell to TeX. Whoever typed it may not have thought of TeX at all."""

import html
import re

_NO_FORMULA = r"[^$\\^_{=]"
_PRICE = rf"""
      \$ (?= \ ?\.?\d {_NO_FORMULA}*+ (?<!\d) \$ \ ?\.?\d )                         # $5 to $10
    | \$ (?= \ ?\d {_NO_FORMULA}*? [^\W\d]{{2}} [ ,] ) (?= [^$]*+ (?<=[ (A-Z]) \$ )  # $5 for $x$
    | \$ (?= \ ?\.?\d [^$]*+ $ )                                                    # the last one
    | (?: (?<=[\dA-Z]) | (?<=\d\ ) ) \$ (?= [^$]*+ $ | [ ,.;)/-] {_NO_FORMULA}* [\dA-Z]\ ?\$ )  # 5$ or 6$, US$
"""
_TILDE = r"(?<![^\s(])~(?=\ ?\d) | (?<=\d)~(?=\d)(?!\d{3}\b) | (?<=\d{3})~(?=[1-9])"  # ~5 and 5~10, but not 2~000
_KEPT_OR_BARE = rf"""(?sx)
      \\\(.{{0,2000}}?\\\) | \\\[.{{0,2000}}?\\\] | \\(?:url|href|doi|ensuremath)\{{[^{{}}]*\}} | \\. | \$\$.*?\$\$
    | (?P<bare> [&%\#_] | {_PRICE} ) | \$(?:\\.|[^$\\])+\$ | (?P<tilde> {_TILDE} )"""
_HTML_FACES = {
    "i": "emph", "em": "emph", "italic": "emph", "b": "textbf", "strong": "textbf", "bold": "textbf",
    "sup": "textsuperscript", "sub": "textsubscript",
}  # fmt: skip
_HTML_BLOCKS = r"(?i)</?(?:jats:)?(?:p|div|br|li|[ou]l|h[1-6])(?: [\w-]+=[^<>]*)? ?/?>"


def as_tex(text: str) -> str:
    r"""Escape the characters that are meant literally, and keep commands and formulas.

    >>> print(as_tex(r"R&D at 5% of $x_1$ \& more, for $5 to $10"))
    R\&D at 5\% of $x_1$ \& more, for \$5 to \$10
    """
    return re.sub(_KEPT_OR_BARE, _escaped, " ".join(text.split()))


def _escaped(match: re.Match[str]) -> str:
    if match["bare"]:
        return "\\" + match["bare"]
    return r"\textasciitilde{}" if match["tilde"] else match[0]


def without_entities(text: str) -> str:
    """Decode HTML entities, which come with text that was copied from a web page's source."""

    def character(match: re.Match[str]) -> str:
        meant = html.unescape(match[0])
        return meant if 0 < len(meant) < 3 and (meant.isprintable() or meant.isspace()) else match[0]

    return re.sub(r"(?<!\\)&#?\w{2,8};", character, text)


def without_html(text: str) -> str:
    """Turn HTML paragraphs into empty lines, and HTML emphasis into TeX. Unknown tags stay."""
    text = re.sub(_HTML_BLOCKS, "\n\n", text)
    for tag, command in _HTML_FACES.items():
        pair = rf"(?is)<(?:jats:)?{tag}(?: [\w-]+=[^<>]*)?>((?:(?!<(?:jats:)?{tag}\b).)*?)</(?:jats:)?{tag}>"
        text = re.sub(pair, rf"\\{command}{{\1}}", text)
    return re.sub(r"(?i)<(?:span|a|font) [\w-]+=[^<>]*>|<span>|</(?:span|a|font)>", "", text)
