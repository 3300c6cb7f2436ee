"""Takes down what a document states while it is skimmed: its commands, its environments and its lists."""

import os
import re
from collections.abc import Mapping

from ...diagnostics import Place, Problem
from ...richtext import without_accents
from ...vocabularies import is_language_name
from ..commands.citing import keys_in, read_cites
from ..mapping import Mapped
from ..meanings import Macro, Meaning, Primitive, Scope
from ..statements import Call, Document, ReferenceList, SetsAside, Start, Statement, TexFile
from ..stream import LimitError
from ..tokens import LITERAL
from .calls import BRINGS_IN, Calls
from .collecting import collect, coming_arguments, coming_group, coming_name, ends_soon, pass_over
from .engine import Commands, DocumentEngine, recording
from .files import beginning_of, file_commands
from .heading import HEADING_TYPE, headed_abstract
from .lexing import place_of
from .lists import as_list, in_environment, under_heading
from .packages import Packages
from .rendering import Renderer
from .skimming import Skimmer

_MOST_HEADINGS = 20
_LONGEST_OPENING = 1500  # tokens
_HIDDEN = "verbatim verbatim* Verbatim BVerbatim lstlisting minted comment alltt CCSXML"
_LISTINGS = ("lstlisting", "minted", "alltt", "Verbatim")
_LISTS = r"\w*(?:bibliography|[Rr]eferences)\*?|biblist|harvard"
_SECTIONS = (r"\section", r"\chapter", r"\maketitle")
_AFTER_AN_ABSTRACT = (*_SECTIONS, r"\subsection", r"\keywords", r"\tableofcontents")
_AFTER_A_LIST = (*_SECTIONS, r"\subsection", r"\appendix", r"\bibliography", r"\printbibliography")
_MOST_UNKNOWN = 500
_MOST_STATEMENTS = 500  # and one more for every ten characters
_INTERNALS = (r"\@title", r"\@author")


def _words(title: list[str]) -> str:
    """In lower case, without commands, accents or a number."""
    text = "".join(token for token in title if token[0] != "\\")
    return " ".join(re.findall(r"[^\W\d_]+", without_accents(re.sub("[{}]", "", text).lower())))


