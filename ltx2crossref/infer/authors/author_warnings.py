"""Checks the finished author list: doubtful names and surnames, and data that no author received."""

import re
from collections.abc import Iterator, Sequence

from ...core import languages
from ...core.diagnostics import doubt, quoted
from ...core.places import Place
from ...names.customs import is_undivided
from ...names.doubts import PARTICLES, doubt_of_surnames, may_have_two_surnames
from ...names.lists import FIRST_SURNAME
from ...names.split import Name
from ..document.statements import Document
from . import words
from .author_list import Author, AuthorList
from .orcids import unassigned_orcids
from .running_heads import ShortName, refers_to

_INITIALS_AND_REST = r"((?:[^\W\d_]{1,2}\.[ -]*)+)([^.]*)"
# Fewer authors with only initials, or a smaller share of them, do not show that the paper prints no given names.
_FEWEST_WITH_INITIALS, _SHARE_WITH_INITIALS = 3, 0.75
_REVIEWED_BY = rf"\s*(?i:{languages.pattern('reviewed_by')})\b"
_RUNS_AT_EACH_END = 30  # of the running text, where a review is signed
_ADDRESS_COMMAND = r"(?i)affil(?!.*(font|mark|sep|style))|address$|institut|organi[sz]ation"


def with_surnames_after_initials(author_list: AuthorList) -> AuthorList:
    """Read "F. Lucas Quill" as two surnames if most other authors have only initials."""
    names = {index: a.name for index, a in enumerate(author_list.authors) if a.name and not a.has_stated_surname}
    splits = {index: m for index, name in names.items() if (m := re.fullmatch(_INITIALS_AND_REST, name.given_name))}
    with_initials = sum(not match[2] for match in splits.values())
    if with_initials < max(_FEWEST_WITH_INITIALS, _SHARE_WITH_INITIALS * len(names)):
        return author_list
    for index, match in (pair for pair in splits.items() if pair[1][2]):
        name = Name(f"{match[2]} {names[index].surname}", match[1].strip(), names[index].suffix)
        author_list = author_list.with_author(
            index, author_list.authors[index]._replace(name=name, has_stated_surname=True)
        )
    return author_list


def with_name_warnings(author_list: AuthorList) -> AuthorList:
    """Warn of each author who may not be one, or whose name may be split wrongly."""
    for author in author_list.authors:
        name, language = author.name, author_list.language
        is_open = name and not author.has_stated_surname and words.could_be_a_person(author.printed)
        if name and is_open and may_have_two_surnames(name, language):
            author_list = author_list.with_problems([doubt_of_surnames(name, author.place)])
        elif author.batch is not None and (message := _name_warning(author, language)):
            author_list = author_list.with_author_warning(author.place, message)
    return author_list


def _name_warning(author: Author, language: str) -> str:
    """Return the statement of a warning about one author, or "" if the name looks right."""
    text, name = quoted(author.printed), author.name
    if re.search(words.PLACEHOLDER, author.printed):
        return f"{text} looks like a placeholder, but was read as an author"
    if name is None:
        may_start_with_a_person = re.search(r"\w \S+ [a-z ]*\bthe ", author.group)
        is_plain = any(re.search(kind, author.group) for kind in (words.COLLABORATION, words.GROUP, words.STUDY))
        return "" if is_plain and not may_start_with_a_person else f"{text} was read as the name of a group of authors"
    if not words.could_be_a_person(author.printed):
        return f"{text} does not look like a name, but was read as one"
    if is_undivided(author.printed):
        return f"nothing shows where the surname of {text} ends, so the whole name is the surname"
    has_capitals = author.printed != author.printed.lower()  # scripts without them often have no spaces either
    if not name.given_name and not author.is_marked and (has_capitals or author.printed.isascii()):
        return f"{text} was read as a complete name"
    is_spanish_custom = language in ("es", "gl", "ca") and name.surname.istitle() and len(name.surname.split()) == 2
    if not author.has_stated_surname and not is_spanish_custom and _may_be_split_otherwise(name):
        return f"{text} was taken as one person, with the surname {name.surname}"
    return ""


def _may_be_split_otherwise(name: Name) -> bool:
    given = name.given_name.split()
    full_words = [word for word in given if len(word) > 2 and "." not in word and word not in PARTICLES]
    ends_in_initials = re.fullmatch(r"(\w\.-?)+|[A-Z]{1,2}", name.surname)
    # In "Ida Lucas Gómez" and "Ida Gómez Quill", the middle word may belong to either side.
    has_open_middle = len(given) > 1 and given[-1] in full_words and _is_hispanic(name)
    middle = name.surname.split()[0] if " " in name.surname else given[-1] if len(given) > 1 else ""
    is_two_surnames = re.fullmatch(FIRST_SURNAME, middle)
    starts_with_and = name.surname.split()[0] in languages.words("short_ands")
    # In "Maria de Lourdes de Farol", the first particle may belong to a given name.
    has_two_particles = len(re.findall(r"\b[a-z]+ [A-ZÀ-Ý]", name.surname)) > 1
    is_too_long = len(full_words) > 2 or has_two_particles
    return starts_with_and or is_too_long or bool(ends_in_initials or has_open_middle or is_two_surnames)


