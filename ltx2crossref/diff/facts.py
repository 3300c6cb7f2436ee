"""A record as facts under an editor's labels, whatever schema and program it came from."""

import re
from typing import NamedTuple


class Fact(NamedTuple):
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
    doi: str
    timestamp: int
    facts: Facts
    lists: Lists
    container_doi: str = ""  # the journal's or the volume's. It is a record of its own, and no fact of this one.

    def text(self, label: str) -> str:
        return self.facts[label].text if label in self.facts else ""

    @property
    def titles(self) -> list[str]:
        """A paper may have one in each of several languages."""
        return [fact.text for label, fact in self.facts.items() if re.fullmatch(r"(original )?title( \d+)?", label)]

    @property
    def title(self) -> str:
        return next(
            filter(None, map(self.text, ["title", "issue's title", "volume's title", "journal", "series' title"])), ""
        )


Records = dict[str, Record]  # by DOI in lower case
