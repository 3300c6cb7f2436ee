"""Looks a name up among the built-in commands and tables."""

from functools import lru_cache

from ..core.markup import LITERAL
from .commands import chemistry, citing, conditionals, definitions, expansion, glossaries, links, typesetting, units
from .engine.meanings import Macro, Meaning, Parameter, Register, macro_body
from .engine.tokens import tokenize
from .math import delimiters
from .tables import Definition
from .tables.bib_styles import BIBLATEX, BIBLIOGRAPHY
from .tables.kernel import COUNTS, KERNEL, LENGTHS, LINKS, LOGOS
from .tables.packages import PACKAGES, language_command
from .tables.symbols import KERNEL_SYMBOLS, character

_STANDARD_COMMANDS = {
    **conditionals.COMMANDS, **definitions.COMMANDS, **expansion.COMMANDS, **links.COMMANDS, **typesetting.COMMANDS,
    **delimiters.COMMANDS, **citing.COMMANDS,
}  # fmt: skip
_PACKAGE_COMMANDS = chemistry.COMMANDS | units.COMMANDS | glossaries.COMMANDS
_PACKAGE_TABLES = PACKAGES | BIBLIOGRAPHY | BIBLATEX | glossaries.MACROS
_BRACES = {"bgroup": "{", "egroup": "}"}
_SPECIAL_CHARACTERS: dict[str, Meaning] = {
    "$": delimiters.DOLLAR,
    # TeX refuses these in text. Whoever typed one meant the character.
    **{sign: LITERAL + sign for sign in "&#^_"},
}
_FIXED = frozenset("\\" + name for name in [*LOGOS, *LINKS, "url", "Url", "href", "newblock"])
# Commands in code that a paper has only if it loads their package.
_FROM_PACKAGES = {*citing.COMMANDS, "polhk", "h", "horn", "uline", "nicefrac", "sfrac"} - {"cite", "nocite"}
_STANDARD_TABLES = LOGOS | LINKS | KERNEL
_STANDARD_NAMES = {
    *_STANDARD_COMMANDS,
    *_STANDARD_TABLES,
    *KERNEL_SYMBOLS,
    *COUNTS,
    *LENGTHS,
    *_BRACES,
} - _FROM_PACKAGES


@lru_cache(maxsize=2000)  # each paper of a run needs much the same ones
def compile_macro(definition: Definition) -> Macro:
    """Make a macro from its entry in a table or in the `macros` setting."""
    if isinstance(definition, str):
        uses = definition.replace("##", "").replace("\\#", "")
        definition = ("m" * max((n for n in range(1, 10) if f"#{n}" in uses), default=0), definition)
    kinds, source = definition
    body = macro_body(tokenize(source), sum(kind in "mogav" for kind in kinds))
    return Macro(tuple(map(Parameter, kinds)), body, robust=bool(kinds.strip("m")))


def _symbol(name: str) -> Macro | None:
    return Macro(body=(LITERAL + text,), robust=True) if (text := character(name)) else None


class Builtins:
    """The meanings of the built-in commands, each compiled when it is first used."""

    def __init__(self) -> None:
        self._known = dict(_SPECIAL_CHARACTERS)

    def meaning(self, name: str, rare: bool = True) -> Meaning | None:
        """Return a name's built-in meaning, or None. With `rare`, symbols that only some package has count too."""
        found = self._known.get(name)
        if found is None and (found := self._look_up(name[1:], rare)) is not None:
            self._known[name] = found
        return found

    def _look_up(self, name: str, rare: bool) -> Meaning | None:
        if name in _STANDARD_COMMANDS:
            return _STANDARD_COMMANDS[name]
        if name in _STANDARD_TABLES:
            return compile_macro(_STANDARD_TABLES[name])
        if name in COUNTS or name in LENGTHS:
            return Register("\\" + name, is_length=name in LENGTHS)
        if name in _BRACES:
            return _BRACES[name]
        if name in KERNEL_SYMBOLS:
            return _symbol(name)
        if name in _PACKAGE_COMMANDS:
            return _PACKAGE_COMMANDS[name]
        if (definition := _PACKAGE_TABLES.get(name, language_command(name))) is not None:
            return compile_macro(definition)
        return _symbol(name) if rare else None

    def is_standard(self, name: str) -> bool:
        """Return whether every LaTeX document has this name, so that a fallback for it goes unused."""
        return name[1:] in _STANDARD_NAMES

    def is_fixed(self, name: str) -> bool:
        """Return whether the built-in meaning wins over a file's: it keeps a link's target or a logo's spelling."""
        return name in _FIXED
