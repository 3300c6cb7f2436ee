"""What the steps hand on."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...core.diagnostics import MACROS, Diagnostic, doubt
from ...core.places import Place
from ...names.split import Name
from ..document.statements import Statement
from .lines import Contact


class Address(NamedTuple):
    place: Place
    parts: Mapping[str, str]  # "name" and the others of a .rpi's directives; none if it was only a note
    labels: tuple[str, ...] = ()
    owners: str = ""  # the text that names them
    is_note: bool = False
    contacts: tuple[Contact, ...] = ()
    stretch: int = 0
    is_taken: bool = False

    @property
    def name(self) -> str:
        return self.parts.get("name") or self.parts.get("ror", "")


class Author(NamedTuple):
    place: Place
    name: Name | None  # a group has none
    group: str = ""
    marks: tuple[str, ...] = ()  # as printed after the name
    labels: tuple[str, ...] = ()  # from an option, which may be a short name instead
    addresses: tuple[Address, ...] = ()
    orcid: str = ""
    email: str = ""
    stretch: int | None = None  # none for a group that has a command of its own
    is_marked: bool = False  # whether markup shows that it is a name
    has_stated_surname: bool = False

    @property
    def printed(self) -> str:
        return " ".join(filter(None, [self.name.given_name, self.name.surname])) if self.name else self.group

    def is_named_in(self, text: str) -> bool:
        surname = self.name.surname.split()[-1] if self.name and self.name.surname else ""
        is_there = bool(surname) and surname.casefold() in text.casefold()  # this spares most names a pattern
        return is_there and re.search(rf"(?<!\w){re.escape(surname)}(?!\w)", text, re.IGNORECASE) is not None

    def at(self, addresses: Iterable[Address]) -> "Author":
        return self._replace(addresses=(*self.addresses, *addresses))


class AuthorList(NamedTuple):
    """A stretch is some authors' commands, and the addresses that stand after them."""

    authors: tuple[Author, ...] = ()
    addresses: tuple[Address, ...] = ()  # those that are still to be tied
    problems: tuple[Diagnostic, ...] = ()
    latest: range = range(0)  # the authors of the last command
    stretch: int = 0
    has_ended_stretch: bool = False
    note_count: int = 0
    language: str = ""

    def with_author(self, index: int, author: Author) -> "AuthorList":
        return self._replace(authors=(*self.authors[:index], author, *self.authors[index + 1 :]))

    def with_addresses(self, addresses: Iterable[Address]) -> "AuthorList":
        return self._replace(addresses=(*self.addresses, *(a._replace(stretch=self.stretch) for a in addresses)))

    def with_problems(self, problems: Iterable[Diagnostic]) -> "AuthorList":
        return self._replace(problems=(*self.problems, *problems))

    def doubting(self, place: Place, statement: str) -> "AuthorList":
        return self.with_problems([doubt(place, "doubtful-authors", statement, "authors")])

    def asking_about(self, statement: Statement, is_in_an_address: bool) -> "AuthorList":
        where, code = ("an address", "doubtful-affiliation") if is_in_an_address else ("the names", "doubtful-authors")
        fault = f"the macro {statement.command} in {where} is not known, and was passed over"
        hint = "define it in the setting macros"
        return self.with_problems(
            [Diagnostic("warning", code, statement.place, fault, hint, MACROS, statement.command)]
        )

    def doubting_address(self, place: Place, statement: str) -> "AuthorList":
        return self.with_problems([doubt(place, "doubtful-affiliation", statement, "authors")])
