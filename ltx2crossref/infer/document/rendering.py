"""Converts the arguments that were recorded, once the whole document is known."""

import re
from collections.abc import Mapping

from ...core.diagnostics import Diagnostic
from ...core.languages import UNSPACED
from ...core.languages.shorthands import paper_faces
from ...core.markup import FIRST_TAG, LEFT_OVER, LITERAL, MOST_TAGS, TAG
from ...core.places import Place
from ...core.richtext import MathNode, Run, compose
from ...tex import Labels
from ...tex.commands.conditionals import role_of
from ...tex.engine import quantities
from ...tex.engine.meanings import Meaning, Primitive, Scope
from ...tex.engine.page import Page
from ...tex.engine.stream import MOST_STEPS, STEPS_PER_CHARACTER, LimitError
from ...tex.engine.tokens import characters, key_values, spelling, split_at, unbraced
from ...tex.engine.verbatim import read_verbatim
from ...tex.math.vocabulary import symbol
from .document_engine import Commands, DocumentEngine, recording
from .input_commands import file_commands
from .lexing import place_of
from .lookahead import coming_group, skip_environment
from .statements import Argument, Piece, Statement

_MARK = f"({TAG})"  # a statement within a text stands on the page as a tag, which survives boxes and fonts
_PICTURES = "tikzpicture picture pspicture overpic figure figure* wrapfigure tikzcd comment".split()
_SIZES = "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge".split()
_SIZE_FACES = tuple(f"size:{number}" for number in range(len(_SIZES)))


