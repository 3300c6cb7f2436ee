"""Accounts for the input. Whatever the layout, a name, an ORCID or an address that reached no author is a sign of a
misreading."""

import re
from collections.abc import Iterator, Sequence

from .... import languages
from ....diagnostics import Place, quoted
from ....tex import Document
from . import words
from .heads import Mention, is_of
from .model import Roster
from .orcids import stray_orcids

_ADDRESS_COMMAND = r"(?i)affil(?!.*(font|mark|sep|style))|address$|institut|organi[sz]ation"


def with_left_overs_doubted(roster: Roster, document: Document, heads: Sequence[Mention]) -> Roster:
    for place, message in (*_names_in_addresses(roster), *_names_in_heads(roster, heads)):
        roster = roster.doubting(place, message)
    for orcid, place, _ in stray_orcids(roster, document):
        roster = roster.doubting(place, f"it is unclear whose ORCID {orcid} is, so it was left out")
    has_a_doubt = any(problem.code == "doubtful-affiliation" for problem in roster.problems)
    has_people = any(author.name for author in roster.authors)
    if has_people and not has_a_doubt and not any(author.addresses for author in roster.authors):
        for place in _stated_addresses(roster, document)[:1]:
            roster = roster.doubting_address(place, "an address is stated here, and no author got one")
    return roster


def _names_in_addresses(roster: Roster) -> Iterator[tuple[Place, str]]:
    addresses = [*roster.addresses, *(address for author in roster.authors for address in author.addresses)]
    for name, place in {address.name: address.place for address in addresses}.items():
        # Where a line or a command ended, two words may have run together.
        parts = re.split(r", |(?<=[^\W\dA-Z]{3})(?=[A-Z][a-z]{2})", name)
        for before, part, following in zip(["", *parts], parts, [*parts[1:], ""], strict=False):
            person = re.sub(rf"^(?:{languages.pattern('ands')}|&) ", "", part)
            is_run_in = f"{part}{following}" in name and words.names_an_institution(following) and " " in following
            is_announced = person != part and not words.names_an_institution(before.rpartition(" ")[2])
            stands_out = is_announced or is_run_in or _starts_a_block(before, following)
            if _is_a_full_name(person) and stands_out and not any(a.is_named_in(person) for a in roster.authors):
                yield place, f"{quoted(person)} may be an author, and was read as part of an address"


def _is_a_full_name(text: str) -> bool:
    is_a_name = 1 < len(text.split()) < 5 and words.could_be_a_person(text) and not text.isupper()
    return is_a_name and not words.could_be_an_address(text) and not re.search("[()]", text)


def _starts_a_block(before: str, following: str) -> bool:
    """Whether a part stands between the end of one address and the start of another."""
    has_ended = words.names_a_country(before) or words.is_whole_institution(before)
    return has_ended and (words.is_whole_institution(following) or words.is_subdivision(following))


def _names_in_heads(roster: Roster, heads: Sequence[Mention]) -> Iterator[tuple[Place, str]]:
    """A head that names none of the authors is the template's, or is about something else."""
    known = {mention.head for mention in heads if any(is_of(mention, author) for author in roster.authors)}
    for mention in (mention for mention in heads if mention.head in known):
        is_a_name = bool(mention.initials) or len(mention.words) == 1
        if is_a_name and not any(is_of(mention, author) for author in roster.authors):
            yield mention.place, f"the running head names {quoted(mention.text)}, who is not among the authors"


def _stated_addresses(roster: Roster, document: Document) -> list[Place]:
    commands = (s for s in document.unknown if re.search(_ADDRESS_COMMAND, s.command) and s.arguments[0].typed())
    return [address.place for address in roster.addresses if address.name] + [command.place for command in commands]
