"""Adds what each recorded command says to the author list."""

import re
from collections.abc import Callable

from ...core.diagnostics import quoted
from ..document.statements import Argument, Statement
from ..frontmatter.argument_text import plain_text
from . import words
from .addresses import read_addresses, read_note, stated_parts
from .author_list import Address, Author, AuthorList
from .author_options import printed_text, with_bare_option, with_contacts, with_labels, with_option
from .byline import with_byline
from .lines import Contact, Layout, Line, bare, labels_in, orcid_in, sections
from .name_lists import group_name


def with_statement(author_list: AuthorList, statement: Statement, pairs_addresses: bool) -> AuthorList:
    """Add what one command says about authors or addresses. Other commands change nothing.

    With `pairs_addresses`, as many addresses as authors are given out one each, in order.
    """
    if statement.role == "address":
        author_list = _with_address(author_list, statement, pairs_addresses)
    elif statement.role in _STEPS:
        author_list = _STEPS[statement.role](author_list, statement)
    else:
        return author_list
    return author_list.with_problems(problem for argument in statement.arguments for problem in argument.problems)


def _with_authors(author_list: AuthorList, statement: Statement) -> AuthorList:
    options, names, trailing, more = statement.arguments
    if not (pieces := names.layout()):
        return author_list
    extra = [] if more.options() else more.layout()
    author_list = with_byline(author_list, [*pieces, Statement("addr", more.place), *extra] if extra else pieces, names)
    for argument in (options, trailing, *([] if extra else [more])):
        author_list = _with_options(author_list, argument)
    return author_list


def _with_options(author_list: AuthorList, argument: Argument) -> AuthorList:
    options = argument.options()
    text = "" if options else printed_text(argument)
    for index, item in zip(author_list.latest, options["each"].items() if "each" in options else [], strict=False):
        author_list = author_list.with_author(index, with_labels(author_list.authors[index], printed_text(item)))
    if len(author_list.latest) == 1 and not options and (orcid := orcid_in(argument.typed())):
        text = f"{text},{orcid}"  # a command around it prints nothing
    for index in author_list.latest if options or text else ():
        author = with_bare_option(author_list.authors[index], text)
        for key, value in options.items():
            author = with_option(author, key, value)
        author_list = author_list.with_author(index, author)
    return author_list


def _with_name_part(author_list: AuthorList, statement: Statement) -> AuthorList:
    if not author_list.latest:
        return author_list
    author = with_option(author_list.authors[author_list.latest[-1]], statement.role, statement.arguments[0])
    return author_list.with_author(author_list.latest[-1], author._replace(has_stated_surname=True))


def _with_collaboration(author_list: AuthorList, statement: Statement) -> AuthorList:
    name = group_name(plain_text(statement.arguments[0]))
    if re.match(r"(?i)on behalf of\b", name):
        return author_list.with_author_warning(
            statement.place, f"{quoted(name)} is among the authors' names, and was left out"
        )
    group = Author(statement.arguments[0].place, None, name)
    return author_list._replace(authors=(*author_list.authors, group)) if name else author_list


def _with_orcid(author_list: AuthorList, statement: Statement) -> AuthorList:
    whose, typed = plain_text(statement.arguments[0]), statement.arguments[1].typed()
    owners = (
        [i for i, author in enumerate(author_list.authors) if author.printed == whose] if whose else author_list.latest
    )
    if len(owners) == 1:
        return author_list.with_author(
            owners[0], with_contacts(author_list.authors[owners[0]], [Contact("orcid", typed)])
        )
    return author_list


def _with_email(author_list: AuthorList, statement: Statement) -> AuthorList:
    if len(author_list.latest) != 1:
        return author_list
    index = author_list.latest[0]
    return author_list.with_author(index, with_option(author_list.authors[index], "email", statement.arguments[0]))


def _with_address(author_list: AuthorList, statement: Statement, pairs_addresses: bool) -> AuthorList:
    addresses = _addresses_of_command(statement, author_list)
    if pairs_addresses and len(addresses) == len(author_list.latest) and not any(a.labels for a in addresses):
        for index, address in zip(author_list.latest, addresses, strict=True):
            author_list = author_list.with_author(index, author_list.authors[index].with_addresses([address]))
    else:
        author_list = author_list.with_addresses(addresses)
    return author_list._replace(has_ended_batch=True)


def _addresses_of_command(statement: Statement, author_list: AuthorList) -> list[Address]:
    r"""Return the addresses of one \address, each with what the command's option says."""
    option, text = statement.arguments
    stated = option.options()
    if (parts := stated_parts(text)) or "organization" in text.options():
        addresses = [Address(text.place, parts)] if "name" in parts else []
    else:
        each = stated["each"].typed() if "each" in stated else ""
        items = text.items() if each == "group" else [text]
        addresses = [address for item in items for address in _addresses_in(item, author_list, each == "line")]
    label = printed_text(stated["id"]) if "id" in stated else "" if stated else printed_text(option)
    if label and not addresses:  # an author's mark must still find its label
        addresses = [Address(text.place, {}, is_note=True)]
    return [_with_address_option(address, label, stated_parts(option), author_list) for address in addresses]


def _with_address_option(address: Address, label: str, parts: dict[str, str], author_list: AuthorList) -> Address:
    """Apply the option of an address, which holds its label, its owners' names, or more of its parts."""
    address = address._replace(parts={**address.parts, **parts}) if address.name else address
    if not label:
        return address
    if any(a.is_named_in(label) for a in author_list.authors) and all(
        label not in a.labels for a in author_list.authors
    ):
        return address._replace(owners=label)
    return address._replace(labels=address.labels or labels_in(label))


def _addresses_in(argument: Argument, author_list: AuthorList, has_one_on_each_line: bool = False) -> list[Address]:
    r"""Return the addresses in an argument. \and separates them, and owners' names may come before \at."""
    layout = Layout()
    parts = sections(layout.lines(argument.layout()), ("line",) if has_one_on_each_line else ("and", "at"))
    addresses: list[Address] = []
    owners = ""
    for section, following in zip(parts, [*parts[1:], [Line()]], strict=True):
        while section and _names_only(bare(section[0].text), author_list):
            owners += f" {bare(section.pop(0).text)},"
        if following[0].starts == "at":
            owners += " " + " ".join(bare(line.text) for line in section)
            continue
        found = read_addresses(section, layout, argument.place, may_be_several=False)
        addresses += [address._replace(owners=owners) for address in found]
        owners = "" if found else owners
    return addresses


def _names_only(text: str, author_list: AuthorList) -> bool:
    return bool(text) and not words.could_be_an_address(text) and any(a.is_named_in(text) for a in author_list.authors)


def _with_note(author_list: AuthorList, statement: Statement) -> AuthorList:
    label, text = statement.arguments
    labels = labels_in(printed_text(label))
    return author_list.with_addresses(address._replace(labels=address.labels + labels) for address in read_note(text))


_STEPS: dict[str, Callable[[AuthorList, Statement], AuthorList]] = {
    "author": _with_authors,
    "given": _with_name_part,
    "surname": _with_name_part,
    "collaboration": _with_collaboration,
    "orcid": _with_orcid,
    "email": _with_email,
    "note": _with_note,
    "numbered": lambda author_list, statement: author_list.with_addresses(
        _addresses_in(statement.arguments[0], author_list)
    ),
    "noaddress": lambda author_list, _: author_list._replace(has_ended_batch=True),
}
