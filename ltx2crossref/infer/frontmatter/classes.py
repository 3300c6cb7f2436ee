"""The table of what is special to each class or package."""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from ...core import languages
from ...core.richtext import without_accents
from ...tex import Definition, Table, each
from ..document.statements import Vocabulary
from .common_commands import ABSTRACT_WORDS, FIXED, GENERAL, IN_LAYOUT, IN_TEXT, OUTSIDE, ROLES, RUNNING_HEADS, by_name


class DocumentClass(NamedTuple):
    """The commands and conventions that some classes or packages share."""

    names: str  # of classes and packages; a * stands for any ending, and an option may follow a colon
    commands: Mapping[str, Definition] = MappingProxyType({})
    shares_addresses: bool = False  # all that follow some authors belong to each of them
    has_one_author_command: bool = False  # a second \author replaces the first
    pairs_addresses: bool = False  # its addresses stand in the order of the authors
    language: str = ""  # in which its names are written, unless the paper states another
    template: Mapping[str, str] = MappingProxyType({})  # the publication data in its sample paper


CLASSES = [
    DocumentClass(
        "article report book scrartcl scrreprt scrbook extarticle extreport IEEEtran ieeeconf llncs",
        has_one_author_command=True,
    ),
    DocumentClass(
        "revtex* aastex* emulateapj openjournal quantumarticle achemso elsarticle elsart authblk", shares_addresses=True
    ),
    DocumentClass("aastex* emulateapj", {"altaffiltext": ("gg", r"\@@address{#1}{#2}")}),
    DocumentClass(
        "acmart", shares_addresses=True, template={"volume": "37", "issue": "4", "articleNumber": "111", "year": "2018"}
    ),
    DocumentClass(
        "lipics* oasics* tgdk* lites* darts* dagrep*",
        {"author": ("oggggg", r"\@@author{#1}{#2}{}{}\@@address{}{#3}\@@email{#4}\@@orcid{}{#5}")},
        template={"volume": "42", "articleNumber": "23", "year": "2016"},
    ),
    DocumentClass(
        "apa apa6 apa7",
        {
            "authorsnames": ("og", r"\@@author{each={#1}}{#2}{}{}"),
            "authorsaffiliations": ("g", r"\@@address{each=group}{#1}"),
            "twoauthors": ("gg", r"\@@author{1}{#1}{}{}\@@author{2}{#2}{}{}"),
            "threeauthors": ("ggg", r"\twoauthors{#1}{#2}\@@author{3}{#3}{}{}"),
            "fourauthors": ("gggg", r"\threeauthors{#1}{#2}{#3}\@@author{4}{#4}{}{}"),
            "twoaffiliations": ("gg", r"\@@address{1}{#1}\@@address{2}{#2}"),
            "threeaffiliations": ("ggg", r"\twoaffiliations{#1}{#2}\@@address{3}{#3}"),
            "fouraffiliations": ("gggg", r"\threeaffiliations{#1}{#2}{#3}\@@address{4}{#4}"),
            **each("volume", "", "g"),
        },
    ),
    DocumentClass("copernicus*", {"Author": ("oogg", r"\@@author{#1}{#3 \@@hold#4\@@release}{}{}")}),
    DocumentClass("aistats*", pairs_addresses=True),
    DocumentClass("cmpj*", {"addr": r"\textsuperscript{#1,}"}),
    DocumentClass(
        "gammas",
        {
            "gammtitle": r"\title",
            **{f"gammauthor{letter}": r"\author" for letter in "abcdef"},
            **{f"gammaddress{letter}": rf"\address[{letter}]" for letter in "abcdef"},
        },
    ),
    DocumentClass(
        "cje",
        {
            "authors": ("g", ""),
            **each("authorone authortwo authorthree authorfour authorfive", r"\@@author{}{#1}{}{#2}", "gg"),
        },
    ),
    # These have macros of their own for references.
    DocumentClass(
        "epl epl2",
        {
            **each("Name Editor Book Review", "#1,"),
            **each("Vol Page Pages Publ", "#1"),
            "Year": "(#1)",
            "REVIEW": "#1, #2 (#3) #4",
            "SAME": "#1 (#2) #3",
        },
    ),
    DocumentClass(
        "cimento", {"BY": "#1,", "IN": "#1, #2 (#3) #4", "TITLE": "#1", "SAME": "#1 (#2) #3", "atque": "and "}
    ),
    DocumentClass(
        "confproc",
        {
            "PAPERPATH": "",
            "procpaper": ("om", r"\@@keys{title=\title,author=\author}{#1}\includepdf{\PAPERPATH#2}"),
        },
    ),
    DocumentClass("jss", each("Address", "", "g")),
    DocumentClass("aa", {"abstract": ("ggggg", r"\@@abstract{}{#1\par#2\par#3\par#4\par#5}")}),
    DocumentClass("iopart", {"Bibliography": r"\@@list{Bibliography}", "References": r"\@@list{References}"}),
    DocumentClass(
        "spconf interspeech* INTERSPEECH* Interspeech* ismir IEEEoj jpsj2 jpsj3 pasj*",
        {"name": ("g", r"\@@author{}{#1}{}{}"), "twoauthors": ("gggg", r"\author{#1\\#2\and#3\\#4}")},
    ),
    DocumentClass("jsarticle jarticle ltjsarticle ltjarticle bxjsarticle jlreq ipsj* ieicej jsai*", language="ja"),
    DocumentClass("vietnam vntex", language="vi"),
    DocumentClass("ctexart ctexrep ctexbook cctart", language="zh"),
    DocumentClass(
        "ipsj*",
        {"author": ("gggo", r"\@@author{#3}{#1}{email=#4}{}"), "affiliate": ("gg", r"\@@address{#1}{#2}")},
    ),
    DocumentClass("dmtcs*", {"affiliation": ("g", r"\@@address{each=line}{#1}")}),
    DocumentClass(
        "frontiers*",
        {"address": ("g", r"\@@address{}{\@ifempty{#1}{\@ifundefined{Address}{}{\Address}}{#1}}"), "keyFont": ""},
    ),
    DocumentClass("bioinfo", {"sfb": ""}),
    DocumentClass("mdpi", template={"volume": "1", "issue": "1"}),
    DocumentClass("seismica", {"begin summary": ("g", r"\@@collect{abstract}{summary}{#1}")}),
    # It prints \PaperTitle and \Authors alone.
    DocumentClass("SelfArx", {"title": ("og", ""), "author": ("og", "")}),
    DocumentClass("agujournal* trackchanges", {"add": ("om", "#2"), "remove": ("om", ""), "change": ("omm", "#3")}),
    DocumentClass("todonotes:disable", each("todo missingfigure", "", "og")),
    DocumentClass("fixme:final", each("fxnote fxwarning fxerror fxfatal", "", "sog")),
    DocumentClass("changes:final", {"comment": ("og", "")}),
    DocumentClass("jmlr2e", {"jmlrheading": ("ggg", r"\@@field{volume}{#1}\@@field{year}{#2}\@@field{pages}{#3}")}),
]


@cache
def entries_for(name: str) -> tuple[DocumentClass, ...]:
    """Return the rows of the table that apply to a class or package."""
    return tuple(entry for entry in CLASSES if any(_is_named(name, pattern) for pattern in entry.names.split()))


def _is_named(name: str, pattern: str) -> bool:
    return name.startswith(pattern[:-1]) and ":" not in name if pattern.endswith("*") else name == pattern


def _commands_of(name: str) -> Table:
    return {key: value for entry in entries_for(name) for key, value in entry.commands.items()}


_HEADINGS = frozenset(map(without_accents, languages.words("references")))
VOCABULARY = Vocabulary(
    ROLES,
    OUTSIDE,
    by_name,
    IN_TEXT,
    IN_LAYOUT,
    FIXED,
    GENERAL,
    RUNNING_HEADS,
    frozenset(ABSTRACT_WORDS) - {"summary"},
    _HEADINGS,
    _commands_of,
)
