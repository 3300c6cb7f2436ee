r"""Turns the blocks of one \author into authors and the addresses that are printed under them."""

import re
from collections.abc import Sequence

from ...core.diagnostics import quoted
from ...core.markup import GROUP_START, SURNAME_START
from ...names.customs import as_written
from ..document.statements import Argument, Piece, Statement
from . import words
from .addresses import read_addresses, read_note
from .author_list import Author, AuthorList
from .author_options import with_contacts
from .blocks import Block, read_blocks
from .lines import Attachment, Contact, Layout, Line, Mark, bare
from .name_lists import ListMember, group_name, split_names


def with_byline(author_list: AuthorList, pieces: Sequence[Piece], argument: Argument) -> AuthorList:
    r"""Add the authors in the argument of one \author, with the addresses that are printed under them."""
    if author_list.has_ended_batch:
        author_list = author_list._replace(batch=author_list.batch + 1, has_ended_batch=False)
    first = waiting = len(author_list.authors)  # the first author of the command, and the first since an address
    layout = Layout(author_list.language)
    blocks = read_blocks(layout.lines(pieces), layout)
    for block in blocks:
        own = len(author_list.authors)
        author_list, lines = _with_people(author_list, block, layout, argument)
        author_list = _with_guess_warnings(author_list, block, argument)
        is_for_all = block is blocks[-1] and waiting == first
        is_shared = own == len(author_list.authors) or is_for_all or any(line.kind == "addr" for line in lines)
        owners = range(waiting if is_shared else own, len(author_list.authors))
        author_list = _with_attached_to_addresses(author_list, lines, owners, layout)
        author_list, has_address = _with_addresses(author_list, lines, owners, bool(block.names), layout, argument)
        waiting = len(author_list.authors) if has_address else waiting
    for name in layout.capitalized:
        statement = f"{quoted(name.strip())} is typed in lower case, and was given capital letters"
        author_list = author_list.with_author_warning(argument.place, statement)
    return author_list._replace(latest=range(first, len(author_list.authors)))


def _with_guess_warnings(author_list: AuthorList, block: Block, argument: Argument) -> AuthorList:
    for guess in block.guesses:
        taken = "an author" if any(bare(line.text) == guess for line in block.names) else "an address"
        place = argument.place_of(guess.split()[-1])
        author_list = author_list.with_author_warning(place, f"the line {quoted(guess)} was read as {taken}")
    return author_list


def _with_people(
    author_list: AuthorList, block: Block, layout: Layout, argument: Argument
) -> tuple[AuthorList, list[Line]]:
    """Add the block's authors. Also return its address lines, with any address that followed names on their line."""
    lines = block.addresses
    has_markup = any(line.kind for line in block.names)
    for text in _joined(block.names):
        members, address, omitted, is_certain = split_names(text, layout)
        if not is_certain:
            statement = f"{quoted(bare(text))} was read as {len(members)} authors"
            author_list = author_list.with_author_warning(argument.place, statement)
        for phrase in omitted:
            statement = f"{quoted(phrase)} is among the authors' names, and was left out"
            author_list = author_list.with_author_warning(argument.place, statement)
        for member in members:
            author_list = _with_member(author_list, member, has_markup, layout, argument)
        if address:
            lines = [Line(address), *lines]
            if len(members) > 1 or len(block.names) > 1 or re.search(r"[;\t]| and ", address):
                author_list = author_list.with_author_warning(
                    argument.place, f"{quoted(bare(address))} was read as an address"
                )
    return author_list, lines


def _with_member(
    author_list: AuthorList, member: ListMember, has_markup: bool, layout: Layout, argument: Argument
) -> AuthorList:
    """Add one person or group, with the marks and notes that follow the name."""
    typed, name = member
    place = argument.place_of(name.surname.rpartition(" ")[2]) if name else argument.place
    is_customary = name is not None and as_written(bare(typed), author_list.language) == name
    is_stated = is_customary or SURNAME_START in typed or re.search(f"\\w {GROUP_START}", typed) is not None
    group = "" if name else group_name(typed)
    author = Author(place, name, group, batch=author_list.batch, has_stated_surname=is_stated)
    author_list = _with_attached(author_list._replace(authors=(*author_list.authors, author)), layout.attached(typed))
    author = author_list.authors[-1]
    author = author._replace(is_marked=has_markup or bool(author.marks))
    return author_list.with_author(len(author_list.authors) - 1, author)


