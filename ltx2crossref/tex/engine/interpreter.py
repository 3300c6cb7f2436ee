"""Macro expansion and the main loop. What each command does is in `commands` and `tables`."""

import re
from collections.abc import Callable, Sequence
from typing import Protocol

from ...core.decoding import clean
from ...core.diagnostics import Report
from ...core.markup import LEFT_OVER, LITERAL
from ...core.places import NOWHERE
from ...core.richtext import Run, plain
from . import quantities
from .meanings import Macro, Meaning, Parameter, Primitive, Register, Scope
from .page import GROUP, Page
from .serialize import FORMULA_SOURCE
from .stream import DEEPEST_ARGUMENT, LimitError, Stream
from .tokens import NOT_TEXT, is_command, spelling
from .verbatim import read_verbatim

_BAD_CHARACTERS = re.compile("[\x7f-\x9f\udc80-\udcff]+")


Labels = Callable[[str], str | None]  # the TeX source that \cite prints for a key


class Builtins(Protocol):
    """What the engine asks of the built-in commands. `tex.builtins` provides it."""

    def meaning(self, name: str, rare: bool = True) -> Meaning | None: ...
    def is_standard(self, name: str) -> bool: ...
    def is_fixed(self, name: str) -> bool: ...


class Listener(Protocol):
    """Receives the engine's warnings and unknown macros, and may supply a meaning for one."""

    def warn(self, code: str, statement: str, hint: str = "") -> None: ...
    def note_unknown(self, name: str, argument_count: int) -> None: ...
    def fallback(self, name: str) -> Meaning | None: ...


