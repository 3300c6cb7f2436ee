"""The .meta file of the metacapture package, and of the iacrcc class before it."""

import re
from typing import NamedTuple

from ..diagnostics import Place, Report, choices, quoted
from ..identifiers import funder_url
from ..model import Affiliation, Contributor, Funding, Person
from ..tex.converter import Source
from .authors import read_author
from .keys import Fields, loose, store, text_of
from .people import read_ror
from .texts import Texts

_ADDRESS = ("department", "street", "city", "state", "postcode", "country", "countrycode")
_BLOCK_KEYS = {
    "author": ("name", "surname", "orcid", "inst", "email", "footnote", "onclick"),
    "affiliation": ("name", "ror", *_ADDRESS),
    "funding": ("name", "fundref", "ror", "grantid", "country", "countrycode"),
}
_PAPER_KEYS = ("title", "subtitle", "keywords", "license")
_ABOUT_THE_FILE = ("schema", "version")


class Block(NamedTuple):
    place: Place
    fields: Fields


class Meta(NamedTuple):
    fields: Fields  # by the same keys as a .rpi's
    blocks: dict[str, list[Block]]


def read_meta(text: str, path: str, report: Report) -> Meta:
    """No key belongs both to a block and to the paper, so indentation is not needed to tell them apart."""
    meta = Meta({}, {kind: [] for kind in _BLOCK_KEYS})
    kind = ""
    in_unknown_block = False
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or (in_unknown_block and line[0].isspace()):
            continue
        name, colon, rest = line.partition(":")
        key = loose(name.strip())
        key = "inst" if key == "affil" else key
        value = Source(rest.strip(), Place(path, number))
        in_unknown_block = False
        if not colon:
            message = "this line is not key: value and was ignored; join it to the line that it continues"
            report.warning(value.place, "ignored-line", message)
        elif key in _BLOCK_KEYS:
            kind = key
            meta.blocks[kind].append(Block(value.place, {"name": value} if value.text else {}))
        elif key in _PAPER_KEYS:
            store(meta.fields, key, value, report)
        elif key in _BLOCK_KEYS.get(kind, ()):
            store(meta.blocks[kind][-1].fields, key, value, report)
        elif key not in _ABOUT_THE_FILE:
            advice = choices(key, [*_BLOCK_KEYS.get(kind, ()), *_PAPER_KEYS, *_BLOCK_KEYS])
            report.warning(value.place, "unknown-key", f"the key {quoted(name.strip())} was ignored; {advice}")
            in_unknown_block = not value.text and not line[0].isspace()
    # iacrcc names a Creative Commons licence without the version, and always sets version 4.0.
    if re.fullmatch(r"(?i)cc-by(-nc)?(-nd|-sa)?", name := text_of(meta.fields, "license")):
        meta.fields["license"] = meta.fields["license"]._replace(text=f"{name}-4.0")
    return meta


def read_people(meta: Meta, texts: Texts) -> list[Contributor]:
    authors = meta.blocks["author"]
    texts.prepare([block.fields["name"] for block in authors if "name" in block.fields])
    affiliations = [_affiliation(block, texts) for block in meta.blocks["affiliation"]]
    contributors = []
    used: set[Affiliation] = set()
    for place, fields in authors:
        if not text_of(fields, "name"):
            texts.report.error(place, "bad-name", 'this author has no name; add a line "name: ..."')
            continue
        own = _chosen(fields.get("inst"), affiliations, texts.report)
        used.update(own)
        author = read_author(fields["name"], fields, texts, 'start an "author:" block for each author')
        if isinstance(author, Person):
            author = author._replace(affiliations=own + author.affiliations)
        contributors.append(author)
    _warn_of_unused(affiliations, used, texts.report)
    return contributors


def _affiliation(block: Block, texts: Texts) -> Affiliation:
    name, *address = (texts.plain(block.fields.get(key)) for key in ("name", *_ADDRESS))
    affiliation = Affiliation(block.place, name, read_ror(block.fields.get("ror"), texts.report), *address)
    if not name and not affiliation.ror:
        texts.report.error(block.place, "missing-name", 'this affiliation has no name; add a line "name: ..."')
    return affiliation


def _chosen(inst: Source | None, affiliations: list[Affiliation], report: Report) -> tuple[Affiliation, ...]:
    chosen = []
    for number in dict.fromkeys(re.findall(r"[^\s,{}]+", inst.text)) if inst else ():
        if re.fullmatch("[0-9]{1,6}", number) and 1 <= int(number) <= len(affiliations):
            chosen.append(affiliations[int(number) - 1])
        elif inst:
            message = f"there is no affiliation {quoted(number)}, as the file has {len(affiliations)}; correct inst"
            report.error(inst.place, "unknown-affiliation", message)
    return tuple(chosen)


def _warn_of_unused(affiliations: list[Affiliation], used: set[Affiliation], report: Report) -> None:
    for number, affiliation in enumerate(affiliations, 1):
        if affiliation not in used:
            message = f"no author has {quoted(affiliation.name)}, so it was left out; add {number} to an inst: line"
            report.warning(affiliation.place, "unused-affiliation", message)


def read_funding(block: Block, texts: Texts) -> Funding:
    place, fields = block
    funder_id = funder_url(stated) if (stated := text_of(fields, "fundref")) else ""
    if funder_id is None:
        message = f"{quoted(stated)} is no Funder Registry id and was left out; type it as 100000001"
        texts.report.warning(fields["fundref"].place, "bad-funder-id", message)
    grant = texts.plain(fields.get("grantid"))
    return Funding(
        place,
        name=texts.plain(fields.get("name")),
        funder_id=funder_id or "",
        ror=read_ror(fields.get("ror"), texts.report),
        awards=(grant,) if grant else (),
    )
