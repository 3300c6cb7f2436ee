"""Reads affiliations from the lines of an address or the sentences of a note."""

import re
from itertools import takewhile

from ...core import languages
from ...core.markup import TAG
from ...core.places import Place
from ..document.statements import Argument, Statement
from ..frontmatter.argument_text import plain_text
from . import words
from .author_list import Address
from .lines import GAP, Contact, Layout, Line, Mark, bare

_ABBREVIATIONS = """Dept Dep Dpto Univ Inst Inc Ltd Prof Math Phys Tech Lab Sci Comp Eng Natl Res Ave Blvd Appl Acad
    Nucl Theor Chem Biol Stat Mech Elec Electr Comput Div Fac Dip Depto Nat Int Sect Str
    Avda Gral Sta Sto Hosp Coll Technol Biochem Geol Astron Assoc Corp Bldg Pol Est Rod просп проф акад пер наб обл"""
_NOT_ABBREVIATED = "".join(rf"(?<!\b{word})" for word in _ABBREVIATIONS.split())
# A sentence does not start with a number or a small letter.
_END_OF_SENTENCE = (
    rf"(?:(?<=[\w)]{{3}})|(?<=UK)){_NOT_ABBREVIATED}(?<!str)\.(?: +(?![\d(]|[a-zа-я]{{2}})|$)|(?<= )\. |; "
)
_IS_WITH = r"(?i)^(?P<who>.*?)\b(?:is|are|was|were)(?: also| now)? (?:with|at|affiliated (?:with|to)) (?:the )?"
_POSITION = r"(?i)^(?:[\w.-]+ ){0,3}(?:professor|student|assistant|scientist|researcher|candidate|lecturer|fellow), "
# Such a note may stand between commas, beside the institution.
_SHORT_NOTE = r"""(?ix) (?:^|(?<=[,;])) \s*
    (?: (?:(?:these|both|all|the)\ )?(?:authors?\ )?contributed\ equally(?:\ to\ this\ \w+)?
    | equal\ contributions? | corresponding\ authors? | (?:joint|co-?)\ ?first\ authors? ) \s* (?:[,;:]|\.?$)"""
_PROSE = r"(?i)\b(?:is|are|was|we|this|has|have|by|to|from)\b"
# The keys of an address, as the classes that use key=value have them.
_OPTIONS = {
    "organization": "name", "organisation": "name", "institution": "name", "o": "name", "department": "department",
    "addressline": "street", "street": "street", "city": "city", "state": "state", "postcode": "postcode",
    "country": "country", "countrycode": "countrycode", "ror": "ror",
}  # fmt: skip


def stated_parts(argument: Argument) -> dict[str, str]:
    """Return the parts of an address that is typed as key=value, by their names in a .rpi."""
    options = argument.options()
    parts = {_OPTIONS[key]: plain_text(value) for key, value in options.items() if key in _OPTIONS}
    return {key: text for key, text in parts.items() if text}


def read_addresses(lines: list[Line], layout: Layout, place: Place, may_be_several: bool) -> list[Address]:
    """Return the addresses in some lines, each with its marks and contacts.

    With `may_be_several`, text without marks is split where its words show that another institution starts.
    """
    addresses = []
    for labels, texts in _by_marks(lines, layout):
        attached = layout.attached("".join(texts))
        statements = [item for item in attached if isinstance(item, Statement)]
        labels += tuple(item.arguments[0].typed() for item in statements if item.role == "label")
        contacts = tuple(item for item in attached if isinstance(item, Contact))
        kept = [tidy for text in _unbroken(texts) if (tidy := _without_notes(text))]
        if parts := _structured(statements, kept):
            addresses.append(Address(place, parts, labels, contacts=contacts))
            continue
        names = _institutions(kept) if may_be_several and not labels else [", ".join(kept)]
        found = [Address(place, {"name": name}, labels, contacts=contacts) for name in names if name]
        addresses += found or ([Address(place, {}, labels, is_note=True, contacts=contacts)] if labels else [])
    return addresses


