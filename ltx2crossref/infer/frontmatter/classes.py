"""What is special to a class or a package."""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from ...core import languages
from ...core.richtext import without_accents
from ...tex import Definition, Table, each
from ..document.statements import Vocabulary
from .common_commands import ABSTRACT_WORDS, FIXED, GENERAL, IN_LAYOUT, IN_TEXT, OUTSIDE, ROLES, RUNNING_HEADS, by_name


class Class(NamedTuple):
    names: str  # of classes and packages; a * stands for any ending, and an option may follow a colon
    commands: Mapping[str, Definition] = MappingProxyType({})
    shares_addresses: bool = False  # all that follow some authors belong to each of them
    has_one_author_command: bool = False  # a second \author replaces the first
    pairs_addresses: bool = False  # its addresses stand in the order of the authors
    language: str = ""  # in which its names are written, unless the paper states another
    template: Mapping[str, str] = MappingProxyType({})  # the publication data in its sample paper


CLASSES = [
    Class(
        "article report book scrartcl scrreprt scrbook extarticle extreport IEEEtran ieeeconf llncs",
        has_one_author_command=True,
    ),
    Class(
        "revtex* aastex* emulateapj openjournal quantumarticle achemso elsarticle elsart authblk", shares_addresses=True
    ),
    Class("aastex* emulateapj", {"altaffiltext": ("gg", r"\@@address{#1}{#2}")}),
    Class(
        "acmart", shares_addresses=True, template={"volume": "37", "issue": "4", "articleNumber": "111", "year": "2018"}
    ),
    Class(
        "lipics* oasics* tgdk* lites* darts* dagrep*",
        {"author": ("oggggg", r"\@@author{#1}{#2}{}{}\@@address{}{#3}\@@email{#4}\@@orcid{}{#5}")},
        template={"volume": "42", "articleNumber": "23", "year": "2016"},
    ),
    Class(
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
    Class("copernicus*", {"Author": ("oogg", r"\@@author{#1}{#3 \@@hold#4\@@release}{}{}")}),
    Class("aistats*", pairs_addresses=True),
    Class("cmpj*", {"addr": r"\textsuperscript{#1,}"}),
    Class(
        "gammas",
        {
            "gammtitle": r"\title",
            **{f"gammauthor{letter}": r"\author" for letter in "abcdef"},
            **{f"gammaddress{letter}": rf"\address[{letter}]" for letter in "abcdef"},
        },
    ),
    Class(
        "cje",
        {
            "authors": ("g", ""),
            **each("authorone authortwo authorthree authorfour authorfive", r"\@@author{}{#1}{}{#2}", "gg"),
        },
    ),
    # These have macros of their own for references.
    Class(
        "epl epl2",
        {
            **each("Name Editor Book Review", "#1,"),
            **each("Vol Page Pages Publ", "#1"),
            "Year": "(#1)",
            "REVIEW": "#1, #2 (#3) #4",
            "SAME": "#1 (#2) #3",
        },
    ),
    Class("cimento", {"BY": "#1,", "IN": "#1, #2 (#3) #4", "TITLE": "#1", "SAME": "#1 (#2) #3", "atque": "and "}),
    Class("jss", each("Address", "", "g")),
    Class("aa", {"abstract": ("ggggg", r"\@@abstract{}{#1\par#2\par#3\par#4\par#5}")}),
    Class("iopart", {"Bibliography": r"\@@list{Bibliography}", "References": r"\@@list{References}"}),
    Class(
        "spconf interspeech* INTERSPEECH* Interspeech* ismir IEEEoj jpsj2 jpsj3 pasj*",
        {"name": ("g", r"\@@author{}{#1}{}{}"), "twoauthors": ("gggg", r"\author{#1\\#2\and#3\\#4}")},
    ),
    Class("jsarticle jarticle ltjsarticle ltjarticle bxjsarticle jlreq ipsj* ieicej jsai*", language="ja"),
    Class("vietnam vntex", language="vi"),
    Class("ctexart ctexrep ctexbook cctart", language="zh"),
    Class(
        "ipsj*",
        {"author": ("gggo", r"\@@author{#3}{#1}{email=#4}{}"), "affiliate": ("gg", r"\@@address{#1}{#2}")},
    ),
    Class("dmtcs*", {"affiliation": ("g", r"\@@address{each=line}{#1}")}),
    Class(
        "frontiers*",
        {"address": ("g", r"\@@address{}{\@ifempty{#1}{\@ifundefined{Address}{}{\Address}}{#1}}"), "keyFont": ""},
    ),
    Class("bioinfo", {"sfb": ""}),
    Class("mdpi", template={"volume": "1", "issue": "1"}),
    Class("seismica", {"begin summary": ("g", r"\@@collect{abstract}{summary}{#1}")}),
    # It prints \PaperTitle and \Authors alone.
    Class("SelfArx", {"title": ("og", ""), "author": ("og", "")}),
    Class("agujournal* trackchanges", {"add": ("om", "#2"), "remove": ("om", ""), "change": ("omm", "#3")}),
    Class("todonotes:disable", each("todo missingfigure", "", "og")),
    Class("fixme:final", each("fxnote fxwarning fxerror fxfatal", "", "sog")),
    Class("changes:final", {"comment": ("og", "")}),
    Class("jmlr2e", {"jmlrheading": ("ggg", r"\@@field{volume}{#1}\@@field{year}{#2}\@@field{pages}{#3}")}),
]


@cache
def entries_for(name: str) -> tuple[Class, ...]:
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
