"""Goes through a document, and carries out only what defines, chooses, inputs or records.

Nothing is typeset, so a fault in the text does no harm. A command that runs away is skipped.
"""

from itertools import islice

from ...core.diagnostics import MACROS, Diagnostic
from ...tex.commands.conditionals import role_of
from ...tex.engine.meanings import Macro, Primitive, Register, Scope
from ...tex.engine.stream import DEEPEST_GROUP, LimitError
from ...tex.mapping import Mapped
from ...tex.tables.kernel import DECLARATIONS
from ...tex.tables.packages import SWITCHES
from .document_engine import Commands, DocumentEngine
from .lexing import Placed

_STEPS_PER_COMMAND = 200_000
_MOST_STEPS = 3_000_000  # and one more for each character; after that, macros are no longer expanded
_STEPS_PER_ASIDE = 200  # for its copy of all meanings
_MOST_RUNAWAYS = 20
_LONGEST_HEADING = 40  # characters
_ENDS_OF_LINES = frozenset([r"\par", "\\\\", r"\newline", r"\end", r"\begin", r"\vspace", r"\medskip", r"\smallskip"])
_CARRIED_OUT = frozenset(
    "\\" + name
    for name in [
        *DECLARATIONS, *SWITCHES,
        *"""expandafter csname string noexpand unless @ifnextchar @ifstar @for @tfor advance multiply divide
        setcounter addtocounter stepcounter refstepcounter @firstoftwo @secondoftwo @firstofone @gobble @nameuse
        IfValueTF IfValueT IfNoValueT IfBooleanT IfBooleanF loop""".split(),
    ]
)  # fmt: skip


