"""The fields of one entry, as bibtexparser reads them."""

import logging
import re
from typing import NamedTuple

from bibtexparser.entrypoint import parse_string
from bibtexparser.model import DuplicateFieldKeyBlock, Entry

from .bib_syntax import NAME, BibSyntaxError

logging.getLogger("bibtexparser").addHandler(logging.NullHandler())  # its faults are reported with their place

# To BibTeX a backslash escapes nothing, an @ in a value starts nothing, and a quote in braces ends nothing.
_BACKSLASH, _AT, _QUOTE = "\ufdd2\ufdd3\ufdd4"
_NAME = re.compile(NAME)


class Field(NamedTuple):
    name: str  # in lower case
    lines_down: int
    value: str  # as typed, with its delimiters


def read_fields(body: str) -> list[Field]:
    """`body` is what stands between an entry's key and its closing bracket."""
    hidden = _with_inner_quotes_hidden(body.replace("\\", _BACKSLASH).replace("@", _AT))
    block = parse_string(f"@misc{{key{hidden}}}", parse_stack=[]).blocks[0]
    entry = block.ignore_error_block if isinstance(block, DuplicateFieldKeyBlock) else block
    if not isinstance(entry, Entry) or entry.key != "key":
        raise BibSyntaxError("a comma, an = or a brace is missing")
    if not all(_NAME.fullmatch(field.key) for field in entry.fields):
        raise BibSyntaxError("a field's name or its = is missing")
    return [Field(field.key.lower(), field.start_line or 0, _shown(field.value)) for field in entry.fields]


def _shown(value: str) -> str:
    return value.replace(_BACKSLASH, "\\").replace(_AT, "@").replace(_QUOTE, '"')


def _with_inner_quotes_hidden(body: str) -> str:
    if '"' not in body:
        return body
    parts, depth = re.split(r'([{}"])', body), 0
    for index, part in enumerate(parts):
        depth += {"{": 1, "}": -1}.get(part, 0)
        if part == '"' and depth:
            parts[index] = _QUOTE
    return "".join(parts)
