import os

import pytest
from lxml import etree

from ltx2crossref.core import files as file_system
from tests.support import table

ARTICLE = "@article{a, author = {van Quill, Ida and Bo Marsh}, journal = {J}, title = {T},\n %s}"


def tagged(desk, bib, **options):
    """The first citation's tags, and the outcome."""
    outcome = desk.bbl("Text.").write("paper.aux", r"\bibdata{own}").write("own.bib", bib).convert(**options)
    citation = next(etree.fromstring(outcome.xml).iter("{*}citation"))
    tags = {etree.QName(child).localname: child.text for child in citation}
    assert tags.pop("unstructured_citation") == "Text."
    return tags | ({"type": citation.get("type")} if citation.get("type") else {}), outcome


def test_an_articles_fields(desk):
    fields = "volume = 3, issue = {2}, pages = {12-1--12-9}, date = {1999-03}, eid = {e5}, issn = {2049--3630 (print)}"
    assert tagged(desk, ARTICLE % fields)[0] == {
        "type": "journal_article", "issn": "2049-3630", "journal_title": "J", "author": "van Quill", "volume": "3",
        "issue": "2", "first_page": "12-1", "elocation_id": "e5", "cYear": "1999", "article_title": "T",
    }  # fmt: skip


def test_a_books_fields(desk):
    bib = r"""@preamble{"\def\mine{Mine}"} @Book (A, EDITOR = "Bo M{\"a}rsh", title = {\mine}, series = {S},
        edition = "Third", isbn = {0-306-40615-2 (paper)}, year = "{\noopsort{1}}1973b", abstract = {\odd},)"""
    tags, outcome = tagged(desk, bib)
    assert not outcome.problems
    assert tags == {
        "type": "book", "author": "Märsh", "cYear": "1973", "isbn": "0-306-40615-2", "series_title": "S",
        "volume_title": "Mine", "edition_number": "3",
    }  # fmt: skip


def test_bibtexs_own_rules(desk):
    desk.write("names.bib", '@STRING{w = "Wing"} @string{d = W # { Days}} @string{w = "Later"}')
    desk.write("paper.aux", r"\@input{chapter.aux}").write(
        "chapter.aux", "\\@input{paper.aux}\n\\bibdata{names,own.bib}"
    )
    desk.write(
        "own.bib",
        "@misc{broken, title = {No comma} year = 1}\n"
        "@inproceedings{a, title = {One}, TITLE = {Two}, title = {Three}, pages = 7, crossref = {P}}\n"
        '@inproceedings{a, title = {Four}}\n@proceedings{p, title = d # " " # mar, year = 2024, doi = {10.5555/p}}',
    )
    outcome = desk.bbl("Text.").convert()
    assert outcome["//citation/*"] == ["Text.", "7", "2024", "Wing Days March", "One"]
    assert not outcome.problems


@pytest.mark.parametrize(
    "field",
    [
        "issn = {2049-3631}", "isbn = {978-0-306-40615-8}", "volume = {%s}" % ("9" * 33),
        "year = 98", "doi = {soon}", "doi = {10.5555/a b}", "volume = nowhere", "crossrefentrytype = {poem}",
    ],
)  # fmt: skip
def test_a_bad_field_costs_only_itself(desk, field):
    tags, outcome = tagged(desk, ARTICLE % field)
    assert set(tags) == {"type", "journal_title", "author", "article_title"}
    assert outcome.places == ["own.bib:2: warning bad-field"]
    assert f"the {field.split()[0]} of a " in outcome.said


@pytest.mark.parametrize(
    "fields",
    [
        "note = {Never closed", "year = 1999 pages = 3", "abstract = {Never {closed}", "abstract = {Moths.} pages = 3",
        'abstract = "A } too many", pages = 3',
    ],
)  # fmt: skip
def test_a_broken_entry_keeps_its_text(desk, fields):
    tags, outcome = tagged(desk, ARTICLE % fields)
    assert (tags, outcome.places) == ({}, ["own.bib:1: warning broken-entry"])


