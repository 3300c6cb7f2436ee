"""Turns the cells of a row into the values that a .rpi would have."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core.dates import named_month, read_date, readings
from ...core.diagnostics import Report, quoted
from ...core.fields import Fields, Notation, Value
from ...core.keys import KEYS, Kind
from ...core.languages import without_breaks_in_unspaced
from ...core.places import Place
from ...core.vocabularies import credit_role
from ...tex import split_outside_braces
from .cell_text import as_tex, without_entities, without_html

PAGES, DATE = "pages", "date"  # columns that stand for several keys
_AUTHORS_IN_A_CELL = Notation(has_natural_names=True, between_authors="put a semicolon between authors")
_NUMBERING = ("volume", "issue", PAGES, "startpage", "endpage", "otherPages", "articleNumber")
_FORMULA_ERROR = r"""(?x) \#(N/A|NV|NULL!|DIV/0!|VALUE!|WERT!|REF!|BEZUG!|NAME\?|NUM!|SPILL!|UNCALCULATED|\#{2,})
    | Err:[0-9]+ | =[A-Z]+\(.*\)"""
_NO_VALUE = r"(?i)n/a|n\.a\.|nan|-?inf(inity)?|null|none|tb[acd]|[-–—?]+"
_WIDE_CHARACTERS = {0xFF01 + offset: 0x21 + offset for offset in range(94)}  # as an East Asian keyboard types them
_GRANT_NUMBER = r"\W*\d[\d\W]*"
_GRANT_WITH_LETTERS = r"(?=(?:\D*\d){4})(?!.*[a-z]{3})[\w ./-]{4,40}"
_DAY_OF_A_MONTH = r"""(?x) [0-9]{1,2} [-./ ]+ ([^\W\d_]+) \.? (?: [-./ ]+ (?:[0-9]{2}){1,2} (?:\ ?[гr]\.?)? )?
    | ([^\W\d_]+) [-./ ]+ [0-9]{2}"""
# A month in any language, which might yet be the name of an issue
_NO_PAGES = r"0[1-9][-. ]+[^\W\d_]{3,}\.?|\d\d?[-. ]+(?![ -~]*$)[^\W\d_]{3,}\.?|\d+ ?[年년] ?\d\d? ?[月월]"
_WORD = r"[^\W\d_]+"
_WORD_BEFORE_PAGES = rf"""(?x) (?! (?i:art|supp|no\b|paper|id\b|e\b) | [A-OQRT-Z]\b | [ivxlIVXL]+\b )
    (?P<word> {_WORD} ) (?: \.\s* | :?\s+ | (?<=[^\x00-\u2fff]) | (?<=pp) ) (?= [A-Za-z]?\d | [ivxl]+\b | [IVXL]+\b )"""
_WORD_AFTER_PAGES = rf"(?<=\d)(?:\.?\s+(?!bis\b|[ivxl]+$)|(?=[^\x00-\u2fff])){_WORD}\.?$"
_DATE_IN_FIGURES = r"\d\d?/\d\d?/\d\d|\d\d\.\d\d\.\d\d|(\w+ ?[年년] ?)?\d\d? ?[月월] ?\d\d? ?[日일]"


class Cell(NamedTuple):
    """The content of one cell of a table."""

    text: str
    is_date: bool = False  # as the workbook stores it
    with_scripts: str = ""  # the text as TeX, if a part of it is raised or lowered


Grid = list[list[Cell]]


def holds_tex(column: str) -> bool:
    """Return whether the cells of a column are read as TeX."""
    return column in KEYS and KEYS[column].is_tex


def fields_in(cells: Sequence[tuple[str, Cell]], place: Place, report: Report) -> Fields:
    """Turn the cells of a row, each with the name of its column, into fields."""
    fields: Fields = {}
    implied: Fields = {}
    for name, cell in cells:
        text = _cell_text(name, cell, place, report)
        if not _check_cell(name, cell, text, place, report):
            continue
        value = Value(text if name in KEYS and KEYS[name].names_files else " ".join(text.split()), place)
        if name == PAGES:
            implied |= _pages(value)
        elif name == DATE:
            date = read_date(value, report)
            implied |= _fields_from(value, date._asdict()) if date else {}
        else:
            fields.setdefault(name, []).extend(_values(name, text, value))
    if "authors" in fields:
        implied["authors.information"] = []  # it is about other people
    return implied | fields


def _cell_text(name: str, cell: Cell, place: Place, report: Report) -> str:
    """Return a cell's text without what a spreadsheet, a web page or a keyboard has added."""
    text = re.sub(r"^'(?=[-=+@])", "", cell.text)  # it keeps a spreadsheet from seeing a formula
    if name == "abstract" and (as_shown := without_html(text)) != text:
        statement = "the abstract has HTML tags, which were read as its paragraphs and emphasis"
        report.warning(place, "xml-left", statement, "check it in the preview")
        text = as_shown
    text = without_entities(text) if holds_tex(name) else text.translate(_WIDE_CHARACTERS)
    if name in (PAGES, "startpage", "endpage") and not cell.is_date and not _was_made_a_date(name, text):
        text = _without_word_for_pages(text)
    if name in _NUMBERING and re.fullmatch(r"[0-9](\.[0-9]{1,9})?E\+0[0-3]", text) and float(text).is_integer():
        return str(int(float(text)))
    return text