def _unbroken(texts: list[str]) -> list[str]:
    """Join a line that ends in the middle of a name to the next."""
    lines = [""]
    for text in filter(None, map(bare, texts)):
        if re.search(rf"[^\s,] (?:{languages.pattern('links')}|&)$", lines[-1]):
            lines[-1] += f" {text}"
        else:
            lines.append(text)
    return lines


def _by_marks(lines: list[Line], layout: Layout) -> list[tuple[tuple[str, ...], list[str]]]:
    """Split the lines at their marks, and return the labels and the texts of each address."""
    groups: list[tuple[tuple[str, ...], list[str]]] = [((), [])]
    for line in lines:
        pieces = re.split(f"({TAG})", line.text)
        marks = {index for index in range(1, len(pieces), 2) if layout.is_mark(pieces[index])}
        marks_follow = bool(marks) and _marks_follow(pieces, marks)
        text = ""
        for index, piece in enumerate(pieces):
            if index not in marks:
                text += piece
                continue
            labels = tuple(label for mark in layout.attached(piece) if isinstance(mark, Mark) for label in mark.labels)
            groups[-1][1].append(text)
            has_text = any(re.search(r"\w", bare(earlier)) for earlier in groups[-1][1])
            if has_text and not marks_follow:
                groups.append(((), []))
            groups[-1] = (groups[-1][0] + labels, groups[-1][1])
            if has_text and marks_follow:
                groups.append(((), []))
            text = ""
        groups[-1][1].extend(text.split(GAP))
    return groups


def _marks_follow(pieces: list[str], marks: set[int]) -> bool:
    before_first, after_last = "".join(pieces[: min(marks)]), "".join(pieces[max(marks) + 1 :])
    return bool(re.search(r"\w", bare(before_first))) and not re.search(r"\w", bare(after_last))


def _structured(statements: list[Statement], loose_text: list[str]) -> dict[str, str]:
    r"""Return the parts of an address that has a command for each, such as \city."""
    parts: dict[str, str] = {}
    for statement in (statement for statement in statements if statement.role == "part"):
        key = statement.arguments[0].typed()
        if text := plain_text(statement.arguments[1]):
            parts[key] = f"{parts[key]}, {text}" if key in parts else text
    if parts and "name" not in parts:
        name = ", ".join(loose_text) or parts.pop("department", "")
        return {"name": name, **parts} if name else {}
    return parts


def _trimmed(text: str) -> str:
    text = re.sub(r" *(?:, *)+", ", ", text).strip(" ,;:")
    text = re.sub(r"^(?:and|&|\.)(?: |$)|(?:^|,? )(?:and|&)$", "", text).strip(" ,;:(")
    last_word = re.search(r"(\w+)\.$", text[-20:])
    is_abbreviation = last_word and (len(last_word[1]) == 1 or last_word[1] in ("Co", *_ABBREVIATIONS.split()))
    return text if is_abbreviation else text.rstrip(" .,;")


def _without_notes(text: str) -> str:
    text = re.sub(_SHORT_NOTE, "", text)
    if not re.search(words.NOTE, text):
        return _trimmed(text) if re.search(r"[^\W_]", text) else ""
    text = re.sub(r"\([^()]*\)", lambda aside: "" if re.search(words.NOTE, aside[0]) else aside[0], text)
    sentences = re.split(_END_OF_SENTENCE, text)
    return _trimmed(". ".join(sentence for sentence in sentences if sentence.strip() and not _is_note(sentence)))


def _is_note(sentence: str) -> bool:
    """Return whether a sentence is a note. A capitalized word in a name, as in "Support Centre", is no sign."""
    return any(
        not words.names_an_institution(sentence) or not found[0].istitle() or found.start() == 0
        for found in re.finditer(words.NOTE, sentence)
    )


def _institutions(lines: list[str]) -> list[str]:
    """Join the lines into one address for each institution."""
    addresses: list[list[str]] = [[]]
    for index, line in enumerate(lines):
        if _starts_another(addresses[-1], line, lines[index + 1 :]):
            addresses.append([])
        addresses[-1].append(line)
    return [_trimmed(name) for address in addresses for name in _split_at_and(", ".join(address))]


