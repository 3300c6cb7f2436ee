r"""The argument of \author: blocks of lines, of which some hold names and the others addresses."""

import re

from ...core.markup import TAG
from . import words
from .lines import GROUP_MARKS, Contact, Layout, Line, bare, sections
from .name_lists import split_names


class Block:
    """Names, and the addresses printed under them."""

    def __init__(self) -> None:
        self.names: list[Line] = []
        self.addresses: list[Line] = []
        self.guesses: list[str] = []  # lines that could be either


def read_blocks(lines: list[Line], layout: Layout) -> list[Block]:
    blocks: list[Block] = []
    for section in filter(None, sections(lines, ("and", "frame", "at"))):
        ordered = [found for column in _columns(section) for found in _blocks(column, layout, bool(blocks))]
        positions = {id(line): index for index, line in enumerate(section)}
        ordered.sort(key=lambda block: positions[id((block.names or block.addresses)[0])])
        blocks += ordered
    return blocks


def _columns(section: list[Line]) -> list[list[Line]]:
    """In a table, what stands under a name is its address. A row of one cell is for all."""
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
    """Whether each line is "names, institution"."""
    if not block.names or not split_names(block.names[-1].text, layout).address or line.kind:
        return False
    members, address, *_ = split_names(line.text, layout)
    names = [f"{member.name.given_name} {member.name.surname}" for member in members if member.name]
    return bool(address and names) and all(name[0] != " " and words.could_be_a_person(name) for name in names)


def _people_in(line: Line, layout: Layout) -> list[str] | None:
    """The line's names, or None if any of its parts is no name."""
    listed = split_names(line.text, layout)
    names = []
    for member in listed.members:
        typed = f"{member.name.given_name} {member.name.surname}".strip() if member.name else bare(member.text)
        if not (words.could_be_a_person(typed) if member.name else re.search(words.COLLABORATION, typed)):
            return None
        names.append(typed)
    return names if names and not listed.address else None


def _opens_with_names(line: Line, layout: Layout, follows_names: bool) -> bool:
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
    """Whether a line after the first goes on with the names, or starts another author."""
    if line.kind:
        return line.kind == "names"
    text = bare(line.text)
    if not block.addresses and re.match(r"(?i)\(?(on behalf of|for the)\b", text):
        return True
    if (people := _people_in(line, layout)) is None or re.search(words.NOTE, text):
        return False
    if words.names_a_country(text):
        above = "" if block.addresses else bare(block.names[-1].text)
        goes_on = re.search(r"([,;]| and)$", above) or any(map(words.is_a_place, above.split(", ")[1:]))
        return bool(goes_on) and all(" " in person and not words.is_a_place(person) for person in people)
    first = block.names[0] if block.names else None
    if _starts_with_a_mark(line, layout) and not (first and _starts_with_a_mark(first, layout)):
        return False
    if re.search(words.COLLABORATION, text):
        return True
    if any(" " not in person for person in people):
        if block.addresses or not _has_notes(line, layout) or any(map(words.is_a_place, people)):
            return False
        block.guesses.append(text)
        return len(people) == 1 or any(" " in person for person in people)
    has_initials = any(re.search(r"\b[^\W\d_]\.", person) for person in people)
    is_plainly_names = bool(has_initials or _has_notes(line, layout) or re.search(r"(^| )(and|&) ", text))
    if block.addresses:
        return _starts_an_author(line, block, coming, layout, is_plainly_names)
    before = bare(block.names[-1].text)
    if re.fullmatch(r"\w+, \w+", text) and "," not in before:  # a name turned round, or a town and its country
        is_plainly_names = False
    if is_plainly_names or re.search(r"(,| and| &)$", before) or (len(people) > 1 and "," in before):
        return True
    block.guesses.append(text)
    return first is not None and line.style == first.style and _is_followed_by_names_or_institution(coming, layout)


def _has_notes(line: Line, layout: Layout) -> bool:
    return any(not isinstance(item, Contact) or item.kind == "orcid" for item in layout.attached(line.text))


def _is_followed_by_names_or_institution(coming: list[Line], layout: Layout) -> bool:
    if not coming or not re.search(r"\w", bare(coming[0].text)):
        return not coming
    return words.names_an_institution(coming[0].text) or _people_in(coming[0], layout) is not None


def _starts_an_author(line: Line, block: Block, coming: list[Line], layout: Layout, is_plainly_names: bool) -> bool:
    """After an address, a name must stand out: by its font, its marks, or the institution under it."""
    if block.names and line.style == block.names[0].style != block.addresses[0].style:
        return True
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
