"""Names as their bearers write them."""

import pytest

from tests.support import table

ORCID, OTHER = "0000-0002-1825-0097", "0000-0001-5109-3700"
NAMES = r"""
spanish: Ida Solano y Luis Marisma y Sal => Ida/Solano; Luis/Marisma y Sal
italian: Ida Penna, Ugo Lago e Rita Sale => Ida/Penna; Ugo/Lago; Rita/Sale
brazil: Ana Lago e Silva e Rui Mar Neto => Ana/Lago e Silva; Rui/Mar Neto
brazil: Ana Neto => Ana/Neto
catalan: Jordi Serra i Pla => Jordi/Serra i Pla
polish: Ida Pióro i Jan Bagno => Ida/Pióro; Jan/Bagno
russian: Перова И.А. и Мотыльков Борис Васильевич => И.А./Перова; Борис Васильевич/Мотыльков
russian: Ида Андреевна Перова (Ida Perova) => Ида Андреевна/Перова
english: Perova Ida Andreevna => Ida Andreevna/Perova
english: Quill I. M., Marsh B. \& Tarn C.-D. => I. M./Quill; B./Marsh; C.-D./Tarn
english: Ida Quill, Bo Marsh Jr. \& Cy Tarn => Ida/Quill; Bo/Marsh/Jr.; Cy/Tarn
english: Lan Wei (魏岚) and 김민수 => Lan/Wei; 민수/김
chinese: 欧阳岚、魏岚 => 岚/欧阳; 岚/魏
japanese: 山川　花子 => 花子/山川
english: Ida Quill for the Moth Study => Ida/Quill; [Moth Study]
"""


def from_a_tex(desk, language, names):
    desk.tex(rf"\title{{Lamps}}\author{{{names}}}", preamble=rf"\usepackage[{language}]{{babel}}")
    return desk.read()


def from_a_cell(desk, language, names):
    return desk.write("t.csv", f'title,language,authors\nLamps,{language},"{names}"').read(table="t.csv")


@pytest.mark.parametrize("read", [from_a_tex, from_a_cell])
@pytest.mark.parametrize(("typed", "expected"), table(NAMES))
def test_names(desk, read, typed, expected):
    outcome = read(desk, *typed.split(": "))
    assert ("; ".join(outcome.authors), outcome.said) == (expected, "")


@pytest.mark.parametrize("read", [from_a_tex, from_a_cell])
@pytest.mark.parametrize("names", ["Ida Solano y Luis Marisma", "山川花子"])
def test_what_the_source_cannot_tell_is_doubted(desk, read, names):
    assert [code[:9] for code in read(desk, "english", names).codes] == ["doubtful-"]


def test_a_body_in_a_cell_is_not_cut_into_people(desk):
    outcome = from_a_cell(desk, "english", "Salt Marsh and Sea Shore Council")
    assert (len(outcome.authors), outcome.codes) == (1, ["doubtful-name"])


@pytest.mark.parametrize("name", ["Rui Lago Filho", "Quill I.M.", "Luis Marisma y Sal", "山川 花子", "Lan Wei 魏岚"])
def test_a_rpi_is_split_as_bibtex_does_and_doubted(desk, name):
    outcome = desk.rpi(authors=name).convert()
    assert (name.endswith(outcome["//surname"][0]), outcome.codes) == (True, ["doubtful-name"])


SAID_TWICE = r"""
\authorrunning{Robledo Marsh et al.} => Inés/Robledo Marsh
\markboth{I. ROBLEDO MARSH AND B. TARN}{Lamps} => Inés/Robledo Marsh
\newcommand\shortauthors{Robledo and Tarn} => Inés/Robledo Marsh
\authorrunning{Inés Robledo Marsh and Bo Tarn} => Inés Robledo/Marsh
\authorrunning{I. R. Marsh} => Inés Robledo/Marsh
\authorrunning{F. Author et al.} => Inés Robledo/Marsh
\nocite{a}\bibliography{own} => Inés/Robledo Marsh
"""


@pytest.mark.parametrize(("more", "expected"), table(SAID_TWICE))
def test_what_the_paper_says_twice(desk, more, expected):
    desk.write("own.bib", r"@misc{a, title={T}} @misc{b, author = {Tarn, Bo and {Robledo Marsh}, In{\'e}s}}")
    outcome = desk.tex(rf"\title{{Lamps}}\author{{Inés Robledo Marsh \and Bo Tarn}}{more}").read()
    assert (outcome.authors[0], outcome.said) == (expected, "")


def test_a_running_head_raises_a_doubt(desk):
    outcome = desk.tex(r"\title{Lamps}\author{Wei Lan}\authorrunning{L. Wei}").read()
    assert (outcome.authors, outcome.codes) == (["Wei/Lan"], ["doubtful-authors"])


@pytest.mark.parametrize("pair", [f"Bo Marsh {ORCID}", f"Marsh, B.: https://orcid.org/{ORCID}", f"{ORCID} bo mársh"])
def test_orcids_join_their_authors(desk, pair):
    desk.rpi(authors=r"Ida Marsh \and Bo Marsh", orcids=pair)
    outcome = desk.convert()
    assert (outcome["//person_name[ORCID]/given_name"], outcome.said) == (["Bo"], "")


@pytest.mark.parametrize("pair", [f"Marsh {ORCID}", f"Ben Marsh {ORCID}", "Bo Marsh", ORCID])
def test_a_pair_that_fits_no_author_or_two(desk, pair):
    outcome = desk.rpi(authors=r"Ida Marsh \and Bo Marsh", orcids=pair).convert()
    assert (outcome["//ORCID"], outcome.places) == ([], ["paper.rpi:6: warning unmatched-orcid"])


def test_a_cell_that_would_drop_details(desk):
    desk.rpi(authors=f"Ida Quill|orcid={ORCID}|affiliation=Lumen University")
    outcome = desk.write("t.csv", "file,authors\npaper,Una Vale").convert(table="t.csv")
    assert (outcome.codes, f"{ORCID}, the affiliation of Ida Quill" in outcome.said) == (["dropped-details"], True)
    desk.write("t.csv", f"file,authors,orcids\npaper,Ida Quill|affiliation=X; Bo Marsh,Quill {ORCID};Marsh {OTHER}")
    outcome = desk.convert(table="t.csv")
    assert (len(outcome["//ORCID"]), outcome.said) == (2, "")
