"""Parses the fields of one .bib entry with bibtexparser."""

import logging
import re
from typing import NamedTuple

from bibtexparser.entrypoint import parse_string
from bibtexparser.model import DuplicateFieldKeyBlock, Entry

from ..core.markup import HIDDEN_AT, HIDDEN_BACKSLASH, HIDDEN_QUOTE
from .bib_syntax import NAME, BibSyntaxError, Body

logging.getLogger("bibtexparser").addHandler(logging.NullHandler())  # its faults are reported with their place

_NAME = re.compile(NAME)
_MALFORMED = "a comma, an = or a brace is missing"
# Most of an entry's length is often in these.
_UNUSED = ("abstract", "annote", "review", "file")
_OPENS_UNUSED = re.compile(rf",\s*(?i:{'|'.join(_UNUSED)})\s*=[^=]*\Z")


class Field(NamedTuple):
    """One field of an entry, before its strings are expanded."""

    name: str  # in lower case
    lines_down: int
    value: str  # as typed, with its delimiters


def read_fields(body: Body) -> list[Field]:
    """Return the fields that a reference may use. `body` stands between an entry's key and its closing bracket."""
    # To BibTeX a backslash escapes nothing, an @ in a value starts nothing, and a quote in braces ends nothing.
    hidden = _simplified(body).replace("\\", HIDDEN_BACKSLASH).replace("@", HIDDEN_AT)
    block = parse_string(f"@misc{{key{hidden}}}", parse_stack=[]).blocks[0]
    entry = block.ignore_error_block if isinstance(block, DuplicateFieldKeyBlock) else block
    if not isinstance(entry, Entry) or entry.key != "key":
        raise BibSyntaxError(_MALFORMED)
    if not all(_NAME.fullmatch(field.key) for field in entry.fields):
        raise BibSyntaxError("a field's name or its = is missing")
    fields = []
    for field in entry.fields:
        if (name := field.key.lower()) not in _UNUSED:
            fields.append(Field(name, field.start_line or 0, _restored(field.value)))
        elif "=" in field.value:  # it has swallowed the next field
            raise BibSyntaxError(_MALFORMED)
    return fields


def _simplified(body: Body) -> str:
    """Join the body, with the quotes in values hidden, and with only the line ends of unused values."""
    parts, is_unused = body.copy(), False
    for index in range(1, len(parts), 2):
        if parts[index - 1].endswith('"') and parts[index + 1].startswith("}"):  # bibtexparser would read on
            raise BibSyntaxError(_MALFORMED)
        if "=" in parts[index - 1]:  # if not, a # joins this piece to the one before
            is_unused = bool(_OPENS_UNUSED.search(parts[index - 1]))
        parts[index] = "\n" * parts[index].count("\n") if is_unused else parts[index].replace('"', HIDDEN_QUOTE)
    return "".join(parts)


def _restored(value: str) -> str:
    return value.replace(HIDDEN_BACKSLASH, "\\").replace(HIDDEN_AT, "@").replace(HIDDEN_QUOTE, '"')
