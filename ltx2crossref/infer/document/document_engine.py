"""The engine as a whole document needs it: with commands that record, and with files."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...core.diagnostics import Diagnostic, Failure
from ...core.places import Place
from ...references.entry import CitedKey
from ...tex.builtins import Builtins, compile_macro
from ...tex.commands.citing import CITATION
from ...tex.engine.interpreter import Engine
from ...tex.engine.meanings import Macro, Meaning, Primitive, Scope
from ...tex.engine.stream import Stream
from ...tex.engine.tokens import group_end
from ...tex.macro_files import drop_unclosed_braces
from ...tex.mapping import KEPT, Mapped
from ...tex.tables import Definition, Table
from .inputs import PaperInputs
from .lexing import Placed, file_tokens, place_of
from .statements import TexFile, Vocabulary

DEEPEST_INPUT = 20
MOST_INPUTS = 5000
MOST_CHARACTERS = 50_000_000  # in all the files of a document, each as often as it is read
_LONGEST_DELIMITED = 3000  # tokens
_LONGEST_WRAPPER, _DEEPEST_WRAPPER = 40, 2  # tokens that are looked at, and macros inside each other
_STATED_ANYWHERE = frozenset(["title", "author", "bbl", "bibfiles", "language"])  # roles
NAMES_OF_THE_REFERENCES = frozenset([r"\refname", r"\bibname"])
_ONLY_LAYOUT = frozenset(["aside", "contents", "mark", "running", "section", "heading", "maketitle"])
# A paper redefines these for the look of the page, with code that only TeX can follow.
_LAYOUT = frozenset(
    """\\ begin end input include par relax and item cite citep citet newblock tiny scriptsize footnotesize small
    normalsize large Large LARGE huge Huge textsuperscript usepackage documentclass label ref xspace
    def let newcommand renewcommand else fi nocite CSLLeftMargin CSLRightInline CSLBlock CSLIndent
    includepdf""".split()
)


_INPUTS = "input include subfile subfileinclude import subimport inputfrom includefrom subinputfrom subincludefrom"
BRINGS_IN = frozenset("\\" + name for name in [*_INPUTS.split(), "includepdf", "includepdfmerge", "InputIfFileExists"])


class _DocumentStream(Stream):
    """The tokens of a whole document."""

    def until(self, delimiter: Sequence[str]) -> list[str] | None:
        """Do not read to the end of the document for a delimiter that is missing."""
        coming = islice(reversed(self.stack), _LONGEST_DELIMITED)
        return super().until(delimiter) if any(delimiter[0] in token for token in coming) else None


class _OpenFile(NamedTuple):
    """A file whose tokens are still being read."""

    path: str
    stack: list[str]
    height: int
    last_token: str  # the file is open while this very object is at that height


class Commands:
    """Primitives, and a table of macros that are compiled as they are used."""

    def __init__(
        self,
        table: Table,
        primitives: Mapping[str, Primitive],
        by_name: Callable[[str], Definition | None] = lambda _: None,
    ) -> None:
        self._by_name = by_name
        self.table = dict(table)
        self.primitives = {primitive: name for name, primitive in primitives.items()}
        self._meanings: dict[str, Meaning | None] = dict(primitives)

    def add(self, table: Table) -> None:
        """Add macros, which replace those of the same names."""
        self.table.update(table)
        for name in table:
            self._meanings.pop(name, None)

    def get(self, name: str) -> Meaning | None:
        """Return the meaning of a name, which is given without its backslash."""
        if name not in self._meanings:
            definition = self.table[name] if name in self.table else self._by_name(name)
            self._meanings[name] = None if definition is None else compile_macro(definition)
        return self._meanings[name]


class DocumentEngine(Engine):
    """The TeX engine, with the files of one document and the commands that record its metadata."""

    def __init__(self, scope: Scope, builtins: Builtins, vocabulary: Vocabulary, inputs: PaperInputs) -> None:
        super().__init__(scope, builtins, self)
        self.stream = _DocumentStream(self.warn)
        self.vocabulary, self.inputs = vocabulary, inputs
        self.commands = Commands({}, {})
        self.all_commands: list[Commands] = []
        self.protected: set[str] = set()  # the journal's own macros
        self.from_packages: set[str] = set()
        self.inherited: Mapping[str, Meaning | None] = {}  # from the document that brings this one in
        self.skips_preamble = False  # as that document does, so the preamble only adds to its meanings
        self.in_package = False
        self.has_begun = False  # whether \begin{document} has come
        self.has_short_verb = False
        self.place = Place()  # of the last command that was typed
        self.problems: list[Diagnostic] = []
        self.files: dict[str, TexFile] = {}
        self.import_folders: dict[str, str] = {}  # by the path of the file that was imported
        self.citations: list[CitedKey] = []
        self.on_unknown: Callable[[str], None] = lambda _: None
        self._open: list[_OpenFile] = []
        self._input_count = self.characters = 0

    # As its own listener

    def warn(self, code: str, statement: str, hint: str = "") -> None:
        if not self.only_defines:
            self.problems.append(Diagnostic("warning", code, self.place, statement, hint))

    def note_unknown(self, name: str, argument_count: int) -> None:
        """Do nothing: the text is converted once more, and its unknown macros are reported then."""

    def fallback(self, name: str) -> Meaning | None:
        return None

    def note_citation(self, keys: list[str], typed: list[str], is_sure: bool = True) -> None:
        if "#" not in typed:  # as in a definition by some command that is not known here
            self.citations += (CitedKey(key, self.first_place(typed), is_sure) for key in keys)

    # Meanings

    def meaning(self, name: str, rare: bool = True) -> Meaning | None:
        meanings = self.scope.meanings
        if name in meanings:
            is_a_target = type(name) is Mapped and name not in self.protected
            return (is_a_target and self.commands.get(name[1:])) or meanings[name]
        own = self.commands.get(name[1:] or f"character {name}")
        return own or self.builtins.meaning(name, rare and not self.only_defines)

    def execute(self, token: str) -> None:
        if isinstance(token, Placed) and token not in self.from_packages:
            self.place = token.place
        super().execute(token)

    def unknown(self, token: str) -> None:
        self.on_unknown(token)

    def is_inherited(self, name: str) -> bool:
        """Return whether the name still has the meaning that the master or the journal's mapping gave it."""
        is_the_masters = name in self.inherited and self.inherited[name] is self.scope.meanings.get(name)
        return is_the_masters or name in self.protected

    def leads_to_metadata(self, macro: Macro, depth: int = _DEEPEST_WRAPPER) -> bool:
        """Return whether a macro of a class or package wraps a command that we record, cites, or heads the references.

        A macro with no argument mostly prints what was stated elsewhere, so it counts only for what needs none.
        """
        parts = [part for part in macro.body[:_LONGEST_WRAPPER] if isinstance(part, str)]
        if not macro.parameters and any(
            part in NAMES_OF_THE_REFERENCES or part.strip(" .:").lower() in self.vocabulary.reference_headings
            for part in parts
        ):
            return True
        is_an_alias = bool(parts) and parts[0].startswith(r"\@@") and parts[0][3:] in _STATED_ANYWHERE  # by \let
        if macro.parameters and is_an_alias:
            return True
        for name in (part for part in parts if part[0] == "\\"):
            meaning = self.meaning(name)
            if isinstance(meaning, Primitive) and meaning.role == CITATION:
                return True
            if name in (r"\@title", r"\@author") and depth == _DEEPEST_WRAPPER:
                return True
            if isinstance(meaning, Macro) and meaning is self.commands.get(name[1:]):
                roles = {part[3:] for part in meaning.body if isinstance(part, str) and part.startswith(r"\@@")}
                if roles & _STATED_ANYWHERE or (macro.parameters and roles - _ONLY_LAYOUT):
                    return True
            elif isinstance(meaning, Macro) and depth > 1 and self.leads_to_metadata(meaning, depth - 1):
                return True
        return False

    def define(self, name: str, meaning: Meaning | None, overrule: bool = False) -> None:
        if KEPT + name in self.protected and not self.in_package and isinstance(meaning, Macro):
            self.stream.push([KEPT + name, "{", *(part for part in meaning.body if isinstance(part, str)), "}"])
        if name in self.protected and isinstance(meaning, Macro):
            self._keep_include(name, meaning)
        if self._keeps_its_meaning(name, meaning):
            self.prefixes.clear()
            return
        if self.in_package:
            self.from_packages.add(name)
        else:
            self.from_packages.discard(name)
        super().define(name, meaning, overrule)

    def _keep_include(self, name: str, own: Macro) -> None:
        """Let a mapping bring in the file that the document's own definition does, since that file is the paper."""
        mapped = self.scope.meanings.get(name)
        if isinstance(mapped, Macro) and BRINGS_IN.isdisjoint(mapped.body) and (bringing := part_that_includes(own)):
            kinds, own_kinds = ([parameter.kind for parameter in macro.parameters] for macro in (mapped, own))
            if kinds == own_kinds[: len(kinds)]:
                self.scope.define(name, own._replace(body=mapped.body + bringing))

    def _keeps_its_meaning(self, name: str, new: Meaning | None) -> bool:
        bare = name[1:]
        if self.skips_preamble and not self.has_begun and name in self.inherited:
            return True
        if name in self.protected or bare in self.vocabulary.fixed or bare in _LAYOUT:
            return True
        ours = [meaning for commands in self.all_commands if (meaning := commands.get(bare))]
        if self.in_package:
            is_built_in = self.builtins.is_standard(name) or isinstance(self.builtins.meaning(name, False), Primitive)
            return bool(ours) or (is_built_in and not bare.startswith("if@"))
        return bool(ours) and bare in self.vocabulary.general and _mandatory(new) == 1

    # Files

    def tokens_of(self, file: TexFile, has_places: bool = True) -> list[str]:
        """Return the file's tokens, last first. Fail if the document has read too much."""
        self._input_count += 1
        self.characters += len(file.text)
        if self._input_count > MOST_INPUTS or self.characters > MOST_CHARACTERS:
            statement = f"the paper reads over {MOST_INPUTS:,} files or {MOST_CHARACTERS:,} characters"
            raise Failure(self.place, "input-limit", statement, "write its .rpi")
        return file_tokens(file, self.has_short_verb, has_places)[::-1]

    def push_file(self, file: TexFile) -> None:
        """Make a file the next thing to be read."""
        self._forget_closed_files()
        # Once is no loop yet: a file may input itself under a test.
        if sum(other.path == file.path for other in self._open) > 1:
            raise Failure(self.place, "input-loop", f"{file.path} inputs itself", r"remove this \input")
        if len(self._open) > DEEPEST_INPUT:
            raise Failure(self.place, "input-limit", f"inputs are nested more than {DEEPEST_INPUT} deep", "join some")
        stack, last_token = self.stream.stack, Placed(" ")
        last_token.place = Place(file.path)
        self._open.append(_OpenFile(file.path, stack, len(stack), last_token))
        self.files[file.path] = file
        tokens = self.tokens_of(file)
        drop_unclosed_braces(tokens)
        stack += [last_token, *tokens]

    def end_file(self) -> None:
        """Drop the rest of the current file."""
        self._forget_closed_files()
        if self._open and self._open[-1].stack is self.stream.stack:
            del self.stream.stack[self._open[-1].height :]

    def current_file(self) -> str:
        """Return the path of the file that is being read."""
        self._forget_closed_files()
        return self._open[-1].path if self._open else ""

    def _forget_closed_files(self) -> None:
        self._open = [
            file for file in self._open if len(file.stack) > file.height and file.stack[file.height] is file.last_token
        ]

    def first_place(self, tokens: Sequence[str]) -> Place:
        """Return where the first of the tokens was typed."""
        typed = (place for token in tokens if token.strip() and token != r"\par" and (place := place_of(token)))
        return next(typed, self.place)


