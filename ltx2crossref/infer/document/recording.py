"""Takes down what a document states while it is skimmed: its commands, and the stage that each stands in."""

import re
from collections.abc import Mapping

from ...core.places import Place
from ...core.richtext import without_accents
from ...tex.engine.meanings import Macro, Meaning
from ...tex.engine.stream import LimitError
from .document_engine import DocumentEngine
from .lookahead import collect
from .rendering import Renderer
from .skimming import Skimmer
from .statements import ReferenceList, Statement
from .typed_lists import under_heading

_MOST_HEADINGS = 20
SECTIONS = (r"\section", r"\chapter", r"\maketitle")
_AFTER_AN_ABSTRACT = (*SECTIONS, r"\subsection", r"\keywords", r"\tableofcontents")
_AFTER_A_LIST = (*SECTIONS, r"\subsection", r"\appendix", r"\bibliography", r"\printbibliography")
_MOST_UNKNOWN = 500
_MOST_STATEMENTS = 500  # and one more for every ten characters


def _words(title: list[str]) -> str:
    """Return a heading's words in lower case, without commands, accents or a number."""
    text = "".join(token for token in title if token[0] != "\\")
    return " ".join(re.findall(r"[^\W\d_]+", without_accents(re.sub("[{}]", "", text).lower())))


class Recorder(Skimmer):
    """Adds the recording of statements and headings to the skimmer."""

    def __init__(self, engine: DocumentEngine) -> None:
        super().__init__(engine)
        self.renderer = Renderer(engine)
        self.statements: list[Statement] = []
        self.headed_lists: list[ReferenceList] = []
        self.front_meanings: Mapping[str, Meaning | None] | None = None
        self.list_meanings: Mapping[str, Meaning | None] | None = None
        self.unknown: list[Statement] = []
        self._mentions: dict[str, Statement] = {}
        self._languages = [(0, "")]  # each with the depth at which it was selected
        self._has_an_abstract = False
        self._typed_count = (0, 0)  # where the last typed command that recorded stood, and the statements before it

    def _note_mentions(self, arguments: list[str], command: str, place: Place) -> None:
        for argument in arguments:
            if argument not in self._mentions:
                self._mentions[argument] = Statement("unknown", place, (), command)

    def _note_unknown(self, command: str, place: Place | None, tokens: list[str] | None) -> None:
        if place and tokens is not None and not self._in_aside and len(self.unknown) < _MOST_UNKNOWN:
            self.unknown.append(Statement("unknown", place, (self.renderer.argument(tokens),), command, self._stage))

    def _leave(self) -> None:
        super()._leave()
        while self._languages[-1][0] > self._depth and not self._in_aside:
            self._languages.pop()

    def _undo(self) -> None:
        height, count = self._typed_count
        if height == self._typed_height and not self._in_aside:
            del self.statements[count:]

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
        self._has_an_abstract |= role == "abstract"
        if role in ("section", "heading"):
            self._is_in_text = self._stage != "preamble"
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
            is_in_references = role == "language" and bool(self.headed_lists or self.list_meanings)
            stage = "body" if is_in_references else self._stage
            context = stage, self._depth, self._languages[-1][1], self.engine.in_package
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
        """Note a heading that is made by its type alone, or the anchor that pandoc puts before its list."""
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
            self._is_in_text = False

    def _record_internal(self, role: str, name: str, is_fallback: bool = True) -> None:
        r"""Record a macro such as LaTeX's \@title, which a class's own command may set directly."""
        macro = self.engine.scope.meanings.get(name)
        is_set = isinstance(macro, Macro) and name not in self.engine.from_packages
        if is_set and not (is_fallback and any(statement.role == role for statement in self.statements)):
            assert isinstance(macro, Macro)
            self._stage, body = "front", [token for token in macro.body if isinstance(token, str)]
            count = self.engine.vocabulary.roles[role]
            self._record(role, [body] if count == 1 else [[], body, [], []][:count])
