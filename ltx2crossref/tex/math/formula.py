"""Reads a formula with the paper's own macros expanded, and prints it."""

import re

from ...core.markup import LEFT_OVER, LITERAL
from ...core.richtext import MathNode, Run, flattened
from ...core.superscripts import raised_character
from ..engine.interpreter import Engine
from ..engine.page import KEEP_CASE
from ..engine.serialize import FORMULA_SOURCE, escaped
from ..engine.stream import DEEPEST_ARGUMENT, LimitError
from ..engine.tokens import is_command
from ..tables.symbols import ACCENTS
from . import vocabulary
from .plain_text import formula_text, leading_scripts

_LONGEST_FORMULA = 10_000  # tokens


def print_formula(engine: Engine, closing: list[str]) -> None:
    """Print the formula that runs up to the tokens `closing`."""
    engine.begin_group()
    engine.page.switch(KEEP_CASE)
    was_in_math, engine.in_math = engine.in_math, True
    tokens = _Reader(engine).formula(closing)
    engine.in_math = was_in_math
    display = closing not in (["$"], [r"\)"])
    if not display:
        tokens = _print_leading_scripts(engine, tokens)
    before, after = ("", "") if display or was_in_math else (engine.page.ending(), _following_text(engine))
    text = formula_text(tokens, before, after)
    if text == "∼" and re.search(r"\.\w+/$", before):  # how a tilde gets into an address
        engine.page.write("~")
    else:
        markup = _markup(engine, tokens, text)
        margin = " " if display else ""
        engine.page.write(margin)
        engine.page.write(text, math=markup)
        engine.page.write(margin)
    engine.end_group()


def _markup(engine: Engine, tokens: list[str], text: str) -> MathNode | None:
    """Return the formula as TeX or as MathML, if the engine asks for either. `text` is its plain form."""
    if engine.keeps_formulas:
        return MathNode(FORMULA_SOURCE, (), (_source(tokens),))
    if not engine.wants_mathml or not text:
        return None
    from .to_mathml import formula_mathml  # latex2mathml is slow to load

    if (mathml := formula_mathml(tokens, aligned="&" in tokens and r"\begin" not in tokens)) is None:
        statement = f'the formula "{text[:60]}" has no valid MathML and is deposited as text'
        engine.listener.warn("formula-as-text", statement, "simplify it")
    return mathml


def _source(tokens: list[str]) -> str:
    """Return the formula as TeX that needs none of the paper's macros."""
    source = ""
    has_unknown = any(LEFT_OVER in token for token in tokens)
    for token in tokens:
        if token.startswith(LITERAL + LEFT_OVER):
            token = "\\" + token[2:].strip()
        elif token in (LITERAL + "{", LITERAL + "}") and has_unknown:
            continue  # they only show the argument of an unknown macro
        elif token[0] == LITERAL:
            token = rf"\mbox{{{escaped(token[1:])}}}".replace(LEFT_OVER, "\\")
        needs_a_space = token[:1].isalpha() and re.search(r"\\[A-Za-z@]+$", source[-40:])
        source += f" {token}" if needs_a_space else token
    return source


def _print_leading_scripts(engine: Engine, tokens: list[str]) -> list[str]:
    """Print the scripts with no base as running text, as in CO$_2$. Return the rest of the formula."""
    scripts, rest = leading_scripts(tokens)
    for face, text in scripts:
        if face == "sup" and (character := raised_character(text)):
            engine.page.write(character)
        else:
            engine.page.extend([Run(text, (*engine.page.faces, face))])
    return rest


def _following_text(engine: Engine) -> str:
    """Return the character that will touch the formula, as far as can be seen."""
    token = next((token for token in reversed(engine.stream.stack[-10:]) if token not in ("{", "}")), "")
    if token in ("$", r"\(", r"\ensuremath", r"\textsuperscript"):
        return "x"
    return token[:1] if token[:1].isalnum() or token[:1] == "/" else ""


