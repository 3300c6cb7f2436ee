"""Corrections in the table."""

import csv

import pytest

from tests.support import document

ORCID, OTHER = "0000-0002-1825-0097", "0000-0001-5109-3700"
PAPER = document(
    rf"\title{{Moths}}\author{{Ida Gómez Quill}}\address{{Harbour Institute}}\orcid{{{ORCID}}}"
    r"\author{Bo Marsh}\address{Lumen University}",
    kind="amsart",
)


def with_cell(desk, cell, paper=PAPER):
    return desk.files({"a.tex": paper, "t.csv": f'file,authors\na.tex,"{cell}"'}).volume(table="t.csv")


@pytest.mark.parametrize(
    ("cell", "owner"),
    [
        ("Marsh, Bo; Quill, Ida Gómez", "Quill"),
        ("I. Gomez Quill; B. Marsh", "Gomez Quill"),
        ("{Gómez Quil}, Ida; Bo Marsh", "Gómez Quil"),
        ("Ida Quill; Una Vale; Bo Marsh", "Quill"),
    ],
)
def test_people_keep_what_the_paper_says_of_them(desk, cell, owner):
    outcome = with_cell(desk, cell)
    assert outcome["//person_name[ORCID][.//institution_name='Harbour Institute']/surname"] == [owner]
    assert (outcome["//person_name[.//institution_name='Lumen University']/surname"], outcome.said) == (["Marsh"], "")


def test_a_directive_wins(desk):
    outcome = with_cell(desk, f"Ida Gómez Quill|orcid={OTHER}; Bo Marsh|affiliation=Sea School")
    assert outcome["//ORCID | //institution_name"] == ["Harbour Institute", f"https://orcid.org/{OTHER}", "Sea School"]
    assert outcome.said == ""


@pytest.mark.parametrize("cell", ["Eva Quill; Bo Marsh", "Bo Marsh"])
def test_what_reached_no_one(desk, cell):
    outcome = with_cell(desk, cell)
    assert (outcome["//ORCID"], outcome.codes, ORCID in outcome.said) == ([], ["dropped-details"], True)


def test_two_who_were_read_as_one_share_the_affiliation(desk):
    paper = document(r"\title{Moths}\author{Ida Quill Bo Marsh}\address{Lumen University}", kind="amsart")
    assert with_cell(desk, "Ida Quill; Bo Marsh", paper)["//institution_name"] == ["Lumen University"] * 2


def test_a_rpi_still_replaces_the_whole_list(desk):
    outcome = desk.write("a.tex", PAPER).write("a.rpi", "%authors=Bo Marsh").volume("a.tex")
    assert outcome.authors == ["Bo/Marsh"]


def test_a_doubt_names_its_cell_until_that_settles_it(desk):
    assert with_cell(desk, "").said.endswith("fill in the column authors in row 2 of t.csv [doubtful-authors]")
    assert with_cell(desk, "{Gómez Quill}, Ida; Marsh, Bo").said == ""


def test_a_new_table_has_the_names_ready_to_be_copied_and_the_doubts(desk):
    paper = PAPER.replace(r"\author{Bo", r"\author{The Moth Team}\author{Cy Tarn, Jr.}\author{Bo")
    desk.write("a.tex", paper).run("init", "--table", "new.csv", "a.tex")
    [row] = csv.DictReader((desk.folder / "new.csv").read_text("utf-8-sig").splitlines())
    assert row["# doubts"] == '"Ida Gómez Quill" was taken as one person, with the surname Gómez Quill'
    copied = with_cell(desk, row["# authors"], paper)
    assert (copied.authors, copied.said) == (desk.volume("a.tex").authors, "")
