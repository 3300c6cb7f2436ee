"""ORCIDs that stand in the source and that no command has tied to an author."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....diagnostics import Lines, Place, Report
from ....identifiers import BARE_ORCID, orcid_checks
from ....tex import Converter, Document, Journal, Source, arguments, blank_comments
from ...names.matching import folded
from .lines import is_real_orcid
from .model import Author, Roster

_FARTHEST_COMMAND = 1000  # characters


class Stray(NamedTuple):
    orcid: str
    place: Place
    around: str  # the source on both sides


def stray_orcids(roster: Roster, document: Document) -> Iterator[Stray]:
    seen = {author.orcid for author in roster.authors}
    for path, source in document.files:
        if seen.issuperset(re.findall("000[0-9]-000[0-9]-[0-9]{4}-[0-9]{3}[0-9X]", source)):
            continue
        text = blank_comments(source).partition(r"\end{document}")[0]
        lines = Lines(text, path)
        for found in re.finditer(BARE_ORCID, text):
            if found[0] not in seen and is_real_orcid(found[0]) and orcid_checks(found[0]):
                seen.add(found[0])
                around = text[max(0, found.start() - _FARTHEST_COMMAND) : found.end() + _FARTHEST_COMMAND]
                yield Stray(found[0], lines.place(found.start()), around)


def with_orcids_beside_names(roster: Roster, document: Document) -> Roster:
    r"""As in \orcid{Bo Marsh}{...}: the owner is plain if one command holds one iD and one author's name."""
    for orcid, place, around in list(stray_orcids(roster, document)):
        for typed in _commands_around(orcid, around):
            printed = folded(Converter(Journal(Report())).text(Source(typed, place)))
            owners = [index for index, author in enumerate(roster.authors) if _is_named(author, printed)]
            if len(owners) == 1 and not roster.authors[owners[0]].orcid:
                roster = roster.with_author(owners[0], roster.authors[owners[0]]._replace(orcid=orcid))
            if owners:
                break
    return roster


def _commands_around(orcid: str, text: str) -> Iterator[str]:
    """The arguments of each that holds this iD, from the innermost. Of a list of several, the part that it ends."""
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
