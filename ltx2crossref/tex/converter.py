"""Converts TeX to rich text: a macro environment for the journal, and a converter for each paper."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..core.diagnostics import MACROS, Diagnostic, Report, counted
from ..core.languages.shorthands import paper_faces
from ..core.markup import BACKSLASH, LEFT_OVER
from ..core.places import NOWHERE, Place, Source
from ..core.richtext import Run, compose, plain
from .builtins import Builtins
from .commands.conditionals import skip
from .commands.typesetting import with_typed_braces_marked
from .engine.interpreter import Engine, Labels
from .engine.meanings import Meaning, Scope
from .engine.page import Page
from .engine.source import blank_comments, one_line
from .engine.stream import LONGEST_TEXT, MOST_STEPS, STEPS_PER_CHARACTER, LimitError
from .engine.tokens import plain_characters, tokenize
from .macro_files import take_definitions
from .mapping import compile_mapping
from .tables.kernel import CONSTANTS

Definitions = Mapping[str, Meaning | None]  # by name, with its backslash
Hook = Callable[[Sequence[Source]], Iterator[str]]

# The argument of such a macro is a key, a file or a length.
_PRINTS_NO_ARGUMENT = r"(?i)ref|cite|label|index|gls|graphic|colou?r|space|skip|input|counter"
_GROUP = re.compile(r"\{([^{}]*)\}")
_PLAIN = re.compile(r"[\w ,.:;?!()/+=*\[\]–—‘’“”-]+")


class _UnknownMacro(NamedTuple):
    """Where an unknown macro was first used, and how it was used."""

    place: Place
    argument_count: int  # the most that it had; -1 for an environment
    uses: int


class MacroEnvironment:
    """What the papers of one run share: definitions, the hook, and the tally of unknown macros."""

    def __init__(self, report: Report, hook: Hook | None = None, is_in_perl: bool = False) -> None:
        self.is_in_perl, self.has_macros = is_in_perl, False  # of the configuration
        self.report = report
        self.hook = hook
        self.builtins = Builtins()
        self.scope = Scope({}, CONSTANTS)
        self.own_macros: set[str] = set()
        self.unknown: dict[str, _UnknownMacro] = {}

    def quiet_copy(self, report: Report) -> "MacroEnvironment":
        """Return an environment with the same macros and hook, whose diagnostics go to another report."""
        copy = MacroEnvironment(report, self.hook)
        copy.scope, copy.own_macros = self.scope, self.own_macros
        return copy

    def with_macros(self, macros: Mapping[str, str], report: Report) -> "MacroEnvironment":
        """Return an environment with more macros and no hook, in which to try them out."""
        trial = MacroEnvironment(report)
        trial.scope, trial.own_macros = Scope(self.scope.meanings, self.scope.values), set(self.own_macros)
        trial.define(macros)
        return trial

    def define(self, macros: Mapping[str, str]) -> None:
        """Define the macros of the `macros` setting."""
        for name, macro in compile_mapping(macros).items():
            self.own_macros.add(name)
            self.has_macros = True
            self.scope.define(name, macro)

    def load(self, text: str, path: str) -> None:
        """Load a macro file's definitions, but not its versions of LaTeX's own commands, which are page layout."""
        for name, meaning in Converter(self).definitions_in(Source(blank_comments(text), Place(path))).items():
            if meaning is not None and not self.builtins.is_standard(name):
                self.scope.define(name, meaning)

    def knows(self, name: str) -> bool:
        """Return whether a name, without its backslash, is built in or is in the `macros` setting."""
        return "\\" + name in self.own_macros or self.builtins.meaning("\\" + name, rare=False) is not None

    def setting_line(self, key: str, text: str) -> str:
        """Return a line of configuration that defines a macro. It also works after the lines returned before."""
        had_macros, self.has_macros = self.has_macros, True
        if self.is_in_perl:
            key, text = (re.sub(r"'|\\(?=[\\']|$)", r"\\\g<0>", part) for part in (key, text))
            return f"$main::macros{{'{key}'}} = '{text}';"
        key, text = _python_literal(key), _python_literal(text)
        return f"macros[{key}] = {text}" if had_macros else f"macros = {{{key}: {text}}}"

    def report_unknown(self) -> None:
        """Give one warning for each unknown macro. It has a line to add only if the macro's arguments are its text."""
        for name, (place, argument_count, uses) in self.unknown.items():
            statement = f"unknown macro {name} ({counted(uses, 'use')}) is left in the text"
            hint, line = 'give the text that it prints in the setting macros, as in "name": "its text"', ""
            if argument_count and not re.search(_PRINTS_NO_ARGUMENT, name):
                text = " ".join(f"#{n + 1}" for n in range(min(argument_count, 9)))
                hint, line = "to keep its text, add to the end of the configuration", self.setting_line(name[1:], text)
            self.report.add(Diagnostic("warning", "unknown-macro", place, statement, hint, MACROS, name, line))


