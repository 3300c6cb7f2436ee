"""Cuts a line of names into its people and groups."""

import re
from typing import NamedTuple

from ...core import languages
from ...core.markup import GROUP_END, GROUP_START, SURNAME_END, SURNAME_START, TAG
from ...core.richtext import Run
from ...names.additions import printed_name
from ...names.customs import split_natural_name
from ...names.lists import FOR_A_GROUP, split_at_short_ands
from ...names.split import SUFFIXES, Name, unmarked
from . import words
from .lines import BRACKETS, Layout, bare

_INVISIBLE = f"(?:[{BRACKETS} ]|{TAG})"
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


class ListMember(NamedTuple):
    """One person or group in a list of names."""

    text: str  # with its tags
    name: Name | None  # None for a group


class NameList(NamedTuple):
    """What one line of names holds."""

    members: list[ListMember]
    address: str  # what followed the names on their line
    omitted: list[str]  # phrases that are not names
    is_certain: bool = True  # whether it is clear where each name ends


def split_names(text: str, layout: Layout) -> NameList:
    """Split a line into its people and groups, and an address if one follows them."""
    omitted = []
    text = re.sub(rf"[,(]? *\b{FOR_A_GROUP}", f", {_GROUP_FOLLOWS}", text)
    if behalf := re.search(_ON_BEHALF, text):
        omitted.append(bare(behalf[0]).strip(",() "))
        text = text.replace(behalf[0], "".join(re.findall(TAG, behalf[0])))
    parts, address = _parts(text, layout)
    splits = [([p], True) if _is_a_group(p) else split_at_short_ands(p, layout.language, bare) for p in parts]
    members: list[ListMember] = []
    for part in (part for found, _ in splits for part in found):
        typed = bare(part)
        if not re.search(r"[^\W_]", typed) or re.fullmatch(_NO_NAME, typed):
            if members:
                members[-1] = members[-1]._replace(text=members[-1].text + "".join(re.findall(TAG, part)))
        elif len(typed) > _LONGEST_NAME:
            omitted.append(typed)
        elif _is_a_group(part):
            members.append(ListMember(part, None))
        elif len(typed) > _LONGEST_PERSON:
            omitted.append(typed)
        else:
            members.append(ListMember(part, _name(part, layout.language, omitted)))
    return NameList(members, address, omitted, all(is_certain for _, is_certain in splits))


def _is_a_group(part: str) -> bool:
    typed = bare(part)
    is_a_body = re.search(words.BODY, typed) and " " in typed
    is_named_so = re.search(words.GROUP, typed.strip("(). ")) or re.search(words.COLLABORATION, typed)
    return bool(_GROUP_FOLLOWS in part or is_named_so or is_a_body)


def group_name(text: str) -> str:
    """Return a group's name without brackets and without "the" or "for the" before it."""
    return re.sub("^(?:[Ff]or )?the ", "", bare(text).strip("(),. "))


def _parts(text: str, layout: Layout) -> tuple[list[str], str]:
    text = re.sub(r"\(([^()]*)\)", _bracketed_part, text)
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
    """Replace a wide space inside a Chinese or Japanese name by a normal one.

    A short Chinese name is spread to the width of the others, and a Japanese one has a space after its surname.
    """
    if "\t" not in text or text.isascii():
        return text
    sign = languages.UNSPACED
    lengths = ("{1,3}", "{1,4}") if language == "ja" or re.search("[ぁ-ヿ]", text) else ("", "{1,2}")
    return re.sub(
        rf"(?<!{sign})(?<!{sign} )({sign}{lengths[0]}) *\t[ \t]*({sign}{lengths[1]})(?! ?{sign})", r"\1 \2", text
    )


def _without_degrees_and_places(pieces: list[str]) -> list[str]:
    """Drop degrees and places after a name. `pieces` are parts and their separators in turn."""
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


