r"""\begin and \end: the document itself, abstracts, lists of references, hidden text, and mapped environments."""

import re

from ...core.diagnostics import Diagnostic
from ...core.languages.codes import is_language_name
from ...tex.engine.meanings import Macro
from ...tex.mapping import Mapped
from .abstract_heading import headed_abstract
from .document_engine import DocumentEngine
from .lexing import place_of
from .lookahead import collect, coming_arguments, coming_name, ends_soon, skip_environment
from .recording import AFTER_A_LIST, SECTIONS, Recorder
from .typed_lists import as_list, in_environment, with_no_end

_LONGEST_OPENING = 1500  # tokens
_HIDDEN = "verbatim verbatim* Verbatim BVerbatim lstlisting minted comment alltt CCSXML"
_LISTINGS = ("lstlisting", "minted", "alltt", "Verbatim")
_ENDS_OF_LISTS = (r"\endbib", r"\endrefs", r"\endnumrefs")
_LONGEST_ABSTRACT, _LONGEST_LIST = 2000, 100_000  # tokens
_VERBATIM_COMMANDS = frozenset(r"\VerbatimEnvironment \verbatim \@verbatim \verbatim@start \Verbatim".split())
_NO_PROSE = r"(?i).*(picture|tikz|code|listing|verbatim|algorithm|tabular|forest).*"
_LISTS = r"\w*(?:bibliography|[Rr]eferences)\*?|biblist|harvard"