def _without_word_for_pages(text: str) -> str:
    """Remove a word before or after the pages, in any language. A prefix such as that of S12 or A.3 stays.

    >>> [_without_word_for_pages(text) for text in ("S. 27–30", "27–30. o.", "第27-30页", "S27–S30", "A.3–A.9")]
    ['27–30', '27–30', '27-30', 'S27–S30', 'A.3–A.9']
    """
    if (before := re.match(_WORD_BEFORE_PAGES, text)) and before["word"] not in re.findall(_WORD, text[before.end() :]):
        text = text[before.end() :]
    return re.sub(_WORD_AFTER_PAGES, "", text)


def _check_cell(name: str, cell: Cell, text: str, place: Place, report: Report) -> bool:
    """Return whether the cell has a usable value. If not, report why."""
    if re.fullmatch(_FORMULA_ERROR, cell.text):
        statement = f"{name} holds {quoted(text)} in place of a formula's result"
        report.error(place, "bad-cell", statement, "open the table, and save it again")
    elif name in _NUMBERING and re.fullmatch(r"(?i)[0-9.,]+e\+[0-9]+", text):
        report.error(place, "bad-cell", f"the {name} {text} may have lost digits", "format the column as text")
    elif name != "title" and re.fullmatch(_NO_VALUE, text):
        report.warning(place, "bad-cell", f"{quoted(text)} is not a valid {name}, and was left out", "empty the cell")
    elif name in _NUMBERING and (cell.is_date or _was_made_a_date(name, text)):
        statement = (
            f"the {name} {quoted(text)} looks like a range that the spreadsheet turned into a date, and was left out"
        )
        report.warning(place, "date-in-cell", statement, "format the column as text, and type it again")
    else:
        return True
    return False


def _was_made_a_date(name: str, text: str) -> bool:
    """Return whether a spreadsheet seems to have turned a range such as 1-2 into a date.

    The date may be 01-Feb, Jan-02, 2/1/2026, or the serial number of that day.
    """
    if text.isdigit():
        return name in ("issue", PAGES) and len(text) == 5 and text.startswith(("45", "46", "47"))
    if name == PAGES and re.fullmatch(_NO_PAGES, text):
        return True
    if named := re.fullmatch(_DAY_OF_A_MONTH, text):
        return (named_month(named[1] or named[2]) or 13) <= 12
    return bool(re.fullmatch(_DATE_IN_FIGURES, text)) or any(date.day for date in readings(text))


