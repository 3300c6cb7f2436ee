r"""Sorts the lines of an \author argument into blocks of names and their addresses."""

import re

from ...core.markup import TAG
from . import words
from .lines import GROUP_MARKS, Contact, Layout, Line, bare, sections
from .name_lists import split_names

_STARTS_WITH_A_GROUP = r"(?i)\(?(on behalf of|for the)\b"


class Block:
    """Names, and the addresses printed under them."""

    def __init__(self) -> None:
        self.names: list[Line] = []
        self.addresses: list[Line] = []
        self.guesses: list[str] = []  # lines that could be either


def read_blocks(lines: list[Line], layout: Layout) -> list[Block]:
    """Group the lines into blocks, in the order in which they are printed."""
    blocks: list[Block] = []
    for section in filter(None, sections(lines, ("and", "frame", "at"))):
        ordered = [found for column in _columns(section) for found in _blocks(column, layout, bool(blocks))]
        positions = {id(line): index for index, line in enumerate(section)}
        ordered.sort(key=lambda block: positions[id((block.names or block.addresses)[0])])
        blocks += ordered
    return blocks


def _columns(section: list[Line]) -> list[list[Line]]:
    """Split a table into columns, as an address stands under its name. Rows of one cell form a column too."""
    if not any(line.column for line in section):
        return [section]
    columns: dict[int, list[Line]] = {}
    for line, following in zip(section, [*section[1:], Line()], strict=True):
        spans_all = not line.column and following.starts != "cell"
        is_first = not columns or (-1 not in columns and len(columns) == 1 and 0 in columns and spans_all)
        columns.setdefault(-1 if spans_all and not is_first else line.column, []).append(line)
    return list(columns.values())


def _blocks(lines: list[Line], layout: Layout, follows_names: bool) -> list[Block]:
    blocks = [Block()]
    printed = [line for line in lines if line.text.strip(" \t" + GROUP_MARKS)]
    for index, line in enumerate(printed):
        block = blocks[-1]
        if not re.search(r"\w", bare(line.text)) and not (block.addresses or block.names):
            if layout.attached(line.text):
                block.addresses.append(line)
            continue
        if not block.names and not block.addresses:
            is_names = line.kind == "names" or (line.kind != "addr" and _opens_with_names(line, layout, follows_names))
        else:
            is_names = _holds_names(line, block, printed[index + 1 :], layout)
        is_names = is_names or _repeats_the_first(line, block, layout)
        if is_names and (block.addresses or (block.names and split_names(block.names[-1].text, layout).address)):
            blocks.append(Block())
        (blocks[-1].names if is_names else blocks[-1].addresses).append(line)
    return [block for block in blocks if block.names or block.addresses]


def _repeats_the_first(line: Line, block: Block, layout: Layout) -> bool:
    """Return whether this line and the last line of names both have the form "names, institution"."""
    if not block.names or not split_names(block.names[-1].text, layout).address or line.kind:
        return False
    members, address, *_ = split_names(line.text, layout)
    names = [f"{member.name.given_name} {member.name.surname}" for member in members if member.name]
    return bool(address and names) and all(name[0] != " " and words.could_be_a_person(name) for name in names)


def _people_in(line: Line, layout: Layout) -> list[str] | None:
    """Return the line's names, or None if any of its parts is not a name."""
    listed = split_names(line.text, layout)
    names = []
    for member in listed.members:
        typed = f"{member.name.given_name} {member.name.surname}".strip() if member.name else bare(member.text)
        if not (words.could_be_a_person(typed) if member.name else re.search(words.COLLABORATION, typed)):
            return None
        names.append(typed)
    return names if names and not listed.address else None


def _opens_with_names(line: Line, layout: Layout, follows_names: bool) -> bool:
    """Return whether the first line of a block holds names."""
    members = split_names(line.text, layout).members
    if not members:
        return False
    name = members[0].name
    if name is None:
        return not (follows_names and _starts_with_a_mark(line, layout))
    is_address = words.names_an_institution(f"{name.given_name} {name.surname}")
    if follows_names and (_starts_with_a_mark(line, layout) or line.starts == "frame"):
        return not is_address and _people_in(line, layout) is not None and not words.names_a_country(line.text)
    return not (is_address and follows_names) and not (follows_names and re.search(words.NOTE, line.text))


def _starts_with_a_mark(line: Line, layout: Layout) -> bool:
    start = re.match(rf"(?:[\s{GROUP_MARKS}]|{TAG})*", line.text)
    return start is not None and layout.is_mark(start[0])


