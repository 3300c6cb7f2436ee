"""References whose fields are known: from a .bib, from biblatex or from amsrefs.

Many runs have none, so this package is imported where it is first needed.
"""

from .amsrefs import read_amsrefs
from .bib_search import BibLibrary
from .biblatex import read_biblatex
from .cited import author_year_label, cited_entries
from .compose import compose_reference
from .hiding import Rule, shown
from .tagging import Tagger, hook_texts

__all__ = [
    "BibLibrary", "Rule", "Tagger", "author_year_label", "cited_entries", "compose_reference", "hook_texts",
    "read_amsrefs", "read_biblatex", "shown",
]  # fmt: skip
