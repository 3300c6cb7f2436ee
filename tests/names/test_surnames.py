"""One splitter serves a .tex, a table's cell and the editors."""

import pytest

from tests.support import BOOK, document, fragment, table

PARTICLES = """
Ida Van Lumen => Ida/Van Lumen
Ida Van der Marsh => Ida/Van der Marsh
Ugo De Faro => Ugo/De Faro
Ugo Di Lago => Ugo/Di Lago
Ida Marie Von Tarn => Ida Marie/Von Tarn
Bo van den Tarn => Bo/van den Tarn
I. M. Van Lumen => I. M./Van Lumen
Van Marsh => Van/Marsh
"""


def in_a_tex(desk, name):
    return desk.tex(rf"\title{{Lamps}}\author{{{name}}}").read().authors


def in_a_cell(desk, name):
    return desk.write("t.csv", f'title,authors\nLamps,"{name}"').read(table="t.csv").authors


def among_the_editors(desk, name):
    return desk.convert(settings=BOOK | {"editors": name}).authors[:1]


@pytest.mark.parametrize("read", [in_a_tex, in_a_cell, among_the_editors])
@pytest.mark.parametrize(("typed", "expected"), table(PARTICLES))
def test_a_particle_belongs_to_the_surname(desk, read, typed, expected):
    assert read(desk, typed) == [expected]


def issue(desk, language, *authors):
    preamble = rf"\usepackage[{language}]{{babel}}"
    desk.files({f"p{n}.tex": document(fragment(f"Faro {n}", name), preamble) for n, name in enumerate(authors)})
    return desk.volume("p?.tex")


@pytest.mark.parametrize("language", ["spanish", "galician", "catalan", "portuguese", "brazilian"])
def test_names_that_may_split_otherwise_share_one_warning(desk, language):
    doubted = ["Inés Faro Marisma", "Luis Alberto Salinas", "Ana Clara Lago Ribeira"]
    outcome = issue(desk, language, rf"{doubted[0]} \and Rita Sal", *doubted[1:], "Rui M. Lago")
    assert (outcome.places, "table" in outcome.said) == (["p0.tex:4: warning doubtful-authors"], True)
    assert [name for name in [*doubted, "Rita", "Rui"] if name in outcome.said] == doubted


def test_no_doubt_where_the_surnames_are_marked(desk):
    outcome = issue(desk, "spanish", "Inés {Faro Marisma}", "Luis Salinas-Lago")
    assert (outcome.authors, outcome.said) == (["Inés/Faro Marisma", "Luis/Salinas-Lago"], "")


def test_no_doubt_of_a_middle_name_in_english(desk):
    outcome = issue(desk, "english", "Ida Marie Quill")
    assert (outcome.authors, outcome.said) == (["Ida Marie/Quill"], "")


@pytest.mark.parametrize(("cell", "codes"), [("Faro Marisma, Inés", []), ("Inés Faro Marisma", ["doubtful-authors"])])
def test_a_cell_with_a_comma_answers_the_warning(desk, cell, codes):
    issue(desk, "spanish", "Inés Faro Marisma")
    assert desk.write("t.csv", f'file,authors\np0.tex,"{cell}"').volume(table="t.csv").codes == codes
