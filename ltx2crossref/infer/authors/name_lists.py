"""Cuts a line of names into its people and groups."""

import re
from typing import NamedTuple

from ...core import languages
from ...core.markup import GROUP_END, GROUP_START, SURNAME_END, SURNAME_START, TAG
from ...core.richtext import Run
from ...names.additions import printed_name
from ...names.customs import as_written
from ...names.lists import FIRST_SURNAME, FOR_A_GROUP, split_at_short_ands
from ...names.split import SUFFIXES, Name, split_name, unmarked
from . import words
from .lines import BRACKETS, Layout, bare

_SILENT = f"(?:[{BRACKETS} ]|{TAG})"
_AND = rf"(?<![^\W\d_])(?:{languages.pattern('ands')}|AND|And|&)(?! al\b)(?![^\W\d_])"
_SEPARATOR = rf"[,;\t，、·•|]|{_AND}"
_ON_BEHALF = r"(?i)[,(]? *\b(?:[oi][nf] behalf|representing)\b[^,;\t]*"
_NO_NAME = r"""(?ix) by: ? | (?:(?:life|senior|student|graduate|associate)\ )*(?:member|fellow) | IEEE | ACM | OSA
    | Ph\.?\ ?D\.? | M\.D\. | MD | [MB]\.?Sc\.? | MPH | FRS | ASCE | ASME | AIAA | SPIE | BA | MA"""
_LIKE_INITIALS = r"[SMB]\. ?[ATEHMSP]\.?"  # a degree only beside another, as in S.T., M.T.
_GROUP_FOLLOWS = "for\xa0the\xa0"
_LONGEST_NAME = 200
_LONGEST_PERSON = 60
_INITIALS = r"(?:[^\W\d_]\.[ -]?)+"


class Listed(NamedTuple):
    """One member of a list."""

    text: str  # with its tags
    name: Name | None  # None for a group


class NameList(NamedTuple):
    members: list[Listed]
    address: str  # what followed the names on their line
    left_over: list[str]
    is_certain: bool = True  # of where the names end


def split_names(text: str, layout: Layout) -> NameList:
    left_over = []
    text = re.sub(rf"[,(]? *\b{FOR_A_GROUP}", f", {_GROUP_FOLLOWS}", text)
    if behalf := re.search(_ON_BEHALF, text):
        left_over.append(bare(behalf[0]).strip(",() "))
        text = text.replace(behalf[0], "".join(re.findall(TAG, behalf[0])))
    parts, address = _parts(text, layout)
    splits = [([p], True) if _is_a_group(p) else split_at_short_ands(p, layout.language, bare) for p in parts]
    members: list[Listed] = []
    for part in (part for found, _ in splits for part in found):
        typed = bare(part)
        if not re.search(r"[^\W_]", typed) or re.fullmatch(_NO_NAME, typed):
            if members:
                members[-1] = members[-1]._replace(text=members[-1].text + "".join(re.findall(TAG, part)))
        elif len(typed) > _LONGEST_NAME:
            left_over.append(typed)
        elif _is_a_group(part):
            members.append(Listed(part, None))
        elif len(typed) > _LONGEST_PERSON:
            left_over.append(typed)
        else:
            members.append(Listed(part, _name(part, layout.language, left_over)))
    return NameList(members, address, left_over, all(is_certain for _, is_certain in splits))


def _is_a_group(part: str) -> bool:
    typed = bare(part)
    is_a_body = re.search(words.BODY, typed) and " " in typed
    is_named_so = re.search(words.GROUP, typed.strip("(). ")) or re.search(words.COLLABORATION, typed)
    return bool(_GROUP_FOLLOWS in part or is_named_so or is_a_body)


def group_name(text: str) -> str:
    return re.sub("^(?:[Ff]or )?the ", "", bare(text).strip("(),. "))