class EnvironmentRecorder(Recorder):
    r"""Adds \begin and \end to the recorder."""

    def __init__(self, engine: DocumentEngine) -> None:
        super().__init__(engine)
        self._opening: list[str] = []
        self._headed: list[str] = []
        self._hidden = set(_HIDDEN.split())
        self._only_preamble = False

    def _begin(self) -> None:
        engine = self.engine
        is_a_target, name = type(engine.stream.command) is Mapped, engine.stream.name()
        is_verbatim = self._wraps_verbatim(name)
        if (mapped := self._mapping_of(name)) and not self._in_aside and not is_verbatim:
            self._begin_mapped(name, mapped)
        elif is_verbatim or name in self._hidden:
            self._skip_verbatim(name)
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
            if self._is_in_text and re.fullmatch(_NO_PROSE, name):
                self._is_in_text, self._picture = False, name
            if name in ("otherlanguage", "otherlanguage*"):
                self._record("language", [engine.stream.argument()])
            elif self._commands.get(f"begin {name}"):
                engine.stream.unread(rf"\begin {name}")
            elif self._is_the_papers_own(name):
                self._begin_own(name)
            elif heading := self._abstract_heading_in("\\" + name):
                engine.stream.push([r"\@@collect", "{", "abstract", "}", "{", name, "}", "{", heading, "}"])
            elif is_language_name(name):  # polyglossia's
                self._record("language", [[name]])
            elif self._stage != "body":
                self._note_unknown(rf"\begin{{{name}}}", engine.place, [])

    def _skip_verbatim(self, name: str) -> None:
        """Skip a verbatim environment, but for the citations in a listing and its caption."""
        engine = self.engine
        if name in _LISTINGS and engine.stream.peek() == "[":
            self._aside(engine.stream.optional() or [])
        tokens = skip_environment(engine, name)
        for index in (index for index, token in enumerate(tokens) if name in _LISTINGS and token.startswith(r"\cite")):
            keys = coming_arguments(tokens[index + 40 : index : -1])
            self._note_mentions(keys, rf"\begin{{{name}}}", place_of(tokens[index]) or engine.place)

    def _wraps_verbatim(self, name: str) -> bool:
        """Return whether the document, one of its packages or a mapping defines the environment as verbatim text."""
        macro = self.engine.scope.meanings.get("\\" + name)
        if not isinstance(macro, Macro):
            return False
        begins_one = macro.body[:2] == (r"\begin", "{") and not self._hidden.isdisjoint(macro.body[2:3])
        return not _VERBATIM_COMMANDS.isdisjoint(macro.body) or (begins_one and "\\" + name in self.engine.protected)

    def _mapping_of(self, name: str) -> Macro | None:
        """Return the journal's mapping of an environment. One that leads to that same environment is for a command."""
        macro = self.engine.scope.meanings.get("\\" + name) if "\\" + name in self.engine.protected else None
        return macro if isinstance(macro, Macro) and name not in macro.body else None

    def _begin_mapped(self, name: str, macro: Macro) -> None:
        """Begin a mapped environment. It makes no group, in which a DOI or a language would count for less."""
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
        skip_environment(self.engine, name)

    def _begin_own(self, name: str) -> None:
        """Begin an environment that the paper defines. It may wrap the abstract or the list of references."""
        macro = self.engine.scope.meanings["\\" + name]
        wrapped = macro.body if isinstance(macro, Macro) else ()
        if "thebibliography" in wrapped:
            self._list(name)
        elif "abstract" in wrapped:
            self.engine.stream.push([r"\@@collect", "{", "abstract", "}", "{", name, "}", "{", "}"])
        elif r"\comment" in wrapped or (r"\setbox" in wrapped and r"\bgroup" in wrapped and self._ends_unused(name)):
            skip_environment(self.engine, name)
        elif r"\iffalse" not in wrapped:
            self.engine.stream.unread("\\" + name)

    def _ends_unused(self, name: str) -> bool:
        """Return whether an environment's end only closes the box that its beginning opened."""
        closer = self.engine.scope.meanings.get(rf"\end{name}")
        return isinstance(closer, Macro) and {*closer.body} <= {r"\egroup", " ", r"\ignorespacesafterend", r"\relax"}

    def _is_the_papers_own(self, name: str) -> bool:
        return "\\" + name in self.engine.scope.meanings and "\\" + name not in self.engine.from_packages

    def _begin_document(self) -> None:
        stack = self.engine.stream.stack
        if self._only_preamble:
            del stack[1:]
        elif self._stage == "preamble":
            self._stage, self._depth, self.engine.has_begun = "front", 0, True
            self._is_in_text, self._braces = True, 0
            self._run = self._first_in_body = len(self.statements)
            self._headed = headed_abstract(
                stack[: -2 * _LONGEST_OPENING : -1], self.engine.vocabulary.abstract_headings
            )
            for index in range(len(stack) - 1, max(0, len(stack) - _LONGEST_OPENING), -1):
                is_abstract = stack[index] == r"\begin" and coming_name(stack[max(0, index - 4) : index]) == "abstract"
                if is_abstract or stack[index] in (*SECTIONS, r"\abstract", r"\tableofcontents"):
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
        if name == self._picture:
            self._is_in_text, self._picture = True, ""
        if name == "frontmatter" and self._stage == "front":
            self._stage = "titled"

    def _hide(self) -> None:
        self._hidden.add(self.engine.stream.name())

    def _new_environ(self) -> None:
        r"""Follow \NewEnviron. An environment that never prints its \BODY hides it."""
        stream = self.engine.stream
        name, _, _, code = stream.name(), stream.optional(), stream.optional(), stream.argument()
        self._hidden = self._hidden - {name} if r"\BODY" in code else self._hidden | {name}

    def _collect(self) -> None:
        r"""\@@collect{role}{name}{option} makes the environment's content the last argument of that role."""
        role, name = self.engine.stream.name(), self.engine.stream.name()
        option, place = self.engine.stream.argument(), self.engine.place
        tokens, is_closed = collect(
            self.engine, name, () if ends_soon(self.engine.stream.stack, name, _LONGEST_ABSTRACT) else SECTIONS[:2]
        )
        self.engine.place = place
        if not is_closed:
            hint = "check where the text ends in the preview"
            self._warn("doubtful-abstract", rf"there is no \end{{{name}}}", hint, field="abstract")
        self._leave()
        self._record(role, [option, tokens][-self.engine.vocabulary.roles[role] :])

    def _list(self, name: str) -> None:
        engine = self.engine
        place = engine.place
        if name.endswith("bibliography") and engine.stream.take("{"):
            engine.stream.rest_of_group()
        has_an_end = name.endswith("bibliography") or ends_soon(engine.stream.stack, name, _LONGEST_LIST)
        tokens, is_closed = collect(engine, name, _ENDS_OF_LISTS + (() if has_an_end else AFTER_A_LIST))
        if not is_closed and name.endswith("bibliography"):
            statement = rf"this list has no \end{{{name}}}, so it may be cut short"
            engine.problems.append(Diagnostic("warning", "cut-short", place, statement, "check its last reference"))
        self._note_references()
        if name.endswith("bibliography"):
            found = as_list(engine, tokens)
        elif has_an_end:
            found = in_environment(engine, tokens)
        else:
            found = with_no_end(engine, tokens)
        self.lists.append((len(self.statements), found))

    def _stray_item(self) -> None:
        r"""Start a list at a \bibitem in an unknown environment. The list ends at the next \end."""
        stack = self.engine.stream.stack
        if self._stage == "preamble" or self._in_aside or (stack[-1] not in ("{", " ") and stack[-1][0] != "["):
            return
        closing = next((index for index in range(len(stack) - 1, 4, -1) if stack[index] == r"\end"), 0)
        name = coming_name(stack[closing - 4 : closing]) if closing else ""
        stack.append(r"\bibitem")
        self._list("" if name == "document" else name)
