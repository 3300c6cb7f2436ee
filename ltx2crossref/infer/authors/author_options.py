"""Applies what a class's options and commands state about one author."""

import re
from collections.abc import Iterable

from ...core.richtext import Run, plain
from ...names.split import Name, with_stated_surname
from ..document.statements import Argument
from ..frontmatter.argument_text import plain_text
from .author_list import Address, Author
from .lines import Contact, is_real_orcid, labels_in, orcid_in

_SURNAME_KEYS = ("surname", "sname", "lastname")


def printed_text(argument: Argument) -> str:
    """Return the text that an option prints, without fonts."""
    return plain(piece._replace(faces=()) for piece in argument.layout() if isinstance(piece, Run))


def with_contacts(author: Author, contacts: Iterable[Contact]) -> Author:
    """Set the author's email address and ORCID from those contacts that are valid."""
    for kind, text in contacts:
        if kind == "email" and re.fullmatch(r"[^\s,{}|\\]+@[^\s,{}|\\]+", text):
            author = author._replace(email=author.email or text)
        elif kind == "orcid" and (orcid := orcid_in(text)) and is_real_orcid(orcid):
            author = author._replace(orcid=orcid)
    return author


def with_labels(author: Author, text: str) -> Author:
    """Add the address labels that the text lists."""
    return author._replace(labels=author.labels + labels_in(text))


def with_bare_option(author: Author, text: str) -> Author:
    """Apply an option without keys: an ORCID and address labels. A short name is ignored."""
    if orcid := orcid_in(text):
        author, text = with_contacts(author, [Contact("orcid", orcid)]), re.sub(rf"[^\s,]*{orcid}", "", text)
    return author if "." in text else with_labels(author, text)


def with_option(author: Author, key: str, value: Argument) -> Author:
    """Apply one key=value option: a contact, an address, labels, or a part of the name."""
    if key in ("orcid", "email"):
        return with_contacts(author, [Contact(key, value.typed())])
    if key in ("affiliation", "address", "institution") and " " in (text := plain_text(value)):
        return author.with_addresses([Address(value.place, {"name": text})])
    if key in ("inst", "affil", "affiliation", "addressref"):
        return with_labels(author, printed_text(value))
    if not (name := author.name) or not (text := plain_text(value)):
        return author
    if key in _SURNAME_KEYS:
        stated = with_stated_surname(author.printed, text) or Name(text, name.given_name)
        return author._replace(name=stated._replace(suffix=name.suffix), has_stated_surname=True)
    if key in ("given", "gname", "firstname"):
        return author._replace(name=name._replace(given_name=text))
    return author._replace(name=name._replace(suffix=text)) if key == "suffix" else author
