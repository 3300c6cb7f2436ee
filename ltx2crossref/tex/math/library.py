"""latex2mathml, loaded without the network library that two of its imports bring along.

It needs them only for its version number and for a function that is not called here, and they take
longer to load than a whole paper takes to read.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

__all__ = ["convert_symbol", "convert_to_element"]

_STAND_INS: dict[str, dict[str, object]] = {
    "importlib.metadata": {"version": lambda _: ""},
    "xml.sax.saxutils": {"unescape": None},
}


@contextmanager
def _light_imports() -> Iterator[None]:
    """Afterwards no trace is left, so that whoever imports any of these modules gets the real one."""
    has_threads = "threading" in sys.modules and sys.modules["threading"].active_count() > 1
    stood_in = [] if has_threads or "latex2mathml" in sys.modules else [n for n in _STAND_INS if n not in sys.modules]
    for name in stood_in:
        sys.modules[name] = ModuleType(name)
        vars(sys.modules[name]).update(_STAND_INS[name])
    try:
        yield
    finally:
        if stood_in:
            for name in [*stood_in, *(name for name in sys.modules if name.startswith("latex2mathml"))]:
                del sys.modules[name]


try:
    with _light_imports():
        from latex2mathml.converter import convert_to_element
        from latex2mathml.symbols_parser import convert_symbol
except (ImportError, AttributeError, TypeError):  # a release that needs more of them
    from latex2mathml.converter import convert_to_element
    from latex2mathml.symbols_parser import convert_symbol
