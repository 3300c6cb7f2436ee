"""The model for comparing: a record as labelled values, whatever schema and program it came from."""

import re
from typing import NamedTuple


class Fact(NamedTuple):
    """One value of a record, such as its title or its first page."""

    text: str
    markup: str = ""  # the same with its emphasis and formulas, if it has any


Facts = dict[str, Fact]  # by label


class Item(NamedTuple):
    """A member of a list: an author, a reference, a funder."""

    fact: Fact
    details: Facts


# By the label of one member. An empty list was sent empty; a missing one was not sent.
Lists = dict[str, list[Item]]
KIND = "kind of work"


class Record(NamedTuple):
    """All that a deposit says about one DOI."""

    doi: str
    timestamp: int
    facts: Facts
    lists: Lists
    container_doi: str = ""  # the journal's or the volume's. It is a record of its own, and no fact of this one.

    def text(self, label: str) -> str:
        """Return the text of the fact with that label, or an empty text."""
        return self.facts[label].text if label in self.facts else ""

    @property
    def titles(self) -> list[str]:
        """The paper's titles. It may have one in each of several languages."""
        return [fact.text for label, fact in self.facts.items() if re.fullmatch(r"(original )?title( \d+)?", label)]

    @property
    def title(self) -> str:
        """The title by which a message names this record, whatever its kind."""
        return next(
            filter(None, map(self.text, ["title", "issue's title", "volume's title", "journal", "series' title"])), ""
        )


Records = dict[str, Record]  # by DOI in lower case