def _starts_another(address: list[str], line: str, coming: list[str]) -> bool:
    if not words.names_an_institution(line) or not any(map(words.names_an_institution, address)):
        return False
    if words.names_a_country(address[-1].rpartition(",")[2]) and not words.names_an_institution(
        address[-1].split(",")[-1]
    ):
        return True
    if not any(map(words.is_whole_institution, address)):
        return False
    return not words.is_subdivision(line) or any(map(words.is_whole_institution, [line, *coming]))


def _split_at_and(text: str) -> list[str]:
    """Divide "A, Oslo, and B, Rome", but neither "Science and Technology" nor "A and B"."""
    for joint in re.finditer(r",? and (?:also )?(?:with |at )?(?:the )?|; ", text):
        left, right = text[: joint.start()], text[joint.end() :]
        ends_in_a_place = "," in left and not _is_part_of_a_title(left.rpartition(",")[2])
        if ends_in_a_place and words.names_an_institution(left) and words.names_an_institution(right.split(",")[0]):
            return [left, *_split_at_and(right)]
    return [text]


def _is_part_of_a_title(text: str) -> bool:
    return words.could_be_an_address(text) and not words.names_a_country(text) and not re.search("[0-9]", text)


def read_note(note: Argument) -> list[Address]:
    """Return the addresses in a footnote. A note without one gives an empty address, to keep its marks and contacts."""
    addresses, layout, place = [], Layout(), note.place
    for labels, texts in _by_marks(layout.lines(note.layout()), layout):
        contacts = tuple(item for item in layout.attached("".join(texts)) if isinstance(item, Contact))
        text = ", ".join(filter(None, (bare(text).strip(",") for text in texts)))
        addresses += _addresses_in_note(text, labels, place) or [Address(place, {}, labels, is_note=True)]
        addresses[-1] = addresses[-1]._replace(contacts=contacts)
    return addresses


def _addresses_in_note(text: str, labels: tuple[str, ...], place: Place) -> list[Address]:
    addresses = []
    is_by_name = False  # as in "Quill: Lumen University; Marsh: WIT"
    for number, sentence in enumerate(re.split(_END_OF_SENTENCE, text)):
        if (number and _is_biography(sentence)) or re.match(rf"(?i) ?(?:{languages.pattern('biography')}) ", sentence):
            continue
        owner, name = _owner_and_address(sentence) or ("", "")
        is_by_name = is_by_name or words.names_an_institution(name)
        if name and is_by_name:
            addresses.append(Address(place, {"name": name}, (), owner, is_note=True))
        else:
            addresses += _addresses_in_sentence(sentence, labels, place)
    return addresses


def _is_biography(sentence: str) -> bool:
    """Return whether a sentence says something before it names an institution, and not only that someone is there."""
    typed = sentence.split()
    before = takewhile(lambda word: not words.names_an_institution(word), typed)
    small_words = sum(word in languages.words("common") - languages.words("ands") for word in before)
    return (small_words > 1 or typed[:1] in (["He"], ["She"], ["His"], ["Her"])) and not re.match(_IS_WITH, sentence)


def _addresses_in_sentence(sentence: str, labels: tuple[str, ...], place: Place) -> list[Address]:
    """Read a sentence that is only an address, or one such as "I. Quill is with Lumen University"."""
    is_with = re.match(_IS_WITH, sentence)
    rest = re.sub(_POSITION, "", sentence[is_with.end() :] if is_with else sentence)
    rest = _without_notes(re.sub(r"(?i)^(?:address|affiliation|also at):? ", "", rest))
    if not words.names_an_institution(rest) or re.search(_PROSE, rest):
        return []
    if is_with and _is_note(is_with["who"]):
        return []
    owners = is_with["who"] if is_with and not labels else ""
    return [Address(place, {"name": _trimmed(name)}, labels, owners, is_note=True) for name in _split_at_and(rest)]


def _owner_and_address(sentence: str) -> tuple[str, str] | None:
    owner, _, rest = sentence.partition(": ")
    is_a_label = re.search(rf"{words.NOTE}|address|affil|mail|author|keyword|note", f"{owner}:")
    is_a_name = words.could_be_a_person(re.sub(" and |, ", " ", owner)) and not is_a_label
    return (owner, address) if is_a_name and (address := _without_notes(rest)) else None
