"""The kinds of value that a setting can have. Each function converts a value, or raises `BadValueError`."""

import os
import re
from collections.abc import Callable, Mapping, Sequence

from ..core.decoding import codec_name
from ..core.diagnostics import choices, quoted
from ..core.identifiers import bare_doi, tidy_isbn, tidy_issn
from ..core.keys import KEYS, KEYS_PAGE, known_key
from ..core.schemas import CITATION_TYPES
from ..tex import mapping_error

Clean = Callable[[str], str]  # removes what XML forbids, with a warning
Kind = Callable[[object, Clean], object]

_SYNONYMS = {"licence": "license", "arxiv": "relations", "preprint": "relations", "citations": "references"}


class BadValueError(ValueError):
    """A value is not of its setting's kind. The statement is worded to follow the setting's name."""

    def __init__(self, statement: str, hint: str = "") -> None:
        super().__init__(statement)
        self.hint = hint


def _text(value: object, clean: Clean) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | os.PathLike):
        raise BadValueError(f"must be text in quotes, not {type(value).__name__}")
    return clean(str(value))


def line(value: object, clean: Clean) -> str:
    """Return text on one line, with single spaces."""
    return " ".join(_text(value, clean).split())


def issn(value: object, clean: Clean) -> str:
    """Return an ISSN in its usual spelling."""
    return tidy_issn(line(value, clean))


def isbn(value: object, clean: Clean) -> str:
    """Return an ISBN in its usual spelling."""
    return tidy_isbn(line(value, clean))


def date(value: object, clean: Clean) -> str:
    """Return a date as text. The value may also be one of Python's dates."""
    return line(str(value) if hasattr(value, "isoformat") else value, clean)


def names(value: object, clean: Clean) -> str:
    """Return one name or a list of names as one text, with semicolons between them."""
    return "; ".join(texts(value, clean)).strip()


def doi(value: object, clean: Clean) -> str:
    """Return a DOI without the resolver's address."""
    return bare_doi(line(value, clean))


def encoding(value: object, clean: Clean) -> str:
    """Return Python's name for an encoding."""
    name = line(value, clean)
    if name and not codec_name(name):
        raise BadValueError(f"cannot be {quoted(name)}", "name an encoding such as cp1250, iso-8859-2 or koi8-r")
    return codec_name(name) or ""


def switch(value: object, _: Clean) -> bool:
    """Return True or False, which may also be typed as yes, no, 1 or 0."""
    word = str(value).strip().lower()
    if word not in ("true", "1", "yes", "false", "0", "no", ""):
        raise BadValueError("must be True or False")
    return word in ("true", "1", "yes")


def function(value: object, _: Clean) -> object:
    """Return the value, which must be a function."""
    if not callable(value):
        raise BadValueError("must be a function: def convert_hook(text): ...")
    return value


def texts(value: object, clean: Clean) -> tuple[str, ...]:
    """Return one text or a list of texts as a tuple."""
    items = value if isinstance(value, list | tuple | set) else [value]
    return tuple(_text(item, clean) for item in items)


def one_of(known: Sequence[str]) -> Kind:
    """Make the kind of a setting that takes one of the known words."""
    return lambda value, clean: _chosen(line(value, clean), known)


def some_of(known: Sequence[str]) -> Kind:
    """Make the kind of a setting that takes a list of the known words."""
    return lambda value, clean: tuple(_chosen(item, known) for item in texts(value, clean))


def _chosen(value: str, known: Sequence[str]) -> str:
    word = value.strip().lower()
    for spelling in (_SYNONYMS.get(word, word), word + "s", word.removesuffix("s")):
        if spelling in known:
            return spelling
    raise BadValueError(f"cannot be {quoted(value)}", f"use one of {', '.join(known)}")


def _table(value: object) -> Mapping[object, object]:
    if not isinstance(value, Mapping):
        raise BadValueError('must be a table: {"name": "text"}')
    return value


def macros(value: object, clean: Clean) -> dict[str, str]:
    """Return the table of the journal's macros, after checking their texts."""
    for name, text in _table(value).items():
        # Python reads "\textbf" as a tab and "extbf", and "\bf" as a backspace and "f".
        if isinstance(text, str) and re.search("[\a\b\f\r\t\v]", text):
            raise BadValueError(f"has a control character in {name}", 'write the text as a raw string: r"..."')
    mapping = {_text(name, clean).strip(): _text(text, clean) for name, text in _table(value).items()}
    if fault := mapping_error(mapping):
        raise BadValueError(*fault)
    for key in re.findall(r"\\rpi\s*\{([^{}#]*)\}", " ".join(mapping.values())):
        if not (known := known_key(key)) or known.names_files:
            allowed = [name for name in KEYS if not KEYS[name].names_files]
            raise BadValueError(rf"has \rpi{{{key}}}, which is not a .rpi key", choices(key, allowed, KEYS_PAGE))
    return mapping


def citation_types(value: object, clean: Clean) -> dict[str, str]:
    """Return a table from .bib entry types to Crossref's citation types."""
    table = _table(value)
    return {_text(name, clean).lower(): _chosen(_text(table[name], clean), CITATION_TYPES) for name in table}
