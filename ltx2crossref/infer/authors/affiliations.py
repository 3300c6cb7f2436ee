"""Assigns addresses to authors: by label, by name, by number, or by position."""

import re
from collections.abc import Iterable

from ...core.diagnostics import quoted
from .author_list import Address, Author, AuthorList
from .author_options import with_contacts
from .lines import Contact

_LONGEST_ADDRESS = 500  # characters; a longer text is a paragraph that was misread


def assign_affiliations(author_list: AuthorList, shares_addresses: bool) -> AuthorList:
    """Give each author their addresses, and warn of those whose owner is unclear.

    With `shares_addresses`, all addresses after some authors belong to each of those authors.
    """
    for step in (_by_label, _by_name, _by_number, _with_unmatched_mark_warning):
        author_list = step(author_list)
    has_marks = any(author.marks or author.labels for author in author_list.authors)
    uses_marks = has_marks and any(address.name and address.is_assigned for address in author_list.addresses)
    free: dict[int, list[Address]] = {}
    for address in author_list.addresses:
        if not address.is_assigned and address.name and (address.owners or not address.is_note):
            free.setdefault(address.batch, []).append(address)
    for addresses in free.values():
        author_list = _by_position(author_list, addresses, shares_addresses, uses_marks)
    return _with_real_addresses(_with_orcids_of_addresses(author_list))


def _assigned(author_list: AuthorList, pairs: Iterable[tuple[int, int]]) -> AuthorList:
    """Give addresses to authors. Each pair is the index of an author and the index of an address."""
    authors, addresses = list(author_list.authors), list(author_list.addresses)
    for author, address in pairs:
        authors[author] = authors[author].with_addresses([addresses[address]])
        addresses[address] = addresses[address]._replace(is_assigned=True)
    return author_list._replace(authors=tuple(authors), addresses=tuple(addresses))


def _labelled(author_list: AuthorList) -> dict[str, list[int]]:
    """Return the indexes of the addresses that have each label."""
    labelled: dict[str, list[int]] = {}
    for index, address in enumerate(author_list.addresses):
        for label in address.labels:
            labelled.setdefault(label, []).append(index)
    return labelled


def _marks(author_list: AuthorList) -> list[tuple[int, str]]:
    return [(index, mark) for index, author in enumerate(author_list.authors) for mark in author.labels + author.marks]


def _by_label(author_list: AuthorList) -> AuthorList:
    labelled = _labelled(author_list)

    def taken_apart(mark: str) -> list[str]:  # marks may be run together: 12 for 1 and 2
        return list(mark) if mark not in labelled and all(character in labelled for character in mark) else [mark]

    authors = (
        a._replace(marks=tuple(part for mark in a.marks for part in taken_apart(mark))) for a in author_list.authors
    )
    author_list = author_list._replace(authors=tuple(authors))
    return _assigned(
        author_list, ((author, address) for author, mark in _marks(author_list) for address in labelled.get(mark, []))
    )


def _by_name(author_list: AuthorList) -> AuthorList:
    owned = ((index, address.owners) for index, address in enumerate(author_list.addresses) if address.owners)
    return _assigned(
        author_list, ((author, index) for index, owners in owned for author in _named_in(owners, author_list))
    )


def _named_in(text: str, author_list: AuthorList) -> list[int]:
    named = {index: author for index, author in enumerate(author_list.authors) if author.is_named_in(text)}
    if not named and re.match(r"(?i)(the |all |both )*authors?\b", text):
        return list(range(len(author_list.authors)))
    surnames = [author.name.surname for author in named.values() if author.name]
    return [i for i, a in named.items() if a.name and (surnames.count(a.name.surname) == 1 or _has_initial(a, text))]


def _has_initial(author: Author, text: str) -> bool:
    assert author.name
    initial, surname = re.escape(author.name.given_name[:1]), re.escape(author.name.surname)
    return re.search(rf"(?<!\w){initial}[^,]{{0,20}}?{surname}", text) is not None


def _number_of(mark: str) -> int:
    if re.fullmatch("[0-9]{1,3}", mark):
        return int(mark)
    return ord(mark) - ord("a") + 1 if re.fullmatch("[a-z]", mark) else 0


