"""What a control sequence can mean, and the table of meanings with TeX's scoping."""

from collections.abc import Callable, Iterable, Mapping, MutableMapping
from typing import TYPE_CHECKING, NamedTuple

from .stream import DEEPEST_GROUP, LimitError
from .tokens import NOT_TEXT

if TYPE_CHECKING:
    from .interpreter import Engine


class Parameter(NamedTuple):
    """How a macro reads one thing from the text after it.

    These kinds give an argument: m a group or token; o [brackets], else `tokens`; v verbatim text;
    g a group, else nothing; a the same with no space before it; u everything up to `tokens`; b whether a star follows.
    These are read and dropped: s a star; p exactly `tokens`; n a number; d a dimension or glue.
    """

    kind: str
    tokens: tuple[str, ...] = ()


class Macro(NamedTuple):
    """A command that is replaced by its body, with its arguments filled in."""

    parameters: tuple[Parameter, ...] = ()
    body: tuple[str | int, ...] = ()  # a number is the index of an argument
    robust: bool = False  # left alone by \edef


class Primitive(NamedTuple):
    """A command that is written in Python."""

    run: Callable[["Engine"], object]
    expandable: bool = False
    role: str = ""  # "if", "else", "or" or "fi" in a conditional; "assignment" for what defines or sets


class Register(NamedTuple):
    """A counter or a length. Its value is in `Scope.values`."""

    name: str
    is_length: bool = False


# A string is the character token that \let gave the name.
Meaning = Macro | Primitive | Register | str


def macro_body(tokens: Iterable[str], argument_count: int) -> tuple[str | int, ...]:
    """Turn #1 into an argument's index, and ## into #."""
    body: list[str | int] = []
    after_hash = False
    for token in tokens:
        if not after_hash:
            body.append(token)
            after_hash = token == "#"
            continue
        after_hash = False
        if token[0] not in NOT_TEXT and "1" <= token[0] <= str(argument_count):
            body[-1] = int(token[0]) - 1
            if token[1:]:
                body.append(token[1:])
        elif token != "#":
            body.append(token)
    return tuple(body)


class Scope:
    """The definitions and register values that the text itself has made."""

    def __init__(self, meanings: Mapping[str, Meaning | None], values: Mapping[str, float]) -> None:
        self.meanings: MutableMapping[str, Meaning | None] = dict(meanings)
        self.values = dict(values)
        self._saved: list[dict[str, tuple[Meaning | None] | None]] = []

    @property
    def depth(self) -> int:
        """The number of open groups."""
        return len(self._saved)

    def define(self, name: str, meaning: Meaning | None, globally: bool = False) -> None:
        """Set a name's meaning until the end of the group, or `globally`."""
        if globally:
            for saved in self._saved:
                saved.pop(name, None)
        elif self._saved and name not in self._saved[-1]:
            self._saved[-1][name] = (self.meanings[name],) if name in self.meanings else None
        self.meanings[name] = meaning

    def enter(self) -> None:
        """Open a group."""
        if len(self._saved) >= DEEPEST_GROUP:
            raise LimitError(f"groups are nested more than {DEEPEST_GROUP} deep")
        self._saved.append({})

    def leave(self) -> None:
        """Close a group, and restore the meanings that it changed."""
        for name, earlier in self._saved.pop().items():
            if earlier is None:
                del self.meanings[name]
            else:
                self.meanings[name] = earlier[0]
