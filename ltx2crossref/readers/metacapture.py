"""Reads the .meta and .abstract files of the metacapture package, and of the iacrcc class before it."""

import re
from typing import NamedTuple

from ..core.decoding import numbered_lines
from ..core.diagnostics import Report, choices, quoted
from ..core.fields import Fields, Notation, Value, store
from ..core.keys import loose
from ..core.languages import without_breaks_in_unspaced
from ..core.places import NOWHERE, Place
from ..core.vocabularies import with_license_version
from ..tex import blank_comments
from .authors import ADDRESS_PARTS
from .paper import Paper

_BLOCK_KEYS = {
    "author": ("name", "surname", "orcid", "inst", "email", "footnote", "onclick"),
    "affiliation": ("name", "ror", *ADDRESS_PARTS),
    "funding": ("name", "fundref", "ror", "grantid", "country", "countrycode"),
}
_PAPER_KEYS = ("title", "subtitle", "keywords", "license")
_ABOUT_THE_FILE = ("schema", "version")
_NOTATION = Notation(has_one_author=True, between_authors='start an "author:" block for each author')


class _Block(NamedTuple):
    """The lines about one author, affiliation or funder."""

    place: Place
    values: dict[str, Value]

    def as_value(self) -> Value:
        parts = {"name": Value("", self.place)} | self.values
        return Value("", self.place, _NOTATION, tuple(parts.items()))


def from_meta(paper: Paper) -> Fields:
    """Return the fields in the paper's .meta file, if it has one."""
    if (text := paper.text(".meta")) is None:
        return {}
    values, blocks = _parse(text, paper.path(".meta"), paper.report)
    if licence := values.get("license"):
        values["license"] = licence.with_text(with_license_version(licence.text))
    fields = {key: [value] for key, value in values.items() if value.text}
    if blocks["author"] or blocks["affiliation"]:
        fields["authors"] = _authors(blocks["author"], [block.as_value() for block in blocks["affiliation"]])
    if blocks["funding"]:
        fields["sponsor"] = [block.as_value() for block in blocks["funding"]]
    return fields


def _parse(text: str, path: str, report: Report) -> tuple[dict[str, Value], dict[str, list[_Block]]]:
    """Return the paper's own values, and the blocks by kind.

    No key belongs both to a block and to the paper, so indentation is not needed to tell them apart.
    """
    values: dict[str, Value] = {}
    blocks: dict[str, list[_Block]] = {kind: [] for kind in _BLOCK_KEYS}
    kind = ""
    in_unknown_block = False
    for line, place in numbered_lines(text, path):
        if not line.strip() or (in_unknown_block and line[0].isspace()):
            continue
        name, colon, rest = line.partition(":")
        key = loose(name.strip())
        key = "inst" if key == "affil" else key
        value = Value(rest.strip(), place, _NOTATION)
        in_unknown_block = False
        if not colon:
            statement = "this line is not key: value and was ignored"
            report.warning(place, "ignored-line", statement, "join it to the line that it continues")
        elif key in _BLOCK_KEYS:
            kind = key
            blocks[kind].append(_Block(place, {"name": value} if value.text else {}))
        elif key in _PAPER_KEYS:
            store(values, key, value, report)
        elif key in _BLOCK_KEYS.get(kind, ()):
            store(blocks[kind][-1].values, key, value, report)
        elif key not in _ABOUT_THE_FILE:
            hint = choices(key, [*_BLOCK_KEYS.get(kind, ()), *_PAPER_KEYS, *_BLOCK_KEYS])
            report.warning(place, "unknown-key", f"the key {quoted(name.strip())} was ignored", hint)
            in_unknown_block = not value.text and not line[0].isspace()
    return values, blocks


def _authors(blocks: list[_Block], affiliations: list[Value]) -> list[Value]:
    report = Report()  # these problems matter only if no other source names the authors
    authors = []
    used: set[Place] = set()
    for place, values in blocks:
        if "name" not in values or not values["name"].text:
            report.error(place, "bad-name", "this author has no name", 'add a line "name: ..."')
            continue
        own = _affiliations_by_number(values["inst"], affiliations, report) if "inst" in values else []
        used.update(affiliation.place for affiliation in own)
        authors.append(values["name"]._replace(parts=(*values.items(), *(("affiliation", a) for a in own))))
    for number, affiliation in enumerate(affiliations, 1):
        name = affiliation.part("name").text
        if affiliation.place not in used:
            statement = f"no author has {quoted(name)}, so it was left out"
            report.warning(affiliation.place, "unused-affiliation", statement, f"add {number} to an inst: line")
    first, *others = authors or [Value("", NOWHERE)]
    return [first._replace(problems=report.diagnostics), *others]


def _affiliations_by_number(inst: Value, affiliations: list[Value], report: Report) -> list[Value]:
    chosen = []
    for number in dict.fromkeys(re.findall(r"[^\s,{}]+", inst.text)):
        if re.fullmatch("[0-9]{1,6}", number) and 1 <= int(number) <= len(affiliations):
            chosen.append(affiliations[int(number) - 1])
        else:
            statement = f"there is no affiliation {quoted(number)}, as the file has {len(affiliations)}"
            report.error(inst.place, "unknown-affiliation", statement, "correct inst")
    return chosen


def from_abstract_file(paper: Paper) -> Fields:
    """Return the abstract in the paper's .abstract file as a field, if it has that file."""
    if (text := paper.text(".abstract")) is None:
        return {}
    # The file is never typeset, so nothing showed its author that "50% of" starts a comment.
    text = blank_comments(re.sub(r"(?<=[0-9])( ?)%(?!\n)", r"\1\\%", text))
    text = without_breaks_in_unspaced(text)
    return {"abstract": [Value(re.sub(r"\n[ \t]*\n", "\n\\\\par\n", text), Place(paper.path(".abstract"), 1))]}