class Renderer:
    """Converts recorded arguments to text, with the macros that the front matter had."""

    def __init__(self, engine: DocumentEngine) -> None:
        self.engine = engine
        self.meanings: Mapping[str, Meaning | None] = {}  # as the front matter had them
        self.faces: tuple[str, ...] = ()
        self._statements: list[Statement] = []
        vocabulary = engine.vocabulary
        primitives = (
            {"vbox": Primitive(lambda _: self._box())}
            | recording(vocabulary.roles, self._record)
            | file_commands(engine, lambda: None)
        )
        primitives |= {"begin": Primitive(lambda _: self._begin()), "end": Primitive(lambda _: self._end())}
        sizes = {name: _size(face) for name, face in zip(_SIZES, _SIZE_FACES, strict=True)}
        self.in_text = Commands(vocabulary.in_text, primitives | sizes)
        self.in_layout = Commands(vocabulary.in_text | vocabulary.in_layout, primitives | sizes)

    def prepare(self, language: str, labels: Labels, meanings: Mapping[str, Meaning | None]) -> None:
        """Say what a paper's arguments need to know before they are converted."""
        self.faces, self.engine.label_of, self.meanings = paper_faces(language), labels, meanings

    def argument(self, tokens: list[str]) -> Argument:
        """Wrap tokens as an argument that is converted on demand."""
        return _Argument(self, tokens, self.engine.first_place(tokens))

    def _record(self, role: str, arguments: list[list[str]], command: str = "") -> None:
        if len(self._statements) >= MOST_TAGS:
            raise LimitError(f"the front matter has over {MOST_TAGS:,} commands")
        self.engine.page.write(chr(FIRST_TAG + len(self._statements)))
        self._statements.append(Statement(role, self.engine.place, tuple(map(self.argument, arguments)), command))

    def _unknown(self, token: str) -> None:
        engine, stream = self.engine, self.engine.stream
        if engine.commands.get(token[1:]):  # a short name, of which a formula's reader is wary
            engine.execute(token)
        elif role_of(engine, token) == "if":
            stream.unread(r"\iffalse")
        elif (at := token.find("@")) > 1 and engine.meaning(token[:at]):  # outside \makeatletter, the name ended there
            stream.push([token[:at], token[at:]])
        elif self._holds_a_cited_key():
            stream.unread(r"\citet")
        elif engine.in_math:
            engine.keep_in_sight(token)
        elif len(token) > 4 and (character := symbol(token)):  # names are read as text, even in a formula
            engine.page.write(character)
        else:
            engine.place = place_of(token) or engine.place
            arguments = []
            while stream.peek() == "{":
                arguments.append(stream.argument())
            self._record("unknown", arguments, token)

    def _holds_a_cited_key(self) -> bool:
        """Return whether the argument that comes next is the key of one of the paper's references."""
        key = spelling(coming_group(self.engine.stream.stack) or []).partition(",")[0].strip()
        is_in_a_title = not self.engine.prints_targets  # there, a word that is also a key is a word
        return len(key) > 2 and not is_in_a_title and self.engine.label_of(key) is not None

    def _box(self) -> None:
        """Drop a box of no height. It is printed elsewhere on the page, and is no part of the text around it."""
        engine = self.engine
        if not quantities.keyword(engine, "to"):
            return
        is_measured = engine.stream.peek() == r"\ht"  # as in the logo of LaTeX; no box has a height here
        if not quantities.dimension(engine) and not is_measured and engine.stream.take("{"):
            engine.stream.rest_of_group()

    def _begin(self) -> None:
        engine, stream = self.engine, self.engine.stream
        name = engine.expanded_name()
        if name in _PICTURES:
            skip_environment(engine, name)
            return
        engine.begin_group()
        if engine.meaning("\\" + name) is not None:
            stream.unread("\\" + name)
            return
        # Any other is taken for a frame around its text. An argument that is a length, a number or keys is its own.
        while stream.peek() == "[" or (stream.peek() == "{" and _is_a_setting(coming_group(stream.stack) or [])):
            if stream.peek() == "{":
                stream.argument()
            elif stream.optional() is None:
                break

    def _end(self) -> None:
        name = r"\end" + self.engine.expanded_name()
        self.engine.stream.push([name, r"\endgroup"] if self.engine.meaning(name) else [r"\endgroup"])

    def _start(self, tokens: list[str], place: Place, commands: Commands, problems: list[Diagnostic]) -> None:
        engine = self.engine
        engine.scope = Scope(self.meanings, engine.scope.values)
        engine.reset(Page(self.faces))
        engine.commands, engine.on_unknown, engine.place, engine.problems = commands, self._unknown, place, problems
        engine.only_defines, engine.keeps_formulas = False, True
        engine.marks_groups = commands is self.in_layout
        engine.stream.stack = (tokens if engine.marks_groups else _without_breaks_in_unspaced(tokens))[::-1]
        allowance = STEPS_PER_CHARACTER * (sum(map(len, tokens)) + 50)
        engine.stream.steps_left = min(max(engine.stream.steps_left, 0), MOST_STEPS) + allowance

    def pieces(self, argument: "_Argument", commands: Commands) -> list[Piece]:
        """Convert an argument to runs of text and the statements among them."""
        engine = self.engine
        self._start(argument.tokens, argument.place, commands, argument.problems)
        try:
            engine.run()
            engine.page.settle()
        except (LimitError, RecursionError) as error:
            argument.problems.append(_limit(error, engine.stream.command, argument.place))
            return []
        if engine.skipping:
            engine.warn("unclosed-conditional", r"an \if has no \fi, so text after it is left out", r"add the \fi")
        engine.place = argument.place
        runs = [run._replace(text=compose(run.text.replace(LEFT_OVER, "\\"))) for run in engine.finished_page()]
        return [piece for run in runs for piece in self._taken_apart(run)]

    def typed(self, argument: "_Argument") -> str:
        """Return an argument as typed, with its macros expanded."""
        self._start(["{", *argument.tokens, "}"], argument.place, self.in_text, argument.problems)
        try:
            self.engine.page.write(read_verbatim(self.engine, keep_spaces=True).strip())
            return compose(self.engine.finished_page()[-1].text)
        except (LimitError, RecursionError) as error:
            argument.problems.append(_limit(error, self.engine.stream.command, argument.place))
            return ""

    def _taken_apart(self, run: Run) -> list[Piece]:
        parts = re.split(_MARK, run.text)
        statements: list[Piece] = [self._statements[ord(mark) - FIRST_TAG] for mark in parts[1::2]]
        if run.math:
            source = re.sub(_MARK, "", str(run.math.children[0]))
            return [run._replace(text="".join(parts[::2]), math=MathNode(run.math.tag, (), (source,))), *statements]
        pieces: list[Piece] = []
        for index, part in enumerate(parts):
            if index % 2:
                pieces.append(statements[index // 2])
            elif part or (run.link and len(parts) == 1):
                pieces.append(run._replace(text=part))
        return pieces


def _is_a_setting(tokens: list[str]) -> bool:
    text = "".join(token for token in tokens if token[0] != "\\")
    return "=" in text or not re.search(r"[^\W\d]{3}", text)


def _without_breaks_in_unspaced(tokens: list[str]) -> list[str]:
    kept: list[str] = []
    for token in tokens:
        ending = kept[-2:] if kept[-1:] == ["\\\\"] else kept[-3:] if kept[-2:] == ["\\\\", " "] else []
        if len(ending) > 1 and re.search(rf"{UNSPACED} ?$", ending[0]) and re.match(rf" ?{UNSPACED}", token):
            kept[-len(ending) :], token = [ending[0].rstrip()], token.lstrip()
        kept.append(token)
    return kept


def _limit(error: Exception, command: str, place: Place) -> Diagnostic:
    reason = error if isinstance(error, LimitError) else f"{command} is nested too deeply"
    hint = "look for a macro that calls itself, or write the .rpi"
    return Diagnostic("warning", "tex-limit", place, f"{reason}, so this text was left out", hint)


def _size(face: str) -> Primitive:
    return Primitive(lambda engine: engine.page.switch(face, off=_SIZE_FACES))


class _Argument:
    """The tokens of one recorded argument. Its methods are those of `Argument`."""

    def __init__(self, renderer: Renderer, tokens: list[str], place: Place) -> None:
        self._renderer, self.tokens, self.place = renderer, tokens, place
        self.problems: list[Diagnostic] = []
        self._lines: dict[str, Place] | None = None

    def add_problem(self, problem: Diagnostic) -> None:
        self.problems.append(problem)

    def typed(self) -> str:
        return self._renderer.typed(self) if self.tokens else ""

    def source(self) -> str:
        return spelling(self.tokens)

    def text(self, with_targets: bool = True) -> list[Piece]:
        self._renderer.engine.prints_targets = with_targets
        return self._renderer.pieces(self, self._renderer.in_text) if self.tokens else []

    def layout(self) -> list[Piece]:
        return self._renderer.pieces(self, self._renderer.in_layout) if self.tokens else []

    def items(self) -> list[Argument]:
        parts = split_at(unbraced(characters(self.tokens)), ",")
        return [self._part(tokens) for tokens in parts if spelling(tokens).strip()]

    def options(self) -> dict[str, Argument]:
        return {key: self._part(tokens) for key, tokens in key_values(self.tokens).items()}

    def _part(self, tokens: list[str]) -> Argument:
        part = _Argument(self._renderer, tokens, self.place)
        part.problems = self.problems
        return part

    def place_of(self, word: str) -> Place:
        if self._lines is None:
            self._lines = {}
            for token in self.tokens:
                if token[0] not in ("\\", LITERAL) and (place := place_of(token)):
                    for typed in re.findall(r"\w+", token):
                        self._lines.setdefault(typed, place)
        return self._lines.get(word, self.place)

    def places(self) -> set[Place]:
        return set(filter(None, map(place_of, self.tokens)))