def _joined(lines: list[Line]) -> list[str]:
    """Return the texts of the lines. A line that ends in an initial or a particle is joined to the next."""
    texts: list[str] = []
    for line in lines:
        if texts and re.search(r"(?:^|[ ,])(?:[^\W\d]\.|van|von|de)$", bare(texts[-1])):
            texts[-1] += " " + line.text
        else:
            texts.append(line.text)
    return texts


def _with_attached(author_list: AuthorList, attachments: list[Attachment]) -> AuthorList:
    """Give marks, contacts and footnotes to the last author."""
    index = len(author_list.authors) - 1
    for item in attachments:
        author = author_list.authors[index]
        if isinstance(item, Mark):
            author_list = author_list.with_author(index, author._replace(marks=author.marks + item.labels))
        elif isinstance(item, Contact):
            author_list = author_list.with_author(index, with_contacts(author, [item]))
        elif item.role == "footnote":
            author_list = _with_footnote(author_list, item, index)
        elif item.role == "unknown":
            author_list = author_list.with_macro_warning(item, is_in_an_address=False)
    return author_list


def _with_footnote(author_list: AuthorList, statement: Statement, owner: int | None) -> AuthorList:
    number, text = statement.arguments
    author_list = author_list._replace(note_count=author_list.note_count + 1)
    label = f"fn{number.typed() or author_list.note_count}"
    for address in read_note(text):
        is_the_notes_own = not address.labels and not address.owners
        author_list = author_list.with_addresses([address._replace(labels=(label,)) if is_the_notes_own else address])
        if is_the_notes_own and owner is not None:
            author = with_contacts(author_list.authors[owner], address.contacts)
            author_list = author_list.with_author(owner, author._replace(marks=(*author.marks, label)))
    return author_list


def _with_attached_to_addresses(
    author_list: AuthorList, lines: list[Line], owners: range, layout: Layout
) -> AuthorList:
    """Add the footnotes and contacts in the address lines, and warn of their unknown macros."""
    for item in (item for line in lines for item in layout.attached(line.text)):
        if isinstance(item, Statement) and item.role == "footnote":
            author_list = _with_footnote(author_list, item, owners[-1] if owners else None)
        elif isinstance(item, Contact) and len(owners) == 1:
            author_list = author_list.with_author(owners[0], with_contacts(author_list.authors[owners[0]], [item]))
        elif isinstance(item, Statement) and item.role == "unknown":
            author_list = author_list.with_macro_warning(item, is_in_an_address=True)
    return author_list


def _with_addresses(
    author_list: AuthorList, lines: list[Line], owners: range, has_names: bool, layout: Layout, argument: Argument
) -> tuple[AuthorList, bool]:
    """Give the addresses without marks to `owners`, and keep the others. Also return whether any had no mark."""
    lines = [line for line in lines if bare(line.text).lower() != "and"]
    addresses = read_addresses(lines, layout, argument.place, may_be_several=True)
    for name in (address.name for address in addresses):
        if re.match(r"[^,]*\b[^\W\d_]\. ", name) and words.could_be_a_person(name.partition(",")[0]):
            author_list = author_list.with_author_warning(argument.place, f"{quoted(name)} was read as an address")
    unmarked = [address for address in addresses if not address.labels]
    author_list = author_list.with_addresses(address for address in addresses if address.labels or not owners)
    # Names side by side, with as many addresses side by side under them
    columns = [part for line in lines[:1] for part in line.text.split("\t") if bare(part)]
    is_one_for_each = has_names and len(unmarked) > 1 and len(columns) == len(owners) > 1
    for position, index in enumerate(owners):
        own = unmarked[position : position + 1] if is_one_for_each else unmarked
        author_list = author_list.with_author(index, author_list.authors[index].with_addresses(own))
    return author_list, bool(unmarked)
