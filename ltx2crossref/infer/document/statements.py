"""What reading a whole document takes and gives. The reader knows LaTeX, but no class: it is told
which commands to record, and gives back each use of them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from ...core.diagnostics import Diagnostic
from ...core.places import Place
from ...core.richtext import Run
from ...references.entry import CitedKey
from ...tex import Definitions, Labels
from ...tex.engine.meanings import Macro, Meaning, Primitive
from ...tex.tables import Definition, Table


class Argument(Protocol):
    """One argument of a recorded command. It is converted only when it is asked for."""

    @property
    def place(self) -> Place: ...

    @property
    def problems(self) -> Sequence[Diagnostic]:
        """Those met so far in converting it."""

    def add_problem(self, problem: Diagnostic) -> None: ...

    def typed(self) -> str:
        """Return it as typed, but with the paper's macros expanded: for labels, numbers and addresses."""

    def source(self) -> str:
        """Return it as typed, with its braces and with nothing expanded."""

    def text(self, with_targets: bool = True) -> list["Piece"]:
        """Return it as running text. A formula keeps its source, and a link may be followed by its target."""

    def layout(self) -> list["Piece"]:
        """Return it as a block of names and addresses, in which line ends and the like are statements."""

    def items(self) -> list["Argument"]:
        """Return the parts between commas."""

    def options(self) -> dict[str, "Argument"]:
        """Return the parts of the form key=value, by lower-case key."""

    def place_of(self, word: str) -> Place: ...

    def places(self) -> set[Place]:
        """Return the lines on which it was typed."""


class Statement(NamedTuple):
    r"""One use of \@@role. An unknown macro has the role "unknown". `command` is that, or the one that was mapped."""

    role: str
    place: Place
    arguments: tuple[Argument, ...] = ()
    command: str = ""
    stage: str = ""  # "preamble", "front", "titled" (after \maketitle) or "body" (from the first section)
    depth: int = 0  # of the braces around it
    language: str = ""  # the one that is selected there
    is_of_a_package: bool = False


Piece = Run | Statement


class Vocabulary(NamedTuple):
    r"""Macros that map the commands of classes onto \@@role, in the form of `tables`."""

    roles: Mapping[str, int]  # with the number of each one's arguments
    outside: Table  # between the paper's other text
    by_name: Callable[[str], Definition | None]  # more of those, known by how their names are made
    in_text: Table  # in a title or an abstract
    in_layout: Table  # in a block of names
    fixed: frozenset[str]  # names that no definition changes
    general: frozenset[str]  # names whose like definition in the paper means the same
    running_heads: Sequence[str]  # macros that a paper defines as its short list of authors
    abstract_headings: frozenset[str]  # in lower case and without accents
    reference_headings: frozenset[str]
    of_class: Callable[[str], Table]  # more for everywhere, given the name of a class or package


class TexFile(NamedTuple):
    """A file's path and its decoded text."""

    path: str
    text: str


class ReferenceList(NamedTuple):
    """A list of references that stands in the source."""

    text: str
    places: list[Place]  # of each of its lines
    is_marked: bool = True  # if not, its paragraphs were taken for its items


class InheritedState(NamedTuple):
    """What holds where a file is brought in. With it, that file can be read by itself."""

    meanings: Mapping[str, Meaning | None]
    own_commands: Mapping[Primitive, str]  # the names of the meanings that belong to the outer reading
    values: Mapping[str, float]
    from_packages: frozenset[str]
    packages: Mapping[str, list[str]]
    loaded: frozenset[str]  # the paths of classes and packages
    hidden: frozenset[str]  # environments
    has_short_verb: bool
    import_folder: str = ""
    skips_preamble: bool = False  # as \subfile does


class Position(NamedTuple):
    """A point in a reading: the length that each of the document's lists had there."""

    statements: int = 0
    lists: int = 0
    headed_lists: int = 0
    citations: int = 0
    unknown: int = 0
    problems: int = 0
    includes: int = 0
    mentions: int = 0
    running_text: int = 0
    marks: int = 0


class PassageStart(NamedTuple):
    """Where a title was stated, and with it a part of the document that may be a paper."""

    position: Position
    call: int  # the number of the typed command that stated it
    language: str  # the one that is selected there
    is_in_preamble: bool


class Include(NamedTuple):
    """A command in the document's body that includes another file."""

    place: Place
    command: str
    position: Position  # of the commands that lead up to it
    statement_count: int  # before it
    call: int  # the number of the typed command that it is part of
    caller: str  # that command
    language: str  # the one that is selected there
    name: str = ""  # as typed
    path: str = ""  # of its .tex; none if that was not found
    is_input: bool = True  # if not, the call is for a PDF, or by a command that is not known
    start: InheritedState | None = None  # if there is a .tex
    is_set_aside: bool = False  # and so was not read as a part of this document

    @property
    def is_pdf(self) -> bool:
        """Whether it joins a PDF."""
        return self.command == r"\includepdf"


SetsAside = Callable[[Include], bool]


class Mention(NamedTuple):
    """A command that was skipped, and whose argument may be a database's key."""

    command: str
    place: Place
    follows: CitedKey | None  # the last citation before it


class Document(NamedTuple):
    """All that was recorded in reading one document."""

    statements: list[Statement]
    lists: list[tuple[int, ReferenceList]]  # each after so many statements
    headed_lists: list[ReferenceList]  # what stands under a heading such as "References"
    citations: list[CitedKey]
    unknown: list[Statement]  # commands and environments before the first section that were skipped
    files: list[TexFile]  # without classes and packages
    packages: dict[str, list[str]]  # the class first, each with the options that this document gives it
    opening: Argument  # what follows \begin{document}, up to the abstract or the first section
    headed_abstracts: list[Argument]  # what follows the word "Abstract" there, if that is set as a heading
    problems: list[Diagnostic]
    running_text: list[str]  # its runs as typed, without listings, pictures and references
    includes: list[Include]
    mentions: dict[str, Mention]  # the arguments of commands that were skipped, if they could be keys
    definitions: Definitions  # the document's own macros, as they are at its references
    marks: list[str]  # what is printed: text, maketitle, section, chapter, part, references, contents or appendix
    contents: list[tuple[int, Argument]]  # headings and lines for the table of contents, each after so many includes
    passages: list[PassageStart]
    meanings: Sequence[Definitions]  # as the front matter of each passage had them; there is at least one
    # Takes the language, the citations' labels and the meanings, before arguments are converted
    prepare: Callable[[str, Labels, Definitions], None]


def typed_values(document: Document) -> Iterator[tuple[str, str, Place]]:
    """Yield the name, the text and the place of each macro without arguments that the document itself defines."""
    for name, macro in document.definitions.items():
        body = macro.body if isinstance(macro, Macro) and not macro.parameters else ()
        if body and (place := getattr(body[0], "place", None)):  # what a class defines has no place
            yield name, "".join(map(str, body)), place