def _is_hispanic(name: Name) -> bool:
    return re.fullmatch(FIRST_SURNAME, name.surname) is not None or "ñ" in name.surname


def with_omission_warnings(author_list: AuthorList, document: Document, heads: Sequence[ShortName]) -> AuthorList:
    """Warn of names, ORCIDs and addresses that the paper has and the author list lacks."""
    signs = (*_names_in_addresses(author_list), *_names_in_heads(author_list, heads), *_reviewer(author_list, document))
    for place, message in signs:
        author_list = author_list.with_author_warning(place, message)
    for orcid, place, _ in unassigned_orcids(author_list, document):
        statement = f"it is unclear whose ORCID {orcid} is, so it was left out"
        author_list = author_list.with_problems([doubt(place, "doubtful-authors", statement, "orcids", orcid)])
    has_a_warning = any(problem.code == "doubtful-affiliation" for problem in author_list.problems)
    has_people = any(author.name for author in author_list.authors)
    if has_people and not has_a_warning and not any(author.addresses for author in author_list.authors):
        for place in _stated_addresses(author_list, document)[:1]:
            author_list = author_list.with_address_warning(
                place, "an address is stated here, but it was not given to any author"
            )
    return author_list


def _names_in_addresses(author_list: AuthorList) -> Iterator[tuple[Place, str]]:
    """Yield a place and a statement for each part of an address that may be an author."""
    addresses = [*author_list.addresses, *(address for author in author_list.authors for address in author.addresses)]
    for name, place in {address.name: address.place for address in addresses}.items():
        # Where a line or a command ended, two words may have run together.
        parts = re.split(r", |(?<=[^\W\dA-Z]{3})(?=[A-Z][a-z]{2})", name)
        for before, part, following in zip(["", *parts], parts, [*parts[1:], ""], strict=False):
            person = re.sub(rf"^(?:{languages.pattern('ands')}|&) ", "", part)
            is_run_in = f"{part}{following}" in name and words.names_an_institution(following) and " " in following
            is_announced = person != part and not words.names_an_institution(before.rpartition(" ")[2])
            stands_out = is_announced or is_run_in or _starts_a_block(before, following)
            if _is_a_full_name(person) and stands_out and not any(a.is_named_in(person) for a in author_list.authors):
                yield place, f"{quoted(person)} may be an author, but was read as part of an address"


def _is_a_full_name(text: str) -> bool:
    is_a_name = 1 < len(text.split()) < 5 and words.could_be_a_person(text) and not text.isupper()
    return is_a_name and not words.could_be_an_address(text) and not re.search("[()]", text)


def _reviewer(author_list: AuthorList, document: Document) -> Iterator[tuple[Place, str]]:
    """Yield a place and a statement if the paper is a review, and may be credited to the author of the book."""
    blocks = [s for s in document.statements if s.role in ("author", "title", "subtitle", "address")]
    texts = [(s.place, " ".join(argument.source() for argument in s.arguments)) for s in blocks]
    signature = (
        document.running_text[:_RUNS_AT_EACH_END] + document.running_text[_RUNS_AT_EACH_END:][-_RUNS_AT_EACH_END:]
    )
    file = Place(document.files[0].path)
    texts += [(file, "".join(signature[n : n + 3])) for n, run in enumerate(signature) if re.match(_REVIEWED_BY, run)]
    unknown = (s for s in document.unknown if re.fullmatch(r"(?i)\\(?:book)?review(?:er|edby|author)", s.command))
    texts += [(s.place, f"reviewed by {s.arguments[0].source()}") for s in unknown]
    for place, text in texts:
        if found := re.search(rf"{_REVIEWED_BY}[^\\\n]{{0,60}}", text):
            is_credited = bool(author_list.authors) and all(
                one.is_named_in(text[found.start() :]) for one in author_list.authors
            )
            if not is_credited:
                yield place, f"the paper says {quoted(found[0].strip(' {}'))}, so its authors may be those of the book"
            return


def _starts_a_block(before: str, following: str) -> bool:
    """Return whether a part stands between the end of one address and the start of another."""
    has_ended = words.names_a_country(before) or words.is_whole_institution(before)
    return has_ended and (words.is_whole_institution(following) or words.is_subdivision(following))


def _names_in_heads(author_list: AuthorList, heads: Sequence[ShortName]) -> Iterator[tuple[Place, str]]:
    """Yield a place and a statement for each name in a running head that is not an author's.

    A head that names none of the authors is ignored: it is the template's, or is about something else.
    """
    known = {
        short_name.head for short_name in heads if any(refers_to(short_name, author) for author in author_list.authors)
    }
    for short_name in (short_name for short_name in heads if short_name.head in known):
        is_a_name = bool(short_name.initials) or len(short_name.words) == 1
        if is_a_name and not any(refers_to(short_name, author) for author in author_list.authors):
            yield short_name.place, f"the running head names {quoted(short_name.text)}, who is not among the authors"


def _stated_addresses(author_list: AuthorList, document: Document) -> list[Place]:
    commands = (s for s in document.unknown if re.search(_ADDRESS_COMMAND, s.command) and s.arguments[0].typed())
    return [address.place for address in author_list.addresses if address.name] + [
        command.place for command in commands
    ]