def _parts(text: str, layout: Layout) -> tuple[list[str], str]:
    text = re.sub(r"\(([^()]*)\)", _aside, text)
    text = _with_commas_at_marks(_without_wide_spaces_in_names(text, layout.language), layout)
    pieces = _without_degrees_and_places(re.split(f"({_SEPARATOR})", text))
    parts: list[str] = []
    for index in range(0, len(pieces), 2):
        part, typed = pieces[index], bare(pieces[index])
        after_a_comma = bool(parts) and pieces[index - 1] == ","
        is_a_group = _GROUP_FOLLOWS in part or re.search(words.COLLABORATION, typed) or re.search(words.GROUP, typed)
        if parts and words.names_an_institution(typed) and not is_a_group:
            return parts, "".join(pieces[index:])
        if after_a_comma and (typed in SUFFIXES or _completes(bare(parts[-1]), typed, len(pieces))):
            parts[-1] += f",{part}"
        elif part.strip():
            parts.append(part)
    return parts, ""


def _without_wide_spaces_in_names(text: str, language: str) -> str:
    """A short Chinese name is spread to the width of the others, and a Japanese one has a space after its surname."""
    if "\t" not in text or text.isascii():
        return text
    sign = languages.UNSPACED
    lengths = ("{1,3}", "{1,4}") if language == "ja" or re.search("[ぁ-ヿ]", text) else ("", "{1,2}")
    return re.sub(
        rf"(?<!{sign})(?<!{sign} )({sign}{lengths[0]}) *\t[ \t]*({sign}{lengths[1]})(?! ?{sign})", r"\1 \2", text
    )


def _without_degrees_and_places(pieces: list[str]) -> list[str]:
    """`pieces` are parts and their separators in turn. What follows a whole name may say who or where its bearer is."""
    texts = [bare(part) for part in pieces[::2]]
    if len(texts) < 2 or " " not in texts[0] or not words.could_be_a_person(texts[0]):
        return pieces
    after_a_comma = [index for index in range(1, len(texts)) if pieces[2 * index - 1] == ","]
    degrees = {index for index in after_a_comma if re.fullmatch(languages.pattern("degrees"), texts[index])}
    places = {index for index in after_a_comma if words.is_a_place(texts[index])}
    for index in reversed(after_a_comma):
        if index + 1 in places and " " not in texts[index] and "." not in texts[index]:
            places.add(index)
        elif re.fullmatch(_LIKE_INITIALS, texts[index]):
            neighbours = (n for n in (index - 1, index + 1) if 0 < n < len(texts))
            degrees |= {index for n in neighbours if n in degrees or re.fullmatch(_LIKE_INITIALS, texts[n])}
    kept = pieces[:1]
    for index in range(1, len(texts)):
        if words.names_an_institution(texts[index]) and index not in degrees:
            return kept + pieces[2 * index - 1 :]
        if index in degrees or index in places:
            kept[-1] += "".join(re.findall(TAG, pieces[2 * index]))
        else:
            kept += pieces[2 * index - 1 : 2 * index + 1]
    return kept


def _aside(match: re.Match[str]) -> str:
    """A group or an institution in brackets is a part of its own."""
    typed = bare(match[1])
    is_own_part = re.search(words.COLLABORATION, typed) or words.names_an_institution(typed)
    return f", {match[1]}" if is_own_part else match[0].replace(",", " ")


def _with_commas_at_marks(text: str, layout: Layout) -> str:
    """A mark ends a name, or starts one if the line starts with a mark. Commas may stand on either side."""
    start = re.match(f"{_SILENT}*", text)
    if start and layout.is_mark(start[0]):
        return re.sub(rf"(?<=\w)( +[{GROUP_START}{GROUP_END}]*{TAG}+[{GROUP_START}{GROUP_END}]*)(?=\w)", r",\1", text)
    text = re.sub(rf"(,)({_SILENT}*{TAG}(?:{_SILENT}*,{_SILENT}*{TAG})*)", lambda m: m[2].replace(",", "") + ",", text)
    return re.sub(rf"(\w{{2}}\.?[{GROUP_END}{SURNAME_END} ]*{TAG}{_SILENT}*)(?=[^\W\d_])", _comma_after_a_name, text)


