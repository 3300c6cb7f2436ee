"""TeX source in, rich text out. Nothing here knows of Crossref, opens a file or runs a program.

The names below are the package's one door: no other package imports from its modules.
"""

from .converter import Converter, Hook, Journal
from .page import BLOCK, BRACED, GROUP, RULE
from .source import Source, argument_end, arguments, blank_comments, one_line, split_outside_braces

__all__ = [
    "BLOCK", "BRACED", "GROUP", "RULE", "Converter", "Hook", "Journal", "Source", "argument_end", "arguments",
    "blank_comments", "one_line", "split_outside_braces",
]  # fmt: skip