class _Reader:
    """Reads a formula into characters, braces that balance, literal text, and the commands of `vocabulary`."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.stream = engine.stream
        self.tokens: list[str] = []
        self.groups = [0]  # for the formula and each open group, how many braces its end must close

    def formula(self, closing: list[str]) -> list[str]:
        """Read up to the tokens `closing`, and return the formula's tokens."""
        while not self._take(closing):
            if not (token := self.stream.next()):
                ending = "".join(closing)
                self.engine.listener.warn("unclosed-formula", "a formula never ends", f"add the missing {ending}")
                break
            self._token(token)
            if len(self.tokens) > _LONGEST_FORMULA or sum(self.groups) > DEEPEST_ARGUMENT:
                raise LimitError(f"a formula has over {_LONGEST_FORMULA:,} symbols or {DEEPEST_ARGUMENT} levels")
        return self.tokens + ["}"] * sum(self.groups)

    def _take(self, closing: list[str]) -> bool:
        read: list[str] = []
        for token in closing:
            if self.stream.peek() != token:
                self.stream.push(read)
                return False
            read.append(self.stream.next())
        return True

    def _token(self, token: str) -> None:
        if token == "{":
            self.groups.append(1)
            self.tokens.append(token)
        elif token == "}":
            self._close_group()
        elif token in self.engine.scope.meanings and is_command(token):
            self._text_command(token)
        elif is_command(token):
            self._command(vocabulary.SYNONYMS.get(token, token))
        elif token != "$":
            self.tokens.append(token)

    def _close_group(self) -> None:
        if len(self.groups) > 1:
            self.tokens += ["}"] * self.groups.pop()
        else:
            self.engine.listener.warn("unbalanced-braces", "a } in a formula has no matching {", "remove it")

    def _command(self, token: str) -> None:
        if token in vocabulary.SWITCHES:
            self.tokens += [vocabulary.SWITCHES[token], "{"]
            self.groups[-1] += 1
        elif token in (r"\begin", r"\end"):
            self.tokens += [token, "{", *self.stream.name(), "}"]
        elif token in vocabulary.STRUCTURE or token in ("^", "_"):
            self.tokens.append(token)
            if token in (r"\operatorname", "\\\\"):
                self.stream.take("*")
        elif token in vocabulary.TEXT_BOXES or token[1:] in ACCENTS:
            self._print_text([token, "{", *self.stream.argument(), "}"])
        elif token == r"\mathchoice":
            self.stream.push([self.stream.argument() for _ in range(4)][1])
        elif token in vocabulary.LAYOUT:
            pass
        elif vocabulary.symbol(token):
            self.tokens.append(token)
        elif self.engine.meaning(token) is not None and not self._may_be_the_authors_own(token):
            self._text_command(token)
        elif character := vocabulary.latex2mathml_symbol(token):
            self.tokens.append(character)
        else:
            self.engine.unknown(token)

    def _may_be_the_authors_own(self, token: str) -> bool:
        r"""In a formula, a short name such as \nat or \fg hardly means the journal Nature or a French quote."""
        is_short = len(token) <= 5 and token.lower() not in vocabulary.SHORT_PACKAGE_SYMBOLS
        return is_short and not self.engine.builtins.is_standard(token)

    def _text_command(self, token: str) -> None:
        """Carry out a command as in text, and keep whatever it prints."""
        engine = self.engine
        engine.page.settle()
        before = len(engine.page.runs)
        engine.execute(token)
        engine.page.settle()
        self._keep(engine.page.runs[before:])
        del engine.page.runs[before:]

    def _print_text(self, tokens: list[str]) -> None:
        self.engine.in_math = False
        self._keep(self.engine.render(tokens))
        self.engine.in_math = True

    def _keep(self, runs: list[Run]) -> None:
        if text := flattened(runs):
            self.tokens.append(LITERAL + text)
