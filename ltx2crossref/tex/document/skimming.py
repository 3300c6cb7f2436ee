"""Goes through a document, and carries out only what defines, chooses, inputs or records.

Nothing is typeset, so a fault in the text does no harm. A command that runs away is passed over.
"""

import os
import re
from collections.abc import Mapping
from itertools import islice

from ...diagnostics import Problem
from ...richtext import without_accents
from ..commands.citing import CITATION, keys_in, read_cites
from ..commands.conditionals import role_of
from ..meanings import Macro, Meaning, Primitive, Register, Scope
from ..statements import Document, ReferenceList, Statement, TexFile
from ..stream import DEEPEST_GROUP, LimitError
from ..tables.kernel import DECLARATIONS
from ..tables.packages import SWITCHES
from ..tokens import LITERAL
from .collecting import collect, coming_name, pass_over
from .engine import Commands, DocumentEngine, recording
from .files import file_commands
from .heading import HEADING_TYPE, headed_abstract
from .lexing import Placed
from .lists import as_list, under_heading
from .packages import Packages
from .rendering import Renderer

_STEPS_PER_COMMAND = 200_000
_MOST_STEPS = 3_000_000  # and one more for each character; after that, macros are no longer expanded
_MOST_RUNAWAYS = 20
_MOST_HEADINGS = 20
_LONGEST_OPENING = 1500  # tokens
_HIDDEN = "verbatim verbatim* Verbatim BVerbatim lstlisting minted comment alltt CCSXML"
_LISTS = r"\w*(?:bibliography|[Rr]eferences)\*?|biblist|harvard"
_SECTIONS = (r"\section", r"\chapter", r"\maketitle")
_AFTER_A_LIST = (*_SECTIONS, r"\subsection", r"\appendix", r"\bibliography", r"\printbibliography")
_CARRIED_OUT = frozenset(
    "\\" + name
    for name in [
        *DECLARATIONS, *SWITCHES,
        *"""expandafter csname string noexpand unless @ifnextchar @ifstar @for @tfor advance multiply divide
        setcounter addtocounter stepcounter refstepcounter @firstoftwo @secondoftwo @firstofone @gobble @nameuse
        IfValueTF IfValueT IfNoValueT IfBooleanT IfBooleanF loop""".split(),
    ]
)  # fmt: skip
_TELLING = {r"\title", r"\author", r"\@title", r"\@author", r"\bibliography", r"\printbibliography"}


def _words(title: list[str]) -> str:
    """In lower case, without commands, accents or a number."""
    text = "".join(token for token in title if token[0] != "\\")
    return " ".join(re.findall(r"[^\W\d_]+", without_accents(re.sub("[{}]", "", text).lower())))


