"""Finds ORCIDs in the source that no command has given to an author."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...core.diagnostics import Report
from ...core.identifiers import BARE_ORCID, orcid_checks
from ...core.places import Lines, Place, Source
from ...names.matching import folded
from ...tex import Converter, MacroEnvironment, arguments, blank_comments
from ..document.statements import Document
from .author_list import Author, AuthorList
from .lines import is_real_orcid

_FARTHEST_COMMAND = 1000  # characters


class UnassignedOrcid(NamedTuple):
    """An ORCID in the source that no author has."""

    orcid: str
    place: Place
    around: str  # the source on both sides


def unassigned_orcids(author_list: AuthorList, document: Document) -> Iterator[UnassignedOrcid]:
    """Yield each valid ORCID in the source that no author has, once."""
    seen = {author.orcid for author in author_list.authors}
    for path, source in document.files:
        if seen.issuperset(re.findall("000[0-9]-000[0-9]-[0-9]{4}-[0-9]{3}[0-9X]", source)):
            continue
        text = blank_comments(source).partition(r"\end{document}")[0]
        lines = Lines(text, path)
        for found in re.finditer(BARE_ORCID, text):
            if found[0] not in seen and is_real_orcid(found[0]) and orcid_checks(found[0]):
                seen.add(found[0])
                around = text[max(0, found.start() - _FARTHEST_COMMAND) : found.end() + _FARTHEST_COMMAND]
                yield UnassignedOrcid(found[0], lines.place(found.start()), around)


def with_orcids_beside_names(author_list: AuthorList, document: Document) -> AuthorList:
    r"""Give an ORCID to the one author who is named in its command, as in \orcid{Bo Marsh}{...}."""
    for orcid, place, around in list(unassigned_orcids(author_list, document)):
        for typed in _commands_around(orcid, around):
            printed = folded(Converter(MacroEnvironment(Report())).text(Source(typed, place)))
            owners = [index for index, author in enumerate(author_list.authors) if _is_named(author, printed)]
            if len(owners) == 1 and not author_list.authors[owners[0]].orcid:
                author_list = author_list.with_author(owners[0], author_list.authors[owners[0]]._replace(orcid=orcid))
            if owners:
                break
    return author_list


def _commands_around(orcid: str, text: str) -> Iterator[str]:
    """Yield the arguments of each command that holds this ORCID, innermost first.

    If a command lists several ORCIDs, yield only the text between this one and the one before it.
    """
    for command in reversed(list(re.finditer(r"\\[A-Za-z]+\*?", text[: text.index(orcid)]))):
        typed = " ".join(argument for argument, _ in arguments(text, command.end()))
        orcids = set(re.findall(BARE_ORCID, typed))
        if orcids == {orcid}:
            yield typed
        elif orcid in orcids and not re.search(r"[^\W\d]{3}", re.sub(r"\\\w+", "", re.split(BARE_ORCID, typed)[-1])):
            yield re.split(BARE_ORCID, typed[: typed.index(orcid)])[-1]


def _is_named(author: Author, words: tuple[str, ...]) -> bool:
    if not author.name or not (surname := folded(author.name.surname)) or not set(surname) <= set(words):
        return False
    given = (*folded(author.name.given_name), "")[0]
    return not given or any(word == given or (word[0] == given[0] and 1 in (len(word), len(given))) for word in words)
