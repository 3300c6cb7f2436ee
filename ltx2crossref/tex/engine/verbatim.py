"""Arguments that are addresses, in which TeX's special characters stand for themselves."""

import re
from typing import TYPE_CHECKING

from ...core.markup import LITERAL
from . import quantities

if TYPE_CHECKING:
    from .interpreter import Engine


# What people and reference managers put into an address to get it through TeX.
_ESCAPES = {
    **{"\\" + character: character for character in "_%#&$~^{}"},
    **dict.fromkeys(r"\- \/ \protect \string \relax \allowbreak \linebreak \newline \space \url".split(), ""),
    r"\textunderscore": "_",
    r"\textasciitilde": "~",
    r"\textless": "<",
    r"\textgreater": ">",
    r"\slash": "/",
    r"\sim": "~",
}
_ADDRESS_PREFIXES = {r"\doibase", r"\detokenize"}


def read_verbatim(engine: "Engine", keep_spaces: bool = False) -> str:
    r"""Read one argument as typed, but for escapes and the text's own macros (`\href{\base/x}`)."""
    stream = engine.stream
    argument = stream.argument()
    outer, stream.stack = stream.stack, argument[::-1]
    pieces = []
    while stream.stack:
        token = stream.stack.pop()
        if token in _ESCAPES:
            pieces.append(_ESCAPES[token])
        elif token == r"\penalty":
            quantities.number(engine)
        elif token == r"\char":
            code = quantities.number(engine)
            pieces.append(chr(code) if 32 <= code < 127 else rf"\char{code}")
        elif token[0] == "\\" and (token in engine.scope.meanings or token in _ADDRESS_PREFIXES):
            if not engine.expand(token):
                pieces.append(token)
        elif token not in ("{", "}"):
            pieces.append(token.removeprefix(LITERAL))
    stream.stack = outer
    stream.spend(sum(map(len, pieces)))
    address = "".join(pieces)
    if not keep_spaces:
        address = address.replace(" ", "")  # as the url package prints it: spaces are BibTeX's line breaks
    return re.sub(r"\$([~_<>])\$", r"\1", address) if "$" in address else address
