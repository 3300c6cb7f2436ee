"""What each recorded command adds to the roster."""

import re
from collections.abc import Callable

from ....diagnostics import quoted
from ....tex import Argument, Statement
from ..texts import plain_text
from . import words
from .addresses import read_addresses, read_note, stated_parts
from .byline import with_byline
from .lines import Contact, Layout, Line, bare, labels_in, orcid_in, sections
from .model import Address, Author, Roster
from .name_lists import group_name
from .stated import printed, with_bare_option, with_contacts, with_labels, with_option


def with_statement(roster: Roster, statement: Statement, pairs_addresses: bool) -> Roster:
    if statement.role == "address":
        roster = _with_address(roster, statement, pairs_addresses)
    elif statement.role in _STEPS:
        roster = _STEPS[statement.role](roster, statement)
    else:
        return roster
    return roster.with_problems(problem for argument in statement.arguments for problem in argument.problems)


def _with_authors(roster: Roster, statement: Statement) -> Roster:
    options, names, trailing, more = statement.arguments
    if not (pieces := names.layout()):
        return roster
    extra = [] if more.options() else more.layout()
    roster = with_byline(roster, [*pieces, Statement("addr", more.place), *extra] if extra else pieces, names)
    for argument in (options, trailing, *([] if extra else [more])):
        roster = _with_options(roster, argument)
    return roster


def _with_options(roster: Roster, argument: Argument) -> Roster:
    options = argument.options()
    text = "" if options else printed(argument)
    for index, item in zip(roster.latest, options["each"].items() if "each" in options else [], strict=False):
        roster = roster.with_author(index, with_labels(roster.authors[index], printed(item)))
    if len(roster.latest) == 1 and not options and (orcid := orcid_in(argument.typed())):
        text = f"{text},{orcid}"  # a command around it prints nothing
    for index in roster.latest if options or text else ():
        author = with_bare_option(roster.authors[index], text)
        for key, value in options.items():
            author = with_option(author, key, value)
        roster = roster.with_author(index, author)
    return roster


def _with_name_part(roster: Roster, statement: Statement) -> Roster:
    if not roster.latest:
        return roster
    author = with_option(roster.authors[roster.latest[-1]], statement.role, statement.arguments[0])
    return roster.with_author(roster.latest[-1], author._replace(has_stated_surname=True))


def _with_collaboration(roster: Roster, statement: Statement) -> Roster:
    name = group_name(plain_text(statement.arguments[0]))
    if re.match(r"(?i)on behalf of\b", name):
        return roster.doubting(statement.place, f"{quoted(name)} stands among the names, and was left out")
    group = Author(statement.arguments[0].place, None, name)
    return roster._replace(authors=(*roster.authors, group)) if name else roster


def _with_orcid(roster: Roster, statement: Statement) -> Roster:
    whose, typed = plain_text(statement.arguments[0]), statement.arguments[1].typed()
    owners = [i for i, author in enumerate(roster.authors) if author.printed == whose] if whose else roster.latest
    if len(owners) == 1:
        return roster.with_author(owners[0], with_contacts(roster.authors[owners[0]], [Contact("orcid", typed)]))
    return roster


def _with_email(roster: Roster, statement: Statement) -> Roster:
    if len(roster.latest) != 1:
        return roster
    index = roster.latest[0]
    return roster.with_author(index, with_option(roster.authors[index], "email", statement.arguments[0]))


def _with_address(roster: Roster, statement: Statement, pairs_addresses: bool) -> Roster:
    option, text = statement.arguments
    stated = option.options()
    if (parts := stated_parts(text)) or "organization" in text.options():
        addresses = [Address(text.place, parts)] if "name" in parts else []
    else:
        each = stated["each"].typed() if "each" in stated else ""
        items = text.items() if each == "group" else [text]
        addresses = [address for item in items for address in _addresses_in(item, roster, each == "line")]
    label = printed(stated["id"]) if "id" in stated else "" if stated else printed(option)
    addresses = addresses or ([Address(text.place, {}, is_note=True)] if label else [])  # its mark leads somewhere
    addresses = [_labelled(address, label, stated_parts(option), roster) for address in addresses]
    if pairs_addresses and len(addresses) == len(roster.latest) and not any(a.labels for a in addresses):
        for index, address in zip(roster.latest, addresses, strict=True):
            roster = roster.with_author(index, roster.authors[index].at([address]))
    else:
        roster = roster.with_addresses(addresses)
    return roster._replace(has_ended_stretch=True)


def _labelled(address: Address, label: str, parts: dict[str, str], roster: Roster) -> Address:
    """The option of an address holds its label, its owners' names, or more of its parts."""
    address = address._replace(parts={**address.parts, **parts}) if address.name else address
    if not label:
        return address
    if any(a.is_named_in(label) for a in roster.authors) and all(label not in a.labels for a in roster.authors):
        return address._replace(owners=label)
    return address._replace(labels=address.labels or labels_in(label))


def _addresses_in(argument: Argument, roster: Roster, has_one_on_each_line: bool = False) -> list[Address]:
    r"""Several may stand between \and, each perhaps after its owners' names and \at."""
    layout = Layout()
    parts = sections(layout.lines(argument.layout()), ("line",) if has_one_on_each_line else ("and", "at"))
    addresses: list[Address] = []
    owners = ""
    for section, following in zip(parts, [*parts[1:], [Line()]], strict=True):
        while section and _names_only(bare(section[0].text), roster):
            owners += f" {bare(section.pop(0).text)},"
        if following[0].starts == "at":
            owners += " " + " ".join(bare(line.text) for line in section)
            continue
        found = read_addresses(section, layout, argument.place, may_be_several=False)
        addresses += [address._replace(owners=owners) for address in found]
        owners = "" if found else owners
    return addresses


def _names_only(text: str, roster: Roster) -> bool:
    return bool(text) and not words.could_be_an_address(text) and any(a.is_named_in(text) for a in roster.authors)


def _with_note(roster: Roster, statement: Statement) -> Roster:
    label, text = statement.arguments
    labels = labels_in(printed(label))
    return roster.with_addresses(address._replace(labels=address.labels + labels) for address in read_note(text))


_STEPS: dict[str, Callable[[Roster, Statement], Roster]] = {
    "author": _with_authors,
    "given": _with_name_part,
    "surname": _with_name_part,
    "collaboration": _with_collaboration,
    "orcid": _with_orcid,
    "email": _with_email,
    "note": _with_note,
    "numbered": lambda roster, statement: roster.with_addresses(_addresses_in(statement.arguments[0], roster)),
    "noaddress": lambda roster, _: roster._replace(has_ended_stretch=True),
}