class Recorder(Skimmer):
    def __init__(self, engine: DocumentEngine, sets_aside: SetsAside | None) -> None:
        super().__init__(engine)
        self.renderer = Renderer(engine)
        self.packages = Packages(engine, self._after_input)
        self._calls = Calls(engine, self._call, self._start, sets_aside or (lambda _: False))
        self._looks_for_papers = sets_aside is not None
        self._guesses_files = self._looks_for_papers
        self._mentions: dict[str, Statement] = {}
        self._last_start: Start | None = None
        self._typed_count = (0, 0)  # where the last typed command that recorded stood, and the statements before it
        self.statements: list[Statement] = []
        self.lists: list[tuple[int, ReferenceList]] = []
        self.headed_lists: list[ReferenceList] = []
        self.front_meanings: Mapping[str, Meaning | None] | None = None
        self.list_meanings: Mapping[str, Meaning | None] | None = None
        self.unknown: list[Statement] = []
        self._languages = [(0, "")]  # each with the depth at which it was selected
        self._opening: list[str] = []
        self._headed: list[str] = []
        self._hidden = set(_HIDDEN.split())
        self._only_preamble = False
        own = {
            "begin": self._begin, "end": self._end, "@@hide": self._hide, "@@collect": self._collect,
            "@@list": lambda: self._list(engine.stream.name()), "bibitem": self._stray_item,
            "@@maybecite": self._maybe_cite, "@@aside": lambda: self._aside(engine.stream.argument()),
        }  # fmt: skip
        primitives = {name: Primitive(lambda _, run=run: run()) for name, run in own.items()}  # type: ignore[misc]
        primitives |= recording(engine.vocabulary.roles, self._record)
        primitives |= file_commands(engine, self._after_input, self._offer) | self.packages.commands()
        primitives |= self._calls.commands()
        self._commands = Commands(engine.vocabulary.outside, primitives, engine.vocabulary.by_name)
        engine.all_commands = [self._commands, self.renderer.in_text, self.renderer.in_layout]

    def read(self, main: TexFile, start: Start | None, only_preamble: bool) -> Document:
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
            self._calls.calls,
            self._mentions,
        )

    def _inherit(self, start: Start, main: TexFile) -> None:
        engine = self.engine
        engine.scope, engine.inherited = Scope(start.meanings, start.values), start.meanings
        engine.from_packages, engine.has_short_verb = set(start.from_packages), start.has_short_verb
        engine.import_folders[main.path] = start.import_folder
        self.packages.inherit(start.packages, start.loaded)
        self._hidden = set(start.hidden)

    def _start(self) -> Start:
        r"""Without the document's own title. After \let, a name may stand for a command of this very reading."""
        engine, names = self.engine, self._commands.primitives
        own = (*_INTERNALS, *engine.vocabulary.running_heads)
        meanings = {
            name: Macro(body=("\\" + names[meaning],)) if type(meaning) is Primitive and meaning in names else meaning
            for name, meaning in engine.scope.meanings.items()
            if name not in own
        }
        from_packages = frozenset(engine.from_packages)
        if (last := self._last_start) and (last.meanings, last.from_packages) == (meanings, from_packages):
            meanings, from_packages = last.meanings, last.from_packages  # type: ignore[assignment]
        packages = self.packages.all_options, frozenset(self.packages.loaded)
        self._last_start = Start(
            meanings,
            dict(engine.scope.values),
            from_packages,
            *packages,
            frozenset(self._hidden),
            engine.has_short_verb,
        )
        return self._last_start

    def _call(self) -> Call:
        return Call(self.engine.place, self.engine.stream.command, len(self.statements), self._languages[-1][1])

    def _offer(self, name: str, file: TexFile | None, folder: str) -> bool:
        is_wanted = self._looks_for_papers and self._stage != "preamble" and not self._in_aside
        return is_wanted and self._calls.offer(name, file, folder=folder)

    def _passed_over(self, token: str) -> None:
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
        """An argument of a command that is passed over may be a file's name, or a reference's key."""
        engine = self.engine
        macro = engine.scope.meanings.get(command)
        engine.place = place_of(command) or engine.place
        if isinstance(macro, Macro) and not BRINGS_IN.isdisjoint(macro.body) and self._calls.follow(macro):
            return
        arguments = coming_arguments(engine.stream.stack)
        for argument in arguments:
            if argument not in self._mentions:
                self._mentions[argument] = Statement("unknown", engine.place, (), command)
        if self._guesses_files and not self._in_aside:
            self._calls.guess(command, arguments)

    def _undo(self) -> None:
        height, count = self._typed_count
        if height == self._typed_height and not self._in_aside:
            del self.statements[count:]

    def _note_unknown(self, command: str, place: Place | None, tokens: list[str] | None) -> None:
        if place and tokens is not None and not self._in_aside and len(self.unknown) < _MOST_UNKNOWN:
            self.unknown.append(Statement("unknown", place, (self.renderer.argument(tokens),), command, self._stage))

    def _leave(self) -> None:
        super()._leave()
        while self._languages[-1][0] > self._depth and not self._in_aside:
            self._languages.pop()

    def _record(self, role: str, arguments: list[list[str]]) -> None:
        if any("#" in tokens for tokens in arguments):  # in a definition by some command that is not known here
            return
        for tokens in arguments:
            self._aside(tokens)
        if self._in_aside and role != "rpi":
            return
        if self._typed_count[0] != self._typed_height:
            self._typed_count = self._typed_height, len(self.statements)
        if len(self.statements) > _MOST_STATEMENTS + self.engine.characters // 10:
            raise LimitError("macros state more than the paper could hold")
        self._guesses_files &= role != "abstract"  # that is a paper's, and no volume's
        if role in ("section", "heading"):
            self._heading(arguments[0])
        if role == "maketitle" and self._stage == "front":
            self._stage = "titled"
        elif role == "section":
            self._section(arguments[0])
        elif role == "bbl":
            self.list_meanings = self.list_meanings or dict(self.engine.scope.meanings)
        if role not in ("maketitle", "section", "heading"):
            recorded = tuple(map(self.renderer.argument, arguments))
            if role == "language":
                self._languages.append((self._depth, _words(arguments[0])))
            context = self._stage, self._depth, self._languages[-1][1], self.engine.in_package
            self.statements.append(Statement(role, self.engine.place, recorded, self._mapped, *context))

    def _section(self, title: list[str]) -> None:
        if self._stage == "preamble":
            return
        if (name := _words(title)) in self.engine.vocabulary.abstract_headings and (
            name == "abstract" or self._stage != "body"
        ):
            self._record("abstract", [[name], collect(self.engine, "", _AFTER_AN_ABSTRACT)[0]])
        elif self._stage != "body" and self.statements:
            self._stage = "body"
            self.front_meanings = dict(self.engine.scope.meanings)

    def _set_heading(self, token: str) -> None:
        """One that is made by its type alone, or the anchor that pandoc puts before its list."""
        coming = [part for part in self.engine.stream.stack[:-5:-1] if part[0] not in "\\{" and part.strip()]
        if coming[1:2] == ["}"] and (token != r"\hypertarget" or coming[0] == "refs"):
            self._heading(coming[:1], is_anchor=token == r"\hypertarget")

    def _heading(self, title: list[str], is_anchor: bool = False) -> None:
        engine = self.engine
        is_of_references = is_anchor or _words(title) in engine.vocabulary.reference_headings
        if (
            is_of_references
            and self._stage != "preamble"
            and not self._in_aside
            and len(self.headed_lists) < _MOST_HEADINGS
        ):
            tokens = collect(engine, "no environment", _AFTER_A_LIST)[0]
            engine.stream.stack += tokens[::-1]  # it may hold a list that is marked as one
            start = tokens.index("}") + 1 if "}" in tokens[:5] and title[0] in tokens[:5] else 0
            self.headed_lists.append(under_heading(engine, tokens[start:]))

    def _record_internal(self, role: str, name: str, is_fallback: bool = True) -> None:
        r"""A class's own command for the title may set LaTeX's \@title directly."""
        macro = self.engine.scope.meanings.get(name)
        is_set = isinstance(macro, Macro) and name not in self.engine.from_packages
        if is_set and not (is_fallback and any(statement.role == role for statement in self.statements)):
            assert isinstance(macro, Macro)
            self._stage, body = "front", [token for token in macro.body if isinstance(token, str)]
            count = self.engine.vocabulary.roles[role]
            self._record(role, [body] if count == 1 else [[], body, [], []][:count])

    def _unknown_citation(self, token: str) -> None:
        """A class may have citing commands of its own. Their keys count if a database has them."""
        stack = self.engine.stream.stack
        if self._stage != "preamble" and token != r"\defcitealias" and stack[-1][0] in "{[*":
            for keys in coming_arguments(stack)[1:]:
                self._mentions.setdefault(keys, Statement("unknown", place_of(token) or self.engine.place, (), token))
            self.engine.stream.push([r"\@@maybecite"])

    def _maybe_cite(self) -> None:
        [cite] = read_cites(self.engine, "")
        self.engine.note_citation(keys_in(self.engine, cite), cite.keys, is_sure=False)
        self.engine.stream.push(["{", *cite.keys, "}"])

    def _begin(self) -> None:
        engine = self.engine
        is_a_target, name = type(engine.stream.command) is Mapped, engine.stream.name()
        if (mapped := self._mapping_of(name)) and not self._in_aside:
            self._begin_mapped(name, mapped)
        elif name in self._hidden:
            self._pass_over_code(name)
        elif self._in_aside:
            self._enter()
        elif name == "document":
            self._begin_document()
        elif name in ("filecontents", "filecontents*"):
            self._file_contents(name)
        elif name.lower() == "cslreferences" or (
            re.fullmatch(_LISTS, name) and (is_a_target or not self._is_the_papers_own(name))
        ):
            self._list(name)
        else:
            self._enter()
            if name in ("otherlanguage", "otherlanguage*"):
                self._record("language", [engine.stream.argument()])
            elif self._commands.get(f"begin {name}"):
                engine.stream.unread(rf"\begin {name}")
            elif self._is_the_papers_own(name):
                self._begin_own(name)
            elif is_language_name(name):  # polyglossia's
                self._record("language", [[name]])
            elif self._stage != "body":
                self._note_unknown(rf"\begin{{{name}}}", engine.place, [])

    def _pass_over_code(self, name: str) -> None:
        """A listing's caption is text. So may a citation in its code be, if the listing has a way to escape to TeX."""
        engine = self.engine
        if name in _LISTINGS and engine.stream.peek() == "[":
            self._aside(engine.stream.optional() or [])
        tokens = pass_over(engine, name)
        for index in (index for index, token in enumerate(tokens) if name in _LISTINGS and token.startswith(r"\cite")):
            for keys in coming_arguments(tokens[index + 40 : index : -1]):
                mention = Statement("unknown", place_of(tokens[index]) or engine.place, (), rf"\begin{{{name}}}")
                self._mentions.setdefault(keys, mention)

    def _mapping_of(self, name: str) -> Macro | None:
        """A mapping that leads to the environment of its own name is for a command."""
        macro = self.engine.scope.meanings.get("\\" + name) if "\\" + name in self.engine.protected else None
        return macro if isinstance(macro, Macro) and name not in macro.body else None

    def _begin_mapped(self, name: str, macro: Macro) -> None:
        r"""As LaTeX's own \begin, but without a group, in which a DOI or a language would count for less."""
        engine = self.engine
        if macro.body.count("{") > macro.body.count("}"):  # its content is an argument, which the end's mapping closes
            content = collect(engine, name, ())[0]
            closer = engine.scope.meanings.get(rf"\end{name}")
            closing = [part for part in closer.body if isinstance(part, str)] if isinstance(closer, Macro) else []
            engine.stream.stack += reversed([*content, *(closing or ["}"])])
        engine.stream.unread("\\" + name)

    def _file_contents(self, name: str) -> None:
        stream = self.engine.stream
        self._record("embedded", [stream.optional() or [], stream.argument()])
        pass_over(self.engine, name)

    def _begin_own(self, name: str) -> None:
        r"""An environment that only wraps the abstract or the list ends under its own name."""
        macro = self.engine.scope.meanings["\\" + name]
        wrapped = macro.body if isinstance(macro, Macro) else ()
        if "thebibliography" in wrapped:
            self._list(name)
        elif "abstract" in wrapped:
            self.engine.stream.push([r"\@@collect", "{", "abstract", "}", "{", name, "}", "{", "}"])
        elif r"\comment" in wrapped:
            pass_over(self.engine, name)
        elif r"\iffalse" not in wrapped:
            self.engine.stream.unread("\\" + name)

    def _is_the_papers_own(self, name: str) -> bool:
        return "\\" + name in self.engine.scope.meanings and "\\" + name not in self.engine.from_packages

    def _begin_document(self) -> None:
        stack = self.engine.stream.stack
        if self._only_preamble:
            del stack[1:]
        elif self._stage == "preamble":
            self._stage, self._depth, self.engine.has_begun = "front", 0, True
            self._headed = headed_abstract(
                stack[: -2 * _LONGEST_OPENING : -1], self.engine.vocabulary.abstract_headings
            )
            for index in range(len(stack) - 1, max(0, len(stack) - _LONGEST_OPENING), -1):
                is_abstract = stack[index] == r"\begin" and coming_name(stack[max(0, index - 4) : index]) == "abstract"
                if is_abstract or stack[index] in (*_SECTIONS, r"\abstract", r"\tableofcontents"):
                    break
                self._opening.append(stack[index])

    def _end(self) -> None:
        name = self.engine.stream.name()
        if name == "document" and self._stage != "preamble":
            del self.engine.stream.stack[1:]
            return
        if self._mapping_of(name) and not self._in_aside:
            self.engine.stream.push([rf"\end{name}"] if rf"\end{name}" in self.engine.protected else [])
            return
        self._leave()
        if name == "frontmatter" and self._stage == "front":
            self._stage = "titled"

    def _hide(self) -> None:
        self._hidden.add(self.engine.stream.name())

    def _collect(self) -> None:
        r"""\@@collect{role}{name}{option} makes the environment's content the last argument of that role."""
        role, name = self.engine.stream.name(), self.engine.stream.name()
        option, place = self.engine.stream.argument(), self.engine.place
        tokens, is_closed = collect(
            self.engine, name, () if ends_soon(self.engine.stream.stack, name) else _SECTIONS[:2]
        )
        self.engine.place = place
        if not is_closed:
            self._warn("doubtful-abstract", rf"there is no \end{{{name}}}; check where the text was ended", "")
        self._leave()
        self._record(role, [option, tokens][-self.engine.vocabulary.roles[role] :])

    def _list(self, name: str) -> None:
        engine = self.engine
        place = engine.place
        if name.endswith("bibliography") and engine.stream.take("{"):
            engine.stream.rest_of_group()
        tokens, is_closed = collect(engine, name, (r"\endbib", r"\endrefs", r"\endnumrefs"))
        if not is_closed and name.endswith("bibliography"):
            message = rf"this list has no \end{{{name}}}, so it may be cut short; check its last reference"
            engine.problems.append(Problem("warning", "cut-short", message, *place))
        self.list_meanings = self.list_meanings or dict(engine.scope.meanings)
        self.lists.append(
            (len(self.statements), (as_list if name.endswith("bibliography") else in_environment)(engine, tokens))
        )

    def _stray_item(self) -> None:
        r"""A \bibitem in an environment of the class's own, which ends where the next one does."""
        stack = self.engine.stream.stack
        if self._stage == "preamble" or self._in_aside or (stack[-1] not in ("{", " ") and stack[-1][0] != "["):
            return
        closing = next((index for index in range(len(stack) - 1, 4, -1) if stack[index] == r"\end"), 0)
        name = coming_name(stack[closing - 4 : closing]) if closing else ""
        stack.append(r"\bibitem")
        self._list("" if name == "document" else name)
