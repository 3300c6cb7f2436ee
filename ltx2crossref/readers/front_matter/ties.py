"""The conventions by which classes tie addresses to authors."""

import re
from collections.abc import Callable

from ...diagnostics import Place, quoted
from ..names.split import Name
from .addresses import Address

Doubt = Callable[[Place, str], None]


class Author:
    def __init__(self, place: Place, name: Name | None, group: str = "") -> None:
        self.place, self.name, self.group = place, name, group  # a group has no name
        self.marks: list[str] = []  # as printed after the name
        self.labels: list[str] = []  # from an option, which may be a short name instead
        self.addresses: list[Address] = []
        self.orcid = self.email = ""

    @property
    def printed(self) -> str:
        return " ".join(filter(None, [self.name.given_name, self.name.surname])) if self.name else self.group

    def is_named_in(self, text: str) -> bool:
        surname = self.name.surname.split()[-1] if self.name and self.name.surname else ""
        return bool(surname) and re.search(rf"(?<!\w){re.escape(surname)}(?!\w)", text, re.IGNORECASE) is not None


class Stretch:
    """Some authors' commands, and the addresses that stand after them."""

    def __init__(self) -> None:
        self.authors: list[Author] = []
        self.addresses: list[Address] = []
        self.is_closed = False


def tie(stretches: list[Stretch], shares_addresses: bool, doubt: Doubt) -> None:
    """Give each author their addresses: by label, by name, by number, or by where they stand."""
    authors = [author for stretch in stretches for author in stretch.authors]
    addresses = [address for stretch in stretches for address in stretch.addresses]
    taken = _by_label(authors, addresses) | _by_name(authors, addresses)
    free = [address for address in addresses if address not in taken and address.name]
    taken |= _by_number(authors, [address for address in free if not address.labels and not address.is_note], addresses)
    _warn_of_lone_marks(authors, addresses, doubt)
    uses_marks = any(author.marks or author.labels for author in authors) and any(a.name for a in taken)
    for stretch in stretches:
        own = [a for a in stretch.addresses if a not in taken and a.name and not (a.is_note and not a.owners)]
        if own:
            # An address that stands before all authors is for all.
            _by_position(stretch.authors or authors, own, shares_addresses, uses_marks, doubt)


def _by_label(authors: list[Author], addresses: list[Address]) -> set[Address]:
    labelled: dict[str, list[Address]] = {}
    for address in addresses:
        for label in address.labels:
            labelled.setdefault(label, []).append(address)
    taken = set()
    for author in authors:
        # Marks may be run together: 12 for 1 and 2.
        author.marks = [part for mark in author.marks for part in _taken_apart(mark, labelled)]
        for address in (address for label in author.labels + author.marks for address in labelled.get(label, [])):
            author.addresses.append(address)
            taken.add(address)
    return taken


def _taken_apart(mark: str, labelled: dict[str, list[Address]]) -> list[str]:
    return list(mark) if mark not in labelled and all(character in labelled for character in mark) else [mark]


def _by_name(authors: list[Author], addresses: list[Address]) -> set[Address]:
    taken = set()
    for address in (address for address in addresses if address.owners):
        named = [author for author in authors if author.is_named_in(address.owners)]
        if not named and re.match(r"(?i)(the |all |both )*authors?\b", address.owners):
            named = authors
        surnames = [author.name.surname for author in named if author.name]
        for author in named:
            is_shared = author.name is not None and surnames.count(author.name.surname) > 1 and named is not authors
            if not is_shared or _has_initial(author, address.owners):
                author.addresses.append(address)
                taken.add(address)
    return taken


def _has_initial(author: Author, text: str) -> bool:
    assert author.name
    initial, surname = re.escape(author.name.given_name[:1]), re.escape(author.name.surname)
    return re.search(rf"(?<!\w){initial}[^,]{{0,20}}?{surname}", text) is not None


def _number_of(mark: str) -> int:
    if re.fullmatch("[0-9]{1,3}", mark):
        return int(mark)
    return ord(mark) - ord("a") + 1 if re.fullmatch("[a-z]", mark) else 0


def _by_number(authors: list[Author], numbered: list[Address], addresses: list[Address]) -> set[Address]:
    """Addresses with no label of their own count from 1, or from a."""
    labels = {label for address in addresses for label in address.labels}
    taken = set()
    for author in authors:
        for mark in (mark for mark in author.labels + author.marks if mark not in labels):
            if 0 < _number_of(mark) <= len(numbered):
                author.addresses.append(numbered[_number_of(mark) - 1])
                taken.add(numbered[_number_of(mark) - 1])
    for address in taken:
        number = numbered.index(address) + 1
        address.labels = (str(number), chr(ord("a") + number - 1))
    return taken


def _warn_of_lone_marks(authors: list[Author], addresses: list[Address], doubt: Doubt) -> None:
    labels = {label for address in addresses for label in address.labels}
    lone = [(author, mark) for author in authors for mark in author.labels + author.marks if mark not in labels]
    # Where all addresses have letters, a number beside such a letter is a footnote's, and the other way round.
    kinds = {label.isdigit() for address in addresses if address.name for label in address.labels if _number_of(label)}
    lone = [(a, mark) for a, mark in lone if _number_of(mark) and not (a.addresses and kinds == {not mark.isdigit()})]
    if lone:
        author, mark = lone[0]
        more = f" (and {len(lone) - 1} more)" if len(lone) > 1 else ""
        doubt(
            author.place, f"no address has the mark {quoted(mark)} of {author.printed}{more}, so none was taken for it"
        )


def _by_position(authors: list[Author], addresses: list[Address], shared: bool, uses_marks: bool, doubt: Doubt) -> None:
    people = [author for author in authors if author.name]
    lacking = [author for author in people if all(address.is_note for address in author.addresses)]
    is_clear = shared or len(addresses) == 1 or len(people) == 1
    if any(address.is_note for address in addresses) or (uses_marks and any(a.labels for a in addresses)):
        is_clear = False
    if is_clear and (lacking or not uses_marks):
        for author in lacking or people:
            author.addresses += addresses
    elif people:
        more = f" (and {len(addresses) - 1} more)" if len(addresses) > 1 else ""
        doubt(
            addresses[0].place, f"it is unclear whose address {quoted(addresses[0].name)}{more} is, so it was left out"
        )
