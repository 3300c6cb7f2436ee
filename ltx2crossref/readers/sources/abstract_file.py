"""The .abstract file of the metacapture package."""

import re

from ...diagnostics import Place
from ...languages import without_breaks_in_unspaced
from ...tex import blank_comments
from ..fields import Fields, Value
from .files import Paper


def from_abstract_file(paper: Paper) -> Fields:
    if (text := paper.text(".abstract")) is None:
        return {}
    # The file is never typeset, so nothing showed its author that "50% of" starts a comment.
    text = blank_comments(re.sub(r"(?<=[0-9])( ?)%(?!\n)", r"\1\\%", text))
    text = without_breaks_in_unspaced(text)
    return {"abstract": [Value(re.sub(r"\n[ \t]*\n", "\n\\\\par\n", text), Place(paper.path(".abstract"), 1))]}