def _by_number(author_list: AuthorList) -> AuthorList:
    """Match the remaining marks to addresses without labels, which are counted from 1 or from a."""
    labelled, addresses = _labelled(author_list), list(author_list.addresses)
    counted = [i for i, a in enumerate(addresses) if a.name and not (a.is_assigned or a.labels or a.is_note)]
    pairs = []
    for author, mark in _marks(author_list):
        if mark not in labelled and 0 < (number := _number_of(mark)) <= len(counted):
            index = counted[number - 1]
            addresses[index] = addresses[index]._replace(labels=(str(number), chr(ord("a") + number - 1)))
            pairs.append((author, index))
    return _assigned(author_list._replace(addresses=tuple(addresses)), pairs)


def _with_unmatched_mark_warning(author_list: AuthorList) -> AuthorList:
    labelled = _labelled(author_list)
    unmatched = [(author_list.authors[index], mark) for index, mark in _marks(author_list) if mark not in labelled]
    # Where all addresses have letters, a number beside such a letter is a footnote's, and the other way round.
    kinds = {label.isdigit() for a in author_list.addresses if a.name for label in a.labels if _number_of(label)}
    unmatched = [
        (a, mark) for a, mark in unmatched if _number_of(mark) and not (a.addresses and kinds == {not mark.isdigit()})
    ]
    if not unmatched:
        return author_list
    author, mark = unmatched[0]
    message = f"no address has the mark {quoted(mark)} of {author.printed}{_more(len(unmatched))}"
    return author_list.with_address_warning(author.place, f"{message}, so none was taken for it")


def _more(count: int) -> str:
    return f" (and {count - 1} more)" if count > 1 else ""


def _by_position(author_list: AuthorList, addresses: list[Address], are_shared: bool, uses_marks: bool) -> AuthorList:
    """Give the addresses of one batch to its authors, or to all authors if the batch has none."""
    own = {index: author for index, author in enumerate(author_list.authors) if author.batch == addresses[0].batch}
    people = [index for index, author in (own.items() or enumerate(author_list.authors)) if author.name]
    lacking = [index for index in people if all(address.is_note for address in author_list.authors[index].addresses)]
    is_clear = are_shared or len(addresses) == 1 or len(people) == 1
    if any(address.is_note for address in addresses) or (uses_marks and any(a.labels for a in addresses)):
        is_clear = False
    if is_clear and (lacking or not uses_marks):
        for index in lacking or people:
            author_list = author_list.with_author(index, author_list.authors[index].with_addresses(addresses))
    elif people:
        message = f"it is unclear whose address {quoted(addresses[0].name)}{_more(len(addresses))} is"
        author_list = author_list.with_address_warning(addresses[0].place, f"{message}, so it was left out")
    return author_list


def _with_orcids_of_addresses(author_list: AuthorList) -> AuthorList:
    """Give an ORCID in an address to the author, if only one author has that address."""
    owners: dict[Contact, set[int]] = {}
    for index, author in enumerate(author_list.authors):
        for address in author.addresses:
            orcids = {contact for contact in address.contacts if contact.kind == "orcid"}
            for contact in orcids if len(orcids) == 1 else ():
                owners.setdefault(contact, set()).add(index)
    taken = {author.orcid for author in author_list.authors}
    for contact, (index, *others) in owners.items():
        if not others and not author_list.authors[index].orcid and contact.text not in taken:
            author_list = author_list.with_author(index, with_contacts(author_list.authors[index], [contact]))
    return author_list


def _with_real_addresses(author_list: AuthorList) -> AuthorList:
    """Drop empty and overlong addresses. Keep one from a note only for an author who has no other."""
    authors = []
    for author in author_list.authors:
        for address in (address for address in author.addresses if len(address.name) > _LONGEST_ADDRESS):
            message = f"{quoted(address.name)} is too long for an address, and was left out"
            author_list = author_list.with_address_warning(address.place, message)
        real = tuple(address for address in author.addresses if 0 < len(address.name) <= _LONGEST_ADDRESS)
        authors.append(author._replace(addresses=tuple(address for address in real if not address.is_note) or real))
    return author_list._replace(authors=tuple(authors))
