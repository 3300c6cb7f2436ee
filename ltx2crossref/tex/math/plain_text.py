"""A formula as one line of Unicode that keeps its meaning: 2^(k+1), H₂O, α ≤ β, ℤ."""

import re
import unicodedata

from ...core.markup import KEPT_SPACE, LITERAL
from ...core.richtext import compose
from ...core.superscripts import ENGLISH_ORDINALS, as_script, flat_script
from . import vocabulary
from .layout import RELATIONS, SPACE, Atom, bracketed, fraction, on_one_line

_SCRIPT_FACES = {"^": "sup", "_": "sub"}
_FENCES = {"pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "Bmatrix": "{}", "cases": "{}", "matrix": "()"}
# The letters that Unicode encoded before the mathematical alphabets have other names.
_OLDER_STYLE_NAMES = {"FRAKTUR": "BLACK-LETTER"}


def formula_text(tokens: list[str], before: str = "", after: str = "") -> str:
    """Return a formula as one line of text. `before` and `after` are the running text that touches it."""
    line = on_one_line(_Writer(tokens).sequence(), before, after).strip(" ")
    return compose(re.sub(f"[ {KEPT_SPACE}]+", " ", line))


def leading_scripts(tokens: list[str]) -> tuple[list[tuple[str, str]], list[str]]:
    """Return the face and text of each script that has no base in the formula, and the tokens after them."""
    writer = _Writer(tokens)
    scripts: list[tuple[str, str]] = []
    while True:
        rest = writer.rest[::-1]
        token = writer.next()
        if token == "{" and writer.rest[-1:] == ["}"]:
            writer.rest.pop()
            token = writer.next()
        if token not in _SCRIPT_FACES or not (text := writer.script_text()):
            return scripts, rest
        scripts.append((_SCRIPT_FACES[token], compose(text.replace(KEPT_SPACE, " "))))


def _styled(character: str, style: str) -> str:
    name = unicodedata.name(character, "").replace("LATIN ", "").replace("LETTER ", "")
    for prefix in (f"MATHEMATICAL {style}", _OLDER_STYLE_NAMES.get(style, style)):
        try:
            return unicodedata.lookup(f"{prefix} {name}")
        except KeyError:
            continue
    return character


def _accented(text: str, command: str) -> str:
    mark = vocabulary.ACCENTS[command]
    if command in (r"\overline", r"\underline") and re.search("[-+/·×]", text):
        return "".join(character + mark for character in text.replace(" ", ""))
    if len(text) > 1 and re.search("[-+/·×]", text):
        return bracketed(text) + mark
    return "".join(character + mark if character.isalnum() else character for character in text)


def _binomial(above: str, below: str) -> Atom:
    return Atom(f"({above.strip()}{KEPT_SPACE}choose{KEPT_SPACE}{below.strip()})")


class _Writer:
    """Turns the tokens of a formula into atoms of plain text."""

    def __init__(self, tokens: list[str]) -> None:
        self.rest = tokens[::-1]

    def _peek(self) -> str:
        return next((token for token in reversed(self.rest) if token != " "), "")

    def next(self) -> str:
        """Read the next token that is not a space, or return "" at the end of a group."""
        while self.rest and self.rest[-1] == " ":
            self.rest.pop()
        return self.rest.pop() if self.rest and self.rest[-1] != "}" else ""

    def sequence(self, ending: str = "}") -> list[Atom]:
        """Read everything up to `ending`. Spaces stay where they were typed."""
        atoms: list[Atom] = []
        after_function = False
        while self.rest and (token := self.rest.pop()) != ending:
            if token in (r"\over", r"\choose"):
                above, below = on_one_line(atoms), on_one_line(self.sequence(ending))
                return [fraction(above, below) if token == r"\over" else _binomial(above, below)]
            if token in _SCRIPT_FACES:
                self._add_script(atoms, _SCRIPT_FACES[token])
                continue
            new = self._atoms(token)
            first = new[0] if new else Atom("")
            is_function = token in vocabulary.FUNCTIONS or token == r"\operatorname"
            touches_a_word = is_function and bool(atoms) and atoms[-1].text[-1:].isalnum()
            if first.text[:1].isalnum() and first.kind != "fraction" and (after_function or touches_a_word):
                atoms.append(Atom(KEPT_SPACE))
            after_function = is_function
            if token[0] == "\\" and first.text in RELATIONS and any(atom.text for atom in atoms) and self.rest:
                new = [SPACE, *new, SPACE]
            atoms += new
        return atoms

    def script_text(self) -> str:
        """Read the argument of ^ or _, and return its text without spaces."""
        return self._argument().replace(" ", "")

    def _add_script(self, atoms: list[Atom], face: str) -> None:
        while atoms[-1:] == [SPACE]:
            atoms.pop()
        text = self.script_text()
        on_number = not atoms or atoms[-1].text.isdigit()
        if face == "sup" and text in ENGLISH_ORDINALS and (on_number or text == "th"):
            atoms.append(Atom(text))
            return
        script = Atom(flat_script(face, text), face)
        if face == "sub" and atoms and atoms[-1].text[:1] == "^" and script.text[:1] != "_":
            atoms.insert(-1, script)  # in x^k₂, the 2 would belong to the k
        else:
            atoms.append(script)

    def _argument(self) -> str:
        return on_one_line(self._argument_atoms())

    def _argument_atoms(self) -> list[Atom]:
        token = self.next()
        if token == "{":
            return self.sequence()
        return self._atoms(token) if token else []

    def _atoms(self, token: str) -> list[Atom]:
        if token == "{":
            return self._as_base(self.sequence())
        if token[0] == LITERAL:
            return [Atom(token[1:].replace(" ", KEPT_SPACE))]
        if token in vocabulary.SPACES or token == "&":
            between_digits = self._peek().isdigit()
            return [Atom(KEPT_SPACE) if between_digits else SPACE]
        if token[0] != "\\":
            return [Atom({"'": "′", "}": ""}.get(token, token))]
        return self._command(token)

    def _as_base(self, group: list[Atom]) -> list[Atom]:
        """Bracket a group that ends in a script and is about to get another, as in {x^2}^3."""
        last = next((atom for atom in reversed(group) if atom != SPACE), SPACE)
        if last.kind and last.kind == _SCRIPT_FACES.get(self._peek()) and last.text != "′":
            return [Atom(f"({on_one_line(group).strip(' ')})")]
        return group

    def _command(self, token: str) -> list[Atom]:
        if token in vocabulary.FUNCTIONS:
            return [Atom(f"{KEPT_SPACE}mod{KEPT_SPACE}" if token.endswith("mod") else token[1:])]
        if token in vocabulary.ALPHABETS:
            style, atoms = vocabulary.ALPHABETS[token], self._as_base(self._argument_atoms())
            if not style:
                return atoms
            return [atom._replace(text="".join(_styled(c, style) for c in atom.text)) for atom in atoms]
        if token in vocabulary.FRACTIONS:
            return [fraction(self._argument(), self._argument())]
        if token in vocabulary.BINOMIALS:
            return [_binomial(self._argument(), self._argument())]
        if token in vocabulary.STACKS:
            face = _SCRIPT_FACES[vocabulary.STACKS[token]]
            script = flat_script(face, self.script_text())
            return [Atom(self._argument()), Atom(script, face)]
        if token == r"\sqrt":
            return [self._root()]
        if token in (r"\underbrace", r"\overbrace"):
            return [Atom(bracketed(self._argument()))]
        return [Atom(self._text_of(token))]

    def _root(self) -> Atom:
        index = ""
        if self._peek() == "[":
            self.next()
            index = on_one_line(self.sequence("]")).strip(" ")
        radicand = self._argument().strip(" ")
        raised = "ⁿ" if index == "n" else as_script(index, "sup")
        if raised is None:
            base = radicand if re.fullmatch(r"\d+|.", radicand) else f"({radicand})"
            return Atom(f"{base}^(1/{bracketed(index)})", "power")
        return Atom(f"{raised}√{bracketed(radicand)}", "root")

    def _text_of(self, token: str) -> str:
        if token in vocabulary.ACCENTS:
            return _accented(self._argument(), token)
        if token in vocabulary.SIZES:
            return self._argument().removeprefix(".")
        if token in vocabulary.LABELLED_ARROWS:
            return f" {vocabulary.LABELLED_ARROWS[token]}{flat_script('sup', self.script_text())} "
        if token == r"\not":
            return compose(self._argument() + "\u0338")
        if token == r"\pmod":
            return f" (mod{KEPT_SPACE}{self._argument()})"
        if token == r"\begin":
            return self._environment()
        if token == "\\\\":
            return "; "
        if token in vocabulary.STRUCTURE:  # what is left only decorates its argument
            return self._argument()
        return vocabulary.symbol(token) or ""

    def _environment(self) -> str:
        name = self._argument()
        if name == "array":
            self._argument()
        if name in _FENCES:
            self.rest = [LITERAL + ", " if token == "&" else token for token in self.rest]
        body = re.sub(f"[ {KEPT_SPACE}]+([,;])", r"\1", on_one_line(self.sequence(r"\end")).strip("; "))
        self._argument()
        return _FENCES[name][0] + body + _FENCES[name][1] if name in _FENCES else body
