"""TeX source in, rich text out. Nothing here knows of documents or Crossref, opens a file or runs a program.

Other packages import only the names below. The exception is `infer.document`, which extends the engine.
"""

from .commands.expansion import roman
from .converter import Converter, Definitions, Hook, MacroEnvironment
from .engine.interpreter import Labels
from .engine.page import BLOCK, BRACED, GROUP, RULE
from .engine.serialize import VERBATIM, as_tex, escaped
from .engine.source import argument_end, arguments, blank_comments, one_line, split_outside_braces
from .mapping import mapping_error
from .tables import Definition, Table, each, words

__all__ = [
    "BLOCK", "BRACED", "GROUP", "RULE", "VERBATIM", "Converter", "Definition", "Definitions", "Hook", "Labels",
    "MacroEnvironment", "Table", "argument_end", "arguments", "as_tex", "blank_comments", "each", "escaped",
    "mapping_error", "one_line", "roman", "split_outside_braces", "words",
]  # fmt: skip
