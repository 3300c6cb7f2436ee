"""Takes down what a document states while it is skimmed: its commands, and the stage that each stands in."""

import re
from collections.abc import Mapping, Sized

from ...core.places import Place
from ...core.richtext import without_accents
from ...tex import Definitions
from ...tex.engine.meanings import Macro, Meaning
from ...tex.engine.stream import LimitError
from .abstract_heading import HEADING_TYPE
from .document_engine import NAMES_OF_THE_REFERENCES, DocumentEngine
from .lexing import place_of
from .lookahead import collect
from .passages import start_of_front_matter, states_a_title
from .rendering import Renderer
from .skimming import Skimmer
from .statements import Argument, Include, Mention, PassageStart, Position, ReferenceList, Statement
from .typed_lists import under_heading

_MOST_HEADINGS = 20
SECTIONS = (r"\section", r"\chapter", r"\maketitle")
_NEXT_PAPER = (r"\title", r"\author", r"\includepdf")
_AFTER_AN_ABSTRACT = (*SECTIONS, *_NEXT_PAPER, r"\subsection", r"\keywords", r"\tableofcontents")
AFTER_A_LIST = (*SECTIONS, *_NEXT_PAPER, r"\subsection", r"\appendix", r"\bibliography", r"\printbibliography")
_WORD = re.compile(r"^[^[=]*?(?<![\w.])[^\W\d]{2}")  # and no option or unit of a command that was skipped
_SECTIONING = frozenset([r"\section", r"\subsection", r"\subsubsection", r"\@startsection"])
_HEADING_COMMANDS = HEADING_TYPE | _SECTIONING
_LONGEST_HEADING_MACRO = 40  # tokens
_PRINTS_A_STORED_TEXT = r"(?i)\\.*(?:abs|box|def)"
_SHOWS_CODE = r"(?i)code|listing|verbatim"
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
        self.lists: list[tuple[int, ReferenceList]] = []
        self.includes: list[Include] = []
        self.marks: list[str] = []
        self.contents: list[tuple[int, Argument]] = []
        self.passages: list[PassageStart] = []
        self.passage_meanings: list[Definitions] = []  # of each passage that has ended
        self.cuts_at_titles = False
        self._title: Statement | None = None  # of the current passage
        self._run = 0  # the index of the first statement after the last thing that was printed
        self._call_start = (0, 0)  # the last typed command that recorded, and the number of statements before it
        self._first_in_body = 0  # the index of the first statement after the preamble
        self._printed = 0  # the number of marks and includes at the current passage's title
        self._is_after_references = False
        self._picture = ""  # the environment that is open, if it holds no running text
        self.headed_lists: list[ReferenceList] = []
        self.front_meanings: Mapping[str, Meaning | None] | None = None
        self.list_meanings: Mapping[str, Meaning | None] | None = None
        self.unknown: list[Statement] = []
        self._mentions: dict[str, Mention] = {}
        self._languages = [(0, "")]  # each with the depth at which it was selected
        self._has_an_abstract = False
        self._typed_count = (0, 0)  # where the last typed command that recorded stood, and the statements before it

    def _note_mentions(self, arguments: list[str], command: str, place: Place) -> None:
        for argument in arguments:
            if argument not in self._mentions:
                self._mentions[argument] = Mention(command, place, next(reversed(self.engine.citations), None))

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
        self._note_text()
        count = len(self.engine.citations)
        for tokens in arguments:
            self._aside(tokens)
        if self._in_aside and role != "rpi":
            return
        if self._call_start[0] != self._call:
            self._call_start = self._call, len(self.statements)
        if self._typed_count[0] != self._typed_height:
            self._typed_count = self._typed_height, len(self.statements)
        if len(self.statements) > _MOST_STATEMENTS + self.engine.characters // 10:
            raise LimitError("the macros give more text than a paper could have")
        self._has_an_abstract |= role == "abstract"
        if role in ("maketitle", "section", "heading"):
            self._structure(role, arguments)
            return
        if role == "bbl":
            self._note_references()
        elif role == "language":
            self._languages.append((self._depth, _words(arguments[0])))
        statement = self._statement(role, arguments)
        if self._starts_a_passage(statement):
            statement = self._start_passage(statement, count)
        self.statements.append(statement)

    def _statement(self, role: str, arguments: list[list[str]]) -> Statement:
        recorded = tuple(map(self.renderer.argument, arguments))
        stage = "body" if role == "language" and self._is_after_references else self._stage
        context = stage, self._depth, self._languages[-1][1], self.engine.in_package
        return Statement(role, self.engine.place, recorded, self._mapped, *context)

    def _structure(self, role: str, arguments: list[list[str]]) -> None:
        r"""Follow \maketitle or a heading."""
        if role == "maketitle":
            self._mark(role)
            self._stage = "titled" if self._stage == "front" else self._stage
            return
        self._is_in_text = self._stage != "preamble"
        self._note_contents(arguments[0])
        self._heading(arguments[0])
        if role == "section":
            self._section(arguments[0])

    def _mark(self, kind: str) -> None:
        """Note that something is printed here."""
        if self._stage != "preamble" and not self._in_aside:
            self.marks.append(kind)
            self._run = len(self.statements)

    def _note_text(self) -> None:
        """Mark the running text, if there has been any since the last call."""
        if not self._in_aside:
            if any(map(_WORD.match, self._loose_text)):
                self._mark("text")
            self._loose_text.clear()

    def _note_references(self) -> None:
        self._note_text()
        self._mark("references")
        self._is_after_references = True
        self.list_meanings = self.list_meanings or dict(self.engine.scope.meanings)

    def _note_contents(self, tokens: list[str]) -> None:
        if tokens and self._stage != "preamble" and not self._in_aside:
            self.contents.append((len(self.includes), self.renderer.argument(tokens)))

    def _starts_a_passage(self, statement: Statement) -> bool:
        """Return whether a statement gives a new title, and does not restate or translate the one before it."""
        if not self.cuts_at_titles or self._in_aside or not states_a_title(statement):
            return False
        if re.search(_SHOWS_CODE, self._picture):  # an example, in an environment that we do not know
            return False
        if not self._title:
            return True
        if statement.role == "tagged" and self._title.role != "tagged":
            return False
        is_called_again = "" != statement.command == self._title.command and self.passages[-1].call != self._call
        has_begun = self._title.stage == "preamble" != self._stage and bool(statement.command)
        return is_called_again or has_begun or len(self.marks) + len(self.includes) > self._printed

    def _start_passage(self, title: Statement, citation_count: int) -> Statement:
        """Start the front matter anew, and return the title as a part of it."""
        is_in_preamble = self._stage == "preamble"
        start = Position() if is_in_preamble else self._position()._replace(citations=citation_count)
        if self.passages:
            self._end_passage()
        if not is_in_preamble:
            own = self.statements[start.statements :]
            self.statements[start.statements :] = [statement._replace(stage="front") for statement in own]
            self._stage, self._is_in_text, self._braces, self.front_meanings = "front", True, 0, None
            self._is_after_references = False
        self._has_an_abstract = any(s.role == "abstract" for s in self.statements[start.statements :])
        self.passages.append(PassageStart(start, self._call, self._languages[-1][1], is_in_preamble))
        self._title, self._printed = title._replace(stage=self._stage), len(self.marks) + len(self.includes)
        self._run = len(self.statements) + 1
        return self._title

    def _end_passage(self) -> None:
        """Keep the meanings that the passage's front matter had. Most passages of a volume can share one copy."""
        meanings = {**self.engine.scope.meanings, **(self.front_meanings or {})}
        is_as_before = self.passage_meanings[-1:] == [meanings]
        self.passage_meanings.append(self.passage_meanings[-1] if is_as_before else meanings)

    def _position(self) -> Position:
        """Return where a paper starts that is announced now: at the commands that lead up to this one."""
        call, count = self._call_start
        first = min(count, len(self.statements)) if call == self._call else len(self.statements)
        if self.passages:
            before = self.passages[-1].position
            is_after_a_paper = bool({"text", "section"} & {*self.marks[before.marks :]})
            # After a title page that has no authors, the next ones are a paper's.
            has_no_text = len(self.marks) > before.marks and not is_after_a_paper
            earlier = start_of_front_matter(self.statements, before.statements, self._run, is_after_a_paper)
            first = min(first, self._run if has_no_text else earlier)
        else:
            first = min(first, self._run if self.includes or "contents" in self.marks else self._first_in_body)
        engine = self.engine
        lists: list[Sized] = [self.lists, self.headed_lists, engine.citations, self.unknown, engine.problems]
        lists += [self.includes, self._mentions, self.running_text, self.marks]
        return Position(first, *map(len, lists))

    def _section(self, title: list[str]) -> None:
        if self._stage == "preamble":
            return
        if (name := _words(title)) in self.engine.vocabulary.abstract_headings and (
            name == "abstract" or self._stage != "body"
        ):
            self._record("abstract", [[name], collect(self.engine, "", (*_AFTER_AN_ABSTRACT, self._caller))[0]])
            return
        self._mark("section")
        if self._stage != "body" and self.statements:
            self._stage = "body"
            self.front_meanings = dict(self.engine.scope.meanings)

    def _set_heading(self, token: str) -> None:
        """Note a heading that is made by its type alone, or the anchor that pandoc puts before its list."""
        coming = [part for part in self.engine.stream.stack[:-5:-1] if part[0] not in "\\{" and part.strip()]
        if coming[1:2] == ["}"] and (token != r"\hypertarget" or coming[0] == "refs"):
            self._heading(coming[:1], is_anchor=token == r"\hypertarget")

    def _short_line(self, token: str) -> None:
        """Note a heading of the references that has no type of its own."""
        before = self.running_text[-2:-1]
        has_its_line = not before or not before[0].strip() or place_of(before[0]) != place_of(token)
        if token.lstrip()[:1].isupper() and has_its_line and self._caller != r"\item":
            self._heading([token])

    def _is_house_heading(self, token: str, macro: Macro) -> bool:
        """Carry out a command that prints the heading of the abstract or the references, if this is one."""
        engine, stack = self.engine, self.engine.stream.stack
        if heading := self._abstract_heading_in(token):
            if len(macro.parameters) == 1:
                engine.stream.push([r"\@@abstract", "{", heading, "}"])
                return True
            if not macro.parameters and not _SECTIONING.isdisjoint(macro.body):
                engine.stream.push([r"\@@section", "{", heading, "}"])
                return True
        if len(macro.parameters) != 1 or _HEADING_COMMANDS.isdisjoint(macro.body) or token in engine.protected:
            return False
        if stack[-1] != "{" or stack[-3:-2] != ["}"] or self._stage == "preamble" or self._in_aside:
            return False
        words, vocabulary = _words(stack[-2:-1]), engine.vocabulary
        is_abstract = words in vocabulary.abstract_headings and self._stage != "body" and not self._has_an_abstract
        if not is_abstract and words not in vocabulary.reference_headings:
            return False
        stack.append(r"\@@section" if is_abstract else r"\@@heading")
        return True

    def _abstract_heading_in(self, name: str) -> str:
        """Return the heading of an abstract that a class's macro prints before the text that follows, or ""."""
        if self._stage not in ("front", "titled") or self._has_an_abstract or name not in self.engine.from_packages:
            return ""
        macro = self.engine.scope.meanings.get(name)
        if not isinstance(macro, Macro) or len(macro.body) > _LONGEST_HEADING_MACRO or self._in_aside:
            return ""
        parts = ["abstract" if part == r"\abstractname" else part for part in macro.body if isinstance(part, str)]
        if _HEADING_COMMANDS.isdisjoint(parts) or any(re.match(_PRINTS_A_STORED_TEXT, part) for part in parts):
            return ""
        return next(
            (words for part in parts if (words := _words([part])) in self.engine.vocabulary.abstract_headings), ""
        )

    def _heading(self, title: list[str], is_anchor: bool = False) -> None:
        engine = self.engine
        is_of_references = is_anchor or _words(title) in engine.vocabulary.reference_headings
        is_of_references = is_of_references or not NAMES_OF_THE_REFERENCES.isdisjoint(title[:3])
        if (
            is_of_references
            and self._stage != "preamble"
            and not self._in_aside
            and len(self.headed_lists) < _MOST_HEADINGS * (len(self.passages) + 1)
        ):
            tokens = collect(engine, "no environment", AFTER_A_LIST)[0]
            engine.stream.stack += tokens[::-1]  # it may hold a list that is marked as one
            start = tokens.index("}") + 1 if "}" in tokens[:5] and title[0] in tokens[:5] else 0
            self.headed_lists.append(under_heading(engine, tokens[start:]))
            self._note_text()
            self._mark("references")
            self._is_in_text, self._is_after_references = False, True

    def _record_internal(self, role: str, name: str, is_fallback: bool = True) -> None:
        r"""Record a macro such as LaTeX's \@title, which a class's own command may set directly."""
        macro = self.engine.scope.meanings.get(name)
        is_set = isinstance(macro, Macro) and name not in self.engine.from_packages
        if is_set and not (is_fallback and any(statement.role == role for statement in self.statements)):
            assert isinstance(macro, Macro)
            self._stage, body = "front", [token for token in macro.body if isinstance(token, str)]
            if role == "title" and self.cuts_at_titles:  # it is not known where it was set
                self.passages, self.cuts_at_titles = self.passages or [PassageStart(Position(), 0, "", True)], False
            count = self.engine.vocabulary.roles[role]
            self._record(role, [body] if count == 1 else [[], body, [], []][:count])
