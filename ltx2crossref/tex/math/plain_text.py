"""A formula as one line of Unicode that keeps its meaning: 2^(k+1), H₂O, α ≤ β, ℤ."""

import re
import unicodedata

from ...richtext import as_script, compose
from ..tokens import LITERAL
from . import vocabulary

_RELATIONS = frozenset("≤≥≠≈≡∼≃≅∝≪≫⩽⩾≲≳∈∉∋⊂⊃⊆⊇⊊→←↔⇒⇐⇔↦⟶⟹⟺↪≺≻⪯⪰⊢⊨⊥")
_OPERATORS = _RELATIONS | frozenset("=<>+-×·⋅±∓∪∩∧∨⊕⊗∘∖÷")
_ALREADY_RAISED = {"∘": "°", "*": "*", "†": "†", "®": "®", "©": "©", "TM": "™"}
_FENCES = {"pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "Bmatrix": "{}", "cases": "{}", "matrix": "()"}
# The letters that Unicode encoded before the mathematical alphabets have other names.
_OLDER_STYLE_NAMES = {"FRAKTUR": "BLACK-LETTER"}


def formula_text(tokens: list[str]) -> str:
    return compose(re.sub("  +", " ", _Writer(tokens).sequence()).strip(" "))


def _styled(character: str, style: str) -> str:
    name = unicodedata.name(character, "").replace("LATIN ", "").replace("LETTER ", "")
    for prefix in (f"MATHEMATICAL {style}", _OLDER_STYLE_NAMES.get(style, style)):
        try:
            return unicodedata.lookup(f"{prefix} {name}")
        except KeyError:
            continue
    return character


def _enclosed(text: str) -> str:
    """Bracket a part of a formula, unless it is one symbol, one number or one bracket already."""
    text = text.strip(" ")
    single = re.fullmatch(r"\d+|\([^()]*\)|.[\u0300-\u036f\u20d7′²³]*|", text)
    return text if single else f"({text})"


def _script(mark: str, text: str, on_number: bool) -> str:
    text = text.replace(" ", "")
    if mark == "^":
        if text in _ALREADY_RAISED:
            return _ALREADY_RAISED[text]
        if not text.strip("′") or (on_number and text in ("st", "nd", "rd", "th")):
            return text
    return as_script(text, "sup" if mark == "^" else "sub") or (mark + _enclosed(text) if text else "")


class _Writer:
    def __init__(self, tokens: list[str]) -> None:
        self.rest = tokens[::-1]

    def _next(self) -> str:
        while self.rest and self.rest[-1] == " ":
            self.rest.pop()
        return self.rest.pop() if self.rest and self.rest[-1] != "}" else ""

    def sequence(self, ending: str = "}") -> str:
        """Everything up to `ending`. Spaces stay where they were typed, but on both sides of an operator."""
        atoms: list[str] = []
        after_function = False
        while self.rest and (token := self.rest.pop()) != ending:
            if token in (r"\over", r"\choose"):
                above, below = "".join(atoms), self.sequence(ending)
                return _fraction(above, below) if token == r"\over" else _binomial(above, below)
            if token in ("^", "_"):
                while atoms[-1:] == [" "]:
                    atoms.pop()
                atoms.append(_script(token, self._argument(), not atoms or atoms[-1].isdigit()))
                continue
            atom = self._atom(token)
            is_function = token in vocabulary.FUNCTIONS or token == r"\operatorname"
            if atom[:1].isalnum() and (after_function or (is_function and atoms and atoms[-1][-1:].isalnum())):
                atoms.append(" ")
            after_function = is_function
            named_relation = token[0] == "\\" and atom in _RELATIONS
            atoms += [" ", atom, " "] if named_relation and any(atoms) and self.rest else [atom]
        return _evenly_spaced(atoms)

    def _argument(self) -> str:
        return self._atom(token) if (token := self._next()) else ""

    def _atom(self, token: str) -> str:
        if token == "{":
            return self.sequence()
        if token[0] == LITERAL:
            return token[1:]
        if token in vocabulary.SPACES or token == "&":
            return " "
        if token[0] != "\\":
            return {"'": "′", "}": ""}.get(token, token)
        return self._command(token)

    def _command(self, token: str) -> str:
        if token in vocabulary.FUNCTIONS:
            return " mod " if token.endswith("mod") else token[1:]
        if token in vocabulary.ALPHABETS:
            style = vocabulary.ALPHABETS[token]
            return "".join(_styled(c, style) if style else c for c in self._argument())
        if token in vocabulary.ACCENTS:
            return "".join(c + vocabulary.ACCENTS[token] * c.isalnum() for c in self._argument())
        if token in vocabulary.FRACTIONS:
            return self._apart(_fraction(self._argument(), self._argument()))
        if token in vocabulary.BINOMIALS:
            return _binomial(self._argument(), self._argument())
        if token in vocabulary.STACKS:
            script = _script(vocabulary.STACKS[token], self._argument(), on_number=False)
            return self._argument() + script
        if token in vocabulary.SIZES:
            return self._argument().removeprefix(".")
        return self._single_command(token)

    def _single_command(self, token: str) -> str:
        if token == r"\sqrt":
            index = self.rest.pop() and self.sequence("]") if self.rest[-1:] == ["["] else ""
            root = as_script(index, "sup") or _enclosed(index) if index else ""
            return f"{root}√{_enclosed(self._argument())}"
        if token in vocabulary.LABELLED_ARROWS:
            return f" {vocabulary.LABELLED_ARROWS[token]}{_script('^', self._argument(), on_number=False)} "
        if token == r"\not":
            return compose(self._argument() + "\u0338")
        if token == r"\pmod":
            return f" (mod {self._argument()})"
        if token == r"\begin":
            return self._environment()
        if token == "\\\\":
            return "; "
        if token in vocabulary.STRUCTURE:  # what is left only decorates its argument
            return self._argument()
        return vocabulary.symbol(token) or ""

    def _apart(self, fraction: str) -> str:
        """Bracket a fraction that a factor follows, since 1/2x would mean something else."""
        following = self.rest[-1] if self.rest else ""
        factor = following.isalnum() or following == "^" or (vocabulary.symbol(following) or "").isalpha()
        return f"({fraction})" if factor else fraction

    def _environment(self) -> str:
        name = self._argument()
        if name == "array":
            self._argument()
        if name in _FENCES:
            self.rest = self._with_commas()
        body = re.sub(" +([,;])", r"\1", self.sequence(r"\end").strip("; "))
        self._argument()
        return _FENCES[name][0] + body + _FENCES[name][1] if name in _FENCES else body

    def _with_commas(self) -> list[str]:
        return [LITERAL + ", " if token == "&" else token for token in self.rest]


def _fraction(above: str, below: str) -> str:
    return f"{_enclosed(above)}/{_enclosed(below)}"


def _binomial(above: str, below: str) -> str:
    return f"({above.strip()} choose {below.strip()})"


def _evenly_spaced(atoms: list[str]) -> str:
    """TeX drops the space after a command, so `\\alpha < 2` would come out as "α< 2"."""
    pieces = list(atoms)
    operand_before = False
    for index, atom in enumerate(atoms):
        if atom in _OPERATORS and operand_before and " " in atoms[index - 1 : index + 2]:
            pieces[index] = f" {atom} "
        if atom.strip(" "):
            operand_before = atom not in _OPERATORS and atom not in ("(", "[", "{", ",")
    return "".join(pieces)
