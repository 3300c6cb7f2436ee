r"""mhchem's \ce and \pu, which are rewritten as ordinary TeX."""

import re

from ..engine.interpreter import Engine
from ..engine.meanings import Primitive
from ..engine.tokens import tokenize

_WORDS = {
    "->": "→", "<-": "←", "<->": "↔", "<-->": "⇄", "<=>": "⇌", "<=>>": "⇌", "<<=>": "⇌", "^": "↑", "v": "↓",
}  # fmt: skip
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_PART = rf"""(?x)
    (?P<as_typed> \$[^$]*\$ | \\[A-Za-z]+(?:{_GROUP})* | {_GROUP} )
  | \^ (?P<raised> {_GROUP} | [0-9]*[-+] | [0-9]+ | [IVX]+ | . )
  | _ (?P<lowered> {_GROUP} | [0-9]+ | . )
  | (?<= [A-Za-z)\]}}$] ) (?P<count> [0-9]+ (?: \.[0-9]+ (?!H2O) )? )
  | (?<= [A-Za-z0-9)\]}}] ) (?P<charge> [-+] ) (?= $ | \([a-z]+\) | [)\],/] )
  | (?P<dot> [*.] ) (?= [0-9]*[A-Z] )
  | (?P<triple> \# )
"""


def _typed_argument(engine: Engine) -> str:
    engine.stream.optional()
    tokens = engine.stream.argument()
    # The space that ends a command's name is no token, and must not divide the words here.
    return "".join(token + "{}" if re.fullmatch(r"\\[A-Za-z]+", token) and not following.startswith("{") else token
                   for token, following in zip(tokens, [*tokens[1:], ""], strict=False))  # fmt: skip


def _part(match: re.Match[str]) -> str:
    if raised := match["raised"] or match["charge"]:
        return rf"\textsuperscript{{{raised}}}"
    if lowered := match["lowered"] or match["count"]:
        return rf"\textsubscript{{{lowered}}}"
    if match["dot"]:
        return "·"
    return "≡" if match["triple"] else match[0]


def _word(word: str) -> str:
    if arrow := re.fullmatch(r"([-<=>]{2,4})((?:\[.*\])?)", word):
        conditions = ", ".join(_word(text) for text in re.findall(r"\[(.*?)\]", arrow[2]) if text)
        return _WORDS.get(arrow[1], arrow[1]) + (f"({conditions})" if conditions else "")
    if word in _WORDS:
        return _WORDS[word]
    word = re.sub(r"^([0-9]+(?:[./][0-9]+)?)(?=[A-Z])", r"\1 ", word)  # an amount
    return re.sub(_PART, _part, word)


def _formula(engine: Engine) -> None:
    words = re.findall(rf"(?:{_GROUP}|\$[^$]*\$|\[[^\]]*\]|\S)+", _typed_argument(engine))
    engine.stream.push([r"\mbox", "{", *tokenize(" ".join(map(_word, words))), "}"])


def _quantity(engine: Engine) -> None:
    typed = _typed_argument(engine)
    unit = re.sub("^[-+]?[0-9.,]+([eE][-+]?[0-9]+)?", "", typed)
    number = typed.removesuffix(unit)
    unit = re.sub(r"(?<=[A-Za-z])(-?[0-9]+)", r"^{\1}", unit.strip()).replace(" ", ".").replace("//", "/")
    engine.stream.push(tokenize(rf"\qty{{{number}}}{{{unit}}}"))


COMMANDS = {"ce": Primitive(_formula), "pu": Primitive(_quantity)}
