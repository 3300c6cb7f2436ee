"""An abstract that has no markup but its heading, as on a title page that is set by hand."""

import re
from collections.abc import Collection

from ...core.richtext import without_accents

HEADING_TYPE = frozenset(
    r"\bf \textbf \bfseries \sc \textsc \scshape \large \Large \underline \centerline \paragraph".split()
)
_ENDS = frozenset(
    r"""\section \chapter \subsection \newpage \clearpage \eject \pagebreak \vfill \vfil \tableofcontents \maketitle
    \end \par \vspace \vskip \bigskip \medskip \keywords \date \Date \input""".split()
)
_AFTER_A_HEADING = r" ?(\[[^\]]*\]|-?[0-9.]+ ?(true)?(cm|mm|pt|in|ex|em)\b|[.:])"  # a length, or its full stop


def headed_abstract(tokens: list[str], headings: Collection[str]) -> list[str]:
    """Return the first paragraph after a heading such as "Abstract", or nothing."""
    for index, token in enumerate(tokens):
        if token == r"\section":
            break
        if without_accents(token.strip(" .:").lower()) in headings and not HEADING_TYPE.isdisjoint(
            tokens[max(0, index - 3) : index]
        ):
            return _first_paragraph(tokens[index + 1 :])
    return []


def _first_paragraph(tokens: list[str]) -> list[str]:
    words = next((index for index, token in enumerate(tokens) if re.match(r"[^\\]*[^\W\d]{2} \S", token)), None)
    if words is None or r"\section" in tokens[:words]:
        return []
    # It may start with a macro or a formula, but not with the spacing and the braces that end the heading.
    breaks = [i for i in range(words) if tokens[i] in (*_ENDS, "\\\\", r"\noindent", r"\begin")]
    start = breaks[-1] + 1 if breaks else 0
    if (
        breaks
        and tokens[start] == "{"
        and tokens[start - 1] in (r"\begin", r"\end", r"\vspace")
        and "}" in tokens[start:]
    ):
        start = tokens.index("}", start) + 1
    paragraph: list[str] = []
    depth = 0
    for token in tokens[start:]:
        if token in _ENDS and not depth:
            break
        if token != "}" or depth:
            depth += (token == "{") - (token == "}")
            paragraph.append(token)
    if paragraph and (left_over := re.match(_AFTER_A_HEADING, paragraph[0])):
        paragraph[0] = paragraph[0][left_over.end() :] or " "
    return paragraph