def _holds_names(line: Line, block: Block, coming: list[Line], layout: Layout) -> bool:
    """Return whether a line after the block's first holds more names, or starts another author."""
    if line.kind:
        return line.kind == "names"
    text = bare(line.text)
    if not block.addresses and re.match(_STARTS_WITH_A_GROUP, text):
        return True
    people = _people_in(line, layout)
    if people is None or re.search(words.NOTE, text):
        return False
    if words.names_a_country(text):
        return _continues_names_with_places(people, block)
    if _has_an_address_mark(line, block, layout):
        return False
    if re.search(words.COLLABORATION, text):
        return True
    if any(" " not in person for person in people):
        return _holds_one_word_names(line, people, block, layout)
    if block.addresses:
        return _starts_an_author(line, people, block, coming, layout)
    return _continues_the_names(line, people, block, coming, layout)


def _continues_names_with_places(people: list[str], block: Block) -> bool:
    """Return whether a line with a country in it continues a list such as "Ida Quill, Norway, Bo Marsh, Peru"."""
    if block.addresses:
        return False
    above = bare(block.names[-1].text)
    is_unfinished = re.search(r"([,;]| and)$", above) is not None
    has_places = any(map(words.is_a_place, above.split(", ")[1:]))
    are_full_names = all(" " in person and not words.is_a_place(person) for person in people)
    return (is_unfinished or has_places) and are_full_names


def _has_an_address_mark(line: Line, block: Block, layout: Layout) -> bool:
    """Return whether the line starts with a mark, although the block's names do not."""
    names_start_with_marks = bool(block.names) and _starts_with_a_mark(block.names[0], layout)
    return _starts_with_a_mark(line, layout) and not names_start_with_marks


def _holds_one_word_names(line: Line, people: list[str], block: Block, layout: Layout) -> bool:
    """Return whether a line in which some name is a single word holds names. Record it if that is a guess."""
    if block.addresses or not _has_notes(line, layout) or any(map(words.is_a_place, people)):
        return False
    block.guesses.append(bare(line.text))
    return len(people) == 1 or any(" " in person for person in people)


def _continues_the_names(line: Line, people: list[str], block: Block, coming: list[Line], layout: Layout) -> bool:
    """Return whether a line directly under the names holds more of them. Record it if that is a guess."""
    text, above = bare(line.text), bare(block.names[-1].text)
    may_be_town_and_country = re.fullmatch(r"\w+, \w+", text) and "," not in above  # or else "Surname, Given"
    if _has_signs_of_names(line, people, layout) and not may_be_town_and_country:
        return True
    is_unfinished = re.search(r"(,| and| &)$", above) is not None
    are_both_lists = len(people) > 1 and "," in above
    if is_unfinished or are_both_lists:
        return True
    block.guesses.append(text)
    return line.style == block.names[0].style and _is_followed_by_names_or_institution(coming, layout)


def _has_signs_of_names(line: Line, people: list[str], layout: Layout) -> bool:
    """Return whether the line has initials, notes or an "and", which an address rarely has."""
    has_initials = any(re.search(r"\b[^\W\d_]\.", person) for person in people)
    has_and = re.search(r"(^| )(and|&) ", bare(line.text)) is not None
    return has_initials or has_and or _has_notes(line, layout)


def _has_notes(line: Line, layout: Layout) -> bool:
    """Return whether the line has a mark, a note or an ORCID. An email address does not count."""
    return any(not isinstance(item, Contact) or item.kind == "orcid" for item in layout.attached(line.text))


def _is_followed_by_names_or_institution(coming: list[Line], layout: Layout) -> bool:
    if not coming or not re.search(r"\w", bare(coming[0].text)):
        return not coming
    return words.names_an_institution(coming[0].text) or _people_in(coming[0], layout) is not None


def _starts_an_author(line: Line, people: list[str], block: Block, coming: list[Line], layout: Layout) -> bool:
    """Return whether a line after an address starts another author. Record it if that is a guess.

    The name must stand out: by its font, its marks, or the institution under it.
    """
    if block.names and line.style == block.names[0].style != block.addresses[0].style:
        return True
    is_plainly_names = _has_signs_of_names(line, people, layout)
    if line.starts == "endaddr" and (is_plainly_names or any(following.kind == "addr" for following in coming[:1])):
        return True
    is_over_an_institution = bool(coming) and words.names_an_institution(coming[0].text)
    follows_an_email = any(isinstance(item, Contact) for item in layout.attached(block.addresses[-1].text))
    follows_and = bare(block.addresses[-1].text).lower() == "and"
    if (is_plainly_names and (is_over_an_institution or _has_notes(line, layout))) or follows_and:
        return True
    if is_over_an_institution and "," not in line.text:
        if not follows_an_email:
            block.guesses.append(bare(line.text))
        return follows_an_email or words.names_a_country(block.addresses[-1].text)
    return False