@pytest.mark.parametrize(
    "field",
    [
        r"DOI = {10.5555/a{\_}b}", "doi = {doi:10.5555/a_b.}", r"doi = {\url{https://doi.org/10.5555/a%5Fb}}",
        r"url = {http://dx.doi.org/10.5555/a\_b}", r"note = {See \url{https://doi.org/10.5555/a_b}.}",
    ],
)  # fmt: skip
def test_a_doi_in_any_spelling(desk, field):
    assert tagged(desk, ARTICLE % field)[0]["doi"] == "10.5555/a_b"


@pytest.mark.parametrize("fields", ["author = {Ida Quill}, title = {T}", "author = {others}, journal = {J}"])
def test_an_article_below_crossrefs_minimum_is_not_tagged(desk, fields):
    assert tagged(desk, f"@article{{a, doi = {{10.5555/a}}, {fields}}}")[0].keys() == {"doi", "type"}


def test_a_bib_with_none_of_the_keys_is_reported(desk):
    assert tagged(desk, "")[1].places == ["own.bib:0: warning missing-bib"]


def test_where_the_type_comes_from(desk):
    settings = {"citation_types": {"ARTICLE": "preprint"}}
    assert tagged(desk, ARTICLE % "", settings=settings)[0]["type"] == "preprint"
    assert tagged(desk, ARTICLE % "crossrefentrytype = {poster}", settings=settings)[0]["type"] == "poster"
    assert "type" not in tagged(desk, ARTICLE % "", schema="5.3.1")[0]


def test_strings_that_double_end_at_a_limit(desk):
    strings = '@string{s = "0123456789"}\n' + "@string{t = s # s}@string{s = t # t}\n" * 30
    assert tagged(desk, strings + ARTICLE % "note = s")[1].codes == ["broken-entry"]


def test_where_a_bib_is_looked_for(desk, monkeypatch):
    desk.bbl("Text.").write("paper.aux", "\n\\bibdata{far}").write("lib/deep/far.bib", ARTICLE % "")
    monkeypatch.setenv("PATH", str(desk.folder / "bin"))
    assert desk.convert().places == ["paper.aux:2: warning missing-bib"]
    monkeypatch.setenv("BIBINPUTS", f"nowhere{os.pathsep}lib//")
    assert desk.convert()["//journal_title"] == ["J"]
    monkeypatch.delenv("BIBINPUTS")
    desk.write("bin/kpsewhich", '#!/bin/sh\necho "lib/deep/$1"\n')
    (desk.folder / "bin/kpsewhich").chmod(0o755)
    assert desk.convert()["//journal_title"] == ["J"]


def test_a_bib_is_read_once_in_a_run(desk, monkeypatch):
    tagged(desk, ARTICLE % "")
    desk.rpi("sub/two", doi="10.5555/two").write("sub/two.aux", r"\bibdata{../own}")
    desk.write("sub/two.bbl", (desk.folder / "paper.bbl").read_text())
    paths, read = [], file_system.read_bytes
    monkeypatch.setattr(file_system, "read_bytes", lambda path, limit: paths.append(path) or read(path, limit))
    assert desk.convert("paper", "sub/two")["//journal_title"] == ["J", "J"]
    assert sum(path.endswith(".bib") for path in paths) == 1


@pytest.mark.parametrize(
    "field",
    [
        "issn = {n/a}", "number = {}", "pages = {??--??}", "pages = {n/a-n/a}", "pages = {1--1}", "pages = {0}",
        "pages = {xvi+496}", "pages = {312 pp.}", "pages = {xx--yy}", "year = {in press}", "volume = {to appear}",
        "edition = {Much enlarged and revised}", "isbn = {2049-3630}", "doi = {}", "doi = {10.5555/71.72}",
        r"note = {J. 5 (2018) 7. Erratum: \url{https://doi.org/10.5555/e}}",
    ],
)  # fmt: skip
def test_a_field_that_says_nothing_is_left_out_quietly(desk, field):
    tags, outcome = tagged(desk, ARTICLE % field)
    assert (set(tags), outcome.codes) == ({"type", "journal_title", "author", "article_title"}, [])