class Engine:
    """Expands the tokens in its stream, and prints the result on its page."""

    def __init__(self, scope: Scope, builtins: Builtins, listener: Listener) -> None:
        self.scope = scope
        self.builtins = builtins
        self.listener = listener
        self.stream = Stream(listener.warn)
        self.page = Page()
        self.label_of: Labels = lambda _: None
        self.wants_mathml = False
        self.keeps_formulas = False  # as TeX, in place of MathML
        self.marks_groups = False
        self.prints_targets = True  # of links, after their text
        self.only_defines = False  # what is printed will be thrown away
        self.in_math = False
        self.at_is_letter = False
        self.conditions: list[bool] = []  # for each open conditional, whether its test has been read
        self.skipping = 0  # how many conditionals were being skipped when the text ended
        self.prefixes: set[str] = set()  # \global and \protected, until the next assignment
        self._outer_faces: list[tuple[str, ...]] = []
        self._group_floor = 0
        self._depth = 0

    def reset(self, page: Page) -> None:
        """Forget what an earlier text left open."""
        self.page, self.in_math = page, False
        self.conditions, self.skipping = [], 0
        self._outer_faces, self._group_floor = [], 0

    def note_citation(self, keys: list[str], typed: list[str], is_sure: bool = True) -> None:
        """Record the keys of a citation. It does nothing here, and the reader of a whole document overrides it."""

    # Meanings

    def meaning(self, name: str, rare: bool = True) -> Meaning | None:
        """Return a name's current meaning, or None. With `rare`, symbols that only some package has count too."""
        meanings = self.scope.meanings
        return meanings[name] if name in meanings else self.builtins.meaning(name, rare)

    def meaning_in_test(self, name: str) -> Meaning | None:
        r"""Return the meaning that a test such as \ifx sees.

        A package's macro counts as undefined, because the paper may not have loaded that package, and then
        the file's own fallback is what TeX printed.
        """
        if name in self.scope.meanings or self.builtins.is_standard(name):
            return self.meaning(name)
        return None

    def is_inherited(self, name: str) -> bool:
        r"""Return whether the meaning was made for another text, so that a \newcommand replaces it."""
        return False

    def define(self, name: str, meaning: Meaning | None, overrule: bool = False) -> None:
        """Give a command a meaning. A fixed built-in one is changed only with `overrule`."""
        if is_command(name) and (overrule or not self.builtins.is_fixed(name)):
            self.scope.define(name, meaning, "global" in self.prefixes)
        self.prefixes.clear()

    # Groups

    def begin_group(self) -> None:
        """Open a group, to which definitions and faces are local."""
        if self.page.typed:
            self.page.settle()
        self.scope.enter()
        self._outer_faces.append(self.page.faces)

    def end_group(self) -> None:
        """Close the innermost group, or warn if none is open."""
        self.page.settle()
        if self.scope.depth <= self._group_floor:
            self.listener.warn("unbalanced-braces", "a } has no matching {, and was left out", r"type \} to print one")
            return
        self.scope.leave()
        self.page.faces = self._outer_faces.pop()

    # Expansion

    def expand(self, token: str) -> bool:
        """Replace a token that was just read by its expansion, if it has one."""
        meaning = self.meaning(token) if is_command(token) else None
        if isinstance(meaning, Macro):
            self._call(token, meaning)
        elif isinstance(meaning, Primitive) and meaning.expandable:
            self.stream.command = token
            self._run_nested(meaning.run)
        else:
            return False
        return True

    def next_expanded(self) -> str:
        """Expand macros until a token cannot be expanded, and return that token."""
        while self.expand(token := self.stream.next()):
            pass
        return token

    def expanded(self, tokens: Sequence[str]) -> list[str]:
        r"""Return the tokens after full expansion, as in \edef."""
        outer, self.stream.stack = self.stream.stack, list(tokens[::-1])
        result: list[str] = []
        while self.stream.stack:
            token = self.stream.stack.pop()
            meaning = self.meaning(token) if is_command(token) else None
            if token in (r"\noexpand", r"\protect"):
                result += filter(None, [self.stream.next()])
            elif token == r"\unexpanded":
                result += self.stream.argument()
            elif (isinstance(meaning, Macro) and meaning.robust) or not self.expand(token):
                result.append(token)
        self.stream.stack = outer
        return result

    def expanded_name(self) -> str:
        """Read one argument, and return it as text after full expansion."""
        name = spelling(self.expanded(self.stream.argument())).strip()
        self.stream.spend(len(name))
        return name

    def _call(self, name: str, macro: Macro) -> None:
        stream = self.stream
        stream.command = name
        arguments: list[Sequence[str]] = []
        for parameter in macro.parameters:
            argument = stream.argument() if parameter.kind == "m" else self._read(name, parameter)
            if argument is not None:
                arguments.append(argument)
        stream.spend(len(macro.body) + 2)
        for part in reversed(macro.body):
            if isinstance(part, int):
                stream.push(arguments[part])
            else:
                stream.stack.append(part)

    def _read(self, name: str, parameter: Parameter) -> Sequence[str] | None:
        stream = self.stream
        kind, tokens = parameter
        if kind == "o":
            return tokens if (option := stream.optional()) is None else option
        if kind == "g":
            return stream.rest_of_group() if stream.take("{") else []
        if kind == "a":
            return stream.argument() if stream.peek() == "{" else []
        if kind == "v":
            return [LITERAL + read_verbatim(self)]
        if kind == "b":
            return [r"\BooleanTrue" if stream.take("*") else r"\BooleanFalse"]
        if kind == "u":
            if (argument := stream.until(tokens)) is None:
                self._mismatch(name, tokens)
            elif tokens[-1] == "{":
                stream.unread("{")
            return argument or []
        if kind == "p" and not all(token == " " or stream.take(token) for token in tokens):
            self._mismatch(name, tokens)
        elif kind == "s":
            stream.take("*")
        elif kind == "n":
            self._run_nested(quantities.number)
        elif kind == "d":
            self._run_nested(quantities.glue)
        return None

    def _mismatch(self, name: str, tokens: Sequence[str]) -> None:
        statement = f'the definition of {name} expects "{spelling(tokens)}", which is missing'
        self.listener.warn("macro-mismatch", statement, "add it")

    def _run_nested(self, action: Callable[["Engine"], object]) -> None:
        if self._depth >= DEEPEST_ARGUMENT:
            raise LimitError(f"{self.stream.command} is nested more than {DEEPEST_ARGUMENT} deep")
        self._depth += 1
        try:
            action(self)
        finally:
            self._depth -= 1

    # Printing

    def run(self) -> None:
        """Print everything in the stream."""
        stack, typed = self.stream.stack, self.page.typed
        while stack:
            token = stack.pop()
            if token[0] not in NOT_TEXT:
                typed.append(token)
            elif token == "{":
                self.begin_group()
                if self.marks_groups:
                    self.page.switch(GROUP)
            elif token == "}":
                self.end_group()
            elif token[0] == LITERAL:
                self.page.write(token[1:])
            else:
                self.execute(token)

    def execute(self, token: str) -> None:
        """Carry out a command or a special character that was just read."""
        meaning = self.meaning(token, rare=not self.only_defines)
        if isinstance(meaning, Macro):
            self._call(token, meaning)
        elif isinstance(meaning, Primitive):
            self.stream.command = token
            if not meaning.expandable:
                self.page.settle()
            self._run_nested(meaning.run)
        elif isinstance(meaning, Register):
            quantities.assign(self, meaning)
        elif meaning is None:
            self.unknown(token)
        else:
            self.stream.push([meaning])

    def render(self, tokens: Sequence[str]) -> list[Run]:
        """Return what the tokens print, as a group of their own, without putting it on the page."""
        outer = self.stream.stack, self.page, self._group_floor
        self.stream.spend(len(tokens))
        self.stream.stack, self.page = list(tokens[::-1]), Page(self.page.faces)
        self.begin_group()
        floor = self._group_floor = self.scope.depth
        self._run_nested(Engine.run)
        self._group_floor -= 1
        while self.scope.depth >= floor:
            self.end_group()
        runs = self.page.runs
        self.stream.stack, self.page, self._group_floor = outer
        self.stream.spend(sum(len(run.text) for run in runs) // 8)
        return runs

    def finished_page(self) -> list[Run]:
        """Return the page's runs, with control characters removed and bytes that are not UTF-8 guessed at.

        This is done last, so that only the characters that are printed are reported.
        """
        self.page.settle()
        if not _BAD_CHARACTERS.search("".join([run.text + run.link for run in self.page.runs])):
            return self.page.runs
        report = Report()

        def cleaned(text: str) -> str:
            return _BAD_CHARACTERS.sub(lambda match: clean(match[0], NOWHERE, report), text)

        runs = []
        for text, faces, link, math in self.page.runs:
            if math and math.tag == FORMULA_SOURCE:
                math = math._replace(children=(cleaned(str(math.children[0])),))
            elif _BAD_CHARACTERS.search(text):
                math = None
            runs.append(Run(cleaned(text), faces, cleaned(link), math))
        for diagnostic in report.diagnostics[:1]:
            self.listener.warn(diagnostic.code, diagnostic.statement, str(diagnostic.hint))
        return runs

    def printed(self, tokens: Sequence[str]) -> str:
        """Return what the tokens print, as plain text."""
        return plain(self.render(tokens))

    def unknown(self, token: str) -> None:
        """Handle an undefined macro: use the listener's meaning for it, or else print it as it is."""
        if self.use_fallback(token):
            self.stream.push([token])
        else:
            self.keep_in_sight(token)

    def use_fallback(self, name: str) -> bool:
        """Give an undefined name the meaning that the listener has for it. Return whether there was one."""
        meaning = None if self.only_defines else self.listener.fallback(name)
        if meaning is not None:
            self.scope.define(name, meaning, globally=True)
        return meaning is not None

    def keep_in_sight(self, token: str) -> None:
        """Print an undefined macro, with the braces of its arguments."""
        stream = self.stream
        gap = " " if token[-1].isalpha() and stream.peek().isalnum() else ""
        if (at := token.find("@")) > 0 and not self.at_is_letter:
            head, tail = token[: max(at, 2)], token[max(at, 2) :]
            if tail and isinstance(self.meaning(head), Macro):  # outside \makeatletter, the name ended at the @
                stream.push([head, tail + gap])
                return
        stream.command = token
        shown = [LITERAL + LEFT_OVER + token[1:] + gap]
        count = 0
        while stream.peek() == "{":
            argument = stream.argument()
            shown += [LITERAL + "{", "{", *argument, "}", LITERAL + "}"]
            count += bool(argument or count)  # \LANTERN{} only ends the name
        self.listener.note_unknown(token, count)
        stream.push(shown)