def _mandatory(meaning: Meaning | None) -> int:
    return sum(parameter.kind in "mv" for parameter in meaning.parameters) if isinstance(meaning, Macro) else 0


def part_that_includes(macro: Macro) -> tuple[str | int, ...]:
    """Return the command in a macro's body that brings in a file named by an argument, or nothing."""
    spelt = [part if isinstance(part, str) else "#" for part in macro.body]
    for start in (index for index, token in enumerate(spelt[:-1]) if token in BRINGS_IN):
        end = _end_of_argument(spelt, start + 1)
        end = group_end(spelt, end) if "import" in spelt[start] and spelt[end : end + 1] == ["{"] else end
        if "#" in spelt[start:end]:
            return macro.body[start:end]
    return ()


def _end_of_argument(tokens: list[str], index: int) -> int:
    """Return the index after the first group that is not inside an option."""
    is_in_option = False
    while index < len(tokens) and (is_in_option or tokens[index] != "{"):
        is_in_option = "]" not in tokens[index] and (is_in_option or "[" in tokens[index])
        index = group_end(tokens, index)
    return group_end(tokens, index)


def recording(roles: Mapping[str, int], record: Callable[[str, list[list[str]]], None]) -> dict[str, Primitive]:
    r"""Return the commands \@@role, each of which hands its arguments to `record`."""

    def run(engine: Engine, role: str, count: int) -> None:
        record(role, [engine.stream.argument() for _ in range(count)])

    return {f"@@{role}": Primitive(partial(run, role=role, count=count)) for role, count in roles.items()}