ESCAPED_DOIS = r"""
10.5555/a$<$1$>$2 => 10.5555/a<1>2
10.5555/a{\textless}1{\textgreater}2 => 10.5555/a<1>2
10.5555/a$\less$1$\greater$2 => 10.5555/a<1>2
10.5555/a\&amp;lt;1&gt;2 => 10.5555/a<1>2
10.5555/a\%3C1%3E2 => 10.5555/a<1>2
10.5555/a$\_$6 => 10.5555/a_6
10.5555/a–1‐2 => 10.5555/a-1-2
10.5555/a; PMID: 7 => 10.5555/a
10.5555/a,arXiv:1 => 10.5555/a
\href{https://doi.org/10.5555/a}{10.5555/a} => 10.5555/a
"""


@pytest.mark.parametrize(("typed", "doi"), [*table(ESCAPED_DOIS), ("10.5555/a\xadb\u200b", "10.5555/ab")])
def test_escapes_in_a_doi_are_undone(desk, typed, doi):
    assert tagged(desk, ARTICLE % f"doi = {{{typed}}}")[0]["doi"] == doi


def test_tags_hold_no_html_and_no_marks(desk):
    bib = r"""@article{a, author = {Ida Quill$^{1,2}$ et al.}, journal = {Moths \&amp; Lamps},
        title = {$\less$i$\greater$Noctua$\less$/i$\greater$ when a < b in moths$^*$}}"""
    tags = tagged(desk, bib)[0]
    assert [tags["author"], tags["journal_title"], tags["article_title"]] == [
        "Quill", "Moths & Lamps", "Noctua when a < b in moths"
    ]  # fmt: skip


@pytest.mark.parametrize(
    "bib",
    [
        r"@book{a, file = {C:\papers\}, title = {T}}",
        '@book{a, note = "A {5"} disk", title = "T"}',
        "@book{b, note = {x\n@book{a, title = {Inner}}\n}}\n@book{a, title = {T}}",
        "%@book{a, title = {T}}\n@book{a, title = {Later}}",
        "@comment{\n@book{a, title = {T}}\n}",
        "@string(t={T})@ my-type\n( A ,title=t)",
        "@book{a, title = {T},\n% year = 1999,\n}",
        b"@book{b, title = {Caf\xe9}} @book{a, title = {T}}",
    ],
)
def test_odd_databases_are_read_as_bibtex_reads_them(desk, bib):
    tags, outcome = tagged(desk, bib)
    assert (tags["volume_title"], outcome.codes) == ("T", [])


def test_an_unused_field_is_skipped_with_its_lines(desk):
    fields = (
        'ABSTRACT = "One, {"{two}"}\n@x, year = {1},\n" # {\\}, note = {a, file = {b}}, issn = 12345678, volume = 4'
    )
    tags, outcome = tagged(desk, ARTICLE % fields)
    assert (tags["volume"], "cYear" in tags, outcome.places) == ("4", False, ["own.bib:4: warning bad-field"])


@pytest.mark.parametrize("value", ['"a" # "x = y"', "jan # {x = y}", '{a} # jan # {b=c} # "d"'])
def test_an_unused_field_may_be_joined_of_pieces(desk, value):
    tags, outcome = tagged(desk, ARTICLE % f"abstract = {value}, volume = {{4}} # {{2}}")
    assert (tags["volume"], outcome.said) == ("42", "")


def test_bibtex_stops_at_a_disabled_line(desk):
    tags, outcome = tagged(desk, ARTICLE % "% note = {},\n year = 1999")
    assert ("author" in tags, "cYear" in tags, outcome.codes) == (True, False, ["broken-entry"])


@pytest.mark.parametrize(("style", "journal"), [("mine", "Mine"), ("absent", "Communications of the ACM")])
def test_the_macros_of_the_style(desk, style, journal):
    desk.bbl("Text.").write("paper.aux", rf"\bibstyle{{{style}}}\bibdata{{own}}")
    desk.write("mine.bst", 'MACRO {cacm}\n {"Mine"}').write("own.bib", "@article{a, author={Quill}, journal=CACM}")
    assert desk.convert()["//journal_title"] == [journal]


@pytest.mark.parametrize("bib", [b"\xff\xfe@", ARTICLE % r"series = {S}, volume = {\def\x{\x}\x}"])
def test_a_fault_that_costs_only_tags_is_no_error(desk, bib):
    tags, outcome = tagged(desk, bib)
    assert ("volume" in tags, {problem.severity for problem in outcome.problems}) == (False, {"warning"})
