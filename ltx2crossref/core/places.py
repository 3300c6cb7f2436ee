"""Where something stands in a file."""

from typing import NamedTuple


class Place(NamedTuple):
    """A file and a line in it. Line 0 stands for the whole file, and no file for the whole run."""

    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file or "ltx2crossref"

    def down(self, lines: int) -> "Place":
        """Return the place that many lines further on."""
        return Place(self.file, self.line + lines) if self.line else self


NOWHERE = Place()


class Lines:
    """Finds the place of each position in a file's text. It is quickest if asked in order."""

    def __init__(self, text: str, path: str) -> None:
        self._text, self._path = text, path
        self._position, self._line = 0, 1

    def place(self, position: int) -> Place:
        """Return the place of the character at this index."""
        if position < self._position:
            self._position, self._line = 0, 1
        self._line += self._text.count("\n", self._position, position)
        self._position = position
        return Place(self._path, self._line)

    def last(self) -> Place:
        """Return the place of the last line that is not blank."""
        return self.place(len(self._text.rstrip()))


class Source(NamedTuple):
    """TeX source as it stands in a file, line ends included, but with its comments blanked."""

    text: str
    place: Place
