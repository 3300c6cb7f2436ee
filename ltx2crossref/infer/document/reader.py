"""Reads one document from start to end, and looks at what the commands that it skips may name."""

import os
import re

from ...core.markup import LITERAL
from ...tex import MacroEnvironment
from ...tex.builtins import Builtins, compile_macro
from ...tex.commands.citing import keys_in, read_cites
from ...tex.engine.meanings import Macro, Meaning, Primitive, Scope
from .abstract_heading import HEADING_TYPE
from .class_files import EncodingChangedError, Packages
from .document_engine import Commands, DocumentEngine, recording
from .environments import EnvironmentRecorder
from .includes import BRINGS_IN, IncludeTracker
from .input_commands import beginning_of, file_commands
from .inputs import PaperInputs
from .lexing import place_of
from .lookahead import coming_arguments, coming_group
from .statements import Document, Include, InheritedState, SetsAside, TexFile, Vocabulary

_INTERNALS = (r"\@title", r"\@author")


class DocumentReader(EnvironmentRecorder):
    """Reads one document, with its packages and the files that it includes."""

    def __init__(self, engine: DocumentEngine, sets_aside: SetsAside | None) -> None:
        super().__init__(engine)
        self.packages = Packages(engine, self._after_input)
        self._includes = IncludeTracker(engine, self._include, self._start, sets_aside or (lambda _: False))
        self._looks_for_papers = sets_aside is not None
        self._last_start: InheritedState | None = None
        own = {
            "begin": self._begin, "end": self._end, "@@hide": self._hide, "@@collect": self._collect,
            "@@list": lambda: self._list(engine.stream.name()), "bibitem": self._stray_item,
            "@@maybecite": self._maybe_cite, "@@aside": lambda: self._aside(engine.stream.argument()),
        }  # fmt: skip
        primitives = {name: Primitive(lambda _, run=run: run()) for name, run in own.items()}  # type: ignore[misc]
        primitives |= recording(engine.vocabulary.roles, self._record)
        primitives |= file_commands(engine, self._after_input, self._offer) | self.packages.commands()
        primitives |= self._includes.commands()
        self._commands = Commands(engine.vocabulary.outside, primitives, engine.vocabulary.by_name)
        engine.all_commands = [self._commands, self.renderer.in_text, self.renderer.in_layout]

    def read(self, main: TexFile, start: InheritedState | None, only_preamble: bool) -> Document:
        """Read the document. `start` is the state in which its master includes it, if it has one."""
        engine = self.engine
        self._only_preamble = only_preamble
        engine.commands, engine.only_defines = self._commands, True
        engine.stream.stack = [" "]  # a command that reads even this has run away
        if start:
            self._inherit(start, main)
        job = os.path.splitext(os.path.basename(main.path))[0]
        engine.scope.define(r"\jobname", Macro(body=(LITERAL + job,)))
        engine.push_file(main)
        self._after_input()
        if start and not beginning_of(main.text) and not re.search(r"(?m)^\s*\\documentclass", main.text):
            self._begin_document()
        self._skim()
        self._warn_if_exhausted()
        self._record_internal("title", r"\@title")
        self._record_internal("author", r"\@author")
        for name in engine.vocabulary.running_heads:
            self._record_internal("running", name, is_fallback=False)
        self.renderer.meanings = {**engine.scope.meanings, **(self.front_meanings or {})}
        self.list_meanings = self.list_meanings or dict(engine.scope.meanings)
        opening = self.renderer.argument(self._opening)
        headed = [self.renderer.argument(self._headed)] if self._headed else []
        return Document(
            self.statements,
            self.lists,
            self.headed_lists,
            engine.citations,
            self.unknown,
            list(engine.files.values()),
            {name: self.packages.options.get(name, []) for name in self.packages.all_options},
            opening,
            headed,
            engine.problems,
            self.front_meanings is not None,
            self.running_text,
            self._includes.includes,
            self._mentions,
            self._definitions(),
            self.renderer.prepare,
        )

    def _definitions(self) -> dict[str, Meaning | None]:
        """Return the macros that a reference may use: the document's own, and those of its class that only print."""
        engine = self.engine
        table = dict(engine.vocabulary.in_text)
        for name in self.packages.all_options:
            table |= engine.vocabulary.of_class(name)
        definitions: dict[str, Meaning | None] = {
            "\\" + name: compile_macro(definition)
            for name, definition in table.items()
            if "@@" not in str(definition) and engine.builtins.meaning("\\" + name, rare=False) is None
        }
        ours = {meaning for commands in engine.all_commands for meaning in commands.primitives}
        return definitions | {name: own for name, own in (self.list_meanings or {}).items() if not _is_among(own, ours)}

    def _inherit(self, start: InheritedState, main: TexFile) -> None:
        engine = self.engine
        engine.scope, engine.inherited = Scope(start.meanings, start.values), start.meanings
        engine.from_packages, engine.has_short_verb = set(start.from_packages), start.has_short_verb
        engine.import_folders[main.path] = start.import_folder
        self.packages.inherit(start.packages, start.loaded)
        self._hidden = set(start.hidden)

    def _start(self) -> InheritedState:
        r"""Return the state that an included file inherits, which lacks the document's own title.

        After \let, a name may stand for a command of this very reading, so those become macros again.
        """
        engine, names = self.engine, self._commands.primitives
        own = (*_INTERNALS, *engine.vocabulary.running_heads)
        meanings = {
            name: Macro(body=("\\" + names[meaning],)) if type(meaning) is Primitive and meaning in names else meaning
            for name, meaning in engine.scope.meanings.items()
            if name not in own
        }
        from_packages = frozenset(engine.from_packages)
        # Most papers of a volume start with the same definitions, and one copy serves them all.
        if (last := self._last_start) and (last.meanings, last.from_packages) == (meanings, from_packages):
            meanings, from_packages = last.meanings, last.from_packages  # type: ignore[assignment]
        packages = self.packages.all_options, frozenset(self.packages.loaded)
        self._last_start = InheritedState(
            meanings,
            dict(engine.scope.values),
            from_packages,
            *packages,
            frozenset(self._hidden),
            engine.has_short_verb,
        )
        return self._last_start

    def _include(self) -> Include:
        return Include(self.engine.place, self.engine.stream.command, len(self.statements), self._languages[-1][1])

    def _offer(self, name: str, file: TexFile | None, folder: str) -> bool:
        is_wanted = self._looks_for_papers and self._stage != "preamble" and not self._in_aside
        return is_wanted and self._includes.offer(name, file, folder=folder)

    def _skipped(self, token: str) -> None:
        engine = self.engine
        if token in HEADING_TYPE or token == r"\hypertarget":
            self._set_heading(token)
        elif "cite" in token or "Cite" in token:
            self._unknown_citation(token)
        elif engine.stream.stack[-1][0] in "{[* " and (token in engine.from_packages or engine.meaning(token) is None):
            if self._stage != "body":
                self._note_unknown(token, place_of(token), coming_group(engine.stream.stack))
            if self._stage != "preamble":
                self._note_names(token)

    def _note_names(self, command: str) -> None:
        """Look at the arguments of a skipped command, which may name a file or a reference."""
        engine = self.engine
        macro = engine.scope.meanings.get(command)
        engine.place = place_of(command) or engine.place
        if isinstance(macro, Macro) and not BRINGS_IN.isdisjoint(macro.body) and self._includes.follow(macro):
            return
        arguments = coming_arguments(engine.stream.stack)
        self._note_mentions(arguments, command, engine.place)
        if self._looks_for_papers and not self._has_an_abstract and not self._in_aside:  # a master has none
            self._includes.guess(command, arguments)

    def _unknown_citation(self, token: str) -> None:
        """Note the keys of a command that may cite. They count if a database has them."""
        stack = self.engine.stream.stack
        if self._stage != "preamble" and token != r"\defcitealias" and stack[-1][0] in "{[*":
            self._note_mentions(coming_arguments(stack)[1:], token, place_of(token) or self.engine.place)
            self.engine.stream.push([r"\@@maybecite"])

    def _maybe_cite(self) -> None:
        [cite] = read_cites(self.engine, "")
        self.engine.note_citation(keys_in(self.engine, cite), cite.keys, is_sure=False)
        self.engine.stream.push(["{", *cite.keys, "}"])


def read_document(
    inputs: PaperInputs,
    vocabulary: Vocabulary,
    environment: MacroEnvironment,
    start: InheritedState | None = None,
    sets_aside: SetsAside | None = None,
    only_preamble: bool = False,
) -> Document:
    """Read a whole document, and record the commands of the vocabulary. The journal's `macros` win over all else."""
    scope, own_macros = environment.scope, environment.own_macros
    tables = vocabulary.outside | vocabulary.in_text | vocabulary.in_layout
    # A class among the macro files defines \title too.
    inherited = {key: value for key, value in scope.meanings.items() if key in own_macros or key[1:] not in tables}
    while True:
        engine = DocumentEngine(Scope(inherited, scope.values), Builtins(), vocabulary, inputs)
        engine.protected, engine.from_packages = own_macros, inherited.keys() - own_macros
        try:
            return DocumentReader(engine, sets_aside).read(inputs.main(), start, only_preamble)
        except EncodingChangedError:
            continue


def _is_among(meaning: Meaning | None, primitives: set[Primitive]) -> bool:
    r"""Return whether only this reader can carry out the meaning, as happens after \let."""
    return meaning is None or (isinstance(meaning, Primitive) and meaning in primitives)
