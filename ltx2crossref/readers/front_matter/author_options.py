"""What a class's options and commands state about one author."""

import re

from ...richtext import Run, plain
from ...tex import Argument
from ..names.split import Name, with_stated_surname
from .addresses import Address, plain_text
from .lines import Contact, labels_in, orcid_in
from .ties import Author

SURNAME_KEYS = ("surname", "sname", "lastname")


def printed(argument: Argument) -> str:
    return plain(piece._replace(faces=()) for piece in argument.layout() if isinstance(piece, Run))


def add_contact(author: Author, contact: Contact) -> None:
    if contact.kind == "email" and re.fullmatch(r"[^\s,{}|\\]+@[^\s,{}|\\]+", contact.text):
        author.email = author.email or contact.text
    elif contact.kind == "orcid" and (orcid := orcid_in(contact.text)) and not re.fullmatch("[0-]+|1234-5678.*", orcid):
        author.orcid = orcid


def apply_option(author: Author, key: str, value: Argument) -> None:
    name = author.name
    if key in ("orcid", "email"):
        add_contact(author, Contact(key, value.typed()))
    elif key in ("affiliation", "address", "institution") and " " in (text := plain_text(value)):
        author.addresses.append(Address(value.place, {"name": text}))
    elif key in ("inst", "affil", "affiliation", "addressref"):
        author.labels += labels_in(printed(value))
    elif name and (text := plain_text(value)):
        if key in SURNAME_KEYS:
            stated = with_stated_surname(author.printed, text) or Name(text, name.given_name)
            author.name = stated._replace(suffix=name.suffix)
        elif key in ("given", "gname", "firstname"):
            author.name = name._replace(given_name=text)
        elif key == "suffix":
            author.name = name._replace(suffix=text)
