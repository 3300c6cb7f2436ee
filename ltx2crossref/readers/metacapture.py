"""The .meta file of the metacapture package, and of the iacrcc class before it."""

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
    place: Place
    values: dict[str, Value]

    def whole(self) -> Value:
        parts = {"name": Value("", self.place)} | self.values
        return Value("", self.place, _NOTATION, tuple(parts.items()))


def from_meta(paper: Paper) -> Fields:
    if (text := paper.text(".meta")) is None:
        return {}
    values, blocks = _parse(text, paper.path(".meta"), paper.report)
    if licence := values.get("license"):
        values["license"] = licence.with_text(with_license_version(licence.text))
    fields = {key: [value] for key, value in values.items() if value.text}
    if blocks["author"] or blocks["affiliation"]:
        fields["authors"] = _authors(blocks["author"], [block.whole() for block in blocks["affiliation"]])
    if blocks["funding"]:
        fields["sponsor"] = [block.whole() for block in blocks["funding"]]
    return fields


def _parse(text: str, path: str, report: Report) -> tuple[dict[str, Value], dict[str, list[_Block]]]:
    """No key belongs both to a block and to the paper, so indentation is not needed to tell them apart."""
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
            message = "this line is not key: value and was ignored; join it to the line that it continues"
            report.warning(place, "ignored-line", message)
        elif key in _BLOCK_KEYS:
            kind = key
            blocks[kind].append(_Block(place, {"name": value} if value.text else {}))
        elif key in _PAPER_KEYS:
            store(values, key, value, report)
        elif key in _BLOCK_KEYS.get(kind, ()):
            store(blocks[kind][-1].values, key, value, report)
        elif key not in _ABOUT_THE_FILE:
            advice = choices(key, [*_BLOCK_KEYS.get(kind, ()), *_PAPER_KEYS, *_BLOCK_KEYS])
            report.warning(place, "unknown-key", f"the key {quoted(name.strip())} was ignored; {advice}")
            in_unknown_block = not value.text and not line[0].isspace()
    return values, blocks


def _authors(blocks: list[_Block], affiliations: list[Value]) -> list[Value]:
    report = Report()  # these problems matter only if no other source names the authors
    authors = []
    used: set[Place] = set()
    for place, values in blocks:
        if "name" not in values or not values["name"].text:
            report.error(place, "bad-name", 'this author has no name; add a line "name: ..."')
            continue
        own = _chosen(values["inst"], affiliations, report) if "inst" in values else []
        used.update(affiliation.place for affiliation in own)
        authors.append(values["name"]._replace(parts=(*values.items(), *(("affiliation", a) for a in own))))
    for number, affiliation in enumerate(affiliations, 1):
        name = affiliation.part("name").text
        if affiliation.place not in used:
            message = f"no author has {quoted(name)}, so it was left out; add {number} to an inst: line"
            report.warning(affiliation.place, "unused-affiliation", message)
    first, *others = authors or [Value("", NOWHERE)]
    return [first._replace(problems=report.diagnostics), *others]


def _chosen(inst: Value, affiliations: list[Value], report: Report) -> list[Value]:
    chosen = []
    for number in dict.fromkeys(re.findall(r"[^\s,{}]+", inst.text)):
        if re.fullmatch("[0-9]{1,6}", number) and 1 <= int(number) <= len(affiliations):
            chosen.append(affiliations[int(number) - 1])
        else:
            message = f"there is no affiliation {quoted(number)}, as the file has {len(affiliations)}; correct inst"
            report.error(inst.place, "unknown-affiliation", message)
    return chosen


def from_abstract_file(paper: Paper) -> Fields:
    if (text := paper.text(".abstract")) is None:
        return {}
    # The file is never typeset, so nothing showed its author that "50% of" starts a comment.
    text = blank_comments(re.sub(r"(?<=[0-9])( ?)%(?!\n)", r"\1\\%", text))
    text = without_breaks_in_unspaced(text)
    return {"abstract": [Value(re.sub(r"\n[ \t]*\n", "\n\\\\par\n", text), Place(paper.path(".abstract"), 1))]}