def _python_literal(text: str) -> str:
    if '"' in text or text.endswith("\\"):
        return repr(text)
    return f'r"{text}"' if "\\" in text else f'"{text}"'


def _with_final_backslashes(run: Run) -> Run:
    """Mark the printed backslashes, so that only those of unknown macros stay bare."""
    return run._replace(text=run.text.replace("\\", BACKSLASH).replace(LEFT_OVER, "\\"))


class Converter:
    """Converts the texts of one paper. What one of them defines holds for those that follow."""

    def __init__(self, environment: MacroEnvironment, read_preamble: Callable[[], Definitions] | None = None) -> None:
        """`read_preamble` gives the paper's own macros. It is called at the first macro that would be unknown."""
        self._read_preamble = read_preamble
        self._own_macros: Definitions = {}
        self._places: Mapping[str, Place] = {}
        self.environment = environment
        self.report = environment.report
        self._engine = self._new_engine(environment.scope)
        self._source = Source("", NOWHERE)
        self._language_faces: tuple[str, ...] = ()
        self._hook_results: dict[str, str] = {}
        self._sent_to_hook: set[str] = set()
        self._pending_results: Iterator[tuple[str, str]] = iter(())  # texts, with the results that the hook is making

    def quiet_copy(self, report: Report) -> "Converter":
        """Return a fresh converter for the same paper, whose diagnostics go to another report."""
        return Converter(self.environment.quiet_copy(report), self._read_preamble or (lambda: self._own_macros))

    def _new_engine(self, scope: Scope) -> Engine:
        return Engine(Scope(scope.meanings, scope.values), self.environment.builtins, self)

    @property
    def is_skipping(self) -> bool:
        r"""Whether an earlier text ended inside a false branch, such as an \iffalse around items."""
        return self._engine.skipping > 0

    def use_document(self, definitions: Definitions, places: Mapping[str, Place]) -> None:
        """Look up unknown macros among a document's definitions.

        `places` says where unknown macros were typed, since the document's texts come here rewritten.
        """
        self._read_preamble, self._own_macros, self._places = None, definitions, places

    def prefer_document_macros(self) -> None:
        """Let the document's definitions win over the built-in ones, as they do on its page."""
        for name, meaning in self._own_macros.items():
            self._engine.scope.define(name, meaning, globally=True)

    def fallback(self, name: str) -> Meaning | None:
        """Return the paper's own meaning for a macro that is not built in."""
        if read_preamble := self._read_preamble:
            self._read_preamble = None
            self._own_macros = read_preamble()
        return self._own_macros.get(name)

    def stop_skipping(self) -> None:
        """End a false branch that an earlier text left open."""
        self._engine.skipping = 0

    def use_labels(self, labels: Labels) -> None:
        r"""Set the function that gives the label which \cite prints for a key."""
        self._engine.label_of = labels

    def use_language(self, code: str) -> None:
        """Read the texts that follow with the shorthands of the paper's language."""
        self._language_faces = paper_faces(code)

    @contextmanager
    def in_language(self, code: str | None) -> Iterator[None]:
        """Read the texts inside the block with the shorthands of another language, if `code` names one."""
        outer = self._language_faces
        self._language_faces = paper_faces(code) if code else outer
        try:
            yield
        finally:
            self._language_faces = outer

    def prepare(self, sources: Iterable[Source]) -> None:
        """Send texts to the hook ahead of their conversion, since one call for many is quicker."""
        if self.environment.hook is None:
            return
        waiting: dict[str, Source] = {}
        for text, place in sources:
            if text not in self._sent_to_hook:
                self._sent_to_hook.add(text)
                waiting[text] = Source(one_line(text), place)
        if waiting:
            self._hook_results.update(self._pending_results)
            self._pending_results = zip(waiting, self.environment.hook(list(waiting.values())), strict=True)

    def define(self, source: Source) -> None:
        """Run a preamble for its definitions. What it prints belongs to no record, so its faults do not matter."""
        self._define(source, Engine.run)

    def definitions_in(self, macro_file: Source) -> Mapping[str, Meaning | None]:
        """Read a macro file, and return all the meanings that hold after it."""
        self._define(macro_file, take_definitions)
        return self._engine.scope.meanings

    def _define(self, source: Source, action: Callable[[Engine], None]) -> None:
        self._engine.only_defines = True
        self._process(source, one_line(source.text), action)
        self._engine.only_defines = False

    def item(self, source: Source) -> list[Run]:
        """Convert one of a series of texts, which may leave a group or a conditional open for the next."""
        return self._process(source, self._line(source), Engine.run)

    def runs(self, source: Source, mathml: bool = False, mark_groups: bool = False) -> list[Run]:
        """Convert a text that stands alone, such as a title."""
        engine, line = self._engine, self._line(source)
        if self._prints_as_typed(line):
            return [Run(line)]
        engine.wants_mathml, engine.marks_groups = mathml, mark_groups
        depth = engine.scope.depth
        runs = self._process(source, line, Engine.run)
        engine.wants_mathml = engine.marks_groups = False
        if engine is self._engine and engine.skipping:
            engine.skipping = 0
            self.warn("unclosed-conditional", r"an \if has no \fi, so text after it is left out", r"add the \fi")
        if engine is self._engine and engine.scope.depth > depth:
            self.warn("unbalanced-braces", "a { is never closed", r"add the }, or type \{ to print one")
            while engine.scope.depth > depth:
                engine.end_group()
        return runs

    def text(self, source: Source) -> str:
        """Convert a text that stands alone to plain text."""
        line = self._line(source)
        if line.replace(" ", "").isalnum() and "  " not in line:  # words and numbers, in any language
            return line.strip(" ")
        # In plain text, braces that only protect capitals change nothing.
        if self._prints_as_typed(ungrouped := _GROUP.sub(r"\1", line) if "{" in line else line):
            return compose(ungrouped.strip(" "))
        return plain(self.runs(source))

    def _prints_as_typed(self, line: str) -> bool:
        """Return whether a line needs no engine, as most names and most fields of a .bib do not."""
        is_plain = len(line) < 1000 and _PLAIN.fullmatch(line) and "--" not in line and "  " not in line
        return bool(is_plain) and "_" not in line and not self._language_faces and not self._engine.skipping

    def _line(self, source: Source) -> str:
        if self.environment.hook is None:
            return one_line(source.text)
        while source.text not in self._hook_results:
            if result := next(self._pending_results, None):
                self._hook_results[result[0]] = result[1]
            else:
                self._sent_to_hook.discard(source.text)
                self.prepare([source])
        return self._hook_results[source.text]

    def _process(self, source: Source, line: str, action: Callable[[Engine], None]) -> list[Run]:
        """Run `action` on the tokens of a line, and return what it prints."""
        self._source = source
        self._engine.page = Page(self._language_faces)
        try:
            self._load_line(line)
            action(self._engine)
            runs = self._engine.finished_page()
        except (LimitError, RecursionError) as error:
            self._recover_from(error)
            return [Run(line[:200])]
        return [_with_final_backslashes(run) if "\\" in run.text or LEFT_OVER in run.text else run for run in runs]

    def _load_line(self, line: str) -> None:
        """Put a line's tokens in the stream, and go on skipping a false branch that an earlier text left open."""
        if len(line) > LONGEST_TEXT:
            raise LimitError(f"the text is longer than {LONGEST_TEXT:,} characters")
        engine, stream = self._engine, self._engine.stream
        stream.steps_left = min(stream.steps_left, MOST_STEPS) + STEPS_PER_CHARACTER * (len(line) + 50)
        tokens = tokenize(plain_characters(line))
        stream.stack = (with_typed_braces_marked(tokens) if engine.marks_groups else tokens)[::-1]
        if depth := engine.skipping:
            engine.skipping = 0
            skip(engine, ("else",), depth)

    def _recover_from(self, error: LimitError | RecursionError) -> None:
        """Report a text that passed a limit, and start a new engine with the same definitions."""
        failed, command = self._engine, self._engine.stream.command
        statement = str(error) if isinstance(error, LimitError) else f"{command} is nested too deeply"
        hint = "look for a macro that calls itself, or for missing braces"
        self.environment.report.error(self._place_of(command), "tex-limit", statement, hint)
        self._engine = self._new_engine(failed.scope)
        self._engine.label_of = failed.label_of
        self._engine.stream.steps_left = 0  # so that many such texts do not take a second each

    def _place_of(self, name: str) -> Place:
        text, place = self._source
        return place.down(text.count("\n", 0, max(0, text.find(name))))

    def warn(self, code: str, statement: str, hint: str = "") -> None:
        """Report a warning about the text that is being converted."""
        if not self._engine.only_defines:
            self.report.warning(
                self._source.place, code, *(text.replace(LEFT_OVER, "\\") for text in (statement, hint))
            )

    def note_unknown(self, name: str, argument_count: int) -> None:
        """Count one use of an unknown macro, for `MacroEnvironment.report_unknown`."""
        if not self._engine.only_defines:
            tally = self.environment.unknown
            first = tally.get(name) or _UnknownMacro(self._places.get(name) or self._place_of(name), argument_count, 0)
            # If the uses differ, no one definition would keep the text of all.
            agreed = argument_count if argument_count == first.argument_count else 0
            tally[name] = _UnknownMacro(first.place, agreed, first.uses + 1)