def _comma_after_a_name(match: re.Match[str]) -> str:
    before = re.split(_SEPARATOR, match.string[max(0, match.end() - 200) : match.end()])[-1]
    starts_a_name = match.string[match.end()].isupper()
    return f"{match[1]}," if starts_a_name and " " in bare(before) else match[1]


def _completes(surname: str, typed: str, piece_count: int) -> bool:
    """Whether a part is the given names of the surname before it: "Quill, I. B."."""
    if re.fullmatch(_INITIALS, typed) and not re.search(r"\w\.", surname):
        return True
    return piece_count == 3 and bool(typed) and bool(surname) and " " not in surname and len(typed.split()) < 3


def _name(part: str, language: str, left_over: list[str]) -> Name:
    text = re.sub(TAG, "", part)
    text = re.sub(rf"^[{GROUP_START} ]*(?:[0-9]+(?:st|nd|rd|th)|[Bb]y)[{GROUP_START}{GROUP_END}]* ", "", text)
    stated = " ".join(bare(surname) for surname in re.findall(f"{SURNAME_START}(.*?){SURNAME_END}", text))
    if stated:
        rest = bare(re.sub(f"{SURNAME_START}.*?{SURNAME_END}", " ", text)).replace(",", " ").split()
        suffix = " ".join(word for word in rest if word in SUFFIXES)
        return Name(stated, " ".join(word for word in rest if word not in SUFFIXES), suffix)
    last_group = re.search(
        rf"\w.* {GROUP_START}([^{GROUP_START}{GROUP_END}]*\w [^{GROUP_START}{GROUP_END}]*\w){GROUP_END} *$", text
    )
    typed = re.sub(r"(?<=\b\w\.)(?=[^\W\d_]{2})", " ", bare(text)).strip(" :")
    typed = re.sub(r"(?<=[^\W\d_]{3})(?<!Jnr)(?<!Snr)\.$", "", typed)
    typed, left_out, _ = printed_name([Run(typed)], may_be_repeated=True)
    left_over += [phrase.strip('"') for phrase in left_out if phrase.startswith('"')]
    name = split_name(typed) or Name(unmarked(typed))
    if last_group and typed.endswith(" " + bare(last_group[1])):
        return Name(bare(last_group[1]), typed.removesuffix(bare(last_group[1])).strip())
    if "," in typed and not name.suffix:
        return name
    return as_written(typed, language) or _with_capitals_as_surname(name) or _with_capital_particle(name)


def _with_capitals_as_surname(name: Name) -> Name | None:
    """As in "WANG Wei", and in "Ida SOLANO VIDAL"."""
    parts = [*name.given_name.split(), *name.surname.split()]
    capitals = [word for word in parts if word.isupper() and len(word) > 2 and "." not in word]
    others = [word for word in parts if word not in capitals]
    if not capitals or not any(word.istitle() and len(word) > 2 for word in others) or name.surname[:1].islower():
        return None
    return Name(" ".join(capitals), " ".join(others), name.suffix)


def _with_capital_particle(name: Name) -> Name:
    given = name.given_name.split()
    for index, word in enumerate(given):
        is_particle = word in languages.words("capital_particles") or (
            word.isupper() and word.title() in ("Van", "Von", "De", "Der")
        )
        is_first_surname = index == len(given) - 1 and re.fullmatch(FIRST_SURNAME, word)
        if index and (is_particle or (is_first_surname and re.search("[áéíóúñ]|ez", name.given_name + name.surname))):
            return name._replace(given_name=" ".join(given[:index]), surname=" ".join([*given[index:], name.surname]))
    return name
