"""A record as facts under an editor's labels, whatever schema and program it came from."""

from typing import NamedTuple


class Fact(NamedTuple):
    text: str
    markup: str = ""  # the same with its emphasis and formulas, if it has any


Facts = dict[str, Fact]  # by label


class Item(NamedTuple):
    """A member of a list: an author, a reference, a funder."""

    fact: Fact
    details: Facts


class Record(NamedTuple):
    doi: str
    timestamp: int
    facts: Facts
    # By the label of one member. An empty list was sent empty; a missing one was not sent.
    lists: dict[str, list[Item]]

    def text(self, label: str) -> str:
        return self.facts[label].text if label in self.facts else ""

    @property
    def title(self) -> str:
        return self.text("title") or self.text("issue's title") or self.text("journal")


Records = dict[str, Record]  # by DOI in lower case

# A redeposit erases what it leaves out, except for these: Crossref keeps each unless it is sent empty.
KEPT_LISTS = ("reference", "funder", "licence", "relation", "full text", "Crossmark item")