class Skimmer:
    def __init__(self, engine: DocumentEngine) -> None:
        self.engine = engine
        self.renderer = Renderer(engine)
        self.packages = Packages(engine)
        self.statements: list[Statement] = []
        self.lists: list[tuple[int, ReferenceList]] = []
        self.headed_lists: list[ReferenceList] = []
        self.front_meanings: Mapping[str, Meaning | None] | None = None
        self.list_meanings: Mapping[str, Meaning | None] | None = None
        self._stage = "preamble"
        self._depth = 0
        self._opening: list[str] = []
        self._headed: list[str] = []
        self._hidden = set(_HIDDEN.split())
        self._only_preamble = False
        self._in_aside = False
        self._steps_left = _MOST_STEPS
        self._runaways = 0
        # Below `_typed_height` the stack is as the files have it, and `_as_typed` can restore that part.
        self._typed_height = 0
        self._as_typed: list[str] = []
        own = {
            "begin": self._begin, "end": self._end, "@@hide": self._hide, "@@collect": self._collect,
            "@@list": lambda: self._list(engine.stream.name()), "bibitem": self._stray_item,
            "@@maybecite": self._maybe_cite, "@@aside": lambda: self._aside(engine.stream.argument()),
        }  # fmt: skip
        primitives = {name: Primitive(lambda _, run=run: run()) for name, run in own.items()}  # type: ignore[misc]
        primitives |= recording(engine.vocabulary.roles, self._record)
        primitives |= file_commands(engine, self._after_input) | self.packages.commands()
        self._commands = Commands(engine.vocabulary.outside, primitives)
        engine.all_commands = [self._commands, self.renderer.in_text, self.renderer.in_layout]

    def read(self, main: TexFile, only_preamble: bool) -> Document:
        engine = self.engine
        self._only_preamble = only_preamble
        engine.commands, engine.only_defines = self._commands, True
        engine.stream.stack = [" "]  # a command that reads even this has run away
        job = os.path.splitext(os.path.basename(main.path))[0]
        engine.scope.define(r"\jobname", Macro(body=(LITERAL + job,)))
        engine.push_file(main)
        self._after_input()
        self._skim()
        self._record_internal("title", r"\@title")
        self._record_internal("author", r"\@author")
        self.renderer.meanings = {**engine.scope.meanings, **(self.front_meanings or {})}
        self.list_meanings = self.list_meanings or dict(engine.scope.meanings)
        opening = self.renderer.argument(self._opening)
        headed = [self.renderer.argument(self._headed)] if self._headed else []
        return Document(
            self.statements,
            self.lists,
            self.headed_lists,
            engine.citations,
            self.packages.options,
            opening,
            headed,
            engine.problems,
        )

    def _after_input(self) -> None:
        stack = self.engine.stream.stack
        self._steps_left += max(len(stack) - self._typed_height, 0) * 20
        self._as_typed, self._typed_height = list(stack), len(stack)

    def _skim(self) -> None:
        stream = self.engine.stream
        stack = stream.stack
        stream.steps_left = _STEPS_PER_COMMAND
        while len(stack) > 1:
            token = stack.pop()
            if token[0] == "\\":
                if len(stack) < self._typed_height:
                    self._typed_height = len(stack)
                    self._steps_left -= _STEPS_PER_COMMAND - stream.steps_left
                    stream.steps_left = _STEPS_PER_COMMAND
                if self._matters(token):
                    self._attempt(token)
                elif token in HEADING_TYPE or token == r"\hypertarget":
                    self._set_heading(token)
                elif "cite" in token or "Cite" in token:
                    self._unknown_citation(token)
            elif token == "{":
                self._enter()
            elif token == "}":
                self._leave()

    def _enter(self) -> None:
        self._depth += 1
        # The front matter is converted later, so there a definition must outlive its group.
        if self._stage == "body" and self.engine.scope.depth < DEEPEST_GROUP:
            self.engine.scope.enter()

    def _leave(self) -> None:
        self._depth = max(0, self._depth - 1)
        if self.engine.scope.depth:
            self.engine.scope.leave()

    def _matters(self, token: str) -> bool:
        engine = self.engine
        meaning = engine.meaning(token)
        if meaning is None:
            if token.startswith(r"\if") and token != r"\iff" and role_of(engine, token) == "if":
                self._unknown_test(token)
            return False
        if token in engine.scope.meanings and isinstance(meaning, Macro):
            return self._steps_left > 0 and (token not in engine.from_packages or self._is_telling(meaning))
        if isinstance(meaning, Primitive) and (meaning.role or meaning.expandable):
            return True
        return isinstance(meaning, Register) or token in _CARRIED_OUT or meaning is self._commands.get(token[1:])

    def _is_telling(self, macro: Macro) -> bool:
        """A package's macro is mostly layout, unless it sets a switch, hides its text or leads to what we seek."""
        hides_its_text = bool(macro.parameters) and not macro.body
        return hides_its_text or macro.body[:1] == (r"\let",) or self._leads_on(macro, depth=2)

    def _leads_on(self, macro: Macro, depth: int) -> bool:
        if not _TELLING.isdisjoint(macro.body[:40]) and depth == 2:
            return True
        called = (self.engine.meaning(part) for part in macro.body[:40] if isinstance(part, str) and part[0] == "\\")
        return any(
            (isinstance(meaning, Primitive) and meaning.role == CITATION)
            or (isinstance(meaning, Macro) and depth > 1 and self._leads_on(meaning, depth - 1))
            for meaning in called
        )

    def _unknown_citation(self, token: str) -> None:
        """A class may have citing commands of its own. Their keys count if a database has them."""
        stack = self.engine.stream.stack
        if self._stage != "preamble" and token != r"\defcitealias" and stack[-1][0] in "{[*":
            self.engine.stream.push([r"\@@maybecite"])

    def _maybe_cite(self) -> None:
        [cite] = read_cites(self.engine, "")
        self.engine.note_citation(keys_in(self.engine, cite), cite.keys, is_sure=False)
        self.engine.stream.push(["{", *cite.keys, "}"])

    def _aside(self, tokens: list[str]) -> None:
        """Skim a note or a recorded argument for its citations alone, and undo all else that it does."""
        engine, stream = self.engine, self.engine.stream
        if not any(
            token[0] == "\\" and (token in engine.scope.meanings or "cite" in token.lower()) for token in tokens
        ):
            return
        outer = stream.stack, stream.steps_left, engine.scope, engine.conditions, engine.problems, engine.place
        own = self._in_aside, self._as_typed, self._typed_height, self._depth
        stream.stack, engine.conditions, engine.problems = [" ", " ", *tokens[::-1]], [], []
        engine.scope, self._in_aside = Scope(engine.scope.meanings, engine.scope.values), True
        self._as_typed, self._typed_height = list(stream.stack), len(stream.stack)
        try:
            self._skim()
        finally:
            stream.stack, stream.steps_left, engine.scope, engine.conditions, engine.problems, engine.place = outer
            self._in_aside, self._as_typed, self._typed_height, self._depth = own

    def _unknown_test(self, token: str) -> None:
        """A switch of a class that is not here is taken to be off."""
        engine = self.engine
        if self._stage in ("preamble", "front"):
            for coming in islice(reversed(engine.stream.stack), 500):
                if coming in (r"\title", r"\author"):
                    message = f"{token} is not known and was taken as false; check the title and the names"
                    self._warn("doubtful-branch", message, token)
                if coming in (r"\title", r"\author", r"\fi"):
                    break
        engine.stream.unread(r"\iffalse")

    def _warn(self, code: str, message: str, token: str) -> None:
        place = token.place if isinstance(token, Placed) else self.engine.place
        self.engine.problems.append(Problem("warning", code, message, *place))

    def _attempt(self, token: str) -> None:
        engine, stream = self.engine, self.engine.stream
        stack, meanings = stream.stack, engine.scope.meanings
        try:
            engine.execute(token)
            if stack:
                return
        except (LimitError, RecursionError):
            stream.stack, engine.scope.meanings = stack, meanings
        if engine.skipping:
            self._warn("unclosed-conditional", r"this \if has no \fi, and its text was read; add the \fi", token)
        elif self._stage != "body":
            self._warn("doubtful-macro", f"{token} never ends, and was passed over; check what was read", token)
        self._runaways += 1
        stack[:] = self._as_typed[: self._typed_height] if self._runaways <= _MOST_RUNAWAYS else [" "]
        if self._runaways > _MOST_RUNAWAYS:
            self._warn("doubtful-macro", "too many commands never end, so the rest is not read; check it", token)
        stream.steps_left, engine.skipping = _STEPS_PER_COMMAND, 0
        engine.prefixes.clear()

    # Recording

    def _record(self, role: str, arguments: list[list[str]]) -> None:
        if any("#" in tokens for tokens in arguments):  # in a definition by some command that is not known here
            return
        for tokens in arguments:
            self._aside(tokens)
        if self._in_aside:
            return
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
            self.statements.append(Statement(role, self.engine.place, recorded, "", self._stage, self._depth))

    def _section(self, title: list[str]) -> None:
        if self._stage == "preamble":
            return
        if _words(title) == "abstract":
            self._record("abstract", [collect(self.engine, "", (*_SECTIONS, r"\subsection", r"\keywords"))[0]])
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

    def _record_internal(self, role: str, name: str) -> None:
        r"""A class's own command for the title may set LaTeX's \@title directly."""
        macro = self.engine.scope.meanings.get(name)
        is_set = isinstance(macro, Macro) and name not in self.engine.from_packages
        if is_set and all(statement.role != role for statement in self.statements):
            assert isinstance(macro, Macro)
            self._stage, body = "front", [token for token in macro.body if isinstance(token, str)]
            self._record(role, [[], body, []][: self.engine.vocabulary.roles[role]])

    # Environments

    def _begin(self) -> None:
        engine = self.engine
        name = engine.stream.name()
        if name in self._hidden:
            pass_over(engine, name)
        elif self._in_aside:
            self._enter()
        elif name == "document":
            self._begin_document()
        elif name in ("filecontents", "filecontents*"):
            self._file_contents(name)
        elif name.lower() == "cslreferences" or (re.fullmatch(_LISTS, name) and not self._is_the_papers_own(name)):
            self._list(name)
        else:
            self._enter()
            if self._commands.get(f"begin {name}"):
                engine.stream.unread(rf"\begin {name}")
            elif self._is_the_papers_own(name):
                self._begin_own(name)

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
            self.engine.stream.push([r"\@@collect", "{", "abstract", "}", "{", name, "}"])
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
            self._stage, self._depth = "front", 0
            self._headed = headed_abstract(stack[: -2 * _LONGEST_OPENING : -1])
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
        self._leave()
        if name == "frontmatter" and self._stage == "front":
            self._stage = "titled"

    def _hide(self) -> None:
        self._hidden.add(self.engine.stream.name())

    def _collect(self) -> None:
        r"""\@@collect{role}{name} makes the environment's content the argument of that role."""
        role, name = self.engine.stream.name(), self.engine.stream.name()
        place = self.engine.place
        tokens, is_closed = collect(self.engine, name, _SECTIONS[:2])
        self.engine.place = place
        if not is_closed:
            self._warn("doubtful-abstract", rf"there is no \end{{{name}}}; check where the text was ended", "")
        self._leave()
        self._record(role, [tokens])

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
        self.lists.append((len(self.statements), as_list(engine, tokens)))

    def _stray_item(self) -> None:
        r"""A \bibitem in an environment of the class's own, which ends where the next one does."""
        stack = self.engine.stream.stack
        if self._stage == "preamble" or self._in_aside or (stack[-1] not in ("{", " ") and stack[-1][0] != "["):
            return
        closing = next((index for index in range(len(stack) - 1, 4, -1) if stack[index] == r"\end"), 0)
        name = coming_name(stack[closing - 4 : closing]) if closing else ""
        stack.append(r"\bibitem")
        self._list("" if name == "document" else name)
