"""Infers a paper's authors, with their affiliations and ORCIDs, from its title block.

Each step takes an `AuthorList` and returns a new one. `read_authors` runs the steps in order.
"""

import re
from collections.abc import Callable, Sequence

from ...core.diagnostics import Diagnostic, Remedy
from ...core.fields import Notation, Value
from ...core.places import Place
from ...names.customs import as_written, is_undivided, without_repetition
from ...names.lists import split_at_short_ands
from ...names.split import Name, split_name
from ...tex import escaped
from ..document.statements import Argument, Document, Piece, Statement
from ..frontmatter.argument_text import plain_text
from ..frontmatter.classes import DocumentClass
from .affiliations import assign_affiliations
from .author_commands import with_statement
from .author_list import Author, AuthorList
from .author_warnings import with_name_warnings, with_omission_warnings, with_surnames_after_initials
from .byline import with_byline
from .orcids import with_orcids_beside_names
from .running_heads import short_names, with_confirmed_surnames

__all__ = ["AuthorList", "from_title_page", "read_authors"]

_NOTATION = Notation(has_one_author=True, between_authors=r"put \and between the authors")


def from_title_page(author_list: AuthorList, lines: Sequence[Piece], opening: Argument) -> AuthorList:
    r"""Add the authors from the lines under the title, with a warning, for a paper that has no \author."""
    message = r"there is no \author, so the lines under the title were read as the authors"
    return with_byline(author_list, lines, opening).with_author_warning(opening.place, message)


def read_authors(
    author_list: AuthorList,
    statements: Sequence[Statement],
    document: Document,
    classes: Sequence[DocumentClass],
    names_in_bib: Callable[[], str],
) -> list[Value]:
    """Return the authors as values of a .rpi. The first value carries all the warnings.

    `names_in_bib` returns the names in the paper's .bib. It is called only if a surname is unclear.
    """
    file = Place(document.files[0].path)
    heads = short_names((plain_text(s.arguments[0]), s.place) for s in document.statements if s.role == "running")
    for statement in statements:
        author_list = with_statement(author_list, statement, any(entry.pairs_addresses for entry in classes))
    author_list = with_confirmed_surnames(author_list, heads, names_in_bib)
    author_list = with_surnames_after_initials(author_list)
    author_list = with_name_warnings(author_list)
    author_list = assign_affiliations(author_list, any(entry.shares_addresses for entry in classes))
    author_list = with_orcids_beside_names(author_list, document)
    author_list = with_omission_warnings(author_list, document, heads)
    if not author_list.authors:
        fault = "no author was found, so the record has none"
        missing = Diagnostic("warning", "doubtful-authors", file, fault, Remedy.SUPPLY, "authors")
        author_list = author_list.with_problems([missing])
    first, *others = [Value(_rpi_author(a), a.place, _NOTATION) for a in author_list.authors] or [Value("", file)]
    return [first._replace(problems=author_list.problems), *others]


def _rpi_author(author: Author) -> str:
    """Write one author in the notation of a .rpi."""
    if author.name is None:
        return f"|organization|{escaped(author.group)}"
    directives = [("orcid", author.orcid), ("email", author.email)]
    for parts in {tuple(address.parts.items()): address.parts for address in author.addresses}.values():
        directives.append(("affiliation", escaped(parts.get("name", ""))))
        directives += [(key, escaped(text)) for key, text in parts.items() if key != "name"]
    return _typed_name(author.name) + "".join(f"|{key}={text}" for key, text in directives if text)


def _typed_name(name: Name) -> str:
    """Write a name for a .rpi, with braces only where it would be split wrongly or get another warning."""
    surname, given, suffix = (escaped(part).replace("=", "{=}") for part in name)
    natural = " ".join(filter(None, [name.given_name, name.surname, name.suffix]))
    if not name.given_name and is_undivided(natural):
        return f"{{{surname}}}"
    is_plain = (
        all(as_written(natural, language) in (None, name) for language in ("", "vi"))
        and without_repetition(natural) == natural
        and len(split_at_short_ands(natural, "")[0]) == 1
    )
    if is_plain and split_name(natural) == name and re.fullmatch(r"[^\d,;/&=()]*", natural) and " and " not in natural:
        return " ".join(filter(None, [given, surname, suffix]))
    if not suffix and re.fullmatch(r"([^\W\d_a-z][^\s,;/&]* )*", given + " " if given else ""):
        return f"{given} {{{surname}}}".strip()
    return ", ".join(f"{{{part}}}" for part in (surname, suffix, given) if part)
