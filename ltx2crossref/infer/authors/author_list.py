"""The authors, addresses and warnings that pass from one step to the next."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...core.diagnostics import MACROS, Diagnostic, doubt
from ...core.places import Place
from ...names.split import Name
from ..document.statements import Statement
from .lines import Contact


class Address(NamedTuple):
    """An affiliation or a note, with what shows whose it is."""

    place: Place
    parts: Mapping[str, str]  # "name" and the others of a .rpi's directives; none if it was only a note
    labels: tuple[str, ...] = ()
    owners: str = ""  # the text that names the authors who have it
    is_note: bool = False
    contacts: tuple[Contact, ...] = ()
    batch: int = 0
    is_assigned: bool = False

    @property
    def name(self) -> str:
        """The institution's name, or else its ROR ID, or ""."""
        return self.parts.get("name") or self.parts.get("ror", "")


class Author(NamedTuple):
    """One person or group, with all that is known about them so far."""

    place: Place
    name: Name | None  # a group has none
    group: str = ""
    marks: tuple[str, ...] = ()  # as printed after the name
    labels: tuple[str, ...] = ()  # from an option, which may be a short name instead
    addresses: tuple[Address, ...] = ()
    orcid: str = ""
    email: str = ""
    batch: int | None = None  # none for a group that has a command of its own
    is_marked: bool = False  # whether markup shows that it is a name
    has_stated_surname: bool = False

    @property
    def printed(self) -> str:
        """The name as one text, with the given name first."""
        return " ".join(filter(None, [self.name.given_name, self.name.surname])) if self.name else self.group

    def is_named_in(self, text: str) -> bool:
        """Return whether the text has the last word of the surname."""
        surname = self.name.surname.split()[-1] if self.name and self.name.surname else ""
        is_there = bool(surname) and surname.casefold() in text.casefold()  # this spares most names a pattern
        return is_there and re.search(rf"(?<!\w){re.escape(surname)}(?!\w)", text, re.IGNORECASE) is not None

    def with_addresses(self, addresses: Iterable[Address]) -> "Author":
        """Return a copy with more addresses."""
        return self._replace(addresses=(*self.addresses, *addresses))


class AuthorList(NamedTuple):
    """All that has been read about a paper's authors so far.

    A batch is a series of author commands together with the address commands that follow them.
    """

    authors: tuple[Author, ...] = ()
    addresses: tuple[Address, ...] = ()  # those that `assign_affiliations` gives to authors
    problems: tuple[Diagnostic, ...] = ()
    latest: range = range(0)  # the authors of the last command
    batch: int = 0
    has_ended_batch: bool = False
    note_count: int = 0
    language: str = ""

    def with_author(self, index: int, author: Author) -> "AuthorList":
        """Return a copy in which the author at `index` is replaced."""
        return self._replace(authors=(*self.authors[:index], author, *self.authors[index + 1 :]))

    def with_addresses(self, addresses: Iterable[Address]) -> "AuthorList":
        """Return a copy with more addresses in the current batch."""
        return self._replace(addresses=(*self.addresses, *(a._replace(batch=self.batch) for a in addresses)))

    def with_problems(self, problems: Iterable[Diagnostic]) -> "AuthorList":
        """Return a copy with more diagnostics."""
        return self._replace(problems=(*self.problems, *problems))

    def with_author_warning(self, place: Place, statement: str) -> "AuthorList":
        """Return a copy with a warning that the authors may be wrong."""
        return self.with_problems([doubt(place, "doubtful-authors", statement, "authors")])

    def with_macro_warning(self, statement: Statement, is_in_an_address: bool) -> "AuthorList":
        """Return a copy with a warning that a macro in the names or in an address is not known."""
        where, code = ("an address", "doubtful-affiliation") if is_in_an_address else ("the names", "doubtful-authors")
        fault = f"the macro {statement.command} in {where} is not known, and was skipped"
        hint = "define it in the setting macros"
        return self.with_problems(
            [Diagnostic("warning", code, statement.place, fault, hint, MACROS, statement.command)]
        )

    def with_address_warning(self, place: Place, statement: str) -> "AuthorList":
        """Return a copy with a warning that an affiliation may be wrong."""
        return self.with_problems([doubt(place, "doubtful-affiliation", statement, "authors")])