class Skimmer:
    """Runs through the tokens of a document. Its subclasses add what is recorded."""

    def __init__(self, engine: DocumentEngine) -> None:
        self.engine = engine
        self._commands = Commands({}, {})
        self._stage = "preamble"
        self._depth = 0
        self._in_aside = False
        self.running_text: list[str] = []
        self._is_in_text = False  # and not in the preamble, a picture or the references
        self._braces = 0  # that are open
        self._loose_text: list[str] = []  # outside braces, since a subclass last looked
        self._call, self._caller = 0, ""  # the number and the name of the last command that was typed
        self._steps_left = _MOST_STEPS
        self._runaways = 0
        self._judged: dict[str, tuple[Macro, bool]] = {}  # what `_affects_metadata` found
        self._mapped = ""  # the journal's macro or environment that is being carried out
        # Below `_typed_height` the stack is as the files have it, and `_as_typed` can restore that part.
        self._typed_height = 0
        self._as_typed: list[str] = []

    def _skipped(self, token: str) -> None:
        """Handle a command that is not carried out."""

    def _is_house_heading(self, token: str, macro: Macro) -> bool:
        """Handle a macro that prints a heading of a known kind, and return whether this is one."""
        return False

    def _short_line(self, token: str) -> None:
        """Handle a few words of plain text that end a line."""

    def _undo(self) -> None:
        """Forget what the last typed command did, since it has run away."""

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
                if len(stack) == self._typed_height < len(self._as_typed) and self._as_typed[len(stack)] is token:
                    self._call, self._caller = self._call + 1, token
                if self._matters(token):
                    self._attempt(token)
                else:
                    self._skipped(token)
            elif token == "{":
                self._braces += 1
                self._enter()
            elif token == "}":
                self._braces -= self._braces > 0
                self._leave()
            elif self._is_in_text and not self._in_aside:
                self.running_text.append(token)
                if not self._braces:
                    self._loose_text.append(token)
                    if len(token) < _LONGEST_HEADING and stack[-1] in _ENDS_OF_LINES:
                        self._short_line(token)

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
            if self._is_house_heading(token, meaning):
                return False
            return self._steps_left > 0 and (
                token not in engine.from_packages or self._affects_metadata(token, meaning)
            )
        if isinstance(meaning, Primitive) and (
            meaning.role or meaning.expandable or meaning in self._commands.primitives
        ):
            return True
        return isinstance(meaning, Register) or token in _CARRIED_OUT or meaning is self._commands.get(token[1:])

    def _affects_metadata(self, token: str, macro: Macro) -> bool:
        """Return whether a package's macro sets a switch, hides its text or leads to metadata."""
        if token not in self._judged or self._judged[token][0] is not macro:
            hides_its_text = bool(macro.parameters) and not macro.body
            matters = hides_its_text or macro.body[:1] == (r"\let",) or self.engine.leads_to_metadata(macro)
            self._judged[token] = macro, matters
        return self._judged[token][1]

    def _warn_if_exhausted(self) -> None:
        if self._steps_left <= 0:
            statement = "macros took too many steps, so later ones were not expanded"
            self._warn("doubtful-macro", statement, "look for one that calls itself")

    def _aside(self, tokens: list[str]) -> None:
        """Skim a note or a recorded argument for its citations alone, and undo all else that it does."""
        engine, stream = self.engine, self.engine.stream
        if self._steps_left <= 0 or not any(token[0] == "\\" and self._may_cite(token) for token in tokens):
            return
        stream.spend(_STEPS_PER_ASIDE)
        self._steps_left -= _STEPS_PER_ASIDE
        outer = stream.stack, stream.steps_left, engine.scope, engine.conditions, engine.problems, engine.place
        own = self._in_aside, self._as_typed, self._typed_height, self._depth, self._mapped
        typed = self._call, self._caller, self._braces
        stream.stack, engine.conditions, engine.problems = [" ", " ", *tokens[::-1]], [], []
        engine.scope, self._in_aside = Scope(engine.scope.meanings, engine.scope.values), True
        self._as_typed, self._typed_height = list(stream.stack), len(stream.stack)
        try:
            self._skim()
        finally:
            stream.stack, stream.steps_left, engine.scope, engine.conditions, engine.problems, engine.place = outer
            self._in_aside, self._as_typed, self._typed_height, self._depth, self._mapped = own
            self._call, self._caller, self._braces = typed

    def _may_cite(self, command: str) -> bool:
        is_unknown = self._stage != "preamble" and self.engine.meaning(command) is None
        return is_unknown or command in self.engine.scope.meanings or "cite" in command.lower()

    def _unknown_test(self, token: str) -> None:
        """Take an unknown switch to be off, and warn if a title or an author depends on it."""
        engine = self.engine
        if self._stage in ("preamble", "front"):
            for coming in islice(reversed(engine.stream.stack), 500):
                if coming in (r"\title", r"\author"):
                    hint = r"map it to \iftrue or \iffalse in the setting macros"
                    self._warn("doubtful-branch", f"{token} is not known and was taken as false", hint, token, MACROS)
                if coming in (r"\title", r"\author", r"\fi"):
                    break
        engine.stream.unread(r"\iffalse")

    def _warn(self, code: str, statement: str, hint: str, token: str = "", field: str = "") -> None:
        place = token.place if isinstance(token, Placed) else self.engine.place
        self.engine.problems.append(Diagnostic("warning", code, place, statement, hint, field, str(token)))

    def _attempt(self, token: str) -> None:
        engine, stream = self.engine, self.engine.stream
        stack, meanings = stream.stack, engine.scope.meanings
        if type(token) is not Mapped and token in engine.protected:
            self._mapped, self._call = token, self._call + 1  # it may stand in another command's argument
        elif type(token) is Placed:
            self._mapped = ""
        try:
            engine.execute(token)
            if stack:
                return
        except (LimitError, RecursionError):
            stream.stack, engine.scope.meanings = stack, meanings
        self._undo()
        fault = f"{'expands without end' if stack else 'reads on to the end of the file'}, so it was skipped"
        if self._mapped:
            hint = "look for a missing brace here, or correct it in the setting macros"
            self._warn("doubtful-macro", f"{self._mapped} {fault}", hint, self._mapped)
        elif engine.skipping:
            self._warn("unclosed-conditional", r"this \if has no \fi, and its text was read", r"add the \fi", token)
        elif self._stage != "body":
            self._warn("doubtful-macro", f"{token} {fault}", "check what was read", token)
        self._runaways += 1
        stack[:] = self._as_typed[: self._typed_height] if self._runaways <= _MOST_RUNAWAYS else [" "]
        if self._runaways > _MOST_RUNAWAYS:
            self._warn("doubtful-macro", "too many commands were skipped, so the rest is not read", "check it", token)
        stream.steps_left, engine.skipping = _STEPS_PER_COMMAND, 0
        engine.prefixes.clear()