def _bracketed_part(match: re.Match[str]) -> str:
    """Make a group or an institution in brackets a part of its own. Keep other brackets from being split."""
    typed = bare(match[1])
    is_own_part = re.search(words.COLLABORATION, typed) or words.names_an_institution(typed)
    return f", {match[1]}" if is_own_part else match[0].replace(",", " ")


def _with_commas_at_marks(text: str, layout: Layout) -> str:
    """Put commas where marks separate names. A mark ends a name, unless the line starts with one."""
    start = re.match(f"{_INVISIBLE}*", text)
    if start and layout.is_mark(start[0]):
        return re.sub(rf"(?<=\w)( +[{GROUP_START}{GROUP_END}]*{TAG}+[{GROUP_START}{GROUP_END}]*)(?=\w)", r",\1", text)
    text = re.sub(
        rf"(,)({_INVISIBLE}*{TAG}(?:{_INVISIBLE}*,{_INVISIBLE}*{TAG})*)", lambda m: m[2].replace(",", "") + ",", text
    )
    return re.sub(rf"(\w{{2}}\.?[{GROUP_END}{SURNAME_END} ]*{TAG}{_INVISIBLE}*)(?=[^\W\d_])", _comma_after_a_name, text)


def _comma_after_a_name(match: re.Match[str]) -> str:
    before = re.split(_SEPARATOR, match.string[max(0, match.end() - 200) : match.end()])[-1]
    starts_a_name = match.string[match.end()].isupper()
    return f"{match[1]}," if starts_a_name and " " in bare(before) else match[1]


def _completes(surname: str, typed: str, piece_count: int) -> bool:
    """Return whether a part holds the given names of the surname before it, as in "Quill, I. B."."""
    if re.fullmatch(_INITIALS, typed) and not re.search(r"\w\.", surname):
        return True
    return piece_count == 3 and bool(typed) and bool(surname) and " " not in surname and len(typed.split()) < 3


def _name(part: str, language: str, omitted: list[str]) -> Name:
    """Split one person's name. Phrases that are not a part of it are added to `omitted`."""
    text = re.sub(TAG, "", part)
    text = re.sub(rf"^[{GROUP_START} ]*(?:[0-9]+(?:st|nd|rd|th)|[Bb]y)[{GROUP_START}{GROUP_END}]* ", "", text)
    if marked := _name_with_marked_surname(text):
        return marked
    typed = re.sub(r"(?<=\b\w\.)(?=[^\W\d_]{2})", " ", bare(text)).strip(" :")
    typed = re.sub(r"(?<=[^\W\d_]{3})(?<!Jnr)(?<!Snr)\.$", "", typed)
    typed, left_out, _ = printed_name([Run(typed)], may_be_repeated=True)
    omitted += [phrase.strip('"') for phrase in left_out if phrase.startswith('"')]
    if (surname := _final_words_in_braces(text)) and typed.endswith(f" {surname}"):
        return Name(surname, typed.removesuffix(surname).strip())
    return split_natural_name(typed, language) or Name(unmarked(typed))


def _name_with_marked_surname(text: str) -> Name | None:
    r"""Split a name whose surname has a command of its own, such as \snm. Return None for any other."""
    surname = " ".join(bare(part) for part in re.findall(f"{SURNAME_START}(.*?){SURNAME_END}", text))
    if not surname:
        return None
    rest = bare(re.sub(f"{SURNAME_START}.*?{SURNAME_END}", " ", text)).replace(",", " ").split()
    suffix = " ".join(word for word in rest if word in SUFFIXES)
    return Name(surname, " ".join(word for word in rest if word not in SUFFIXES), suffix)


def _final_words_in_braces(text: str) -> str:
    """Return the surname of a name that was typed as "Ida {Solano Vidal}", or ""."""
    inside = f"[^{GROUP_START}{GROUP_END}]*"
    found = re.search(rf"\w.* {GROUP_START}({inside}\w {inside}\w){GROUP_END} *$", text)
    return bare(found[1]) if found else ""
