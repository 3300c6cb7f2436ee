"""TeX source in, rich text out. Nothing here knows of Crossref, opens a file or runs a program:
whoever has a whole document read supplies its files.

The names below are the package's one door: no other package imports from its modules.
"""

from .commands.expansion import roman
from .converter import Converter, Hook, Journal
from .engine import Labels
from .mapping import fault_in_mapping
from .page import BLOCK, BRACED, GROUP, RULE
from .retyping import VERBATIM, as_tex, escaped
from .source import Source, argument_end, arguments, blank_comments, one_line, split_outside_braces
from .statements import Argument, Call, Cited, Document, Piece, ReferenceList, Start, Statement, TexFile, Vocabulary
from .tables import Definition, Table, each, words

__all__ = [
    "BLOCK", "BRACED", "GROUP", "RULE", "VERBATIM", "Argument", "Call", "Cited", "Converter", "Definition", "Document",
    "Hook", "Journal", "Labels", "Piece", "ReferenceList", "Source", "Start", "Statement", "Table", "TexFile",
    "Vocabulary", "argument_end", "arguments", "as_tex", "blank_comments", "each", "escaped", "fault_in_mapping",
    "one_line", "roman", "split_outside_braces", "words",
]  # fmt: skip
