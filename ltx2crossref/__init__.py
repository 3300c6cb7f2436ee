"""Turn what LaTeX journals produce into the XML that registers DOIs at Crossref.

The names in `__all__` are the whole public API. Every module below this one is private.
"""

from ._version import __version__
from .api import Result, convert
from .core.messages import Problem

__all__ = ["Problem", "Result", "__version__", "convert"]
