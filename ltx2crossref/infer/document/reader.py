"""Reads one document from start to end, and looks at what the commands that it skips may name."""

import os
import re

from ...core.markup import LITERAL
from ...tex import MacroEnvironment
from ...tex.builtins import Builtins, compile_macro
from ...tex.commands.citing import keys_in, read_cites
from ...tex.commands.glossaries import TERM_COMMANDS
from ...tex.engine.meanings import Macro, Meaning, Primitive, Scope
from ...tex.engine.tokens import group_end, key_values, runs_of, split_at, unbraced
from .abstract_heading import HEADING_TYPE
from .class_files import EncodingChangedError, Packages
from .document_engine import BRINGS_IN, Commands, DocumentEngine, recording
from .environments import EnvironmentRecorder
from .includes import IncludeTracker
from .input_commands import beginning_of, file_commands
from .inputs import PaperInputs
from .lexing import place_of
from .lookahead import coming_arguments, coming_group
from .loops import unroll_loop
from .statements import Document, Include, InheritedState, SetsAside, TexFile, Vocabulary

_PAGES = r"[-\d {}]*|\d*-?last-?\d*"
_INTERNALS = (r"\@title", r"\@author")


class DocumentReader(EnvironmentRecorder):
    """Reads one document, with its packages and the files that it includes."""

    def __init__(self, engine: DocumentEngine, sets_aside: SetsAside | None) -> None:
        super().__init__(engine)
        self.packages = Packages(engine, self._after_input)
        self._includes = IncludeTracker(engine, self.includes, self._include, self._start, sets_aside)
        self.cuts_at_titles = self._looks_for_papers = sets_aside is not None
        self._last_start: InheritedState | None = None
        own = {
            "begin": self._begin, "end": self._end, "@@hide": self._hide, "@@collect": self._collect,
            "@@list": lambda: self._list(engine.stream.name()), "bibitem": self._stray_item,
            "@@maybecite": self._maybe_cite, "@@aside": lambda: self._aside(engine.stream.argument()),
            **dict.fromkeys(["NewEnviron", "RenewEnviron"], self._new_environ),
            "@@mark": self._typed_mark, "@@contents": lambda: self._note_contents(engine.stream.argument()),
            "@@keys": self._keys, "foreach": self._loop,
            "includepdf": lambda: self._join(several=False), "includepdfmerge": lambda: self._join(several=True),
        }  # fmt: skip
        primitives = {name: Primitive(lambda _, run=run: run()) for name, run in own.items()}  # type: ignore[misc]
        primitives |= recording(engine.vocabulary.roles, self._record)
        primitives |= file_commands(engine, self._after_input, self._offer) | self.packages.commands()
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
        self._as_typed.clear()  # the reader lives on in the document's arguments
        self.running_text = list(map(str, self.running_text))  # without their places, which take much memory
        self._note_text()
        self._warn_if_exhausted()
        self._record_internal("title", r"\@title")
        self._record_internal("author", r"\@author")
        for name in engine.vocabulary.running_heads:
            self._record_internal("running", name, is_fallback=False)
        self._end_passage()
        self.renderer.meanings = self.passage_meanings[-1]
        self.list_meanings = self.list_meanings or dict(engine.scope.meanings)
        return Document(
            statements=self.statements,
            lists=self.lists,
            headed_lists=self.headed_lists,
            citations=engine.citations,
            unknown=self.unknown,
            files=list(engine.files.values()),
            packages={name: self.packages.options.get(name, []) for name in self.packages.all_options},
            opening=self.renderer.argument(self._opening),
            headed_abstracts=[self.renderer.argument(self._headed)] if self._headed else [],
            problems=engine.problems,
            running_text=self.running_text,
            includes=self.includes,
            mentions=self._mentions,
            definitions=self._definitions(),
            marks=self.marks,
            contents=self.contents,
            passages=self.passages,
            meanings=self.passage_meanings,
            prepare=self.renderer.prepare,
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
        names, not_inherited = start.own_commands, (*_INTERNALS, *engine.vocabulary.running_heads)
        # After \let, a name may stand for a command of the outer reading, so those become macros again.
        meanings = {
            name: Macro(body=("\\" + names[meaning],)) if type(meaning) is Primitive and meaning in names else meaning
            for name, meaning in start.meanings.items()
            if name not in not_inherited
        }
        engine.scope, engine.inherited = Scope(meanings, start.values), meanings
        engine.skips_preamble = start.skips_preamble
        engine.from_packages, engine.has_short_verb = set(start.from_packages), start.has_short_verb
        engine.import_folders[main.path] = start.import_folder
        self.packages.inherit(start.packages, start.loaded)
        self._hidden = set(start.hidden)

    def _start(self) -> InheritedState:
        """Return the state that an included file inherits."""
        engine, last = self.engine, self._last_start
        # Most papers of a volume start with the same definitions, and one copy serves them all.
        is_as_before = last and last.meanings == engine.scope.meanings and last.from_packages == engine.from_packages
        self._last_start = InheritedState(
            last.meanings if last and is_as_before else dict(engine.scope.meanings),
            self._commands.primitives,
            dict(engine.scope.values),
            last.from_packages if last and is_as_before else frozenset(engine.from_packages),
            self.packages.all_options,
            frozenset(self.packages.loaded),
            frozenset(self._hidden),
            engine.has_short_verb,
        )
        return self._last_start

    def _include(self) -> Include:
        self._note_text()
        engine, position, count = self.engine, self._position(), len(self.statements)
        self._run = count
        typed = self._call, self._mapped or self._caller
        return Include(engine.place, engine.stream.command, position, count, *typed, self._languages[-1][1])

    def _join(self, several: bool) -> None:
        r"""Follow \includepdf, or \includepdfmerge, whose list has page ranges between the names."""
        options = key_values(self.engine.stream.optional() or [])
        typed = self.engine.expanded_name()
        if line := split_at(unbraced(options.get("addtotoc", [])), ",")[3:4]:
            self._note_contents(line[0])
        if r"\addcontentsline" in (code := options.get("pagecommand", [])):
            self._note_contents(code[group_end(code, group_end(code, code.index(r"\addcontentsline") + 1)) :])
        if self._stage != "preamble" and not self._in_aside:
            names = [name.strip() for name in typed.split(",")] if several else [typed]
            self._includes.join(name for name in names if not (several and re.fullmatch(_PAGES, name)))

    def _typed_mark(self) -> None:
        self._note_text()
        self._mark(self.engine.stream.name())

    def _loop(self) -> None:
        if unroll_loop(self.engine, self._includes.leads_to_a_paper):
            self._after_input()  # each round counts as typed

    def _keys(self) -> None:
        r"""\@@keys{title=\title}{options} calls each command with the value that the options give its key."""
        commands, values = (key_values(self.engine.stream.argument()) for _ in range(2))
        calls = ([*commands[key], "{", *runs_of(unbraced(values[key])), "}"] for key in commands if key in values)
        self.engine.stream.push([token for call in calls for token in call])

    def _offer(self, name: str, file: TexFile | None, folder: str) -> bool:
        is_wanted = self._looks_for_papers and self._stage != "preamble" and not self._in_aside
        return is_wanted and self._includes.offer(name, file, folder=folder)

    def _skipped(self, token: str) -> None:
        engine = self.engine
        if token in HEADING_TYPE or token == r"\hypertarget":
            self._set_heading(token)
        elif token[1:].lower() in TERM_COMMANDS:
            self._use_term()
        elif "cite" in token or "Cite" in token:
            self._unknown_citation(token)
        elif engine.stream.stack[-1][0] in "{[* " and (token in engine.from_packages or engine.meaning(token) is None):
            if self._stage != "body":
                self._note_unknown(token, place_of(token), coming_group(engine.stream.stack))
            if self._stage != "preamble":
                self._note_names(token)
                if engine.meaning(token) is None and _is_before_a_heading(engine):
                    self._set_heading(token)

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

    def _use_term(self) -> None:
        """Note the citations in the definition of an acronym or a term that is used."""
        key = "".join(coming_group(self.engine.stream.stack) or []).strip()
        for form in ("first", "short", "about"):
            macro = self.engine.scope.meanings.get(rf"\term {form} {key}")
            tokens = runs_of(part for part in macro.body if isinstance(part, str)) if isinstance(macro, Macro) else []
            if any("cite" in token for token in tokens) and (form != "about" or self._prints_a_glossary()):
                self._aside(tokens)

    def _prints_a_glossary(self) -> bool:
        return any(re.search(r"\\print\w*gloss", file.text) for file in self.engine.files.values())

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


def _is_before_a_heading(engine: DocumentEngine) -> bool:
    """Return whether a command's only argument comes next, and starts with a capital letter."""
    coming = engine.stream.stack[:-5:-1]
    is_one_group = coming[:1] == ["{"] and coming[2:3] == ["}"] and coming[3:] != ["{"]
    return is_one_group and coming[1][:1].isupper()