def _fields_from(value: Value, texts: dict[str, str]) -> Fields:
    """Return the fields of a cell that gives several keys. An empty part is not then taken from a file."""
    return {key: [value.with_text(text)] if text else [] for key, text in texts.items()}


def _pages(value: Value) -> Fields:
    first_range, _, others = value.text.replace(";", ",").partition(",")
    pages = re.split(r" *(?:--+|[–—−~〜]| [^\W\d_]{1,4} | - ) *", first_range.strip())
    if len(pages) == 1:
        pages = re.split(" *[-‐‑] *", pages[0])
    first, last = pages if len(pages) == 2 else (first_range.strip(), "")
    return _fields_from(
        value, {"startpage": first, "endpage": last} | ({"otherPages": others.strip()} if others else {})
    )


def _values(name: str, text: str, value: Value) -> list[Value]:
    key = KEYS[name]
    if key.kind is Kind.AUTHORS:
        return [author_list_value(text, value.place)]
    if key.kind is Kind.KEYWORDS:
        text = text.replace("\n", "; ")
    if key.kind is Kind.FUNDING:
        return [value.with_text(as_tex(funder)) for funder in _funders(text)]
    if key.repeats:  # an address may hold a semicolon, but no space
        parts = split_outside_braces(text, r"\n|;(?=\s|[A-Za-z_]{4,} )")
        return [value.with_text(part) for part in map(_with_tex_description, parts) if part]
    if key.is_tex:
        text = without_breaks_in_unspaced(text)
        return [value.with_text(as_tex(re.sub(r"\n\s*\n", r" \\par ", text)))]
    return [value.with_text(re.sub(r"^([0-9]+)\.0$", r"\1", value.text))]


def author_list_value(text: str, place: Place) -> Value:
    """Return the value for a list of names that are separated by semicolons or line breaks."""
    return Value(as_tex(r" \and ".join(_authors(text))), place, _AUTHORS_IN_A_CELL)


def _authors(text: str) -> list[str]:
    """Split a cell into names. A line break separates two names, unless that would leave half a name."""
    has_a_name_on_each_line = all(len(line.split()) > 1 for line in text.split("\n") if line.strip())
    names: list[str] = []
    for part in split_outside_braces(text, "[;\n]" if has_a_name_on_each_line else ";"):
        if names and "|credit=" in names[-1] and credit_role(part.partition("|")[0]):
            names[-1] += f";{part}"
        elif part.strip():
            names.append(re.sub(r"^\s*(and|&) ", "", part))
    return names


def _funders(text: str) -> list[str]:
    """Split a cell into funders. A number after a funder is one more of its grants."""
    funders: list[str] = []
    for part in filter(None, (part.strip() for part in split_outside_braces(text, "[;\n]"))):
        if funders and re.match(r"(grantid|fundref|ror) *=", part):
            funders[-1] += f", {part}"
        elif funders and _is_a_grant(part.partition(",")[0], after_another="grantid" in funders[-1]):
            funders[-1] += f", grantid={part}"
        else:
            funders.append(part)
    return [re.sub(r"(?<=grantid=)[^=]+?(?=, *\w+ *=|$)", _separate_grants, funder) for funder in funders]


def _separate_grants(grants: re.Match[str]) -> str:
    numbers = grants[0].split(", ")
    are_grants = all(_is_a_grant(number, after_another=True) for number in numbers)
    return ", grantid=".join(numbers) if are_grants else grants[0]


def _is_a_grant(text: str, after_another: bool) -> bool:
    """Return whether the text is a grant's number. H2020 is a funder, unless a grant comes before it."""
    return bool(re.fullmatch(_GRANT_NUMBER, text) or (after_another and re.fullmatch(_GRANT_WITH_LETTERS, text)))


def _with_tex_description(link: str) -> str:
    """Convert the description in a link to TeX, and leave its DOI or URL as it is."""
    return re.sub(r"(/\S*\s)(.*)", lambda match: match[1] + as_tex(match[2]), " ".join(link.split()), count=1)
